//! One finder for each rule of the checker, under the same name.

pub mod adjunction;
mod canonical;
pub mod cells;
mod cochains;
pub mod crossings;
pub mod danilov_khovanskii;
pub mod de_rham;
mod deformations;
pub mod diamond;
pub mod duality;
pub mod field;
pub mod flatness;
pub mod hirzebruch;
pub mod hodge;
mod lifts;
mod ramification;
pub mod residues;
pub mod segre;
pub mod singular;
pub mod stabilisers;
pub mod symmetry;
pub mod tangent;
pub mod torus;
pub mod unmixed;
pub mod zero_set;
