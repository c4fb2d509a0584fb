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
mod scheme;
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

use self::scheme::Scheme;
use crate::algebra::{Context, Prime};
use crate::budget::Budget;
use crate::error::{Reason, Result, ensure, step, unknown_witness};
use crate::report::Report;

/// Works out, from the statement and the witnesses alone, what the certificate proves.
pub fn derive(certificate: &Certificate, budget: &Budget) -> Result<Report> {
    let Certificate { statement, ambient, field, decomposition, proof, .. } = certificate;
    step("statement", || statement.validate_in(ambient).map_err(|rule| Reason::Statement(rule).into()))?;
    let prime = step("field", || Prime::new(certificate.prime))?;
    let (minimal_polynomial, root) = &step("field", || field::check(certificate, prime, budget))?;
    let (variables, rules) = (statement.variables.len(), &Mutex::default());
    let weights: Vec<u16> = ambient.grading(variables).into_iter().map(|(_, weight)| weight).collect();
    step("weights", || ensure(weights.iter().all(|w| w % prime.get() != 0), Reason::WildPrime))?;
    let cx = &Context { prime, root: *root, minimal_polynomial, variables, weights, budget, rules };
    field.iter().for_each(|_| cx.rely_on("field"));

    let equations = statement.equations.iter().map(|f| cx.read_form(&f.numerator, variables, 0));
    let given = Scheme::new(cx, equations.collect::<Result<_>>()?)?;
    let (mut report, factors) = (Report::new(statement, ambient), &ambient.split(0..variables));
    match (ambient, proof) {
        (Ambient::Projective | Ambient::Weights(_), _) => verdict(&given, certificate, &mut report)?,
        (Ambient::Factors(_), Proof::Product(witness)) => {
            let pieces = step("zero set", || zero_set::pieces(&given, decomposition))?;
            step("product", || product::check(factors, &pieces.all, witness, &mut report))?
        }
        (Ambient::Factors(_), _) => {
            verdict(&segre::embed(&given, factors)?, certificate, &mut report)?;
            report.singular_point.iter_mut().try_for_each(|point| segre::pull_back(cx, factors, point))?
        }
        _ => return Err(unknown_witness()),
    }
    report.rules = rules.lock().expect("no thread panics with the lock").iter().map(|&r| r.into()).collect();
    Ok(report)
}

/// Adds to the report what is proved of equations in one projective space, with or without weights.
fn verdict(given: &Scheme, certificate: &Certificate, report: &mut Report) -> Result<()> {
    let pieces = || step("zero set", || zero_set::pieces(given, &certificate.decomposition));
    match &certificate.proof {
        // Nullstellensatz: no point modulo ℘; and a point over C would reduce to one, as P^n is proper.
        Proof::Empty(derivation) => step("emptiness", || {
            given.cx.rely_on("empty");
            ensure(certificate.decomposition.is_none(), Reason::Count("pieces"))?;
            given.ring(derivation)?.ensure_finite(0)?;
            report.conclude(Verdict::Empty, false);
            Ok(())
        }),
        Proof::Smooth(witness) => {
            smooth::check(&given.cx, &pieces()?, witness, report)?;
            if let Some(derivations) = &witness.stabilisers {
                step("stabilisers", || stabilisers::check(given, derivations))?;
            }
            report.conclude(Verdict::Smooth, witness.stabilisers.is_some());
            Ok(())
        }
        Proof::Singular(witness) => singular::check(&given.cx, &pieces()?, witness, report),
        Proof::Product(_) => step("product", || Err(smooth::OTHER_SPACE.into())),
        _ => Err(unknown_witness()),
    }
}
