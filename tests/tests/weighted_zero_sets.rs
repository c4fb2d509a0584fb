//! Zero sets in weighted projective spaces that are not quasi-smooth, not reduced or not of pure dimension.

use betticert_tests::{Folder, certified};
use serde_json::{Value, json};

fn report(variables: &str, weights: &str, equations: &str) -> Value {
    certified(&format!("variables: {variables}\nweights: {weights}\n{equations}"), &[])
}

fn point(variables: &str, weights: &str, equations: &str, dimension: u64) -> Value {
    let mut report = report(variables, weights, equations);
    let found = json!([report["verdict"], report["dimension"], report["degree"], report["betti"]]);
    assert_eq!(found, json!(["not-quasi-smooth", dimension, null, null]), "{equations}");
    report["singular_point"].take()
}

#[test]
fn a_multiple_root_of_a_hyperelliptic_equation_is_singular() {
    let node = |equations: &str| point("x, z, y", "1, 1, 3", equations, 1);
    assert_eq!(node("y^2 - (x - z)^2*(x^4 + z^4)")["coordinates"], json!(["1", "1", "0"]));
    let expected = json!({"coordinates": ["t", "1", "0"], "parameter": "t", "polynomial": "t^2 - 2"});
    assert_eq!(node("y^2 - (x^2 - 2*z^2)^2*(x^2 + z^2)"), expected);
    assert_eq!(node("(y^2 - (x^2 - 2*z^2)^3)^2"), expected);
    assert_eq!(node("field: a^2 - 2\ny^2 - (x - a*z)^2*(x^4 + z^4)")["coordinates"], json!(["a", "1", "0"]));
}

#[test]
fn the_cone_may_be_singular_over_an_orbifold_point() {
    let found = point("x, y, z, w", "1, 1, 1, 2", "w*(x^2 + y^2 + z^2) + x^4 + y^4 - 2*z^4", 2);
    assert_eq!(found["coordinates"], json!(["0", "0", "0", "1"]));
}

/// The orbit y³ = 1000003·z² has rational points, though none with y = 1 or z = 1.
#[test]
fn a_rational_orbit_gets_a_rational_point() {
    let found = point("x, y, z", "1, 2, 3", "(y^3 - 1000003*z^2)^2 - x^2*(x^10 + y^5)", 1);
    assert_eq!(found["coordinates"], json!(["0", "1000003", "1000003"]));
}

#[test]
fn equations_need_not_be_a_complete_intersection() {
    let (left, right) = (["x + y", "z - u"], ["u + x^2", "v - y^3"]);
    let products: String = left.iter().flat_map(|f| right.map(|g| format!("({f})*({g})\n"))).collect();
    // Two weighted planes, which meet at one point.
    let found = point("x, y, z, u, v", "1, 1, 2, 2, 3", &products, 2);
    assert_eq!(found["polynomial"], json!(null));
    // A surface and a curve, which meet at (0 : 0 : 0 : 1).
    let found = point("x, y, z, w", "1, 1, 2, 3", "x^2*y\nx*z^2", 2);
    assert_eq!(found["coordinates"], json!(["0", "0", "0", "1"]));
}

#[test]
fn multiplicities_do_not_count_and_pieces_add_up() {
    let genus_2 = "z^2 - x^6 - y^6 - x^3*y^3 - x*y^5 - x^5*y - x^2*y^4";
    for (weights, equations, betti) in [
        ("1, 1, 2", "x*z\ny*z".into(), json!([2, 0, 1])),
        ("1, 1, 2", "x^2\ny^2".into(), json!([1])),
        ("2, 3, 5", "x^2*(x^3 - y^2)\nz^2".into(), json!([2])),
        ("1, 2, 3", "(x*y - z)^2*x\n(x*y - z)*y^2".into(), json!([2, 0, 1])),
        ("1, 1, 3", format!("({genus_2})^2*x\n({genus_2})^2*y"), json!([2, 4, 1])),
    ] {
        assert_eq!(report("x, y, z", weights, &equations)["betti"], betti, "{equations}");
    }
}

#[test]
fn weights_that_need_huge_sections_are_refused() {
    let folder =
        Folder::with(&[("x.txt", "variables: x, y, z, w\nweights: 211, 223, 227, 229\nx^2*y\nx*z^2*w")]);
    folder.run("betticert", &["prove", "x.txt", "--time-limit", "30"]).fails(3, "a general section needs");
}
