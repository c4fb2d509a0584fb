//! Exterior calculus. With N variables, wedge factor i < N is dx_i, and factor N + j is θ_j = dl_j/l_j.

use super::Field;
use super::monomial::{Monomial, Term};
use super::polynomial::Poly;

/// The members of a set that is stored as a bit mask, in rising order.
#[inline]
pub fn members(set: u64) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)))
        .take_while(|&rest| rest != 0)
        .map(|rest| rest.trailing_zeros() as usize)
}

/// The sets of `size` numbers below n, in rising order of their masks (Gosper).
pub fn subsets(n: usize, size: usize) -> impl Iterator<Item = u64> {
    let next = |&set: &u128| {
        let carried = set + (set & set.wrapping_neg());
        (set != 0).then(|| carried | (set ^ carried) >> (set.trailing_zeros() + 2))
    };
    std::iter::successors(Some((1u128 << size) - 1), next)
        .take_while(move |set| set >> n == 0)
        .map(|set| set as u64)
}

/// Whether sorting the factors of `left` ∧ `right` changes the sign.
#[inline]
pub fn wedge_is_odd(left: u64, right: u64) -> bool {
    members(right).map(|i| (left >> i).count_ones()).sum::<u32>() % 2 == 1
}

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
