//! A finite map for a weighted piece. Each of its forms that is not linear becomes a new variable.

use betticert_formats::Statement;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

use crate::algebra::Field;
use crate::algebra::grading::Grading;
use crate::algebra::monomial::{Monomial, Term};
use crate::algebra::polynomial::Poly;
use crate::attempt::Attempt;
use crate::error::{Error, Outcome};
use crate::exact::Exact;
use crate::groebner::Module;
use crate::variety::general::{GENERAL, coefficient};
use crate::variety::piece::Piece;

/// A piece in a larger weighted projective space.
pub struct Adjunction {
    /// The values of the new variables.
    pub adjoined: Vec<Exact>,
    pub grading: Grading,
    pub equations: Vec<Exact>,
    /// m + 1 linear forms without a common zero on the piece.
    pub cover: Vec<Exact>,
}

pub fn find(at: &Attempt, piece: &Piece) -> Outcome<Adjunction> {
    let (mut weights, mut equations) = (at.grading.weights().to_vec(), piece.equations.clone());
    let (mut adjoined, mut cover) = (Vec::new(), Vec::new());
    let (mut ring, mut random) = (piece.ring.clone(), at.random(5));
    for left in (0..=piece.dimension).rev() {
        let form;
        (form, ring) = parameter(at, &ring, left, &mut random)?;
        if form.terms().iter().all(|(term, _)| term.monomial.degree() == 1) {
            cover.push(form);
            continue;
        }
        if weights.len() == Statement::MAX_VARIABLES {
            return Err(Error::Limit("a finite map needs more than 48 variables in all".into()).into());
        }
        let variable = Poly::monomial(at.field, Monomial::variable(weights.len()));
        equations.push(Poly::sum(at.field, [variable.clone(), form.scale(at.field, &at.field.integer(-1))]));
        weights.push(at.grading.of(&form) as u16);
        cover.push(variable);
        adjoined.push(form);
    }
    Ok(Adjunction { adjoined, grading: Grading::new(weights), equations, cover })
}

/// A short form of least degree that leaves a cone of dimension `left`, and the ring of that cone.
fn parameter(at: &Attempt, ring: &Module, left: usize, random: &mut ChaCha8Rng) -> Outcome<(Exact, Module)> {
    let mut attempt = |terms: &[Term], count: usize, height: i64| -> Outcome<Option<(Exact, Module)>> {
        let chosen: Vec<Term> = terms.choose_multiple(random, count).copied().collect();
        let scalar = |(k, term)| {
            (term, if k == 0 { at.field.integer(1) } else { coefficient(at.field, height, random) })
        };
        let form = Poly::new(at.field, chosen.into_iter().enumerate().map(scalar));
        let cut = ring.cut(&[at.reduce(&form)?]).complete()?;
        let is_proper = cut.series().dimension_and_degree().is_none_or(|(dimension, _)| dimension < left);
        Ok(is_proper.then_some((form, cut)))
    };
    let limit = at.grading.max_degree().min(u16::MAX.into());
    for degree in 1..=limit {
        let terms = ring.standard(degree);
        if terms.is_empty() {
            continue;
        }
        let Some(general) = attempt(&terms, terms.len(), GENERAL)? else { continue };
        let linear: Vec<Term> = terms.iter().copied().filter(|term| term.monomial.degree() == 1).collect();
        for pool in [&linear, &terms] {
            let counts =
                std::iter::successors(Some(1), |count| Some(2 * count)).take_while(|c| c / 2 < pool.len());
            for (count, height) in counts.flat_map(|count| [(count, 1), (count, 1), (count, 3)]) {
                if let Some(short) = attempt(pool, count, height)? {
                    return Ok(short);
                }
            }
        }
        return Ok(general);
    }
    Err(Error::Limit(format!("a finite map needs forms of degree above {limit}")).into())
}
