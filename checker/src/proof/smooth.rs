//! The verdict "smooth": disjoint smooth pieces, whose numbers add up.

use betticert_formats::Ambient;
use betticert_formats::v2::{Forms, Smooth, SmoothPiece};
use num_bigint::BigInt;

use super::cochains::Kind;
use super::de_rham::{self, Cohomology};
use super::projection::Projection;
use super::zero_set::Pieces;
use super::{adjunction, crossings, diamond, duality, flatness, hirzebruch, hodge, residues, tangent, torus};
use crate::algebra::Context;
use crate::algebra::exact::Exact;
use crate::error::{Error, Reason, Result, ensure, narrow, step, unknown_witness};
use crate::report::{Complex, Report};

/// What has been proved of one piece.
struct Piece {
    degree: BigInt,
    /// Empty if no numbers are proved.
    hodge: Vec<Vec<u64>>,
    forms: Option<Cohomology>,
    complement: Option<Cohomology>,
}

pub fn check(cx: &Context, pieces: &Pieces, witness: &Smooth, report: &mut Report) -> Result<()> {
    cx.rely_on("smooth");
    let dimensions: Vec<usize> = witness.pieces.iter().map(|piece| piece.dimension.into()).collect();
    let m = dimensions.iter().copied().max().unwrap_or(0);
    let lines = step("pieces", || {
        ensure(witness.pieces.len() == pieces.equations.len(), Reason::Count("pieces"))?;
        ensure(pieces.meetings.is_empty(), Reason::PiecesMeet)?;
        ensure(m < cx.variables, Reason::WrongDimension)?;
        ensure_consistent(cx, &report.ambient, witness)?;
        hyperplanes(cx, m, witness)
    })?;
    let check_piece = |(i, (equations, own)): (usize, (&Vec<Exact>, _))| {
        step(format_args!("piece {i}"), || piece(cx, equations, &lines, witness.numbers, own))
    };
    let check_residues = |own| step("residues", || residues::check(cx, &pieces.equations, m, own));
    let (proved, counts): (Result<Vec<Piece>>, _) = rayon::join(
        || pieces.equations.iter().zip(&witness.pieces).enumerate().map(check_piece).collect(),
        || witness.residues.as_ref().map(check_residues),
    );
    let proved = proved?;
    report.residue_counts = counts.transpose()?;

    report.measure(&dimensions, proved.iter().map(|piece| &piece.degree).sum())?;
    if witness.numbers {
        let row = |p: usize| sum(m + 1, proved.iter().filter_map(|piece| piece.hodge.get(p).cloned()));
        let hodge: Vec<Vec<u64>> = (0..=m).map(row).collect::<Result<_>>()?;
        (report.betti, report.hodge) = (Some(diamond::betti(&hodge)?), Some(hodge));
    }
    if let Some(hyperplanes) = &witness.hyperplanes {
        let text = |l| report.statement.polynomial_text(l, &report.variables);
        report.hyperplanes = Some(hyperplanes.iter().map(text).collect());
        report.normal_crossings = Some(true);
    }
    (report.complement_betti, report.complement_complex) =
        total(m, proved.iter().flat_map(|piece| &piece.complement).collect())?.unzip();
    (report.form_counts, report.complex) =
        total(2 * m, proved.iter().flat_map(|piece| &piece.forms).collect())?.unzip();
    report.complex = report.complex.take().or(report.complement_complex.clone());
    report.hodge_filtration = proved
        .iter()
        .all(|piece| piece.forms.as_ref().is_some_and(|forms| forms.is_adapted(&piece.hodge)))
        .then_some(true);
    Ok(())
}

/// Each witness that is present must be one that is checked, in a space where its rule holds.
fn ensure_consistent(cx: &Context, ambient: &Ambient, witness: &Smooth) -> Result<()> {
    let orders = |piece: &SmoothPiece| {
        let forms = piece.forms.as_ref().map(|forms| forms.pole_order());
        (forms, piece.complement.as_ref().map(|own| own.complex.pole_order))
    };
    for piece in &witness.pieces {
        ensure(
            orders(piece) == orders(&witness.pieces[0]),
            Reason::Malformed("pieces: their complexes differ"),
        )?;
        let has_complex = orders(piece) != (None, None);
        let has_lines = has_complex || witness.hyperplanes.is_some() || !piece.vector_fields.is_empty();
        let fits = (!has_lines || *ambient == Ambient::Projective)
            && (witness.residues.is_none() || ambient.factors() == 1)
            && (piece.adjoined.is_empty() || cx.is_weighted());
        ensure(fits, Reason::Malformed("witness: it is for another kind of space"))?;
        let general = piece.general.as_ref();
        let has_lifts = piece.deformations.is_some() || general.is_some_and(|own| !own.lifts.is_empty());
        let has_torus = general.is_some_and(|own| own.weights.is_some());
        ensure(!has_lifts || (general.is_some() && !has_torus), Reason::Count("lifts"))?;
        ensure(piece.point.is_none() || general.is_some(), Reason::Count("points"))?;
        ensure(piece.symmetry.is_none() || witness.hyperplanes.is_some(), Reason::Count("symmetries"))?;
        let has_numbers = has_complex || has_lifts || has_torus || witness.residues.is_some();
        ensure(
            witness.numbers || !has_numbers,
            Reason::Malformed("witness: it is for numbers, and none are claimed"),
        )?;
    }
    Ok(())
}

/// Those of a complement, or else none or m + 1.
fn hyperplanes(cx: &Context, m: usize, witness: &Smooth) -> Result<Vec<Exact>> {
    let lines = cx.read_linear(witness.hyperplanes.as_deref().unwrap_or_default())?;
    let removed = witness.pieces[0].complement.is_some();
    let expected =
        if removed { !lines.is_empty() } else { witness.hyperplanes.is_none() || lines.len() == m + 1 };
    ensure(expected, Reason::Count("hyperplanes"))?;
    // The hyperplanes of a complement share one machine word with the dx_i.
    if removed && lines.len() + cx.variables > 64 {
        return Err(Error::Limit("variables and hyperplanes together exceed 64".into()));
    }
    Ok(lines)
}

/// The three parts of the proof run side by side. Each may assume the others, as all must pass.
fn piece(
    cx: &Context,
    equations: &[Exact],
    lines: &[Exact],
    numbers: bool,
    witness: &SmoothPiece,
) -> Result<Piece> {
    let (m, reduced) = (usize::from(witness.dimension), cx.reduce_all(equations));
    let smoothness = || step("smoothness", || tangent::bound(cx, &reduced, m, &[], &witness.tangent));
    let crossings =
        || step("normal crossings", || crossings::check(cx, &reduced, &cx.reduce_all(lines), witness));
    let cohomology = || cohomology(cx, equations, lines, numbers, witness);
    let (smooth, (crossing, piece)) = rayon::join(smoothness, || rayon::join(crossings, cohomology));
    smooth.and(crossing).and(piece)
}

fn cohomology(
    cx: &Context,
    equations: &[Exact],
    lines: &[Exact],
    numbers: bool,
    witness: &SmoothPiece,
) -> Result<Piece> {
    let SmoothPiece { dimension, projection, general, point, deformations, forms, complement, .. } = witness;
    let m = usize::from(*dimension);
    let complete_intersection = || {
        let degrees = step("complete intersection", || hirzebruch::degrees(cx, equations, m))?;
        let hodge = if numbers { hirzebruch::check(cx, &degrees, m)? } else { Vec::new() };
        Result::Ok((degrees.into_iter().map(BigInt::from).product(), hodge))
    };
    let needed = general.is_some() || forms.is_some() || complement.is_some();
    ensure(
        projection.is_some() == needed && (needed || witness.adjoined.is_empty()),
        Reason::Count("projections"),
    )?;
    let (wider, extended) = &adjunction::extend(cx, equations, &witness.adjoined)?;
    let Some(projection) = projection else {
        let (degree, hodge) = complete_intersection()?;
        return Ok(Piece { degree, hodge, forms: None, complement: None });
    };
    let by_sheaves = numbers && general.as_ref().is_some_and(|general| general.weights.is_none());
    let modules = if forms.is_some() { m } else { usize::from(by_sheaves) * (m / 2) };
    ensure(projection.modules.len() == modules, Reason::Count("modules"))?;
    let projection = &step("projection", || Projection::new(wider, extended, m, projection))?;
    let (degree, hodge) = match general {
        Some(general) => (
            flatness::check(projection, general, point.as_deref())?,
            step("Hodge numbers", || match &general.weights {
                Some(weights) => torus::check(cx, equations, m, weights),
                None if numbers => hodge::check(projection, general, deformations.as_deref()),
                None => Ok(Vec::new()),
            })?,
        ),
        None => complete_intersection()?,
    };
    let forms = forms.as_ref().map(|forms| {
        step("forms", || match forms {
            Forms::Ranks(complex) => {
                let found = de_rham::check(
                    projection,
                    Kind::DeRham,
                    &projection.cover,
                    &projection.sheaves,
                    complex,
                )?;
                ensure(found.betti() == diamond::betti(&hodge)?, Reason::RoutesDisagree).map(|()| found)
            }
            Forms::Duality(duality) => duality::check(projection, &hodge, duality),
            _ => Err(unknown_witness()),
        })
    });
    let complement = complement.as_ref().map(|witness| {
        step("complement", || {
            ensure(witness.modules.len() == m, Reason::Count("modules"))?;
            let sheaves = projection.forms(lines, &witness.modules)?;
            de_rham::check(projection, Kind::Logarithmic, lines, &sheaves, &witness.complex)
        })
    });
    Ok(Piece { degree, forms: forms.transpose()?, complement: complement.transpose()?, hodge })
}

/// The Betti numbers and the direct sum of complexes that end by degree `top`, if there are any.
fn total(top: usize, all: Vec<&Cohomology>) -> Result<Option<(Vec<u64>, Complex)>> {
    let Some(first) = all.first() else { return Ok(None) };
    let dimensions = sum(top + 1, all.iter().map(|c| c.complex.dimensions.clone()))?;
    let ranks = sum(top, all.iter().map(|c| c.complex.ranks.clone()))?;
    Ok(Some((
        sum(top + 1, all.iter().map(|c| c.betti()))?,
        Complex { pole_order: first.complex.pole_order, dimensions, ranks },
    )))
}

/// Adds lists, padded with zeros to `length`.
fn sum(length: usize, lists: impl Iterator<Item = Vec<u64>>) -> Result<Vec<u64>> {
    let mut totals = vec![0u128; length];
    lists.for_each(|list| totals.iter_mut().zip(list).for_each(|(total, entry)| *total += u128::from(entry)));
    totals.into_iter().map(narrow).collect()
}
