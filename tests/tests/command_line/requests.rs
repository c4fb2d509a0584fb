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

#[test]
fn variety_picks_the_equations_in_both_commands() {
    let script = "S = QQ[x,y,z]\nC = ideal(x^2 + y^2 + z^2)\nE = ideal(x^3 + y^3 + z^3)";
    let folder = Folder::with(&[("x.txt", script)]);
    folder.run("betticert", &["prove", "x.txt"]).fails(2, "--variety");
    assert_eq!(prove(&folder, &["--variety", "C"])["degree"], 2);
    assert_eq!(prove(&folder, &["--variety", "E", "--resume"])["degree"], 3);
    let check = |name| folder.run("betticert-check", &["x.cert", "--input", "x.txt", "--variety", name]);
    check("E").exits(0);
    check("C").fails(1, "other equations");
    check("Missing").fails(2, "Missing");
}

#[test]
fn the_ambient_space_is_named_and_belongs_to_the_certificate() {
    let spaces = [
        ("variables: x, y, z, w", "P^3 with coordinates x, y, z, w"),
        ("variables: x, y, z, w\nweights: 1, 2, 2, 1", "P(1, 2, 2, 1) with coordinates x, y, z, w"),
        ("variables: x, y | z, w", "P^1 × P^1 with coordinates x, y | z, w"),
    ];
    let folder = Folder::with(&[]);
    for (i, (headings, name)) in spaces.into_iter().enumerate() {
        folder.write("x.txt", format!("{headings}\nx*z - y*w").as_bytes());
        if i > 0 {
            folder.run("betticert-check", &["x.cert", "--input", "x.txt"]).fails(1, "other equations");
        }
        let run = folder.run("betticert", &["prove", "x.txt", "--json", "--resume"]);
        assert!(run.stderr.contains(&format!("the ambient space is {name}\n")), "{run:?}");
        assert_eq!(run.json()["skipped"], false);
        assert_eq!(prove(&folder, &["--resume"])["skipped"], true);
        let report = folder.run("betticert-check", &["x.cert", "--input", "x.txt"]).exits(0).stdout;
        assert!(report.contains(name), "{report}");
    }
}

#[test]
fn resume_keeps_no_certificate_without_the_residues_asked_for() {
    let folder = Folder::with(&[("x.txt", CUBIC)]);
    prove(&folder, &[]);
    for is_kept in [false, true] {
        let report = prove(&folder, &["--resume", "--residues"]);
        assert_eq!([&report["skipped"], &report["residue_counts"]], [&json!(is_kept), &json!([1, 1])]);
    }
}
