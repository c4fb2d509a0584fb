//! The witnesses of bases of cohomology.

use super::schema::schema;
use crate::certificate::{Complex, Derivation};

schema! {
    /// A basis of de Rham cohomology, by the way in which it is shown to be one.
    pub enum Forms {
        /// By the ranks of the whole Čech-de Rham complex.
        Ranks(Complex),
    }

    /// A basis of the primitive middle cohomology of a complete intersection, from its Jacobian ring J.
    pub struct Residues {
        /// Elements of the ideal.
        pub ring: Derivation,
        /// For q = 0, ..., m, relations of the part J_q of degree q in the y_i. A hypersurface has only J_1.
        pub modules: Vec<Derivation>,
        /// For each q, the exponents (a, b) of the monomials y^a·x^b, in rising order.
        pub classes: Vec<Vec<(Vec<u16>, Vec<u16>)>>,
    }
}

impl Forms {
    /// The pole order of the complex.
    pub fn pole_order(&self) -> u16 {
        match self {
            Forms::Ranks(complex) => complex.pole_order,
        }
    }
}
