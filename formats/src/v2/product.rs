//! The witnesses that work in a product of projective spaces itself, and not in its Segre embedding.

use super::schema::schema;
use crate::certificate::Derivation;

schema! {
    /// Equations with no common zero, or with independent differentials at each one.
    pub struct Product {
        /// Whether the Betti and Hodge numbers are proved.
        pub numbers: bool,
        /// One for each choice of a variable from each factor, the last factor varying fastest.
        pub cells: Vec<Cell>,
    }

    /// The affine space on which the chosen variables are 1, and the earlier ones of their factors are 0.
    pub struct Cell {
        /// Elements of the ideal.
        pub ring: Derivation,
        /// Shows that the Jacobian matrix has no cokernel. Absent if `ring` shows that there is no point.
        pub jacobian: Option<Derivation>,
    }
}
