//! Reading equations from text. `docs/input.md` describes what is read.
//!
//! Bytes become text (`decode`), whose dialect is recognised (`detect`), and then tokens (`syntax`). A list of
//! equations goes on through `plain`, and a script through `script`. Both compute with `algebra`, and give an
//! ideal that `conclude` turns into a statement.

mod algebra;
mod conclude;
mod decode;
mod detect;
mod dialect;
mod error;
mod limits;
mod names;
mod plain;
mod script;
mod syntax;
mod transcript;
mod variables;

pub use error::InputError;

use crate::{Ambient, Polynomial, Statement};
use dialect::Dialect;
use syntax::lexer::tokenize;

/// What was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The equations, expanded. Those that are identically zero are left out.
    pub statement: Statement,
    /// The space of the equations. It is always ordinary projective space after [`read`].
    pub ambient: Ambient,
    /// What the user should know about how the text was understood.
    pub notes: Vec<String>,
}

/// Choices about how a file is read.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The name of the ideal, scheme, list or polynomial to take from the file.
    pub variety: Option<String>,
}

/// The size of the largest input that [`read`] takes, in bytes.
pub const MAX_BYTES: usize = 64 << 20;

/// Reads a file's content, which must be about ordinary projective space.
pub fn read(bytes: &[u8]) -> Result<Reading, InputError> {
    read_bytes(bytes, None, false)
}

/// Reads a file's content with `options`, in whichever space the file declares.
pub fn read_with(bytes: &[u8], options: &Options) -> Result<Reading, InputError> {
    read_bytes(bytes, options.variety.as_deref(), true)
}

/// Reads a list of linear forms in the variables of `statement`, and clears their denominators.
pub fn read_linear_forms(text: &str, statement: &Statement) -> Result<Vec<Polynomial>, InputError> {
    check_size(text.len())?;
    let dialect = if detect::dialect(text).0 == Dialect::Latex { Dialect::Latex } else { Dialect::Plain };
    plain::linear_forms(tokenize(text, dialect), statement).map_err(|fault| fault.locate(text))
}

fn check_size(bytes: usize) -> Result<(), InputError> {
    limits::check(bytes, MAX_BYTES, "the size of the input in bytes", 0).map_err(|fault| fault.locate(""))
}

fn read_bytes(bytes: &[u8], variety: Option<&str>, graded: bool) -> Result<Reading, InputError> {
    check_size(bytes.len())?;
    let text = decode::decode(bytes)?;
    read_text(&text, variety, graded).map_err(|fault| fault.locate(&text))
}

fn read_text(text: &str, variety: Option<&str>, graded: bool) -> error::Result<Reading> {
    let (dialect, is_session) = detect::dialect(text);
    let input = is_session.then(|| transcript::input_only(text, dialect)).transpose()?;
    let source = tokenize(input.as_deref().unwrap_or(text), dialect);
    let mut notes = Vec::new();
    let ideal = match dialect.is_script() {
        true => script::read(&source, variety, &mut notes)?,
        false => plain::read(source, variety, &mut notes)?,
    };
    let (statement, ambient) = conclude::statement(&ideal, graded, text, &mut notes)?;
    Ok(Reading { statement, ambient, notes })
}
