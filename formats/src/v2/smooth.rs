//! The witnesses of the verdict "smooth".

use super::forms::{Forms, Residues};
use super::schema::schema;
use super::tangent::Tangent;
use crate::Polynomial;
use crate::certificate::{self as v1, Complement, Derivation, General, Membership, Projection};

schema! {
    /// Disjoint smooth pieces.
    #[derive(Default)]
    pub struct Smooth {
        /// Linear forms with normal crossings: m + 1 of them, or those whose complement is taken.
        pub hyperplanes: Option<Vec<Polynomial>>,
        /// Whether the Betti and Hodge numbers are proved.
        pub numbers: bool,
        /// With weights, for each prime r that divides one: no point is fixed by the r-th roots of unity.
        pub stabilisers: Option<Vec<Derivation>>,
        /// One for each piece.
        pub pieces: Vec<SmoothPiece>,
        /// For one piece that is a complete intersection.
        pub residues: Option<Residues>,
    }

    /// A smooth piece of pure dimension.
    #[derive(Default)]
    pub struct SmoothPiece {
        /// m.
        pub dimension: u8,
        /// The tangent test of the piece.
        pub tangent: Tangent,
        /// Homogeneous vector fields that are tangent to the piece modulo the prime; dx_i stands for ∂/∂x_i.
        pub vector_fields: Vec<Polynomial>,
        /// Factors for the variables, modulo the prime, that keep the piece and take each hyperplane to the next.
        pub symmetry: Option<Vec<u16>>,
        /// For each set of 1 to m + 1 hyperplanes, by size and then bit mask: the tangent test of the section.
        /// With a symmetry, only for the least set of each orbit.
        pub crossings: Vec<Tangent>,
        /// With weights: polynomials that become further variables for the projection and all that uses it.
        pub adjoined: Vec<Polynomial>,
        /// Needed by `general`, `forms` and `complement`.
        pub projection: Option<Projection>,
        /// Absent for a piece with e equations whose diamond comes from Hirzebruch's formula.
        pub general: Option<General>,
        /// A point of a connected piece modulo the prime. The rank of the syzygies there takes the place of the two
        /// derivations of `general`.
        pub point: Option<Vec<u16>>,
        /// They take the place of the lift for H^{m−2}(Ω^1_R).
        pub deformations: Option<Vec<Deformation>>,
        /// A basis of de Rham cohomology.
        pub forms: Option<Forms>,
        /// The logarithmic complex of the hyperplanes.
        pub complement: Option<Complement>,
    }

    /// An exact section of the normal bundle, twisted by the canonical bundle O(k).
    pub struct Deformation {
        /// For each equation of degree d, a polynomial of degree d + k, or zero.
        pub images: Vec<Polynomial>,
        /// For each of the piece's syzygies: its value on the images, in terms of the equations.
        pub identities: Vec<Membership>,
    }
}

impl From<v1::SmoothPiece> for SmoothPiece {
    fn from(old: v1::SmoothPiece) -> Self {
        SmoothPiece {
            dimension: old.dimension,
            tangent: old.tangent.into(),
            vector_fields: old.vector_fields,
            crossings: old.crossings.into_iter().map(Into::into).collect(),
            projection: old.projection,
            general: old.general,
            forms: old.forms.map(Forms::Ranks),
            complement: old.complement,
            ..Self::default()
        }
    }
}
