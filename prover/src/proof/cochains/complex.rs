//! One complex of a piece, seen exactly in the statement's coordinates and modulo the prime in the projection's.

use super::maps::Charts;
use super::relations::Relations;
use super::shape::{Kind, Place, Shape};
use super::symmetry::Symmetry;
use crate::algebra::monomial::Term;
use crate::algebra::prime_field::Fp;
use crate::attempt::Attempt;
use crate::error::Outcome;
use crate::exact::Exact;
use crate::exact::number::NumberField;
use crate::groebner::Module;
use crate::groebner::resolution::Resolution;
use crate::variety::piece::Piece;
use crate::variety::projection::Projection;

/// The modules of forms, by form degree, with their resolutions.
#[derive(Clone, Copy)]
pub struct Sheaves<'a> {
    pub modules: &'a [Module],
    pub resolutions: &'a [Resolution],
}

impl Sheaves<'_> {
    /// The degree of the numerators in a place. With weights, the lines are the first variables of the modules.
    pub fn degree(self, shape: Shape, (p, chart): Place) -> i64 {
        let grading = &self.modules[0].grading;
        shape.order_of(p)
            * if grading.is_standard() { chart.count_ones().into() } else { grading.of_wedge(chart) }
    }

    /// A basis of the p-forms in one degree, leading terms first.
    pub fn standard_terms(self, p: usize, degree: i64) -> Vec<Term> {
        self.resolutions[p].standard_terms(&self.modules[p], degree)
    }
}

pub struct Complex<'a> {
    pub at: &'a Attempt<'a>,
    pub projection: &'a Projection,
    pub sheaves: Sheaves<'a>,
    /// With the pole order at which the checker tests independence.
    pub shape: Shape,
    pub exact: Charts<'a, NumberField>,
    pub modular: Charts<'a, Fp>,
    pub relations: Relations,
    pub symmetry: Symmetry,
}

impl<'a> Complex<'a> {
    pub fn new(
        at: &'a Attempt<'a>,
        piece: &Piece,
        projection: &'a Projection,
        sheaves: Sheaves<'a>,
        shape: Shape,
        lines: &[Exact],
    ) -> Outcome<Self> {
        let variables = at.variables;
        let reduced = lines.iter().map(|l| projection.reduce(at, l)).collect::<Outcome<_>>()?;
        let logarithmic = if shape.kind == Kind::Logarithmic { lines } else { &[] };
        Ok(Complex {
            at,
            projection,
            sheaves,
            shape,
            exact: Charts { field: at.field, variables, lines: lines.to_vec() },
            modular: Charts { field: &at.fp, variables, lines: reduced },
            relations: Relations::new(at, &piece.equations, logarithmic),
            symmetry: Symmetry::new(at.variables, &piece.equations, lines),
        })
    }
}
