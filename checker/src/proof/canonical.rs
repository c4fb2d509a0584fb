//! A second class in H^{1,1} over K that needs no witness: the canonical class, unless it is a multiple of H.

use super::projection::Projection;
use crate::error::Result;

/// Whether (H·K)² ≠ H²·K² on a general surface section S of a piece of dimension at least 2. Then K_X and H are
/// independent, since K_S is K_X plus a multiple of H. Flatness carries the Hilbert polynomials over to K.
pub fn is_independent(projection: &Projection) -> Result<bool> {
    // Noether's formula fails on an orbifold.
    if projection.cx.is_weighted() {
        return Ok(false);
    }
    let cuts = projection.m - 2;
    let euler = |p: usize, t: i64| projection.euler_on_section(cuts, p, t);
    let (below, own, above) = (euler(0, -1)?, euler(0, 0)?, euler(0, 1)?);
    // On S, F^1 is built from Ω_S, O and one O(−1) for each cut. Noether's formula gives K² = 10χ(O) + χ(Ω_S).
    let k_k = euler(1, 0)? - &below * cuts + &own * 9;
    let (h_k, h_h) = (&below - &above, below + above - own * 2);
    Ok(&h_k * &h_k != h_h * k_k)
}
