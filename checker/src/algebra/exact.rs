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
    pub fn read_homogeneous<'w>(&self, written: impl IntoIterator<Item = &'w Written>) -> Result<Vec<Exact>> {
        let read = |written| {
            let f = self.read_form(written, self.variables, 0)?;
            self.degree(&f).map(|_| f)
        };
        written.into_iter().map(read).collect()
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

    /// The image of `f` modulo ℘.
    pub fn reduce(&self, f: &Exact) -> Modular {
        let reduce = |(term, coefficient): (&Term, &BigInt)| {
            (
                Term { power: 0, ..term.clone() },
                self.prime.reduce(coefficient).times(&self.root.pow(term.power)),
            )
        };
        f.terms().map(reduce).collect()
    }

    pub fn reduce_all(&self, polynomials: &[Exact]) -> Vec<Modular> {
        polynomials.iter().map(|f| self.reduce(f)).collect()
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
        let term = |(k, c): (usize, &BigInt)| {
            Ok((Term { monomial: Monomial::one(self.variables), component: 0, power: narrow(k)? }, c.clone()))
        };
        let minimal: Exact = self.minimal_polynomial.iter().enumerate().map(term).collect::<Result<_>>()?;
        self.budget.terms(self.minimal_polynomial.len())?;
        Ok(self.remainder(f, &minimal, |term| &mut term.power)?.is_zero())
    }

    /// The remainder of an integer multiple of `f` on division by `divisor`, both seen as polynomials in the
    /// variable that `exponent` selects. The divisor must not be constant, and must lead with an integer.
    pub fn remainder(
        &self,
        mut f: Exact,
        divisor: &Exact,
        exponent: fn(&mut Term) -> &mut u16,
    ) -> Result<Exact> {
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
        let leading = head(divisor);
        ensure(degree > 0 && is_integer(&leading), Reason::Malformed("minimal polynomial"))?;
        while top(&f) >= degree {
            let cancelling = head(&f).multiple(-1).times(divisor, self.budget)?;
            f = f.times(&leading, self.budget)?.plus(cancelling);
        }
        Ok(f)
    }

    /// Σ left_i ∧ right_i.
    pub fn dot(&self, left: &[Exact], right: &[Exact]) -> Result<Exact> {
        ensure(left.len() == right.len(), Reason::Count("cofactors"))?;
        Exact::sum_of_products(left, right, self.budget)
    }

    /// Checks that `target` lies in the ideal of `generators`, among forms with `factors` wedge factors.
    pub fn membership(
        &self,
        target: &Exact,
        generators: &[Exact],
        factors: usize,
        witness: &Membership,
    ) -> Result<()> {
        ensure(!Zero::is_zero(&witness.scale.0), Reason::Malformed("scale"))?;
        let cofactors = witness.cofactors.iter().map(|h| self.read_form(h, self.variables, factors));
        let combination = self.dot(generators, &cofactors.collect::<Result<Vec<_>>>()?)?;
        let scaled = target.times(&self.constant(-&witness.scale.0), self.budget)?;
        ensure(self.vanishes(combination.plus(scaled))?, Reason::FalseIdentity)
    }
}

/// Whether `f` is a non-zero integer.
pub fn is_integer(f: &Exact) -> bool {
    !f.is_zero()
        && f.terms().all(|(term, _)| (term.monomial.length(), term.component, term.power) == (0, 0, 0))
}
