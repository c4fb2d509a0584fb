//! Hilbert series of monomial ideals, by splitting on a pivot.

use num_bigint::BigInt;
use num_traits::Zero;

use super::grading::Grading;
use super::monomial::{Monomial, minimise};

/// Σ numerator\[k\] · t^k / ∏ (1 − t^w), for the weights w of the variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Series {
    numerator: Vec<BigInt>,
    grading: Grading,
}

/// C(n, k) as a polynomial in n.
pub fn binomial(n: i64, k: usize) -> BigInt {
    let falling: BigInt = (0..k as i64).map(|i| BigInt::from(n - i)).product();
    falling / (1..=k).map(BigInt::from).product::<BigInt>()
}

impl Series {
    pub fn zero(grading: &Grading) -> Self {
        Series { numerator: Vec::new(), grading: grading.clone() }
    }

    /// The polynomial ring modulo a regular sequence.
    pub fn regular(grading: &Grading, degrees: impl IntoIterator<Item = i64>) -> Self {
        let free = Series { numerator: vec![1.into()], grading: grading.clone() };
        degrees.into_iter().fold(free, |series, degree| series.clone().plus(-1, degree, &series))
    }

    /// S/J, from 0 → S/(J : u)(−deg u) → S/J → S/(J, u) → 0 for a power u of J's most frequent variable.
    pub fn quotient(grading: &Grading, monomials: Vec<Monomial>) -> Self {
        Self::of_minimal(grading, minimise(monomials))
    }

    fn of_minimal(grading: &Grading, generators: Vec<Monomial>) -> Self {
        let having = |i: usize| generators.iter().filter(move |u| u.exponent(i) > 0);
        let Some(i) =
            (0..grading.variables()).max_by_key(|&i| having(i).count()).filter(|&i| having(i).count() > 1)
        else {
            return Self::regular(grading, generators.iter().map(|&u| grading.degree(u)));
        };
        // The lower median is below any pure power among the generators, so both branches are simpler.
        let mut exponents: Vec<u16> = having(i).map(|u| u.exponent(i)).collect();
        exponents.sort_unstable();
        let pivot = Monomial::power(i, exponents[(exponents.len() - 1) / 2]);
        // The multiples of the pivot give the small generators of J : u, which sift out most others at once.
        let (multiples, mut others): (Vec<_>, Vec<_>) =
            generators.into_iter().partition(|u| pivot.divides(*u));
        let colon = Self::quotient(grading, multiples.iter().chain(&others).map(|u| u.over(pivot)).collect());
        others.push(pivot);
        Self::of_minimal(grading, others).plus(1, grading.degree(pivot), &colon)
    }

    /// self + factor · t^shift · other.
    pub fn plus(mut self, factor: i64, shift: i64, other: &Series) -> Self {
        let shift = shift as usize;
        self.numerator.resize(self.numerator.len().max(shift + other.numerator.len()), BigInt::ZERO);
        self.numerator[shift..].iter_mut().zip(&other.numerator).for_each(|(own, c)| *own += c * factor);
        self
    }

    fn terms(&self) -> impl Iterator<Item = (i64, &BigInt)> {
        (0..).zip(&self.numerator).filter(|(_, c)| !c.is_zero())
    }

    /// The lowest degree in which the Hilbert function is not zero.
    pub fn order(&self) -> Option<i64> {
        self.terms().next().map(|(k, _)| k)
    }

    /// From this degree on, the Hilbert function is the Hilbert polynomial.
    pub fn stable_degree(&self) -> i64 {
        self.terms().last().map_or(0, |(k, _)| (k + 1 - self.socle()).max(0))
    }

    /// The degree of the product of the variables.
    fn socle(&self) -> i64 {
        self.grading.of_wedge(!0)
    }

    /// The coefficient of t^degree in the series with this numerator, which starts at t^0.
    fn coefficient<'a>(&self, numerator: impl Iterator<Item = &'a BigInt>, degree: i64) -> BigInt {
        let Ok(length) = usize::try_from(degree + 1) else { return BigInt::ZERO };
        let n = self.grading.variables() - 1;
        if self.grading.is_standard() {
            let terms = (0..=degree).zip(numerator).filter(|(_, c)| !c.is_zero());
            return terms.map(|(k, c)| c * binomial(degree - k + n as i64, n)).sum();
        }
        let mut series: Vec<BigInt> = numerator.take(length).cloned().collect();
        series.resize(length, BigInt::ZERO);
        for weight in self.grading.weights().iter().map(|&w| usize::from(w)) {
            (weight..length).for_each(|k| series[k] = &series[k] + &series[k - weight]);
        }
        series.pop().unwrap_or_default()
    }

    pub fn function(&self, degree: i64) -> BigInt {
        self.coefficient(self.numerator.iter(), degree)
    }

    /// With weights, the quasi-polynomial: the series expanded at 0, minus the series expanded at infinity.
    pub fn polynomial(&self, degree: i64) -> BigInt {
        let last = self.numerator.len() as i64 - 1;
        let at_infinity = self.coefficient(self.numerator.iter().rev(), last - self.socle() - degree);
        self.function(degree) + if self.grading.variables() % 2 == 1 { at_infinity } else { -at_infinity }
    }

    /// The projective dimension and the degree times the product of the weights, or `None` for finite length.
    pub fn dimension_and_degree(&self) -> Option<(usize, BigInt)> {
        let mut quotient = self.numerator.clone();
        for dimension in (0..self.grading.variables()).rev() {
            // Partial sums divide by 1 − t, and the last of them is the value at t = 1.
            for k in 1..quotient.len() {
                quotient[k] = &quotient[k] + &quotient[k - 1];
            }
            if let Some(degree) = quotient.pop().filter(|value| !value.is_zero()) {
                return Some((dimension, degree));
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn the_series_counts_standard_monomials(lists in prop::collection::vec([0..4u16, 0..4, 0..4, 0..4], 0..8), degree in 0..9i64, weights in [1..3u16, 1..2, 1..3, 1..4]) {
            let grading = Grading::new(weights);
            let ideal: Vec<Monomial> = lists.iter().map(|exponents| Monomial::from_exponents(exponents)).collect();
            let standard = grading.monomials(4, degree).into_iter().filter(|u| !ideal.iter().any(|g| g.divides(*u))).count();
            prop_assert_eq!(Series::quotient(&grading, ideal).function(degree), standard.into());
        }
    }
}
