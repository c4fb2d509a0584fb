//! Flatness of a connected piece from one point. It takes the least possible number of syzygies: one for each
//! equation beyond the codimension.

use itertools::Itertools;

use super::syzygies::Syzygies;
use crate::algebra::polynomial::Modular;
use crate::algebra::sparse::{Span, Vector};
use crate::algebra::splitting::roots;
use crate::algebra::univariate::Univariate;
use crate::attempt::Attempt;
use crate::error::Outcome;
use crate::exact::Exact;
use crate::groebner::Module;
use crate::proof::zero_set::points::Points;
use crate::variety::coordinates::Coordinates;
use crate::variety::general::{GENERAL, linear_forms};
use crate::variety::piece::Piece;

/// A general section of a geometrically irreducible variety has a rational point more often than not.
const SECTIONS: usize = 16;

/// A point with coordinates in the prime field. A coordinate point selects the shortest syzygies.
pub fn rational(at: &Attempt, piece: &Piece) -> Outcome<Option<Vec<u16>>> {
    let (fp, random) = (&at.fp, &mut at.random(6));
    let is_on_piece = |point: &Vec<u16>| piece.reduced.iter().all(|f| f.value(fp, point) == 0);
    let unit = |i: usize| (0..at.variables).map(|j| u16::from(i == j)).collect_vec();
    if let Some(point) = (0..at.variables).map(unit).find(is_on_piece) {
        return Ok(Some(point));
    }
    for _ in 0..SECTIONS {
        let cuts = linear_forms(at, fp, piece.dimension, GENERAL, random);
        let Some(section) = Coordinates::section(at.fp, at.grading, &cuts) else { continue };
        let ring = Module::ring(at.fp, &section.grading, &section.apply_all(&piece.reduced)).complete()?;
        let parameter = section.apply_all(&linear_forms(at, fp, 2, GENERAL, random));
        let Some(points) = Points::of(&ring, &parameter[0], &parameter[1], random)? else { continue };
        let Some(root) = roots(*fp, &points.polynomial).next() else { continue };
        let own = points.coordinates.iter().map(|x| Univariate(fp).value(x, &root)).collect_vec();
        let point = section.images().iter().map(|x| x.value(fp, &own)).collect_vec();
        if point.iter().any(|&x| x != 0) && is_on_piece(&point) {
            return Ok(Some(point));
        }
    }
    Ok(None)
}

/// Exact syzygies whose values at the point have a cokernel of rank e. Lower degrees come first, then fewer terms.
pub fn syzygies(at: &Attempt, piece: &Piece, point: &[u16]) -> Outcome<Vec<Vec<Exact>>> {
    let needed = piece.equations.len() - piece.codimension();
    let mut values = Span::new(at.fp.p, piece.equations.len());
    let (mut work, mut exact, mut earlier) = (values.workspace(), Vec::new(), None);
    while values.rank() < needed {
        let all = Syzygies::after(at, piece, earlier.as_ref())?;
        let mut wanted = Vec::new();
        for k in (0..all.len()).sorted_by_key(|&k| all.size(k)) {
            if values.rank() == needed {
                break;
            }
            let value = |(i, h): &(usize, Modular)| (*i as u32, u32::from(h.value(&at.fp, point)));
            let vector: Vector = all.cofactors(at, k).iter().map(value).collect();
            wanted.extend(values.insert(&mut work, k, &vector).then_some(k));
        }
        exact.extend(all.lift(at, &piece.equations, &wanted)?);
        earlier = Some(all);
    }
    Ok(exact)
}
