//! Shows that a piece which has passed the tangent test is smooth and proper over O, of pure dimension m.

use betticert_formats::certificate::General;
use num_bigint::BigInt;
use num_integer::Integer;
use rayon::prelude::*;

use super::coordinates::Coordinates;
use super::projection::Projection;
use crate::algebra::exact::Modular;
use crate::error::{Reason, Result, ensure, in_order, narrow, step};
use crate::groebner::module::Module;

/// Returns the degree.
pub fn check(projection: &Projection, witness: &General) -> Result<BigInt> {
    projection.cx.rely_on("flatness");
    let degree = step("purity", || pure(projection))?;
    step("flatness", || flat(projection, &degree, witness))?;
    Ok(degree)
}

/// Modulo ℘, the components of dimension m are smooth by the tangent test, so they meet no others. The others
/// would form a scheme Z of some dimension j < m. Let a be the least common multiple of the degrees of the l_i, so
/// that O(a) is ample and has no base point. Then H^j(O_Z(−(j + 1)·a)) is not zero (`docs/lemmas.md`, Purity). That
/// would be a direct summand of the local cohomology H^{j+1} of R in that degree.
fn pure(projection: &Projection) -> Result<BigInt> {
    let ring = &projection.sheaves[0];
    let degree = ring.series.degree(projection.m, projection.cx.budget)?;
    let resolution = projection.resolve(ring)?;
    let a = projection.weights().iter().fold(BigInt::from(1), |a, &w| a.lcm(&w.into()));
    for i in 1..=projection.m {
        ensure(
            resolution.local_cohomology(i, narrow::<i32, _>(-&a * i)?.into())? == 0,
            Reason::SmallComponent,
        )?;
    }
    Ok(degree)
}

/// The cokernel of exact syzygies maps onto the conormal bundle modulo ℘, which has rank e. The forms l_1, ...,
/// l_m cut out points on every component, as many as the degree. If the cokernel has only e times that length on
/// them, it has rank e on each component. By Nakayama's lemma, e equations with independent differentials then
/// generate the ideal over O at the component's generic point. Near any point, e such equations cut out a
/// regular scheme, on which the other equations therefore vanish too.
///
/// With weights, lengths are averaged over all degrees. Both they and the degree come from numerators of series,
/// in which the weights of l_1, ..., l_m cancel.
fn flat(projection: &Projection, piece_degree: &BigInt, witness: &General) -> Result<()> {
    let Projection { cx, m, equations, cover, .. } = projection;
    let section = Coordinates::section(cx, &cx.reduce_all(&cover[1..]))?;
    let degrees = cx.degrees(equations)?;
    let on_section = |syzygy: &Vec<_>| {
        let cofactors = cx.read_polynomials(syzygy)?;
        ensure(cx.vanishes(cx.dot(equations, &cofactors)?)?, Reason::FalseIdentity)?;
        let (mut vector, mut totals) = (Modular::zero(), Vec::new());
        for ((component, h), own) in (0..).zip(&cofactors).zip(&degrees).filter(|((_, h), _)| !h.is_zero()) {
            totals.push(own + cx.degree(h)?);
            vector = vector.plus(section.apply(&cx.reduce(h))?.in_component(component));
        }
        let is_homogeneous = totals.windows(2).all(|pair| pair[0] == pair[1]);
        ensure(is_homogeneous, Reason::Malformed("syzygy: it is not homogeneous")).map(|()| vector)
    };
    let vectors = in_order(witness.syzygies.par_iter().map(on_section))?;
    let points =
        Module::ring(cx, &section.weights, section.apply_all(&cx.reduce_all(equations))?, &witness.points)?;
    let cokernel = points.cokernel(&degrees, vectors, &witness.conormal)?.series()?;
    let length = piece_degree * (cx.variables - 1 - m);
    ensure(cokernel.dimension_and_degree(cx.budget)?.unwrap_or_default() == (0, length), Reason::NotFlat)
}
