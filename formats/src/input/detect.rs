//! Recognising the dialect from the content.

use super::dialect::Dialect;

/// Declarations come first, so there is no need to search all of a large file.
const LINES: usize = 5000;

const MAGMA_WORDS: [&str; 6] = ["Rationals(", "Field(", "Ring(", "Space(", "Integers(", "GF("];
const SAGE_WORDS: [&str; 7] = [
    "PolynomialRing(",
    "Field(",
    "ProjectiveSpace(",
    "ProjectiveSpaces(",
    "AffineSpace(",
    "polygen(",
    "toric_varieties.",
];
const OSCAR_WORDS: [&str; 4] = ["polynomial_ring(", "_field(", "projective_space(", "affine_space("];
const MACAULAY2_WORDS: [&str; 8] = ["QQ[", "=QQ", "ZZ[", "ZZ/", "RR[", "CC[", "=GF", "Package"];

/// The dialect of `text`, and whether the text is a session with prompts.
pub fn dialect(text: &str) -> (Dialect, bool) {
    let lines = code_lines(text);
    let any = |words: &[&str]| lines.iter().map(|line| squeeze(line)).any(|code| has(&code, words));
    // A backslash that ends a line after a digit breaks a long number.
    let is_latex = |line: &str| {
        let broken = line.strip_suffix('\\').filter(|line| line.ends_with(|c: char| c.is_ascii_digit()));
        broken.unwrap_or(line).contains(['\\', '$', '&'])
    };
    match lines.iter().find_map(|line| Some((sign(line)?, line))) {
        // A `>` that starts a later line may close a bracket.
        Some((dialect, line)) if dialect.needs_semicolons() => {
            (dialect, [line, &lines[0]].iter().any(|line| dialect.prompt(line).is_some()))
        }
        Some((dialect, _)) if dialect.is_script() => {
            (dialect, lines.iter().any(|line| dialect.prompt(line).is_some()))
        }
        // Other systems have these too, so they count only when nothing else does.
        None if any(&MACAULAY2_WORDS) => (Dialect::Macaulay2, false),
        None if lines.iter().any(|line| line.starts_with("ring ")) => (Dialect::Singular, false),
        _ if lines.iter().any(|line| is_latex(line)) => (Dialect::Latex, false),
        _ => (Dialect::Plain, false),
    }
}

fn has(code: &str, words: &[&str]) -> bool {
    words.iter().any(|word| code.contains(word))
}

/// The first lines that are not blank, without what is a comment in any dialect.
fn code_lines(text: &str) -> Vec<&str> {
    let mut lines = Vec::new();
    let mut closer = None;
    for mut line in text.lines() {
        if closer.is_none() {
            let blocks = [("/*", "*/"), ("-*", "*-"), ("#=", "=#"), ("\"\"\"", "\"\"\""), ("'''", "'''")];
            // A rule such as `#=====` opens nothing outside Julia.
            let code = line.trim_start();
            let code = code.strip_prefix('r').filter(|rest| rest.starts_with(['"', '\''])).unwrap_or(code);
            let opens = |(open, _): &(&str, &str)| code.starts_with(open) && !line.contains("#==");
            if let Some((open, close)) = blocks.into_iter().find(opens) {
                (line, closer) = (&code[open.len()..], Some(close));
            }
        }
        if let Some(close) = closer {
            let Some((_, rest)) = line.split_once(close) else { continue };
            (line, closer) = (rest, None);
        }
        let comment = ["#", "--", "//", "%", "/*"].iter().filter_map(|marker| line.find(marker)).min();
        lines.extend(Some(line[..comment.unwrap_or(line.len())].trim()).filter(|code| !code.is_empty()));
        if lines.len() == LINES {
            break;
        }
    }
    lines
}

/// The start of `line`, without white space.
fn squeeze(line: &str) -> String {
    line.chars().filter(|c| !c.is_whitespace()).take(1000).collect()
}

/// The dialect that `line` can only belong to.
fn sign(line: &str) -> Option<Dialect> {
    let code = squeeze(line);
    let has = |words: &[&str]| has(&code, words);
    let starts = |words: &[&str]| words.iter().any(|word| code.starts_with(word));
    let mut prompted = [Dialect::Macaulay2, Dialect::Sage, Dialect::Oscar].into_iter();
    let declares = |statement: &str| {
        let statement = statement.trim_start_matches(['>', ' ', '\t']);
        let (word, rest) = statement.split_once([' ', '\t', '"']).unwrap_or_default();
        let is_named = rest.trim_start().starts_with(char::is_alphabetic);
        // Macaulay2 has `ring I` too.
        let assigns = rest.contains('=') && !rest.contains("==");
        word == "LIB" || (is_named && (word == "proc" || (["ring", "poly"].contains(&word) && assigns)))
    };
    let unpacks =
        code.split_once('=').is_some_and(|(left, _)| left.contains(',')) && !has(&[".objgen", ".gens("]);
    let heading = code.split_once(':').filter(|(_, rest)| !rest.starts_with('='));
    let names_letters = |(_, rest): (&str, &str)| rest.starts_with(char::is_alphabetic);
    if heading.is_some_and(|(word, _)| ["variables", "vars", "field"].contains(&&*word.to_lowercase())) {
        Some(Dialect::Plain)
    } else if let Some(dialect) = prompted.find(|dialect| dialect.prompt(line).is_some()) {
        Some(dialect)
    } else if line.split(';').take(100).any(declares) {
        Some(Dialect::Singular)
    } else if has(&[".<", "=var("]) || starts(&["fromsage", "importsage", "var("]) {
        Some(Dialect::Sage)
    } else if has(&["toField", "needsPackage", "loadPackage"])
        || code.split_once("QQ[").is_some_and(names_letters)
    {
        Some(Dialect::Macaulay2)
    } else if has(&[">:="]) || (has(&[":="]) && has(&MAGMA_WORDS)) {
        Some(Dialect::Magma)
    } else if starts(&["usingOscar", "importOscar"]) || has(&OSCAR_WORDS) {
        Some(Dialect::Oscar)
    } else if has(&SAGE_WORDS) || has(&["QQ['", "QQ[\"", "QQ[:", "K['", "K[\"", "K[:"]) {
        Some(if unpacks { Dialect::Oscar } else { Dialect::Sage })
    } else {
        None
    }
}
