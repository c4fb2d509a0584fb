//! The proof, one rule to a file. `docs/soundness.md` states the theorems.

mod adjunction;
mod canonical;
mod cells;
mod cochains;
mod coordinates;
mod crossings;
mod danilov_khovanskii;
mod de_rham;
mod deformations;
mod diamond;
mod duality;
mod field;
mod flatness;
mod hirzebruch;
mod hodge;
mod lifts;
mod point;
mod product;
mod projection;
mod ramification;
mod residues;
mod segre;
mod singular;
mod smooth;
mod stabilisers;
mod symmetry;
mod tangent;
mod torus;
mod trace;
mod unmixed;
mod zero_set;

use std::sync::Mutex;

use betticert_formats::Ambient;
use betticert_formats::certificate::Verdict;
use betticert_formats::v2::{Certificate, Proof};

use crate::algebra::Context;
use crate::algebra::exact::Exact;
use crate::algebra::prime::Prime;
use crate::budget::Budget;
use crate::error::{Error, Reason, Result, ensure, step, unknown_witness};
use crate::groebner::module::Module;
use crate::report::Report;

/// Works out, from the statement and the witnesses alone, what the certificate proves.
pub fn derive(certificate: &Certificate, budget: &Budget) -> Result<Report> {
    let Certificate { statement, ambient, field, .. } = certificate;
    step("statement", || statement.validate_in(ambient).map_err(|rule| Reason::Statement(rule).into()))?;
    let prime = step("field", || Prime::new(certificate.prime))?;
    let (minimal_polynomial, root) =
        step("field", || field::check(statement.field.as_ref(), prime, field.as_ref(), budget))?;
    let (variables, rules) = (statement.variables.len(), &Mutex::default());
    let weights: Vec<u16> = ambient.grading(variables).into_iter().map(|(_, weight)| weight).collect();
    step("weights", || ensure(weights.iter().all(|w| w % prime.get() != 0), Reason::WildPrime))?;
    let cx = &Context { prime, root, minimal_polynomial, variables, weights, budget, rules };
    field.iter().for_each(|_| cx.rely_on("field"));

    let equations = cx.read_homogeneous(statement.equations.iter().map(|equation| &equation.numerator))?;
    let mut report = Report::new(statement, ambient);
    match ambient {
        Ambient::Projective | Ambient::Weights(_) => verdict(cx, &equations, certificate, &mut report)?,
        Ambient::Factors(_) => in_product(cx, &equations, certificate, &mut report)?,
        _ => return Err(Error::Limit("this ambient space is not supported".into())),
    }
    report.rules = rules.lock().expect("no thread panics with the lock").iter().map(|&r| r.into()).collect();
    Ok(report)
}

/// Adds to the report what is proved of `equations`, in a product itself or through its Segre embedding.
fn in_product(
    cx: &Context,
    equations: &[Exact],
    certificate: &Certificate,
    report: &mut Report,
) -> Result<()> {
    let factors = &certificate.ambient.split(0..cx.variables);
    if let Proof::Product(witness) = &certificate.proof {
        let pieces =
            step("zero set", || zero_set::pieces(cx, equations, certificate.decomposition.as_ref()))?;
        return step("product", || product::check(cx, factors, &pieces, witness, report));
    }
    let (space, image) = segre::embed(cx, factors, equations)?;
    verdict(&space, &image, certificate, report)?;
    report.singular_point.iter_mut().try_for_each(|point| segre::pull_back(cx, factors, point))
}

/// Adds to the report what is proved of `equations`, in the projective space of `cx`.
fn verdict(cx: &Context, equations: &[Exact], certificate: &Certificate, report: &mut Report) -> Result<()> {
    let decomposition = certificate.decomposition.as_ref();
    let pieces = || step("zero set", || zero_set::pieces(cx, equations, decomposition));
    match &certificate.proof {
        // Nullstellensatz: no point modulo ℘; and a point over C would reduce to one, as P^n is proper.
        Proof::Empty(derivation) => step("emptiness", || {
            cx.rely_on("empty");
            ensure(decomposition.is_none(), Reason::Count("pieces"))?;
            Module::ring(cx, &cx.weights, cx.reduce_all(equations), derivation)?.ensure_finite(0)?;
            report.conclude(Verdict::Empty, false);
            Ok(())
        }),
        Proof::Smooth(witness) => {
            smooth::check(cx, &pieces()?, witness, report)?;
            if let Some(derivations) = &witness.stabilisers {
                step("stabilisers", || stabilisers::check(cx, equations, derivations))?;
            }
            report.conclude(Verdict::Smooth, witness.stabilisers.is_some());
            Ok(())
        }
        Proof::Singular(witness) => {
            singular::check(cx, &pieces()?, witness, report)?;
            report.conclude(Verdict::Singular, false);
            Ok(())
        }
        Proof::Product(_) => {
            step("product", || Err(Reason::Malformed("witness: it is for another kind of space").into()))
        }
        _ => Err(unknown_witness()),
    }
}
