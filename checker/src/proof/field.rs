//! The prime ℘, and the irreducibility of the field polynomial F.
//!
//! A simple root of F modulo p defines a prime ℘ of K at which Z\[a\] localises to a discrete valuation ring O.
//! F is irreducible, so all embeddings of K in C are conjugate, and they give the same numbers.

use betticert_formats::certificate::FieldWitness;
use betticert_formats::{Integer, v2::Certificate};
use num_bigint::BigInt;
use num_traits::{Euclid, Signed, Zero};

use crate::algebra::{Prime, Residue, Sparse, rank};
use crate::budget::{Budget, SCALAR};
use crate::error::{Reason, Result, ensure};

/// The coefficients of F, which are none for Q, and its root modulo ℘.
pub fn check(certificate: &Certificate, prime: Prime, budget: &Budget) -> Result<(Vec<BigInt>, Residue)> {
    let (field, witness) = (certificate.statement.field.as_ref(), certificate.field.as_ref());
    ensure(field.is_some() == witness.is_some(), Reason::Count("field witnesses"))?;
    let Some((field, witness)) = field.zip(witness) else { return Ok((Vec::new(), prime.residue(0u8))) };
    let f: Vec<BigInt> = field.polynomial.iter().map(|c| c.0.clone()).collect();
    irreducible(&f, prime, witness, budget)?;
    Ok((f, prime.reduce(&witness.root.0)))
}

/// Suppose that F, of degree n, splits over Z. The root is simple modulo p, so one factor G has G(root) ≡ 0
/// modulo M = p^precision, and Mignotte's bound gives |G|_1 ≤ 2^n·|F|_1. Each vector w ≡ c·(1, root, ...) then
/// has w·G ≡ 0 modulo M, so w·G = 0 if w is short enough. With n independent such w, G would be zero.
fn irreducible(f: &[BigInt], prime: Prime, witness: &FieldWitness, budget: &Budget) -> Result<()> {
    let FieldWitness { root: Integer(root), precision, multipliers, rank_prime } = witness;
    let n = f.len() - 1;
    ensure(multipliers.len() == n, Reason::Count("multipliers"))?;
    let words = usize::from(*precision) / 4 + 4;
    budget.spend(&[n + 2, n + 2, words, words, 4 * SCALAR])?;
    budget.terms(n * n)?;
    let modulus = BigInt::from(prime.get()).pow((*precision).into());
    let in_range = |c: &BigInt| !c.is_negative() && *c < modulus;
    ensure(in_range(root) && multipliers.iter().all(|c| in_range(&c.0)), Reason::Malformed("residue"))?;

    let at_root =
        |g: &[BigInt]| g.iter().rev().fold(BigInt::zero(), |sum, c| (sum * root + c).rem_euclid(&modulus));
    let derivative: Vec<BigInt> = f.iter().enumerate().skip(1).map(|(k, c)| c * k).collect();
    let is_unit = |c: &BigInt| prime.reduce(c).value != 0;
    ensure(at_root(f).is_zero() && is_unit(&at_root(&derivative)) && is_unit(&f[n]), Reason::NoSimpleRoot)?;

    let bound: BigInt = f.iter().map(BigInt::abs).sum::<BigInt>() << n;
    let rank_prime = Prime::new(*rank_prime)?;
    let mut vectors: Vec<Sparse<usize>> = Vec::new();
    for Integer(multiplier) in multipliers {
        let (mut residue, mut vector) = (multiplier.clone(), Vec::new());
        for k in 0..n {
            let centred = if &residue * 2 > modulus { &residue - &modulus } else { residue.clone() };
            ensure(centred.abs() * &bound < modulus, Reason::NotIrreducible)?;
            vector.push((k, rank_prime.reduce(&centred)));
            residue = residue * root % &modulus;
        }
        vectors.push(vector);
    }
    ensure(rank(&vectors, rank_prime, budget)? == n, Reason::NotIrreducible)
}
