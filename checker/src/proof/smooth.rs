//! The verdict "smooth": disjoint smooth pieces, whose numbers add up.

use betticert_formats::Ambient;
use betticert_formats::v2::{Forms, Smooth, SmoothPiece};
use num_bigint::BigInt;

use super::cochains::{Cochains, Kind};
use super::de_rham::{self, Cohomology};
use super::diamond::{Hodge, betti};
use super::projection::Projection;
use super::scheme::Scheme;
use super::zero_set::Pieces;
use super::{adjunction, crossings, duality, flatness, hirzebruch, hodge, residues, tangent, torus};
use crate::algebra::{Context, Exact};
use crate::error::{Error, Reason, Result, ensure, narrow, step, unknown_witness};
use crate::report::{Complex, Report};

pub const OTHER_SPACE: Reason = Reason::Malformed("witness: it is for another kind of space");

/// What has been proved of one piece.
struct Proved {
    degree: BigInt,
    /// Empty if no numbers are proved.
    hodge: Hodge,
    forms: Option<Cohomology>,
    complement: Option<Cohomology>,
}

pub fn check(cx: &Context, pieces: &Pieces, witness: &Smooth, report: &mut Report) -> Result<()> {
    cx.rely_on("smooth");
    let dimensions: Vec<usize> = witness.pieces.iter().map(|piece| piece.dimension.into()).collect();
    let m = dimensions.iter().copied().max().unwrap_or(0);
    let lines = step("pieces", || {
        ensure(witness.pieces.len() == pieces.all.len(), Reason::Count("pieces"))?;
        ensure(pieces.meetings.is_empty(), Reason::PiecesMeet)?;
        ensure(m < cx.variables, Reason::WrongDimension)?;
        ensure_consistent(cx, &report.ambient, witness)?;
        hyperplanes(cx, m, witness)
    })?;
    // The three parts of a piece's proof run side by side. Each may assume the others, as all must pass.
    let check_piece = |i: usize| {
        let (piece, own) = (&pieces.all[i], &witness.pieces[i]);
        let smoothness = || step("smoothness", || tangent::bound(piece, dimensions[i], &[], &own.tangent));
        let crossings = || step("normal crossings", || crossings::check(piece, &cx.reduce_all(&lines), own));
        let cohomology = || cohomology(piece, &lines, witness.numbers, own);
        let (smooth, (crossing, proved)) = rayon::join(smoothness, || rayon::join(crossings, cohomology));
        step(format_args!("piece {i}"), || smooth.and(crossing).and(proved))
    };
    let (proved, counts) = rayon::join(
        || (0..dimensions.len()).map(check_piece).collect::<Result<Vec<Proved>>>(),
        || witness.residues.as_ref().map(|own| step("residues", || residues::check(&pieces.all, m, own))),
    );
    let proved = proved?;
    report.residue_counts = counts.transpose()?;

    report.measure(&dimensions, proved.iter().map(|piece| &piece.degree).sum())?;
    if witness.numbers {
        let row = |p: usize| sum(m + 1, proved.iter().filter_map(|piece| piece.hodge.get(p).cloned()));
        let hodge: Hodge = (0..=m).map(row).collect::<Result<_>>()?;
        (report.betti, report.hodge) = (Some(betti(&hodge)?), Some(hodge));
    }
    let text = |l| report.statement.polynomial_text(l, &report.variables);
    report.hyperplanes = witness.hyperplanes.as_ref().map(|all| all.iter().map(text).collect());
    report.normal_crossings = witness.hyperplanes.as_ref().map(|_| true);
    let complements = total(m, proved.iter().flat_map(|piece| &piece.complement).collect())?;
    (report.complement_betti, report.complement_complex) = complements.unzip();
    let (counts, complex) = total(2 * m, proved.iter().flat_map(|piece| &piece.forms).collect())?.unzip();
    (report.form_counts, report.complex) = (counts, complex.or(report.complement_complex.clone()));
    let is_adapted = |own: &Proved| own.forms.as_ref().is_some_and(|forms| forms.is_adapted(&own.hodge));
    report.hodge_filtration = proved.iter().all(is_adapted).then_some(true);
    Ok(())
}

/// Each witness that is present must be one that is checked, in a space where its rule holds.
fn ensure_consistent(cx: &Context, ambient: &Ambient, witness: &Smooth) -> Result<()> {
    let orders = |SmoothPiece { forms, complement, .. }: &SmoothPiece| {
        (forms.as_ref().map(Forms::pole_order), complement.as_ref().map(|own| own.complex.pole_order))
    };
    let first = orders(&witness.pieces[0]);
    let has_complex = first != (None, None);
    for piece in &witness.pieces {
        ensure(orders(piece) == first, Reason::Malformed("pieces: their complexes differ"))?;
        let has_lines = has_complex || witness.hyperplanes.is_some() || !piece.vector_fields.is_empty();
        ensure(!has_lines || *ambient == Ambient::Projective, OTHER_SPACE)?;
        ensure(witness.residues.is_none() || ambient.factors() == 1, OTHER_SPACE)?;
        ensure(piece.adjoined.is_empty() || cx.is_weighted(), OTHER_SPACE)?;
        let general = piece.general.as_ref();
        let has_lifts = piece.deformations.is_some() || general.is_some_and(|own| !own.lifts.is_empty());
        let has_torus = general.is_some_and(|own| own.weights.is_some());
        ensure(!has_lifts || (general.is_some() && !has_torus), Reason::Count("lifts"))?;
        ensure(piece.point.is_none() || general.is_some(), Reason::Count("points"))?;
        ensure(piece.symmetry.is_none() || witness.hyperplanes.is_some(), Reason::Count("symmetries"))?;
        let needs_numbers = has_complex || has_lifts || has_torus || witness.residues.is_some();
        let is_used = witness.numbers || !needs_numbers;
        ensure(is_used, Reason::Malformed("witness: it is for numbers, and none are claimed"))?;
    }
    Ok(())
}

/// Those of a complement, or else none or m + 1.
fn hyperplanes(cx: &Context, m: usize, witness: &Smooth) -> Result<Vec<Exact>> {
    let lines = cx.read_linear(witness.hyperplanes.as_deref().unwrap_or_default())?;
    let removed = witness.pieces[0].complement.is_some();
    let is_full = witness.hyperplanes.is_none() || lines.len() == m + 1;
    ensure(if removed { !lines.is_empty() } else { is_full }, Reason::Count("hyperplanes"))?;
    // The hyperplanes of a complement share one machine word with the dx_i.
    if removed && lines.len() + cx.variables > 64 {
        return Err(Error::Limit("variables and hyperplanes together exceed 64".into()));
    }
    Ok(lines)
}

/// The degree, the numbers if they are claimed, and the bases. The piece is assumed to pass the tangent test.
fn cohomology(piece: &Scheme, lines: &[Exact], numbers: bool, witness: &SmoothPiece) -> Result<Proved> {
    let SmoothPiece { dimension, adjoined, projection, general, point, forms, complement, .. } = witness;
    let (m, needed) = (usize::from(*dimension), general.is_some() || forms.is_some() || complement.is_some());
    ensure(projection.is_some() == needed && (needed || adjoined.is_empty()), Reason::Count("projections"))?;
    let extended = &adjunction::extend(piece, adjoined)?;
    let complete_intersection = || {
        let degrees = step("complete intersection", || hirzebruch::degrees(piece, m))?;
        let hodge = if numbers { hirzebruch::check(&piece.cx, degrees, m)? } else { Vec::new() };
        Result::Ok((degrees.iter().product(), hodge))
    };
    let Some(projection) = projection else {
        let (degree, hodge) = complete_intersection()?;
        return Ok(Proved { degree, hodge, forms: None, complement: None });
    };
    let by_sheaves = numbers && general.as_ref().is_some_and(|general| general.weights.is_none());
    let modules = if forms.is_some() { m } else { usize::from(by_sheaves) * (m / 2) };
    ensure(projection.modules.len() == modules, Reason::Count("modules"))?;
    let projection = &step("projection", || Projection::new(extended, m, projection))?;
    let (degree, hodge) = match general {
        Some(general) => (
            flatness::check(projection, general, point.as_deref())?,
            step("Hodge numbers", || match &general.weights {
                Some(weights) => torus::check(piece, m, weights),
                None if numbers => hodge::check(projection, general, witness),
                None => Ok(Vec::new()),
            })?,
        ),
        None => complete_intersection()?,
    };
    let forms = forms.as_ref().map(|forms| {
        let complex = &Cochains::on_cover(projection, Kind::DeRham)?;
        step("forms", || match forms {
            Forms::Ranks(own) => de_rham::check(complex, Some(&betti(&hodge)?), own),
            Forms::Duality(own) => duality::check(complex, &hodge, own),
            _ => Err(unknown_witness()),
        })
    });
    let complement = complement.as_ref().map(|own| {
        step("complement", || {
            ensure(own.modules.len() == m, Reason::Count("modules"))?;
            let forms = projection.forms(lines, &own.modules)?;
            de_rham::check(&Cochains::new(projection, Kind::Logarithmic, lines, &forms)?, None, &own.complex)
        })
    });
    Ok(Proved { degree, forms: forms.transpose()?, complement: complement.transpose()?, hodge })
}

/// The Betti numbers and the direct sum of complexes that end by degree `top`, if there are any.
fn total(top: usize, all: Vec<&Cohomology>) -> Result<Option<(Vec<u64>, Complex)>> {
    let Some(first) = all.first() else { return Ok(None) };
    let dimensions = sum(top + 1, all.iter().map(|c| c.complex.dimensions.clone()))?;
    let ranks = sum(top, all.iter().map(|c| c.complex.ranks.clone()))?;
    let complex = Complex { pole_order: first.complex.pole_order, dimensions, ranks };
    Ok(Some((sum(top + 1, all.iter().map(|c| c.betti()))?, complex)))
}

/// Adds lists, padded with zeros to `length`.
fn sum(length: usize, lists: impl Iterator<Item = Vec<u64>>) -> Result<Vec<u64>> {
    let mut totals = vec![0u128; length];
    lists.for_each(|list| totals.iter_mut().zip(list).for_each(|(total, entry)| *total += u128::from(entry)));
    totals.into_iter().map(narrow).collect()
}
