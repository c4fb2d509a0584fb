//! The proof that a union of reduced pieces is singular.

mod linkage;
mod locus;
mod newton;
mod point;
mod reduced;
mod search;
mod slice;
mod tangents;

use betticert_formats::certificate::{Claims, Verdict};
use betticert_formats::v2::{Proof, Singular};
use itertools::izip;

use crate::attempt::Attempt;
use crate::error::{Failure, Outcome};
use crate::proof::diamond::fit;
use crate::variety::piece::Piece;
use point::Witness;
use reduced::Evidence;
pub use reduced::is_generically_reduced;
pub use search::coordinate_point;

/// For pieces that are known to be reduced.
pub fn prove(at: &Attempt, pieces: &[Piece]) -> Outcome<(Claims, Proof)> {
    (at.progress)("reducedness");
    let insist = |piece| {
        let random = &mut at.random(17);
        let found = (0..8).find_map(|_| reduced::evidence(at, piece, random).transpose());
        found.ok_or(Failure::BadPrime("no transversal section was found"))?
    };
    finish(at, pieces, pieces.iter().map(insist).collect::<Outcome<_>>()?)
}

/// For equations that are not smooth. `None` unless they are seen to be reduced and of pure dimension.
pub fn if_reduced(at: &Attempt, piece: &Piece) -> Outcome<Option<(Claims, Proof)>> {
    (at.progress)("reducedness");
    let evidence = reduced::evidence(at, piece, &mut at.random(17))?;
    evidence.map(|evidence| finish(at, std::slice::from_ref(piece), vec![evidence])).transpose()
}

fn finish(at: &Attempt, pieces: &[Piece], evidence: Vec<Evidence>) -> Outcome<(Claims, Proof)> {
    // The point comes first: at a prime of bad reduction there is none.
    (at.progress)("singular point");
    let Witness { point, units } = search::find_point(at, pieces)?;
    (at.progress)("identities of reducedness");
    let witnesses = izip!(pieces, evidence).map(|(piece, own)| reduced::witness(at, piece, own));
    let degree = pieces.iter().map(|piece| &piece.degree).sum();
    let claims = Claims {
        verdict: Verdict::Singular,
        dimension: pieces.iter().map(|piece| piece.dimension as u64).max(),
        degree: at.grading.is_standard().then(|| fit(&degree)).transpose()?,
        betti: None,
        hodge: None,
        complement_betti: None,
    };
    Ok((claims, Proof::Singular(Singular::new(witnesses.collect::<Outcome<_>>()?, point, units))))
}
