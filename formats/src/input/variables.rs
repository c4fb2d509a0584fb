//! Families and ranges of variables.

use super::error::{Result, clip, refuse};
use super::limits;
use super::names::split_indices;

pub fn check_count(count: usize, at: usize) -> Result<()> {
    limits::check(count, limits::VARIABLES, "the number of variables", at)
}

pub fn check_distinct<'a>(names: impl Iterator<Item = &'a String>, at: usize) -> Result<()> {
    let mut seen = Vec::new();
    for name in names {
        if seen.contains(&name) {
            let cause = format!("`{}` is declared twice", clip(name));
            return refuse(at, cause, "give each variable, and the field's generator, a name of its own");
        }
        seen.push(name);
    }
    Ok(())
}

/// Macaulay2's order of the letters.
pub fn letters() -> impl Iterator<Item = String> {
    ('a'..='z').chain('A'..='Z').map(String::from)
}

/// Each of `stems` with each index from `first` to `last`, as `write` spells them.
pub fn indexed(
    stems: &[String],
    (first, last): (usize, usize),
    write: impl Fn(&str, usize) -> String,
    at: usize,
) -> Result<Vec<String>> {
    if last < first {
        return refuse(at, "this range of variables runs backwards", "put the smaller index first");
    }
    check_count((last - first).saturating_add(1).saturating_mul(stems.len()), at)?;
    limits::check(last, 1_000_000_000, "the index of a variable", at)?;
    let write = &write;
    Ok(stems.iter().flat_map(|stem| (first..=last).map(move |i| write(stem, i))).collect())
}

/// The names from `first` to `last`: `a..d`, `x0..x3`, or the box `p_0_0..p_1_2`.
pub fn between(first: &str, last: &str, at: usize) -> Result<Vec<String>> {
    let place = |name: &str| letters().position(|letter| letter == name);
    if let (Some(from), Some(to)) = (place(first), place(last))
        && from <= to
    {
        return Ok(letters().take(to + 1).skip(from).collect());
    }
    let ((stem, from), (last_stem, to)) = (split_indices(first), split_indices(last));
    let padded = first[stem.len()..].starts_with('0') && first.len() > stem.len() + 1 && from.len() == 1;
    if stem != last_stem || from.len() != to.len() || from.is_empty() || padded {
        let cause = format!("there is no range from `{}` to `{}`", clip(first), clip(last));
        return refuse(at, cause, "write a range such as a..d or x0..x3, or list the variables");
    }
    let mut names = vec![stem.to_string()];
    for (place, bounds) in from.into_iter().zip(to).enumerate() {
        let joint = if place == 0 { "" } else { "_" };
        names = indexed(&names, bounds, |stem, i| format!("{stem}{joint}{i}"), at)?;
    }
    Ok(names)
}
