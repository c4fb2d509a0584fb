//! Polynomials as text, in the plain input syntax.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use crate::{Equation, Polynomial, Statement, Term};

impl Statement {
    /// The left-hand side of `equation`.
    pub fn equation_text(&self, equation: &Equation) -> String {
        self.write(&equation.numerator, &equation.denominator.0, &self.variables)
    }

    /// A polynomial over this statement's field, in the variables `names`. Wedge factors are not written.
    pub fn polynomial_text(&self, f: &Polynomial, names: &[String]) -> String {
        self.write(f, &BigInt::one(), names)
    }

    /// The minimal polynomial of the field's generator.
    pub fn field_text(&self) -> Option<String> {
        let coefficients = (0..=u16::MAX).zip(self.field.as_ref()?.polynomial.iter().cloned());
        let terms =
            coefficients.map(|(power, coefficient)| Term { wedge: 0, exponents: vec![], power, coefficient });
        Some(self.polynomial_text(&Polynomial::new(terms), &[]))
    }

    fn write(&self, f: &Polynomial, denominator: &BigInt, names: &[String]) -> String {
        let mut text = String::new();
        for term in f.terms() {
            let generator = self.field.iter().map(|field| (&field.generator, &term.power));
            let powers = generator.chain(names.iter().zip(&term.exponents)).filter(|(_, n)| **n > 0);
            let power = |(x, &n): (&String, &u16)| if n == 1 { x.clone() } else { format!("{x}^{n}") };
            let mut factors: Vec<String> = powers.map(power).collect();
            let mut size = BigRational::from(term.coefficient.0.abs());
            if denominator.is_positive() && !denominator.is_one() {
                size /= denominator;
            }
            if factors.is_empty() || !size.is_one() {
                factors.insert(0, size.to_string());
            }
            text += match (text.is_empty(), term.coefficient.0.is_negative()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            text += &factors.join("*");
        }
        if text.is_empty() { "0".into() } else { text }
    }
}
