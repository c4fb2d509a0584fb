//! The field with p elements, for p below 2^16.

use num_bigint::{BigInt, Sign};

use super::Field;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fp {
    pub p: u32,
    /// ⌊(2^32 − 1)/p⌋, for Barrett's reduction.
    reciprocal: u32,
}

pub fn is_prime(n: u32) -> bool {
    n >= 2 && (2..=n.isqrt()).all(|d| !n.is_multiple_of(d))
}

/// The inverse of `a` modulo a prime that does not divide it, by Euclid's algorithm.
pub fn inverse_modulo(a: u32, prime: u32) -> u32 {
    let ((mut r, mut s), (mut next_r, mut next_s)) = ((prime, 0i64), (a, 1i64));
    while next_r != 0 {
        let quotient = r / next_r;
        (r, s, next_r, next_s) = (next_r, next_s, r % next_r, s - i64::from(quotient) * next_s);
    }
    s.rem_euclid(prime.into()) as u32
}

impl Fp {
    pub fn new(p: u16) -> Self {
        Fp { p: p.into(), reciprocal: u32::MAX / u32::from(p) }
    }

    /// Free of branches and divisions, so that loops over it vectorise.
    #[inline(always)]
    pub fn reduce(self, n: u32) -> u32 {
        let rest =
            n.wrapping_sub((((u64::from(n) * u64::from(self.reciprocal)) >> 32) as u32).wrapping_mul(self.p));
        rest.min(rest.wrapping_sub(self.p))
    }

    /// How many products can be added to a reduced number before 32 bits overflow.
    pub fn delay(self) -> usize {
        ((u32::MAX - self.p) / ((self.p - 1) * (self.p - 1))) as usize
    }

    pub fn residue(self, n: &BigInt) -> u16 {
        let size =
            n.iter_u32_digits().rev().fold(0, |r, digit| (r << 32 | u64::from(digit)) % u64::from(self.p))
                as u16;
        if n.sign() == Sign::Minus { self.neg(&size) } else { size }
    }
}

impl Field for Fp {
    type Element = u16;

    fn integer(&self, n: i64) -> u16 {
        n.rem_euclid(self.p.into()) as u16
    }

    #[inline]
    fn is_zero(&self, a: &u16) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u16, b: &u16) -> u16 {
        self.reduce(u32::from(*a) + u32::from(*b)) as u16
    }

    #[inline]
    fn mul(&self, a: &u16, b: &u16) -> u16 {
        self.reduce(u32::from(*a) * u32::from(*b)) as u16
    }

    #[inline(always)]
    fn neg(&self, a: &u16) -> u16 {
        if *a == 0 { 0 } else { self.p as u16 - a }
    }

    fn inverse(&self, a: &u16) -> u16 {
        inverse_modulo((*a).into(), self.p) as u16
    }
}
