//! The proof that a union of reduced pieces is singular.

mod locus;
mod point;
mod reduced;

use betticert_formats::certificate::{Claims, Verdict};
use betticert_formats::v2::{Proof, Singular};

use crate::attempt::Attempt;
use crate::error::Outcome;
use crate::proof::diamond::fit;
use crate::variety::piece::Piece;
pub use locus::coordinate_point;

pub fn prove(at: &Attempt, pieces: &[Piece]) -> Outcome<(Claims, Proof)> {
    // The point comes first: at a prime of bad reduction there is none.
    (at.progress)("singular point");
    let point = locus::find_point(at, pieces)?;
    (at.progress)("reducedness");
    let witnesses = pieces.iter().map(|piece| reduced::witness(at, piece)).collect::<Outcome<_>>()?;
    let claims = Claims {
        verdict: Verdict::Singular,
        dimension: pieces.iter().map(|piece| piece.dimension as u64).max(),
        degree: Some(fit(&pieces.iter().map(|piece| &piece.degree).sum())?),
        betti: None,
        hodge: None,
        complement_betti: None,
    };
    Ok((claims, Proof::Singular(Singular::new(witnesses, point))))
}
