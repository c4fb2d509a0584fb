//! The betticert prover: from equations to a certificate that the checker has accepted.
//!
//! ```
//! let statement = betticert_formats::input::read(b"x^4 + y^4 + z^4 + w^4")?.statement;
//! let proved = betticert::prove(&statement, &betticert::Options::default())?;
//! assert_eq!(proved.report.betti, Some(vec![1, 0, 22, 0, 1]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The work runs on the current `rayon` thread pool.
#![deny(unsafe_code)]
#![warn(missing_docs)]

#[doc(hidden)]
pub mod activity;
mod algebra;
mod attempt;
mod error;
mod exact;
mod field;
mod groebner;
mod options;
mod primes;
mod proof;
mod show;
mod strategy;
mod variety;

use betticert_formats::Statement;

pub use error::Error;
pub use options::Options;
pub use show::{Format, show};
pub use strategy::Proved;
#[doc(hidden)]
pub use strategy::SMOOTHNESS_FOUND;

/// Finds a certificate for `statement`, and checks it.
pub fn prove(statement: &Statement, options: &Options) -> Result<Proved, Error> {
    prove_with_progress(statement, options, &|_| {})
}

/// As [`prove`], and calls `progress` with the name of each stage as it starts, from any thread.
pub fn prove_with_progress(
    statement: &Statement,
    options: &Options,
    progress: &(dyn Fn(&str) + Sync),
) -> Result<Proved, Error> {
    strategy::run(statement, options, progress)
}

#[cfg(test)]
fn seeded() -> proptest::test_runner::Config {
    proptest::test_runner::Config { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() }
}
