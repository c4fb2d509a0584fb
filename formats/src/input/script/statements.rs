//! Where one statement ends and the next begins. A loop, branch or function is one statement with its body.

use std::ops::Range;

use super::words::lists;
use crate::input::dialect::Dialect;
use crate::input::error::{Result, refuse, stray_number};
use crate::input::syntax::token::{Kind, Source, check_brackets};

/// The tokens of each statement that the system would reach, without the semicolon.
pub fn split(source: &Source) -> Result<Vec<Range<usize>>> {
    let (mut spans, mut start) = (Vec::new(), 0);
    while start < source.tokens.len() {
        if ends_script(source, start) {
            return Ok(spans);
        }
        let end = end_of_statement(source, start);
        if let (Some(fault), true) =
            (&source.broken, end.as_ref().map_or(true, |&end| end == source.tokens.len()))
        {
            return Err(fault.clone());
        }
        let end = end?;
        let (tokens, terminated) = (&source.tokens[start..end], source.get(end).is(';'));
        check_brackets(tokens)?;
        if !tokens.is_empty() {
            if !terminated && tokens[0].starts_line && tokens.iter().all(|token| token.kind.is_number()) {
                return Err(stray_number(tokens[0].at()));
            }
            spans.push(start..end);
        }
        // Magma's `eval` runs a file up to its `return`.
        if source.dialect == Dialect::Magma && source.word(start) == "return" {
            return Ok(spans);
        }
        start = end + usize::from(terminated);
    }
    source.broken.clone().map_or(Ok(spans), Err)
}

fn ends_script(source: &Source, start: usize) -> bool {
    let word = source.word(start);
    let mut rest = (start + 1..).map(|i| source.get(i));
    let after = rest.find(|t| t.starts_line || !(t.kind.is_number() || t.among("()")));
    let alone = after.is_some_and(|t| t.starts_line || t.is(';') || t.kind == Kind::End);
    (source.dialect == Dialect::Singular && source.get(start).is('$'))
        || (alone && (lists("quit exit", word) || (word == "end" && source.dialect == Dialect::Macaulay2)))
}

fn end_of_statement(source: &Source, start: usize) -> Result<usize> {
    let mut blocks = Vec::new();
    for i in source.outermost(start..source.tokens.len()) {
        let token = source.get(i);
        if blocks.is_empty() && (i > start || token.is(';')) && ends_before(source, start, i) {
            return Ok(i);
        }
        let (openers, closers) = match source.dialect {
            Dialect::Magma => ("for while if case function procedure intrinsic try repeat", "end until"),
            Dialect::Oscar => ("for while if function begin let do try struct module quote macro", "end"),
            _ => continue,
        };
        // Magma names the block after its `end`, and has an expression `case<...>`.
        let is_named = source.dialect == Dialect::Magma
            && (source.word(i.wrapping_sub(1)) == "end" || source.get(i + 1).is('<'));
        if lists(openers, source.word(i)) && !is_named {
            blocks.push(token.at());
        } else if lists(closers, source.word(i)) && blocks.pop().is_none() {
            return refuse(token.at(), "this ends no loop, branch or function", "give the whole script");
        }
    }
    match blocks.pop() {
        Some(at) => refuse(at, "this loop, branch or function never ends", "add the missing `end`"),
        None => Ok(source.tokens.len()),
    }
}

/// Whether the statement at `start` ends before the token at `i`, which no bracket or block encloses.
fn ends_before(source: &Source, start: usize, i: usize) -> bool {
    let (token, last, first) = (source.get(i), source.before(i), source.word(start));
    let new_line = token.starts_line && !token.kind.closes();
    let goes_on = last.kind.is_operator() || last.among(",|&%@<>#_?") || last.kind == Kind::Dots;
    match source.dialect {
        Dialect::Sage
            if lists("if elif else for while def class with try except finally match async", first)
                && source.get(start).starts_line
                && !source.get(start + 1).is('=') =>
        {
            new_line && source.indent(i) <= source.indent(start)
        }
        _ if token.is(';') => true,
        Dialect::Sage => new_line,
        Dialect::Singular => {
            let is_entry = |i: usize| source.get(i + 1).is('[') && source.get(i + 4).is('=');
            // A listing such as `I[1]=x` has no semicolons.
            (last.is('}') && !token.kind.closes()) || (new_line && is_entry(start) && is_entry(i))
        }
        Dialect::Magma => false,
        Dialect::Macaulay2 => {
            const INNER: &str = "then else do list from to in when of and or";
            let open = lists(INNER, source.spelling(last))
                || lists("if for while try not new time elapsedTime", source.spelling(last));
            new_line && !goes_on && !open && !lists(INNER, source.spelling(token))
        }
        _ => new_line && !goes_on,
    }
}
