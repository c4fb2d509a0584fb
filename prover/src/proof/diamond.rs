//! Hodge diamonds, worked out apart from the checker so that the two must agree.

use num_bigint::BigInt;

use crate::error::{Error, Failure, Outcome};

pub type Diamond = Vec<Vec<u64>>;

pub fn fit(n: &BigInt) -> Outcome<u64> {
    match u64::try_from(n) {
        Ok(n) => Ok(n),
        Err(_) if *n < BigInt::ZERO => Err(Failure::BadPrime("a Hodge number is negative")),
        Err(_) => Err(Error::Limit("a degree, Hodge number or Betti number exceeds 2^64".into()).into()),
    }
}

/// `below(p, q)` is h^{p,q} for p + q < m, and `euler(p)` is χ(Ω^p_X) for p ≤ m/2.
pub fn complete(
    m: usize,
    below: impl Fn(usize, usize) -> usize,
    euler: impl Fn(usize) -> BigInt,
) -> Outcome<Diamond> {
    let outer = |p: usize, q: usize| BigInt::from(if p + q < m { below(p, q) } else { below(m - p, m - q) });
    let signed = |q: usize, n: BigInt| if q % 2 == 1 { -n } else { n };
    let entry = |p: usize, q: usize| {
        if p + q != m {
            return outer(p, q);
        }
        let p = p.min(q);
        signed(
            m - p,
            euler(p) - (0..=m).filter(|q| p + q != m).map(|q| signed(q, outer(p, q))).sum::<BigInt>(),
        )
    };
    (0..=m).map(|p| (0..=m).map(|q| fit(&entry(p, q))).collect()).collect()
}

/// The Betti numbers of a diamond.
pub fn betti(diamond: &Diamond) -> Outcome<Vec<u64>> {
    let mut sums = vec![BigInt::ZERO; 2 * diamond.len() - 1];
    for (p, row) in diamond.iter().enumerate() {
        sums[p..].iter_mut().zip(row).for_each(|(sum, h)| *sum += *h);
    }
    sums.iter().map(fit).collect()
}
