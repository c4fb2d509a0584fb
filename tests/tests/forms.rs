//! `--forms` and `--pole-order`: bases of de Rham cohomology.

use betticert_check::Reason;
use betticert_formats::certificate::{Cocycle, Complex, Part};
use betticert_formats::v2::{Class, Forms};
use betticert_tests::cocycles::{Honest, duality, form, perturb, with_piece};
use betticert_tests::{Folder, assert_rejected, certificate, certified, check, example};
use serde_json::json;

#[test]
fn the_worked_example_of_the_paper_comes_out_exactly() {
    for route in [&["--forms"][..], &["--forms", "--general-route"], &["--forms", "--format-version", "1"]] {
        let report = certified(&example("fermat-cubic-curve"), route);
        assert_eq!(
            report["complex"],
            json!({ "pole_order": 3, "dimensions": [18, 42, 24], "ranks": [17, 23] })
        );
        assert_eq!(report["rules"].as_array().unwrap().contains(&json!("duality")), route.len() == 1);
        // At the paper's general bound, by Riemann-Roch.
        let report = certified(&example("fermat-cubic-curve"), &[route, &["--pole-order", "6"]].concat());
        assert_eq!(
            report["complex"],
            json!({ "pole_order": 6, "dimensions": [36, 78, 42], "ranks": [35, 41] })
        );
    }
}

#[test]
fn both_routes_give_bases_of_the_known_sizes_that_follow_the_hodge_filtration() {
    let cases = [
        ("variables: x, y\nx^3 - 2*y^3".into(), json!([3])),
        ("variables: x, y, z".into(), json!([1, 0, 1, 0, 1])),
        (example("klein-quartic"), json!([1, 6, 1])),
        (example("rational-quartic"), json!([1, 0, 1])),
        (example("skew-lines"), json!([2, 0, 2])),
        (example("veronese"), json!([1, 0, 1, 0, 1])),
        ("x^3 + y^3 + z^3 + w^3".into(), json!([1, 0, 7, 0, 1])),
        ("x^4 + y^4 + z^4 + w^4".into(), json!([1, 0, 22, 0, 1])),
        ("(x + 2*y - z)^3 + (3*y + z)^3 + (x - y + 5*z)^3".into(), json!([1, 2, 1])),
        ("variables: x, y, z\nfield: a^2 + a + 1\nx^3 + y^3 + z^3 - a*x*y*z".into(), json!([1, 2, 1])),
    ];
    for (equations, counts) in cases {
        let report = certified(&equations, &["--forms"]);
        assert_eq!(
            (&report["form_counts"], &report["hodge_filtration"]),
            (&counts, &json!(true)),
            "{equations}"
        );
        let by_ranks = certified(&equations, &["--forms", "--general-route"]);
        for key in ["form_counts", "hodge_filtration", "complex"] {
            assert_eq!(report[key], by_ranks[key], "{key} of {equations}");
        }
    }
}

#[test]
fn a_basis_by_ranks_pairs_perfectly() {
    for equations in [example("klein-quartic"), "x*y - z*w".into(), "x^3 + y^3 + z^3 + w^3".into()] {
        let by_ranks = Honest::new(&equations, &["--forms", "--general-route"]);
        let Some(Forms::Ranks(complex)) = &by_ranks.witness().pieces[0].forms else { panic!("not by ranks") };
        let classes = complex.classes.iter().flatten().map(|class| Class::Cocycle(class.clone(), Vec::new()));
        let report =
            Honest::new(&equations, &["--forms"]).check(|own| duality(own).classes = classes.collect());
        assert_eq!(report.unwrap().hodge_filtration, Some(true));
    }
}

#[test]
fn duality_reaches_threefolds_and_fourfolds() {
    let cases = [
        (example("cubic-threefold"), json!([1, 0, 1, 10, 1, 0, 1])),
        ("a^3 + b^3 + c^3 + d^3 + e^3 + f^3".into(), json!([1, 0, 1, 0, 23, 0, 1, 0, 1])),
        ("variables: a, b, c, d, e, f\na*e - b*d\na*f - c*d\nb*f - c*e".into(), json!([1, 0, 2, 0, 2, 0, 1])),
    ];
    for (equations, counts) in cases {
        assert_eq!(certified(&equations, &["--forms", "--no-crossings"])["form_counts"], counts);
    }
}

#[test]
fn the_checker_prints_the_classes_that_it_verified() {
    let folder = Folder::with(&[("x.txt", "variables: x, y, z")]);
    folder.run("betticert", &["prove", "x.txt", "--forms", "--complement", "x, y"]).exits(0);
    let text = folder.run("betticert-check", &["x.cert", "--classes"]).exits(0).stdout;
    // The hyperplane class is dy/y − dx/x on the first two charts.
    let lines = [
        "class 1: on [0, 1], ((-y)*d(x) + (x)*d(y)) / ([l0]^1*[l1]^1);",
        "class 2: class 1 ∪ class 1",
        "complement class 1",
    ];
    lines.iter().for_each(|line| assert!(text.contains(line), "{line} is not in\n{text}"));
    let report = folder.run("betticert-check", &["x.cert", "--classes", "--json"]).json();
    assert!(report["classes"].as_array().unwrap().iter().all(|line| text.contains(line.as_str().unwrap())));
    assert!(!folder.run("betticert-check", &["x.cert"]).exits(0).stdout.contains("class 1"));
}

#[test]
fn pieces_of_different_dimensions_share_one_pole_order() {
    // A plane cubic, and a point off its plane.
    let equations = "variables: x, y, z, w\nw*x\nw*y\nw*z\nx^3 + y^3 + z^3";
    let report = certified(equations, &["--forms", "--complement", "x + w"]);
    assert_eq!(report["form_counts"], json!([2, 2, 1]));
    assert_eq!(report["complex"], json!({ "pole_order": 3, "dimensions": [19, 42, 24], "ranks": [17, 23] }));
    assert_eq!(report["complement_betti"], json!([2, 4]));
}

#[test]
fn the_flags_are_ignored_without_a_smooth_verdict() {
    for (name, verdict) in [("no-points", "empty"), ("nodal-cubic", "singular")] {
        let report = certified(&example(name), &["--forms", "--pole-order", "1"]);
        assert_eq!((&report["verdict"], &report["complex"]), (&json!(verdict), &json!(null)));
    }
}

#[test]
fn the_forms_do_not_depend_on_the_thread_count() {
    let with = |threads| Honest::new(&example("k3"), &["--forms", "--threads", threads]).0;
    assert!(with("1") == with("3"));
}

#[test]
fn a_low_order_and_a_large_complex_are_refused() {
    let folder =
        Folder::with(&[("e.txt", &example("fermat-cubic-curve")), ("q.txt", &example("fermat-quintic"))]);
    let prove = |flags: &[&str]| folder.run("betticert", &[&["prove", "--forms"], flags].concat());
    prove(&["e.txt", "--pole-order", "2"]).fails(2, "the lowest order allowed is 3");
    prove(&["e.txt", "--pole-order", "0"]).fails(2, "the lowest order allowed is 3");
    prove(&["e.txt", "--pole-order", "65535"]).fails(3, "exceeds 65535");
    prove(&["e.txt", "--pole-order", "65535", "--general-route"]).fails(3, "above the limit");
    prove(&["q.txt", "--general-route"]).fails(3, "available without --forms");
    prove(&["q.txt", "--general-route"]).fails(3, "--residues gives a basis");
    assert_eq!(folder.names(), ["e.txt", "q.txt"]);
}

#[test]
fn false_bases_are_rejected() {
    let honest = certificate(&example("fermat-cubic-curve"), &["--forms", "--format-version", "1"]);
    let rejects = |at, reason, edit: &dyn Fn(&mut Complex)| {
        assert_rejected(&with_piece(&honest, |piece| edit(piece.forms.as_mut().unwrap())), at, reason);
    };
    let top_class =
        |order, numerator| Cocycle { parts: vec![Part { chart: 0b11, order, numerator }], closed: vec![] };
    // Ω_01/x0^2 extends to the first chart.
    let coboundary = top_class(2, form(&[(1, &[1, 2, 0], 0b10), (-1, &[0, 3, 0], 0b01)]));

    rejects("degree 1 > class 0", Reason::FalseIdentity, &|t| perturb(&mut t.classes[1][0], honest.prime));
    rejects("degree 2", Reason::DependentClasses, &|t| t.classes[2][0] = coboundary.clone());
    rejects("degree 1", Reason::RankCount, &|t| drop(t.classes[1].pop()));
    rejects("forms", Reason::PoleOrder, &|t| t.pole_order = 2);
    rejects("degree 0", Reason::RankCount, &|t| drop(t.images[0].pop()));
    rejects("degree 1", Reason::DependentClasses, &|t| t.images[0][0] = t.images[0][1].clone());
    rejects("degree 2", Reason::NotHorizontal, &|t| {
        t.classes[2][0] = top_class(1, form(&[(1, &[1, 0, 0], 0b10)]))
    });
    // An understated rank, with further cocycles that make the counts add up.
    rejects("degree 1", Reason::DependentClasses, &|t| {
        t.images[1].pop();
        let repeated = t.classes[1][0].clone();
        t.classes[1].push(repeated);
        t.classes[2].push(coboundary.clone());
    });
}

#[test]
fn a_basis_in_another_order_is_valid_but_not_adapted() {
    let honest = certificate(&example("fermat-cubic-curve"), &["--forms", "--format-version", "1"]);
    let report =
        check(&with_piece(&honest, |piece| piece.forms.as_mut().unwrap().classes[1].reverse())).unwrap();
    assert_eq!((report.form_counts, report.hodge_filtration), (Some(vec![1, 2, 1]), None));
}
