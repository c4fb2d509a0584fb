//! A reduced model of the zero set, with one piece for each dimension.
//!
//! The pieces are found modulo primes and reconstructed over K. Exact identities then tie them to the equations.

pub mod ideal;
mod interpolation;
pub mod linkage;
pub mod nullstellensatz;
pub mod points;
mod radical;
pub mod redundancy;

use betticert_formats::certificate::Decomposition;

use crate::attempt::Attempt;
use crate::error::Outcome;
use crate::exact::Exact;
use crate::exact::written::integral;
use crate::field::reconstruction;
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
    let generators =
        |at: &Attempt, parts: &[Ideal]| parts.iter().map(|part| part.canonical(at)).collect::<Outcome<_>>();
    let expected: Vec<_> = generators(at, &parts)?;
    let lifted = reconstruction::lift(at, &expected, |at| {
        generators(at, &radical::of(at, Ideal::new(at, &at.reduce_all(equations)?)?)?.parts)
    })?;
    let pieces: Vec<Vec<Exact>> =
        lifted.iter().map(|piece| piece.iter().map(|f| integral(at.field, f)).collect()).collect();
    (at.progress)("Nullstellensatz identities");
    let (decomposition, meet) = nullstellensatz::tie(at, equations, &given, &pieces)?;
    let pieces = pieces.into_iter().map(|piece| Piece::new(at, piece)).collect::<Outcome<_>>()?;
    Ok(Some(Model { pieces, decomposition, meet, was_reduced }))
}
