//! Which forms make up a complex: their degrees, their charts and their pole orders.

use crate::algebra::sets::subsets;
use crate::error::{Error, Failure};

/// A form degree p, and the set J of hyperplanes whose complement is the chart.
pub type Place = (usize, u64);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// The Čech complex of the forms of one degree on the cone.
    Cech,
    /// The Čech complex of the forms of one degree on X.
    Hodge,
    /// The total complex of the Čech-de Rham double complex.
    DeRham,
    /// The logarithmic de Rham complex, on the one chart that avoids all the hyperplanes.
    Logarithmic,
}

#[derive(Clone, Copy)]
pub struct Shape {
    pub kind: Kind,
    pub dimension: usize,
    /// The number of hyperplanes.
    pub lines: usize,
    /// The lowest form degree, which makes this a step of the Hodge filtration.
    pub level: usize,
    /// The pole order at that form degree.
    pub order: u16,
}

impl Shape {
    /// The last degree of the complex.
    pub fn top(self) -> usize {
        if self.kind == Kind::Logarithmic { self.dimension } else { 2 * self.dimension }
    }

    /// Whether the complex has forms of one degree only.
    pub fn is_one_row(self) -> bool {
        matches!(self.kind, Kind::Cech | Kind::Hodge)
    }

    /// The form degrees that occur in degree k, each with the size of its charts.
    pub fn layers(self, k: usize) -> impl DoubleEndedIterator<Item = (usize, usize)> {
        let highest = if self.is_one_row() { self.level } else { self.dimension };
        (self.level..=highest.min(k)).filter_map(move |p| match self.kind {
            Kind::Logarithmic => (p == k).then_some((p, self.lines)),
            _ => (k - p < self.lines).then_some((p, k - p + 1)),
        })
    }

    pub fn charts(self, size: usize) -> impl Iterator<Item = u64> {
        subsets(self.lines, size)
    }

    /// In rising order.
    pub fn places(self, k: usize) -> impl Iterator<Item = Place> {
        self.layers(k).flat_map(move |(p, size)| self.charts(size).map(move |chart| (p, chart)))
    }

    /// The pole order of the p-forms. Differentiation raises it, unless the poles are logarithmic.
    pub fn order_of(self, p: usize) -> i64 {
        i64::from(self.order) + if self.kind == Kind::DeRham { (p - self.level) as i64 } else { 0 }
    }

    /// The degree of the numerators in a layer, if the lines have degree 1.
    pub fn degree(self, (p, size): (usize, usize)) -> i64 {
        self.order_of(p) * size as i64
    }

    /// Gives up on a complex that has `excess`, and says what can still be had.
    pub fn refusal(self, excess: &str) -> Failure {
        let without =
            |flag| format!("; the Betti and Hodge numbers of the variety are available without {flag}");
        let (complex, advice) = match self.kind {
            Kind::Cech => ("Čech complex that certifies the Hodge numbers", String::new()),
            Kind::Hodge => ("Čech complex of the forms", without("--forms")),
            Kind::DeRham => ("Čech-de Rham complex", without("--forms")),
            Kind::Logarithmic => ("logarithmic complex", without("--complement")),
        };
        Error::Limit(format!("at pole order {} the {complex} has {excess}{advice}", self.order)).into()
    }
}
