//! The differential and the raising of pole orders, on numerators over any field.

use std::collections::BTreeMap;

use super::shape::{Kind, Place, Shape};
use crate::algebra::Field;
use crate::algebra::monomial::{Monomial, Term};
use crate::algebra::polynomial::Poly;
use crate::algebra::sets::{members, wedge_is_odd};

/// Numerators in distinct places.
pub type Cochain<E> = Vec<(Place, Poly<E>)>;

/// Sends α to `factor` ∧ α + `derived` · dα.
struct Arrow<E> {
    to: Place,
    factor: Poly<E>,
    derived: Option<Poly<E>>,
}

/// A linear map on the cochains of one degree.
pub struct Map<'a, F: Field> {
    field: &'a F,
    variables: usize,
    arrows: BTreeMap<Place, Vec<Arrow<F::Element>>>,
}

/// The hyperplanes, over one field and in one system of coordinates.
pub struct Charts<'a, F: Field> {
    pub field: &'a F,
    pub variables: usize,
    pub lines: Vec<Poly<F::Element>>,
}

impl<'a, F: Field> Charts<'a, F> {
    /// (∏_J l_j)^order.
    pub fn denominator(&self, chart: u64, order: i64) -> Poly<F::Element> {
        let one = Poly::monomial(self.field, Monomial::ONE);
        members(chart).fold(one, |product, j| product.mul_power(self.field, &self.lines[j], order as u16))
    }

    fn map(&self, shape: Shape, k: usize, arrows: impl Fn(Place) -> Vec<Arrow<F::Element>>) -> Map<'a, F> {
        let arrows = shape.places(k).map(|place| (place, arrows(place))).collect();
        Map { field: self.field, variables: self.variables, arrows }
    }

    /// d + (−1)^p δ, or the half of it that this kind of complex has.
    pub fn differential(&self, shape: Shape, k: usize) -> Map<'a, F> {
        let field = self.field;
        self.map(shape, k, |(p, chart)| {
            let order = shape.order_of(p);
            let restriction = |j: usize| {
                let sign = if wedge_is_odd(1 << j, chart) == (p % 2 == 1) { 1 } else { -1 };
                let factor = self.denominator(1 << j, order).scale(field, &field.integer(sign));
                Arrow { to: (p, chart | 1 << j), factor, derived: None }
            };
            let mut arrows: Vec<_> =
                (0..shape.lines).filter(|j| chart >> j & 1 == 0).map(restriction).collect();
            if !shape.is_one_row() && p < shape.dimension {
                // d(α/L^k) is (L·dα − k·dL ∧ α)/L^{k+1}, or with logarithms (dα − k·Σθ_j ∧ α)/L^k.
                let derived = self.denominator(chart, shape.order_of(p + 1) - order);
                let polar = if shape.kind == Kind::DeRham {
                    derived.derivative(field, self.variables)
                } else {
                    let theta =
                        |j: usize| Poly::term(field, Term::new(Monomial::ONE, 1 << (self.variables + j)));
                    Poly::sum(field, members(chart).map(theta))
                };
                let factor = polar.scale(field, &field.integer(-order));
                arrows.push(Arrow { to: (p + 1, chart), factor, derived: Some(derived) });
            }
            arrows
        })
    }

    /// The numerator of d(α/L^order), over L^{order+1}.
    pub fn derivative(&self, chart: u64, order: u16, numerator: &Poly<F::Element>) -> Poly<F::Element> {
        let (field, l) = (self.field, self.denominator(chart, 1));
        let polar = l.derivative(field, self.variables).scale(field, &field.integer(-i64::from(order)));
        Poly::sum(
            field,
            [polar.mul(field, numerator), l.mul(field, &numerator.derivative(field, self.variables))],
        )
    }

    /// The inclusion of a complex in one with higher pole orders.
    pub fn inclusion(&self, low: Shape, high: Shape, k: usize) -> Map<'a, F> {
        self.map(low, k, |(p, chart)| {
            let factor = self.denominator(chart, high.order_of(p) - low.order_of(p));
            vec![Arrow { to: (p, chart), factor, derived: None }]
        })
    }
}

impl<F: Field> Map<'_, F> {
    pub fn apply(&self, place: Place, numerator: &Poly<F::Element>) -> Cochain<F::Element> {
        let field = self.field;
        let follow = |Arrow { to, factor, derived }: &Arrow<F::Element>| {
            let product = factor.mul(field, numerator);
            let Some(derived) = derived else { return (*to, product) };
            (
                *to,
                Poly::sum(field, [product, derived.mul(field, &numerator.derivative(field, self.variables))]),
            )
        };
        self.arrows[&place].iter().map(follow).collect()
    }
}
