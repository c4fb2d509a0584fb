//! Shows that a quasi-smooth variety in weighted projective space is smooth.
//!
//! C* acts freely on the smooth cone outside its vertex unless the r-th roots of unity fix a point, for a prime r.
//! They fix just the points at which all x_i with r ∤ w_i vanish. The quotient by a free action is a manifold.

use betticert_formats::certificate::Derivation;

use super::coordinates::Coordinates;
use crate::algebra::Context;
use crate::algebra::exact::{Exact, Modular};
use crate::algebra::monomial::Monomial;
use crate::algebra::prime::Prime;
use crate::error::{Reason, Result, ensure};
use crate::groebner::module::Module;

pub fn check(cx: &Context, equations: &[Exact], witnesses: &[Derivation]) -> Result<()> {
    cx.rely_on("stabilisers");
    let is_factor = |&r: &u16| cx.weights.iter().any(|w| w % r == 0) && Prime::new(r).is_ok();
    let primes: Vec<u16> = (2..=u16::MAX).filter(is_factor).collect();
    ensure(cx.is_weighted() && witnesses.len() == primes.len(), Reason::Count("fixed loci"))?;
    for (r, witness) in primes.into_iter().zip(witnesses) {
        let variable = |i| Modular::term(Monomial::variable(cx.variables, i), 0, cx.prime.residue(1u8));
        let moved: Vec<Modular> =
            (0..cx.variables).filter(|&i| !cx.weights[i].is_multiple_of(r)).map(variable).collect();
        let locus = Coordinates::section(cx, &moved)?;
        Module::ring(cx, &locus.weights, locus.apply_all(&cx.reduce_all(equations))?, witness)?
            .ensure_finite(0)?;
    }
    Ok(())
}
