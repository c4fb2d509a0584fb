//! The tangent test by ramification, whose modules have as many generators as there are variables.
//!
//! Let M = Ω^1_R/(dl_1, ..., dl_c). If g·M = 0, then the dl_j span the cotangent space of the cone wherever g is not
//! zero (Nakayama), so there it has dimension c at most. A point with a larger one is a common zero of all such g.

use betticert_formats::Polynomial;
use betticert_formats::v2::Ramification;
use rayon::prelude::*;

use crate::algebra::Modular;
use crate::error::{Reason, Result, ensure, in_order};
use crate::groebner::Module;

/// Homogeneous polynomials that vanish wherever the cone has a tangent space of dimension above `cone`.
pub fn annihilators(ring: &Module, cone: usize, witnesses: &[Ramification]) -> Result<Vec<Modular>> {
    let cx = &ring.cx;
    cx.rely_on("ramification");
    let read = |written: &[Polynomial]| cx.read_homogeneous(written).map(|all| cx.reduce_all(&all));
    let check = |witness: &Ramification| {
        ensure(witness.forms.len() == cone, Reason::Count("forms of a projection"))?;
        let module = ring.relative_forms(&read(&witness.forms)?, &witness.module)?;
        let annihilators = read(&witness.annihilators)?;
        cx.budget.terms(annihilators.iter().map(|g| g.terms().len() * cx.variables).sum())?;
        let products = annihilators.iter().flat_map(|g| (0..cx.variables).map(|i| g.in_component(1 << i)));
        ensure(module.normal_forms(products.collect())?.iter().all(Vec::is_empty), Reason::NotAnnihilated)?;
        Ok(annihilators)
    };
    Ok(in_order::<_, Vec<_>>(witnesses.par_iter().with_max_len(1).map(check))?.concat())
}
