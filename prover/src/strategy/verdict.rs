//! The verdict at one prime: what is tried, and in which order.

use betticert_formats::Statement;
use betticert_formats::certificate::{Claims, Decomposition, Verdict};
use betticert_formats::v2::Proof;

use super::smooth;
use crate::attempt::Attempt;
use crate::error::{Failure, Outcome};
use crate::exact::Exact;
use crate::groebner::Module;
use crate::proof::singular;
use crate::proof::zero_set::{self, Model, redundancy};
use crate::variety::piece::Piece;

pub struct Found {
    pub claims: Claims,
    pub proof: Proof,
    pub decomposition: Option<Decomposition>,
    pub notes: Vec<String>,
}

const NOT_REDUCED: &str = "the equations are not reduced: they have multiple or embedded components. The verdict \
                           and the numbers are those of their zero set.";

pub fn find(at: &Attempt, statement: &Statement, equations: &[Exact]) -> Outcome<Found> {
    // 1. Empty.
    (at.progress)("dimension");
    let mut ring = Module::ring(at.fp, at.grading, &at.reduce_all(equations)?);
    if ring.run_until(|ring| ring.is_finite(0))? {
        return Ok(Found::new(empty(&ring), None));
    }

    // 2. Smooth with the equations as they are, if they look reduced.
    let (piece, shortened) = without_redundancy(at, Piece::with_ring(at, equations.to_vec(), ring)?)?;
    let (is_promising, given) = (looks_reduced(at, &piece)?, [piece]);
    if is_promising && let Some(proved) = if_smooth(at, statement, &given)? {
        return Ok(Found::new(proved, shortened));
    }

    // 3. Singular with the equations as they are, if they are reduced and of pure dimension.
    if is_promising && let Some(proved) = singular::if_reduced(at, &given[0])? {
        return Ok(Found::new(proved, shortened));
    }

    // 4. Smooth, or else singular, with reduced equations for each dimension.
    if let Some(Model { pieces, decomposition, meet, was_reduced }) = zero_set::model(at, equations)? {
        let smooth = if meet { None } else { if_smooth(at, statement, &pieces)? };
        let proved = smooth.map_or_else(|| singular::prove(at, &pieces), Ok)?;
        let notes = if was_reduced { Vec::new() } else { vec![NOT_REDUCED.into()] };
        return Ok(Found { notes, ..Found::new(proved, Some(decomposition)) });
    }

    // 5. The equations are reduced after all: smooth, unless step 2 has ruled that out, or else singular.
    let smooth = if is_promising { None } else { if_smooth(at, statement, &given)? };
    Ok(Found::new(smooth.map_or_else(|| singular::prove(at, &given), Ok)?, shortened))
}

impl Found {
    fn new((claims, proof): (Claims, Proof), decomposition: Option<Decomposition>) -> Self {
        Found { claims, proof, decomposition, notes: Vec::new() }
    }
}

fn empty(ring: &Module) -> (Claims, Proof) {
    let claims = Claims {
        verdict: Verdict::Empty,
        dimension: None,
        degree: None,
        betti: None,
        hodge: None,
        complement_betti: None,
    };
    (claims, Proof::Empty(ring.derivation()))
}

/// A complete intersection with too many equations keeps only minimal generators.
fn without_redundancy(at: &Attempt, piece: Piece) -> Outcome<(Piece, Option<Decomposition>)> {
    let needed = piece.ring.used_relations();
    if needed.len() != piece.codimension() || piece.is_complete_intersection() {
        return Ok((piece, None));
    }
    let (kept, witness) = redundancy::keep(at, &piece.equations, &needed)?;
    Ok((Piece::new(at, kept)?, Some(witness)))
}

/// The tangent test is slowest where it fails everywhere, and a linear section shows that at little cost.
fn looks_reduced(at: &Attempt, piece: &Piece) -> Outcome<bool> {
    let is_cheap = (piece.is_complete_intersection() && piece.codimension() != 1) || piece.dimension == 0;
    // With weights a general section may cost more than the test. A singular coordinate point spares both.
    Ok(is_cheap
        || !at.grading.is_standard()
        || singular::coordinate_point(at, std::slice::from_ref(piece)).is_some()
        || singular::is_generically_reduced(at, piece)?)
}

fn if_smooth(at: &Attempt, statement: &Statement, pieces: &[Piece]) -> Outcome<Option<(Claims, Proof)>> {
    if singular::coordinate_point(at, pieces).is_some() {
        return Ok(None);
    }
    match smooth::prove(at, statement, pieces) {
        Err(Failure::NotSmooth) => Ok(None),
        result => result.map(Some),
    }
}
