//! Shows that a piece which has passed the tangent test is smooth and proper over O, of pure dimension m.

use betticert_formats::Polynomial;
use betticert_formats::certificate::General;
use num_bigint::BigInt;
use num_integer::Integer;
use rayon::prelude::*;

use super::coordinates::Coordinates;
use super::projection::Projection;
use crate::algebra::Context;
use crate::algebra::exact::{Exact, Modular};
use crate::algebra::polynomial::Coefficient;
use crate::algebra::rank::rank;
use crate::error::{Reason, Result, ensure, in_order, narrow, step};
use crate::groebner::module::Module;
use crate::groebner::resolution::Resolution;

/// Returns the degree.
///
/// The cokernel of exact syzygies maps onto the conormal bundle modulo ℘, which has rank e. Suppose that it has
/// rank e on each component. By Nakayama's lemma, e equations with independent differentials then generate the ideal
/// over O at the component's generic point. Near any point, e such equations cut out a regular scheme, on which the
/// other equations therefore vanish too.
pub fn check(projection: &Projection, witness: &General, point: Option<&[u16]>) -> Result<BigInt> {
    projection.cx.rely_on("flatness");
    let ring = &projection.sheaves[0];
    let degree = step("purity", || ring.series.degree(projection.m, projection.cx.budget))?;
    let resolution = projection.resolve(ring)?;
    step("purity", || pure(projection, &resolution))?;
    step("flatness", || {
        let Projection { cx, equations, cover, .. } = projection;
        let Some(point) = point else { return on_section(cx, equations, &cover[1..], &degree, witness) };
        let syzygies: Vec<_> = in_order(witness.syzygies.par_iter().map(|own| syzygy(cx, equations, own)))?;
        ensure(witness.points.0.is_empty() && witness.conormal.0.is_empty(), Reason::Count("derivations"))?;
        // With only the constants as functions, the smooth piece has one component.
        ensure(resolution.local_cohomology(1, 0)? == 0, Reason::NotConnected)?;
        at_point(projection, &syzygies, point)
    })?;
    Ok(degree)
}

/// Modulo ℘, the components of dimension m are smooth by the tangent test, so they meet no others. The others
/// would form a scheme Z of some dimension j < m. Let a be the least common multiple of the degrees of the l_i, so
/// that O(a) is ample and has no base point. Then H^j(O_Z(−(j + 1)·a)) is not zero (`docs/lemmas.md`, Purity). That
/// would be a direct summand of the local cohomology H^{j+1} of R in that degree.
fn pure(projection: &Projection, resolution: &Resolution) -> Result<()> {
    let a = projection.weights().iter().fold(BigInt::from(1), |a, &w| a.lcm(&w.into()));
    for i in 1..=projection.m {
        ensure(
            resolution.local_cohomology(i, narrow::<i32, _>(-&a * i)?.into())? == 0,
            Reason::SmallComponent,
        )?;
    }
    Ok(())
}

/// Checks a homogeneous relation among the equations over K, and returns its cofactors modulo ℘.
fn syzygy(cx: &Context, equations: &[Exact], written: &[Polynomial]) -> Result<Vec<Modular>> {
    let cofactors = cx.read_polynomials(written)?;
    ensure(cx.vanishes(cx.dot(equations, &cofactors)?)?, Reason::FalseIdentity)?;
    let mut totals = Vec::new();
    for (f, h) in equations.iter().zip(&cofactors).filter(|(_, h)| !h.is_zero()) {
        totals.push(cx.degree(f)? + cx.degree(h)?);
    }
    ensure(
        totals.windows(2).all(|pair| pair[0] == pair[1]),
        Reason::Malformed("syzygy: it is not homogeneous"),
    )?;
    Ok(cx.reduce_all(&cofactors))
}

/// The forms l_1, ..., l_m cut out points on every component, as many as the degree. If the cokernel has only e
/// times that length on them, it has rank e on each component. With weights, both numbers come from numerators of
/// series, in which the weights of l_1, ..., l_m cancel; so the length is an average over all degrees.
pub fn on_section(
    cx: &Context,
    equations: &[Exact],
    cuts: &[Exact],
    degree: &BigInt,
    witness: &General,
) -> Result<()> {
    let (m, section) = (cuts.len(), Coordinates::section(cx, &cx.reduce_all(cuts))?);
    let vector = |written: &Vec<Polynomial>| {
        (0..)
            .zip(&syzygy(cx, equations, written)?)
            .try_fold(Modular::zero(), |sum, (i, h)| Ok(sum.plus(section.apply(h)?.in_component(i))))
    };
    let vectors = in_order(witness.syzygies.par_iter().map(vector))?;
    let points =
        Module::ring(cx, &section.weights, section.apply_all(&cx.reduce_all(equations))?, &witness.points)?;
    let cokernel = points.cokernel(&cx.degrees(equations)?, vectors, &witness.conormal)?.series()?;
    let length = degree * (cx.variables - 1 - m);
    ensure(cokernel.dimension_and_degree(cx.budget)?.unwrap_or_default() == (0, length), Reason::NotFlat)
}

/// The rank of a cokernel at any point of a component is at least its rank on the component.
fn at_point(projection: &Projection, syzygies: &[Vec<Modular>], point: &[u16]) -> Result<()> {
    let Projection { cx, m, equations, .. } = projection;
    let point = cx.read_point(point)?;
    let value = |f: &Modular| {
        let mut sum = cx.prime.residue(0u8);
        f.terms().for_each(|(term, c)| sum.add(&c.times(&cx.value(&term.monomial, &point))));
        sum
    };
    ensure(cx.reduce_all(equations).iter().all(|f| value(f).is_zero()), Reason::NotOnPiece)?;
    let row =
        |syzygy: &Vec<Modular>| syzygy.iter().map(value).enumerate().filter(|(_, x)| !x.is_zero()).collect();
    let rank = rank(&syzygies.iter().map(row).collect::<Vec<_>>(), cx.prime, cx.budget)?;
    ensure(equations.len() - rank == cx.variables - 1 - m, Reason::NotFlat)
}
