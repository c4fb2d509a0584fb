//! What the finders of all rules work on: pieces, their sections and their projections.

pub mod coordinates;
pub mod general;
pub mod linear_forms;
pub mod piece;
pub mod product;
pub mod projection;
