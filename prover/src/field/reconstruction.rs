//! Polynomials over K from their residues at many primes of degree one.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use rayon::prelude::*;

use super::lattice::Lattice;
use crate::algebra::Field;
use crate::algebra::monomial::{Monomial, Term};
use crate::algebra::polynomial::{Modular, Poly};
use crate::attempt::Attempt;
use crate::error::{Error, Failure, Outcome};
use crate::exact::Exact;
use crate::exact::number::Number;
use crate::primes;

const MAX_PRIMES: usize = 3000;

const DISAGREES: Failure = Failure::BadPrime("the zero set looks different at other primes");

/// Lists of polynomials that reduce to `expected` at the attempt's prime, and to what `compute` gives at others.
pub fn lift(
    at: &Attempt,
    expected: &[Vec<Modular>],
    compute: impl Fn(&Attempt) -> Outcome<Vec<Vec<Modular>>> + Sync,
) -> Outcome<Vec<Vec<Exact>>> {
    let leads = |lists: &[Vec<Modular>]| -> Vec<Vec<Option<Term>>> {
        lists.iter().map(|list| list.iter().map(|f| f.terms().first().map(|lead| lead.0)).collect()).collect()
    };
    let mut primes = primes::auxiliary(at.field, at.options.seed).take(MAX_PRIMES);
    let mut lattice = Lattice::new(at.field.degree());
    let mut residues = vec![BTreeMap::<Term, BigInt>::new(); expected.iter().map(Vec::len).sum()];
    let (mut agreeing, mut others) = (0, 0);
    loop {
        // The size of a batch must not depend on the number of threads.
        let batch = primes.by_ref().take(2 + agreeing / 8 * 2).map(|(fp, root)| Attempt { fp, root, ..*at });
        let batch: Vec<Attempt> = batch.collect();
        if batch.is_empty() {
            return Err(Error::Limit(format!(
                "the coefficients of the reduced equations or of a singular point are too large to be found \
                 from {} primes",
                agreeing + others
            ))
            .into());
        }
        for (other, result) in batch.iter().zip(batch.par_iter().map(&compute).collect::<Vec<_>>()) {
            match result {
                Ok(lists) if leads(&lists) == leads(expected) => {
                    for (known, f) in residues.iter_mut().zip(lists.iter().flatten()) {
                        combine(known, &lattice.modulus, other, f);
                    }
                    lattice.widen(other.fp, other.root);
                    agreeing += 1;
                }
                Err(Failure::Fatal(error)) => return Err(error.into()),
                _ => others += 1,
            }
        }
        if others > agreeing + 3 {
            return Err(DISAGREES);
        }
        let polynomial = |known: &BTreeMap<Term, BigInt>| {
            Some(Poly::new(at.field, known.keys().copied().zip(lattice.numbers(known.values())?)))
        };
        if let Some(mut all) = residues.iter().map(polynomial).collect::<Option<Vec<Exact>>>() {
            let agrees = at.reduce_all(&all)? == expected.concat();
            let lists = expected.iter().map(|list| all.drain(..list.len()).collect());
            return if agrees { Ok(lists.collect()) } else { Err(DISAGREES) };
        }
    }
}

/// The same for dense polynomials in one variable.
pub fn lift_univariate(
    at: &Attempt,
    expected: &[Vec<u16>],
    compute: impl Fn(&Attempt) -> Outcome<Vec<Vec<u16>>> + Sync,
) -> Outcome<Vec<Vec<Number>>> {
    let vectors = |at: &Attempt, all: &[Vec<u16>]| vec![all.iter().map(|f| vector(&at.fp, f)).collect()];
    let lifted = lift(at, &vectors(at, expected), |at| Ok(vectors(at, &compute(at)?)))?;
    Ok(lifted[0].iter().map(|f| dense(at.field, f)).collect())
}

/// A dense polynomial in one variable, modulo the attempt's prime.
pub fn residues(at: &Attempt, f: &[Number]) -> Outcome<Vec<u16>> {
    Ok(dense(&at.fp, &at.reduce(&vector(at.field, f))?))
}

/// Coefficients as the components of a vector, which leads with the highest.
fn vector<F: Field>(k: &F, f: &[F::Element]) -> Poly<F::Element> {
    Poly::new(k, (0..).zip(f).map(|(i, c)| (Term::new(Monomial::ONE, i), c.clone())))
}

fn dense<F: Field>(k: &F, vector: &Poly<F::Element>) -> Vec<F::Element> {
    let length = vector.terms().first().map_or(0, |(top, _)| top.component as usize + 1);
    let mut coefficients = vec![k.integer(0); length];
    vector.terms().iter().for_each(|(term, c)| coefficients[term.component as usize] = c.clone());
    coefficients
}

/// Lists of polynomials with small fractions as coefficients that reduce to `expected`, if there are any.
pub fn guess(at: &Attempt, expected: &[Vec<Modular>]) -> Option<Vec<Vec<Exact>>> {
    let (p, bound) = (at.fp.p as i32, at.fp.p as i32 / 100);
    let fraction = |&(term, c): &(Term, u16)| {
        let centred = |denominator: i32| (i32::from(c) * denominator + p / 2) % p - p / 2;
        let denominator = (1..=bound).find(|&d| centred(d).abs() * d <= bound)?;
        Some((term, Number::new(vec![centred(denominator).into()], denominator.into())))
    };
    let polynomial =
        |f: &Modular| Some(Poly::new(at.field, f.terms().iter().map(fraction).collect::<Option<Vec<_>>>()?));
    expected.iter().map(|list| list.iter().map(polynomial).collect()).collect()
}

/// The Chinese remainder theorem, on each coefficient.
fn combine(known: &mut BTreeMap<Term, BigInt>, modulus: &BigInt, at: &Attempt, f: &Modular) {
    let (fp, new): (_, BTreeMap<Term, u16>) = (at.fp, f.terms().iter().copied().collect());
    for term in new.keys() {
        known.entry(*term).or_default();
    }
    let inverse = fp.inverse(&fp.residue(modulus));
    for (term, residue) in known {
        let difference = fp.add(new.get(term).unwrap_or(&0), &fp.neg(&fp.residue(residue)));
        *residue += modulus * fp.mul(&difference, &inverse);
    }
}
