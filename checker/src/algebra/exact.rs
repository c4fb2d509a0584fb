//! Identities over the field K = Q\[a\]/(F), and reduction modulo ℘.
//!
//! Exact objects have coefficients in Z\[a\]. So they are ℘-integral, and no fraction ever arises.

use betticert_formats::Polynomial as Written;
use betticert_formats::certificate::Membership;
use num_bigint::BigInt;
use num_traits::Zero;

use super::Context;
use super::combinatorics::is_within;
use super::monomial::{Monomial, Term};
use super::polynomial::{Coefficient, Polynomial};
use super::prime::Residue;
use crate::budget::SCALAR;
use crate::error::{Reason, Result, ensure, narrow};

pub type Exact = Polynomial<BigInt>;
pub type Modular = Polynomial<Residue>;
/// Picks one exponent of a term.
type Selector = fn(&mut Term) -> &mut u16;

impl Coefficient for BigInt {
    fn is_zero(&self) -> bool {
        Zero::is_zero(self)
    }

    fn add(&mut self, other: &Self) {
        *self += other;
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn multiple(&self, n: i32) -> Self {
        self * n
    }

    fn words(&self) -> usize {
        self.iter_u64_digits().len()
    }
}

impl Context<'_> {
    /// Reads a form in `variables` variables whose wedge factors are below `factors`.
    pub fn read_form(&self, written: &Written, variables: usize, factors: usize) -> Result<Exact> {
        let field_degree = self.minimal_polynomial.len().max(2) - 1;
        let read = |term: &betticert_formats::Term| {
            let fits = term.exponents.len() == variables && is_within(term.wedge, factors);
            ensure(fits && usize::from(term.power) < field_degree, Reason::Malformed("term"))?;
            // This pays for printing the coefficient too.
            let words = term.coefficient.0.words();
            self.budget.spend(&[words, words, SCALAR])?;
            let monomial = Monomial(term.exponents[..].into());
            Ok((Term { monomial, component: term.wedge, power: term.power }, term.coefficient.0.clone()))
        };
        written.terms().iter().map(read).collect()
    }

    /// Reads any polynomials in the statement's variables.
    pub fn read_polynomials(&self, written: &[Written]) -> Result<Vec<Exact>> {
        written.iter().map(|f| self.read_form(f, self.variables, 0)).collect()
    }

    /// Reads non-zero homogeneous polynomials in the statement's variables.
    pub fn read_homogeneous(&self, written: &[Written]) -> Result<Vec<Exact>> {
        let polynomials = self.read_polynomials(written)?;
        self.degrees(&polynomials).map(|_| polynomials)
    }

    /// Reads combinations of variables of one weight each.
    pub fn read_linear(&self, written: &[Written]) -> Result<Vec<Exact>> {
        let forms = self.read_homogeneous(written)?;
        ensure(forms.iter().all(Exact::is_linear), Reason::Malformed("linear form"))?;
        Ok(forms)
    }

    /// The degree of a non-zero homogeneous polynomial.
    pub fn degree(&self, f: &Exact) -> Result<i64> {
        Ok(f.degrees(&self.weights).ok_or(Reason::Malformed("polynomial: it is zero or not homogeneous"))?.1)
    }

    pub fn degrees(&self, polynomials: &[Exact]) -> Result<Vec<i64>> {
        polynomials.iter().map(|f| self.degree(f)).collect()
    }

    pub fn constant(&self, value: impl Into<BigInt>) -> Exact {
        Exact::term(Monomial::one(self.variables), 0, value.into())
    }

    /// A term modulo ℘, with coefficient 1.
    pub fn term(&self, monomial: Monomial, component: u64) -> Modular {
        Modular::term(monomial, component, self.prime.residue(1u8))
    }

    /// The image of `f` modulo ℘.
    pub fn reduce(&self, f: &Exact) -> Modular {
        let image = |c: &BigInt, power: u16| self.prime.reduce(c).times(&self.root.pow(power));
        f.terms().map(|(term, c)| (Term { power: 0, ..term.clone() }, image(c, term.power))).collect()
    }

    pub fn reduce_all(&self, polynomials: &[Exact]) -> Vec<Modular> {
        polynomials.iter().map(|f| self.reduce(f)).collect()
    }

    /// The df for each f. A term has one term in its derivative for each of its variables.
    pub fn differentials(&self, functions: &[Modular]) -> Result<Vec<Modular>> {
        let exponents = functions.iter().flat_map(Modular::terms).flat_map(|(term, _)| &term.monomial.0);
        self.budget.terms(exponents.filter(|&&e| e > 0).count())?;
        Ok(functions.iter().map(Modular::derivative).collect())
    }

    /// Reads a vector modulo ℘ that is not zero.
    pub fn read_point(&self, written: &[u16]) -> Result<Vec<Residue>> {
        let is_reduced = written.len() == self.variables && written.iter().all(|&x| x < self.prime.get());
        ensure(is_reduced && written.iter().any(|&x| x != 0), Reason::Malformed("point modulo the prime"))?;
        Ok(written.iter().map(|&x| self.prime.residue(x)).collect())
    }

    pub fn value(&self, monomial: &Monomial, point: &[Residue]) -> Residue {
        let factors = point.iter().zip(&monomial.0).filter(|(_, exponent)| **exponent > 0);
        factors.fold(self.prime.residue(1u8), |product, (x, &exponent)| product.times(&x.pow(exponent)))
    }

    /// Whether `f` is zero over K.
    pub fn vanishes(&self, f: Exact) -> Result<bool> {
        if f.is_zero() || self.minimal_polynomial.is_empty() {
            return Ok(f.is_zero());
        }
        let (count, constant) = (self.minimal_polynomial.len(), Term::new(Monomial::one(self.variables), 0));
        self.budget.terms(count)?;
        let powers = (0..=narrow(count - 1)?).map(|power| Term { power, ..constant.clone() });
        let minimal = powers.zip(self.minimal_polynomial.iter().cloned()).collect();
        Ok(self.remainder(f, &minimal, |term| &mut term.power)?.is_zero())
    }

    /// The remainder of an integer multiple of `f` on division by `divisor`, both seen as polynomials in the
    /// variable that `exponent` selects. The divisor must not be constant, and must lead with an integer.
    pub fn remainder(&self, mut f: Exact, divisor: &Exact, exponent: Selector) -> Result<Exact> {
        let of = |term: &Term| *exponent(&mut term.clone());
        let top = |f: &Exact| f.terms().map(|(term, _)| of(term)).max().unwrap_or(0);
        let degree = top(divisor);
        // The terms of highest degree, divided by the variable to the divisor's degree.
        let head = |f: &Exact| -> Exact {
            let top = top(f);
            let lower = |(term, coefficient): (&Term, &BigInt)| {
                let mut term = term.clone();
                *exponent(&mut term) -= degree;
                (term, coefficient.clone())
            };
            f.terms().filter(|(term, _)| of(term) == top).map(lower).collect()
        };
        let leading = integer(&head(divisor)).filter(|_| degree > 0);
        let leading = leading.ok_or(Reason::Malformed("minimal polynomial"))?;
        while top(&f) >= degree {
            let mut quotient = head(&f);
            // Scaling f swells its coefficients, so it is avoided where the division is exact.
            if quotient.terms().all(|(_, c)| Zero::is_zero(&(c % &leading))) {
                self.budget.terms(f.terms().len())?;
                quotient = quotient.terms().map(|(term, c)| (term.clone(), c / &leading)).collect();
            } else {
                f = f.times(&self.constant(leading.clone()), self.budget)?;
            }
            f = f.plus(quotient.multiple(-1).times(divisor, self.budget)?);
        }
        Ok(f)
    }

    /// Σ left_i ∧ right_i.
    pub fn dot(&self, left: &[Exact], right: &[Exact]) -> Result<Exact> {
        ensure(left.len() == right.len(), Reason::Count("cofactors"))?;
        Exact::sum_of_products(left, right, self.budget)
    }

    /// Checks that `target` lies in `ideal`, among forms with `factors` wedge factors.
    pub fn membership(&self, target: &Exact, ideal: &[Exact], factors: usize, by: &Membership) -> Result<()> {
        ensure(!Zero::is_zero(&by.scale.0), Reason::Malformed("scale"))?;
        let cofactors = by.cofactors.iter().map(|h| self.read_form(h, self.variables, factors));
        let combination = self.dot(ideal, &cofactors.collect::<Result<Vec<_>>>()?)?;
        let scaled = target.times(&self.constant(-&by.scale.0), self.budget)?;
        ensure(self.vanishes(combination.plus(scaled))?, Reason::FalseIdentity)
    }
}

/// The value of `f`, if it is a non-zero integer.
pub fn integer(f: &Exact) -> Option<BigInt> {
    let is_constant = |term: &Term| (term.monomial.length(), term.component, term.power) == (0, 0, 0);
    f.terms().next().filter(|_| f.terms().all(|(term, _)| is_constant(term))).map(|(_, c)| c.clone())
}
