//! Many inputs, in one run or in many.

use betticert_tests::{Folder, example};
use serde_json::json;

use crate::inputs::{CONIC, CUBIC, SLOW, column};

#[test]
fn a_family_carries_on_past_failures_and_skips_what_is_done() {
    let folder = Folder::with(&[
        ("a.txt", CONIC),
        ("bad.txt", "x + 1"),
        ("slow.txt", SLOW),
        ("c.txt", &example("k3")),
    ]);
    let first = folder
        .run("betticert", &["prove", "a.txt", "bad.txt", "slow.txt", "c.txt", "--time-limit", "3"])
        .exits(2)
        .stdout;
    assert_eq!(column(&first, "exit"), json!([0, 2, 3, 0]));
    assert_eq!(column(&first, "betti"), json!([[1, 0, 1], null, null, [1, 0, 22, 0, 1]]));
    assert!(column(&first, "error")[1].as_str().unwrap().contains("homogeneous"));

    let again = |flags: &[&str]| {
        column(
            &folder.run("betticert", &[&["prove", "a.txt", "c.txt"], flags].concat()).exits(0).stdout,
            "skipped",
        )
    };
    assert_eq!(again(&[]), json!([true, true]));
    folder.write("c.txt", b"x^3 + y^3 + z^3");
    assert_eq!(again(&[]), json!([true, false]), "the old certificate is about other equations");
    assert_eq!(again(&["--forms"]), json!([false, false]), "the old certificates have no forms");

    folder.write("broken.cert", &folder.read("a.cert")[..100]);
    let checked =
        folder.run("betticert-check", &["a.cert", "broken.cert", "missing.cert", "c.cert"]).exits(1).stdout;
    assert_eq!(column(&checked, "exit"), json!([0, 1, 2, 0]));
    assert_eq!(column(&checked, "file"), json!(["a.cert", "broken.cert", "missing.cert", "c.cert"]));
}

#[test]
fn a_pattern_that_now_matches_the_certificates_still_works() {
    let folder = Folder::with(&[("a.txt", CONIC), ("t=0.1", CUBIC)]);
    let prove = |names: &[String]| {
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        folder.run("betticert", &[&["prove"], &names[..]].concat())
    };
    prove(&folder.names()).exits(0);
    assert_eq!(folder.names(), ["a.cert", "a.txt", "t=0.1", "t=0.1.cert"]);
    let again = prove(&folder.names()).exits(0);
    assert_eq!(column(&again.stdout, "file"), json!(["a.txt", "t=0.1"]));
    assert_eq!(column(&again.stdout, "skipped"), json!([true, true]));
    assert!(again.stderr.contains("passed over (2)"), "{again:?}");
    folder.run("betticert", &["prove", "a.cert", "t=0.1.cert"]).fails(2, "every input is a certificate");
    folder.run("betticert", &["prove", "a.cert"]).fails(2, "a.cert is a certificate");
}

#[test]
fn a_pattern_may_match_the_folder_of_certificates() {
    let folder = Folder::with(&[("a.txt", CONIC)]);
    std::fs::create_dir(folder.path("out")).unwrap();
    let run = folder.run("betticert", &["prove", "a.txt", "out", "-o", "out"]).exits(0);
    assert_eq!(column(&run.stdout, "file"), json!(["a.txt"]));
    folder.run("betticert-check", &["out/a.cert", "--input", "a.txt"]).exits(0);
}

#[test]
fn a_single_input_gets_a_json_row_whatever_happens() {
    let folder = Folder::with(&[("a.txt", CONIC), ("bad.txt", "x + 1"), ("slow.txt", SLOW)]);
    let cases: [(&str, &[&str], i32, &str); 6] = [
        ("betticert", &["prove", "bad.txt"], 2, "homogeneous"),
        ("betticert", &["prove", "missing.txt"], 2, "cannot read"),
        ("betticert", &["prove", "--time-limit=0.1", "slow.txt"], 3, "time limit"),
        ("betticert", &["prove", "-o", "bad.txt", "a.txt"], 2, "not a certificate"),
        ("betticert-check", &["a.txt"], 1, "not a betticert certificate"),
        ("betticert-check", &["--input", "bad.txt", "a.txt"], 2, "homogeneous"),
    ];
    for (program, arguments, code, words) in cases {
        let run = folder.run(program, &[arguments, &["--json"]].concat()).exits(code);
        assert_eq!(column(&run.stdout, "file"), json!([arguments.last()]));
        assert_eq!(column(&run.stdout, "exit"), json!([code]));
        let error = column(&run.stdout, "error");
        assert!(error[0].as_str().unwrap().contains(words) && run.stderr.contains(words), "{run:?}");
    }
    let row = folder.run("betticert", &["prove", "a.txt", "--json"]).json();
    assert_eq!(
        [&row["file"], &row["exit"], &row["certificate"]],
        [&json!("a.txt"), &json!(0), &json!("a.cert")]
    );
}
