//! Conversion between polynomials over K and the integer polynomials of a certificate.

use betticert_formats::certificate::Membership;
use betticert_formats::{Integer, Polynomial};
use num_bigint::BigInt;

use super::Exact;
use super::number::{Number, NumberField, lcm};
use crate::algebra::monomial::{Monomial, Term};
use crate::algebra::polynomial::{Modular, Poly};
use crate::algebra::prime_field::Fp;

pub fn read(k: &NumberField, written: &Polynomial) -> Exact {
    let term = |term: &betticert_formats::Term| {
        let mut numerator = vec![BigInt::ZERO; term.power.into()];
        numerator.push(term.coefficient.0.clone());
        (Term::new(Monomial::from_exponents(&term.exponents), term.wedge), Number::new(numerator, 1.into()))
    };
    Poly::new(k, written.terms().iter().map(term))
}

/// The least positive integer that clears all denominators.
pub fn denominator<'a>(polynomials: impl IntoIterator<Item = &'a Exact>) -> BigInt {
    lcm(polynomials.into_iter().flat_map(Poly::terms).map(|(_, c)| &c.denominator))
}

/// The multiple of `f` that a certificate holds.
pub fn integral(k: &NumberField, f: &Exact) -> Exact {
    f.scale(k, &Number::integer(denominator([f])))
}

/// scale · f, where `scale` clears the denominators.
pub fn write_scaled(f: &Exact, scale: &BigInt, variables: usize) -> Polynomial {
    Polynomial::new(f.terms().iter().flat_map(|(term, c)| {
        let factor = scale / &c.denominator;
        (0..).zip(&c.numerator).map(move |(power, n)| betticert_formats::Term {
            wedge: term.component,
            exponents: term.monomial.exponents(variables),
            power,
            coefficient: Integer(n * &factor),
        })
    }))
}

/// The least integer multiple of each polynomial that has integer coefficients.
pub fn write_all(polynomials: &[Exact], variables: usize) -> Vec<Polynomial> {
    polynomials.iter().map(|f| write_scaled(f, &denominator([f]), variables)).collect()
}

/// The identity target = Σ generator_i ∧ cofactors\[i\], with its denominators cleared.
pub fn membership(cofactors: &[Exact], variables: usize) -> Membership {
    let scale = denominator(cofactors);
    Membership {
        cofactors: cofactors.iter().map(|h| write_scaled(h, &scale, variables)).collect(),
        scale: Integer(scale),
    }
}

/// A polynomial modulo the prime, with the residues of least size.
pub fn write_modular(fp: Fp, f: &Modular, variables: usize) -> Polynomial {
    let half = fp.p as i32 / 2;
    Polynomial::new(f.terms().iter().map(|(term, c)| betticert_formats::Term {
        wedge: term.component,
        exponents: term.monomial.exponents(variables),
        power: 0,
        coefficient: Integer(((i32::from(*c) + half) % fp.p as i32 - half).into()),
    }))
}
