//! Polynomials and polynomial differential forms, over the integers or modulo the prime.
//!
//! With N variables, wedge factor i < N is dx_i, of the degree of x_i. Factor N + j is θ_j = dl_j/l_j, of degree 0.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use rustc_hash::FxHashMap;

use super::combinatorics::{members, sign, size};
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

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    fn add_term(&mut self, term: Term, coefficient: C) {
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
                    let (monomial, power) =
                        (s.monomial.times(&t.monomial)?, add_exponents(s.power, t.power)?);
                    let term = Term { monomial, component: s.component | t.component, power };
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
                    result.add_term(
                        lower,
                        coefficient.multiple(wedge_sign(1 << i, term.component) * i32::from(exponent)),
                    );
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
        let of =
            |t: &Term| (size(t.component), t.monomial.degree(weights) + wedge_degree(t.component, weights));
        let first = of(self.0.keys().next()?);
        self.0.keys().all(|term| of(term) == first).then_some(first)
    }

    /// Whether each term is a multiple of one variable.
    pub fn is_linear(&self) -> bool {
        self.0.keys().all(|term| term.monomial.length() == 1)
    }

    /// The same polynomial in a ring with further variables.
    pub fn widened(&self, variables: usize) -> Self {
        let widen = |(term, c): (&Term, &C)| {
            let mut term = term.clone();
            term.monomial.0.resize(variables, 0);
            (term, c.clone())
        };
        self.terms().map(widen).collect()
    }

    /// Replaces x_i by `images[i]` and dx_i by its derivative, by Horner's rule. The images have `variables`
    /// variables, and θ_j keeps its place after the dx_i.
    pub fn substitute(&self, images: &[Self], variables: usize, budget: &Budget) -> Result<Self> {
        self.substitute_from(0, images, variables, budget)
    }

    fn substitute_from(
        &self,
        first: usize,
        images: &[Self],
        variables: usize,
        budget: &Budget,
    ) -> Result<Self> {
        budget.terms(self.0.len())?;
        let mut result = Self::zero();
        let n = images.len();
        let Some(i) = (first..n).find(|&i| self.0.keys().any(|term| term.monomial.0[i] > 0)) else {
            for (term, coefficient) in self.terms() {
                let constant = Term {
                    monomial: Monomial::one(variables),
                    component: term.component >> n << variables,
                    power: term.power,
                };
                let mut form: Self = [(constant, coefficient.clone())].into_iter().collect();
                for j in (0..n).rev().filter(|j| term.component >> j & 1 == 1) {
                    form = images[j].derivative().times(&form, budget)?;
                }
                result = result.plus(form);
            }
            return Ok(result);
        };
        let mut by_exponent: BTreeMap<u16, Self> = BTreeMap::new();
        for (term, coefficient) in self.terms() {
            by_exponent
                .entry(term.monomial.0[i])
                .or_insert_with(Self::zero)
                .add_term(term.clone(), coefficient.clone());
        }
        while let Some((exponent, part)) = by_exponent.pop_last() {
            let gap = exponent - by_exponent.last_key_value().map_or(0, |(next, _)| *next);
            result = result
                .plus(part.substitute_from(i + 1, images, variables, budget)?)
                .times_power(&images[i], gap, budget)?;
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
