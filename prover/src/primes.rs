//! The order in which primes are tried. Each comes with a simple root of the field polynomial.

use std::ops::Range;

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use crate::algebra::prime_field::{Fp, is_prime};
use crate::algebra::splitting::roots;
use crate::algebra::univariate::Univariate;
use crate::exact::number::NumberField;

/// Above every prime that is tried, so it does not divide the lattice's determinant.
pub const RANK_PRIME: u16 = 65521;

/// Small primes first: below 5793, a 32-bit sum takes 128 products between reductions. After a few of them the
/// whole 16-bit range takes over.
pub fn candidates(
    k: &NumberField,
    seed: u64,
    is_allowed: impl Fn(u32) -> bool + Copy,
) -> impl Iterator<Item = (Fp, u16)> {
    let within = move |range| shuffled(k, seed, range).filter(move |(fp, _)| is_allowed(fp.p));
    within(4096..5793).take(8).chain(std::iter::once(5793..RANK_PRIME).flat_map(within))
}

/// The primes from which exact coefficients are reconstructed. The smaller ones are faster.
pub fn auxiliary(k: &NumberField, seed: u64) -> impl Iterator<Item = (Fp, u16)> {
    [8192..16384, 16384..RANK_PRIME].into_iter().flat_map(move |range| shuffled(k, !seed, range))
}

/// Shuffled, so that no input is bad for every seed.
fn shuffled(k: &NumberField, seed: u64, range: Range<u16>) -> impl Iterator<Item = (Fp, u16)> {
    let mut primes: Vec<u16> = range.filter(|&n| is_prime(n.into())).collect();
    primes.shuffle(&mut ChaCha8Rng::seed_from_u64(seed));
    primes.into_iter().map(Fp::new).filter_map(|fp| Some((fp, simple_root(k, fp)?)))
}

fn simple_root(k: &NumberField, fp: Fp) -> Option<u16> {
    let ring = Univariate(&fp);
    let f: Vec<u16> = k.polynomial.iter().map(|c| fp.residue(c)).collect();
    let derivative = ring.derivative(&f);
    (f[k.degree()] != 0).then(|| roots(fp, &ring.monic(&f)))?.find(|root| ring.value(&derivative, root) != 0)
}
