//! The sizes past which an input is refused. `docs/input.md` lists them.

use super::error::{Fault, Result};

pub const VARIABLES: usize = crate::Statement::MAX_VARIABLES;
pub const DEGREE: usize = 1000;
pub const FIELD_DEGREE: usize = 64;
pub const TERMS: usize = 2_000_000;
pub const COEFFICIENT_BITS: usize = 32_768;
pub const NESTING: usize = 100;
pub const TOKENS: usize = 32_000_000;
pub const WORD_LENGTH: usize = 10_000;
/// Steps of arithmetic that any file may take. One step is about one product of two small terms.
pub const WORK: usize = 3_000_000;
/// Steps that any one statement of a script may take, whatever the statements before it took.
pub const WORK_PER_STATEMENT: usize = 200;
/// Further steps for each token, so that a polynomial that is written out in full is always affordable.
pub const WORK_PER_TOKEN: usize = 2;

/// Refuses a `size` above `limit`.
pub fn check(size: usize, limit: usize, what: &str, at: usize) -> Result<()> {
    if size <= limit { Ok(()) } else { Err(exceeded(limit, what, at)) }
}

pub fn exceeded(limit: usize, what: &str, at: usize) -> Fault {
    Fault::new(
        at,
        format!("{what} is past the limit of {limit}"),
        "look for a typing mistake, or give a smaller model of the variety",
    )
}
