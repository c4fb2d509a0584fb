//! The witnesses of the verdict "singular".

use super::schema::schema;
use super::tangent::Tangent;
use crate::Polynomial;
use crate::certificate::{Derivation, General, ReducedPiece, SingularPoint};

schema! {
    /// Reduced pieces without a common component, and a singular point.
    pub struct Singular {
        /// One for each piece.
        pub pieces: Vec<Reduced>,
        /// On two pieces, or singular on one.
        pub point: SingularPoint,
        /// Whether a polynomial that is prime to the point's, modulo the prime, may stand in for a non-zero integer.
        pub units: bool,
    }

    /// A reduced piece of pure dimension, by the way in which it is shown to be one.
    pub enum Reduced {
        /// A union of components of a reduced complete intersection. With weights, its section need not be linear.
        Linked(ReducedPiece),
        /// Flat at the prime, and reduced modulo it.
        Unmixed(Unmixed),
    }

    /// Shows that a piece is smooth over O along a finite section, and has no component that misses it.
    pub struct Unmixed {
        /// With weights: polynomials that become further variables for all the entries below.
        pub adjoined: Vec<Polynomial>,
        /// The linear form l_0.
        pub chart: Polynomial,
        /// The linear forms l_1, ..., l_m.
        pub section: Vec<Polynomial>,
        /// The tangent test of that section, with dimension 0.
        pub transversal: Tangent,
        /// Exact syzygies of rank e on that section, without weights or lifts.
        pub flatness: General,
        /// For j = 0, ..., m: a complete Gröbner basis of the equations followed by l_{j+1}, ..., l_m, in coordinates
        /// that start with l_0, ..., l_j. For a Cohen-Macaulay ring the first is enough.
        pub rings: Vec<Derivation>,
    }
}

impl Reduced {
    /// The piece's dimension m.
    pub fn dimension(&self) -> usize {
        match self {
            Reduced::Linked(own) => own.section.len(),
            Reduced::Unmixed(own) => own.section.len(),
        }
    }
}
