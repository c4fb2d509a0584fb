//! The radical of an ideal modulo the prime, in one part for each dimension.

use rand_chacha::ChaCha8Rng;

use super::ideal::Ideal;
use super::interpolation;
use crate::algebra::Field;
use crate::algebra::monomial::{Monomial, Term};
use crate::algebra::polynomial::{Modular, Poly};
use crate::attempt::Attempt;
use crate::error::{Failure, Outcome};
use crate::variety::general::{GENERAL, coefficient, combination, is_sparse};

const MISSED: Failure = Failure::BadPrime("a component was missed");

pub struct Radical {
    /// Radical and of pure dimension, the largest first. No component of one lies on another.
    pub parts: Vec<Ideal>,
    /// Whether the given ideal defines a reduced scheme.
    pub was_reduced: bool,
}

pub fn of(at: &Attempt, mut rest: Ideal) -> Outcome<Radical> {
    let (mut radical, random) = (Radical { parts: Vec::new(), was_reduced: true }, &mut at.random(16));
    let sparse = is_sparse(&rest.generators);
    while let Some((m, _)) = rest.size() {
        let part = match &rest.generators[..] {
            [f] => squarefree(at, &rest, f, random)?,
            _ if sparse => by_coordinates(at, rest.clone(), m, 0, random)?,
            _ => largest(at, &rest, m, random)?,
        };
        if !part.has_dimension(m) {
            return Err(MISSED);
        }
        // A complete intersection has no smaller components.
        if part.matches(&rest.series) || rest.generators.len() + m + 1 == at.variables {
            radical.was_reduced &= part.matches(&rest.series);
            radical.parts.push(part);
            break;
        }
        let generators = part.minimal(at)?.generators;
        let smaller = if sparse || !at.grading.is_standard() {
            outside(at, &rest, &generators)?
        } else {
            let top = generators.iter().map(Poly::degree).max().unwrap_or(0);
            rest.saturate(&combination(at, &at.fp, &generators, top, GENERAL, random))?
        };
        if smaller.has_dimension(m) {
            return Err(MISSED);
        }
        let union =
            part.series.clone().plus(1, 0, &smaller.series).plus(-1, 0, &smaller.plus(&generators)?.series);
        radical.was_reduced &= rest.matches(&union);
        radical.parts.push(part);
        rest = smaller;
    }
    Ok(radical)
}

/// The components of `ideal` on which some of `equations` do not vanish, found by the first that does not.
fn outside(at: &Attempt, ideal: &Ideal, equations: &[Modular]) -> Outcome<Ideal> {
    let (mut inside, mut found) = (ideal.clone(), Ideal::new(at, &[Poly::monomial(&at.fp, Monomial::ONE)])?);
    for g in equations {
        let more = inside.saturate(g)?;
        if more.size().is_some() {
            found = found.meet(at, &more)?;
        }
        inside = inside.plus(std::slice::from_ref(g))?;
    }
    Ok(found)
}

/// A general derivative has each factor of f once less. So has that by a variable whose power is in f.
fn squarefree(at: &Attempt, ideal: &Ideal, f: &Modular, random: &mut ChaCha8Rng) -> Outcome<Ideal> {
    let (n, df) = (at.variables, f.derivative(&at.fp, at.variables));
    let quotient = |direction: Vec<u16>| {
        let along = |(term, c): &(Term, u16)| {
            (Term::new(term.monomial, 0), at.fp.mul(c, &direction[term.component.ilog2() as usize]))
        };
        ideal.quotient(&Poly::new(&at.fp, df.terms().iter().map(along)), ideal.clone())
    };
    let by = |i: usize| quotient((0..n).map(|j| u16::from(i == j)).collect());
    match f.terms().iter().find_map(|(term, _)| term.monomial.pure_variable(n)) {
        Some(pure) => by(pure),
        None if at.grading.is_standard() => {
            quotient((0..n).map(|_| coefficient(&at.fp, GENERAL, random)).collect())
        }
        // With weights a general derivative is not homogeneous. Each variable gives the factors that involve it.
        None => (1..n).try_fold(by(0)?, |found, i| found.meet(at, &by(i)?)),
    }
}

/// The radical of the components of dimension m, sorted by the coordinates that vanish on them. On a torus binomials
/// are reduced (Eisenbud and Sturmfels), and other short equations mostly are. The variables before `first` are
/// settled: each lies in the ideal, or divides no zero.
fn by_coordinates(
    at: &Attempt,
    mut ideal: Ideal,
    m: usize,
    first: usize,
    random: &mut ChaCha8Rng,
) -> Outcome<Ideal> {
    for i in first..at.variables {
        let x = Poly::monomial(&at.fp, Monomial::variable(i));
        if ideal.ring.normal_forms(std::slice::from_ref(&x))?[0].is_zero() {
            continue;
        }
        let inside = ideal.plus(std::slice::from_ref(&x))?;
        let regular = ideal.series.clone().plus(-1, at.grading.weight(i), &ideal.series);
        if inside.equals(&regular) {
            continue;
        }
        ideal = ideal.saturate(&x)?.minimal(at)?;
        if inside.has_dimension(m) {
            let inside = by_coordinates(at, inside.minimal(at)?, m, 0, random)?;
            if !ideal.has_dimension(m) {
                return Ok(inside);
            }
            return inside.meet(at, &by_coordinates(at, ideal, m, i + 1, random)?);
        }
    }
    largest(at, &ideal, m, random)
}

/// The radical of the components of dimension m.
fn largest(at: &Attempt, ideal: &Ideal, m: usize, random: &mut ChaCha8Rng) -> Outcome<Ideal> {
    ideal.if_reduced(at, m, random)?.map_or_else(|| interpolation::radical(at, ideal, m, random), Ok)
}
