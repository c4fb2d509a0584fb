//! Polynomials and polynomial differential forms, over the integers or modulo the prime.
//!
//! With N variables, wedge factor i < N is dx_i, of the degree of x_i. Factor N + j is θ_j = dl_j/l_j, of degree 0.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use rustc_hash::FxHashMap;

use super::combinatorics::{common, members, sign, size};
use super::monomial::{Monomial, Term, add_exponents};
use crate::budget::{Budget, SCALAR, TERM, TERM_BYTES};
use crate::error::Result;

/// The ring operations that polynomials need.
pub trait Coefficient: Clone + Send + Sync {
    fn is_zero(&self) -> bool;
    fn add(&mut self, other: &Self);
    fn times(&self, other: &Self) -> Self;
    fn multiple(&self, n: i32) -> Self;
    /// The size in machine words, for the budget.
    fn words(&self) -> usize;
}

/// A sum of terms with non-zero coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial<C>(BTreeMap<Term, C>);

impl<C: Coefficient> FromIterator<(Term, C)> for Polynomial<C> {
    fn from_iter<I: IntoIterator<Item = (Term, C)>>(terms: I) -> Self {
        let mut sum = Self::zero();
        terms.into_iter().for_each(|(term, coefficient)| sum.add_term(term, coefficient));
        sum
    }
}

impl<C: Coefficient> std::iter::Sum for Polynomial<C> {
    fn sum<I: Iterator<Item = Self>>(summands: I) -> Self {
        summands.flat_map(|f| f.0).collect()
    }
}

impl<C: Coefficient> Polynomial<C> {
    pub fn zero() -> Self {
        Polynomial(BTreeMap::new())
    }

    pub fn term(monomial: Monomial, component: u64, coefficient: C) -> Self {
        [(Term::new(monomial, component), coefficient)].into_iter().collect()
    }

    /// The terms, leading term first.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&Term, &C)> {
        self.0.iter()
    }

    pub fn get(&self, term: &Term) -> Option<&C> {
        self.0.get(term)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn add_term(&mut self, term: Term, coefficient: C) {
        match self.0.entry(term) {
            Entry::Vacant(_) if coefficient.is_zero() => {}
            Entry::Vacant(place) => drop(place.insert(coefficient)),
            Entry::Occupied(mut place) => {
                place.get_mut().add(&coefficient);
                if place.get().is_zero() {
                    place.remove();
                }
            }
        }
    }

    pub fn plus(mut self, other: Self) -> Self {
        other.0.into_iter().for_each(|(term, coefficient)| self.add_term(term, coefficient));
        self
    }

    pub fn multiple(&self, n: i32) -> Self {
        self.terms().map(|(term, coefficient)| (term.clone(), coefficient.multiple(n))).collect()
    }

    /// The polynomial that multiplies dx_i.
    pub fn coefficient_of_dx(&self, i: usize) -> Self {
        let terms = self.terms().filter(|(term, _)| term.component == 1 << i);
        terms.map(|(term, c)| (Term { component: 0, ..term.clone() }, c.clone())).collect()
    }

    /// This polynomial times a generator of a free module.
    pub fn in_component(&self, component: u64) -> Self {
        self.terms().map(|(term, c)| (Term { component, ..term.clone() }, c.clone())).collect()
    }

    /// The element of a free module that has these entries.
    pub fn vector(entries: &[Self]) -> Self {
        (0..).zip(entries).map(|(i, f)| f.in_component(i)).sum()
    }

    /// The wedge product.
    pub fn times(&self, other: &Self, budget: &Budget) -> Result<Self> {
        Self::sum_of_products(std::slice::from_ref(self), std::slice::from_ref(other), budget)
    }

    /// Σ left_i ∧ right_i.
    pub fn sum_of_products(left: &[Self], right: &[Self], budget: &Budget) -> Result<Self> {
        let words = |f: &Self| f.0.values().map(C::words).sum::<usize>();
        let widest = |f: &Self| f.0.values().map(C::words).max().unwrap_or(0);
        let (mut sum, mut term_bytes) = (FxHashMap::<Term, C>::default(), 0);
        for (f, g) in left.iter().zip(right) {
            // A product with zero is not free, or a loop of them would be.
            budget.spend(&[f.0.len().max(1), g.0.len().max(1), TERM])?;
            budget.spend(&[words(f), words(g), SCALAR])?;
            term_bytes = term_bytes.max(TERM_BYTES + 8 * (widest(f) + widest(g)));
            for (s, a) in f.terms() {
                budget.hold(&[sum.len() + g.0.len(), term_bytes])?;
                for (t, b) in g.terms().filter(|(t, _)| t.component & s.component == 0) {
                    let (component, power) = (s.component | t.component, add_exponents(s.power, t.power)?);
                    let term = Term { monomial: s.monomial.times(&t.monomial)?, component, power };
                    let even = wedge_sign(s.component, t.component) == 1;
                    let product = if even { a.times(b) } else { a.times(b).multiple(-1) };
                    match sum.get_mut(&term) {
                        Some(coefficient) => coefficient.add(&product),
                        None => drop(sum.insert(term, product)),
                    }
                }
            }
        }
        Ok(Polynomial(sum.into_iter().filter(|(_, c)| !c.is_zero()).collect()))
    }

    /// self · base^exponent.
    pub fn times_power(&self, base: &Self, exponent: u16, budget: &Budget) -> Result<Self> {
        if exponent == 0 {
            return Ok(self.clone());
        }
        let power = (1..exponent).try_fold(base.clone(), |power, _| power.times(base, budget))?;
        self.times(&power, budget)
    }

    /// The exterior derivative. The θ_j are closed.
    pub fn derivative(&self) -> Self {
        let mut result = Self::zero();
        for (term, coefficient) in self.terms() {
            for (i, &exponent) in term.monomial.0.iter().enumerate() {
                if exponent > 0 && term.component >> i & 1 == 0 {
                    let mut lower = Term { component: term.component | 1 << i, ..term.clone() };
                    lower.monomial.0[i] -= 1;
                    let factor = wedge_sign(1 << i, term.component) * i32::from(exponent);
                    result.add_term(lower, coefficient.multiple(factor));
                }
            }
        }
        result
    }

    /// The contraction with the Euler field of ordinary projective space: the antiderivation with dx_i ↦ x_i and θ_j ↦ 1.
    pub fn contraction(&self) -> Result<Self> {
        let mut result = Self::zero();
        for (term, coefficient) in self.terms() {
            for (position, i) in members(term.component).enumerate() {
                let mut lower = Term { component: term.component ^ 1 << i, ..term.clone() };
                if let Some(exponent) = lower.monomial.0.get_mut(i) {
                    *exponent = add_exponents(*exponent, 1)?;
                }
                result.add_term(lower, coefficient.multiple(sign(position)));
            }
        }
        Ok(result)
    }

    /// l·θ_j − dl, for this linear form l.
    pub fn logarithmic_relation(&self, variables: usize, j: usize) -> Self {
        self.in_component(1 << (variables + j)).plus(self.derivative().multiple(-1))
    }

    /// The form degree and the degree, if there are terms and they all agree in both.
    pub fn degrees(&self, weights: &[u16]) -> Option<(usize, i64)> {
        let degree = |term: &Term| term.monomial.degree(weights) + wedge_degree(term.component, weights);
        common(self.0.keys().map(|term| (size(term.component), degree(term))))
    }

    /// Whether each term is a multiple of one variable.
    pub fn is_linear(&self) -> bool {
        self.0.keys().all(|term| term.monomial.length() == 1)
    }

    /// The same polynomial in a ring with further variables.
    pub fn widened(&self, variables: usize) -> Self {
        let mut terms = Vec::from_iter(self.0.clone());
        terms.iter_mut().for_each(|(term, _)| term.monomial.0.resize(variables, 0));
        terms.into_iter().collect()
    }

    /// Replaces x_i by `images[i]` and dx_i by its derivative, by Horner's rule. The images have `variables`
    /// variables, and θ_j keeps its place after the dx_i.
    pub fn substitute(&self, images: &[Self], variables: usize, budget: &Budget) -> Result<Self> {
        budget.terms(self.0.len())?;
        let (n, mut result) = (images.len(), Self::zero());
        // The first variable that occurs at all occurs in the last term.
        let Some(i) = self.0.keys().next_back().and_then(|term| term.monomial.first_variable()) else {
            for (&Term { component: wedge, power, .. }, c) in self.terms() {
                let (monomial, component) = (Monomial::one(variables), wedge >> n << variables);
                let mut form = Self::from_iter([(Term { monomial, component, power }, c.clone())]);
                for j in (0..n).rev().filter(|j| wedge >> j & 1 == 1) {
                    form = images[j].derivative().times(&form, budget)?;
                }
                result = result.plus(form);
            }
            return Ok(result);
        };
        let mut by_exponent: BTreeMap<u16, Self> = BTreeMap::new();
        for (term, c) in self.terms() {
            let mut rest = term.clone();
            let exponent = std::mem::take(&mut rest.monomial.0[i]);
            by_exponent.entry(exponent).or_insert_with(Self::zero).add_term(rest, c.clone());
        }
        while let Some((exponent, part)) = by_exponent.pop_last() {
            let gap = exponent - by_exponent.last_key_value().map_or(0, |(next, _)| *next);
            let sum = result.plus(part.substitute(images, variables, budget)?);
            result = sum.times_power(&images[i], gap, budget)?;
        }
        Ok(result)
    }
}

/// The sum of the degrees of the factors dx_i in a wedge.
pub fn wedge_degree(wedge: u64, weights: &[u16]) -> i64 {
    members(wedge).filter_map(|i| weights.get(i)).map(|&w| i64::from(w)).sum()
}

/// The sign of the permutation that sorts the factors of `left` ∧ `right`, which are disjoint.
fn wedge_sign(left: u64, right: u64) -> i32 {
    if left == 0 || right == 0 { 1 } else { sign(members(right).map(|i| size(left >> i)).sum()) }
}
