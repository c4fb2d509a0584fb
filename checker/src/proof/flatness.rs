//! Shows that a piece which has passed the tangent test is smooth and proper over O, of pure dimension m.

use betticert_formats::Polynomial;
use betticert_formats::certificate::General;
use num_bigint::BigInt;
use num_integer::Integer;
use rayon::prelude::*;

use super::coordinates::Coordinates;
use super::projection::Projection;
use super::scheme::Scheme;
use crate::algebra::{Coefficient, Exact, Modular, rank};
use crate::error::{Reason, Result, ensure, in_order, narrow, step};
use crate::groebner::Resolution;

/// Returns the degree.
///
/// The cokernel of exact syzygies maps onto the conormal bundle modulo ℘, which has rank e. Suppose that it has
/// rank e on each component. By Nakayama's lemma, e equations with independent differentials then generate the ideal
/// over O at the component's generic point. Near any point, e such equations cut out a regular scheme, on which the
/// other equations therefore vanish too.
pub fn check(projection: &Projection, witness: &General, point: Option<&[u16]>) -> Result<BigInt> {
    let Projection { cx, m, piece, cover, sheaves, .. } = projection;
    cx.rely_on("flatness");
    let degree = step("purity", || sheaves[0].series.degree(*m, cx.budget))?;
    let resolution = projection.resolve(&sheaves[0])?;
    step("purity", || pure(projection, &resolution))?;
    step("flatness", || {
        let Some(point) = point else { return on_section(piece, &cover[1..], &degree, witness) };
        let syzygies: Vec<_> = in_order(witness.syzygies.par_iter().map(|own| syzygy(piece, own)))?;
        ensure(witness.points.0.is_empty() && witness.conormal.0.is_empty(), Reason::Count("derivations"))?;
        // With only the constants as functions, the smooth piece has one component.
        ensure(resolution.local_cohomology(1, 0)? == 0, Reason::NotConnected)?;
        at_point(piece, *m, &syzygies, point)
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
        let degree: i32 = narrow(-&a * i)?;
        ensure(resolution.local_cohomology(i, degree.into())? == 0, Reason::SmallComponent)?;
    }
    Ok(())
}

/// Checks a homogeneous relation among the equations over K, and returns its cofactors modulo ℘.
fn syzygy(Scheme { cx, equations, degrees, .. }: &Scheme, written: &[Polynomial]) -> Result<Vec<Modular>> {
    let cofactors = cx.read_polynomials(written)?;
    ensure(cx.vanishes(cx.dot(equations, &cofactors)?)?, Reason::FalseIdentity)?;
    let products = degrees.iter().zip(&cofactors).filter(|(_, h)| !h.is_zero());
    let totals: Vec<i64> = products.map(|(d, h)| Ok(d + cx.degree(h)?)).collect::<Result<_>>()?;
    ensure(totals.iter().all(|&d| d == totals[0]), Reason::Malformed("syzygy: it is not homogeneous"))?;
    Ok(cx.reduce_all(&cofactors))
}

/// The forms l_1, ..., l_m cut out points on every component, as many as the degree. If the cokernel has only e
/// times that length on them, it has rank e on each component. With weights, both numbers come from numerators of
/// series, in which the weights of l_1, ..., l_m cancel; so the length is an average over all degrees.
pub fn on_section(piece: &Scheme, cuts: &[Exact], degree: &BigInt, witness: &General) -> Result<()> {
    let Scheme { cx, degrees, reduced, .. } = piece;
    let section = Coordinates::section(cx, &cx.reduce_all(cuts))?;
    let vector = |own: &Vec<Polynomial>| Ok(Modular::vector(&section.apply_all(&syzygy(piece, own)?)?));
    let vectors = in_order(witness.syzygies.par_iter().map(vector))?;
    let points = section.ring(reduced, &witness.points)?;
    let cokernel = points.cokernel(degrees, vectors, &witness.conormal)?.series()?;
    let length = degree * (cx.variables - 1 - cuts.len());
    ensure(cokernel.dimension_and_degree(cx.budget)?.unwrap_or_default() == (0, length), Reason::NotFlat)
}

/// The rank of a cokernel at any point of a component is at least its rank on the component.
fn at_point(piece: &Scheme, m: usize, syzygies: &[Vec<Modular>], point: &[u16]) -> Result<()> {
    let (cx, point) = (&piece.cx, piece.cx.read_point(point)?);
    let value = |f: &Modular| cx.prime.sum(f.terms().map(|(t, c)| c.times(&cx.value(&t.monomial, &point))));
    ensure(piece.reduced.iter().all(|f| value(f).is_zero()), Reason::NotOnPiece)?;
    let row = |own: &Vec<Modular>| own.iter().map(value).enumerate().filter(|(_, x)| !x.is_zero()).collect();
    let rank = rank(&syzygies.iter().map(row).collect::<Vec<_>>(), cx.prime, cx.budget)?;
    ensure(piece.equations.len() - rank == cx.variables - 1 - m, Reason::NotFlat)
}
