//! Reports, options and refusals.

use betticert_tests::{Folder, example};
use serde_json::{Value, json};

use crate::inputs::{CONIC, SLOW};

#[test]
fn a_k3_surface_gets_its_diamond_and_a_certificate_beside_the_input() {
    let folder = Folder::with(&[("k3.txt", &example("k3"))]);
    let proved = folder.run("betticert", &["prove", "k3.txt"]).exits(0);
    assert_eq!(proved.stderr, "", "there is no progress in a pipe");
    assert_eq!(folder.names(), ["k3.cert", "k3.txt"]);
    let checked = folder.run("betticert-check", &["k3.cert"]).exits(0).stdout;
    assert!(proved.stdout.starts_with(&checked));
    let diamond = "         1\n      0     0\n   1    20     1\n      0     0\n         1\n";
    for expected in ["P^3", "x0^4 + x1^4 + x2^4 + x3^4 = 0", "Betti numbers: 1, 0, 22, 0, 1", diamond] {
        assert!(checked.contains(expected), "{checked}");
    }
}

#[test]
fn json_has_every_key_and_the_digest_of_the_file() {
    let folder = Folder::with(&[("x.txt", CONIC)]);
    let report = folder.run("betticert", &["prove", "x.txt", "--json", "--no-crossings"]).json();
    for key in ["normal_crossings", "hyperplanes", "complement_betti", "form_counts", "complex"] {
        assert_eq!(report.get(key), Some(&Value::Null), "{key}");
    }
    assert_eq!(report["certificate_sha256"], json!(betticert_formats::sha256(&folder.read("x.cert"))));
}

#[test]
fn input_ties_the_certificate_to_equations_and_not_to_names() {
    let files = [
        ("x.txt", CONIC),
        ("same.txt", "w^2 + v^2 + u*u"),
        ("other.txt", "x^2 + y^2 + 2*z^2"),
        ("cone.txt", "variables: x, y, z, w\nx^2 + y^2 + z^2"),
    ];
    let folder = Folder::with(&files);
    folder.run("betticert", &["prove", "x.txt"]).exits(0);
    assert!(
        folder
            .run("betticert-check", &["x.cert", "--input", "same.txt"])
            .exits(0)
            .stdout
            .contains("u^2 + v^2 + w^2")
    );
    for other in ["other.txt", "cone.txt"] {
        folder.run("betticert-check", &["x.cert", "--input", other]).fails(1, "other equations");
    }
}

#[test]
fn bad_usage_and_bad_files_exit_2() {
    let folder = Folder::with(&[("x.txt", CONIC), ("affine.txt", "y^2 - x^3 - 1")]);
    folder.run("betticert", &["prove", "missing.txt"]).fails(2, "cannot read missing.txt");
    folder.run("betticert", &["prove", "affine.txt"]).fails(2, "homogeneous");
    folder.run("betticert", &["prove", "x.txt", "-o", "no/such/folder.cert"]).fails(2, "cannot write");
    folder.run("betticert", &["prove", "x.txt", "--pole-order", "3"]).fails(2, "--forms");
    folder.run("betticert", &["prove", "x.txt", "--threads", "0"]).fails(2, "--threads");
    folder.run("betticert-check", &["missing.cert"]).fails(2, "cannot read missing.cert");
    folder.run("betticert-check", &["x.txt"]).fails(1, "not a betticert certificate");
    assert_eq!(folder.names(), ["affine.txt", "x.txt"]);
}

#[test]
fn too_many_sections_exit_3_and_name_the_way_out() {
    let quadric: Vec<String> = (0..21).map(|i| format!("x{i}^2")).collect();
    let folder = Folder::with(&[("x.txt", &quadric.join(" + "))]);
    folder.run("betticert", &["prove", "x.txt"]).fails(3, "--no-crossings");
    let betti: Vec<u64> = (0..=38).map(|k| 1 - k % 2).collect();
    assert_eq!(
        folder.run("betticert", &["prove", "x.txt", "--no-crossings", "--json"]).json()["betti"],
        json!(betti)
    );
}

#[test]
fn help_has_an_example_and_shells_have_completions() {
    let folder = Folder::with(&[]);
    for (program, completions) in [("betticert", "completions"), ("betticert-check", "--completions")] {
        assert!(folder.run(program, &["--help"]).exits(0).stdout.contains("Example:"));
        assert!(folder.run(program, &[completions, "bash"]).exits(0).stdout.contains("--threads"));
    }
}

#[test]
fn a_time_limit_says_which_matrix_was_in_hand() {
    let folder = Folder::with(&[("x.txt", SLOW)]);
    // On a busy machine the first limits may come before the first matrix.
    let message = |limit| folder.run("betticert", &["prove", "x.txt", "--time-limit", limit]).exits(3).stderr;
    let message = ["0.5", "3", "20"].into_iter().map(message).find(|text| text.contains("matrix")).unwrap();
    let size = message.split_once(", degree ").unwrap().1;
    let numbers: Vec<u64> = size.split(|c: char| !c.is_ascii_digit()).flat_map(str::parse).collect();
    let [degree, rows, columns] = numbers[..] else { panic!("{message}") };
    assert!(degree >= 10 && rows > 0 && columns > 0, "{message}");
}
