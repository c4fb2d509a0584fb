//! Shows that a piece is reduced and of pure dimension m without linking it (`docs/lemmas.md`, Unmixed pieces).
//!
//! Modulo ℘, let X_j be the piece cut by l_{j+1}, ..., l_m. The tangent test and the syzygies make the piece smooth
//! over O at the points of X_0. It remains to exclude associated points, embedded or not, whose closure misses X_0.
//! Each would leave an associated closed point on some X_j with j ≥ 1, and so sections in negative degrees.

use betticert_formats::certificate;
use betticert_formats::v2::Unmixed;
use num_bigint::BigInt;

use super::projection::Projection;
use super::{adjunction, flatness, tangent};
use crate::algebra::Context;
use crate::algebra::exact::Exact;
use crate::error::{Reason, Result, ensure, step};

/// Returns the degree.
pub fn check(cx: &Context, equations: &[Exact], witness: &Unmixed) -> Result<BigInt> {
    cx.rely_on("unmixed");
    let Unmixed { adjoined, chart, section, transversal, flatness, rings, .. } = witness;
    let is_bare = flatness.weights.is_none() && flatness.lifts.is_empty();
    ensure(
        is_bare && (adjoined.is_empty() || cx.is_weighted()),
        Reason::Malformed("witness: it is not used"),
    )?;
    let (cx, equations) = &adjunction::extend(cx, equations, adjoined)?;
    let (m, cuts) = (section.len(), cx.read_linear(section)?);
    ensure(m < cx.variables && (rings.len() == 1 || rings.len() == m + 1), Reason::Count("sections"))?;
    let mut degree = BigInt::ZERO;
    for (j, ring) in rings.iter().enumerate() {
        let cover = std::iter::once(chart).chain(&section[..j]).cloned().collect();
        let own = certificate::Projection { cover, ring: ring.clone(), modules: Vec::new() };
        let equations = [equations, &cuts[j..]].concat();
        step(format_args!("section of dimension {j}"), || {
            let projection = Projection::new(cx, &equations, j, &own)?;
            let ring = &projection.sheaves[0];
            if j > 0 {
                let (resolution, period) = (projection.resolve(ring)?, i64::from(projection.weights()[j]));
                return (-period..0)
                    .try_for_each(|t| ensure(resolution.local_cohomology(1, t)? == 0, Reason::NotUnmixed));
            }
            degree = ring.series.degree(0, cx.budget)? / cx.degrees(&cuts)?.into_iter().product::<BigInt>();
            // If l_0 divides no zero here, R/(l_0, ..., l_m) has R's multiplicity as its length: R is Cohen-Macaulay.
            let is_regular = ring.module.basis.leads(0).all(|lead| lead.0[0] == 0);
            ensure(is_regular || rings.len() == m + 1, Reason::NotUnmixed)
        })?;
    }
    let (reduced, modular_cuts) = (cx.reduce_all(equations), cx.reduce_all(&cuts));
    step("transversal section", || tangent::bound(cx, &reduced, m, &modular_cuts, transversal))?;
    step("flatness", || flatness::on_section(cx, equations, &cuts, &degree, flatness))?;
    Ok(degree)
}
