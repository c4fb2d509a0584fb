//! Arithmetic over Q or a number field.

use num_traits::{Signed, ToPrimitive};

use super::poly::{Budget, Monomial, Poly};
use crate::input::error::{Result, refuse};
use crate::input::limits;

const GENERATOR: usize = Monomial::GENERATOR;

/// The field of the coefficients.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Field(pub Option<Extension>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Extension {
    pub generator: String,
    /// In the generator alone, primitive, with a positive leading coefficient.
    pub polynomial: Poly,
}

impl Field {
    /// Q with a root of `f`, a rational polynomial in any one variable.
    pub fn adjoin(generator: &str, f: &Poly, budget: &mut Budget) -> Result<Field> {
        let slot =
            f.terms().last().and_then(|term| (1..=limits::VARIABLES).find(|&i| term.0.exponent(i) > 0));
        let in_one_variable =
            |&slot: &usize| f.terms().iter().all(|(m, _)| *m == Monomial::power(slot, m.exponent(slot)));
        let Some(slot) = slot.filter(in_one_variable) else {
            return refuse(
                budget.at,
                "the field polynomial must be a non-constant polynomial over Q in one variable",
                "give the minimal polynomial of one generator, such as a^2 + a + 1",
            );
        };
        limits::check(f.degree(), limits::FIELD_DEGREE, "the degree of the field", budget.at)?;
        let terms = f.terms().iter().map(|(m, c)| (Monomial::power(GENERATOR, m.exponent(slot)), c.clone()));
        let sign = f.terms().last().map_or(1.into(), |term| term.1.signum());
        let polynomial = Poly::new(terms.collect(), sign, budget)?.primitive(budget)?;
        Ok(Field(Some(Extension { generator: generator.into(), polynomial })))
    }

    pub fn name(&self) -> Option<&String> {
        self.0.as_ref().map(|extension| &extension.generator)
    }

    pub fn generator(&self, budget: &mut Budget) -> Result<Poly> {
        self.reduce(Poly::monomial(Monomial::power(GENERATOR, 1)), budget)
    }

    fn reduce(&self, mut f: Poly, budget: &mut Budget) -> Result<Poly> {
        let Some(Extension { polynomial, .. }) = &self.0 else { return Ok(f) };
        while f.generator_degree() >= polynomial.generator_degree() {
            let quotient = leading_quotient(&f, polynomial, budget)?;
            f = subtract_multiple(f, quotient, polynomial, budget)?;
        }
        Ok(f)
    }

    pub fn multiply(&self, f: Poly, g: &Poly, budget: &mut Budget) -> Result<Poly> {
        let product = f.times(g, budget)?;
        self.reduce(product, budget)
    }

    pub fn power(&self, f: Poly, exponent: &Poly, budget: &mut Budget) -> Result<Poly> {
        let Some(exponent) = exponent.as_integer() else {
            let advice = "write a whole number after `^`, and `*` before the next factor";
            return refuse(budget.at, "an exponent must be an integer", advice);
        };
        let f = if exponent.is_negative() { self.inverse(f, budget)? } else { f };
        let n = exponent.magnitude().to_usize().unwrap_or(usize::MAX);
        limits::check(n.saturating_mul(f.degree()), limits::DEGREE, "the degree", budget.at)?;
        limits::check(n, limits::COEFFICIENT_BITS, "the exponent", budget.at)?;
        if n == 0 {
            return Ok(Poly::integer(1));
        }
        if let (Some(index), Ok(n)) = (f.as_variable(), u16::try_from(n)) {
            return Ok(Poly::monomial(Monomial::power(index + 1, n)));
        }
        let mut power = f.clone();
        if f.terms().len() > 1 && f.degree() > 0 {
            // In several variables, squaring costs more than multiplying by the short base again and again.
            for _ in 1..n {
                power = self.multiply(power, &f, budget)?;
            }
            return Ok(power);
        }
        for bit in (0..n.ilog2()).rev() {
            power = self.multiply(power.clone(), &power, budget)?;
            if n >> bit & 1 == 1 {
                power = self.multiply(power, &f, budget)?;
            }
        }
        Ok(power)
    }

    /// By Euclid's algorithm, in which each remainder r is kept with the s that has s·f = r in the field.
    pub fn inverse(&self, f: Poly, budget: &mut Budget) -> Result<Poly> {
        if f.is_zero() {
            return refuse(budget.at, "division by zero", "correct the denominator");
        }
        if f.degree() > 0 {
            return refuse(
                budget.at,
                "division by a polynomial: only numbers can be denominators or have negative exponents",
                "clear the denominator",
            );
        }
        let (mut r, mut s) = (f, Poly::integer(1));
        if let Some(Extension { polynomial, .. }) = &self.0 {
            let (mut other_r, mut other_s) = (polynomial.clone(), Poly::integer(0));
            while r.generator_degree() > 0 {
                // Monic remainders keep the coefficients small.
                let leading = Poly::monomial(Monomial::power(GENERATOR, r.generator_degree()));
                let scale = leading_quotient(&leading, &r, budget)?;
                (r, s) = (r.times(&scale, budget)?, s.times(&scale, budget)?);
                while other_r.generator_degree() >= r.generator_degree() {
                    let quotient = leading_quotient(&other_r, &r, budget)?;
                    other_r = subtract_multiple(other_r, quotient.clone(), &r, budget)?;
                    other_s = subtract_multiple(other_s, quotient, &s, budget)?;
                }
                (r, s, other_r, other_s) = (other_r, other_s, r, s);
            }
        }
        if r.is_zero() {
            return refuse(
                budget.at,
                "division by a zero divisor: the field polynomial is reducible",
                "give the irreducible factor that the generator is a root of",
            );
        }
        let reciprocal = leading_quotient(&Poly::integer(1), &r, budget)?;
        s.times(&reciprocal, budget)
    }
}

/// The part of `f` with the highest power of the generator, over the leading term of `g`, which is free of
/// the variables and has no higher power.
fn leading_quotient(f: &Poly, g: &Poly, budget: &mut Budget) -> Result<Poly> {
    let (top, shift) = (f.generator_degree(), g.generator_degree());
    let leading = f.terms().iter().rev().take_while(|term| term.0.exponent(GENERATOR) == top);
    let terms = leading.map(|(m, c)| (m.clone().with(GENERATOR, top - shift), c * g.denominator()));
    let divisor = g.terms().last().map_or(1.into(), |term| &term.1 * f.denominator());
    Poly::new(terms.collect(), divisor, budget)
}

fn subtract_multiple(f: Poly, factor: Poly, g: &Poly, budget: &mut Budget) -> Result<Poly> {
    let multiple = factor.negated().times(g, budget)?;
    Poly::sum(vec![f, multiple], budget)
}
