//! A basis of residues for the primitive middle cohomology of a quasi-smooth complete intersection.
//!
//! Let J = R\[y_1, ..., y_e\] / (Σ_i y_i·∂f_i/∂x_j), and give y_i the degree −d_i. The part J_q of degree q in the y_i
//! maps, in degree Σ d_i − Σ w_j, onto the primitive H^{m−q,q}, by y^a·x^b ↦ (∏ a_i!)·Res x^b·Ω / ∏ f_i^{a_i+1}
//! (Griffiths, Terasoma, Konno; with weights Steenbrink, Dimca, Mavlyutov). Monomials that span it modulo ℘ span it
//! over K (Nakayama). If they are as many as the Hodge number, their residues are a basis.

use betticert_formats::v2::Residues;

use super::hirzebruch;
use super::scheme::Scheme;
use crate::algebra::{Modular, Monomial, Term, standard_monomials};
use crate::error::{Reason, Result, ensure, narrow};

/// Returns the number of classes for each q.
pub fn check(pieces: &[Scheme], m: usize, witness: &Residues) -> Result<Vec<u64>> {
    let [piece @ Scheme { cx, .. }] = pieces else { return Err(Reason::Count("pieces").into()) };
    cx.rely_on("residues");
    let degrees = hirzebruch::degrees(piece, m)?;
    let (hodge, e) = (hirzebruch::check(cx, degrees, m)?, degrees.len());
    // For a hypersurface, each J_q is J_1 with its generator renamed. J_0 is too, in the degree that matters.
    let levels = if e == 1 { 1..=1 } else { 0..=m };
    let fits = witness.modules.len() == levels.clone().count() && witness.classes.len() == m + 1;
    ensure(fits, Reason::Count("degrees"))?;
    let (ring, jacobian) = (piece.ring(&witness.ring)?, piece.jacobian()?);
    let canonical = degrees.iter().sum::<i64>() - cx.weights.iter().map(|&w| i64::from(w)).sum::<i64>();
    let degree = |a: &[u16]| -a.iter().zip(degrees).map(|(&a, d)| i64::from(a) * d).sum::<i64>();
    // The y^a with |a| = q, which generate J_q over the ring.
    let powers = |q: usize| standard_monomials(e, narrow(q)?, cx.budget);
    let derive = |(q, derivation)| {
        let shifts: Vec<i64> = powers(q)?.iter().map(|a| degree(&a.0)).collect();
        let module = ring.cokernel(&shifts, relations(piece, &jacobian, narrow(q)?)?, derivation)?;
        Ok((module.series()?, module))
    };
    let modules: Vec<_> = levels.zip(&witness.modules).map(derive).collect::<Result<_>>()?;

    for (q, classes) in witness.classes.iter().enumerate() {
        let ((series, module), powers) = (&modules[if e == 1 { 0 } else { q }], powers(q)?);
        // The tangent test runs beside this, so the degrees may be those of no complete intersection.
        let primitive =
            hodge[m - q][q].checked_sub((2 * q == m).into()).ok_or(Reason::NotCompleteIntersection)?;
        ensure(classes.len() as u64 == primitive, Reason::Count("classes"))?;
        ensure(classes.is_sorted_by(|a, b| a < b), Reason::Malformed("residues: they do not rise"))?;
        for (a, b) in classes {
            let x = Monomial(b[..].into());
            let fits = b.len() == cx.variables && x.degree(&cx.weights) + degree(a) == canonical;
            let component = powers.binary_search(&Monomial(a[..].into())).ok().filter(|_| fits);
            let component = component.ok_or(Reason::Malformed("residue: it has the wrong degree"))?;
            let divisor = module.basis.divisor(&Term::new(x, component as u64), cx.budget)?;
            ensure(divisor.is_none(), Reason::DependentClasses)?;
        }
        // The standard terms span, and the classes are all of them.
        let renamed = if e == 1 { degrees[0] * (narrow::<i64, _>(q)? - 1) } else { 0 };
        let standard = series.function(canonical + renamed, cx.budget)?;
        ensure(standard == primitive.into(), Reason::IncompleteBasis)?;
    }
    Ok(witness.classes.iter().map(|classes| classes.len() as u64).collect())
}

/// The relations of J_q over the ring: y^a·Σ_i y_i·∂f_i/∂x_j, for each a with |a| = q − 1 and each j.
fn relations(piece: &Scheme, jacobian: &[Vec<Modular>], q: i64) -> Result<Vec<Modular>> {
    let (e, budget, mut all) = (piece.equations.len(), piece.cx.budget, Vec::new());
    let (generators, lower) = (standard_monomials(e, q, budget)?, standard_monomials(e, q - 1, budget)?);
    let terms: usize = jacobian.iter().flatten().map(|f| f.terms().len() + 1).sum();
    budget.terms(terms.saturating_mul(lower.len()))?;
    for (a, column) in lower.iter().flat_map(|a| jacobian.iter().map(move |column| (a, column))) {
        let summand = |(i, partial): (usize, &Modular)| {
            let power = a.times(&Monomial::variable(e, i))?;
            Ok(partial.in_component(generators.partition_point(|other| *other < power) as u64))
        };
        all.push(column.iter().enumerate().map(summand).sum::<Result<Modular>>()?);
    }
    Ok(all)
}
