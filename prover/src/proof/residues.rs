//! The monomial basis of the Jacobian ring of a complete intersection, whose residues span its primitive cohomology.

use betticert_formats::certificate::{self, Derivation};
use betticert_formats::v2::{Residues, Tangent};
use itertools::Itertools;
use rayon::prelude::*;

use super::hirzebruch;
use crate::algebra::grading::Grading;
use crate::algebra::monomial::{Monomial, Term};
use crate::algebra::polynomial::{Modular, Poly};
use crate::attempt::Attempt;
use crate::error::{Error, Failure, Outcome, too_large};
use crate::groebner::Module;
use crate::variety::piece::Piece;

/// The one piece, if it is a complete intersection.
pub fn intersection<'a>(at: &Attempt, pieces: &'a [Piece]) -> Outcome<&'a Piece> {
    let found = match pieces {
        [piece] if piece.is_complete_intersection() => return Ok(piece),
        [piece] => format!(
            "these equations have {} minimal generators in codimension {}",
            piece.ring.used_relations().len(),
            piece.codimension()
        ),
        _ => "this zero set has components of different dimensions".into(),
    };
    let space = if at.grading.is_standard() { "" } else { " in ordinary projective space" };
    Err(Failure::Suspect(Error::Input(format!(
        "--residues needs a complete intersection, and {found}; --forms gives a basis for any smooth variety{space}"
    ))))
}

/// Adds to a refusal of `--forms` that there are residues, if there are.
pub fn suggest(at: &Attempt, pieces: &[Piece], failure: Failure) -> Failure {
    match (failure, pieces) {
        (Failure::Fatal(Error::Limit(limit)), [piece])
            if at.options.forms && piece.is_complete_intersection() =>
        {
            Error::Limit(format!(
                "{limit}. For this complete intersection, --residues gives a basis at little cost"
            ))
            .into()
        }
        (other, _) => other,
    }
}

/// The Jacobian ring of a hypersurface. Its basis is also the tangent test, so it is computed once for both.
pub struct Jacobian(Module);

impl Jacobian {
    /// `None` unless there is one piece, which is a hypersurface.
    pub fn new(at: &Attempt, pieces: &[Piece]) -> Outcome<Option<Self>> {
        let [Piece { reduced, .. }] = pieces else { return Ok(None) };
        let [f] = &reduced[..] else { return Ok(None) };
        // By Euler's formula the equation itself is not needed.
        let degree = at.grading.of(f);
        if degree % i64::from(at.fp.p) == 0 {
            return Err(Failure::BadPrime("the prime divides the degree"));
        }
        let mut module = jacobian(at, &Module::ring(at.fp, at.grading, reduced), reduced, &[degree], 1);
        if module.run_until(|module| module.is_finite(0))? {
            Ok(Some(Jacobian(module)))
        } else {
            Err(Failure::NotSmooth)
        }
    }

    /// The top forms are the same module, with the partial derivatives in the opposite order.
    pub fn tangent(&self) -> Tangent {
        let (mut forms, last) = (self.0.derivation(), self.0.variables() as u32 - 1);
        forms.0.iter_mut().flat_map(|step| &mut step.relations).for_each(|j| *j = last - *j);
        certificate::Tangent { ring: Derivation::default(), forms }.into()
    }
}

/// `known` must be given for a hypersurface.
pub fn find(at: &Attempt, piece: &Piece, known: Option<&Jacobian>) -> Outcome<Residues> {
    (at.progress)("residues");
    let (m, e) = (piece.dimension, piece.equations.len());
    let degrees: Vec<i64> = piece.equations.iter().map(|f| at.grading.of(f)).collect();
    let hodge = hirzebruch::diamond(at.grading, &degrees)?;
    let count = |q: usize| hodge[m - q][q] - u64::from(2 * q == m);
    too_large(
        (0..=m).fold(0usize, |sum, q| sum.saturating_add(count(q) as usize)).saturating_mul(4096),
        "the residues",
    )?;
    // Degrees in J_q are raised by q times the largest degree, so that no generator has a negative one.
    let largest = degrees.iter().copied().max().unwrap_or(0);
    let target = |q: usize| degrees.iter().sum::<i64>() - at.grading.of_wedge(!0) + q as i64 * largest;
    let limit = at.grading.max_degree();
    if (0..=m).any(|q| count(q) > 0 && target(q) > limit) {
        return Err(Error::Limit(format!(
            "residues exceed degree {limit}, the limit for this many variables"
        ))
        .into());
    }

    // For a hypersurface, one module serves every q.
    let derive = |q: usize| {
        let mut module =
            known.map_or_else(|| jacobian(at, &piece.ring, &piece.reduced, &degrees, q), |own| own.0.clone());
        let served = if e == 1 { 0..=m } else { q..=q };
        module.run_through(target(*served.end()))?;
        let series = module.series();
        match served.into_iter().all(|q| series.function(target(q)) == count(q).into()) {
            true => Ok(module),
            false => Err(Failure::BadPrime("the Jacobian ring is too large modulo the prime")),
        }
    };
    let modules: Vec<Module> =
        if e == 1 { 1..=1 } else { 0..=m }.into_par_iter().map(derive).collect::<Outcome<_>>()?;
    let classes = |q: usize| {
        let powers = powers(e, q as i64);
        let standard =
            if count(q) == 0 { Vec::new() } else { modules[if e == 1 { 0 } else { q }].standard(target(q)) };
        let exponents = |term: Term| {
            (powers[term.component as usize].exponents(e), term.monomial.exponents(at.variables))
        };
        standard.into_iter().map(exponents).sorted().collect()
    };
    let derivations = modules.iter().map(Module::derivation).collect();
    let ring = if known.is_some() { Derivation::default() } else { piece.ring.derivation() };
    Ok(Residues::new(ring, derivations, (0..=m).into_par_iter().map(classes).collect()))
}

/// The y^a with |a| = q, in rising order.
fn powers(e: usize, q: i64) -> Vec<Monomial> {
    Grading::new(vec![1; e]).monomials(e, q)
}

/// J_q: the y^a with |a| = q, modulo the multiples of the Σ_i y_i·∂f_i/∂x_j.
fn jacobian(at: &Attempt, ring: &Module, equations: &[Modular], degrees: &[i64], q: usize) -> Module {
    let (e, largest) = (equations.len(), degrees.iter().copied().max().unwrap_or(0));
    let generators = powers(e, q as i64);
    let differentials: Vec<Modular> = equations.iter().map(|f| f.derivative(&at.fp, at.variables)).collect();
    let relation = |(a, j): (Monomial, usize)| {
        let terms = differentials.iter().enumerate().flat_map(|(i, df)| {
            let component =
                generators.partition_point(|&other| other < a.times(Monomial::variable(i))) as u64;
            let partial = df.terms().iter().filter(move |(term, _)| term.component == 1 << j);
            partial.map(move |(term, c)| (Term::new(term.monomial, component), *c))
        });
        Poly::new(&at.fp, terms)
    };
    let relations: Vec<Modular> =
        powers(e, q as i64 - 1).into_iter().cartesian_product(0..at.variables).map(relation).collect();
    let degree = |a: &Monomial| (0..e).map(|i| i64::from(a.exponent(i)) * (largest - degrees[i])).sum();
    ring.module((0..).zip(generators.iter().map(degree)).collect(), &relations)
}
