//! The field with p elements, for p below 2^16.

use num_bigint::BigInt;
use num_traits::Euclid;

use super::polynomial::Coefficient;
use crate::error::{Reason, Result, ensure};

/// A number that trial division has shown to be prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Prime(u16);

/// An element of F_p, with `value` below p.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Residue {
    pub value: u16,
    prime: Prime,
}

impl Prime {
    pub fn new(p: u16) -> Result<Self> {
        ensure(p >= 2 && (2..=p.isqrt()).all(|d| !p.is_multiple_of(d)), Reason::NotPrime)?;
        Ok(Prime(p))
    }

    pub fn get(self) -> u16 {
        self.0
    }

    pub fn residue(self, n: impl Into<u64>) -> Residue {
        let value = u16::try_from(n.into() % u64::from(self.0)).expect("a remainder is below the prime");
        Residue { value, prime: self }
    }

    pub fn reduce(self, n: &BigInt) -> Residue {
        self.residue(u16::try_from(n.rem_euclid(&self.0.into())).expect("a remainder is below the prime"))
    }

    pub fn sum(self, summands: impl Iterator<Item = Residue>) -> Residue {
        self.residue(summands.map(|x| u64::from(x.value)).sum::<u64>())
    }

    /// −value, for a value below p.
    pub fn negate(self, value: u16) -> u16 {
        if value == 0 { 0 } else { self.0 - value }
    }
}

impl Residue {
    pub fn pow(self, exponent: u16) -> Self {
        (0..16).rev().fold(self.prime.residue(1u8), |power, bit| {
            let square = power.times(&power);
            if exponent >> bit & 1 == 1 { square.times(&self) } else { square }
        })
    }

    /// The inverse of a non-zero residue, by Fermat's little theorem.
    pub fn inverse(self) -> Self {
        self.pow(self.prime.0 - 2)
    }
}

impl Coefficient for Residue {
    fn is_zero(&self) -> bool {
        self.value == 0
    }

    fn add(&mut self, other: &Self) {
        *self = self.prime.residue(u32::from(self.value) + u32::from(other.value));
    }

    fn times(&self, other: &Self) -> Self {
        self.prime.residue(u32::from(self.value) * u32::from(other.value))
    }

    fn multiple(&self, n: i32) -> Self {
        self.times(&self.prime.residue(n.rem_euclid(self.prime.0.into()).unsigned_abs()))
    }

    fn words(&self) -> usize {
        1
    }
}
