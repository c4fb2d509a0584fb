//! Polynomials, and more generally elements of free modules, over any field.

use std::collections::BTreeMap;

use super::Field;
use super::monomial::{Monomial, Term};
use super::sets::wedge_is_odd;

/// Terms with non-zero coefficients, leading term first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Poly<E>(Vec<(Term, E)>);

/// A polynomial modulo the prime.
pub type Modular = Poly<u16>;

impl<E: Clone> Poly<E> {
    pub fn zero() -> Self {
        Poly(Vec::new())
    }

    /// The sum of terms in any order.
    pub fn new<F: Field<Element = E>>(k: &F, terms: impl IntoIterator<Item = (Term, E)>) -> Self {
        let mut terms: Vec<(Term, E)> = terms.into_iter().collect();
        terms.sort_by_key(|(term, _)| *term);
        terms.dedup_by(|next, kept| {
            let alike = next.0 == kept.0;
            if alike {
                kept.1 = k.add(&kept.1, &next.1);
            }
            alike
        });
        terms.retain(|(_, c)| !k.is_zero(c));
        Poly(terms)
    }

    pub fn term<F: Field<Element = E>>(k: &F, term: Term) -> Self {
        Poly(vec![(term, k.integer(1))])
    }

    pub fn monomial<F: Field<Element = E>>(k: &F, u: Monomial) -> Self {
        Self::term(k, Term::new(u, 0))
    }

    /// Σ coefficients\[i\] · x_i.
    pub fn linear<F: Field<Element = E>>(k: &F, coefficients: impl IntoIterator<Item = E>) -> Self {
        Self::new(
            k,
            coefficients.into_iter().enumerate().map(|(i, c)| (Term::new(Monomial::variable(i), 0), c)),
        )
    }

    /// Σ coefficients\[i\] · x_0^i.
    pub fn univariate<F: Field<Element = E>>(k: &F, coefficients: &[E]) -> Self {
        Self::new(k, (0..).zip(coefficients).map(|(i, c)| (Term::new(Monomial::power(0, i), 0), c.clone())))
    }

    pub fn terms(&self) -> &[(Term, E)] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree of the leading monomial; 0 for the zero polynomial.
    pub fn degree(&self) -> i64 {
        self.0.first().map_or(0, |(term, _)| term.monomial.degree())
    }

    pub fn sum<F: Field<Element = E>>(k: &F, parts: impl IntoIterator<Item = Self>) -> Self {
        Self::new(k, parts.into_iter().flat_map(|part| part.0))
    }

    pub fn scale<F: Field<Element = E>>(&self, k: &F, factor: &E) -> Self {
        Self::new(k, self.0.iter().map(|(term, c)| (*term, k.mul(c, factor))))
    }

    pub fn shift(&self, u: Monomial) -> Self {
        Poly(self.0.iter().map(|(term, c)| (term.times(u), c.clone())).collect())
    }

    /// This polynomial times a generator of a free module.
    pub fn in_component(&self, component: u64) -> Self {
        Poly(self.0.iter().map(|(term, c)| (Term::new(term.monomial, component), c.clone())).collect())
    }

    /// The wedge product, which for polynomials is the ordinary one.
    pub fn mul<F: Field<Element = E>>(&self, k: &F, other: &Self) -> Self {
        // Merging from time to time keeps the memory near the size of the result.
        let (mut terms, mut merged) = (Vec::new(), 0);
        for (t, b) in &other.0 {
            for (s, a) in self.0.iter().filter(|(s, _)| s.component & t.component == 0) {
                let c = k.mul(a, b);
                let c = if wedge_is_odd(s.component, t.component) { k.neg(&c) } else { c };
                terms.push((Term::new(s.monomial.times(t.monomial), s.component | t.component), c));
            }
            if terms.len() > 4 * merged + (1 << 16) {
                terms = Self::new(k, terms).0;
                merged = terms.len();
            }
        }
        Self::new(k, terms)
    }

    /// self · base^exponent.
    pub fn mul_power<F: Field<Element = E>>(&self, k: &F, base: &Self, exponent: u16) -> Self {
        if exponent == 1 {
            return self.mul(k, base);
        }
        let power = (0..exponent).fold(Self::monomial(k, Monomial::ONE), |power, _| power.mul(k, base));
        self.mul(k, &power)
    }

    /// The value of a polynomial at a point.
    pub fn value<F: Field<Element = E>>(&self, k: &F, point: &[E]) -> E {
        let of = |(term, c): &(Term, E)| {
            let factors = point
                .iter()
                .enumerate()
                .flat_map(|(i, x)| std::iter::repeat_n(x, term.monomial.exponent(i).into()));
            factors.fold(c.clone(), |product, x| k.mul(&product, x))
        };
        self.0.iter().map(of).fold(k.integer(0), |sum, value| k.add(&sum, &value))
    }

    /// Replaces x_i by `images[i]` and dx_i by its derivative. The images must have as many variables as there
    /// are images if the form has logarithmic factors, and no more otherwise.
    pub fn substitute<F: Field<Element = E>>(&self, k: &F, images: &[Self]) -> Self {
        let n = images.len();
        let mut by_wedge: BTreeMap<u64, Vec<(Monomial, E)>> = BTreeMap::new();
        for (term, c) in &self.0 {
            by_wedge.entry(term.component).or_default().push((term.monomial, c.clone()));
        }
        let part = |(wedge, terms): (u64, Vec<(Monomial, E)>)| {
            if wedge == 0 {
                return Self::horner(k, &terms, images, 0);
            }
            let logarithmic = Self::term(k, Term::new(Monomial::ONE, wedge >> n << n));
            let differentials =
                (0..n).rev().filter(|i| wedge >> i & 1 == 1).map(|i| images[i].derivative(k, n));
            Self::horner(k, &terms, images, 0)
                .mul(k, &differentials.fold(logarithmic, |form, dx| dx.mul(k, &form)))
        };
        Self::sum(k, by_wedge.into_iter().map(part))
    }

    /// `terms` are in rising order and agree in the exponents before variable i, which are left out.
    fn horner<F: Field<Element = E>>(k: &F, terms: &[(Monomial, E)], images: &[Self], i: usize) -> Self {
        // The last term has the first variable that occurs.
        let Some(i) = (i..images.len()).find(|&i| terms[terms.len() - 1].0.exponent(i) > 0) else {
            return Poly(vec![(Term::new(Monomial::ONE, 0), terms[0].1.clone())]);
        };
        let mut groups = terms.chunk_by(|a, b| a.0.exponent(i) == b.0.exponent(i)).rev().peekable();
        let mut result = Self::zero();
        while let Some(group) = groups.next() {
            result = Self::sum(k, [result, Self::horner(k, group, images, i + 1)]);
            let gap = group[0].0.exponent(i) - groups.peek().map_or(0, |next| next[0].0.exponent(i));
            if gap > 0 {
                result = result.mul_power(k, &images[i], gap);
            }
        }
        result
    }
}

impl<E> AsRef<[(Term, E)]> for Poly<E> {
    fn as_ref(&self) -> &[(Term, E)] {
        &self.0
    }
}
