//! A version 1 certificate of each kind. Every later release must accept these very files.

use betticert_check::{Limits, verify};
use betticert_formats::Certificate;
use betticert_tests::{example, repository, statement};
use serde_json::{Value, json};

/// Each fixture's name, its equations, and entries of its report that are known from the literature.
fn known() -> Vec<(&'static str, String, Value)> {
    let cubic = "x^3 + y^3 + z^3";
    let genus_one = json!({"degree": 3, "hodge": [[1, 1], [1, 1]], "normal_crossings": true});
    let singular = |m: u64, degree: u64| json!({"verdict": "singular", "dimension": m, "degree": degree});
    vec![
        ("empty", example("no-points"), json!({"verdict": "empty"})),
        ("complete-intersection", cubic.into(), genus_one.clone()),
        ("number-field", format!("field: a^2 - a - 1\n{cubic} + a*x*y*z"), genus_one),
        ("torus", example("twisted-cubic"), json!({"degree": 3, "betti": [1, 0, 1]})),
        ("sheaf-cohomology", format!("{cubic} + w^3"), json!({"hodge": [[1, 0, 0], [0, 7, 0], [0, 0, 1]]})),
        ("vector-fields", "a*b + c^2\nd\ne\nf".into(), json!({"degree": 2, "betti": [1, 0, 1]})),
        // An abelian surface of degree 10.
        ("lifts", example("horrocks-mumford"), json!({"degree": 10, "betti": [1, 4, 6, 4, 1]})),
        // Blowing up a curve of genus 1 adds 1 to b_2 and b_4, and 2 to b_3.
        ("canonical-class", example("blow-up"), json!({"betti": [1, 0, 2, 2, 2, 0, 1]})),
        // Scheiblechner's worked example.
        (
            "forms",
            cubic.into(),
            json!({
                "form_counts": [1, 2, 1],
                "hodge_filtration": true,
                "complex": {"pole_order": 3, "dimensions": [18, 42, 24], "ranks": [17, 23]},
            }),
        ),
        // A sphere minus four points.
        (
            "complement",
            "x^2 + y^2 - z^2".into(),
            json!({"hyperplanes": ["x", "y"], "complement_betti": [1, 3]}),
        ),
        // A double line and a point.
        ("pieces", "x*z^2\ny*z^2".into(), json!({"degree": 2, "hodge": [[2, 0], [0, 1]]})),
        ("singular-point", example("irrational-nodes"), singular(1, 4)),
        // A plane and a line through one of its points.
        ("singular-meeting", "variables: x, y, z, w\nx*z\ny*z".into(), singular(2, 2)),
        // The cone over the twisted cubic.
        ("singular-link", "variables: x, y, z, w, v\nz^2 - y*w\ny*z - x*w\ny^2 - x*z".into(), singular(2, 3)),
    ]
}

pub fn names() -> Vec<&'static str> {
    known().into_iter().map(|(name, ..)| name).collect()
}

/// The names of version 2 start with `v2/`.
pub fn bytes(name: &str) -> Vec<u8> {
    let folder = if name.starts_with("v2/") { "" } else { "v1/" };
    std::fs::read(repository(&format!("tests/fixtures/{folder}{name}.cert"))).unwrap()
}

pub fn fixture(name: &str) -> Certificate {
    Certificate::from_bytes(&bytes(name)).unwrap()
}

#[test]
fn every_fixture_proves_its_known_numbers() {
    for (name, equations, expected) in known() {
        let report = verify(&bytes(name), Some(&statement(&equations)), &Limits::default());
        let report = json!(report.unwrap_or_else(|error| panic!("{name}: {error}")));
        for (key, value) in expected.as_object().unwrap() {
            assert_eq!(&report[key], value, "{key} of {name}");
        }
    }
    assert_eq!(std::fs::read_dir(repository("tests/fixtures/v1")).unwrap().count(), names().len());
}
