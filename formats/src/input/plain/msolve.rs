//! msolve's files, which msolve itself reads rightly only as sums of distinct monomials.

use std::ops::Range;

use crate::input::algebra::poly::Poly;
use crate::input::error::line_of;
use crate::input::syntax::token::{Kind, Source, Token};

/// Whether the text starts with a line of variables and a line with the characteristic.
pub fn is_head(source: &Source) -> bool {
    let is_listed = |(i, token): &(usize, &Token)| match i % 2 {
        0 => token.kind.is_name() && (*i == 0 || !token.starts_line),
        _ => token.is(','),
    };
    let end = source.tokens.iter().enumerate().take_while(is_listed).count();
    let (number, next) = (source.get(end), source.get(end + 1));
    end > 0 && number.kind.is_number() && number.starts_line && (next.starts_line || next.kind == Kind::End)
}

/// A note, if msolve does not read the tokens of `span` as `f`.
pub fn difference(source: &Source, span: Range<usize>, variables: &[String], f: &Poly) -> Option<String> {
    let (first, tokens) = (source.get(span.start), &source.tokens[span]);
    let is_whole = |token: &Token| token.kind.is_number() && !source.spelling(*token).contains('.');
    let is_variable = |token: &Token| variables.iter().any(|variable| variable == source.spelling(*token));
    let is_caret = |token: &Token| source.text[token.at()..].starts_with('^');
    let is_monomial = |term: &&[Token]| {
        let mut seen = Vec::new();
        term.split(|token| token.is('*')).enumerate().all(|(i, factor)| match factor {
            [n] if i == 0 && is_whole(n) => true,
            [n, over, d] if i == 0 && over.is('/') => is_whole(n) && is_whole(d),
            [x] | [x, _, _] if seen.contains(&x.kind) => false,
            [x, rest @ ..] => {
                seen.push(x.kind);
                is_variable(x)
                    && matches!(rest, [] | [_, _])
                    && rest.first().is_none_or(is_caret)
                    && rest.last().is_none_or(is_whole)
            }
            [] => false,
        })
    };
    let terms: Vec<&[Token]> =
        tokens[usize::from(first.among("+-"))..].split(|token| token.among("+-")).collect();
    let (token, what) = match terms.iter().find(|term| !is_monomial(term)) {
        Some(term) => {
            (term.first().unwrap_or(&first), "a term that is not a coefficient times distinct variables")
        }
        None if terms.len() > f.terms().len().max(1) => (&first, "a monomial that is repeated"),
        None => return None,
    };
    let line = line_of(source.text, token.at());
    Some(format!("line {line} has {what}; it is read as mathematics, but msolve itself reads it differently"))
}
