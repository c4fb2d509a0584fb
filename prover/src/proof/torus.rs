//! Actions of C* with isolated fixed points, whose cells give the diamond at no cost.

use std::cmp::Ordering;

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use rand::Rng;

use super::diamond::Diamond;
use crate::algebra::monomial::Monomial;
use crate::attempt::Attempt;
use crate::exact::lifting::solve;
use crate::exact::number::{Number, NumberField, lcm};
use crate::variety::piece::Piece;

/// Random weights for which every equation is homogeneous, without end.
pub fn actions(at: &Attempt, piece: &Piece) -> Option<impl Iterator<Item = Vec<BigInt>> + use<>> {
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
    Some(std::iter::repeat_with(move || {
        let mut weights = vec![BigInt::ZERO; n];
        for (i, expression) in expressions.iter().enumerate() {
            let factor = &scale * random.random_range(0..2 * n * n);
            expression.iter().for_each(|(j, c)| weights[*j] -= &factor * &c.numerator[0] / &c.denominator);
            weights[i] += factor;
        }
        weights
    }))
}

/// Such weights with distinct ratios to the degrees, if the variables allow any.
pub fn weights(at: &Attempt, piece: &Piece) -> Option<Vec<u32>> {
    let (n, degrees) = (at.variables, at.grading.weights());
    // Two weights that can differ do so for all but one choice of a factor, so most draws succeed.
    actions(at, piece)?.take(16).find_map(|weights| {
        let least = weights.iter().zip(degrees).map(|(u, &w)| u.div_floor(&w.into())).min()?;
        let shifted = weights.iter().zip(degrees).map(|(u, &w)| u32::try_from(u - &least * w).ok());
        let shifted: Vec<u32> = shifted.collect::<Option<_>>()?;
        (0..n).tuple_combinations().all(|(i, j)| compare(at, &shifted, i, j).is_ne()).then_some(shifted)
    })
}

fn compare(at: &Attempt, weights: &[u32], i: usize, j: usize) -> Ordering {
    (i64::from(weights[i]) * at.grading.weight(j)).cmp(&(i64::from(weights[j]) * at.grading.weight(i)))
}

/// Counts the cells of the opposite action to the checker's, which by Poincaré duality are as many. `None` if
/// coordinates do not span the tangent space at a fixed point, as can happen with weights.
pub fn diamond(at: &Attempt, piece: &Piece, weights: &[u32]) -> Option<Diamond> {
    let (n, mut diamond) = (at.variables, vec![vec![0; piece.dimension + 1]; piece.dimension + 1]);
    for i in 0..n {
        let terms = piece.equations.iter().flat_map(|f| f.terms());
        let local = terms.map(|(term, _)| term.monomial.over(Monomial::power(i, term.monomial.exponent(i))));
        let low: Vec<Monomial> = local.filter(|u| u.degree() <= 1).collect();
        if !low.contains(&Monomial::ONE) {
            let tangent = (0..n).filter(|&j| j != i && !low.contains(&Monomial::variable(j))).collect_vec();
            if tangent.len() != piece.dimension {
                return None;
            }
            let p = tangent.into_iter().filter(|&j| compare(at, weights, j, i).is_lt()).count();
            diamond[p][p] += 1;
        }
    }
    Some(diamond)
}
