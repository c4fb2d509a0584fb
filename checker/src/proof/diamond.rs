//! The Hodge diamond of a smooth projective variety of pure dimension m, from the sheaves F^p of Ω^p_R.
//!
//! F^p is an extension of Ω^{p−1}_X by Ω^p_X whose connecting map is the Lefschetz operator. So by hard
//! Lefschetz, dim H^q(F^p) = h^{p,q} − h^{p−1,q−1} for p + q ≤ m. Serre duality gives the entries with
//! p + q > m, and χ(F^p) = χ(Ω^p) + χ(Ω^{p−1}) gives those with p + q = m. With weights, all this holds on the
//! orbifold, whose Hodge numbers are those of the variety (Steenbrink).

use num_bigint::BigInt;

use crate::algebra::{Context, sign};
use crate::error::{Result, narrow};

/// h^{p,q} at `[p][q]`.
pub type Hodge = Vec<Vec<u64>>;

/// `primitive[p][q]` is dim H^q(F^p) for p ≤ q and p + q < m, and `euler[p]` is χ(F^p) for p ≤ m/2.
pub fn diamond(cx: &Context, m: usize, primitive: &[Vec<usize>], euler: &[BigInt]) -> Result<Hodge> {
    cx.rely_on("diamond");
    let mut h = vec![vec![BigInt::ZERO; m + 1]; m + 1];
    for p in 0..m {
        for q in 0..m - p {
            let (low, high) = (p.min(q), p.max(q));
            h[p][q] = (0..=low).map(|j| primitive[low - j][high - j]).sum::<usize>().into();
            h[m - p][m - q] = h[p][q].clone();
        }
    }
    let mut characteristic = BigInt::ZERO;
    for p in 0..=m / 2 {
        characteristic = &euler[p] - characteristic;
        let others: BigInt = (0..=m).map(|q| &h[p][q] * sign(q)).sum();
        h[p][m - p] = (&characteristic - others) * sign(m - p);
        h[m - p][p] = h[p][m - p].clone();
    }
    h.into_iter().map(|row| row.into_iter().map(narrow).collect()).collect()
}

/// Hodge decomposition: b_k is the sum of the h^{p,q} with p + q = k.
pub fn betti(hodge: &[Vec<u64>]) -> Result<Vec<u64>> {
    let entry = |p: usize, q: usize| hodge.get(p).and_then(|row| row.get(q)).map_or(0, |&h| u128::from(h));
    (0..2 * hodge.len() - 1).map(|k| narrow((0..=k).map(|p| entry(p, k - p)).sum::<u128>())).collect()
}
