//! The equations of the largest components without their multiplicities, from general sections.

use num_bigint::BigInt;
use rand_chacha::ChaCha8Rng;

use super::ideal::{Ideal, kernel};
use super::points::Points;
use crate::algebra::hilbert::binomial;
use crate::algebra::monomial::Term;
use crate::algebra::polynomial::Modular;
use crate::algebra::univariate::Univariate;
use crate::attempt::Attempt;
use crate::error::{Failure, Outcome};
use crate::groebner::Module;
use crate::variety::general::{self, GENERAL, System, linear_forms};

const UNLUCKY: Failure = Failure::BadPrime("random sections were not general");

/// The radical of the components of dimension m, where none is larger.
pub fn radical(at: &Attempt, ideal: &Ideal, m: usize, random: &mut ChaCha8Rng) -> Outcome<Ideal> {
    let systems = general::systems(at, &ideal.ring, m, false)?;
    let mut sections =
        (0..3).map(|_| section(at, ideal, &systems, None, random)).collect::<Outcome<Vec<_>>>()?;
    // A special section loses a point by a tangency, or gains one on a smaller component.
    sections.sort_by_key(Points::count);
    let count = sections[1].count();
    sections.retain(|points| points.count() == count);

    let weights: BigInt = at.grading.weights().iter().map(|&w| BigInt::from(w)).product();
    let cuts: BigInt = systems.iter().map(|system| BigInt::from(system.degree(at))).product();
    let is_generically_reduced =
        |found: &Ideal| found.has_dimension(m) && found.degree_in(m) * &cuts == &weights * count;
    let mut found = Ideal::new(at, &[])?;
    // Without weights, the cones over the components cut them out, and their degree is `count`.
    let last = if at.grading.is_standard() { count as i64 + 2 } else { at.grading.max_degree() };
    for degree in 1..=last {
        let terms = found.unknowns(degree)?;
        // Without weights, each component's Hilbert function is at most its degree times this binomial coefficient.
        let most = if at.grading.is_standard() { binomial(degree + m as i64, m) } else { terms.len().into() };
        let (mut wanted, mut known) = (terms.len() / count + 2, None);
        let equations = loop {
            while sections.len() < wanted {
                sections.push(section(at, ideal, &systems, Some(count), random)?);
            }
            let equations = vanishing(at, &terms, &sections);
            if equations.is_empty() || most < sections.len().into() || known == Some(equations.len()) {
                break equations;
            }
            (wanted, known) = (sections.len() + 2 + sections.len() / 2, Some(equations.len()));
        };
        found = found.plus(&equations)?;
        if found.size().is_none_or(|size| size.0 < m)
            || (found.has_dimension(m) && found.degree_in(m) * &cuts < &weights * count)
        {
            break;
        }
        if is_generically_reduced(&found)
            && let Some(radical) = found.if_reduced(at, m, random)?
        {
            return Ok(radical);
        }
    }
    Err(UNLUCKY)
}

/// The points of the cone where members of all systems but the last vanish, and one of the last is 1.
fn section(
    at: &Attempt,
    ideal: &Ideal,
    systems: &[System],
    count: Option<usize>,
    random: &mut ChaCha8Rng,
) -> Outcome<Points> {
    for _ in 0..16 {
        let forms: Vec<Modular> =
            systems.iter().rev().map(|system| system.member(&at.fp, GENERAL, random)).collect();
        let ring = Module::ring(at.fp, at.grading, &[&forms[1..], &ideal.generators].concat()).complete()?;
        let parameter = linear_forms(at, &at.fp, 1, GENERAL, random).remove(0);
        let points = Points::of(&ring, &forms[0], &parameter, random)?;
        if let Some(points) = points.filter(|points| count.is_none_or(|count| points.count() == count)) {
            return Ok(points);
        }
    }
    Err(UNLUCKY)
}

/// The combinations of `terms` that vanish on all the sections.
fn vanishing(at: &Attempt, terms: &[Term], sections: &[Points]) -> Vec<Modular> {
    let mut images = vec![Vec::new(); terms.len()];
    for (s, points) in sections.iter().enumerate() {
        let monomials = terms.iter().map(|term| term.monomial);
        let values = Univariate(&at.fp).monomials_at(&points.coordinates, &points.polynomial, monomials);
        for (image, value) in images.iter_mut().zip(values) {
            image.extend((s * points.count()..).zip(value));
        }
    }
    kernel(at.fp, terms, &images)
}
