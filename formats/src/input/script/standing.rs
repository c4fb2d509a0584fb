//! What kind of value an expression has that is not evaluated, judged by the names in it.

use std::ops::Range;

use super::scope::{Definition, Scope, Standing};
use super::words::{Purpose, lists, purpose};
use crate::input::algebra::value::Value;
use crate::input::dialect::Dialect;
use crate::input::limits;
use crate::input::syntax::token::{Kind, Source};

/// The definition of the name at `index`, unless that is a method.
pub fn definition<'a>(source: &Source, scope: &'a Scope, index: usize) -> Option<&'a Definition> {
    let name = Some(source.word(index)).filter(|name| !name.is_empty() && !source.before(index).is('.'))?;
    let stem = || {
        name.split_once('_').filter(|_| source.dialect == Dialect::Macaulay2).map_or(name, |parts| parts.0)
    };
    let member = || scope.family(stem()).next().map(|id| &scope.definitions[id]);
    scope.get(name).or_else(|| scope.get(stem())).or_else(member)
}

/// The function of the system or of a library that is applied last in `span`.
pub fn head<'a>(source: &'a Source, scope: &Scope, span: Range<usize>) -> Option<&'a str> {
    let is_method = |&i: &usize| i > span.start && source.before(i).is('.') && source.get(i).kind.is_name();
    let is_function = |&i: &usize| {
        let operated =
            span.len() > 1 && source.get(i + 1).kind.is_operator() && !lists("HH hh", source.word(i));
        source.get(i).kind.is_name() && !operated && definition(source, scope, i).is_none()
    };
    source
        .outermost(span.clone())
        .filter(is_method)
        .last()
        .or(span.clone().next().filter(is_function))
        .map(|i| source.word(i))
}

/// Whether the statement only prints, asks about what is declared, or loads one of the system's libraries.
pub fn only_asks(source: &Source, scope: &Scope, span: Range<usize>) -> bool {
    let assigns = |i: usize| source.get(i).is('=') || source.get(i).kind == Kind::Define;
    let asks = |name| matches!(purpose(name), Purpose::Invariant | Purpose::Container | Purpose::Display);
    let declares = source.dialect == Dialect::Singular && source.get(span.start + 1).kind.is_name();
    let head = head(source, scope, span.clone()).filter(|name| *name != "matrix");
    head.is_some_and(asks) && !declares && !source.outermost(span).any(assigns)
}

pub fn compares(source: &Source, span: Range<usize>) -> bool {
    source.outermost(span).any(|i| match source.dialect {
        Dialect::Magma => lists("eq ne lt le gt ge in notin subset", source.word(i)),
        _ => {
            matches!(source.get(i).kind, Kind::Compare | Kind::Relation)
                || (source.get(i).among("<>")
                    && !source.before(i).among("|<>")
                    && !source.get(i + 1).among("<>|-"))
        }
    })
}

/// [`Standing::None`] or [`Standing::Container`] if that is evident, and otherwise [`Standing::Other`].
pub fn of(source: &Source, scope: &Scope, mut span: Range<usize>, depth: usize) -> Standing {
    let (outer, macaulay2) = (|span| source.outermost(span), source.dialect == Dialect::Macaulay2);
    if depth > limits::NESTING {
        return Standing::Other;
    }
    // Magma's `map<...>` and the like.
    if source.dialect == Dialect::Magma && source.get(span.start + 1).is('<') {
        span.end = span.end.min(span.start + 1);
    }
    // Of a comprehension, only the entries matter.
    let starts_entry =
        |&i: &usize| source.get(i).kind == Kind::Maps || (macaulay2 && lists("list do", source.word(i)));
    span.start = outer(span.clone()).filter(starts_entry).last().map_or(span.start, |i| i + 1);
    let ends_entry =
        |&i: &usize| source.word(i) == "for" || (source.dialect == Dialect::Magma && source.get(i).is(':'));
    span.end = outer(span.clone()).skip(1).find(ends_entry).unwrap_or(span.end);
    if outer(span.clone()).any(|i| lists("if select where and or", source.word(i)) || source.get(i).is('?')) {
        return Standing::Other;
    }
    if compares(source, span.clone()) {
        return Standing::None;
    }
    let cuts = outer(span.clone())
        .filter(|&i| source.get(i).among("+-*/,|:") || source.word(i) == "cat")
        .chain([span.end]);
    let parts = cuts.scan(span.start, |start, end| Some(std::mem::replace(start, end + 1)..end));
    parts
        .filter(|part| !part.is_empty())
        .map(|part| of_operand(source, scope, part, depth))
        .max()
        .unwrap_or(Standing::None)
}

fn of_operand(source: &Source, scope: &Scope, span: Range<usize>, depth: usize) -> Standing {
    let (first, next) = (source.get(span.start), source.get(span.start + 1));
    let is_whole = span.len() == 1 || next.among("^[#") || next.kind == Kind::Dots;
    if let Some(name) = head(source, scope, span.clone()) {
        return match purpose(name) {
            Purpose::Invariant => Standing::None,
            Purpose::Container | Purpose::Ring => Standing::Container,
            Purpose::Wrapper if name == source.word(span.start) => {
                of(source, scope, span.start + 1..span.end, depth + 1)
            }
            _ => Standing::Other,
        };
    }
    let is_answer = match definition(source, scope, span.start) {
        // A point, as in `C![1, 0, 0]`.
        Some(Definition { value: Ok(Value::Scheme(_)), .. }) => span.len() > 1 && next.among("!("),
        Some(named) => {
            is_whole && named.standing == Standing::None && !named.is_variable && named.code.is_none()
        }
        None if first.kind.closer().is_some() && source.partner(span.start) + 1 == span.end => {
            return of(source, scope, span.start + 1..span.end - 1, depth + 1);
        }
        None => first.kind.is_text() || first.is('#') || (first.kind.is_number() && is_whole),
    };
    if is_answer { Standing::None } else { Standing::Other }
}

/// The claim of a statement that assigns nothing to be the variety.
pub fn of_statement(source: &Source, scope: &Scope, mut span: Range<usize>) -> Standing {
    span.start += usize::from(lists("return time elapsedTime", source.word(span.start)));
    let is_call = definition(source, scope, span.start).is_some_and(|named| named.code.is_some());
    match (head(source, scope, span.clone()).map(purpose), compares(source, span.clone())) {
        (Some(Purpose::Builder), false) => Standing::Variety,
        (Some(_), _) => Standing::None,
        _ if is_call || source.get(span.start).among("<@%") => Standing::None,
        // With no ideal at hand, `f == g` is more likely meant as an equation.
        (_, true) if scope.read_so_far().all(|read| read.standing < Standing::Variety) => Standing::Other,
        _ => of(source, scope, span, 0),
    }
}
