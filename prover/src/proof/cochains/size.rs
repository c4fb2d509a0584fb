//! The size of an exact linear system, estimated from Hilbert functions before anything is built.

use itertools::Itertools;
use num_bigint::BigInt;

use super::complex::Complex;
use super::shape::Shape;
use crate::algebra::hilbert::Series;
use crate::algebra::monomial::max_degree;
use crate::error::{Failure, Outcome};

/// The most entries of the system, over Q. Each takes about 300 bytes, with the solver's copy.
pub const MAX_ENTRIES: usize = 10_000_000;

/// Refuses a shape of one row whose cochains of degree k cannot be closed within the limits.
///
/// Each term of the differential that is not standard takes a multiple of a relation, and a class needs the terms of
/// one character at least. So the estimate errs on the low side.
pub fn ensure_solvable(complex: &Complex, shape: Shape, k: usize) -> Outcome<()> {
    let Complex { at, sheaves, relations, symmetry, .. } = complex;
    let degrees = |k: usize| shape.places(k).map(|place| sheaves.degree(shape, place));
    let (top, limit) = (degrees(k).chain(degrees(k + 1)).max().unwrap_or(0), max_degree(at.variables));
    if top > limit {
        return Err(
            shape.refusal(&format!("degree {top}, above the limit of {limit} for this many variables"))
        );
    }
    if top >= at.fp.p.into() {
        return Err(Failure::BadPrime("the prime does not exceed the degrees of the complex"));
    }
    let module = &sheaves.modules[shape.level];
    let (ring, standard) = (Series::regular(at.grading, []), module.series());
    let reducible = |(degree, charts): (i64, usize)| {
        let terms: BigInt = module.generators.values().map(|own| ring.function(degree - own)).sum();
        (terms - standard.function(degree)) * charts
    };
    let rows: BigInt = degrees(k + 1).counts().into_iter().map(reducible).sum();
    let mut entries = rows * relations.density() * at.field.degree().pow(2);
    if entries > MAX_ENTRIES.into() {
        entries /= symmetry.blocks(at.grading, top);
    }
    if entries > MAX_ENTRIES.into() {
        return Err(shape.refusal(&format!(
            "an exact linear system of about {entries} entries, above the limit of {MAX_ENTRIES}"
        )));
    }
    Ok(())
}
