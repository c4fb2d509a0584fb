//! Reading equations from text. `docs/input.md` describes what is read.

mod conclude;
mod decode;
mod detect;
mod dialect;
mod error;
mod expression;
mod field;
mod latex;
mod lexer;
mod limits;
mod names;
mod operations;
mod parser;
mod plain;
mod poly;
mod script;
mod token;
mod value;
mod variables;

pub use error::InputError;

use crate::{Ambient, Polynomial, Statement};
use parser::Parser;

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

/// Reads a file's content.
pub fn read(bytes: &[u8]) -> Result<Reading, InputError> {
    check_size(bytes.len())?;
    let text = decode::decode(bytes)?;
    read_text(&text).map_err(|fault| fault.locate(&text))
}

/// Reads a file's content with `options`, in whichever space the file declares.
pub fn read_with(bytes: &[u8], options: &Options) -> Result<Reading, InputError> {
    if options.variety.is_some() {
        let advice = "end the file with the name of the ideal that you mean";
        return Err(error::Fault::new(0, "a variety cannot be chosen by name", advice).locate(""));
    }
    read(bytes)
}

/// Reads a list of linear forms in the variables of `statement`, and clears their denominators.
pub fn read_linear_forms(text: &str, statement: &Statement) -> Result<Vec<Polynomial>, InputError> {
    check_size(text.len())?;
    plain::linear_forms(text, statement).map_err(|fault| fault.locate(text))
}

fn check_size(bytes: usize) -> Result<(), InputError> {
    limits::check(bytes, MAX_BYTES, "the size of the input in bytes", 0).map_err(|fault| fault.locate(""))
}

fn read_text(text: &str) -> error::Result<Reading> {
    let dialect = detect::dialect(text);
    let input = script::transcript::input_only(text, dialect)?;
    let mut parser = Parser::new(&input, dialect)?;
    let ideal = if dialect.is_script() { parser.script()? } else { parser.plain()? };
    let mut notes = parser.notes;
    let statement = conclude::statement(&ideal.ring, &ideal.generators, text, &mut notes)?;
    Ok(Reading { statement, ambient: Ambient::Projective, notes })
}
