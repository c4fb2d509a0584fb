//! The witnesses of bases of cohomology.

use super::schema::schema;
use crate::certificate::Complex;

schema! {
    /// A basis of de Rham cohomology, by the way in which it is shown to be one.
    pub enum Forms {
        /// By the ranks of the whole Čech-de Rham complex.
        Ranks(Complex),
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
