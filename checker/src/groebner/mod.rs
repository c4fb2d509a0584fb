//! Submodules of graded free modules modulo the prime: derivations, completeness, resolutions.

mod basis;
mod division;
mod echelon;
mod lanes;
mod module;
mod resolution;

pub use division::BATCH;
pub use module::Module;
pub use resolution::{Resolution, generators_over};
