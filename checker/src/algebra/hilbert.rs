//! Hilbert series.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::Zero;

use super::combinatorics::{binomial, sign};
use super::monomial::{Monomial, minimal_generators};
use crate::budget::{Budget, TERM};
use crate::error::{Reason, Result, narrow};

/// The series numerator(t) / ∏ (1 − t^w), for the weights w of one or more variables.
#[derive(Clone, Debug)]
pub struct Series {
    numerator: BTreeMap<i64, BigInt>,
    weights: Vec<u16>,
}

impl Series {
    pub fn zero(weights: &[u16]) -> Self {
        Series { numerator: BTreeMap::new(), weights: weights.to_vec() }
    }

    /// The series of the polynomial ring modulo a regular sequence of these degrees (Koszul).
    pub fn complete_intersection(weights: &[u16], degrees: &[i64], budget: &Budget) -> Result<Self> {
        let mut series = Series { numerator: [(0, 1.into())].into(), weights: weights.to_vec() };
        for &degree in degrees {
            series.add(-1, degree, &series.clone(), budget)?;
        }
        Ok(series)
    }

    /// The series of S/(monomials), from 0 → S/(J : u)(−deg u) → S/J → S/(J, u) → 0.
    ///
    /// In rising order, J : u lacks the first variable that occurs, so the recursion is shallow.
    pub fn of_quotient(weights: &[u16], monomials: Vec<Monomial>, budget: &Budget) -> Result<Self> {
        let generators = minimal_generators(monomials, budget)?;
        let mut series = Self::complete_intersection(weights, &[], budget)?;
        for (i, u) in generators.iter().enumerate() {
            let colon: Vec<Monomial> = generators[..i].iter().map(|earlier| earlier.without(u)).collect();
            let unchanged = colon == generators[..i];
            let part = if unchanged { series.clone() } else { Self::of_quotient(weights, colon, budget)? };
            series.add(-1, u.degree(weights), &part, budget)?;
        }
        Ok(series)
    }

    /// Adds factor · t^shift · other.
    pub fn add(&mut self, factor: i32, shift: i64, other: &Series, budget: &Budget) -> Result<()> {
        budget.terms(other.numerator.len())?;
        for (k, coefficient) in &other.numerator {
            *self.numerator.entry(k + shift).or_default() += coefficient * factor;
        }
        Ok(())
    }

    /// The Hilbert function.
    pub fn function(&self, degree: i64, budget: &Budget) -> Result<BigInt> {
        self.count(|k| degree - k, budget)
    }

    /// χ of the sheaf twisted by `degree`: the Hilbert polynomial, or with weights the quasi-polynomial.
    ///
    /// O(d) has the monomials of degree d as H^0, and as its top cohomology the duals of those of degree −d − Σ w.
    pub fn polynomial(&self, degree: i64, budget: &Budget) -> Result<BigInt> {
        let total: i64 = self.weights.iter().map(|&w| i64::from(w)).sum();
        let top = self.count(|k| k - degree - total, budget)?;
        Ok(self.function(degree, budget)? + top * sign(self.weights.len() - 1))
    }

    /// The numerator, with each t^k replaced by the number of monomials of degree `degree(k)`.
    fn count(&self, degree: impl Fn(i64) -> i64, budget: &Budget) -> Result<BigInt> {
        let n = self.weights.len();
        let terms: Vec<_> =
            self.numerator.iter().map(|(&k, c)| (degree(k), c)).filter(|&(d, _)| d >= 0).collect();
        budget.spend(&[terms.len(), n, TERM])?;
        if self.weights.iter().all(|&w| w == 1) {
            return Ok(terms.iter().map(|&(d, c)| c * binomial(-d - 1, n - 1) * sign(n - 1)).sum());
        }
        let length: usize = narrow(terms.iter().map(|&(d, _)| d + 1).max().unwrap_or(1))?;
        let mut counts = vec![BigInt::from(1)];
        budget.terms(length.saturating_mul(n))?;
        counts.resize(length, BigInt::ZERO);
        for weight in self.weights.iter().map(|&w| usize::from(w)) {
            (weight..length).for_each(|d| counts[d] = &counts[d] + &counts[d - weight]);
        }
        terms.iter().map(|&(d, c)| Ok(c * &counts[narrow::<usize, _>(d)?])).sum()
    }

    /// The dimension and degree of the sheaf, or `None` for a module of finite length. They are read off the first
    /// non-zero Taylor coefficient of the numerator at t = 1. With weights, this is the degree times ∏ w.
    pub fn dimension_and_degree(&self, budget: &Budget) -> Result<Option<(usize, BigInt)>> {
        for j in 0..self.weights.len() {
            budget.spend(&[self.numerator.len(), self.weights.len(), TERM])?;
            let coefficient: BigInt = self.numerator.iter().map(|(&k, c)| c * binomial(k, j)).sum();
            if !coefficient.is_zero() {
                return Ok(Some((self.weights.len() - 1 - j, coefficient * sign(j))));
            }
        }
        Ok(None)
    }

    /// The degree of the sheaf, which must have dimension m.
    pub fn degree(&self, m: usize, budget: &Budget) -> Result<BigInt> {
        let found = self.dimension_and_degree(budget)?.filter(|(dimension, _)| *dimension == m);
        Ok(found.ok_or(Reason::WrongDimension)?.1)
    }
}
