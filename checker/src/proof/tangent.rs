//! Upper bounds for tangent spaces.

use betticert_formats::v2::Tangent;

use super::coordinates::Coordinates;
use super::ramification;
use super::scheme::Scheme;
use crate::algebra::Modular;
use crate::error::Result;

/// Shows that all tangent spaces of X ∩ {cuts = 0} have dimension at most m − (the number of cuts). With m + 1
/// cuts, the most allowed, the intersection is empty. The cuts are homogeneous, and with weights need not be linear.
///
/// At a point with a tangent space of dimension d, the fibre of Ω^p_R is the p-th exterior power of a space of
/// dimension d + 1. So Ω^{d+2}_R has finite length exactly when no tangent space exceeds dimension d. The
/// points where one does form a closed subset of P^n over O, so there are none over K either.
pub fn bound(piece: &Scheme, m: usize, cuts: &[Modular], witness: &Tangent) -> Result<()> {
    piece.cx.rely_on("tangent");
    let (linear, others): (Vec<Modular>, Vec<Modular>) = cuts.iter().cloned().partition(Modular::is_linear);
    let (section, cone) = (Coordinates::section(&piece.cx, &linear)?, m + 1 - cuts.len());
    let ring = section.ring(&[&piece.reduced[..], &others].concat(), &witness.ring)?;
    let obstruction = match &witness.ramification {
        None => ring.forms(cone + 1, &[], &witness.forms)?,
        Some(all) => ring.cokernel(&[0], ramification::annihilators(&ring, cone, all)?, &witness.forms)?,
    };
    obstruction.ensure_finite(0)
}
