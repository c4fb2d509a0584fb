//! The p-adic integers and their unramified extensions, to a finite precision.

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::Zero;

use super::lattice::value;
use crate::algebra::Field;
use crate::algebra::prime_field::Fp;
use crate::algebra::univariate::Univariate;
use crate::exact::number::Number;

/// From this length on, polynomials are multiplied as single integers.
const LONG: usize = 12;

/// The integers modulo a prime power. Only units are ever inverted.
pub struct Residues<'a>(pub &'a BigInt);

impl Field for Residues<'_> {
    type Element = BigInt;

    fn integer(&self, n: i64) -> BigInt {
        BigInt::from(n).mod_floor(self.0)
    }

    fn is_zero(&self, a: &BigInt) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &BigInt, b: &BigInt) -> BigInt {
        (a + b) % self.0
    }

    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a * b % self.0
    }

    fn neg(&self, a: &BigInt) -> BigInt {
        (-a).mod_floor(self.0)
    }

    fn inverse(&self, a: &BigInt) -> BigInt {
        a.modinv(self.0).unwrap_or_default()
    }
}

impl Residues<'_> {
    /// The images of numbers, where the generator of K is `root`.
    pub fn of(&self, f: &[Number], root: &BigInt) -> Vec<BigInt> {
        f.iter()
            .map(|c| self.mul(&value(&c.numerator, root, self.0), &self.inverse(&c.denominator)))
            .collect()
    }
}

/// The polynomials in s modulo a power of p, and modulo a monic h that is irreducible modulo p. Only units are ever
/// inverted.
#[derive(Clone, Copy)]
pub struct Unramified<'a> {
    pub fp: Fp,
    pub modulus: &'a BigInt,
    pub polynomial: &'a [u16],
}

impl Unramified<'_> {
    /// The value of any polynomial in s.
    pub fn element(&self, mut f: Vec<BigInt>) -> Vec<BigInt> {
        let lower = &self.polynomial[..self.polynomial.len() - 1];
        while f.len() > lower.len() {
            let top = f.pop().unwrap_or_default() % self.modulus;
            f.iter_mut().rev().zip(lower.iter().rev()).for_each(|(c, &h)| *c -= &top * h);
        }
        f.iter_mut().for_each(|c| *c = c.mod_floor(self.modulus));
        Univariate(&Residues(self.modulus)).trim(f)
    }

    /// Σ a·b, with one reduction for all.
    pub fn dot<'e>(
        &self,
        pairs: impl IntoIterator<Item = (&'e Vec<BigInt>, &'e Vec<BigInt>)>,
    ) -> Vec<BigInt> {
        let mut sum = Vec::new();
        for (a, b) in pairs {
            sum.resize(sum.len().max((a.len() + b.len()).saturating_sub(1)), BigInt::ZERO);
            if a.len().min(b.len()) >= LONG {
                sum.iter_mut().zip(kronecker(a, b)).for_each(|(total, c)| *total += c);
                continue;
            }
            for (i, x) in a.iter().enumerate() {
                sum[i..].iter_mut().zip(b).for_each(|(total, y)| *total += x * y);
            }
        }
        self.element(sum)
    }

    pub fn is_unit(&self, a: &[BigInt]) -> bool {
        a.iter().any(|c| self.fp.residue(c) != 0)
    }

    /// The traces of 1, s, ..., s^(count − 1), by Newton's identities.
    pub fn traces(&self, count: usize) -> Vec<BigInt> {
        let (h, d) = (self.polynomial, self.polynomial.len() - 1);
        let mut traces = vec![BigInt::from(d)];
        for k in 1..count {
            let earlier: BigInt = (1..k.min(d + 1)).map(|i| &traces[k - i] * h[d - i]).sum();
            traces.push((-earlier - d.checked_sub(k).map_or(0, |i| k * usize::from(h[i]))) % self.modulus);
        }
        traces
    }
}

/// The product of polynomials with natural coefficients, from their values at a power of 2 (Kronecker).
fn kronecker(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    let bits = |f: &[BigInt]| f.iter().map(BigInt::bits).max().unwrap_or(0) as usize;
    let width = (bits(a) + bits(b) + a.len().ilog2() as usize + 1).div_ceil(32);
    let pack = |f: &[BigInt]| {
        BigUint::new(
            f.iter().flat_map(|c| c.iter_u32_digits().chain(std::iter::repeat(0)).take(width)).collect(),
        )
    };
    (pack(a) * pack(b))
        .to_u32_digits()
        .chunks(width)
        .map(|digits| BigInt::from_slice(Sign::Plus, digits))
        .collect()
}

impl Field for Unramified<'_> {
    type Element = Vec<BigInt>;

    fn integer(&self, n: i64) -> Vec<BigInt> {
        self.element(vec![n.into()])
    }

    fn is_zero(&self, a: &Vec<BigInt>) -> bool {
        a.is_empty()
    }

    fn add(&self, a: &Vec<BigInt>, b: &Vec<BigInt>) -> Vec<BigInt> {
        Univariate(&Residues(self.modulus)).plus(a, &1.into(), b)
    }

    fn mul(&self, a: &Vec<BigInt>, b: &Vec<BigInt>) -> Vec<BigInt> {
        self.dot([(a, b)])
    }

    fn neg(&self, a: &Vec<BigInt>) -> Vec<BigInt> {
        self.element(a.iter().map(|c| -c).collect())
    }

    /// Newton's iteration, from the inverse modulo p.
    fn inverse(&self, a: &Vec<BigInt>) -> Vec<BigInt> {
        let ring = Univariate(&self.fp);
        let residues = ring.trim(a.iter().map(|c| self.fp.residue(c)).collect());
        let mut inverse: Vec<BigInt> =
            ring.inverse_modulo(&residues, self.polynomial).into_iter().map(BigInt::from).collect();
        let mut reached = BigInt::from(self.fp.p);
        while reached < *self.modulus {
            reached = reached.pow(2).min(self.modulus.clone());
            let k = Unramified { modulus: &reached, ..*self };
            inverse = k.mul(&inverse, &k.add(&k.integer(2), &k.neg(&k.mul(&k.element(a.clone()), &inverse))));
        }
        inverse
    }
}
