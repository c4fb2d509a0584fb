//! Refusals, and how they are shown.

use std::rc::Rc;

/// Why a text was refused: the line and column, the cause, the line itself and what to do.
#[derive(Clone, Debug, thiserror::Error)]
#[error("line {line}, column {column}: {cause}\n{excerpt}help: {advice}")]
pub struct InputError {
    line: usize,
    column: usize,
    cause: String,
    excerpt: String,
    advice: String,
}

/// A refusal at a byte offset of the decoded text. Shared, so that results stay small.
#[derive(Clone, Debug)]
pub struct Fault(Rc<(usize, String, String)>);

pub type Result<T> = std::result::Result<T, Fault>;

/// How many characters of the line are shown on either side of the caret.
const CONTEXT: usize = 48;

impl Fault {
    pub fn new(at: usize, cause: impl Into<String>, advice: impl Into<String>) -> Self {
        Fault(Rc::new((at, cause.into(), advice.into())))
    }

    pub fn at(&self) -> usize {
        self.0.0
    }

    pub fn moved_to(&self, at: usize) -> Self {
        Fault::new(at, &self.0.1, &self.0.2)
    }

    /// This refusal with words in front of its cause and of its advice.
    pub fn prefaced(&self, cause: &str, advice: &str) -> Self {
        Fault::new(self.at(), format!("{cause}{}", self.0.1), format!("{advice}{}", self.0.2))
    }

    pub fn locate(self, text: &str) -> InputError {
        let (at, cause, advice) = Rc::unwrap_or_clone(self.0);
        let (before, after) = text.split_at_checked(at).unwrap_or((text, ""));
        let left = before.rsplit('\n').next().unwrap_or_default();
        let right = after.split('\n').next().unwrap_or_default();
        let width = left.chars().count();
        let dots = if width > CONTEXT { "..." } else { "" };
        let left = escape(dots.chars().chain(left.chars().skip(width.saturating_sub(CONTEXT))));
        let excerpt = match (left.is_empty(), right.is_empty()) {
            (true, true) => String::new(),
            _ => format!("  {left}{}\n  {}^\n", clip(right), " ".repeat(left.chars().count())),
        };
        InputError { line: line_of(text, at), column: width + 1, cause, excerpt, advice }
    }
}

/// Shorthand for returning a [`Fault`].
pub fn refuse<T>(at: usize, cause: impl Into<String>, advice: impl Into<String>) -> Result<T> {
    Err(Fault::new(at, cause, advice))
}

pub fn finite_field(at: usize) -> Fault {
    Fault::new(
        at,
        "the coefficients lie in a finite field, or in another ring that is no field of characteristic 0",
        "give equations over the rationals or a number field; those modulo a prime do not determine them",
    )
}

pub fn affine(at: usize) -> Fault {
    Fault::new(
        at,
        "this declares an affine variety, and only projective ones are read",
        "make the equations homogeneous, and declare a projective space",
    )
}

pub fn stray_number(at: usize) -> Fault {
    Fault::new(
        at,
        "this number stands alone: it may be a label, a page number, or part of two-dimensional output",
        "give each exponent, index and fraction on the line of its term, as Macaulay2's `toString I` does",
    )
}

pub fn scientific(at: usize) -> Fault {
    Fault::new(
        at,
        "this `e` is ambiguous: it may be a variable or scientific notation",
        "write a power of ten, as in 1.5*10^(-3), or put `*` before the variable",
    )
}

pub fn line_of(text: &str, at: usize) -> usize {
    1 + text.bytes().take(at).filter(|&byte| byte == b'\n').count()
}

/// The user's text made fit for a message: short, and unable to steer a terminal.
pub fn clip(text: &str) -> String {
    let dots = if text.chars().nth(CONTEXT).is_some() { "..." } else { "" };
    escape(text.chars().take(CONTEXT).chain(dots.chars()))
}

fn escape(characters: impl Iterator<Item = char>) -> String {
    let mut text = String::new();
    for c in characters {
        match c {
            '\t' => text.push(' '),
            '\\' | '\'' | '"' => text.push(c),
            _ => text.extend(c.escape_debug()),
        }
    }
    text
}
