//! The identities which show that pieces together have the zero set of the equations.

use betticert_formats::certificate::{Decomposition, Membership};
use itertools::Itertools;

use super::ideal::Ideal;
use crate::algebra::monomial::{Monomial, max_degree};
use crate::algebra::polynomial::{Modular, Poly};
use crate::attempt::Attempt;
use crate::error::{Error, Failure, Outcome};
use crate::exact::written::{membership, write_all};
use crate::exact::{Exact, ideal};
use crate::groebner::Module;

/// The most products of one equation from each piece.
const MAX_PRODUCTS: usize = 2000;

/// The identities that put each target in the ideal of the generators, as it is modulo the prime.
pub fn memberships(at: &Attempt, generators: &[Exact], targets: &[Exact]) -> Outcome<Vec<Membership>> {
    let found = ideal::cofactors(at.field, at.fp.p, at.grading, generators, targets)?;
    let identities = found.into_iter().map(|cofactors| Some(membership(&cofactors?, at.variables)));
    identities
        .collect::<Option<_>>()
        .ok_or(Failure::BadPrime("an ideal membership holds only modulo the prime"))
}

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
    let product = |factors: Vec<&Exact>| factors.iter().fold(one.clone(), |product, f| product.mul(k, f));
    let products: Vec<Exact> = pieces.iter().multi_cartesian_product().map(product).collect();
    let all = [equations, &products].concat();

    // Earlier products lower the exponents. Powers that need none of them share one elimination.
    let (mut known, mut shared, mut found) = (given.clone(), Vec::new(), Vec::new());
    for (i, product) in products.iter().enumerate() {
        let g = at.reduce(product)?;
        let exponent = exponent(at, &known, &g)?;
        let power = one.mul_power(k, product, exponent);
        if given.ring.normal_forms(&[at.reduce(&power)?])?[0].is_zero() {
            shared.push((i, exponent, power));
        } else {
            found.push((i, exponent, memberships(at, &all[..equations.len() + i], &[power])?.remove(0)));
        }
        if exponent > 1 {
            known = known.plus(&[g])?;
        }
    }
    let (indices, exponents, targets): (Vec<_>, Vec<_>, Vec<_>) = shared.into_iter().multiunzip();
    found.extend(itertools::izip!(indices, exponents, memberships(at, equations, &targets)?));
    found.sort_by_key(|(i, ..)| *i);
    let pad = |(i, exponent, mut identity): (usize, u16, Membership)| {
        identity.cofactors.resize(equations.len() + i, Default::default());
        (exponent, identity)
    };
    Ok(found.into_iter().map(pad).collect())
}

/// The least power of `g` that lies in the ideal.
fn exponent(at: &Attempt, ideal: &Ideal, g: &Modular) -> Outcome<u16> {
    let (mut power, limit) = (Poly::monomial(&at.fp, Monomial::ONE), max_degree(at.variables));
    for exponent in 1..=limit / g.degree() {
        power = ideal.ring.normal_forms(&[power.mul(&at.fp, g)])?.remove(0);
        if power.is_zero() {
            return Ok(exponent as u16);
        }
    }
    Err(Error::Limit(format!(
        "a Nullstellensatz identity exceeds degree {limit}, the limit for this many variables"
    ))
    .into())
}
