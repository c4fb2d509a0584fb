//! Exact Čech cocycles that reduce to a basis of H^q(Ω^p_R) modulo the prime.

use betticert_formats::certificate::Lift;
use itertools::Itertools;
use num_bigint::BigInt;

use super::cochains::classes::Quotient;
use super::cochains::cocycles::lift_all;
use super::cochains::complex::{Complex, Sheaves};
use super::cochains::shape::{Kind, Shape};
use super::cochains::size::ensure_solvable;
use super::cochains::space::Space;
use crate::algebra::polynomial::Poly;
use crate::algebra::sparse::{Span, distinct_leads_first};
use crate::attempt::Attempt;
use crate::error::{Failure, Outcome, too_large};
use crate::variety::piece::Piece;
use crate::variety::projection::Projection;

/// `dimension` is that of H^q(Ω^p_R) modulo the prime, and q ≥ 1.
pub fn find(
    at: &Attempt,
    piece: &Piece,
    projection: &Projection,
    sheaves: Sheaves,
    (p, q): (usize, usize),
    dimension: usize,
) -> Outcome<Lift> {
    (at.progress)(&format!("exact cocycles for H^{q} of the {p}-forms"));
    let (m, k, series) = (piece.dimension, p + q, sheaves.modules[p].series());
    let shape = |order| Shape { kind: Kind::Cech, dimension: m, lines: m + 1, level: p, order };
    let degrees = |order: u16, size: usize| {
        shape(order).charts(size).map(move |chart| sheaves.degree(shape(order), (p, chart)))
    };
    // At these orders, independence of the coboundaries of the same order is independence in cohomology.
    let is_faithful = |order: u16| {
        (0..=q).all(|j| {
            degrees(order, q + 1 - j).unique().all(|d| sheaves.resolutions[p].local_cohomology(j, d) == 0)
        })
    };
    let mut complex = Complex::new(at, piece, projection, sheaves, shape(0), &projection.cover)?;
    // The classes are solved for at the lowest order that has them, which may be below the faithful ones.
    let mut is_within_reach = false;
    for order in 1..=u16::MAX {
        if !is_within_reach && let Err(refusal) = ensure_solvable(&complex, shape(order), k) {
            if is_faithful(order - 1) && order > 1 || cohomology(&complex, shape(order - 1), k)? < dimension {
                return Err(refusal);
            }
            is_within_reach = true;
        }
        let size: BigInt = [q + 1, q + 2]
            .into_iter()
            .flat_map(|size| degrees(order, size))
            .map(|d| series.function(d))
            .sum();
        too_large(usize::try_from(size * 1000).unwrap_or(usize::MAX), "a Čech complex")?;
        if is_faithful(order) {
            complex.shape = shape(order);
            let (space, known) = image(&complex, complex.shape, k - 1)?;
            if let Some(selections) = (Quotient { k, space, known }).find(&complex, p, dimension)? {
                return Ok(Lift { pole_order: order, cocycles: lift_all(&complex, &selections)? });
            }
        }
    }
    Err(Failure::BadPrime("a class is missing modulo the prime"))
}

/// The dimension of the cohomology at one pole order, which bounds the number of classes that have such poles.
fn cohomology(complex: &Complex, shape: Shape, k: usize) -> Outcome<usize> {
    let (incoming, outgoing) = rayon::join(|| image(complex, shape, k - 1), || image(complex, shape, k));
    let ((space, incoming), (_, outgoing)) = (incoming?, outgoing?);
    Ok(space.dimension() - incoming.rank() - outgoing.rank())
}

/// The cochains of degree k + 1, and the coboundaries among them.
fn image<'a>(complex: &Complex<'a>, shape: Shape, k: usize) -> Outcome<(Space<'a>, Span)> {
    let sheaves = complex.sheaves;
    let (space, differential) = (Space::new(sheaves, shape, k + 1), complex.modular.differential(shape, k));
    let of_place = |place| {
        sheaves
            .standard_terms(shape.level, sheaves.degree(shape, place))
            .into_iter()
            .map(move |term| (place, term))
    };
    let cochains: Vec<_> = shape.places(k).flat_map(of_place).collect();
    let rows = space
        .vectors(&cochains, |&(place, term)| differential.apply(place, &Poly::term(&complex.at.fp, term)))?;
    let mut span = space.empty_span();
    span.insert_all(&distinct_leads_first(rows, |row| row.first().map(|entry| entry.0)), usize::MAX);
    Ok((space, span))
}
