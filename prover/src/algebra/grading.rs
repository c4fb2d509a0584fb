//! The degrees of the variables. `Monomial::degree` and `Poly::degree` count factors, and so ignore them.

use std::sync::Arc;

use super::monomial::{Monomial, max_degree};
use super::polynomial::Poly;
use super::sets::members;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grading {
    weights: Arc<[u16]>,
    is_standard: bool,
}

impl Grading {
    pub fn new(weights: impl IntoIterator<Item = u16>) -> Self {
        let weights: Arc<[u16]> = weights.into_iter().collect();
        Grading { is_standard: weights.iter().all(|&w| w == 1), weights }
    }

    pub fn variables(&self) -> usize {
        self.weights.len()
    }

    pub fn weights(&self) -> &[u16] {
        &self.weights
    }

    pub fn weight(&self, i: usize) -> i64 {
        self.weights[i].into()
    }

    /// Whether all weights are 1.
    pub fn is_standard(&self) -> bool {
        self.is_standard
    }

    pub fn degree(&self, u: Monomial) -> i64 {
        if self.is_standard {
            return u.degree();
        }
        (0..self.variables()).map(|i| i64::from(u.exponent(i)) * self.weight(i)).sum()
    }

    /// The degree of the leading monomial; 0 for the zero polynomial.
    pub fn of<E: Clone>(&self, f: &Poly<E>) -> i64 {
        f.terms().first().map_or(0, |(term, _)| self.degree(term.monomial))
    }

    /// Each dx has the degree of x, and each θ degree 0.
    pub fn of_wedge(&self, wedge: u64) -> i64 {
        members(wedge).filter(|&i| i < self.variables()).map(|i| self.weight(i)).sum()
    }

    /// The largest degree in which no exponent can overflow.
    pub fn max_degree(&self) -> i64 {
        max_degree(self.variables()) * i64::from(self.weights.iter().copied().min().unwrap_or(1))
    }

    /// All monomials of a degree in the first `count` variables, largest first.
    pub fn monomials(&self, count: usize, degree: i64) -> Vec<Monomial> {
        let mut partial = if degree < 0 { Vec::new() } else { vec![(Monomial::ONE, degree)] };
        for i in 0..count {
            let weight = self.weight(i);
            let extend = |(u, left): (Monomial, i64)| {
                (if i + 1 == count { left / weight } else { 0 }..=left / weight)
                    .map(move |e| (u.times(Monomial::power(i, e as u16)), left - e * weight))
            };
            partial = partial.into_iter().flat_map(extend).collect();
        }
        partial.into_iter().filter(|(_, left)| *left == 0).map(|(u, _)| u).collect()
    }
}
