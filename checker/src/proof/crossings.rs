//! Normal crossings on a smooth piece X of pure dimension m.
//!
//! By Krull's theorem, j hyperplanes leave dimension at least m − j. So they cut X transversally, or miss it, as
//! soon as no tangent space of the section is larger than that.

use betticert_formats::v2::{SmoothPiece, Tangent};
use rayon::prelude::*;

use super::coordinates::Coordinates;
use super::scheme::Scheme;
use super::{symmetry, tangent};
use crate::algebra::{Context, Modular, members, size, subsets};
use crate::error::{Reason, Result, ensure, in_order, step};

pub fn check(piece: &Scheme, lines: &[Modular], witness: &SmoothPiece) -> Result<()> {
    let (cx, m, mut sets) = (&piece.cx, usize::from(witness.dimension), Vec::new());
    if let Some(factors) = &witness.symmetry {
        step("symmetry", || symmetry::check(piece, lines, factors))?;
    }
    let is_needed = |&set: &u64| witness.symmetry.is_none() || symmetry::is_least(set, lines.len());
    for size in 1..=m + 1 {
        sets.extend(subsets(lines.len(), size, cx.budget)?.into_iter().filter(is_needed));
        ensure(sets.len() <= witness.crossings.len(), Reason::Count("sections"))?;
    }
    ensure(sets.len() == witness.crossings.len(), Reason::Count("sections"))?;
    let fields = step("vector fields", || vector_fields(piece, witness))?;
    let values = fields.iter().map(|field| apply(cx, field, lines)).collect::<Result<Vec<_>>>()?;
    let check = |(&set, section): (&u64, &Tangent)| {
        let chosen = |all: &[Modular]| members(set).map(|j| all[j].clone()).collect::<Vec<_>>();
        step(format_args!("hyperplanes {:?}", members(set).collect::<Vec<_>>()), || {
            cx.rely_on("crossings");
            if fields.is_empty() || section.ramification.is_some() {
                return tangent::bound(piece, m, &chosen(lines), section);
            }
            // If the fields' values on j linear forms have a cokernel of finite length, then at each point of the
            // section the forms are independent on the tangent space of the cone. So they lower its dimension by j.
            let within = Coordinates::section(cx, &chosen(lines))?;
            let ring = within.ring(&piece.reduced, &section.ring)?;
            let vectors = values.iter().map(|own| Ok(Modular::vector(&within.apply_all(&chosen(own))?)));
            let vectors = vectors.collect::<Result<_>>()?;
            ring.cokernel(&vec![0; size(set)], vectors, &section.forms)?.ensure_finite(0)
        })
    };
    in_order(sets.par_iter().zip(&witness.crossings).with_max_len(1).map(check))
}

/// Vector fields that map each equation into the ideal, so that they are tangent to the cone over X modulo ℘.
fn vector_fields(piece: &Scheme, witness: &SmoothPiece) -> Result<Vec<Modular>> {
    let (cx, mut fields) = (&piece.cx, Vec::new());
    if !witness.vector_fields.is_empty() {
        let ring = piece.ring(&witness.tangent.ring)?;
        for written in &witness.vector_fields {
            let field = cx.reduce(&cx.read_form(written, cx.variables, cx.variables)?);
            ensure(matches!(field.degrees(&cx.weights), Some((1, _))), Reason::Malformed("vector field"))?;
            let remainders = ring.normal_forms(apply(cx, &field, &piece.reduced)?)?;
            ensure(remainders.iter().all(Vec::is_empty), Reason::NotTangent)?;
            fields.push(field);
        }
    }
    Ok(fields)
}

/// The derivatives of `functions` along a vector field.
fn apply(cx: &Context, field: &Modular, functions: &[Modular]) -> Result<Vec<Modular>> {
    let entries = |form: &Modular| (0..cx.variables).map(|i| form.coefficient_of_dx(i)).collect::<Vec<_>>();
    let directions = entries(field);
    let along = |df: Modular| {
        cx.budget.terms(cx.variables * (field.terms().len() + df.terms().len()) / 16)?;
        Modular::sum_of_products(&directions, &entries(&df), cx.budget)
    };
    functions.iter().map(Modular::derivative).map(along).collect()
}
