//! Hodge numbers of any smooth piece, from the local cohomology of its modules of forms.

use crate::exact::Exact;
use betticert_formats::certificate::Lift;
use betticert_formats::v2::Deformation;
use num_bigint::BigInt;
use rayon::prelude::*;

use super::cochains::complex::Sheaves;
use super::diamond::{Diamond, complete, fit};
use super::{canonical, deformations, lifts};
use crate::algebra::hilbert::Series;
use crate::attempt::Attempt;
use crate::error::{Failure, Outcome};
use crate::groebner::resolution::Resolution;
use crate::variety::piece::Piece;
use crate::variety::projection::Projection;

/// What makes the dimensions modulo the prime exact.
#[derive(Default)]
pub struct Lifts {
    pub cocycles: Vec<Lift>,
    pub deformations: Option<Vec<Deformation>>,
}

/// The projection has the modules of forms up to half the dimension, and `syzygies` show flatness.
pub fn find(
    at: &Attempt,
    piece: &Piece,
    projection: &Projection,
    syzygies: &[Vec<Exact>],
) -> Outcome<(Diamond, Lifts)> {
    let m = piece.dimension;
    let series: Vec<Series> = projection.modules[..=m / 2].iter().map(|module| module.series()).collect();
    (at.progress)("resolutions");
    let resolve = |p: usize| match p {
        0 => Ok(projection.resolution.clone()),
        _ => Resolution::new(&projection.modules[p], m + 1),
    };
    let resolutions = (0..m.div_ceil(2)).into_par_iter().map(resolve).collect::<Outcome<Vec<_>>>()?;
    let sheaves = Sheaves { modules: &projection.modules, resolutions: &resolutions };
    let (mut primitive, mut lifts): (Vec<Vec<usize>>, Lifts) = Default::default();
    for (p, resolution) in resolutions.iter().enumerate() {
        let mut row: Vec<usize> =
            (0..m - p).into_par_iter().map(|q| resolution.local_cohomology(q + 1, 0)).collect();
        row[0] = fit(&(series[p].function(0) + row[0] - resolution.local_cohomology(0, 0)))? as usize;
        for (q, &dimension) in row.iter().enumerate() {
            if q < p && dimension != primitive[q][p] {
                return Err(Failure::BadPrime("Hodge symmetry fails modulo the prime"));
            }
            let is_canonical = || {
                (p, q, dimension) == (1, 1, 1)
                    && at.grading.is_standard()
                    && primitive[0][0] == 1
                    && canonical::is_independent(&series, m)
            };
            if q < p || q == 0 || dimension == 0 || is_canonical() {
                continue;
            }
            let next = row.get(q + 1).copied().unwrap_or_else(|| resolution.local_cohomology(q + 2, 0));
            if next == 0 {
                continue;
            }
            if (p, q + 2) == (1, m) {
                lifts.deformations =
                    deformations::find(at, piece, projection, syzygies, &primitive[0], next)?;
                if lifts.deformations.is_some() {
                    continue;
                }
            }
            lifts.cocycles.push(lifts::find(at, piece, projection, sheaves, (p, q), dimension)?);
        }
        primitive.push(row);
    }
    let below = |p: usize, q: usize| (0..=p.min(q)).map(|j| primitive[p.min(q) - j][p.max(q) - j]).sum();
    let euler =
        |p: usize| series[..=p].iter().fold(BigInt::ZERO, |previous, sheaf| sheaf.polynomial(0) - previous);
    Ok((complete(m, below, euler)?, lifts))
}
