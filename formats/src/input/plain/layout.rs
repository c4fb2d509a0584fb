//! Where one equation ends and the next begins.

use std::collections::HashMap;
use std::ops::Range;

use super::vocabulary::Vocabulary;
use crate::input::dialect::Dialect;
use crate::input::error::{Fault, Result, clip, refuse, stray_number};
use crate::input::names;
use crate::input::syntax::token::{Kind, Source, Token};

/// A stretch of tokens that may be an equation.
struct Piece {
    span: Range<usize>,
    /// Whether only a line break or layout, and no comma or semicolon, parts it from the one before.
    loose: bool,
    has_equals: bool,
}

/// The tokens of an equation.
pub struct Entry {
    pub span: Range<usize>,
    pub label: Option<Label>,
}

/// The `f` of `f = ...` in front of an equation, or the `I` of the list that it is in.
#[derive(Clone, Copy)]
pub struct Label {
    pub index: usize,
    pub may_be_variable: bool,
}

/// The tokens of each equation, without labels and enclosing lists.
pub fn entries(source: &Source, commas_only: bool, declared: &Vocabulary) -> Result<Vec<Entry>> {
    check_stray_text(source)?;
    // Most large files have no labels, and so need no count.
    let has_marks = source.tokens.iter().any(|token| token.among("=:") || token.kind == Kind::Define);
    let mut uses: HashMap<&str, usize> = HashMap::new();
    source
        .tokens
        .iter()
        .filter(|token| has_marks && token.kind.is_name())
        .for_each(|&name| *uses.entry(source.spelling(name)).or_default() += 1);
    let mut entries = Vec::new();
    for span in separate(source, 0..source.tokens.len(), commas_only)? {
        let is_free = |name: &str| uses.get(name) == Some(&1) && !declared.spells(name);
        let Entry { span, label } = without_label(source, span, is_free);
        match inside_list(source, span.clone(), !declared.spells("V")) {
            Some(inside) => {
                let label = label.map(|label| Label { may_be_variable: false, ..label });
                let listed = separate(source, inside, true)?;
                entries.push((true, listed.into_iter().map(|span| Entry { span, label }).collect()));
            }
            None => entries.push((false, vec![Entry { span, label }])),
        }
    }
    // Labelled lists may be chosen by name, but others cannot.
    let is_anonymous = |(is_list, entries): &&(bool, Vec<Entry>)| {
        *is_list && entries.iter().any(|entry| entry.label.is_none())
    };
    if let Some((_, list)) = entries.iter().find(is_anonymous).filter(|_| entries.len() > 1) {
        return Err(several_lists(source.get(list[0].span.start).at(), ""));
    }
    Ok(entries.into_iter().flat_map(|group| group.1).collect())
}

fn several_lists(at: usize, choices: &str) -> Fault {
    let cause = "the variety is ambiguous: this list may be meant alone, or with the other equations";
    Fault::new(at, cause, format!("{choices}put the equations that you mean into one list"))
}

/// The entries with the label `variety`, or else all of them.
pub fn choose<'a>(source: &Source, entries: &'a [Entry], variety: Option<&str>) -> Result<Vec<&'a Entry>> {
    let label_of = |entry: &Entry| entry.label.map(|label| label.index);
    let mut labels: Vec<usize> = entries.iter().filter_map(label_of).collect();
    labels.dedup();
    let listed: Vec<&str> = labels.iter().map(|&i| source.word(i)).collect();
    let choices = if listed.is_empty() {
        String::new()
    } else {
        format!("choose with `--variety NAME` among {}; or ", clip(&listed.join(", ")))
    };
    let Some(name) = variety else {
        // Only the entries of a list have a bracket before them.
        let is_listed =
            |entry: &&Entry| entry.label.is_some() && source.before(entry.span.start).kind.closer().is_some();
        return match entries
            .iter()
            .find(is_listed)
            .filter(|listed| entries.iter().any(|other| label_of(other) != label_of(listed)))
        {
            Some(listed) => Err(several_lists(source.get(listed.span.start).at(), &choices)),
            None => Ok(entries.iter().collect()),
        };
    };
    match labels.into_iter().find(|&i| names::plain(source.word(i)) == names::plain(&name.replace(')', ""))) {
        Some(label) => Ok(entries.iter().filter(|entry| label_of(entry) == Some(label)).collect()),
        None => refuse(0, format!("the file defines no `{}`", clip(name)), choices + "leave out `--variety`"),
    }
}

/// Refuses a line of numbers, and names outside the formulas of a LaTeX text.
fn check_stray_text(source: &Source) -> Result<()> {
    // How a fence changes the number of open formulas, of which at most one is between dollar signs.
    let step = |in_dollars: &mut bool, token: &Token| match &source.text[token.at()..] {
        _ if token.kind != Kind::Fence => 0,
        rest if rest.starts_with('$') => {
            if std::mem::replace(in_dollars, !*in_dollars) {
                -1
            } else {
                1
            }
        }
        rest => {
            if ["\\end", "\\]", "\\)"].iter().any(|end| rest.starts_with(end)) {
                -1
            } else {
                1
            }
        }
    };
    let steps = || source.tokens.iter().scan(false, |in_dollars, token| Some(step(in_dollars, token)));
    // Rows that were cut out of a formula have no prose around them.
    let has_formulas = steps().any(|step| step > 0) && steps().sum::<i64>() == 0;
    let mut depth = 0;
    for ((i, token), step) in source.tokens.iter().enumerate().zip(steps()) {
        depth += step;
        if has_formulas && depth == 0 && (token.kind.is_name() || token.kind.is_number()) {
            return refuse(
                token.at(),
                "this is outside the formulas",
                "keep only the equations, or start prose with `%`",
            );
        }
        if token.starts_line && token.kind.is_number() && source.tokens.len() > 1 {
            let last = source.before(i);
            let mut line = source.tokens[i + 1..].iter().take_while(|next| !next.starts_line);
            let is_zero = source.word(i) == "0" && source.indent(i) == 0;
            let is_operand = last.kind.is_operator() || last.kind.closer().is_some() || last.is(',');
            if !is_operand && !is_zero && line.all(|next| next.kind.is_number()) {
                return Err(stray_number(token.at()));
            }
        }
    }
    Ok(())
}

fn separate(source: &Source, span: Range<usize>, commas_only: bool) -> Result<Vec<Range<usize>>> {
    let pieces = pieces(source, span, commas_only)?;
    let uses_equals = pieces.iter().any(|piece| piece.has_equals);
    let mut equations: Vec<Piece> = Vec::new();
    for piece in pieces {
        let first = source.get(piece.span.start);
        if let Some(last) = equations.last_mut() {
            check_decimal_comma(source, last, &piece)?;
            if piece.loose && first.among("+-") && continues(source, last, &piece, uses_equals)? {
                (last.span.end, last.has_equals) = (piece.span.end, last.has_equals || piece.has_equals);
                continue;
            }
        }
        equations.push(piece);
    }
    Ok(equations.into_iter().map(|piece| piece.span).collect())
}

fn pieces(source: &Source, span: Range<usize>, commas_only: bool) -> Result<Vec<Piece>> {
    let first_mark =
        source.outermost(span.clone()).find(|&i| source.get(i).among(",;") || source.get(i).kind.is_layout());
    let marked = commas_only || first_mark.is_some();
    // A lone separator at the very end does not show how the lines above it were meant.
    let only_terminated = !commas_only && first_mark == span.end.checked_sub(1);
    let mut pieces: Vec<Piece> = Vec::new();
    let (mut separated, mut gap) = (true, false);
    for i in source.outermost(span) {
        let (token, next) = (source.get(i), source.get(i + 1));
        let full_stop =
            token.is('.') && (next.starts_line || next.kind.is_layout() || next.kind == Kind::End);
        if token.among(",;") || full_stop {
            separated = true;
            continue;
        }
        if token.kind.is_layout() {
            gap = true;
            continue;
        }
        let attaches = token.kind.closes() || (token.kind.is_operator() && !token.among("+-"));
        let complete = pieces.last().is_some_and(|piece| !source.before(piece.span.end).kind.is_operator());
        let breaks = complete && !attaches && (gap || (token.starts_line && !marked));
        if only_terminated && complete && token.starts_line && token.is('-') {
            return Err(ambiguous_line(token));
        }
        if separated || breaks {
            pieces.push(Piece { span: i..i, loose: !separated, has_equals: false });
        }
        if let Some(piece) = pieces.last_mut() {
            piece.span.end = i + 1;
            piece.has_equals |= token.is('=') || token.kind == Kind::Compare;
        }
        (separated, gap) = (false, false);
    }
    Ok(pieces)
}

/// Whether `piece`, which starts with a sign after a break, goes on with `last`.
fn continues(source: &Source, last: &Piece, piece: &Piece, uses_equals: bool) -> Result<bool> {
    let (start, first) = (last.span.start, source.get(piece.span.start));
    let ends_in_number =
        matches!(source.tokens[last.span.clone()], [.., equals, n] if equals.is('=') && n.kind.is_number());
    let is_indented = first.starts_line
        && source.indent(piece.span.start)
            > if source.get(start).starts_line { source.indent(start) } else { 0 };
    if last.has_equals && (piece.has_equals || (ends_in_number && !is_indented)) {
        return Ok(false);
    }
    // A space after a minus is that of a difference, or of a bullet.
    let is_spaced = source.get(piece.span.start + 1).spaced;
    let is_new_formula =
        source.tokens[last.span.end..piece.span.start].iter().any(|token| token.kind == Kind::Fence);
    let may_go_on = first.is('+') || last.has_equals || piece.has_equals || is_indented || is_spaced;
    match source.dialect {
        Dialect::Latex if (first.is('+') || uses_equals) && !is_new_formula => Ok(true),
        Dialect::Plain if !may_go_on => Ok(false),
        _ => Err(ambiguous_line(first)),
    }
}

fn ambiguous_line(sign: Token) -> Fault {
    Fault::new(
        sign.at(),
        "this line is ambiguous: it may continue the equation above or start a new one",
        "to continue it, move the sign to the end of the line above; to start a new one, put a comma between all equations",
    )
}

/// `x + 0,5*y` would otherwise be the two equations `x + 0` and `5*y`.
fn check_decimal_comma(source: &Source, last: &Piece, piece: &Piece) -> Result<()> {
    let [whole, comma, decimals] = &source.tokens[last.span.end - 1..=piece.span.start] else {
        return Ok(());
    };
    let before = source.tokens[last.span.clone()].iter().rev().nth(1);
    let ends_equation = before.is_some_and(|t| t.among("^/") || (t.is('=') && piece.has_equals));
    if whole.kind.is_number()
        && comma.is(',')
        && decimals.kind.is_number()
        && !comma.spaced
        && !decimals.spaced
        && !ends_equation
    {
        return refuse(
            comma.at(),
            "this comma is ambiguous: it may be part of a number or separate equations",
            "write decimals with a point and no digit grouping, or put a space after the comma",
        );
    }
    Ok(())
}

/// Drops the `f =`, `F(x, y, z) =`, `I :=` or `X:` in front of an equation.
fn without_label(source: &Source, span: Range<usize>, is_free: impl Fn(&str) -> bool) -> Entry {
    let whole = Entry { span: span.clone(), label: None };
    let mut rest = span.clone().filter(|&i| !source.get(i).kind.is_layout());
    let Some(index) = rest.next().filter(|&i| source.get(i).kind.is_name()) else { return whole };
    let mut mark = rest.next();
    if mark.is_some_and(|i| source.get(i).is('(')) {
        let is_argument = |t: Token| t.kind.is_name() || t.kind == Kind::Dots || t.among(",:");
        let close = rest.find(|&i| !is_argument(source.get(i)));
        mark = close.filter(|&i| source.get(i).is(')')).and_then(|_| rest.next());
    }
    let (Some(mark), Some(body)) = (mark, rest.next()) else { return whole };
    let name = names::plain(source.word(index));
    let stem = names::split_indices(&name).0.trim_end_matches('_');
    let is_label = match source.get(mark).kind {
        Kind::Define | Kind::Symbol(':') => stem.len() == 1 || stem.starts_with("eq"),
        // With any other name, `w = x + y` is more likely an equation in a variable w.
        Kind::Symbol('=') => {
            let is_number = source.get(body).kind.is_number() && rest.next().is_none();
            let is_capital = |word: &str| word.starts_with(|c: char| c.is_ascii_uppercase());
            let stands_out = is_capital(stem)
                && !"TUWXYZ".contains(stem)
                && !(body..span.end).any(|i| is_capital(source.word(i)));
            let is_usual = "fghlpqFGHPQ".contains(stem) || source.word(index).starts_with('_');
            !is_number
                && (stem.starts_with("eq")
                    || (stem.len() == 1
                        && (is_usual || stands_out || inside_list(source, body..span.end, true).is_some())))
        }
        _ => false,
    };
    let label = Some(Label {
        index,
        may_be_variable: source.get(mark).is('=') && !source.word(index).starts_with('_'),
    });
    if is_label && is_free(source.word(index)) { Entry { span: body..span.end, label } } else { whole }
}

/// What is inside `[f, g]`, `{f}`, `(f, g)`, `ideal(f)` or `V(f)`, if `span` is one of these. `V(x + y)` is a
/// product unless `V` `is_function`.
fn inside_list(source: &Source, span: Range<usize>, is_function: bool) -> Option<Range<usize>> {
    let name = source.word(span.start);
    let open = span.start + usize::from(["ideal", "Ideal", "V"].contains(&name));
    source.tokens[open..span.end].first()?.kind.closer()?;
    let inside = open + 1..Some(source.partner(open)).filter(|close| close + 1 == span.end)?;
    let is_list = source.outermost(inside.clone()).any(|i| source.get(i).among(",;="));
    let is_named = open > span.start
        && (name != "V" || (is_function && !inside.clone().any(|i| source.word(i).contains('V'))));
    (is_list || is_named).then_some(inside)
}
