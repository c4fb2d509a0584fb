//! What is proved of one piece that has passed the tangent test: flatness, then its diamond, then its bases.

use betticert_formats::v2::{Forms, SmoothPiece, Tangent};

use crate::attempt::Attempt;
use crate::error::Outcome;
use crate::exact::Exact;
use crate::exact::written::write_all;
use crate::proof::adjunction::{self, Adjunction};
use crate::proof::de_rham::pole_order::{self, Plan};
use crate::proof::diamond::Diamond;
use crate::proof::{de_rham, duality, flatness, hirzebruch, hodge, torus};
use crate::variety::piece::Piece;
use crate::variety::projection::Projection;

/// What a piece's complexes are built from, if any is asked for.
#[derive(Default)]
pub struct Complexes {
    projection: Option<Projection>,
    forms: Option<Plan>,
    complement: Option<Plan>,
}

/// Settles the pole orders, which all pieces share. `lines` are the hyperplanes of a complement.
pub fn plan(at: &Attempt, pieces: &[Piece], lines: Option<&[Exact]>) -> Outcome<Vec<Complexes>> {
    if !at.options.forms && lines.is_none() {
        return Ok(pieces.iter().map(|_| Complexes::default()).collect());
    }
    let (mut projections, mut forms, mut complements) = (Vec::new(), Vec::new(), Vec::new());
    for piece in pieces {
        let projection = project(at, piece)?;
        forms.extend(at.options.forms.then(|| Plan::forms(at, &projection)).transpose()?);
        complements.extend(lines.map(|lines| Plan::complement(at, &projection, lines)).transpose()?);
        projections.push(Some(projection));
    }
    pole_order::settle(at, [&mut forms, &mut complements])?;
    let (mut forms, mut complements) = (forms.into_iter(), complements.into_iter());
    let gather = |projection| Complexes { projection, forms: forms.next(), complement: complements.next() };
    Ok(projections.into_iter().map(gather).collect())
}

fn project(at: &Attempt, piece: &Piece) -> Outcome<Projection> {
    (at.progress)("Noether normalisation");
    let projection = Projection::new(at, piece)?;
    flatness::ensure_pure(&projection).map(|()| projection)
}

/// The diamond, which is empty with `--smoothness-only`, and all witnesses but those of normal crossings. `on_flat`
/// is called once the piece is known to be smooth in characteristic zero.
pub fn find(
    at: &Attempt,
    piece: &Piece,
    tangent: Tangent,
    Complexes { mut projection, forms, complement }: Complexes,
    on_flat: &dyn Fn(),
) -> Outcome<(Diamond, SmoothPiece)> {
    let m = piece.dimension;
    let mut witness = SmoothPiece::default();
    (witness.dimension, witness.tangent) = (m as u8, tangent);
    if let (Some(projection), Some(plan)) = (&mut projection, &forms) {
        projection.modules = plan.modules[..=m].to_vec();
    }
    let diamond = if piece.is_complete_intersection() && !at.options.general_route {
        on_flat();
        let degrees: Vec<i64> = piece.equations.iter().map(|f| at.grading.of(f)).collect();
        if at.options.smoothness_only { Diamond::new() } else { hirzebruch::diamond(at.grading, &degrees)? }
    } else if at.grading.is_standard() {
        let own = projection.take().map_or_else(|| project(at, piece), Ok)?;
        general_route(at, piece, projection.insert(own), cells(at, piece), &mut witness, on_flat)?
    } else {
        weighted_route(at, piece, &mut witness, on_flat)?
    };
    if let Some(projection) = &projection {
        witness.projection = Some(projection.witness(at));
        let find_forms = |plan: &Plan| match plan.by_duality {
            true => duality::find(at, piece, projection, plan, &diamond).map(Forms::Duality),
            false => de_rham::forms(at, piece, projection, plan, &diamond).map(Forms::Ranks),
        };
        witness.forms = forms.as_ref().map(find_forms).transpose()?;
        let find_complement = |plan| de_rham::complement(at, piece, projection, plan, &diamond);
        witness.complement = complement.as_ref().map(find_complement).transpose()?;
    }
    Ok((diamond, witness))
}

/// The general route, in a weighted projective space where linear forms give a finite map.
fn weighted_route(
    at: &Attempt,
    piece: &Piece,
    witness: &mut SmoothPiece,
    on_flat: &dyn Fn(),
) -> Outcome<Diamond> {
    (at.progress)("Noether normalisation");
    let Adjunction { adjoined, grading, equations, cover } = adjunction::find(at, piece)?;
    // The new variables would hide a torus action.
    let cells = cells(at, piece);
    witness.adjoined = write_all(&adjoined, at.variables);
    let at = &Attempt { variables: grading.variables(), grading: &grading, ..*at };
    let piece = &if adjoined.is_empty() { piece.clone() } else { Piece::new(at, equations)? };
    let mut projection = Projection::with_cover(at, piece, cover)?;
    flatness::ensure_pure(&projection)?;
    let diamond = general_route(at, piece, &mut projection, cells, witness, on_flat)?;
    witness.projection = Some(projection.witness(at));
    Ok(diamond)
}

/// The diamond that a torus action gives, and the action's weights.
fn cells(at: &Attempt, piece: &Piece) -> Option<(Diamond, Vec<u32>)> {
    let is_wanted = !at.options.smoothness_only && !at.options.general_route;
    let weights = is_wanted.then(|| torus::weights(at, piece))??;
    Some((torus::diamond(at, piece, &weights)?, weights))
}

/// The diamond of any piece. Adds the modules that this needs to the projection, unless it has them.
fn general_route(
    at: &Attempt,
    piece: &Piece,
    projection: &mut Projection,
    cells: Option<(Diamond, Vec<u32>)>,
    witness: &mut SmoothPiece,
    on_flat: &dyn Fn(),
) -> Outcome<Diamond> {
    (at.progress)("syzygies");
    let flatness = flatness::find(at, piece, projection)?;
    on_flat();
    witness.point = flatness.point.clone();
    let general = witness.general.insert(flatness.witness(at));
    if let Some((diamond, weights)) = cells {
        general.weights = Some(weights);
        return Ok(diamond);
    }
    if at.options.smoothness_only {
        return Ok(Diamond::new());
    }
    if projection.modules.len() == 1 {
        (at.progress)("modules of forms");
        projection.modules.extend(projection.forms(piece.dimension / 2, &[])?);
    }
    let (diamond, lifts) = hodge::find(at, piece, projection, &flatness.syzygies)?;
    (general.lifts, witness.deformations) = (lifts.cocycles, lifts.deformations);
    Ok(diamond)
}
