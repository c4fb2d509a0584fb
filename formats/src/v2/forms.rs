//! The witnesses of bases of cohomology.

use super::schema::schema;
use crate::Polynomial;
use crate::certificate::{Cocycle, Complex, Derivation};

schema! {
    /// A basis of de Rham cohomology, by the way in which it is shown to be one.
    pub enum Forms {
        /// By the ranks of the whole Čech-de Rham complex.
        Ranks(Complex),
        /// By the cup product.
        Duality(Duality),
    }

    /// Classes whose leading parts pair perfectly modulo the prime.
    pub struct Duality {
        /// s, for the size of the complex alone.
        pub pole_order: u16,
        /// h^{p,q} classes of each type, by rising p + q and then falling p.
        pub classes: Vec<Class>,
        /// The relations of Ω^{m+1}_R, in the projection's coordinates.
        pub module: Derivation,
        /// A map φ from that module to the ring of the cover. A term c·u·b, with u in that ring and b free of its
        /// variables, adds c·u to φ(b).
        pub trace: Polynomial,
    }

    /// A class of de Rham cohomology.
    pub enum Class {
        /// A cocycle, and for each form degree the least pole order at which its identities are stated.
        Cocycle(Cocycle, Vec<u16>),
        /// The cup product of the earlier classes with these indices.
        Product(u32, u32),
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
            Forms::Duality(duality) => duality.pole_order,
        }
    }
}
