//! The witnesses that bound tangent spaces.

use super::schema::schema;
use crate::Polynomial;
use crate::certificate::{self as v1, Derivation};

schema! {
    /// Shows that no tangent space has dimension above some d, because a module has finite length.
    #[derive(Default)]
    pub struct Tangent {
        /// Elements of the ideal.
        pub ring: Derivation,
        /// Projections to P^d, for the test by ramification.
        pub ramification: Option<Vec<Ramification>>,
        /// Relations of Ω^{d+2}_R, or with `ramification` of R modulo all the annihilators.
        pub forms: Derivation,
    }

    /// A projection, and polynomials outside whose zeros it is unramified. All are in the ring's variables.
    pub struct Ramification {
        /// d + 1 forms l_j.
        pub forms: Vec<Polynomial>,
        /// Relations of M = Ω^1_R/(dl_0, ..., dl_d).
        pub module: Derivation,
        /// Polynomials g with g·M = 0.
        pub annihilators: Vec<Polynomial>,
    }
}

impl From<v1::Tangent> for Tangent {
    fn from(v1::Tangent { ring, forms }: v1::Tangent) -> Self {
        Tangent { ring, ramification: None, forms }
    }
}
