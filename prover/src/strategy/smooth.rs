//! The proof that disjoint pieces are smooth, with their numbers.

use std::sync::atomic::{AtomicUsize, Ordering};

use betticert_formats::certificate::{Claims, Verdict};
use betticert_formats::v2::{Proof, Smooth, SmoothPiece};
use betticert_formats::{Polynomial, Statement};
use itertools::izip;
use num_bigint::BigInt;

use super::cohomology;
use crate::attempt::Attempt;
use crate::error::{Error, Failure, Outcome};
use crate::exact::Exact;
use crate::exact::written::{read, write_all};
use crate::proof::crossings::{self, Crossings};
use crate::proof::diamond::{self, Diamond, fit};
use crate::proof::{residues, stabilisers, symmetry, tangent};
use crate::variety::piece::Piece;

/// The stage after which `--smoothness-only` would have what it needs.
pub const SMOOTHNESS_FOUND: &str = "smoothness found";

pub fn prove(at: &Attempt, statement: &Statement, pieces: &[Piece]) -> Outcome<(Claims, Proof)> {
    if let Some(order) =
        symmetry::order(at, pieces).map(|order| order as u32).filter(|order| at.fp.p % order != 1)
    {
        return Err(Failure::NeedsRootsOfUnity(order));
    }

    // 1. The tangent test.
    (at.progress)("smoothness");
    let jacobian = if at.options.residues { residues::Jacobian::new(at, pieces)? } else { None };
    let tangents = pieces.iter().map(|piece| match &jacobian {
        Some(jacobian) => Ok(jacobian.tangent()),
        None => tangent::of_piece(at, piece)?.ok_or(Failure::NotSmooth),
    });
    let tangents: Vec<_> = tangents.collect::<Outcome<_>>()?;

    // 2. A request that must be refused is refused before the long searches.
    let m = pieces.iter().map(|piece| piece.dimension).max().unwrap_or(0);
    let intersection = at.options.residues.then(|| residues::intersection(at, pieces)).transpose()?;
    let given =
        at.options.complement.as_ref().map(|forms| confirm(at, statement, pieces, m, forms)).transpose()?;
    let suggest = |failure| residues::suggest(at, pieces, failure);
    let complexes =
        cohomology::plan(at, pieces, given.as_ref().map(|given| &given.hyperplanes[..])).map_err(suggest)?;

    // 3. Flatness and then cohomology, beside normal crossings.
    let flat = AtomicUsize::new(0);
    let on_flat = || {
        if flat.fetch_add(1, Ordering::Relaxed) + 1 == pieces.len() && !at.options.smoothness_only {
            (at.progress)(SMOOTHNESS_FOUND);
        }
    };
    let find_cohomology = || {
        let find = |(piece, tangent, complexes)| cohomology::find(at, piece, tangent, complexes, &on_flat);
        izip!(pieces, tangents, complexes).map(find).collect::<Outcome<Vec<_>>>()
    };
    let find_crossings = || match given {
        Some(given) => Ok(Some(given)),
        None => at.options.wants_crossings().then(|| crossings::search(at, pieces, m)).transpose(),
    };
    let find_residues = || intersection.map(|piece| residues::find(at, piece, jacobian.as_ref())).transpose();
    let (found, (crossings, residues)) =
        rayon::join(find_cohomology, || rayon::join(find_crossings, find_residues));
    let advise = |failure| match failure {
        Failure::Fatal(Error::Limit(limit)) if flat.load(Ordering::Relaxed) == pieces.len() => {
            Error::Limit(format!("{limit}. With --smoothness-only there would be a verdict")).into()
        }
        other => other,
    };
    let (diamonds, mut witnesses): (Vec<Diamond>, Vec<SmoothPiece>) =
        found.map_err(suggest).map_err(advise)?.into_iter().unzip();
    let hyperplanes = crossings.map_err(advise)?.map(|found| {
        for (witness, sections) in witnesses.iter_mut().zip(found.witnesses) {
            (witness.vector_fields, witness.crossings) = sections;
            witness.symmetry = found.symmetry.clone();
        }
        write_all(&found.hyperplanes, at.variables)
    });

    // 4. With weights, whether quasi-smooth is smooth.
    let mut free = None;
    if !at.grading.is_standard() {
        let equations =
            statement.equations.iter().map(|equation| at.reduce(&read(at.field, &equation.numerator)));
        free = stabilisers::find(at, &equations.collect::<Outcome<Vec<_>>>()?)?;
    }
    let claims = claims(at, pieces, &diamonds, &witnesses).map_err(advise)?;
    Ok((
        claims,
        Proof::Smooth(Smooth::new(hyperplanes, !at.options.smoothness_only, free, witnesses, residues?)),
    ))
}

fn confirm(
    at: &Attempt,
    statement: &Statement,
    pieces: &[Piece],
    m: usize,
    forms: &[Polynomial],
) -> Outcome<Crossings> {
    let names: Vec<String> =
        forms.iter().map(|l| statement.polynomial_text(l, &statement.variables)).collect();
    let lines: Vec<Exact> = forms.iter().map(|l| read(at.field, l)).collect();
    crossings::confirm(at, pieces, m, &lines, &names)
}

/// The sums over the pieces.
fn claims(
    at: &Attempt,
    pieces: &[Piece],
    diamonds: &[Diamond],
    witnesses: &[SmoothPiece],
) -> Outcome<Claims> {
    let m = pieces.iter().map(|piece| piece.dimension).max().unwrap_or(0);
    let entry = |p: usize, q: usize| {
        fit(&diamonds.iter().filter_map(|diamond| diamond.get(p)?.get(q)).sum::<BigInt>())
    };
    let hodge = || (0..=m).map(|p| (0..=m).map(|q| entry(p, q)).collect()).collect::<Outcome<Diamond>>();
    let hodge = (!at.options.smoothness_only).then(hodge).transpose()?;
    let open_betti = |k: usize| {
        let complements = witnesses.iter().flat_map(|witness| &witness.complement);
        complements.filter_map(|own| own.complex.classes.get(k)).map(|classes| classes.len() as u64).sum()
    };
    let degree = || fit(&pieces.iter().map(|piece| &piece.degree).sum());
    Ok(Claims {
        verdict: Verdict::Smooth,
        dimension: Some(m as u64),
        degree: at.grading.is_standard().then(degree).transpose()?,
        betti: hodge.as_ref().map(diamond::betti).transpose()?,
        hodge,
        complement_betti: at.options.complement.is_some().then(|| (0..=m).map(open_betti).collect()),
    })
}
