//! The witness that a piece is reduced and of pure dimension.

use betticert_formats::certificate::ReducedPiece;
use betticert_formats::v2::Reduced;
use rand_chacha::ChaCha8Rng;

use super::linkage::{self, Transversal};
use crate::algebra::polynomial::{Modular, Poly};
use crate::attempt::Attempt;
use crate::error::Outcome;
use crate::exact::Exact;
use crate::exact::written::write_all;
use crate::proof::tangent;
use crate::proof::unmixed::{self, Sections};
use crate::variety::general::{self, GENERAL};
use crate::variety::piece::Piece;

/// A link through a complete intersection of at most this degree is cheap, and version 1 can hold it.
const SMALL: i64 = 9;

/// What shows modulo the prime that a piece is reduced and pure.
pub enum Evidence {
    Intersection(Transversal),
    Sections(Sections),
}

pub fn evidence(at: &Attempt, piece: &Piece, random: &mut ChaCha8Rng) -> Outcome<Option<Evidence>> {
    Ok(if piece.is_complete_intersection() {
        transversal(at, piece, random, tangent::by_forms)?.map(Evidence::Intersection)
    } else {
        unmixed::sections(at, &piece.reduced, &piece.ring, piece.dimension, random)?.map(Evidence::Sections)
    })
}

/// Whether a general section of dimension 0 is transversal.
pub fn is_generically_reduced(at: &Attempt, piece: &Piece) -> Outcome<bool> {
    Ok(transversal(at, piece, &mut at.random(20), tangent::bound)?.is_some())
}

/// A general section of dimension 0 and its tangent `test`, to which the forms that are not linear are equations.
fn transversal<T>(
    at: &Attempt,
    piece: &Piece,
    random: &mut ChaCha8Rng,
    test: impl Fn(&Attempt, &[Modular], usize, &[Modular]) -> Outcome<Option<T>>,
) -> Outcome<Option<(Vec<Exact>, T)>> {
    let systems = general::systems(at, &piece.ring, piece.dimension, false)?;
    let section: Vec<Exact> =
        systems[..piece.dimension].iter().map(|system| system.member(at.field, GENERAL, random)).collect();
    let is_linear = |f: &Modular| f.terms().iter().all(|(term, _)| term.monomial.degree() == 1);
    let (linear, others): (Vec<_>, Vec<_>) = at.reduce_all(&section)?.into_iter().partition(is_linear);
    let witness = test(at, &[&piece.reduced[..], &others].concat(), linear.len(), &linear)?;
    Ok(witness.map(|witness| (section, witness)))
}

pub fn witness(at: &Attempt, piece: &Piece, evidence: Evidence) -> Outcome<Reduced> {
    let top = piece.equations.iter().map(Poly::degree).max().unwrap_or(0);
    let is_small = at.grading.is_standard() && top.saturating_pow(piece.codimension() as u32) <= SMALL;
    let ((section, transversal), link) = match evidence {
        Evidence::Intersection(found) => (found, None),
        Evidence::Sections(sections) if at.options.allows_version_2() && !is_small => {
            return Ok(Reduced::Unmixed(unmixed::witness(at, piece, sections)?));
        }
        Evidence::Sections(_) => {
            let (transversal, link) = linkage::witness(at, piece)?;
            (transversal, Some(link))
        }
    };
    Ok(Reduced::Linked(ReducedPiece { section: write_all(&section, at.variables), transversal, link }))
}
