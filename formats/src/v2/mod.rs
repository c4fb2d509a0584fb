//! Version 2 of the certificate, as specified in `docs/format.md`. It is version 1 with more keys, so a file of
//! either version is read into these types. What has not changed is in [`certificate`](crate::certificate).

mod forms;
mod product;
mod schema;
mod singular;
mod smooth;
mod tangent;

pub use forms::*;
pub use product::*;
pub use singular::*;
pub use smooth::*;
pub use tangent::*;

use crate::certificate::{self as v1, Claims, Decomposition, Derivation, FieldWitness};
use crate::{Ambient, Statement};
use schema::schema;

schema! {
    /// A statement, what is claimed about it, and the proof.
    pub struct Certificate {
        /// The equations.
        pub statement: Statement,
        /// The space in which they are read.
        pub ambient: Ambient,
        /// What the proof must establish. With weights, the verdict is that of the cone outside its vertex.
        pub claims: Claims,
        /// The prime, below 2^16, of every modular witness.
        pub prime: u16,
        /// Present exactly when the statement has a number field.
        pub field: Option<FieldWitness>,
        /// The pieces of the zero set. When absent, the statement's equations are the only piece.
        pub decomposition: Option<Decomposition>,
        /// The witnesses of the verdict.
        pub proof: Proof,
    }

    /// The witnesses of a verdict.
    pub enum Proof {
        /// Elements of the ideal whose leading terms include a power of each variable.
        Empty(Derivation),
        /// Disjoint smooth pieces.
        Smooth(Smooth),
        /// Reduced pieces without a common component, and a singular point.
        Singular(Singular),
        /// In a product: no point, or a smooth complete intersection. There the other proofs, and their
        /// decomposition, are about the Segre embedding.
        Product(Product),
    }
}

impl From<v1::Certificate> for Certificate {
    fn from(old: v1::Certificate) -> Self {
        let v1::Certificate { statement, claims, prime, field, decomposition, proof } = old;
        let proof = match proof {
            v1::Proof::Empty(derivation) => Proof::Empty(derivation),
            v1::Proof::Smooth { hyperplanes, pieces } => {
                let pieces = pieces.into_iter().map(Into::into).collect();
                Proof::Smooth(Smooth { hyperplanes, numbers: true, pieces, ..Smooth::default() })
            }
            v1::Proof::Singular { pieces, point } => {
                let pieces = pieces.into_iter().map(Reduced::Linked).collect();
                Proof::Singular(Singular { pieces, point, units: false })
            }
        };
        Certificate { statement, ambient: Ambient::Projective, claims, prime, field, decomposition, proof }
    }
}
