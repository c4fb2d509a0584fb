//! Monomials, terms of free modules, and the one term order.

use std::cmp::{Ordering, Reverse};

use smallvec::{SmallVec, smallvec};

use crate::budget::{Budget, SCALAR};
use crate::error::{Error, Result};

/// One exponent for each variable.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial(pub SmallVec<[u16; 16]>);

/// Adds exponents, or gives up: an exponent never wraps.
pub fn add_exponents(a: u16, b: u16) -> Result<u16> {
    a.checked_add(b).ok_or_else(|| Error::Limit("an exponent exceeds 65535".into()))
}

impl Monomial {
    pub fn one(variables: usize) -> Self {
        Monomial(smallvec![0; variables])
    }

    pub fn variable(variables: usize, index: usize) -> Self {
        Monomial((0..variables).map(|i| u16::from(i == index)).collect())
    }

    /// The number of factors: the degree if all weights are 1.
    pub fn length(&self) -> i64 {
        self.0.iter().map(|&e| i64::from(e)).sum()
    }

    pub fn first_variable(&self) -> Option<usize> {
        self.0.iter().position(|&e| e > 0)
    }

    pub fn degree(&self, weights: &[u16]) -> i64 {
        self.0.iter().zip(weights).map(|(&e, &w)| i64::from(e) * i64::from(w)).sum()
    }

    pub fn times(&self, other: &Self) -> Result<Self> {
        let mut product = self.clone();
        for (a, b) in product.0.iter_mut().zip(&other.0) {
            *a = add_exponents(*a, *b)?;
        }
        Ok(product)
    }

    pub fn divides(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(a, b)| a <= b)
    }

    /// self / gcd(self, other), which is the quotient when `other` divides.
    pub fn without(&self, other: &Self) -> Self {
        Monomial(self.0.iter().zip(&other.0).map(|(a, b)| a.saturating_sub(*b)).collect())
    }

    /// The factor in the first `count` variables, and the factor in the others.
    pub fn split(&self, count: usize) -> (Self, Self) {
        let mut rest = self.clone();
        rest.0[..count].fill(0);
        (self.without(&rest), rest)
    }

    /// Bits that record which exponents pass which thresholds. A divisor's bits are among its multiple's.
    pub fn sieve(&self) -> u64 {
        let width = (64 / self.0.len().max(1)).min(32);
        self.0.iter().fold(0, |bits, &e| bits << width | ((1 << usize::from(e).min(width)) - 1))
    }
}

/// The minimal generators of a monomial ideal, in rising order.
pub fn minimal_generators(mut monomials: Vec<Monomial>, budget: &Budget) -> Result<Vec<Monomial>> {
    budget.spend(&[monomials.len(), 20 * SCALAR])?;
    // A divisor sorts before its multiples.
    monomials.sort_unstable();
    let mut minimal: Vec<Monomial> = Vec::new();
    for monomial in monomials {
        if !minimal.iter().rev().any(|earlier| earlier.divides(&monomial)) {
            minimal.push(monomial);
        }
        budget.spend(&[minimal.len(), SCALAR])?;
    }
    Ok(minimal)
}

/// A monomial times a generator of a free module, times a power of the field's generator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    pub monomial: Monomial,
    /// The generator: an index, or for forms the set of wedge factors.
    pub component: u64,
    /// Always 0 modulo the prime.
    pub power: u16,
}

impl Term {
    pub fn new(monomial: Monomial, component: u64) -> Self {
        Term { monomial, component, power: 0 }
    }

    pub fn times(&self, u: &Monomial) -> Result<Self> {
        Ok(Term { monomial: self.monomial.times(u)?, ..*self })
    }
}

/// The leading term sorts first. Among terms of one degree this is the reverse lexicographic order in which
/// variable 0 is the smallest, with ties won by the higher component. Everything is homogeneous, so terms of
/// different degrees are never compared to any effect.
impl Ord for Term {
    fn cmp(&self, other: &Self) -> Ordering {
        let ties = |term: &Term| (Reverse(term.component), term.power);
        self.monomial.cmp(&other.monomial).then(ties(self).cmp(&ties(other)))
    }
}

impl PartialOrd for Term {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
