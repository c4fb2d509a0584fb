//! Where each certificate goes.

use std::collections::HashMap;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use crate::console::{Failure, say};
use crate::files;

/// The certificate's place when the user names none.
pub fn beside(input: &Path) -> PathBuf {
    if files::is_standard_input(input) {
        return "stdin.cert".into();
    }
    if input.extension().and_then(OsStr::to_str).is_some_and(names_a_format) {
        return input.with_extension("cert");
    }
    let mut name = input.as_os_str().to_owned();
    name.push(".cert");
    name.into()
}

/// The endings of `t=0.1`, `11.a2` and `case.b` do not: they tell the members of a family apart.
fn names_a_format(ending: &str) -> bool {
    let is_word = ending.len() > 1 && ending.chars().all(|c| c.is_ascii_alphabetic());
    is_word || ["m", "m2"].contains(&ending.to_ascii_lowercase().as_str())
}

/// The inputs of a batch, each with the place of its certificate.
pub fn batch(arguments: &[PathBuf], folder: Option<&Path>) -> Result<Vec<(PathBuf, PathBuf)>, Failure> {
    if let Some(folder) = folder.filter(|folder| !folder.is_dir()) {
        let fault = if folder.exists() { "is a file" } else { "does not exist; create it first" };
        let folder = folder.display();
        return Err(Failure(2, format!("with several inputs -o must name a folder, and {folder} {fault}")));
    }
    // A pattern such as `family/*` also matches what an earlier run wrote.
    let is_ours = |path: &Path| {
        files::is_certificate(path) || folder.is_some_and(|folder| files::is_same(path, folder))
    };
    let inputs: Vec<&PathBuf> = arguments.iter().filter(|path| !is_ours(path)).collect();
    match arguments.len() - inputs.len() {
        0 => {}
        _ if inputs.is_empty() => {
            return Err(Failure(2, "every input is a certificate; give them to betticert-check".into()));
        }
        count => say(&format!("note: certificates among the inputs are passed over ({count})")),
    }
    let pair = |input: &PathBuf| {
        let beside = beside(input);
        let output =
            folder.zip(beside.file_name()).map_or(beside.clone(), |(folder, name)| folder.join(name));
        (input.clone(), output)
    };
    let pairs: Vec<_> = inputs.into_iter().map(pair).collect();
    ensure_distinct(&pairs).map(|()| pairs)
}

/// No certificate may replace another of the same batch, or an input.
fn ensure_distinct(pairs: &[(PathBuf, PathBuf)]) -> Result<(), Failure> {
    let mut owners: HashMap<PathBuf, &PathBuf> =
        pairs.iter().map(|(input, _)| (resolved(input), input)).collect();
    for (input, output) in pairs {
        let owner = owners.insert(resolved(output), input);
        if let Some(other) = owner.filter(|other| !files::is_same(other, input) && *other != input) {
            let (input, other, output) = (input.display(), other.display(), output.display());
            return Err(Failure(
                2,
                format!("{input} and {other} both need the name {output}; rename one of them"),
            ));
        }
    }
    Ok(())
}

/// One spelling for a file, which need not exist yet.
fn resolved(path: &Path) -> PathBuf {
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.into());
    let in_folder = || Some(absolute.parent()?.canonicalize().ok()?.join(absolute.file_name()?));
    absolute.canonicalize().ok().or_else(in_folder).unwrap_or(absolute.clone())
}
