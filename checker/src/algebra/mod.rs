//! Arithmetic. Nothing here knows what a variety is.

pub mod combinatorics;
pub mod exact;
pub mod hilbert;
pub mod monomial;
pub mod polynomial;
pub mod prime;
pub mod rank;

mod context;

pub use context::Context;
