//! The search for a singular point of low degree.

use itertools::Itertools;

use super::locus::{self, On};
use super::point::{Point, Witness};
use super::slice::Slice;
use crate::attempt::Attempt;
use crate::error::{Failure, Outcome};
use crate::exact::Exact;
use crate::variety::piece::Piece;

/// How many sections of a locus of positive dimension are searched for a small rational point.
const SECTIONS: usize = 8;
/// Once a point is known, a slice with more points than this is not worth lifting in the hope of a better one.
const FEW: usize = 16;

/// A coordinate point that is singular on a reduced piece, such as the vertex of a cone. This takes no Gröbner
/// basis.
pub fn coordinate_point(at: &Attempt, pieces: &[Piece]) -> Option<Witness> {
    (0..pieces.len()).cartesian_product((0..at.variables).rev()).find_map(|(i, v)| {
        let has_power = |f: &Exact| {
            f.terms().iter().any(|(term, _)| term.monomial.pure_variable(at.variables) == Some(v))
        };
        let point = Point::integral(at, (0..at.variables).map(|j| i32::from(j == v)).collect());
        if pieces[i].equations.iter().any(has_power) { None } else { point.witness(pieces, &[i]) }
    })
}

pub fn find_point(at: &Attempt, pieces: &[Piece]) -> Outcome<Witness> {
    if let Some(witness) = coordinate_point(at, pieces) {
        return Ok(witness);
    }
    let mut slices = Vec::new();
    let all: Vec<On> = (0..pieces.len()).combinations(2).chain((0..pieces.len()).map(|i| vec![i])).collect();
    for on in all {
        let locus = locus::module(at, pieces, &on)?.complete()?;
        let Some(dimension) = locus::dimension(&locus) else { continue };
        for round in 0..if dimension == 0 { 1 } else { SECTIONS } {
            let Some(slice) = Slice::new(at, &on, &locus, dimension, round)? else { continue };
            if let Some(witness) = slice.small_points(at).find_map(|point| point.witness(pieces, &on)) {
                return Ok(witness);
            }
            slices.push(slice);
        }
    }
    (at.progress)("coordinates of the singular point");
    slices.sort_by_key(|slice| slice.points.count());
    let mut best: Option<(Point, &[usize])> = None;
    for slice in slices.iter().take(SECTIONS) {
        if best.as_ref().is_some_and(|(point, _)| point.field.degree() == 1 || slice.points.count() > FEW) {
            break;
        }
        let point = slice.lift(at, pieces)?;
        if best.as_ref().is_none_or(|(known, _)| point.field.degree() < known.field.degree()) {
            best = Some((point, &slice.on));
        }
    }
    let witness = match best {
        Some((point, on)) if point.is_long() => Some(point.unscaled_witness(pieces, on)?),
        best => best.and_then(|(point, on)| point.witness(pieces, on)),
    };
    witness.ok_or(Failure::BadPrime("no singular point was found in characteristic zero"))
}
