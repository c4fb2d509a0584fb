//! The witnesses of the verdict "singular".

use super::schema::schema;
use crate::certificate::{ReducedPiece, SingularPoint};

schema! {
    /// Reduced pieces without a common component, and a singular point.
    pub struct Singular {
        /// One for each piece.
        pub pieces: Vec<ReducedPiece>,
        /// On two pieces, or singular on one.
        pub point: SingularPoint,
    }
}

impl Singular {
    pub(super) fn from_version_1(pieces: Vec<ReducedPiece>, point: SingularPoint) -> Self {
        Singular { pieces, point }
    }
}
