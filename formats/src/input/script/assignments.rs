//! The assignments inside a statement that is not run.

use std::ops::Range;

use super::forms::TYPES;
use super::scope::{Scope, Standing};
use super::standing::{self, definition};
use super::words::{self, lists};
use crate::input::dialect::Dialect;
use crate::input::syntax::token::{Kind, Source};

pub struct Assignment {
    /// Where the name is.
    pub index: usize,
    pub standing: Standing,
    /// Whether the value involves a function that makes ideals or varieties.
    pub builds: bool,
    /// Whether the name may be one of several variables of a new ring.
    pub is_variable: bool,
    /// Whether the value looks like a polynomial in names that are not declared.
    pub is_formula: bool,
    /// Whether the assignment is the whole statement.
    pub is_direct: bool,
}

impl Assignment {
    /// Of a name that a loop, an import or a definition introduces.
    pub fn introduced(index: usize) -> Self {
        Assignment {
            index,
            standing: Standing::None,
            builds: false,
            is_variable: false,
            is_formula: false,
            is_direct: false,
        }
    }
}

/// Whether the token at `i`, inside the bracket at `open`, assigns to a name and does not give an option.
pub fn is_sign(source: &Source, start: usize, i: usize, open: Option<usize>) -> bool {
    let token = source.get(i);
    // `R.<x> = ...` assigns, and `a >= b` compares.
    let is_listed = |j: &usize| source.get(*j).kind.is_name() || source.get(*j).is(',');
    let compares = || {
        source.before(i).is('>')
            && (start..i - 1).rfind(|j| !is_listed(j)).is_none_or(|j| !source.get(j).is('<'))
    };
    match source.dialect {
        _ if token.kind == Kind::Define => source.dialect != Dialect::Magma || open.is_none(),
        _ if !token.is('=') || (i > start && compares()) => false,
        Dialect::Sage | Dialect::Magma => open.is_none(),
        Dialect::Oscar => {
            !(open.is_some_and(|open| is_applied(source, open))
                && source.before(i.wrapping_sub(1)).among("(,;"))
        }
        _ => true,
    }
}

/// The names on the left of the sign at `sign` in the statement `span`, with what is on its right.
pub fn at_sign(
    source: &Source,
    scope: &Scope,
    span: Range<usize>,
    sign: usize,
    is_outermost: bool,
) -> Vec<Assignment> {
    let (start, mut names) = left_side(source, span.start, sign);
    let value = right_side(source, sign + 1..span.end);
    let has = |test: fn(&str) -> bool| {
        value.clone().any(|i| {
            source.get(i).kind.is_name() && test(source.word(i)) && definition(source, scope, i).is_none()
        })
    };
    let (mut standing, mut builds) = (standing::of(source, scope, value.clone(), 0), has(words::builds));
    if let Some(kind) =
        names.pop_if(|&mut i| source.dialect == Dialect::Singular && lists(TYPES, source.word(i)))
    {
        (standing, builds) = match source.word(kind) {
            "def" | "list" => (standing, builds),
            "ideal" | "qring" => (Standing::Other, true),
            "poly" => (Standing::Other, false),
            "matrix" | "module" | "vector" => (Standing::Container, false),
            _ => (Standing::None, false),
        };
    }
    let is_raised = |&i: &usize| {
        source.get(i).kind.is_name()
            && source.get(i + 1).among("^*")
            && definition(source, scope, i).is_none()
    };
    let is_formula = source.outermost(value.clone()).any(|i| is_raised(&i));
    let is_structure = source.before(sign).is('>');
    let is_ring = !builds && (is_structure || has(words::makes_ring));
    let is_direct = is_outermost
        && start == span.start
        && (names.first() == Some(&sign.wrapping_sub(1)) || source.before(sign).among(">)+-*/,"));
    let assignment = |&index: &usize| {
        // The first name is that of the ring or scheme, and the others name its generators.
        let is_generator = (is_ring || is_structure) && Some(&index) != names.last();
        let is_held = is_generator || (is_ring && standing::head(source, scope, value.clone()).is_none());
        let standing = if is_held { Standing::Container } else { standing };
        Assignment {
            index,
            standing,
            builds,
            is_variable: is_generator && names.len() > 2,
            is_formula,
            is_direct,
        }
    };
    names.iter().map(assignment).collect()
}

/// Whether the bracket at `open` surely holds the arguments or indices of the name before it.
fn is_applied(source: &Source, open: usize) -> bool {
    let before = source.before(open);
    before.kind.is_name() && !source.get(open).spaced && !lists(words::KEYWORDS, source.spelling(before))
}

/// Whether the token at `i` parts two statements of a body, or two assignments.
fn is_break(source: &Source, i: usize) -> bool {
    let (token, last) = (source.get(i), source.before(i));
    let new_line = token.starts_line && !last.kind.is_operator() && !last.is(',') && !token.kind.closes();
    token.among(";=") || (new_line && !source.dialect.needs_semicolons())
}

fn right_side(source: &Source, rest: Range<usize>) -> Range<usize> {
    let mut depth = 0_usize;
    let ends = |&i: &usize| {
        let kind = source.get(i).kind;
        let ends = match source.dialect {
            Dialect::Magma => lists("to do", source.word(i)),
            _ => kind == Kind::Define,
        };
        let ends = depth == 0 && (ends || kind.closes() || is_break(source, i));
        depth = (depth + usize::from(kind.closer().is_some())).saturating_sub(kind.closes().into());
        ends
    };
    rest.start..rest.clone().find(ends).unwrap_or(rest.end)
}

/// Where the left side of the sign at `sign` starts, and the names in it from right to left.
fn left_side(source: &Source, first: usize, sign: usize) -> (usize, Vec<usize>) {
    let (mut names, mut depth) = (Vec::new(), 0_usize);
    for i in (first..sign).rev() {
        let (token, word) = (source.get(i), source.word(i));
        let starts_body =
            lists("then do else for try repeat begin", word) || token.kind == Kind::Maps || token.is(':');
        let ends_other = token.among(";=")
            || token.kind == Kind::Define
            || (token.is('}') && source.dialect == Dialect::Singular);
        if depth == 0 && (token.kind.closer().is_some() || starts_body || ends_other) {
            return (i + 1, names);
        }
        depth =
            (depth + usize::from(token.kind.closes())).saturating_sub(token.kind.closer().is_some().into());
        // What is inside `L[i]` or `f(i)` is only read, but Sage's `f(x) = ...` makes a new `x`.
        if token.kind.closer().is_some()
            && is_applied(source, i)
            && (token.is('[') || source.dialect != Dialect::Sage)
        {
            let close = source.partner(i);
            while names.pop_if(|name| *name < close).is_some() {}
        }
        let is_prefix =
            lists("time elapsedTime const global local", word) && source.get(i + 1).kind.is_name();
        let is_operator =
            i + 1 == sign && source.dialect == Dialect::Magma && lists("cat join meet diff and or", word);
        if token.kind.is_name() && !source.before(i).is('.') && !is_prefix && !is_operator {
            names.push(i);
        }
        if depth == 0 && is_break(source, i) {
            return (i, names);
        }
    }
    (first, names)
}
