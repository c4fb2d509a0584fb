//! No check without a test that sees it fail.

use std::path::PathBuf;
use std::process::Command;

use betticert_tests::repository;

/// The Rust files below a folder of the repository, each with its path from the root and its text.
fn sources(folder: &str) -> Vec<(String, String)> {
    let (mut pending, mut files) = (vec![PathBuf::from(folder)], Vec::new());
    while let Some(path) = pending.pop() {
        let name = path.to_str().unwrap().replace('\\', "/");
        match repository(&name).read_dir() {
            Ok(entries) => pending.extend(entries.map(|entry| path.join(entry.unwrap().file_name()))),
            Err(_) => files.push((name.clone(), std::fs::read_to_string(repository(&name)).unwrap())),
        }
    }
    files
}

/// Runs the tests that assert a rejection again, while the checker traces its failures. Random damage does not count.
#[test]
#[cfg_attr(not(debug_assertions), ignore = "only a debug build of the checker traces its failures")]
fn every_ensure_is_seen_to_fail() {
    let mut others = Command::new(std::env::current_exe().unwrap());
    others.args(["--nocapture", "--skip", "coverage::", "--skip", "mutation::", "--skip", "limits::"]);
    let trace = String::from_utf8(others.env("BETTICERT_TRACE", "1").output().unwrap().stderr)
        .unwrap()
        .replace('\\', "/");
    let (mut checks, mut unseen) = (0, Vec::new());
    for (path, text) in sources("checker/src") {
        for (start, _) in text.match_indices("ensure(").filter(|(start, _)| !text[..*start].ends_with("fn "))
        {
            let place = format!("{path}:{}:", text[..start].matches('\n').count() + 1);
            checks += 1;
            unseen.extend((!trace.contains(&place)).then_some(place));
        }
    }
    assert!(checks > 0 && unseen.is_empty(), "of {checks} checks, no test sees these fail: {unseen:#?}");
}

/// Some rejections are not written with `ensure`.
#[test]
fn every_reason_is_named_by_a_test() {
    let tests: String =
        ["tests/src", "tests/tests/checker"].into_iter().flat_map(sources).map(|(_, text)| text).collect();
    for (path, text) in sources("checker/src") {
        for rest in text.split("Reason::").skip(1) {
            let name = rest.split(|c: char| !c.is_alphanumeric()).next().unwrap();
            let is_labelled = rest[name.len()..].starts_with("(\"");
            let reason = if is_labelled { rest.split_inclusive("\")").next().unwrap() } else { name };
            assert!(tests.contains(reason), "no test names {reason} of {path}");
        }
    }
}
