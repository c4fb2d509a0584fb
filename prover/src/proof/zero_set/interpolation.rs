//! The equations of the largest components without their multiplicities, from general linear sections.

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
use crate::variety::general::{GENERAL, linear_forms};

const UNLUCKY: Failure = Failure::BadPrime("random linear sections were not general");

/// An ideal that is reduced along the components of dimension m, and has no others as large.
pub fn generically_reduced(at: &Attempt, ideal: &Ideal, m: usize, random: &mut ChaCha8Rng) -> Outcome<Ideal> {
    let mut sections = (0..3).map(|_| section(at, ideal, m, None, random)).collect::<Outcome<Vec<_>>>()?;
    // A special section loses a point by a tangency, or gains one on a smaller component.
    sections.sort_by_key(Points::count);
    let count = sections[1].count();
    sections.retain(|points| points.count() == count);

    let mut found = Ideal::new(at, &[])?;
    // The cones over the components cut them out, and their degree is `count`.
    for degree in 1..=count as i64 {
        let terms = found.unknowns(degree)?;
        // Each component's Hilbert function is at most its degree times this binomial coefficient.
        let enough = binomial(degree + m as i64, m).min(terms.len().into()) + 1;
        while BigInt::from(sections.len()) < enough {
            sections.push(section(at, ideal, m, Some(count), random)?);
        }
        found = found.plus(&vanishing(at, &terms, &sections))?;
        if found.size() == Some((m, count.into())) {
            return Ok(found);
        }
    }
    Err(UNLUCKY)
}

fn section(
    at: &Attempt,
    ideal: &Ideal,
    m: usize,
    count: Option<usize>,
    random: &mut ChaCha8Rng,
) -> Outcome<Points> {
    for _ in 0..16 {
        let forms = linear_forms(at, &at.fp, m + 2, GENERAL, random);
        let ring = Module::ring(at.fp, at.grading, &[&forms[2..], &ideal.generators].concat()).complete()?;
        let points = Points::of(&ring, &forms[..2], random)?;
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
