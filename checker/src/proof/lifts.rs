//! Shows that H^{q+1}(F^p) has no torsion over O, because a basis of H^q(F^p) modulo ℘ lifts to O.

use std::collections::BTreeSet;

use betticert_formats::certificate::Lift;

use super::cochains::{Cochains, Kind};
use super::projection::Projection;
use crate::algebra::combinatorics::subsets;
use crate::algebra::exact::Modular;
use crate::algebra::polynomial::wedge_degree;
use crate::error::{Reason, Result, ensure};
use crate::groebner::resolution::Resolution;

/// `dimension` is that of H^q(F^p) modulo ℘, where q ≥ 1, and `resolution` resolves M = Ω^p_R.
///
/// The cochains with poles of order t form the Koszul complex of M on the l_j^t. In the spectral sequence
/// H^i(l^t; H^j_m(M)) ⇒ H^{i+j}(l^t; M), the kernel of the map to H^{q+1}_m(M) = H^q(F^p) is built from the
/// H^j_m(M) in the degrees of the numerators on charts of q + 1 − j lines, for j ≤ q. When those vanish, cocycles
/// that are independent of the coboundaries of order t are independent in H^q(F^p).
pub fn check(
    projection: &Projection,
    resolution: &Resolution,
    (p, q): (usize, usize),
    dimension: usize,
    witness: &Lift,
) -> Result<()> {
    let (cx, t) = (projection.cx, witness.pole_order);
    cx.rely_on("lifts");
    ensure(witness.cocycles.len() == dimension, Reason::Count("cocycles"))?;
    let degree = |chart: u64| i64::from(t) * wedge_degree(chart, projection.weights());
    for j in 0..=q {
        let charts = subsets(projection.m + 1, q + 1 - j, cx.budget)?;
        for degree in charts.into_iter().map(degree).collect::<BTreeSet<i64>>() {
            ensure(resolution.local_cohomology(j, degree)? == 0, Reason::PoleOrder)?;
        }
    }
    let complex = Cochains::new(projection, Kind::Cech, &projection.cover)?;
    let mut cochains = Vec::new();
    for chart in subsets(projection.m + 1, q, cx.budget)? {
        let spanning = resolution.spanning_terms(degree(chart))?;
        cx.budget.terms(cochains.len() + spanning.len())?;
        for term in &spanning {
            let numerator = Modular::term(term.monomial.clone(), term.component, cx.prime.residue(1u8));
            cochains.push(complex.modular.differential(&complex.modular.part(chart, t, numerator)?)?);
        }
    }
    let coboundaries = cochains.len();
    for cocycle in &witness.cocycles {
        let cocycle = complex.cocycle(cocycle, p + q, &[])?;
        ensure(cocycle.iter().all(|part| part.place.0 == p), Reason::Malformed("cochain"))?;
        cochains.push(cocycle);
    }
    let independent = complex.independent(&projection.sheaves, &cochains, |_| t)?;
    ensure(!independent[coboundaries..].contains(&false), Reason::DependentClasses)
}
