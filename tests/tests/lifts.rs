//! Hodge numbers that need exact cocycles, because one prime cannot settle them.

use betticert_check::Reason;
use betticert_formats::certificate::{Cocycle, Lift, Membership, Part, Proof};
use betticert_formats::{Integer, Polynomial, Term};
use betticert_tests::cocycles::{Honest, form, perturb, with_piece};
use betticert_tests::{Folder, assert_rejected, certificate, certified, example};
use serde_json::json;

#[test]
fn an_abelian_surface_has_the_diamond_of_a_torus() {
    for seed in ["0", "7"] {
        let report = certified(&example("horrocks-mumford"), &["--no-crossings", "--seed", seed]);
        assert_eq!(report["hodge"], json!([[1, 2, 1], [2, 4, 2], [1, 2, 1]]));
    }
}

#[test]
fn threefolds_in_a_product_of_planes_have_picard_number_two() {
    // Number 2-6 in the list of Mori and Mukai, and the bicubic of Candelas, Dale, Lütken and Schimmrigk.
    for (name, middle) in [("fano-2-2", 9), ("cy-bicubic", 83)] {
        let report = certified(&example(name), &["--no-crossings", "--format-version", "1"]);
        assert_eq!(report["hodge"][1], json!([0, 2, middle, 0]), "{name}");
    }
}

#[test]
fn the_lifts_do_not_depend_on_the_thread_count() {
    let with = |threads| {
        certificate(&example("fano-2-2"), &["--no-crossings", "--format-version", "1", "--threads", threads])
    };
    assert!(with("1") == with("3"));
}

#[test]
fn false_lifts_are_rejected() {
    let honest = certificate(&example("horrocks-mumford"), &["--no-crossings"]);
    let rejects = |reason, edit: &dyn Fn(&mut Vec<Lift>)| {
        let edited = with_piece(&honest, |piece| edit(&mut piece.general.as_mut().unwrap().lifts));
        assert_rejected(&edited, "H^1 of the 0-forms", reason);
    };
    rejects(Reason::Torsion, &|lifts| lifts.clear());
    rejects(Reason::Count("cocycles"), &|lifts| drop(lifts[0].cocycles.pop()));
    rejects(Reason::FalseIdentity, &|lifts| perturb(&mut lifts[0].cocycles[0], honest.prime));
    // Quadrics give only 15 of the 20 sections of O(2), so the ring has local cohomology in degree 2.
    rejects(Reason::PoleOrder, &|lifts| lifts[0].pole_order = 2);
    rejects(Reason::DependentClasses, &|lifts| lifts[0].cocycles[1] = lifts[0].cocycles[0].clone());

    // The coboundary of the function −1 on the first chart.
    let one = |chart| Part { chart, order: 0, numerator: form(&[(1, &[0; 5], 0)]) };
    let cofactors = vec![Polynomial::default(); 2 * honest.statement.equations.len()];
    let closed = vec![Membership { scale: Integer(1.into()), cofactors }];
    let coboundary = Cocycle { parts: vec![one(0b011), one(0b101)], closed };
    rejects(Reason::DependentClasses, &|lifts| lifts[0].cocycles[0] = coboundary.clone());

    // That of l_0/l_2 on the last chart, which no other chart gives.
    let Proof::Smooth { pieces, .. } = &honest.proof else { panic!("the verdict is not smooth") };
    let cover = &pieces[0].projection.as_ref().unwrap().cover;
    let times_first = |j: usize| {
        let pairs = cover[0].terms().iter().flat_map(|a| cover[j].terms().iter().map(move |b| (a, b)));
        let numerator = Polynomial::new(pairs.map(|(a, b)| Term {
            exponents: a.exponents.iter().zip(&b.exponents).map(|(i, j)| i + j).collect(),
            coefficient: Integer(&a.coefficient.0 * &b.coefficient.0),
            ..a.clone()
        }));
        Part { chart: 0b100 | 1 << j, order: 1, numerator }
    };
    let last = Cocycle { parts: vec![times_first(0), times_first(1)], ..coboundary.clone() };
    rejects(Reason::DependentClasses, &|lifts| lifts[0].cocycles[0] = last.clone());

    // An identity that is divided by the prime says nothing modulo the prime.
    rejects(Reason::Malformed("scale"), &|lifts| {
        lifts[0].cocycles[0] = coboundary.clone();
        lifts[0].cocycles[0].closed[0].scale = Integer(honest.prime.into());
    });
}

/// Cocycles would need poles of order 5 here. The second class is the canonical one, which needs no witness.
#[test]
fn a_canonical_class_that_is_no_multiple_of_the_hyperplane_replaces_a_lift() {
    let report = certified(&example("determinantal-10"), &["--no-crossings"]);
    assert_eq!(report["hodge"][1], json!([0, 2, 26, 0]));
    // Here K = −H, so the lift cannot be left out.
    let fano = certificate(&example("fano-2-2"), &["--no-crossings", "--format-version", "1"]);
    let bare = with_piece(&fano, |piece| piece.general.as_mut().unwrap().lifts.clear());
    assert_rejected(&bare, "H^1 of the 1-forms", Reason::Torsion);
}

/// The abelian surface once more, with coordinates of weight 2 and a square root u of a linear form.
#[test]
fn lifts_respect_the_weights_of_the_cover() {
    let plain = example("horrocks-mumford");
    let equations = plain.replace("x3, x4\n", "x3, x4, u\nweights: 2, 2, 2, 2, 2, 1\nu^2 - x0 - x1 - 2*x2\n");
    let honest = Honest::new(&equations, &[]);
    let cover = &honest.witness().pieces[0].projection.as_ref().unwrap().cover;
    assert_eq!(cover.iter().filter(|l| l.terms()[0].exponents[5] == 1).count(), 1);
    assert_eq!(honest.check(|_| {}).unwrap().hodge, Some(vec![vec![1, 2, 1], vec![2, 4, 2], vec![1, 2, 1]]));
    // The ring has local cohomology in degree 4, that of a numerator over l_j^2 of weight 2, but none in degree 2.
    honest.rejects("H^1 of the 0-forms", Reason::PoleOrder, |own| {
        own.pieces[0].general.as_mut().unwrap().lifts[0].pole_order = 2
    });
}

/// Over a field of degree 24, each entry of the system becomes 24² entries over Q.
#[test]
fn a_lift_that_is_too_large_is_refused_from_an_estimate() {
    let plain = example("cy-gulliksen-negard");
    let line = plain.lines().find(|line| line.starts_with("variables:")).unwrap();
    let folder = Folder::with(&[("x.txt", &plain.replace(line, &format!("{line}\nfield: a^24 - 2")))]);
    let run = folder.run("betticert", &["prove", "x.txt", "--no-crossings", "--format-version", "1"]);
    run.fails(3, "an exact linear system of about");
}
