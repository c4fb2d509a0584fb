//! Exact Čech cocycles that reduce to a basis of H^q(Ω^p_R) modulo the prime.

use betticert_formats::certificate::Lift;

use super::cochains::classes::Quotient;
use super::cochains::cocycles::lift_all;
use super::cochains::complex::{Complex, Sheaves};
use super::cochains::shape::{Kind, Shape};
use super::cochains::space::Space;
use crate::algebra::hilbert::binomial;
use crate::algebra::monomial::max_degree;
use crate::algebra::polynomial::Poly;
use crate::algebra::sparse::distinct_leads_first;
use crate::attempt::Attempt;
use crate::error::{Error, Outcome, too_large};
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
    let (m, limit) = (piece.dimension, max_degree(at.variables));
    // At these orders, independence of the coboundaries of the same order is independence in cohomology.
    let is_faithful =
        |&t: &i64| (0..=q).all(|j| sheaves.resolutions[p].local_cohomology(j, t * (q + 1 - j) as i64) == 0);
    for order in (1..=limit / (q as i64 + 2)).filter(is_faithful) {
        let size =
            sheaves.modules[p].series().function(order * (q as i64 + 2)) * binomial(m as i64 + 1, q + 1);
        too_large(usize::try_from(size * 1000).unwrap_or(usize::MAX), "a Čech complex")?;
        let shape = Shape { kind: Kind::Cech, dimension: m, lines: m + 1, level: p, order: order as u16 };
        let complex = Complex::new(at, piece, projection, sheaves, shape, &projection.cover)?;
        if let Some(selections) = modulo_coboundaries(&complex, p + q)?.find(&complex, p, dimension)? {
            return Ok(Lift { pole_order: shape.order, cocycles: lift_all(&complex, &selections)? });
        }
    }
    Err(Error::Limit(format!("exact cocycles exceed degree {limit}, the limit for this many variables"))
        .into())
}

fn modulo_coboundaries<'a>(complex: &Complex<'a>, k: usize) -> Outcome<Quotient<'a>> {
    let Complex { sheaves, shape, .. } = *complex;
    let (space, differential) = (Space::new(sheaves, shape, k), complex.modular.differential(shape, k - 1));
    let terms = sheaves.standard_terms(shape.level, shape.degree((shape.level, k - shape.level)));
    let cochains: Vec<_> =
        shape.places(k - 1).flat_map(|place| terms.iter().map(move |term| (place, *term))).collect();
    let rows = space
        .vectors(&cochains, |&(place, term)| differential.apply(place, &Poly::term(&complex.at.fp, term)))?;
    let mut known = space.empty_span();
    known.insert_all(&distinct_leads_first(rows, |row| row.first().map(|entry| entry.0)), usize::MAX);
    Ok(Quotient { k, space, known })
}
