//! Upper bounds for tangent spaces.

use betticert_formats::v2::Tangent;

use super::coordinates::Coordinates;
use super::ramification;
use crate::algebra::Context;
use crate::algebra::exact::Modular;
use crate::error::Result;
use crate::groebner::module::Module;

/// Shows that all tangent spaces of X ∩ {cuts = 0} have dimension at most m − (the number of cuts). With m + 1
/// cuts, the most allowed, the intersection is empty. The cuts are homogeneous, and with weights need not be linear.
///
/// At a point with a tangent space of dimension d, the fibre of Ω^p_R is the p-th exterior power of a space of
/// dimension d + 1. So Ω^{d+2}_R has finite length exactly when no tangent space exceeds dimension d. The
/// points where one does form a closed subset of P^n over O, so there are none over K either.
pub fn bound(
    cx: &Context,
    equations: &[Modular],
    m: usize,
    cuts: &[Modular],
    witness: &Tangent,
) -> Result<()> {
    cx.rely_on("tangent");
    let (linear, others): (Vec<Modular>, Vec<Modular>) = cuts.iter().cloned().partition(Modular::is_linear);
    let section = Coordinates::section(cx, &linear)?;
    let equations = section.apply_all(&[equations, &others].concat())?;
    let (ring, cone) = (Module::ring(cx, &section.weights, equations, &witness.ring)?, m + 1 - cuts.len());
    let obstruction = match &witness.ramification {
        None => ring.forms(cone + 1, &[], &witness.forms)?,
        Some(all) => ring.cokernel(&[0], ramification::annihilators(&ring, cone, all)?, &witness.forms)?,
    };
    obstruction.ensure_finite(0)
}
