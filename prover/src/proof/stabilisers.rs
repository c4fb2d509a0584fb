//! Witnesses that no point of a weighted variety has a stabiliser.

use betticert_formats::certificate::Derivation;

use crate::algebra::monomial::Monomial;
use crate::algebra::polynomial::{Modular, Poly};
use crate::algebra::prime_field::is_prime;
use crate::attempt::Attempt;
use crate::error::Outcome;
use crate::groebner::Module;
use crate::variety::coordinates::Coordinates;

/// `None` if some roots of unity fix a point modulo the prime.
pub fn find(at: &Attempt, equations: &[Modular]) -> Outcome<Option<Vec<Derivation>>> {
    let (weights, mut witnesses) = (at.grading.weights(), Vec::new());
    let largest = weights.iter().copied().max().unwrap_or(1);
    for r in (2..=largest).filter(|&r| weights.iter().any(|w| w % r == 0) && is_prime(r.into())) {
        let moved = (0..at.variables).filter(|&i| !weights[i].is_multiple_of(r));
        let moved: Vec<Modular> = moved.map(|i| Poly::monomial(&at.fp, Monomial::variable(i))).collect();
        let Some(locus) = Coordinates::section(at.fp, at.grading, &moved) else { return Ok(None) };
        let mut ring = Module::ring(at.fp, &locus.grading, &locus.apply_all(equations));
        if !ring.run_until(|ring| ring.is_finite(0))? {
            return Ok(None);
        }
        witnesses.push(ring.derivation());
    }
    Ok(Some(witnesses))
}
