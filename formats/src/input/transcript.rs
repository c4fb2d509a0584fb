//! Sessions copied from a terminal: prompts, and the answers between them.

use super::dialect::Dialect;
use super::error::{Result, refuse};

/// `text` with spaces in place of prompts and output, so that all offsets stay as they are.
pub fn input_only(text: &str, dialect: Dialect) -> Result<String> {
    let mut input = String::with_capacity(text.len());
    let (mut depth, mut open, mut after_input, mut in_answer) = (0_usize, false, false, false);
    for line in text.split_inclusive('\n') {
        let body = line.trim_end_matches('\n');
        // A long line that was wrapped by hand or by a typesetter.
        let wrapped = after_input && ["+", "- ", "*"].iter().any(|sign| body.trim_start().starts_with(sign));
        // Macaulay2 indents the further lines of an answer.
        let is_answer = dialect == Dialect::Macaulay2
            && body.strip_prefix('o').is_some_and(|n| n.starts_with(|c: char| c.is_ascii_digit()));
        in_answer = is_answer || (in_answer && body.starts_with("     "));
        let hidden = match dialect.prompt(body).or_else(|| dialect.continuation_prompt(body)) {
            Some(prompt) => prompt,
            None if open => 0,
            None if in_answer => body.len(),
            None if wrapped || looks_like_input(without_comment(body, dialect).trim(), dialect) => {
                return refuse(
                    input.len(),
                    "this line is ambiguous: it has no prompt, but does not look like output",
                    "give every statement its prompt, or remove all prompts and output",
                );
            }
            None => body.len(),
        };
        input.extend(std::iter::repeat_n(' ', hidden));
        input.push_str(&line[hidden..]);
        let code = without_comment(&body[hidden..], dialect).trim();
        after_input = !code.is_empty();
        if after_input {
            depth = (depth + code.matches(['(', '[', '{']).count())
                .saturating_sub(code.matches([')', ']', '}']).count());
            let unfinished = match dialect.needs_semicolons() {
                true => !code.ends_with(';'),
                false => code.ends_with(['+', '-', '*', '/', '^', '=', ',', '\\']),
            };
            open = depth > 0 || unfinished;
        }
    }
    Ok(input)
}

fn without_comment(line: &str, dialect: Dialect) -> &str {
    &line[..dialect.line_comments().iter().filter_map(|marker| line.find(marker)).min().unwrap_or(line.len())]
}

/// Whether a line assigns or changes something, as no answer of these systems does.
fn looks_like_input(line: &str, dialect: Dialect) -> bool {
    let lower = line.to_lowercase();
    if ["append(", "extend(", "push!(", "(~", "load(", "load \"", "include("]
        .iter()
        .any(|call| lower.contains(call))
    {
        return true;
    }
    let constructs =
        ["ideal(", "ideal{", "ideal<", "subscheme(", "Scheme("].iter().any(|call| line.contains(call));
    let Some((left, _)) = line.split_once('=') else {
        return constructs && dialect != Dialect::Oscar && !line.starts_with('o');
    };
    let left = left.trim_end();
    let is_answer = dialect == Dialect::Singular && left.ends_with(']') && !line.ends_with(';');
    // An answer in prose, such as "Number Field in a with ... a = 1.41", has many words before its `=`.
    let is_prose = left.split_whitespace().count() > 3 && !left.contains([',', ';']);
    !is_answer && !is_prose
}
