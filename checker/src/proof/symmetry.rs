//! A diagonal automorphism modulo ℘ that permutes the hyperplanes cyclically. It maps the section by a set of them
//! isomorphically to the section by the next, so one set of each orbit is enough for normal crossings.

use super::scheme::Scheme;
use crate::algebra::{Coefficient, Modular, Term, common};
use crate::error::{Reason, Result, ensure};

pub fn check(Scheme { cx, reduced, .. }: &Scheme, lines: &[Modular], factors: &[u16]) -> Result<()> {
    cx.rely_on("symmetry");
    let factors = cx.read_point(factors)?;
    let factor = |term: &Term| cx.value(&term.monomial, &factors);
    let keeps = |f: &Modular| f.is_zero() || common(f.terms().map(|(term, _)| factor(term))).is_some();
    let moved = |l: &Modular| l.terms().map(|(term, c)| (term.clone(), c.times(&factor(term)))).collect();
    let permutes = lines.iter().zip(lines.iter().cycle().skip(1)).all(|(l, next)| *next == moved(l));
    let is_invertible = !factors.iter().any(Coefficient::is_zero);
    ensure(is_invertible && reduced.iter().all(keeps) && permutes, Reason::NoSymmetry)
}

/// Whether no rotation of a set of numbers below n has a lower mask.
pub fn is_least(set: u64, n: usize) -> bool {
    let twice = u128::from(set) << n | u128::from(set);
    (1..n).all(|k| (twice >> k) & ((1 << n) - 1) >= set.into())
}
