//! Actions of C* with isolated fixed points, whose cells give the diamond at no cost.

use itertools::Itertools;
use num_bigint::BigInt;
use rand::Rng;

use super::diamond::Diamond;
use crate::algebra::monomial::Monomial;
use crate::attempt::Attempt;
use crate::error::{Failure, Outcome};
use crate::exact::lifting::solve;
use crate::exact::number::{Number, NumberField, lcm};
use crate::variety::piece::Piece;

/// Distinct weights for which every equation is homogeneous, if the variables allow any.
pub fn weights(at: &Attempt, piece: &Piece) -> Option<Vec<u32>> {
    let n = at.variables;
    // Weights are the linear relations among these columns, which have a row for each two adjacent terms.
    let steps: Vec<(Monomial, Monomial)> = piece
        .equations
        .iter()
        .flat_map(|f| f.terms().iter().map(|(term, _)| term.monomial).tuple_windows())
        .collect();
    let column = |i: usize| {
        let differences =
            steps.iter().map(|(u, v)| Number::integer(i64::from(u.exponent(i)) - i64::from(v.exponent(i))));
        differences.enumerate().collect::<Vec<_>>()
    };
    let columns: Vec<_> = (0..n).map(column).collect();

    let expressions: Vec<_> =
        solve(&NumberField::rationals(), at.fp.p, &columns, &columns).into_iter().collect::<Option<_>>()?;
    let scale = lcm(expressions.iter().flatten().map(|(_, c)| &c.denominator));

    let mut random = at.random(7);
    // Two weights that can differ do so for all but one choice of a factor, so most draws succeed.
    (0..16).find_map(|_| {
        let mut weights = vec![BigInt::ZERO; n];
        for (i, expression) in expressions.iter().enumerate() {
            let factor = &scale * random.random_range(0..2 * n * n);
            expression.iter().for_each(|(j, c)| weights[*j] -= &factor * &c.numerator[0] / &c.denominator);
            weights[i] += factor;
        }
        let least = weights.iter().min()?;
        weights
            .iter()
            .all_unique()
            .then(|| weights.iter().map(|w| u32::try_from(w - least).ok()).collect())?
    })
}

/// Counts the cells of the opposite action to the checker's, which by Poincaré duality are as many.
pub fn diamond(piece: &Piece, weights: &[u32]) -> Outcome<Diamond> {
    let mut diamond = vec![vec![0; piece.dimension + 1]; piece.dimension + 1];
    for (i, own) in weights.iter().enumerate() {
        let occurs = |j: usize| {
            let near = |degree: i64| Monomial::power(i, degree as u16 - 1).times(Monomial::variable(j));
            piece
                .equations
                .iter()
                .any(|f| f.terms().iter().any(|(term, _)| term.monomial == near(f.degree())))
        };
        if !occurs(i) {
            let p = (0..weights.len()).filter(|&j| weights[j] < *own && !occurs(j)).count();
            *diamond
                .get_mut(p)
                .and_then(|row| row.get_mut(p))
                .ok_or(Failure::BadPrime("a cell is too large"))? += 1;
        }
    }
    Ok(diamond)
}
