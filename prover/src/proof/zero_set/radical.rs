//! The radical of an ideal modulo the prime, in one part for each dimension.

use rand_chacha::ChaCha8Rng;

use super::ideal::Ideal;
use super::{interpolation, linkage};
use crate::algebra::Field;
use crate::algebra::monomial::Term;
use crate::algebra::polynomial::Poly;
use crate::attempt::Attempt;
use crate::error::{Failure, Outcome};
use crate::variety::general::{GENERAL, coefficient, combination, linear_forms};

const MISSED: Failure = Failure::BadPrime("a component was missed");

pub struct Radical {
    /// Radical and of pure dimension, the largest first. No component of one lies on another.
    pub parts: Vec<Ideal>,
    /// Whether the given ideal defines a reduced scheme.
    pub was_reduced: bool,
}

pub fn of(at: &Attempt, mut rest: Ideal) -> Outcome<Radical> {
    let (mut radical, random) = (Radical { parts: Vec::new(), was_reduced: true }, &mut at.random(16));
    while let Some((m, _)) = rest.size() {
        let part = largest(at, &rest, m, random)?;
        if part.size().is_none_or(|(dimension, _)| dimension != m) {
            return Err(MISSED);
        }
        // A hypersurface has no smaller components.
        if part.matches(&rest.series) || rest.generators.len() == 1 {
            radical.was_reduced &= part.matches(&rest.series);
            radical.parts.push(part);
            break;
        }
        let generators = part.canonical(at)?;
        let top = generators.iter().map(Poly::degree).max().unwrap_or(0);
        let smaller = rest.saturate(&combination(at, &at.fp, &generators, top, GENERAL, random))?;
        if smaller.size().is_some_and(|(dimension, _)| dimension == m) {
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

/// The radical of the components of dimension m, by the cheapest way that applies.
fn largest(at: &Attempt, ideal: &Ideal, m: usize, random: &mut ChaCha8Rng) -> Outcome<Ideal> {
    if let [f] = &ideal.generators[..] {
        // A general derivative has each factor of f once less. So has that by a variable whose power is in f.
        let pure = f.terms().iter().find_map(|(term, _)| term.monomial.pure_variable(at.variables));
        let entry =
            |i| pure.map_or_else(|| coefficient(&at.fp, GENERAL, random), |pure| u16::from(i == pure));
        let direction: Vec<u16> = (0..at.variables).map(entry).collect();
        let along = |(term, c): &(Term, u16)| {
            (Term::new(term.monomial, 0), at.fp.mul(c, &direction[term.component.ilog2() as usize]))
        };
        let derivative = Poly::new(&at.fp, f.derivative(&at.fp, at.variables).terms().iter().map(along));
        return ideal.quotient(&derivative, ideal.clone());
    }
    if is_cohen_macaulay(at, ideal, m, random)?
        && linkage::transversal(at, &ideal.generators, m, random)?.is_some()
    {
        return Ok(ideal.clone());
    }
    let found = interpolation::generically_reduced(at, ideal, m, random)?;
    if is_cohen_macaulay(at, &found, m, random)? {
        return Ok(found);
    }
    // Linking twice drops embedded and smaller components.
    let link = linkage::find(at, &at.fp, &found.generators, |f| Ok(f.clone()), m, random)?;
    link.ideal.quotient(&link.separator, found)
}

/// Whether m + 1 random linear forms are a regular sequence. Then there is no embedded or smaller component.
fn is_cohen_macaulay(at: &Attempt, ideal: &Ideal, m: usize, random: &mut ChaCha8Rng) -> Outcome<bool> {
    let cuts = linear_forms(at, &at.fp, m + 1, GENERAL, random);
    let regular = cuts.iter().fold(ideal.series.clone(), |series, _| series.clone().plus(-1, 1, &series));
    Ok(regular.plus(-1, 0, &ideal.plus(&cuts)?.series).order().is_none())
}
