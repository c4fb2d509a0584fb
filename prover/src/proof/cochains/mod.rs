//! Exact cocycles of rational forms, for lifts of sheaf cohomology and for bases of de Rham cohomology.
//!
//! Classes are selected modulo the prime, at the lowest pole order that has them. Only those are solved for exactly.

pub mod classes;
pub mod cocycles;
pub mod complex;
pub mod maps;
mod multiples;
mod relations;
pub mod shape;
pub mod size;
pub mod space;
pub mod symmetry;
