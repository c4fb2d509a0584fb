//! A diagonal automorphism modulo ℘ that permutes the hyperplanes cyclically. It maps the section by a set of them
//! isomorphically to the section by the next, so one set of each orbit is enough for normal crossings.

use crate::algebra::Context;
use crate::algebra::exact::Modular;
use crate::algebra::polynomial::Coefficient;
use crate::error::{Reason, Result, ensure};

pub fn check(cx: &Context, equations: &[Modular], hyperplanes: &[Modular], factors: &[u16]) -> Result<()> {
    cx.rely_on("symmetry");
    let factors = cx.read_point(factors)?;
    let keeps = |f: &Modular| {
        let values: Vec<_> = f.terms().map(|(term, _)| cx.value(&term.monomial, &factors)).collect();
        values.windows(2).all(|pair| pair[0] == pair[1])
    };
    let moved = |l: &Modular| -> Modular {
        l.terms().map(|(term, c)| (term.clone(), c.times(&cx.value(&term.monomial, &factors)))).collect()
    };
    let permutes =
        hyperplanes.iter().zip(hyperplanes.iter().cycle().skip(1)).all(|(l, next)| moved(l) == *next);
    let is_invertible = !factors.iter().any(Coefficient::is_zero);
    ensure(is_invertible && equations.iter().all(keeps) && permutes, Reason::NoSymmetry)
}

/// Whether no rotation of a set of numbers below n has a lower mask.
pub fn is_least(set: u64, n: usize) -> bool {
    let twice = u128::from(set) << n | u128::from(set);
    (1..n).all(|k| (twice >> k) & ((1 << n) - 1) >= set.into())
}
