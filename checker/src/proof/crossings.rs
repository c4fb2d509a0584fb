//! Normal crossings on a smooth piece X of pure dimension m.
//!
//! By Krull's theorem, j hyperplanes leave dimension at least m − j. So they cut X transversally, or miss it, as
//! soon as no tangent space of the section is larger than that.

use betticert_formats::v2::{SmoothPiece, Tangent};
use rayon::prelude::*;

use super::coordinates::Coordinates;
use super::{symmetry, tangent};
use crate::algebra::Context;
use crate::algebra::combinatorics::{members, subsets};
use crate::algebra::exact::Modular;
use crate::error::{Reason, Result, ensure, in_order, step};
use crate::groebner::module::Module;

pub fn check(
    cx: &Context,
    equations: &[Modular],
    hyperplanes: &[Modular],
    witness: &SmoothPiece,
) -> Result<()> {
    let (m, mut sets) = (usize::from(witness.dimension), Vec::new());
    if let Some(factors) = &witness.symmetry {
        step("symmetry", || symmetry::check(cx, equations, hyperplanes, factors))?;
    }
    let is_needed = |&set: &u64| witness.symmetry.is_none() || symmetry::is_least(set, hyperplanes.len());
    for size in 1..=m + 1 {
        sets.extend(subsets(hyperplanes.len(), size, cx.budget)?.into_iter().filter(is_needed));
        ensure(sets.len() <= witness.crossings.len(), Reason::Count("sections"))?;
    }
    ensure(sets.len() == witness.crossings.len(), Reason::Count("sections"))?;
    let fields = step("vector fields", || vector_fields(cx, equations, witness))?;
    let along = |field| hyperplanes.iter().map(|l| apply(cx, field, l)).collect::<Result<Vec<_>>>();
    let values = fields.iter().map(along).collect::<Result<Vec<_>>>()?;
    let check = |(&set, section): (&u64, &Tangent)| {
        let cuts: Vec<Modular> = members(set).map(|j| hyperplanes[j].clone()).collect();
        step(format_args!("hyperplanes {:?}", members(set).collect::<Vec<_>>()), || {
            cx.rely_on("crossings");
            if fields.is_empty() || section.ramification.is_some() {
                tangent::bound(cx, equations, m, &cuts, section)
            } else {
                transversal(cx, equations, &values, set, &cuts, section)
            }
        })
    };
    in_order(sets.par_iter().zip(&witness.crossings).with_max_len(1).map(check))
}

/// Vector fields that map each equation into the ideal, so that they are tangent to the cone over X modulo ℘.
fn vector_fields(cx: &Context, equations: &[Modular], witness: &SmoothPiece) -> Result<Vec<Modular>> {
    let mut fields = Vec::new();
    if !witness.vector_fields.is_empty() {
        let ring = Module::ring(cx, &cx.weights, equations.to_vec(), &witness.tangent.ring)?;
        for written in &witness.vector_fields {
            let field = cx.reduce(&cx.read_form(written, cx.variables, cx.variables)?);
            ensure(matches!(field.degrees(&cx.weights), Some((1, _))), Reason::Malformed("vector field"))?;
            let images: Vec<Modular> =
                equations.iter().map(|f| apply(cx, &field, f)).collect::<Result<_>>()?;
            ensure(ring.normal_forms(&images)?.iter().all(Vec::is_empty), Reason::NotTangent)?;
            fields.push(field);
        }
    }
    Ok(fields)
}

/// If the fields' values on j linear forms have a cokernel of finite length, then at each point of the section
/// the forms are independent on the tangent space of the cone. So they lower its dimension by j. `values` has those of each
/// field on all the hyperplanes, and `cuts` are the hyperplanes in `set`.
fn transversal(
    cx: &Context,
    equations: &[Modular],
    values: &[Vec<Modular>],
    set: u64,
    cuts: &[Modular],
    witness: &Tangent,
) -> Result<()> {
    let section = Coordinates::section(cx, cuts)?;
    let vector = |own: &Vec<Modular>| {
        (0..).zip(members(set)).try_fold(Modular::zero(), |vector, (component, j)| {
            Ok(vector.plus(section.apply(&own[j])?.in_component(component)))
        })
    };
    let ring = Module::ring(cx, &section.weights, section.apply_all(equations)?, &witness.ring)?;
    ring.cokernel(&vec![0; cuts.len()], values.iter().map(vector).collect::<Result<_>>()?, &witness.forms)?
        .ensure_finite(0)
}

/// The derivative of f along a vector field.
fn apply(cx: &Context, field: &Modular, f: &Modular) -> Result<Modular> {
    let df = f.derivative();
    cx.budget.terms(cx.variables * (field.terms().len() + df.terms().len()) / 16)?;
    (0..cx.variables).try_fold(Modular::zero(), |sum, i| {
        Ok(sum.plus(field.coefficient_of_dx(i).times(&df.coefficient_of_dx(i), cx.budget)?))
    })
}
