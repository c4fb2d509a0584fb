//! The diamond of a piece that is smooth and proper over O, from sheaf cohomology modulo ℘.
//!
//! The sheaves F^p are flat over O, so their Euler characteristics are the same over K. By the universal
//! coefficient theorem, dim H^q(F^p) modulo ℘ is its value over K plus τ_q + τ_{q+1}, where τ_q counts the
//! torsion of H^q over O. Starting from τ_0 = 0, each τ that matters is shown to vanish.

use betticert_formats::certificate::General;
use betticert_formats::v2::SmoothPiece;
use rayon::prelude::*;

use super::diamond::{Hodge, diamond};
use super::projection::Projection;
use super::{canonical, deformations, lifts};
use crate::error::{Reason, Result, ensure, in_order, narrow, step};

pub fn check(projection: &Projection, general: &General, witness: &SmoothPiece) -> Result<Hodge> {
    let Projection { cx, m, ref sheaves, .. } = *projection;
    cx.rely_on("hodge");
    let resolutions: Vec<_> = in_order(sheaves[..m.div_ceil(2)].par_iter().map(|f| projection.resolve(f)))?;
    let (mut lifts, mut deformations) = (general.lifts.iter(), witness.deformations.as_deref());
    // primitive[p][q] is dim H^q(F^p) over K, for p + q < m.
    let mut primitive: Vec<Vec<usize>> = Vec::new();
    for (p, resolution) in resolutions.iter().enumerate() {
        // Grothendieck-Serre: 0 → H^0 → M → Γ(F) → H^1 → 0 for local cohomology, and H^q(F) = H^{q+1}.
        let local = |i: usize| resolution.local_cohomology(i, 0);
        let modular = |q: usize| match q {
            0 => narrow(sheaves[p].series.function(0, cx.budget)? + local(1)? - local(0)?),
            _ => local(q + 1),
        };
        let mut row = Vec::new();
        for q in 0..m - p {
            let dimension = modular(q)?;
            step(format_args!("H^{q} of the {p}-forms"), || {
                if q < p {
                    // Hodge symmetry gives the value over K, so equality shows that τ_{q+1} = 0.
                    return ensure(primitive[q][p] == dimension, Reason::Torsion);
                }
                // τ_{q+1} is at most either dimension. For q = 0, functions lift: the Stein factorisation is étale.
                if q == 0 || dimension == 0 || modular(q + 1)? == 0 {
                    return Ok(());
                }
                // On a connected piece, H^1(F^1) over K is H^{1,1} modulo H. Any class in it shows that τ_2 = 0.
                let is_one_class = (p, q, dimension) == (1, 1, 1) && primitive[0][0] == 1;
                if is_one_class && canonical::is_independent(projection)? {
                    cx.rely_on("canonical");
                    return Ok(());
                }
                if let Some(sections) = deformations.take_if(|_| (p, q + 2) == (1, m)) {
                    ensure(sections.len() == modular(q + 1)?, Reason::Count("deformations"))?;
                    let k = deformations::canonical_twist(projection, &resolutions[0], &primitive[0])?;
                    return deformations::check(projection, &resolutions[0], k, general, sections);
                }
                let lift = lifts.next().ok_or(Reason::Torsion)?;
                ensure(lift.cocycles.len() == dimension, Reason::Count("cocycles"))?;
                lifts::check(projection, resolution, p, q, lift)
            })?;
            row.push(dimension);
        }
        primitive.push(row);
    }
    ensure(lifts.next().is_none() && deformations.is_none(), Reason::Count("lifts"))?;
    let euler = sheaves[..=m / 2].iter().map(|sheaf| sheaf.series.polynomial(0, cx.budget));
    diamond(cx, m, &primitive, &euler.collect::<Result<Vec<_>>>()?)
}
