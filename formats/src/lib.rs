//! The data that the betticert prover and checker exchange: a [`Statement`] (the equations), a
//! [`Certificate`] about it, and their encoding. This crate proves nothing.
//!
//! ```
//! let statement = betticert_formats::input::read(b"variables: x, y, z\nx^2 + y*z/2")?.statement;
//! assert_eq!(statement.equation_text(&statement.equations[0]), "x^2 + 1/2*y*z");
//! assert_eq!(statement.sha256().len(), 64);
//! # Ok::<(), betticert_formats::input::InputError>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod ambient;
mod cbor;
pub mod certificate;
pub mod input;
mod notation;
mod statement;
pub mod v2;

pub use ambient::Ambient;
pub use cbor::{DecodeError, sha256};
pub use certificate::Certificate;
pub use statement::{Equation, Integer, NumberField, Polynomial, Statement, Term};
