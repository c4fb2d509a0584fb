//! Varieties of high codimension, `--smoothness-only`, and the choice of a format version.

use betticert_formats::Certificate;
use betticert_tests::{Folder, certified, example, minors, statement};
use serde_json::{Value, json};

fn uses(report: &Value, rule: &str) -> bool {
    report["rules"].as_array().unwrap().contains(&json!(rule))
}

#[test]
fn a_rational_normal_curve_takes_the_test_by_ramification() {
    let report = certified(&minors(2, 14, |i, j| i + j), &[]);
    assert_eq!((&report["betti"], &report["degree"]), (&json!([1, 0, 1]), &json!(14)));
    assert_eq!((&report["normal_crossings"], &report["format_version"]), (&json!(true), &json!(2)));
    assert!(uses(&report, "ramification"));
}

#[test]
fn a_modular_curve_has_its_genus() {
    assert_eq!(certified(&example("modular-genus-12"), &[])["hodge"], json!([[1, 12], [12, 1]]));
}

/// The scroll over a point and a rational normal curve is a cone. Its vertex is moved off the coordinate points.
#[test]
fn a_singular_point_in_high_codimension_is_not_missed() {
    let cone = minors(2, 7, |i, j| i + j).replacen('\n', ", v\n", 1);
    let (heading, equations) = cone.split_once('\n').unwrap();
    let report = certified(&format!("{heading}\n{}", equations.replace("x3", "(x3 - v)")), &[]);
    assert_eq!((&report["verdict"], &report["degree"]), (&json!("singular"), &json!(7)));
}

#[test]
fn deformations_and_cocycles_give_the_same_diamond() {
    let text = example("fano-2-2");
    let (new, old) = (certified(&text, &[]), certified(&text, &["--format-version", "1"]));
    assert!(uses(&new, "deformations") && uses(&old, "lifts"));
    assert_eq!((&new["format_version"], &old["format_version"]), (&json!(2), &json!(1)));
    assert_eq!(new["hodge"], old["hodge"]);
}

#[test]
fn a_symmetry_shortens_normal_crossings() {
    let report = certified(&minors(2, 7, |i, j| 7 * i + j), &[]);
    assert!(uses(&report, "symmetry") && report["normal_crossings"] == true);
    assert_eq!(report["betti"], json!([1, 0, 2, 0, 2, 0, 2, 0, 2, 0, 2, 0, 2, 0, 1]));
}

#[test]
fn smoothness_only_gives_the_verdict_and_no_numbers() {
    for (name, dimension, degree) in [("k3", 2, 4), ("horrocks-mumford", 2, 10), ("twisted-cubic", 1, 3)] {
        let report = certified(&example(name), &["--smoothness-only"]);
        let expected = json!(["smooth", dimension, degree, null, null, null]);
        let keys = ["verdict", "dimension", "degree", "betti", "hodge", "normal_crossings"];
        assert_eq!(json!(keys.map(|key| &report[key])), expected, "{name}");
    }
    assert_eq!(certified(&example("nodal-cubic"), &["--smoothness-only"])["verdict"], "singular");
}

#[test]
fn a_later_limit_points_to_smoothness_only() {
    // Normal crossings in dimension 17 need too many sections.
    let quadric = (0..19).map(|i| format!("x{i}^2")).collect::<Vec<_>>().join(" + ");
    let folder = Folder::with(&[("x.txt", &quadric)]);
    folder.run("betticert", &["prove", "x.txt"]).fails(3, "With --smoothness-only there would be a verdict");
    folder.run("betticert", &["prove", "x.txt", "--smoothness-only"]).exits(0);
}

#[test]
fn version_1_is_written_whenever_it_is_enough() {
    assert_eq!(certified(&example("k3"), &[])["format_version"], 1);
    // The library's default keeps to version 1, whatever that costs.
    let proved = betticert::prove(&statement(&minors(2, 8, |i, j| i + j)), &Default::default()).unwrap();
    assert_eq!(Certificate::from_bytes(&proved.certificate).unwrap().claims.degree, Some(8));
}

#[test]
fn the_report_holds_the_statement_and_says_when_the_degree_is_a_sum() {
    let folder = Folder::with(&[("x.txt", "variables: x, y, z\nfield: a^2 + 1\nx*z\na*y*z")]);
    let text = folder.run("betticert", &["prove", "x.txt"]).exits(0).stdout;
    assert!(
        text.contains("with components of dimension 1 and less. The sum of their degrees is 2."),
        "{text}"
    );
    let report = folder.run("betticert-check", &["x.cert", "--json"]).json();
    let keys = ["variables", "field", "equations", "weights", "factors"];
    assert_eq!(
        json!(keys.map(|key| &report[key])),
        json!([["x", "y", "z"], "a^2 + 1", ["x*z", "a*y*z"], null, null])
    );
}
