//! One finder for each rule of the checker, under the same name.

mod canonical;
mod cochains;
pub mod crossings;
pub mod de_rham;
pub mod diamond;
pub mod field;
pub mod flatness;
pub mod hirzebruch;
pub mod hodge;
mod lifts;
pub mod singular;
pub mod tangent;
pub mod torus;
pub mod zero_set;
