//! A basis of residues for the primitive middle cohomology of a quasi-smooth complete intersection.
//!
//! Let J = R\[y_1, ..., y_e\] / (Σ_i y_i·∂f_i/∂x_j), and give y_i the degree −d_i. The part J_q of degree q in the y_i
//! maps, in degree Σ d_i − Σ w_j, onto the primitive H^{m−q,q}, by y^a·x^b ↦ (∏ a_i!)·Res x^b·Ω / ∏ f_i^{a_i+1}
//! (Griffiths, Terasoma, Konno; with weights Steenbrink, Dimca, Mavlyutov). Monomials that span it modulo ℘ span it
//! over K (Nakayama). If they are as many as the Hodge number, their residues are a basis.

use betticert_formats::certificate::Derivation;
use betticert_formats::v2::Residues;

use super::hirzebruch;
use crate::algebra::Context;
use crate::algebra::combinatorics::monomials;
use crate::algebra::exact::{Exact, Modular};
use crate::algebra::monomial::{Monomial, Term};
use crate::error::{Reason, Result, ensure, narrow};
use crate::groebner::module::Module;

/// Returns the number of classes for each q.
pub fn check(cx: &Context, pieces: &[Vec<Exact>], m: usize, witness: &Residues) -> Result<Vec<u64>> {
    cx.rely_on("residues");
    let [equations] = pieces else { return Err(Reason::Count("pieces").into()) };
    let (degrees, reduced) = (hirzebruch::degrees(cx, equations, m)?, cx.reduce_all(equations));
    let (hodge, e) = (hirzebruch::check(cx, &degrees, m)?, degrees.len());
    // For a hypersurface, each J_q is J_1 with its generator renamed. J_0 is too, in the degree that matters.
    let levels = if e == 1 { 1..=1 } else { 0..=m };
    let fits = witness.modules.len() == levels.clone().count() && witness.classes.len() == m + 1;
    ensure(fits, Reason::Count("degrees"))?;
    let ring = Module::ring(cx, &cx.weights, reduced.clone(), &witness.ring)?;
    let canonical = degrees.iter().sum::<i64>() - cx.weights.iter().map(|&w| i64::from(w)).sum::<i64>();
    let degree = |a: &[u16]| -a.iter().zip(&degrees).map(|(&a, d)| i64::from(a) * d).sum::<i64>();
    let derive = |(q, derivation)| {
        let module = jacobian(&ring, &reduced, narrow(q)?, degree, derivation)?;
        Ok((module.series()?, module))
    };
    let modules: Vec<_> = levels.zip(&witness.modules).map(derive).collect::<Result<_>>()?;

    for (q, classes) in witness.classes.iter().enumerate() {
        let (series, module) = &modules[if e == 1 { 0 } else { q }];
        let powers = powers(cx, e, narrow(q)?)?;
        // The tangent test runs beside this, so the degrees may be those of no complete intersection.
        let primitive =
            hodge[m - q][q].checked_sub((2 * q == m).into()).ok_or(Reason::NotCompleteIntersection)?;
        ensure(classes.len() as u64 == primitive, Reason::Count("classes"))?;
        ensure(classes.is_sorted_by(|a, b| a < b), Reason::Malformed("residues: they do not rise"))?;
        for (a, b) in classes {
            let x = Monomial(b[..].into());
            let fits = b.len() == cx.variables && x.degree(&cx.weights) + degree(a) == canonical;
            let component = powers.binary_search(&Monomial(a[..].into())).ok().filter(|_| fits);
            let term =
                Term::new(x, component.ok_or(Reason::Malformed("residue: it has the wrong degree"))? as u64);
            ensure(module.basis.divisor(&term, cx.budget)?.is_none(), Reason::DependentClasses)?;
        }
        // The standard terms span, and the classes are all of them.
        let renamed = if e == 1 { degrees[0] * (narrow::<i64, _>(q)? - 1) } else { 0 };
        ensure(
            series.function(canonical + renamed, cx.budget)? == primitive.into(),
            Reason::IncompleteBasis,
        )?;
    }
    Ok(witness.classes.iter().map(|classes| classes.len() as u64).collect())
}

/// The y^a with |a| = q, in rising order.
fn powers(cx: &Context, e: usize, q: i64) -> Result<Vec<Monomial>> {
    let mut all = monomials(e, &vec![1; e], q, cx.budget)?;
    all.sort_unstable();
    Ok(all)
}

/// J_q, as a module over the ring. Its generators are the y^a with |a| = q.
fn jacobian<'a>(
    ring: &Module<'a>,
    equations: &[Modular],
    q: i64,
    degree: impl Fn(&[u16]) -> i64,
    witness: &Derivation,
) -> Result<Module<'a>> {
    let (cx, e) = (ring.cx, equations.len());
    let (generators, lower, mut relations) = (powers(cx, e, q)?, powers(cx, e, q - 1)?, Vec::new());
    let terms: usize = equations.iter().map(|f| (f.terms().len() + 1) * cx.variables).sum();
    cx.budget.terms(terms.saturating_mul(lower.len() + 1))?;
    let differentials: Vec<Modular> = equations.iter().map(Modular::derivative).collect();
    for a in &lower {
        for j in 0..cx.variables {
            let mut relation = Modular::zero();
            for (i, df) in differentials.iter().enumerate() {
                let power = a.times(&Monomial::variable(e, i))?;
                let component = generators.partition_point(|other| *other < power) as u64;
                relation = relation.plus(df.coefficient_of_dx(j).in_component(component));
            }
            relations.push(relation);
        }
    }
    ring.cokernel(&generators.iter().map(|a| degree(&a.0)).collect::<Vec<_>>(), relations, witness)
}
