//! Shows that H^{q+1}(F^p) has no torsion over O, because a basis of H^q(F^p) modulo ℘ lifts to O.

use std::collections::BTreeSet;

use betticert_formats::certificate::Lift;

use super::cochains::{Cochains, Kind};
use super::projection::Projection;
use crate::algebra::{subsets, wedge_degree};
use crate::error::{Reason, Result, ensure};
use crate::groebner::Resolution;

/// `module` resolves M = Ω^p_R, and q ≥ 1. The caller has counted the cocycles.
///
/// The cochains with poles of order t form the Koszul complex of M on the l_j^t. In the spectral sequence
/// H^i(l^t; H^j_m(M)) ⇒ H^{i+j}(l^t; M), the kernel of the map to H^{q+1}_m(M) = H^q(F^p) is built from the
/// H^j_m(M) in the degrees of the numerators on charts of q + 1 − j lines, for j ≤ q. When those vanish, cocycles
/// that are independent of the coboundaries of order t are independent in H^q(F^p).
pub fn check(projection: &Projection, module: &Resolution, p: usize, q: usize, lift: &Lift) -> Result<()> {
    let (cx, t) = (projection.cx, lift.pole_order);
    cx.rely_on("lifts");
    let degree = |chart: u64| i64::from(t) * wedge_degree(chart, projection.weights());
    for j in 0..=q {
        let charts = subsets(projection.m + 1, q + 1 - j, cx.budget)?;
        for degree in charts.into_iter().map(degree).collect::<BTreeSet<i64>>() {
            ensure(module.local_cohomology(j, degree)? == 0, Reason::PoleOrder)?;
        }
    }
    let complex = Cochains::on_cover(projection, Kind::Cech)?;
    let mut cochains = Vec::new();
    for chart in subsets(projection.m + 1, q, cx.budget)? {
        let spanning = module.spanning_terms(degree(chart))?;
        cx.budget.terms(cochains.len() + spanning.len())?;
        for numerator in spanning.into_iter().map(|term| cx.term(term.monomial, term.component)) {
            cochains.push(complex.modular.differential(&complex.modular.part(chart, t, numerator)?)?);
        }
    }
    let coboundaries = cochains.len();
    for cocycle in &lift.cocycles {
        let cocycle = complex.cocycle(cocycle, p + q, &[])?;
        ensure(cocycle.iter().all(|part| part.place.0 == p), Reason::Malformed("cochain"))?;
        cochains.push(cocycle);
    }
    let independent = complex.independent(&cochains, &vec![t; p + 1])?;
    ensure(!independent[coboundaries..].contains(&false), Reason::DependentClasses)
}
