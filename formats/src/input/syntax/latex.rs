//! What LaTeX's commands mean as tokens.

use super::token::Kind;
use crate::input::names::greek_prefix;

pub enum Command {
    Token(Kind),
    Letter(String),
    /// Spacing or sizing.
    Nothing,
    Unknown,
}

/// Reads the command after a backslash, and returns it with its length.
pub fn command(text: &str) -> (Command, usize) {
    let letters = text.bytes().take_while(u8::is_ascii_alphabetic).count();
    let length = if letters > 0 { letters } else { text.chars().next().map_or(0, char::len_utf8) };
    let (name, rest) = text.split_at(length);
    let symbol = |c| (Command::Token(Kind::Symbol(c)), length);
    match name {
        "\\" | "cr" => (Command::Token(Kind::Gap), length + row_height(rest)),
        "cdot" | "times" | "ast" => symbol('*'),
        "colon" => symbol(':'),
        "{" | "lbrace" | "langle" => symbol('{'),
        "}" | "rbrace" | "rangle" => symbol('}'),
        "coloneqq" => (Command::Token(Kind::Define), length),
        "frac" | "dfrac" | "tfrac" => (Command::Token(Kind::Fraction), length),
        "dots" | "ldots" | "cdots" => (Command::Token(Kind::Dots), length),
        "quad" | "qquad" => (Command::Token(Kind::Gap), length),
        "[" | "]" | "(" | ")" => (Command::Token(Kind::Fence), length),
        // These delimit a system or a row of one, so they need not pair up.
        "left" if rest.starts_with("\\{") && rest[2..].trim_start().starts_with("\\begin") => {
            (Command::Nothing, length + 2)
        }
        "left" | "right" => (Command::Nothing, length + usize::from(rest.starts_with('.'))),
        "big" | "Big" | "bigg" | "Bigg" | "bigl" | "bigr" | "Bigl" | "Bigr" | "biggl" | "biggr" | ","
        | ";" | ":" | "!" | " " | "\n" | "displaystyle" | "nonumber" | "notag" => (Command::Nothing, length),
        "label" | "tag" => (Command::Nothing, length + group(rest).len()),
        "text" | "mbox" if group(rest).trim_matches(['{', '}', ' ']) == "and" => {
            (Command::Token(Kind::Symbol(',')), length + group(rest).len())
        }
        "begin" | "end" => environment(name, rest),
        _ => {
            let letter = name.strip_prefix("var").unwrap_or(name);
            let is_greek = greek_prefix(letter) == Some(letter.len());
            (if is_greek { Command::Letter(letter.into()) } else { Command::Unknown }, length)
        }
    }
}

/// Only environments that lay out equations may be passed over: a matrix means something else.
fn environment(command: &str, rest: &str) -> (Command, usize) {
    let name = group(rest);
    let length = command.len() + name.len();
    let columns = group(&rest[name.len()..]).len();
    match name.trim_matches(['{', '}', '*']) {
        "array" if command == "begin" => (Command::Token(Kind::Gap), length + columns),
        "alignat" if command == "begin" => (Command::Token(Kind::Fence), length + columns),
        "array" | "aligned" | "gathered" | "cases" | "split" => (Command::Token(Kind::Gap), length),
        "alignat" | "align" | "equation" | "eqnarray" | "gather" | "multline" | "displaymath" => {
            (Command::Token(Kind::Fence), length)
        }
        _ => (Command::Unknown, length),
    }
}

/// The short `{...}` with which `text` starts, or nothing.
fn group(text: &str) -> &str {
    let close = text.bytes().take(100).position(|byte| byte == b'}').filter(|_| text.starts_with('{'));
    close.map_or("", |close| &text[..=close])
}

/// The length of the `[2pt]` that may follow `\\`.
fn row_height(text: &str) -> usize {
    let close = text.bytes().take(12).position(|byte| byte == b']').filter(|_| text.starts_with('['));
    let is_length =
        |&close: &usize| ["pt", "mm", "cm", "em", "ex"].iter().any(|unit| text[..close].ends_with(unit));
    close.filter(is_length).map_or(0, |close| close + 1)
}
