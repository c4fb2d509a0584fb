//! False bases of residues.

use betticert_check::Reason::{self, *};
use betticert_formats::certificate::Derivation;
use betticert_formats::v2::Residues;
use betticert_tests::cocycles::Honest;
use betticert_tests::example;

use crate::version_2::{proved, smooth};

const DEGREE: Reason = Malformed("residue: it has the wrong degree");

#[track_caller]
fn rejects(honest: &Honest, reason: Reason, edit: impl FnOnce(&mut Residues)) {
    honest.rejects("residues", reason, |own| edit(own.residues.as_mut().unwrap()));
}

#[test]
fn false_residues_of_a_hypersurface_are_rejected() {
    let honest = &Honest::new("x^3 + y^3 + z^3", &["--residues"]);
    // x^2 is a derivative, so x^2·y is zero in the Jacobian ring.
    rejects(honest, DependentClasses, |own| own.classes[1][0].1 = vec![2, 1, 0]);
    // Without the relations it would pass for standard, but then so would too many others.
    rejects(honest, IncompleteBasis, |own| {
        own.classes[1][0].1 = vec![2, 1, 0];
        own.modules[0] = Derivation::default();
    });
    rejects(honest, Count("classes"), |own| own.classes[1].clear());
    rejects(honest, Count("degrees"), |own| own.classes.clear());
    rejects(honest, Count("degrees"), |own| own.modules.clear());
    // Classes of the wrong Hodge level, and exponents that only wrap around to the right degree.
    rejects(honest, DEGREE, |own| own.classes.reverse());
    rejects(honest, DEGREE, |own| own.classes[1][0].1 = vec![1, 1, 0]);
    rejects(honest, DEGREE, |own| own.classes[1][0].1 = vec![65535, 4, 0]);
    rejects(honest, DEGREE, |own| own.classes[1][0].1.push(0));
    rejects(honest, DEGREE, |own| own.classes[1][0].0.push(0));
    honest.rejects("pieces", Malformed("witness: it is for numbers, and none are claimed"), |own| {
        own.numbers = false
    });
}

#[test]
fn false_residues_of_two_equations_are_rejected() {
    let honest = &Honest::new("x*y - z*w\nx^3 + y^3 + z^3 + 2*w^3", &["--residues"]);
    rejects(honest, Malformed("residues: they do not rise"), |own| {
        own.classes[1][1] = own.classes[1][0].clone()
    });
    rejects(honest, IncompleteBasis, |own| own.modules[1] = Derivation::default());
    rejects(honest, Count("classes"), |own| drop(own.classes[0].pop()));
}

#[test]
fn weights_enter_the_degree_of_a_residue() {
    let honest = &Honest::new("variables: x, z, y\nweights: 1, 1, 3\ny^2 = x^6 + z^6", &["--residues"]);
    rejects(honest, DEGREE, |own| own.classes[0][0].1 = vec![0, 0, 1]);
}

#[test]
fn only_one_complete_intersection_has_residues() {
    let none = Honest::new("x^2 + y^2 + z^2", &["--residues"]).witness().residues.clone();
    let add = |own: &mut betticert_formats::v2::Smooth| own.residues = none.clone();
    Honest::new(&example("twisted-cubic"), &[]).rejects("residues", NotCompleteIntersection, add);
    Honest::new("variables: x, y, z\nx*z\ny*z", &[]).rejects("residues", Count("pieces"), add);
}

/// They would be those of the Segre image, in coordinates that the report does not name.
#[test]
fn a_product_has_no_residues() {
    let mut honest = proved("x*y - z*w", &["--residues"]);
    let residues = smooth(&mut honest).residues.clone();
    let product = &proved("variables: s, t | x, y", &["--general-route"]);
    let reason = Malformed("witness: it is for another kind of space");
    crate::version_2::rejects(product, "pieces", reason, |c| smooth(c).residues = residues);
}
