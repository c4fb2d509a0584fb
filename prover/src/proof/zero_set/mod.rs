//! A reduced model of the zero set, with one piece for each dimension.
//!
//! The pieces are found modulo primes and reconstructed over K. Exact identities then tie them to the equations.

pub mod ideal;
mod interpolation;
pub mod membership;
mod nullstellensatz;
pub mod points;
mod radical;
pub mod redundancy;

use betticert_formats::certificate::Decomposition;

use crate::attempt::Attempt;
use crate::error::{Failure, Outcome};
use crate::exact::Exact;
use crate::exact::written::integral;
use crate::field::reconstruction;
use crate::variety::general::is_sparse;
use crate::variety::piece::Piece;
use ideal::Ideal;

pub struct Model {
    pub pieces: Vec<Piece>,
    pub decomposition: Decomposition,
    /// Whether two pieces meet modulo the prime.
    pub meet: bool,
    pub was_reduced: bool,
}

/// `None` if the equations are reduced and of pure dimension as they are.
pub fn model(at: &Attempt, equations: &[Exact]) -> Outcome<Option<Model>> {
    (at.progress)("radical");
    let given = Ideal::new(at, &at.reduce_all(equations)?)?;
    let radical::Radical { parts, was_reduced } = radical::of(at, given.clone())?;
    if was_reduced && parts.len() == 1 {
        return Ok(None);
    }
    let generators = |at: &Attempt, parts: &[Ideal]| {
        parts.iter().map(|part| Ok(part.minimal(at)?.generators)).collect::<Outcome<_>>()
    };
    let expected: Vec<_> = generators(at, &parts)?;
    let tie = |lifted: Vec<Vec<Exact>>| {
        (at.progress)("Nullstellensatz identities");
        let mut pieces: Vec<Vec<Exact>> =
            lifted.iter().map(|piece| piece.iter().map(|f| integral(at.field, f)).collect()).collect();
        if pieces.len() == 1 && is_sparse(&given.generators) {
            pieces = vec![nullstellensatz::lowest_powers_first(at, &given, pieces.remove(0))?];
        }
        let (decomposition, meet) = nullstellensatz::tie(at, equations, &given, &pieces)?;
        let pieces = pieces.into_iter().map(|piece| Piece::new(at, piece)).collect::<Outcome<_>>()?;
        Ok(Some(Model { pieces, decomposition, meet, was_reduced }))
    };
    // The identities are exact, so they confirm or refute a guess.
    match reconstruction::guess(at, &expected).map(tie) {
        None | Some(Err(Failure::BadPrime(_))) => tie(reconstruction::lift(at, &expected, |at| {
            generators(at, &radical::of(at, Ideal::new(at, &at.reduce_all(equations)?)?)?.parts)
        })?),
        Some(result) => result,
    }
}
