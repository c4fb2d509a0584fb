//! Hodge numbers of any smooth piece, from the local cohomology of its modules of forms.

use betticert_formats::certificate::Lift;
use num_bigint::BigInt;
use rayon::prelude::*;

use super::cochains::complex::Sheaves;
use super::diamond::{Diamond, complete, fit};
use super::{canonical, lifts};
use crate::algebra::hilbert::Series;
use crate::attempt::Attempt;
use crate::error::{Failure, Outcome};
use crate::groebner::resolution::Resolution;
use crate::variety::piece::Piece;
use crate::variety::projection::Projection;

/// The diamond, and the lifts that make it exact.
pub fn find(at: &Attempt, piece: &Piece, projection: &Projection) -> Outcome<(Diamond, Vec<Lift>)> {
    let m = piece.dimension;
    let series: Vec<Series> = projection.modules[..=m / 2].iter().map(|module| module.series()).collect();
    (at.progress)("resolutions");
    let resolutions =
        projection.modules[..m.div_ceil(2)].par_iter().map(|module| Resolution::new(module, m + 1));
    let resolutions = resolutions.collect::<Outcome<Vec<_>>>()?;
    let sheaves = Sheaves { modules: &projection.modules, resolutions: &resolutions };
    let (mut primitive, mut lifts): (Vec<Vec<usize>>, Vec<Lift>) = (Vec::new(), Vec::new());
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
                    && primitive[0][0] == 1
                    && canonical::is_independent(&series, m)
            };
            let next = || row.get(q + 1).copied().unwrap_or_else(|| resolution.local_cohomology(q + 2, 0));
            if q >= p && q > 0 && dimension > 0 && next() > 0 && !is_canonical() {
                lifts.push(lifts::find(at, piece, projection, sheaves, (p, q), dimension)?);
            }
        }
        primitive.push(row);
    }
    let below = |p: usize, q: usize| (0..=p.min(q)).map(|j| primitive[p.min(q) - j][p.max(q) - j]).sum();
    let euler =
        |p: usize| series[..=p].iter().fold(BigInt::ZERO, |previous, sheaf| sheaf.polynomial(0) - previous);
    Ok((complete(m, below, euler)?, lifts))
}
