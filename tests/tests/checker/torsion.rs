//! Real cases of torsion. Each file is a proof modulo 2 that is right until it takes the numbers there for true.

use betticert_check::Reason;

use crate::forge::rejection;

/// The surface is smooth modulo 2, where h^1(O) jumps from 0 to 1.
#[test]
fn torsion_on_an_enriques_surface_is_not_taken_for_cohomology() {
    let (step, _) = rejection("enriques-modulo-2");
    assert!(step.ends_with("H^1 of the 0-forms"), "{step}");
}

/// On P^3 embedded by quadrics, the hyperplane class is twice a class. So modulo 2 it is zero, and F^1 has a section.
#[test]
fn hodge_symmetry_must_hold_modulo_the_prime() {
    let expected = ("piece 0 > Hodge numbers > H^0 of the 1-forms".into(), Reason::Torsion);
    assert_eq!(rejection("veronese-modulo-2"), expected);
}
