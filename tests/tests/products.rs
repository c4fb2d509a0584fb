//! Varieties in products of projective spaces, against the literature and against their Segre embeddings.

use betticert_tests::{Folder, certified, example, seeded};
use num_bigint::BigInt;
use proptest::prelude::*;
use serde_json::{Value, json};

fn uses(report: &Value, rule: &str) -> bool {
    report["rules"].as_array().unwrap().contains(&rule.into())
}

fn refused(equations: &str, flags: &[&str], words: &str) {
    let folder = Folder::with(&[("x.txt", equations)]);
    folder.run("betticert", &[&["prove", "x.txt"], flags].concat()).fails(3, words);
    assert_eq!(folder.names(), ["x.txt"]);
}

fn threefold(h11: u64, h21: u64) -> Value {
    json!([[1, 0, 0, 1], [0, h11, h21, 0], [0, h21, h11, 0], [1, 0, 0, 1]])
}

#[test]
fn the_examples_have_their_known_diamonds() {
    let known = [
        ("rational-elliptic", json!([[1, 0, 0], [0, 10, 0], [0, 0, 1]])),
        ("schoen", threefold(19, 19)),
        ("tian-yau", threefold(14, 23)),
        ("tetraquadric", threefold(4, 68)),
    ];
    for (name, hodge) in known {
        let report = certified(&example(name), &[]);
        assert_eq!((&report["verdict"], &report["hodge"]), (&"smooth".into(), &hodge), "{name}");
        assert!(report["degree"].is_null() && report["normal_crossings"].is_null());
        assert!(uses(&report, "danilov_khovanskii") && !uses(&report, "segre"));
    }
}

/// By Künneth's formula. Lefschetz's theorem applies to none of them.
#[test]
fn degrees_may_be_zero() {
    let known = [
        ("variables: s, t | x, y, z\n", json!([1, 0, 2, 0, 2, 0, 1])),
        ("variables: s, t | x, y\ns*t*(s - t)", json!([3, 0, 3])),
        ("variables: s, t | x, y\ns*t, x^3 - y^3", json!([6])),
        ("variables: a, b, c | x, y, z\na^3 + b^3 + c^3, x^4 + y^4 + z^4", json!([1, 8, 14, 8, 1])),
        ("variables: s, t | u, v | x, y, z\ns^2 + t^2, s*x^3 + t*(y^3 + z^3)", json!([2, 4, 4, 4, 2])),
    ];
    for (equations, betti) in known {
        let report = certified(equations, &[]);
        assert!(report["betti"] == betti && uses(&report, "cells"), "{report}");
    }
}

/// A bundle of planes over an elliptic curve, and a cubic fourfold blown up in a cubic surface.
#[test]
fn bundles_and_blow_ups_have_the_numbers_of_their_formulas() {
    let bundle = "variables: a, b, c | x, y, z, w\na^3 + b^3 + c^3, a*x + b*y + c*z";
    assert_eq!(certified(bundle, &[])["betti"], json!([1, 2, 2, 2, 2, 2, 1]));
    let blow_up = "variables: s, t | u, v, w, x, y, z\nu^3 + v^3 + w^3 + x^3 + y^3 + z^3, s*u - t*v";
    assert_eq!(certified(blow_up, &[])["betti"], json!([1, 0, 2, 0, 23 + 7, 0, 2, 0, 1]));
}

#[test]
fn empty_sets_are_not_smooth() {
    for equations in ["s, t", "s*x, s*y, s*z, t*x, t*y, t*z", "s^2 + t^2, s*t, x", "x, y, s*z, t*z"] {
        let report = certified(&format!("variables: s, t | x, y, z\n{equations}"), &[]);
        assert!(report["verdict"] == "empty" && uses(&report, "cells"), "{report}");
    }
}

#[test]
fn smoothness_alone_gives_the_dimension() {
    for (name, dimension) in [("schoen", 3), ("diagonal", 2)] {
        let report = certified(&example(name), &["--smoothness-only"]);
        assert_eq!((&report["verdict"], &report["dimension"]), (&"smooth".into(), &dimension.into()));
        assert!(report["betti"].is_null() && report["hodge"].is_null());
    }
}

/// The second curve is (x·s − a·y·t)(x·s + a·y·t), whose two components meet.
#[test]
fn coefficients_may_lie_in_a_number_field() {
    let curve = |f: &str| certified(&format!("variables: s, t | x, y\nfield: a^2 - 2\n{f}"), &[]);
    assert_eq!(curve("s^2*(x^3 + a*y^3) + t^2*(x^3 - y^3)")["betti"], json!([1, 4, 1]));
    assert_eq!(curve("(x*s - a*y*t)*(x*s + a*y*t)")["verdict"], "singular");
}

#[test]
fn a_redundant_equation_needs_no_segre_embedding() {
    let report = certified(&format!("{}(x0 + x1)*(y0^3 + y1^3 + y2^3 + y3^3)", example("tian-yau")), &[]);
    assert!(report["hodge"] == threefold(14, 23) && !uses(&report, "segre"), "{report}");
}

#[test]
fn other_equations_go_through_the_segre_embedding() {
    let known = [
        (example("diagonal"), json!([1, 0, 1, 0, 1])),
        // A double ruling, and a ruling with a point beside it.
        ("variables: s, t | x, y\ns^2".into(), json!([1, 0, 1])),
        ("variables: s, t | x, y\ns*t, s*x".into(), json!([2, 0, 1])),
    ];
    for (equations, betti) in known {
        let report = certified(&equations, &[]);
        assert!(report["betti"] == betti && report["degree"].is_null() && uses(&report, "segre"), "{report}");
    }
}

/// Two rulings meet in one point, and so do a fibre and a section.
#[test]
fn a_singular_point_has_coordinates_in_each_factor() {
    let known = [
        ("s, t | x, y\n(2*s - t)*(3*x + y)", vec![vec![1, 2], vec![1, -3]]),
        ("s, t | x, y\ns*x", vec![vec![0, 1], vec![0, 1]]),
        ("s, t | x, y, z\ns*(2*y - z), x", vec![vec![0, 1], vec![0, 1, 2]]),
    ];
    for (equations, point) in known {
        let folder = Folder::with(&[("x.txt", &format!("variables: {equations}"))]);
        assert!(folder.run("betticert", &["prove", "x.txt"]).exits(0).stdout.contains(") × ("));
        let report = folder.run("betticert-check", &["x.cert", "--json"]).json();
        let found = report["singular_point"]["coordinates"].as_array().unwrap();
        let mut found = found.iter().map(|c| c.as_str().unwrap().parse::<i64>().unwrap());
        for expected in point {
            let own: Vec<i64> = found.by_ref().take(expected.len()).collect();
            let is_multiple = own.iter().zip(&expected).all(|(c, e)| c * expected[1] == e * own[1]);
            assert!(own[1] != 0 && is_multiple, "{report}");
        }
        assert_eq!(found.next(), None);
    }
}

#[test]
fn past_the_size_of_the_segre_embedding_the_reason_is_given() {
    let space = "variables: a, b | c, d | e, f | g, h | s, t | x, y\n";
    refused(
        &format!("{space}s*x"),
        &[],
        "singular or not reduced. That needs the Segre embedding, which has 64",
    );
    refused(&format!("{space}s*x, s*a"), &[], "not those of a complete intersection");
    refused(&format!("{space}s*x - t*y"), &["--general-route"], "--general-route");
    assert_eq!(
        certified(&format!("{space}s*x - t*y"), &[])["betti"],
        json!([1, 0, 5, 0, 10, 0, 10, 0, 5, 0, 1])
    );
}

/// Modulo each of the primes that are tried first, the equation is the singular s·x.
#[test]
fn bad_primes_do_not_lead_to_the_segre_embedding() {
    let primes = (4096..5793u32).filter(|n| (2..77).all(|d| n % d != 0));
    let product: BigInt = primes.map(BigInt::from).product();
    let report =
        certified(&format!("variables: a, b | c, d | e, f | g, h | s, t | x, y\ns*x - {product}*t*y"), &[]);
    assert!(report["verdict"] == "smooth" && report["dimension"] == 5, "{report}");
}

#[test]
fn bases_of_forms_are_refused() {
    refused(&example("rational-elliptic"), &["--forms"], "--forms");
}

/// The monomials of a degree in the variables of factor k.
fn monomials(k: usize, dimension: usize, degree: u32) -> Vec<String> {
    let mut all = vec![(String::new(), 0)];
    for _ in 0..degree {
        let longer =
            |(u, first): (String, usize)| (first..=dimension).map(move |i| (format!("{u}*x{k}{i}"), i));
        all = all.into_iter().flat_map(longer).collect();
    }
    all.into_iter().map(|(u, _)| u).collect()
}

fn member(factors: &[usize], degrees: &[Vec<u32>], coefficients: &[i32]) -> String {
    let names = |(k, &n): (usize, &usize)| (0..=n).map(|i| format!("x{k}{i}")).collect::<Vec<_>>().join(", ");
    let mut text =
        format!("variables: {}", factors.iter().enumerate().map(names).collect::<Vec<_>>().join(" | "));
    let mut coefficients = coefficients.iter().cycle();
    for own in degrees {
        let terms = factors.iter().enumerate().fold(vec![String::new()], |terms, (k, &n)| {
            terms
                .iter()
                .flat_map(|u| monomials(k, n, own[k]).into_iter().map(move |v| format!("{u}{v}")))
                .collect()
        });
        let terms: Vec<String> =
            terms.iter().zip(&mut coefficients).map(|(u, c)| format!("({c}){u}")).collect();
        text += &format!("\n{}", terms.join(" + "));
    }
    text
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn a_product_agrees_with_its_segre_embedding(
        factors in prop::sample::select(vec![vec![1, 1], vec![1, 2], vec![2, 1], vec![1, 1, 1], vec![1, 3]]),
        degrees in prop::collection::vec(prop::collection::vec(0..=2u32, 3), 1..=2),
        coefficients in prop::collection::vec(prop_oneof![-9..0, 1..10], 61),
    ) {
        prop_assume!(degrees.iter().all(|own| (1..=4).contains(&own[..factors.len()].iter().sum::<u32>())));
        let equations = member(&factors, &degrees, &coefficients);
        let (direct, embedded) = (certified(&equations, &[]), certified(&equations, &["--general-route"]));
        prop_assume!(uses(&direct, "cells"));
        prop_assert!(uses(&embedded, "segre") && !uses(&embedded, "cells"));
        for key in ["verdict", "dimension", "betti", "hodge"] {
            prop_assert_eq!(&direct[key], &embedded[key], "{}", equations);
        }
    }
}
