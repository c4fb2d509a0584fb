//! The number field K, seen through its primes of degree one, and its extensions.

pub mod adic;
pub mod extension;
pub mod factor;
pub mod lattice;
pub mod reconstruction;
