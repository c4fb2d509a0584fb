//! Exterior calculus. With N variables, wedge factor i < N is dx_i, and factor N + j is θ_j = dl_j/l_j.

use super::Field;
use super::monomial::{Monomial, Term};
use super::polynomial::Poly;
use super::sets::{members, wedge_is_odd};

/// Whether a term leads the contraction of a monomial form with `factors` wedge factors to choose from. The
/// contractions of the other terms are a basis of all contractions.
pub fn leads_contraction(term: Term, variables: usize, factors: usize) -> bool {
    if factors > variables {
        return term.component >> variables & 1 == 0;
    }
    (0..variables).any(|i| term.component >> i == 0 && term.monomial.exponent(i) > 0)
}

impl<E: Clone> Poly<E> {
    /// The contraction with the Euler field, which sends dx_i to x_i and θ_j to 1.
    pub fn contraction<F: Field<Element = E>>(&self, k: &F, variables: usize) -> Self {
        let mut terms = Vec::new();
        for (Term { monomial, component }, c) in self.terms() {
            for (position, i) in members(*component).enumerate() {
                let value = if i < variables { Monomial::variable(i) } else { Monomial::ONE };
                let c = if position % 2 == 1 { k.neg(c) } else { c.clone() };
                terms.push((Term::new(monomial.times(value), component ^ 1 << i), c));
            }
        }
        Self::new(k, terms)
    }

    pub fn derivative<F: Field<Element = E>>(&self, k: &F, variables: usize) -> Self {
        let mut terms = Vec::new();
        for (Term { monomial, component }, c) in self.terms() {
            for i in (0..variables).filter(|&i| monomial.exponent(i) > 0 && component >> i & 1 == 0) {
                let factor =
                    i64::from(monomial.exponent(i)) * if wedge_is_odd(1 << i, *component) { -1 } else { 1 };
                terms.push((
                    Term::new(monomial.over(Monomial::variable(i)), component | 1 << i),
                    k.mul(c, &k.integer(factor)),
                ));
            }
        }
        Self::new(k, terms)
    }

    /// l·θ_j − dl, for this linear form l.
    pub fn logarithmic_relation<F: Field<Element = E>>(&self, k: &F, variables: usize, j: usize) -> Self {
        Self::sum(
            k,
            [self.in_component(1 << (variables + j)), self.derivative(k, variables).scale(k, &k.integer(-1))],
        )
    }
}
