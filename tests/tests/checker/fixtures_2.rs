//! A version 2 certificate of each kind. Every later release must accept these very files.

use betticert_check::{Limits, verify_in};
use betticert_formats::input;
use betticert_tests::{Folder, example, minors, repository};
use serde_json::{Value, json};

use crate::fixtures::bytes;

struct Fixture {
    name: &'static str,
    equations: String,
    /// With which it was written.
    flags: &'static [&'static str],
    /// The rule that it is there for.
    rule: &'static str,
    /// Entries of its report that are known from the literature.
    known: Value,
}

fn all() -> Vec<Fixture> {
    let fixture = |name, equations: &str, flags, rule, known| Fixture {
        name,
        equations: equations.into(),
        flags,
        rule,
        known,
    };
    let betti = |numbers: &[u64]| json!({"betti": numbers});
    let singular = |m: u64, degree: u64| json!({"verdict": "singular", "dimension": m, "degree": degree});
    let cone = minors(2, 5, |i, j| i + j).replacen('\n', ", v\n", 1);
    let pairs = (0..6).flat_map(|j| (0..j / 2 * 2).map(move |i| format!("\nx{i}*x{j}")));
    let three_planes = "variables: x0..x5, v".to_owned() + &pairs.collect::<String>();
    let (genus_two, lines) = ("variables: x, z, y\nweights: 1, 1, 3\n", "variables: s, t | x, y\n");
    let scroll = "variables: a, b, c, d, e\nweights: 1, 1, 2, 2, 2\na*d - b*c, a*e - b*d, c*e - d^2";
    let (none, bare): (&[&str], &[&str]) = (&[], &["--no-crossings"]);
    vec![
        fixture(
            "v2/smoothness-only",
            &example("twisted-cubic"),
            &["--smoothness-only"][..],
            "flatness",
            json!({"verdict": "smooth", "degree": 3, "betti": null}),
        ),
        // It also has flatness at a point.
        fixture("v2/ramification", &minors(2, 8, |i, j| i + j), none, "ramification", betti(&[1, 0, 1])),
        fixture(
            "v2/symmetry",
            &minors(2, 7, |i, j| 7 * i + j),
            none,
            "symmetry",
            json!({"degree": 7, "normal_crossings": true}),
        ),
        // Mori and Mukai's family 2-6.
        fixture(
            "v2/deformations",
            &example("fano-2-2"),
            bare,
            "deformations",
            betti(&[1, 0, 2, 18, 2, 0, 1]),
        ),
        fixture(
            "v2/stabilisers",
            &format!("{genus_two}y^2 = x^6 + z^6"),
            none,
            "stabilisers",
            json!({"verdict": "smooth", "betti": [1, 4, 1]}),
        ),
        fixture(
            "v2/weighted-torus",
            scroll,
            none,
            "torus",
            json!({"verdict": "quasi-smooth", "betti": [1, 0, 2, 0, 1]}),
        ),
        fixture("v2/adjunction", scroll, &["--general-route"], "adjunction", betti(&[1, 0, 2, 0, 1])),
        fixture(
            "v2/not-quasi-smooth",
            &format!("{genus_two}y^2 - (x - z)^2*(x^4 + z^4)"),
            none,
            "singular",
            json!({"verdict": "not-quasi-smooth", "dimension": 1}),
        ),
        fixture("v2/unmixed", &cone, none, "unmixed", singular(2, 5)),
        fixture("v2/unmixed-sections", &three_planes, none, "unmixed", singular(2, 3)),
        // Its 20 nodes are conjugate.
        fixture("v2/units", &example("determinantal-quartic"), none, "singular", singular(3, 4)),
        // The plane blown up in nine points.
        fixture(
            "v2/product",
            &example("rational-elliptic"),
            none,
            "danilov_khovanskii",
            betti(&[1, 0, 10, 0, 1]),
        ),
        fixture("v2/product-empty", &format!("{lines}s, t"), none, "cells", json!({"verdict": "empty"})),
        fixture("v2/segre", &format!("{lines}s^2"), none, "segre", betti(&[1, 0, 1])),
        fixture(
            "v2/segre-singular",
            &format!("{lines}s*x"),
            none,
            "segre",
            json!({"verdict": "singular", "dimension": 1}),
        ),
        // Scheiblechner's worked example.
        fixture(
            "v2/ranks",
            &example("fermat-cubic-curve"),
            &["--forms", "--general-route", "--residues"],
            "de_rham",
            json!({"complex": {"pole_order": 3, "dimensions": [18, 42, 24], "ranks": [17, 23]}}),
        ),
        fixture(
            "v2/duality",
            &example("fermat-cubic-curve"),
            &["--forms", "--no-crossings"],
            "duality",
            json!({"form_counts": [1, 2, 1], "hodge_filtration": true}),
        ),
        fixture(
            "v2/duality-products",
            "x*y - z*w",
            &["--forms", "--no-crossings"],
            "duality",
            json!({"form_counts": [1, 0, 2, 0, 1]}),
        ),
        // A canonical curve of genus 4.
        fixture(
            "v2/residues",
            "x*y - z*w\nx^3 + y^3 + z^3 + 2*w^3",
            &["--residues", "--no-crossings"],
            "residues",
            json!({"residue_counts": [4, 4]}),
        ),
    ]
}

pub fn names() -> Vec<&'static str> {
    all().into_iter().map(|fixture| fixture.name).collect()
}

#[test]
fn every_fixture_proves_its_known_numbers() {
    for Fixture { name, equations, rule, known, .. } in all() {
        let reading = input::read_with(equations.as_bytes(), &Default::default()).unwrap();
        let report =
            verify_in(&bytes(name), Some((&reading.statement, &reading.ambient)), &Limits::default());
        let report = report.unwrap_or_else(|error| panic!("{name}: {error}"));
        assert!(
            report.format_version == 2 && report.rules.contains(&rule.into()),
            "{name}: {:?}",
            report.rules
        );
        for (key, value) in known.as_object().unwrap() {
            assert_eq!(&json!(report)[key], value, "{key} of {name}");
        }
    }
    assert_eq!(std::fs::read_dir(repository("tests/fixtures/v2")).unwrap().count(), names().len());
}

#[test]
#[ignore = "writes the file of each new entry, and never replaces one"]
fn write_missing_fixtures() {
    for Fixture { name, equations, flags, .. } in all() {
        let path = repository(&format!("tests/fixtures/{name}.cert"));
        if !path.exists() {
            let arguments = [&["prove", "x.txt", "-o", path.to_str().unwrap()], flags].concat();
            Folder::with(&[("x.txt", &equations)]).run("betticert", &arguments).exits(0);
        }
    }
}
