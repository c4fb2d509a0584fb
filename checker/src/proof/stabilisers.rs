//! Shows that a quasi-smooth variety in weighted projective space is smooth.
//!
//! C* acts freely on the smooth cone outside its vertex unless the r-th roots of unity fix a point, for a prime r.
//! They fix just the points at which all x_i with r ∤ w_i vanish. The quotient by a free action is a manifold.

use betticert_formats::certificate::Derivation;

use super::coordinates::Coordinates;
use super::scheme::Scheme;
use crate::algebra::{Monomial, Prime};
use crate::error::{Reason, Result, ensure};

pub fn check(Scheme { cx, reduced, .. }: &Scheme, witnesses: &[Derivation]) -> Result<()> {
    cx.rely_on("stabilisers");
    let is_factor = |&r: &u16| cx.weights.iter().any(|w| w % r == 0) && Prime::new(r).is_ok();
    let primes: Vec<u16> = (2..=u16::MAX).filter(is_factor).collect();
    ensure(cx.is_weighted() && witnesses.len() == primes.len(), Reason::Count("fixed loci"))?;
    for (r, witness) in primes.into_iter().zip(witnesses) {
        let moved = (0..cx.variables).filter(|&i| !cx.weights[i].is_multiple_of(r));
        let cuts: Vec<_> = moved.map(|i| cx.term(Monomial::variable(cx.variables, i), 0)).collect();
        Coordinates::section(cx, &cuts)?.ring(reduced, witness)?.ensure_finite(0)?;
    }
    Ok(())
}
