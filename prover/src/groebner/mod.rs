//! Gröbner bases of graded modules modulo a prime, in the manner of F4, with their derivations.
//!
//! The checker must get the same elements when it replays a derivation. So a term is always cancelled with the
//! first element whose leading term divides it, and each step ends in reduced echelon form.

mod basis;
mod echelon;
mod kernel;
mod matrix;
mod module;
mod pairs;
mod relations;
pub mod resolution;
mod selection;

pub use module::Module;
