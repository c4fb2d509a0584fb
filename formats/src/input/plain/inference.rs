//! Finding the variables of equations that come with no declaration.

use std::collections::HashMap;

use super::layout::Entry;
use super::vocabulary::other_spelling;
use super::words::name_or_product;
use crate::input::error::{Fault, Result, clip, refuse, scientific, stray_number};
use crate::input::names::{self, split_indices};
use crate::input::syntax::parser::is_scientific;
use crate::input::syntax::token::Source;
use crate::input::variables::check_count;

const ADVICE: &str = "declare the variables on a first line such as `variables: x, y, z`";

/// The variables in `entries`, in natural order.
pub fn variables(
    source: &Source,
    entries: &[Entry],
    generator: Option<&String>,
    notes: &mut Vec<String>,
) -> Result<Vec<String>> {
    let generator = generator.map(String::as_str);
    let words = Words::new(source, entries)?;
    let has_stars =
        source.tokens.iter().any(|token| token.is('*') && source.text[token.at()..].starts_with('*'));
    let mut variables: Vec<String> = Vec::new();
    for Word { name, at, in_formula, .. } in &words.list {
        let pieces = letters_of(name, generator);
        let are_alone =
            pieces.iter().all(|&piece| words.places.contains_key(piece) || Some(piece) == generator);
        let runs_on = pieces.iter().any(|piece| split_indices(piece).0.matches('_').count() > 1);
        if runs_on || name == "Pi" || !(are_alone || (!has_stars && is_monomial(&pieces, *in_formula))) {
            return Err(name_or_product(name, *at));
        }
        for piece in pieces {
            let is_known =
                |name: &str| name == piece || other_spelling(piece).is_some_and(|other| other == name);
            if !variables.iter().map(String::as_str).chain(generator).any(is_known) {
                variables.push(piece.into());
                check_count(variables.len(), *at)?;
            }
        }
    }
    let Some(first) = words.list.first().filter(|_| !variables.is_empty()) else {
        return refuse(0, "the input is empty: it has no variables and no equations in them", ADVICE);
    };
    entries.iter().try_for_each(|entry| words.check_entry(source, entry, &variables, entries.len()))?;
    entries.iter().try_for_each(|entry| check_arguments(source, entry, &variables))?;
    words.check_functions()?;
    check_heading(source, entries, variables.len())?;
    variables.sort_by_cached_key(|name| stem_and_indices(name));
    check_lost_powers(&variables, first.at)?;
    notes.push(format!("variables inferred: {}", variables.join(", ")));
    notes.extend(gap(&variables));
    Ok(variables)
}

pub fn label_or_variable(at: usize) -> Fault {
    Fault::new(at, "this name is ambiguous: it may be a label or a variable", ADVICE)
}

/// How a word is used.
struct Word {
    /// In its plain spelling.
    name: String,
    /// Where it first occurs.
    at: usize,
    uses: usize,
    /// How often a bracket follows it, and how often that holds just one name.
    applied: usize,
    applied_to_name: usize,
    /// Whether it somewhere has an operator in its equation and no bracket after it.
    in_formula: bool,
}

#[derive(Default)]
struct Words {
    list: Vec<Word>,
    places: HashMap<String, usize>,
}

impl Words {
    fn new(source: &Source, entries: &[Entry]) -> Result<Self> {
        let (mut words, mut seen) = (Words::default(), HashMap::new());
        for Entry { span, .. } in entries {
            let tokens = &source.tokens[span.clone()];
            if !tokens.iter().any(|token| token.kind.is_name())
                && span.clone().any(|i| !["", "0"].contains(&source.word(i)))
            {
                return Err(stray_number(tokens[0].at()));
            }
            let has_operator = tokens.iter().any(|token| token.kind.is_operator());
            for i in span.clone().filter(|&i| source.get(i).kind.is_name()) {
                let at = source.get(i).at();
                if is_scientific(source, &source.tokens, i) {
                    return Err(scientific(at));
                }
                let place = *seen.entry(source.word(i)).or_insert_with(|| {
                    let name = names::plain(source.word(i));
                    *words.places.entry(name.clone()).or_insert_with(|| {
                        words.list.push(Word {
                            name,
                            at,
                            uses: 0,
                            applied: 0,
                            applied_to_name: 0,
                            in_formula: false,
                        });
                        words.list.len() - 1
                    })
                });
                let (word, is_applied) =
                    (&mut words.list[place], source.get(i + 1).among("([") && span.contains(&(i + 1)));
                word.uses += 1;
                word.applied += usize::from(is_applied);
                word.applied_to_name += usize::from(is_applied && source.get(i + 3).kind.closes());
                word.in_formula |= has_operator && !is_applied;
            }
        }
        Ok(words)
    }

    /// A name that always has a bracket after it may be a function, as in `f(x + y)` and `u(x)`.
    fn check_functions(&self) -> Result<()> {
        let is_function = |word: &&Word| {
            let is_strange = || {
                !self.list.iter().any(|other| other.applied < other.uses && are_akin(&word.name, &other.name))
            };
            word.applied == word.uses
                && (word.applied_to_name == word.uses
                    || (is_label_like(&word.name)
                        || word.name.len() > 2
                        || word.name.starts_with(char::is_uppercase))
                        && is_strange())
        };
        match self.list.iter().take(1000).find(is_function) {
            Some(word) => refuse(
                word.at,
                format!("`{}` is ambiguous: it may be a function or a factor", clip(&word.name)),
                "write `*` after a factor, or give the polynomials alone",
            ),
            None => Ok(()),
        }
    }

    /// Refuses a name that does not belong with the `variables`, if it stands alone or before `=`.
    fn check_entry(
        &self,
        source: &Source,
        entry: &Entry,
        variables: &[String],
        entries: usize,
    ) -> Result<()> {
        let mut names = entry.span.clone().filter(|&i| source.get(i).kind.is_name());
        let Some(first) = names.next() else { return Ok(()) };
        let word = &self.list[self.places[&names::plain(source.word(first))]];
        let own = letters_of(&word.name, None);
        let mut others = variables.iter().filter(|other| !own.contains(&other.as_str())).peekable();
        let is_strange = others.peek().is_some() && !others.any(|other| are_akin(&word.name, other));
        let is_alone = names.clone().next().is_none();
        let mut is_strange_here = || !names.any(|i| are_akin(&word.name, &names::plain(source.word(i))));
        let is_defined = first == entry.span.start
            && source.tokens[first + 1..entry.span.end]
                .iter()
                .find(|token| !token.kind.is_layout())
                .is_some_and(|token| token.is('='));
        let is_lower_power = word.name.starts_with(char::is_lowercase) && entry.span.len() > 1 && !is_defined;
        if is_alone && is_strange && word.uses == 1 && entries > 1 && !is_lower_power {
            let cause = format!("`{}` is ambiguous: it may be a title or an equation", clip(&word.name));
            return refuse(word.at, cause, format!("start a title with `#`, or {ADVICE}"));
        }
        if is_defined
            && !is_alone
            && own.len() == 1
            && is_strange_here()
            && (word.uses == 1 || is_label_like(&word.name) || word.name.starts_with(char::is_uppercase))
        {
            return Err(label_or_variable(word.at));
        }
        Ok(())
    }
}

fn is_label_like(name: &str) -> bool {
    name.starts_with(['f', 'g', 'h', 'l', 'p', 'q'])
}

/// Whether two names look as if they came from one list: the same letter, or letters close by in one alphabet.
fn are_akin(name: &str, other: &str) -> bool {
    let ((stem, indices), (other_stem, other_indices)) = (stem_and_indices(name), stem_and_indices(other));
    let is_greek = |stem: &str| names::greek_prefix(stem).is_some();
    let reach = if indices.is_empty() && other_indices.is_empty() { 6 } else { 2 };
    let is_close = stem.bytes().zip(other_stem.bytes()).next().is_some_and(|(a, b)| a.abs_diff(b) <= reach);
    if is_greek(&stem) || is_greek(&other_stem) { is_greek(&stem) == is_greek(&other_stem) } else { is_close }
}

/// A line such as `x y z` or `x, y, z,` is more likely a list of the variables than equations.
fn check_heading(source: &Source, entries: &[Entry], variables: usize) -> Result<()> {
    let line = 1 + source.tokens[1..].iter().take_while(|token| !token.starts_line).count();
    let tokens = &source.tokens[..line];
    let names = tokens.iter().filter(|token| token.kind.is_name()).count();
    let is_list =
        tokens.iter().all(|token| token.kind.is_name() || token.kind.is_layout() || token.among(",;:()[]{}"));
    let is_product =
        entries[0].span.end <= line && entries.get(1).is_some_and(|next| next.span.start >= line);
    let singles =
        entries.iter().filter(|entry| entry.span.len() == 1 && source.get(entry.span.start).kind.is_name());
    if let Some(last) =
        singles.clone().nth(variables - 1).filter(|_| variables > 1 && singles.count() < entries.len())
    {
        return lists_variables(source.get(last.span.start).at());
    }
    if is_list
        && names > 1
        && (is_product || names >= variables)
        && entries.iter().any(|entry| entry.span.start >= line)
    {
        return lists_variables(tokens[0].at());
    }
    Ok(())
}

fn lists_variables(at: usize) -> Result<()> {
    let advice = "write `variables:` before a list of variables, or `*` between factors";
    refuse(at, "this line is ambiguous: it may list the variables", advice)
}

/// The `w` of `F(x, y, z, w) = x^2 + y*z` is a variable too.
fn check_arguments(source: &Source, entry: &Entry, variables: &[String]) -> Result<()> {
    let label = entry
        .label
        .map(|label| label.index)
        .filter(|&i| source.get(i + 1).is('(') && source.before(entry.span.start).kind.closer().is_none());
    let is_missing = |&i: &usize| {
        let name = names::plain(source.word(i));
        let is_it = |variable: &String| {
            *variable == name
                || other_spelling(&name).as_ref() == Some(variable)
                || split_indices(variable).0.trim_end_matches('_') == name
        };
        source.get(i).kind.is_name() && !variables.iter().any(is_it)
    };
    match label.and_then(|label| (label + 1..source.partner(label + 1)).find(is_missing)) {
        Some(i) => refuse(
            source.get(i).at(),
            "this variable occurs in no equation, so the space is ambiguous",
            ADVICE,
        ),
        None => Ok(()),
    }
}

/// Splits a word into letters, each with its index. The name of a Greek letter counts as one letter.
fn letters_of<'a>(word: &'a str, generator: Option<&str>) -> Vec<&'a str> {
    let mut pieces = Vec::new();
    let mut rest = word;
    while !rest.is_empty() {
        let named = generator.filter(|generator| rest.starts_with(generator)).map(str::len);
        let mut end = named.max(names::greek_prefix(rest)).unwrap_or(1);
        end += rest[end..].bytes().take_while(|c| c.is_ascii_digit() || *c == b'_').count();
        if rest[..end].ends_with('_') {
            // The index is a word, as in `x_prime`, and nothing shows where it ends.
            end = rest.len();
        }
        pieces.push(&rest[..end]);
        rest = &rest[end..];
    }
    pieces
}

/// Whether `pieces` look like a monomial, as `xzw` and `x0y1` do, and not like a word. Outside a formula, the
/// letters must also be close together in the alphabet.
fn is_monomial(pieces: &[&str], in_formula: bool) -> bool {
    let in_order = |pair: &[&str]| pair[0] < pair[1] || ("xyz".contains(pair[0]) && "tuvw".contains(pair[1]));
    let is_capitalised = pieces.len() > 2 && pieces[0] < "a" && pieces[1] >= "a";
    let are_close = pieces.iter().all(|piece| piece.len() == 1 && are_akin(pieces[0], piece));
    pieces.iter().all(|piece| piece.len() > 1)
        || (pieces.windows(2).all(in_order) && !is_capitalised && (in_formula || are_close))
}

fn stem_and_indices(name: &str) -> (String, Vec<usize>) {
    let (stem, indices) = split_indices(name);
    (stem.trim_end_matches('_').into(), indices)
}

/// `x3 + y3 + z3` is a cubic that lost its superscripts, or Singular's notation, more often than a hyperplane.
fn check_lost_powers(variables: &[String], at: usize) -> Result<()> {
    let numbered: Vec<_> =
        variables.iter().map(|name| split_indices(name)).filter(|name| !name.1.is_empty()).collect();
    let like_powers = numbered.iter().all(|(stem, indices)| !stem.ends_with('_') && indices[0] >= 2);
    if like_powers && numbered.windows(2).any(|pair| pair[0].0 != pair[1].0) {
        let cause = "the digits after the letters are ambiguous: they may be indices or exponents";
        return refuse(at, cause, format!("write powers with `^`, or {ADVICE}"));
    }
    Ok(())
}

/// A missing variable changes the variety, so a gap in the numbering is worth a warning.
fn gap(variables: &[String]) -> Option<String> {
    variables.windows(2).find_map(|pair| {
        let ((stem, before), (next_stem, after)) = (stem_and_indices(&pair[0]), stem_and_indices(&pair[1]));
        let skips = matches!((&before[..], &after[..]), ([i], [j]) if j.abs_diff(*i) > 1 && *j < 10);
        (stem == next_stem && skips).then(|| {
            format!(
                "no variable between {} and {} occurs; if one belongs, declare the variables",
                pair[0], pair[1]
            )
        })
    })
}
