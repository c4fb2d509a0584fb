//! Varieties in weighted projective spaces.

use betticert_tests::{Folder, certified, example, seeded};
use proptest::prelude::*;
use serde_json::json;

#[test]
fn known_varieties_have_their_numbers() {
    let known = [
        ("hyperelliptic-2", "smooth", json!([1, 4, 1])),
        ("double-octic", "smooth", json!([1, 0, 1, 300, 1, 0, 1])),
        // Its resolution has b_2 = 22, and the singularities A1, A2 and A6 take 9 of that.
        ("k3-42", "quasi-smooth", json!([1, 0, 13, 0, 1])),
        ("godeaux", "smooth", json!([1, 0, 9, 0, 1])),
    ];
    for (name, verdict, betti) in known {
        let report = certified(&example(name), &[]);
        assert_eq!(
            json!([report["verdict"], report["betti"], report["degree"]]),
            json!([verdict, betti, null])
        );
    }
}

/// The product of the degrees over that of the weights would give 7/2 here.
#[test]
fn points_are_counted_whole() {
    assert_eq!(certified("variables: x, y\nweights: 1, 2\nx*(y^3 - x^6)", &[])["betti"], json!([4]));
}

/// No linear forms give a finite map here: every variable vanishes at one of the three points.
#[test]
fn a_finite_map_may_need_a_new_variable() {
    let report = certified(
        "variables: x, y, z\nweights: 1, 2, 3\nfield: a^2 - 2\nx*y, a*y*z, x*z",
        &["--general-route"],
    );
    assert_eq!((&report["verdict"], &report["betti"]), (&json!("quasi-smooth"), &json!([3])));
    assert!(report["rules"].as_array().unwrap().contains(&json!("adjunction")));
}

#[test]
fn a_torus_action_gives_the_cells_of_an_orbifold() {
    let scroll = "variables: a, b, c, d, e\nweights: 1, 1, 2, 2, 2\na*d - b*c, a*e - b*d, c*e - d^2";
    let (cells, sheaves) = (certified(scroll, &[]), certified(scroll, &["--general-route"]));
    assert!(cells["rules"].as_array().unwrap().contains(&json!("torus")));
    // A ruled surface over P^1.
    assert_eq!((&cells["betti"], &sheaves["betti"]), (&json!([1, 0, 2, 0, 1]), &json!([1, 0, 2, 0, 1])));
}

#[test]
fn the_report_names_the_space_and_says_what_quasi_smooth_means() {
    let folder = Folder::with(&[("x.txt", "variables: x, y, z\nweights: 1, 2, 3")]);
    let text = folder.run("betticert", &["prove", "x.txt"]).exits(0).stdout;
    for words in ["P(1, 2, 3)", "X is quasi-smooth", "quotient singularities at worst", "not of a resolution"]
    {
        assert!(text.contains(words), "{text}");
    }
    folder.run("betticert", &["prove", "x.txt", "--forms"]).fails(3, "ordinary projective space");
    folder.run("betticert", &["prove", "x.txt", "--format-version", "1"]).fails(2, "format version 2");
}

/// Σ c_i·x_i^(degree/w_i).
fn fermat(weights: &[u32], degree: u32, coefficient: impl Fn(u32) -> u32) -> String {
    let term = |(i, w): (u32, &u32)| format!("{}*x{i}^{}", coefficient(i), degree / w);
    (0..).zip(weights).map(term).collect::<Vec<_>>().join(" + ")
}

fn heading(weights: &[u32]) -> String {
    let list: Vec<String> = weights.iter().map(u32::to_string).collect();
    format!("variables: x0..x{}\nweights: {}\n", weights.len() - 1, list.join(", "))
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn hirzebruchs_formula_agrees_with_sheaf_cohomology(
        weights in prop::collection::vec(prop::sample::select(vec![1, 2, 3, 6]), 3..=5),
        second: bool,
    ) {
        let mut text = heading(&weights) + &fermat(&weights, 6, |_| 1);
        if second {
            text += &format!("\n{}", fermat(&weights, 6, |i| i + 2));
        }
        let (formula, sheaves) = (certified(&text, &[]), certified(&text, &["--general-route"]));
        prop_assert!(formula["hodge"].is_array());
        prop_assert_eq!(&formula["hodge"], &sheaves["hodge"]);
    }

    #[test]
    fn equal_weights_change_no_number(name in prop::sample::select(vec!["veronese", "k3", "rational-quartic", "del-pezzo-5"])) {
        let plain = certified(&example(name), &[]);
        let list = |key: &str, separator| plain[key].as_array().unwrap().iter().map(|text| text.as_str().unwrap()).collect::<Vec<_>>().join(separator);
        let with = |weight: &str| {
            let weights = vec![weight; plain["variables"].as_array().unwrap().len()].join(", ");
            certified(&format!("variables: {}\nweights: {weights}\n{}", list("variables", ", "), list("equations", "\n")), &[])
        };
        prop_assert_eq!(&with("1"), &plain);
        prop_assert_eq!(&with("3")["hodge"], &plain["hodge"]);
    }
}
