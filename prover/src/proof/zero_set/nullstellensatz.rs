//! The identities which show that pieces together have the zero set of the equations.

use betticert_formats::certificate::{Decomposition, Membership};
use itertools::Itertools;

use super::ideal::Ideal;
use super::membership::{cofactors, memberships};
use crate::algebra::monomial::Monomial;
use crate::algebra::polynomial::{Modular, Poly};
use crate::attempt::Attempt;
use crate::error::{Error, Outcome};
use crate::exact::Exact;
use crate::exact::written::{membership, write_all};
use crate::groebner::Module;

/// The most products of one equation from each piece.
const MAX_PRODUCTS: usize = 2000;

/// Also says whether any two pieces meet.
pub fn tie(
    at: &Attempt,
    equations: &[Exact],
    given: &Ideal,
    pieces: &[Vec<Exact>],
) -> Outcome<(Decomposition, bool)> {
    let containments =
        pieces.iter().map(|piece| memberships(at, piece, equations)).collect::<Outcome<_>>()?;
    let (mut meetings, mut meet) = (Vec::new(), false);
    for (i, j) in (0..pieces.len()).flat_map(|j| (0..j).map(move |i| (i, j))) {
        let both = at.reduce_all(&[&pieces[i][..], &pieces[j]].concat())?;
        let mut ring = Module::ring(at.fp, at.grading, &both);
        meet |= !ring.run_until(|ring| ring.is_finite(0))?;
        meetings.push(ring.derivation());
    }
    let powers = powers(at, equations, given, pieces)?;
    let pieces = pieces.iter().map(|piece| write_all(piece, at.variables)).collect();
    Ok((Decomposition { pieces, containments, powers, meetings }, meet))
}

fn powers(
    at: &Attempt,
    equations: &[Exact],
    given: &Ideal,
    pieces: &[Vec<Exact>],
) -> Outcome<Vec<(u16, Membership)>> {
    let (k, one) = (at.field, Poly::monomial(at.field, Monomial::ONE));
    if pieces.iter().fold(1usize, |count, piece| count.saturating_mul(piece.len())) > MAX_PRODUCTS {
        return Err(Error::Limit(format!(
            "the components of different dimensions need more Nullstellensatz identities than the limit of \
             {MAX_PRODUCTS}"
        ))
        .into());
    }
    let product = |factors: &[&Exact], exponents: &[u16]| {
        factors.iter().zip(exponents).fold(one.clone(), |product, (f, &e)| product.mul_power(k, f, e))
    };
    let choices: Vec<Vec<&Exact>> = pieces.iter().multi_cartesian_product().collect();
    let products: Vec<Exact> =
        choices.iter().map(|factors| product(factors, &vec![1; pieces.len()])).collect();
    let all = [equations, &products].concat();

    // Earlier products lower the exponents. Powers that need none of them share one elimination.
    let (mut known, mut shared, mut found, mut powers) = (given.clone(), Vec::new(), Vec::new(), Vec::new());
    for (i, factors) in choices.iter().enumerate() {
        let g = at.reduce(&products[i])?;
        let exponent = exponent(at, &known, &g, at.grading.max_degree())?.ok_or_else(|| too_high(at))?;
        let needed = divisor(at, &known, factors, exponent)?;
        let target = product(factors, &needed);
        powers.push((exponent, product(factors, &needed.iter().map(|e| exponent - e).collect_vec())));
        if given.ring.normal_forms(&[at.reduce(&target)?])?[0].is_zero() {
            shared.push((i, target));
        } else {
            found.push((i, cofactors(at, &all[..equations.len() + i], &[target])?.remove(0)));
        }
        if exponent > 1 {
            known = known.plus(&[g])?;
        }
    }
    let (indices, targets): (Vec<_>, Vec<_>) = shared.into_iter().unzip();
    found.extend(indices.into_iter().zip(cofactors(at, equations, &targets)?));
    found.sort_by_key(|(i, _)| *i);
    let identity = |((i, mut cofactors), (exponent, rest)): ((usize, Vec<Exact>), (u16, Exact))| {
        cofactors.resize(equations.len() + i, Poly::zero());
        (exponent, membership(&cofactors.iter().map(|h| h.mul(k, &rest)).collect_vec(), at.variables))
    };
    Ok(found.into_iter().zip(powers).map(identity).collect())
}

/// Exponents of the factors, as low as can be, whose product lies in the ideal as it does if they are all `exponent`.
/// The linear system of an identity grows fast with its degree.
fn divisor(at: &Attempt, ideal: &Ideal, factors: &[&Exact], exponent: u16) -> Outcome<Vec<u16>> {
    let factors = factors.iter().map(|f| at.reduce(f)).collect::<Outcome<Vec<_>>>()?;
    let mut exponents = vec![exponent; factors.len()];
    let times =
        |f: Modular, g: &Modular| Outcome::Ok(ideal.ring.normal_forms(&[f.mul(&at.fp, g)])?.remove(0));
    let order = (0..factors.len()).sorted_by_key(|&j| -at.grading.of(&factors[j]));
    for j in order.filter(|_| factors.len() > 1) {
        exponents[j] = 0;
        let mut all = factors.iter().zip(&exponents).flat_map(|(f, &e)| std::iter::repeat_n(f, e.into()));
        let mut remainder = all.try_fold(Poly::monomial(&at.fp, Monomial::ONE), times)?;
        while !remainder.is_zero() {
            remainder = times(remainder, &factors[j])?;
            exponents[j] += 1;
        }
    }
    Ok(exponents)
}

/// The equations of the only piece, each time that with the lowest power in the ideal of the earlier ones and `given`.
pub fn lowest_powers_first(at: &Attempt, given: &Ideal, mut rest: Vec<Exact>) -> Outcome<Vec<Exact>> {
    let (mut known, mut ordered) = (given.clone(), Vec::new());
    while !rest.is_empty() {
        let (mut best, mut limit) = (None, at.grading.max_degree());
        for (i, g) in at.reduce_all(&rest)?.into_iter().enumerate() {
            if let Some(exponent) = exponent(at, &known, &g, limit)? {
                limit = i64::from(exponent) * at.grading.of(&g) - 1;
                best = Some((i, g));
            }
        }
        let (i, g) = best.ok_or_else(|| too_high(at))?;
        known = known.plus(&[g])?;
        ordered.push(rest.remove(i));
    }
    Ok(ordered)
}

/// The least power of `g` that lies in the ideal, up to a degree.
fn exponent(at: &Attempt, ideal: &Ideal, g: &Modular, limit: i64) -> Outcome<Option<u16>> {
    let mut power = Poly::monomial(&at.fp, Monomial::ONE);
    for exponent in 1..=limit / at.grading.of(g) {
        power = ideal.ring.normal_forms(&[power.mul(&at.fp, g)])?.remove(0);
        if power.is_zero() {
            return Ok(Some(exponent as u16));
        }
    }
    Ok(None)
}

fn too_high(at: &Attempt) -> Error {
    let limit = at.grading.max_degree();
    Error::Limit(format!(
        "a Nullstellensatz identity exceeds degree {limit}, the limit for this many variables"
    ))
}
