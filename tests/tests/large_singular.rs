//! Singular zero sets of high codimension, with many nodes, or with many multiple components.

use betticert_tests::{certified, example};
use serde_json::{Value, json};

fn singular(equations: &str, flags: &[&str], dimension: u64, degree: u64) -> Value {
    let report = certified(equations, flags);
    let found = json!([report["verdict"], report["dimension"], report["degree"]]);
    assert_eq!(found, json!(["singular", dimension, degree]), "{equations}");
    report
}

/// The 3 × 3 minors of a Hankel matrix with the entries `entry(0)` to `entry(d)`.
fn secant(d: usize, entry: impl Fn(usize) -> String) -> String {
    let mut text =
        format!("variables: {}\n", (0..=d).map(|i| format!("x{i}")).collect::<Vec<_>>().join(", "));
    for (a, b, c) in (0..d - 1).flat_map(|c| (0..c).flat_map(move |b| (0..b).map(move |a| (a, b, c)))) {
        let term = |[i, j, k]: [usize; 3]| format!("({})*({})*({})", entry(i), entry(j + 1), entry(k + 2));
        let (even, odd) =
            ([[a, b, c], [b, c, a], [c, a, b]].map(term), [[b, a, c], [a, c, b], [c, b, a]].map(term));
        text += &format!("{} - {}\n", even.join(" + "), odd.join(" - "));
    }
    text
}

fn degree_of_point(report: &Value) -> &str {
    let polynomial = report["singular_point"]["polynomial"].as_str().unwrap_or("t^1 ");
    polynomial.split_once("t^").unwrap().1.split(' ').next().unwrap()
}

/// The secant variety of the rational normal curve of degree d has degree (d − 1)(d − 2)/2.
#[test]
fn secant_varieties_need_no_link() {
    let report = singular(&secant(7, |i| format!("x{i}")), &[], 3, 15);
    assert!(report["rules"].as_array().unwrap().contains(&json!("unmixed")));
    assert_eq!(
        singular(&secant(6, |i| format!("x{i}")), &["--format-version", "1"], 3, 10)["format_version"],
        1
    );
}

#[test]
fn a_singular_curve_is_found_away_from_the_coordinate_points() {
    singular(&secant(7, |i| format!("x{i} + {}*x{}", i + 2, (i + 3) % 8)), &[], 3, 15);
}

/// A 4 × 4 matrix of linear forms has rank 2 in codimension 4 and degree 20 (Giambelli).
#[test]
fn twenty_conjugate_nodes_are_written_in_either_version() {
    for (flags, version) in [(&[][..], 2), (&["--format-version", "1"], 1)] {
        let report = singular(&example("determinantal-quartic"), flags, 3, 4);
        assert_eq!((degree_of_point(&report), &report["format_version"]), ("20", &json!(version)));
    }
}

/// A curve of degree 4 meets one of degree 4 in 16 points (Bézout), and a line in 4. Their plane lies in P^3.
#[test]
fn a_long_point_has_tangent_vectors_in_any_codimension() {
    let quartics = "(x^4 + 2*y^4 - 3*z^4 + x*y*z^2)*(x^3*y + 5*y^3*z - 7*x*z^3 + x^4 + z^4)";
    let plane = "variables: x, y, z, w\nw - x - 2*y\n";
    assert_eq!(degree_of_point(&singular(&format!("{plane}{quartics}"), &[], 1, 8)), "16");
    assert_eq!(degree_of_point(&singular(&format!("{plane}{quartics}*(x + 2*y + 5*z)"), &[], 1, 9)), "4");
}

/// The node of y²z = x²(x + z), moved far away.
#[test]
fn a_rational_node_is_found_whatever_its_height() {
    let (a, b) = ("123456789012345678901234567", "987654321098765432109876543");
    let cubic = format!("variables: x, y, z\n(y - {b}*z)^2*z - (x - {a}*z)^2*(x - {a}*z + z)");
    assert_eq!(singular(&cubic, &[], 1, 3)["singular_point"]["coordinates"], json!([a, b, "1"]));
}

/// The dimensions and degrees are those of Singular's `minAssGTZ`.
#[test]
fn binomials_with_many_multiple_components() {
    for (equations, dimension, degree) in [
        ("z*w^3 - y*z*u^2\nx^2*z*w + u^2*v^2\n2*y^3 + y^2*v", 2, 15),
        ("y^2*v + x*z*w\nz*w^2*v^2 + y*u*v^3\nx*y*z*w - x^3*y", 3, 10),
    ] {
        singular(&format!("variables: x, y, z, w, u, v\n{equations}"), &[], dimension, degree);
    }
}
