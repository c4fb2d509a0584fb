//! False bases of forms by duality.

use betticert_check::Reason::{self, *};
use betticert_formats::certificate::{Cocycle, Derivation, Membership, Part};
use betticert_formats::v2::{Class, Duality};
use betticert_formats::{Integer, Polynomial};
use betticert_tests::cocycles::{Honest, duality, form, perturb};
use betticert_tests::example;

#[track_caller]
fn rejects(honest: &Honest, at: &str, reason: Reason, edit: impl FnOnce(&mut Duality)) {
    honest.rejects(at, reason, |own| edit(duality(own)));
}

fn cocycle(class: &mut Class) -> &mut Cocycle {
    let Class::Cocycle(cocycle, _) = class else { panic!("a product") };
    cocycle
}

/// Its classes are 1, the holomorphic form, a class of the second kind, and that of a hyperplane.
fn cubic() -> Honest {
    Honest::new(&example("fermat-cubic-curve"), &["--forms"])
}

#[test]
fn false_classes_are_rejected() {
    let honest = &cubic();
    let top = |order, numerator| {
        Class::Cocycle(
            Cocycle { parts: vec![Part { chart: 0b11, order, numerator }], closed: vec![] },
            vec![],
        )
    };
    rejects(honest, "forms", Count("classes"), |own| drop(own.classes.remove(1)));
    rejects(honest, "forms", Count("classes"), |own| own.classes.clear());
    // Ω_01/x0^2 and Ω_01/x1^2 each extend to one chart, so they are coboundaries.
    for numerator in [
        form(&[(1, &[1, 2, 0], 0b10), (-1, &[0, 3, 0], 0b01)]),
        form(&[(1, &[3, 0, 0], 0b10), (-1, &[2, 1, 0], 0b01)]),
    ] {
        rejects(honest, "type (0, 0)", DependentClasses, |own| own.classes[3] = top(2, numerator));
    }
    rejects(honest, "class 3", NotHorizontal, |own| own.classes[3] = top(1, form(&[(1, &[1, 0, 0], 0b10)])));
    // Both factors of a pairing must be closed over O, and not only modulo the prime.
    for i in [1, 2] {
        rejects(honest, "class", FalseIdentity, |own| perturb(cocycle(&mut own.classes[i]), honest.0.prime));
    }
    rejects(honest, "class 1", Malformed("scale"), |own| {
        cocycle(&mut own.classes[1]).closed[0].scale = Integer(honest.0.prime.into())
    });
    rejects(honest, "forms", PoleOrder, |own| own.pole_order = 2);
}

#[test]
fn a_class_must_have_the_hodge_level_of_its_place() {
    let honest = &cubic();
    rejects(honest, "class 1", HodgeLevel, |own| own.classes.swap(1, 2));
    rejects(honest, "class 2", HodgeLevel, |own| own.classes[2] = own.classes[1].clone());
    rejects(honest, "class 1", HodgeLevel, |own| {
        *cocycle(&mut own.classes[1]) = Cocycle { parts: vec![], closed: vec![] }
    });
    // The coboundary of the function 1 on one chart has level 0, but is not a class.
    let zero = Membership { scale: Integer(1.into()), cofactors: vec![Polynomial::default(); 2] };
    let parts = vec![Part { chart: 0b11, order: 0, numerator: form(&[(1, &[0; 3], 0)]) }];
    let coboundary = Class::Cocycle(Cocycle { parts, closed: vec![zero] }, vec![]);
    rejects(honest, "type (0, 1)", DependentClasses, |own| own.classes[2] = coboundary);
}

#[test]
fn false_products_are_rejected() {
    let (honest, early) = (&cubic(), Malformed("product: a factor does not come before it"));
    // The product of the two classes of degree 1 is as good as the class of a hyperplane.
    assert_eq!(
        honest.check(|own| duality(own).classes[3] = Class::Product(1, 2)).unwrap().hodge_filtration,
        Some(true)
    );
    rejects(honest, "class 3", HodgeLevel, |own| own.classes[3] = Class::Product(1, 1));
    rejects(honest, "class 3", early.clone(), |own| own.classes[3] = Class::Product(0, 3));
    rejects(honest, "class 3", early, |own| own.classes[3] = Class::Product(u32::MAX, 0));
    // A class times 1 is no new class.
    let quartic = &Honest::new(&example("klein-quartic"), &["--forms"]);
    rejects(quartic, "type (0, 1)", DependentClasses, |own| own.classes[2] = Class::Product(0, 1));
    rejects(quartic, "type (0, 1)", DependentClasses, |own| own.classes[5] = Class::Product(0, 4));
}

#[test]
fn false_functionals_are_rejected() {
    let honest = &cubic();
    // dx0∧dx2 ↦ 1 alone does not kill df∧dx0 = −3·x1^2·dx0∧dx1 − 3·x2^2·dx0∧dx2, times x2.
    rejects(honest, "trace", NotFunctional, |own| own.trace = form(&[(1, &[0; 3], 0b101)]));
    // With fewer relations in sight, that map would pass.
    rejects(honest, "trace", IncompleteBasis, |own| {
        (own.module, own.trace) = (Derivation::default(), form(&[(1, &[0; 3], 0b101)]))
    });
    rejects(honest, "type (0, 0)", DependentClasses, |own| own.trace = Polynomial::default());
}
