//! Telling words and functions from products of variables.

use crate::input::error::{Fault, Result, clip};
use crate::input::syntax::token::{Token, token_at};

/// Names of functions, which are no products before an argument.
const FUNCTIONS: &str = "abs cos deg det dim exp gcd ideal lcm log max min mod proj sin spec sqrt sum tan";

/// Short words of prose, which are products only between operators.
const PROSE: &str = "an and as at be by for if in is it let no of on or so the to we";

pub fn name_or_product(word: &str, at: usize) -> Fault {
    Fault::new(
        at,
        format!("`{}` is ambiguous: it may be a word, one name or a product", clip(word)),
        "start titles and prose with `#`, write `*` between factors, and declare longer names on a first line \
         such as `variables: xx, yy`",
    )
}

/// Refuses the name at `index` if it looks like a word, though it spells a product of variables. `is_sorted`
/// says that those are in their declared order, and `has_operator` that `tokens` are more than a row of names.
pub fn check_product(
    word: &str,
    is_sorted: bool,
    has_operator: bool,
    tokens: &[Token],
    index: usize,
) -> Result<()> {
    let [before, token, after] = [index.wrapping_sub(1), index, index + 1].map(|i| token_at(tokens, i));
    let stem = word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_').to_lowercase();
    let is_among = |table: &str| table.split(' ').any(|entry| entry == stem);
    let follows_operand =
        token.spaced && (before.kind.is_name() || before.kind.is_number() || before.kind.closes());
    let precedes_name = after.spaced && after.kind.is_name();
    let is_speakable = word.len() > 2
        && word.bytes().all(|c| c.is_ascii_alphabetic())
        && stem.contains(['a', 'e', 'i', 'o', 'u']);
    let is_prose = is_among(PROSE) && (follows_operand || precedes_name);
    let is_title =
        is_speakable && !is_sorted && !word.as_bytes().is_sorted() && (!has_operator || precedes_name);
    let is_applied = after.among("([") || precedes_name || stem.len() < word.len();
    if (is_among(FUNCTIONS) && is_applied) || is_prose || is_title {
        Err(name_or_product(word, token.at()))
    } else {
        Ok(())
    }
}
