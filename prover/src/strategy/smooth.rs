//! The proof that disjoint pieces are smooth, with their numbers.

use betticert_formats::certificate::{Claims, General, Tangent, Verdict};
use betticert_formats::v2::{Forms, Proof, Smooth, SmoothPiece};
use betticert_formats::{Polynomial, Statement};
use itertools::izip;
use num_bigint::BigInt;

use crate::attempt::Attempt;
use crate::error::{Failure, Outcome};
use crate::exact::Exact;
use crate::exact::written::{read, write_all};
use crate::proof::de_rham::pole_order::{self, Plan};
use crate::proof::diamond::{self, Diamond, fit};
use crate::proof::{crossings, de_rham, flatness, hirzebruch, hodge, tangent, torus};
use crate::variety::piece::Piece;
use crate::variety::projection::Projection;

/// What a piece's complexes are built from, if any is asked for.
#[derive(Default)]
struct Complexes {
    projection: Option<Projection>,
    forms: Option<Plan>,
    complement: Option<Plan>,
}

pub fn prove(at: &Attempt, statement: &Statement, pieces: &[Piece]) -> Outcome<(Claims, Proof)> {
    let m = pieces.iter().map(|piece| piece.dimension).max().unwrap_or(0);
    (at.progress)("smoothness");
    let smooth =
        |piece: &Piece| tangent::bound(at, &piece.reduced, piece.dimension, &[])?.ok_or(Failure::NotSmooth);
    let tangents: Vec<Tangent> = pieces.iter().map(smooth).collect::<Outcome<_>>()?;

    // A request that must be refused is refused before the long searches.
    let confirm = |forms: &Vec<Polynomial>| {
        let names: Vec<String> =
            forms.iter().map(|l| statement.polynomial_text(l, &statement.variables)).collect();
        let lines: Vec<Exact> = forms.iter().map(|l| read(at.field, l)).collect();
        crossings::confirm(at, pieces, m, &lines, &names)
    };
    let given = at.options.complement.as_ref().map(confirm).transpose()?;
    let complexes = plan(at, pieces, given.as_ref().map(|given| &given.hyperplanes[..]))?;

    let find_crossings = || match given {
        Some(given) => Ok(Some(given)),
        None => at.options.wants_crossings().then(|| crossings::search(at, pieces, m)).transpose(),
    };
    let find_cohomology = || {
        izip!(pieces, tangents, complexes)
            .map(|(piece, tangent, complexes)| cohomology(at, piece, tangent, complexes))
            .collect::<Outcome<Vec<_>>>()
    };
    let (found, crossings) = rayon::join(find_cohomology, find_crossings);
    let (diamonds, mut witnesses): (Vec<Diamond>, Vec<SmoothPiece>) = found?.into_iter().unzip();
    let hyperplanes = crossings?.map(|found| {
        witnesses.iter_mut().zip(found.witnesses).for_each(|(witness, (fields, sections))| {
            (witness.vector_fields, witness.crossings) =
                (fields, sections.into_iter().map(Into::into).collect())
        });
        write_all(&found.hyperplanes, at.variables)
    });

    let entry = |p: usize, q: usize| {
        fit(&diamonds.iter().filter_map(|diamond| diamond.get(p)?.get(q)).sum::<BigInt>())
    };
    let hodge: Diamond = (0..=m).map(|p| (0..=m).map(|q| entry(p, q)).collect()).collect::<Outcome<_>>()?;
    let open_betti = |k: usize| {
        let complements = witnesses.iter().flat_map(|witness| &witness.complement);
        complements.filter_map(|own| own.complex.classes.get(k)).map(|classes| classes.len() as u64).sum()
    };
    let numbers = !at.options.smoothness_only;
    let claims = Claims {
        verdict: Verdict::Smooth,
        dimension: Some(m as u64),
        degree: Some(fit(&pieces.iter().map(|piece| &piece.degree).sum())?),
        betti: numbers.then(|| diamond::betti(&hodge)).transpose()?,
        hodge: numbers.then_some(hodge),
        complement_betti: at.options.complement.is_some().then(|| (0..=m).map(open_betti).collect()),
    };
    Ok((claims, Proof::Smooth(Smooth::new(hyperplanes, numbers, None, witnesses))))
}

fn project(at: &Attempt, piece: &Piece) -> Outcome<Projection> {
    (at.progress)("Noether normalisation");
    let projection = Projection::new(at, piece)?;
    flatness::ensure_pure(&projection, piece.dimension)?;
    Ok(projection)
}

/// Settles the pole orders, which all pieces share. `lines` are the hyperplanes of a complement.
fn plan(at: &Attempt, pieces: &[Piece], lines: Option<&[Exact]>) -> Outcome<Vec<Complexes>> {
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

fn cohomology(
    at: &Attempt,
    piece: &Piece,
    tangent: Tangent,
    Complexes { mut projection, forms, complement }: Complexes,
) -> Outcome<(Diamond, SmoothPiece)> {
    let m = piece.dimension;
    if let (Some(projection), Some(plan)) = (&mut projection, &forms) {
        projection.modules = plan.modules[..=m].to_vec();
    }
    let degrees: Vec<i64> = piece.equations.iter().map(|f| at.grading.of(f)).collect();
    let (diamond, general) = if piece.is_complete_intersection() && !at.options.general_route {
        (hirzebruch::diamond(at.grading, &degrees)?, None)
    } else {
        let own = projection.take().map_or_else(|| project(at, piece), Ok)?;
        let (diamond, general) = general_route(at, piece, projection.insert(own))?;
        (diamond, Some(general))
    };
    let find_forms = |(projection, plan)| de_rham::forms(at, piece, projection, plan, &diamond);
    let find_complement = |(projection, plan)| de_rham::complement(at, piece, projection, plan, &diamond);
    let witness = SmoothPiece::new(
        m as u8,
        tangent.into(),
        Vec::new(),
        Vec::new(),
        Vec::new(),
        projection.as_ref().map(|projection| projection.witness(at)),
        general,
        None,
        projection.as_ref().zip(forms.as_ref()).map(find_forms).transpose()?.map(Forms::Ranks),
        projection.as_ref().zip(complement.as_ref()).map(find_complement).transpose()?,
    );
    Ok((diamond, witness))
}

/// The diamond of any piece. Adds the modules that this needs to the projection, unless it has them.
fn general_route(at: &Attempt, piece: &Piece, projection: &mut Projection) -> Outcome<(Diamond, General)> {
    (at.progress)("syzygies");
    let general = flatness::find(at, piece, projection)?;
    if at.options.smoothness_only {
        return Ok((Diamond::new(), general));
    }
    if !at.options.general_route
        && let Some(weights) = torus::weights(at, piece)
    {
        return Ok((torus::diamond(piece, &weights)?, General { weights: Some(weights), ..general }));
    }
    if projection.modules.len() == 1 {
        (at.progress)("modules of forms");
        projection.modules.extend(projection.forms(piece.dimension / 2, &[])?);
    }
    let (diamond, lifts) = hodge::find(at, piece, projection)?;
    Ok((diamond, General { lifts, ..general }))
}
