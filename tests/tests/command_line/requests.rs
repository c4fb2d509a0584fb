//! The options that say what to prove, and when an older certificate is good enough for them.

use betticert_tests::Folder;
use serde_json::{Value, json};

use crate::inputs::CUBIC;

fn prove(folder: &Folder, flags: &[&str]) -> Value {
    folder.run("betticert", &[&["prove", "x.txt", "--json"], flags].concat()).json()
}

#[test]
fn smoothness_only_gives_the_verdict_and_no_cohomology() {
    let folder = Folder::with(&[("x.txt", CUBIC)]);
    prove(&folder, &["--smoothness-only"]);
    let report = folder.run("betticert-check", &["x.cert", "--input", "x.txt", "--json"]).json();
    let keys = ["verdict", "dimension", "degree", "betti", "hodge", "normal_crossings", "format_version"];
    assert_eq!(json!(keys.map(|key| &report[key])), json!(["smooth", 1, 3, null, null, null, 2]));
}

#[test]
fn options_that_conflict_are_refused_before_any_file_is_read() {
    let cases: [(&[&str], &str); 6] = [
        (&["--smoothness-only", "--forms"], "cannot be used with"),
        (&["--smoothness-only", "--complement=x"], "cannot be used with"),
        (&["--smoothness-only", "--residues"], "cannot be used with"),
        (&["--format-version=1", "--smoothness-only"], "--smoothness-only needs format version 2"),
        (&["--format-version=1", "--residues"], "--residues needs format version 2"),
        (&["--format-version=3"], "--format-version"),
    ];
    let folder = Folder::with(&[]);
    for (flags, words) in cases {
        folder.run("betticert", &[&["prove", "a.txt", "b.txt"], flags].concat()).fails(2, words);
    }
    folder.run("betticert-check", &["x.cert", "--variety", "I"]).fails(2, "--input");
}

#[test]
fn resume_keeps_a_certificate_only_if_it_proves_what_is_asked() {
    let folder = Folder::with(&[("x.txt", CUBIC)]);
    let steps: [(&[&str], bool); 11] = [
        (&["--smoothness-only"], false),
        (&["--smoothness-only"], true),
        (&["--no-crossings"], false),
        (&[], false),
        (&["--smoothness-only"], true),
        (&["--no-crossings"], true),
        (&["--general-route"], false),
        (&["--general-route"], true),
        (&["--forms"], false),
        (&["--forms", "--pole-order=5"], false),
        (&[], true),
    ];
    for (flags, is_kept) in steps {
        assert_eq!(prove(&folder, &[flags, &["--resume"]].concat())["skipped"], is_kept, "{flags:?}");
    }
}

#[test]
fn resume_keeps_no_certificate_of_a_later_version_than_asked() {
    let folder = Folder::with(&[("x.txt", CUBIC)]);
    let first = prove(&folder, &["--format-version=1"]);
    let (_, certificate) = betticert_formats::v2::Certificate::from_bytes(&folder.read("x.cert")).unwrap();
    folder.write("x.cert", &certificate.to_bytes());
    let kept = prove(&folder, &["--resume"]);
    assert_eq!([&kept["skipped"], &kept["format_version"]], [&json!(true), &json!(2)]);
    assert_eq!(prove(&folder, &["--resume", "--format-version=1"]), first);
}
