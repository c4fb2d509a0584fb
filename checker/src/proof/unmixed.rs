//! Shows that a piece is reduced and of pure dimension m without linking it (`docs/lemmas.md`, Unmixed pieces).
//!
//! Modulo ℘, let X_j be the piece cut by l_{j+1}, ..., l_m. The tangent test and the syzygies make the piece smooth
//! over O at the points of X_0. It remains to exclude associated points, embedded or not, whose closure misses X_0.
//! Each would leave an associated closed point on some X_j with j ≥ 1, and so sections in negative degrees.

use betticert_formats::certificate;
use betticert_formats::v2::Unmixed;
use num_bigint::BigInt;

use super::projection::Projection;
use super::scheme::Scheme;
use super::{adjunction, flatness, tangent};
use crate::error::{Reason, Result, ensure, step};

/// Returns the degree.
pub fn check(piece: &Scheme, witness: &Unmixed) -> Result<BigInt> {
    piece.cx.rely_on("unmixed");
    let Unmixed { adjoined, chart, section, transversal, flatness, rings, .. } = witness;
    let is_bare = flatness.weights.is_none() && flatness.lifts.is_empty();
    let may_adjoin = adjoined.is_empty() || piece.cx.is_weighted();
    ensure(is_bare && may_adjoin, Reason::Malformed("witness: it is not used"))?;
    let piece = &adjunction::extend(piece, adjoined)?;
    let (cx, m, cuts) = (&piece.cx, section.len(), piece.cx.read_linear(section)?);
    ensure(m < cx.variables && (rings.len() == 1 || rings.len() == m + 1), Reason::Count("sections"))?;
    let mut degree = BigInt::ZERO;
    for (j, ring) in rings.iter().enumerate() {
        let cover = std::iter::once(chart).chain(&section[..j]).cloned().collect();
        let own = certificate::Projection { cover, ring: ring.clone(), modules: Vec::new() };
        let cut = piece.cut(&cuts[j..])?;
        step(format_args!("section of dimension {j}"), || {
            let projection = Projection::new(&cut, j, &own)?;
            let ring = &projection.sheaves[0];
            if j > 0 {
                let (resolution, period) = (projection.resolve(ring)?, i64::from(projection.weights()[j]));
                let vanishes = |t| ensure(resolution.local_cohomology(1, t)? == 0, Reason::NotUnmixed);
                return (-period..0).try_for_each(vanishes);
            }
            degree = ring.series.degree(0, cx.budget)? / cx.degrees(&cuts)?.into_iter().product::<BigInt>();
            // If l_0 divides no zero here, R/(l_0, ..., l_m) has R's multiplicity as its length: R is Cohen-Macaulay.
            let is_regular = ring.module.basis.leads_in(0).all(|lead| lead.0[0] == 0);
            ensure(is_regular || rings.len() == m + 1, Reason::NotUnmixed)
        })?;
    }
    step("transversal section", || tangent::bound(piece, m, &cx.reduce_all(&cuts), transversal))?;
    step("flatness", || flatness::on_section(piece, &cuts, &degree, flatness))?;
    Ok(degree)
}
