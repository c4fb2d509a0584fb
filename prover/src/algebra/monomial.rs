//! Packed monomials and the term order of the certificate format.

use std::cmp::{Ordering, Reverse};

/// The first variables get 16 bits and the others 8, since high degrees come only with few variables.
const WIDE: usize = 8;
const WORDS: usize = 7;
/// The top bit of each field stays clear, so that fields can be compared all at once.
const GUARDS: [u64; WORDS] = {
    let mut guards = [0x8080_8080_8080_8080; WORDS];
    guards[0] = 0x8000_8000_8000_8000;
    guards[1] = guards[0];
    guards
};

/// The largest degree that is safe with this many variables.
pub fn max_degree(variables: usize) -> i64 {
    if variables <= WIDE { 0x7fff } else { 0x7f }
}

/// Variable 0 is in the highest bits, so the derived order is the lexicographic one on exponents.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial([u64; WORDS]);

/// The word, shift and mask of a variable.
#[inline]
fn field(i: usize) -> (usize, usize, u64) {
    if i < WIDE { (i / 4, 48 - 16 * (i % 4), 0xffff) } else { (1 + i / 8, 56 - 8 * (i % 8), 0xff) }
}

impl Monomial {
    pub const ONE: Monomial = Monomial([0; WORDS]);

    #[inline]
    pub fn power(i: usize, exponent: u16) -> Self {
        let (mut result, (word, shift, _)) = (Self::ONE, field(i));
        result.0[word] = u64::from(exponent) << shift;
        result
    }

    #[inline]
    pub fn variable(i: usize) -> Self {
        Self::power(i, 1)
    }

    pub fn from_exponents(exponents: &[u16]) -> Self {
        exponents.iter().enumerate().fold(Self::ONE, |product, (i, &e)| product.times(Self::power(i, e)))
    }

    #[inline]
    pub fn exponent(self, i: usize) -> u16 {
        let (word, shift, mask) = field(i);
        (self.0[word] >> shift & mask) as u16
    }

    pub fn exponents(self, variables: usize) -> Vec<u16> {
        (0..variables).map(|i| self.exponent(i)).collect()
    }

    #[inline]
    pub fn degree(self) -> i64 {
        const BYTES: u64 = 0x00ff_00ff_00ff_00ff;
        let narrow: u64 = self.0[2..].iter().map(|word| (word & BYTES) + (word >> 8 & BYTES)).sum();
        ((self.0[0] + self.0[1] + narrow).wrapping_mul(0x0001_0001_0001_0001) >> 48) as i64
    }

    #[inline]
    pub fn times(self, other: Self) -> Self {
        Monomial(std::array::from_fn(|w| self.0[w] + other.0[w]))
    }

    #[inline]
    pub fn divides(self, other: Self) -> bool {
        (0..WORDS).fold(0, |short, w| short | (!((other.0[w] | GUARDS[w]) - self.0[w]) & GUARDS[w])) == 0
    }

    /// self / gcd(self, other).
    #[inline]
    pub fn over(self, other: Self) -> Self {
        Monomial(std::array::from_fn(|w| {
            let difference = (self.0[w] | GUARDS[w]) - other.0[w];
            let kept = difference & GUARDS[w];
            difference & (kept - (kept >> if w < 2 { 15 } else { 7 }))
        }))
    }

    /// The factor in the first `count` variables.
    pub fn head(self, count: usize) -> Self {
        (0..count).fold(Self::ONE, |product, i| product.times(Self::power(i, self.exponent(i))))
    }

    /// The variable of which this is a positive power, if there is one.
    pub fn pure_variable(self, variables: usize) -> Option<usize> {
        (0..variables)
            .find(|&i| self.exponent(i) > 0)
            .filter(|&i| i64::from(self.exponent(i)) == self.degree())
    }

    /// A digest in which a divisor has no bit that its multiple lacks.
    #[inline]
    pub fn signature(self, variables: usize) -> u64 {
        let bits = (64 / variables.max(1)).min(24);
        (0..variables).map(|i| !(!0u64 << usize::from(self.exponent(i)).min(bits)) << (i * bits)).sum()
    }
}

/// The minimal generators of a monomial ideal, in rising order.
pub fn minimise(monomials: impl IntoIterator<Item = Monomial>) -> Vec<Monomial> {
    // Most monomials are multiples of a few small ones, so sifting as they come beats sorting them first.
    let mut minimal: Vec<Monomial> = Vec::new();
    let mut highest = 0;
    for u in monomials {
        if !minimal.iter().any(|kept| kept.divides(u)) {
            if u.degree() < highest {
                minimal.retain(|kept| !u.divides(*kept));
            }
            highest = highest.max(u.degree());
            minimal.push(u);
        }
    }
    minimal.sort_unstable();
    minimal
}

/// A monomial times a generator of a free module. For forms, the component is the set of wedge factors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    pub monomial: Monomial,
    pub component: u64,
}

impl Term {
    #[inline]
    pub fn new(monomial: Monomial, component: u64) -> Self {
        Term { monomial, component }
    }

    #[inline]
    pub fn times(self, u: Monomial) -> Self {
        Term::new(self.monomial.times(u), self.component)
    }
}

/// Leading terms sort first: reverse lexicographic with variable 0 smallest, then the higher component.
impl Ord for Term {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        (&self.monomial, Reverse(self.component)).cmp(&(&other.monomial, Reverse(other.component)))
    }
}

impl PartialOrd for Term {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn packed_operations_agree_with_exponent_lists(pairs in prop::collection::vec((0..60u16, 0..60u16), 1..=48)) {
            let (a, b): (Vec<u16>, Vec<u16>) = pairs.iter().copied().unzip();
            let (u, v, n) = (Monomial::from_exponents(&a), Monomial::from_exponents(&b), a.len());
            prop_assert_eq!(u.times(v).exponents(n), pairs.iter().map(|(a, b)| a + b).collect::<Vec<_>>());
            prop_assert_eq!(u.over(v).exponents(n), pairs.iter().map(|(a, b)| a.saturating_sub(*b)).collect::<Vec<_>>());
            prop_assert_eq!(u.divides(v), pairs.iter().all(|(a, b)| a <= b));
            prop_assert_eq!(u.degree(), a.iter().map(|&e| i64::from(e)).sum::<i64>());
            prop_assert_eq!(u.cmp(&v), a.cmp(&b));
            prop_assert!(u.over(v).divides(u) && u.over(v).signature(n) & !u.signature(n) == 0);
        }
    }
}
