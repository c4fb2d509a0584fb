//! Hyperplanes with normal crossings on all the pieces at once.

mod vector_fields;

use std::collections::BTreeMap;

use betticert_formats::Polynomial;
use betticert_formats::v2::Tangent;
use itertools::Itertools;
use rayon::prelude::*;

use super::{symmetry, tangent};
use crate::algebra::hilbert::binomial;
use crate::algebra::polynomial::Modular;
use crate::algebra::sets::{members, subsets};
use crate::attempt::Attempt;
use crate::error::{Error, Failure, Outcome};
use crate::exact::Exact;
use crate::variety::linear_forms;
use crate::variety::piece::Piece;

/// The most sections that are tested for one piece.
const MAX_SECTIONS: usize = 1 << 16;

pub struct Crossings {
    pub hyperplanes: Vec<Exact>,
    /// Factors for the variables that take each hyperplane to the next.
    pub symmetry: Option<Vec<u16>>,
    /// For each piece: any vector fields, and the sections' witnesses in the certificate's order.
    pub witnesses: Vec<(Vec<Polynomial>, Vec<Tangent>)>,
}

/// A piece, the size of a set of hyperplanes, and the set. Sections sort in the certificate's order.
type Section = (usize, usize, u64);

/// The sections that involve the last of `count` hyperplanes.
fn sections(pieces: &[Piece], count: usize) -> Vec<Section> {
    let of_size = move |i: usize, size: usize| {
        subsets(count - 1, size - 1).map(move |set| (i, size, set | 1 << (count - 1)))
    };
    pieces
        .iter()
        .enumerate()
        .flat_map(|(i, piece)| (1..=piece.dimension + 1).flat_map(move |size| of_size(i, size)))
        .collect()
}

/// `fields` has the vector fields of each piece. A piece without any takes the tangent test.
fn test(
    at: &Attempt,
    pieces: &[Piece],
    fields: &[Vec<Modular>],
    forms: &[Modular],
    (i, _, set): Section,
) -> Outcome<Option<Tangent>> {
    let cuts: Vec<Modular> = members(set).map(|j| forms[j].clone()).collect();
    match &fields[i][..] {
        [] => tangent::bound(at, &pieces[i].reduced, pieces[i].dimension, &cuts),
        fields => Ok(vector_fields::transversal(at, &pieces[i].reduced, fields, &cuts)?.map(Into::into)),
    }
}

/// Tries with vector fields first. They are far cheaper, but prove nothing where they do not span.
fn with_fields_first(
    at: &Attempt,
    pieces: &[Piece],
    run: impl Fn(&[Vec<Modular>]) -> Outcome<(Vec<Exact>, BTreeMap<Section, Tangent>)>,
) -> Outcome<Crossings> {
    let mut fields: Vec<Vec<Modular>> =
        pieces.iter().map(|piece| vector_fields::linear(at, piece)).collect::<Outcome<_>>()?;
    let (hyperplanes, found) = match run(&fields) {
        Err(Failure::BadPrime(_) | Failure::Suspect(_)) if fields.iter().any(|own| !own.is_empty()) => {
            fields.iter_mut().for_each(Vec::clear);
            run(&fields)?
        }
        result => result?,
    };
    let mut witnesses: Vec<_> =
        fields.iter().map(|own| (vector_fields::write(at, own), Vec::new())).collect();
    found.into_iter().for_each(|((i, _, _), witness)| witnesses[i].1.push(witness));
    Ok(Crossings { hyperplanes, symmetry: None, witnesses })
}

fn ensure_few(m: usize, count: usize, advice: &str) -> Outcome<()> {
    let total: num_bigint::BigInt = (1..=m + 1).map(|size| binomial(count as i64, size)).sum();
    if total <= MAX_SECTIONS.into() {
        return Ok(());
    }
    Err(Error::Limit(format!(
        "normal crossings need {total} sections, above the limit of {MAX_SECTIONS}; {advice}"
    ))
    .into())
}

/// Finds m + 1 hyperplanes. By Bertini's theorem a good choice so far can always be extended.
pub fn search(at: &Attempt, pieces: &[Piece], m: usize) -> Outcome<Crossings> {
    ensure_few(m, m + 1, "--no-crossings gives the Betti and Hodge numbers without them")?;
    if let Some(order) = symmetry::order(at, pieces)
        && let Some(found) = search_orbit(at, pieces, order)?
    {
        return Ok(found);
    }
    with_fields_first(at, pieces, |fields| search_with(at, pieces, fields, m))
}

/// For one piece: hyperplanes that a symmetry permutes, with one section from each orbit.
fn search_orbit(at: &Attempt, pieces: &[Piece], order: usize) -> Outcome<Option<Crossings>> {
    let fields = [vector_fields::linear(at, &pieces[0])?];
    let all = (1..=order).flat_map(|count| sections(pieces, count));
    // A bad symmetry fails at one of its fixed points, and so on a set that a power of it keeps. Those go first.
    let (symmetric, others): (Vec<Section>, Vec<Section>) = all
        .filter(|section| symmetry::orbit_of_least(section.2, order).is_some())
        .sorted()
        .partition(|section| symmetry::orbit_of_least(section.2, order) < Some(order));
    for symmetry::Orbit { factors, hyperplanes } in symmetry::candidates(at, &pieces[0], order) {
        (at.progress)("normal crossings, up to symmetry");
        if let Some(found) =
            test_all(at, pieces, &fields, &at.reduce_all(&hyperplanes)?, [&symmetric, &others])?
        {
            let witnesses = vec![(vector_fields::write(at, &fields[0]), found.into_values().collect())];
            return Ok(Some(Crossings { hyperplanes, symmetry: Some(factors), witnesses }));
        }
    }
    Ok(None)
}

/// The witnesses of two groups of sections, unless one fails. The smallest of each go first, at least cost.
fn test_all(
    at: &Attempt,
    pieces: &[Piece],
    fields: &[Vec<Modular>],
    forms: &[Modular],
    groups: [&[Section]; 2],
) -> Outcome<Option<BTreeMap<Section, Tangent>>> {
    let mut found = BTreeMap::new();
    for group in groups {
        // Any failure refuses the candidate, so it does not matter which thread sees one first.
        let witness =
            |&section: &Section| Some((section, test(at, pieces, fields, forms, section).transpose()?));
        let Some(results) = group.par_iter().rev().with_max_len(1).map(witness).collect::<Option<Vec<_>>>()
        else {
            return Ok(None);
        };
        for (section, result) in results {
            found.insert(section, result?);
        }
    }
    Ok(Some(found))
}

fn search_with(
    at: &Attempt,
    pieces: &[Piece],
    fields: &[Vec<Modular>],
    m: usize,
) -> Outcome<(Vec<Exact>, BTreeMap<Section, Tangent>)> {
    let mut found = BTreeMap::new();
    // A test by ramification is slow to fail, and gains little from a simple form.
    let is_costly = |(piece, own): (&Piece, &Vec<Modular>)| {
        own.is_empty() && tangent::is_by_ramification(at, at.variables - 1, piece.dimension)
    };
    let simple_first = !pieces.iter().zip(fields).any(is_costly);
    let hyperplanes = linear_forms::choose_from(at, at.random(1), m + 1, simple_first, &mut |forms| {
        (at.progress)(&format!("normal crossings, hyperplane {} of {}", forms.len(), m + 1));
        // A sparse form usually fails by itself, and that test is sparse too.
        let (alone, others): (Vec<Section>, Vec<Section>) =
            sections(pieces, forms.len()).into_iter().partition(|section| section.1 == 1);
        let new = test_all(at, pieces, fields, forms, [&alone, &others])?;
        Ok(new.map(|new| found.extend(new)).is_some())
    })?;
    Ok((hyperplanes, found))
}

/// Tests the user's hyperplanes, which are written as `names`.
pub fn confirm(
    at: &Attempt,
    pieces: &[Piece],
    m: usize,
    hyperplanes: &[Exact],
    names: &[String],
) -> Outcome<Crossings> {
    (at.progress)("normal crossings");
    ensure_few(m, hyperplanes.len(), "use fewer hyperplanes")?;
    with_fields_first(at, pieces, |fields| {
        Ok((hyperplanes.to_vec(), confirm_with(at, pieces, fields, hyperplanes, names)?))
    })
}

fn confirm_with(
    at: &Attempt,
    pieces: &[Piece],
    fields: &[Vec<Modular>],
    hyperplanes: &[Exact],
    names: &[String],
) -> Outcome<BTreeMap<Section, Tangent>> {
    let forms = at.reduce_all(hyperplanes)?;
    let all: Vec<Section> = (1..=forms.len()).flat_map(|count| sections(pieces, count)).collect();
    let results: Vec<Option<Tangent>> =
        all.par_iter().map(|&section| test(at, pieces, fields, &forms, section)).collect::<Outcome<_>>()?;
    let failed: Vec<u64> = all
        .iter()
        .zip(&results)
        .filter(|(_, result)| result.is_none())
        .map(|(section, _)| section.2)
        .sorted()
        .dedup()
        .collect();
    if failed.is_empty() {
        return Ok(all.into_iter().zip(results.into_iter().flatten()).collect());
    }
    let least =
        failed.iter().filter(|&&set| !failed.iter().any(|&other| other != set && other & set == other));
    let sets =
        least.map(|&set| format!("{{{}}}", members(set).map(|j| &names[j]).join(", "))).take(10).join(", ");
    Err(Failure::Suspect(Error::Input(format!(
        "the hyperplanes do not have normal crossings on the variety. These sets do not cut it transversally: {sets}. \
         Drop or move one hyperplane of each set."
    ))))
}
