//! The equation reader, through its public interface. Expected values are worked out from the text, or
//! come from the algebra systems.

mod encodings;
mod gradings;
mod guesses;
mod limits;
mod linear_forms;
mod mutations;
mod peers;
mod plain;
mod printed;
mod programs;
mod properties;
mod refusals;
mod scripts;

use betticert_formats::Ambient;
use betticert_formats::input::{InputError, Options, Reading, read_with};

/// Reads `input`, whose first line may be `--variety NAME`. That line is left blank.
fn reading(input: &[u8]) -> Result<Reading, InputError> {
    let mut options = Options::default();
    let Some(rest) = input.strip_prefix(b"--variety ") else { return read_with(input, &options) };
    let (name, text) = rest.split_at(rest.iter().position(|&byte| byte == b'\n').unwrap_or(rest.len()));
    options.variety = Some(String::from_utf8_lossy(name).into());
    read_with(text, &options)
}

/// What `input` is read as: `variables | space | field polynomial | equations`. Ordinary projective space and the
/// field Q are left out.
fn summary(input: impl AsRef<[u8]>) -> String {
    let Reading { statement, ambient, .. } = match reading(input.as_ref()) {
        Ok(reading) => reading,
        Err(error) => return format!("refused: {error}"),
    };
    assert_eq!(statement.validate_in(&ambient), Ok(()));
    let equations: Vec<String> = statement.equations.iter().map(|e| statement.equation_text(e)).collect();
    let space = (ambient != Ambient::Projective).then(|| format!("{ambient:?}"));
    let parts =
        [Some(statement.variables.join(" ")), space, statement.field_text(), Some(equations.join(", "))];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" | ")
}

/// Reports all rows that fail, and not only the first.
#[track_caller]
fn check_rows(table: &[(impl AsRef<str>, &str)], passes: impl Fn(&str, &str) -> bool) {
    let rows = table.iter().map(|(input, expected)| (input.as_ref(), expected, summary(input.as_ref())));
    let failures: Vec<String> = rows
        .filter(|(_, expected, found)| !passes(found, expected))
        .map(|(input, expected, found)| {
            format!("{input:.400}\n  expected: {expected}\n  found: {found:.500}")
        })
        .collect();
    assert!(failures.is_empty(), "\n{}", failures.join("\n\n"));
}

#[track_caller]
fn assert_read(table: &[(impl AsRef<str>, &str)]) {
    check_rows(table, |found, expected| found == expected);
}

/// The reason must be in the cause or the advice, and not merely in the quoted line.
#[track_caller]
fn assert_refused(table: &[(impl AsRef<str>, &str)]) {
    check_rows(table, |found, reason| {
        found.starts_with("refused: ")
            && found.lines().any(|line| !line.starts_with(' ') && line.contains(reason))
    });
}

fn notes(input: &str) -> String {
    reading(input.as_bytes()).unwrap().notes.join("\n")
}
