//! Rejections by the rules for high codimension: ramification, flatness at a point, and symmetry.

use betticert_check::Reason::*;
use betticert_formats::v2::{Certificate, Ramification};
use betticert_tests::{example, minors, statement};

use crate::forge::{edit_terms, nothing, polynomial, scale, taking};
use crate::version_2::{check, piece, proved, rejects, smooth};

fn octic_curve() -> Certificate {
    proved(&minors(2, 8, |i, j| i + j), &[])
}

fn projections(c: &mut Certificate) -> &mut Vec<Ramification> {
    piece(c).tangent.ramification.as_mut().unwrap()
}

fn point(c: &mut Certificate) -> &mut Vec<u16> {
    piece(c).point.as_mut().unwrap()
}

#[test]
fn ramification_needs_true_annihilators_without_a_common_zero() {
    let (c, at) = (&octic_curve(), "smoothness");
    // With one form too many, a singular point would pass.
    rejects(c, at, Count("forms of a projection"), |c| {
        let extra = projections(c)[1].forms[0].clone();
        projections(c)[0].forms.push(extra)
    });
    rejects(c, at, Count("forms of a projection"), |c| projections(c)[0].forms.clear());
    rejects(c, at, NotAnnihilated, |c| projections(c)[0].annihilators[0] = polynomial(&[(1, &[0; 9])]));
    rejects(c, at, NotAnnihilated, |c| projections(c)[0].module = nothing());
    rejects(c, at, NotAnnihilated, |c| {
        projections(c)[0].annihilators = projections(c)[1].annihilators.clone()
    });
    let not_homogeneous = Malformed("polynomial: it is zero or not homogeneous");
    rejects(c, at, not_homogeneous.clone(), |c| projections(c)[0].annihilators[0] = polynomial(&[]));
    rejects(c, at, not_homogeneous, |c| {
        projections(c)[0].annihilators[0] = polynomial(&[(1, &[0; 9]), (1, &[1; 9])]);
    });
    rejects(c, at, Malformed("term"), |c| edit_terms(&mut projections(c)[0].forms[0], |t| t.wedge = 1));
    rejects(c, at, NotFiniteLength, |c| (projections(c).clear(), piece(c).tangent.forms = nothing()));
    // One projection of a curve of degree 8 is always ramified.
    rejects(c, at, NotFiniteLength, |c| (projections(c).truncate(1), piece(c).tangent.forms = taking(&[0])));
    // A section's polynomials are in the section's own variables.
    rejects(c, "normal crossings", Malformed("term"), |c| {
        piece(c).crossings[0].ramification = Some(
            projections(c)[..1]
                .iter()
                .cloned()
                .map(|mut own| {
                    own.forms.pop();
                    own
                })
                .collect(),
        )
    });
}

#[test]
fn flatness_at_a_point_needs_a_point_and_enough_syzygies() {
    let (c, at) = (&octic_curve(), "flatness");
    let malformed = || Malformed("point modulo the prime");
    rejects(c, at, malformed(), |c| point(c).fill(0));
    rejects(c, at, malformed(), |c| point(c).pop());
    rejects(c, at, malformed(), |c| point(c)[1] = c.prime);
    rejects(c, at, NotOnPiece, |c| *point(c) = vec![1, 2, 3, 4, 5, 6, 7, 8, 9]);
    let syzygies = |c: &mut Certificate| piece(c).general.as_mut().unwrap().syzygies.clone();
    let with = |c: &mut Certificate, all| piece(c).general.as_mut().unwrap().syzygies = all;
    rejects(c, at, NotFlat, |c| with(c, Vec::new()));
    rejects(c, at, NotFlat, |c| {
        let mut all = syzygies(c);
        all[0] = all[1].clone();
        with(c, all)
    });
    // A relation that is a multiple of the prime is no help.
    rejects(c, at, NotFlat, |c| {
        let mut all = syzygies(c);
        all[0].iter_mut().for_each(|h| scale(h, c.prime));
        with(c, all)
    });
    rejects(c, at, Count("derivations"), |c| piece(c).general.as_mut().unwrap().points = taking(&[0]));
    rejects(c, "pieces", Count("points"), |c| piece(c).general = None);
}

/// The rank at a point says nothing about another component.
#[test]
fn flatness_at_a_point_needs_a_connected_piece() {
    rejects(&proved("variables: x, y, z, w\nx*z, x*w, y*z, y*w", &[]), "flatness", NotConnected, |c| {
        let general = piece(c).general.as_mut().unwrap();
        (general.points, general.conormal) = (nothing(), nothing());
        piece(c).point = Some(vec![1, 0, 0, 0]);
    });
}

#[test]
fn a_symmetry_must_keep_the_piece_and_permute_the_hyperplanes() {
    let c = &proved(&minors(2, 7, |i, j| 7 * i + j), &[]);
    let factors = |c: &mut Certificate| piece(c).symmetry.clone().unwrap();
    // The necklaces of 8 beads in two colours are 36, and one is the empty set.
    assert_eq!(piece(&mut c.clone()).crossings.len(), 35);
    rejects(c, "symmetry", NoSymmetry, |c| piece(c).symmetry = Some(vec![1; 14]));
    rejects(c, "symmetry", NoSymmetry, |c| smooth(c).hyperplanes.as_mut().unwrap().swap(2, 3));
    rejects(c, "symmetry", NoSymmetry, |c| {
        let mut own = factors(c);
        own[0] = 0;
        piece(c).symmetry = Some(own)
    });
    // The hyperplanes are still permuted, but the variety is another.
    rejects(c, "", NoSymmetry, |c| {
        let (own, zero) = (factors(c), statement("variables: x0..x13\nx0").equations.remove(0));
        let other = (1..14).find(|&i| own[i] != own[0]).unwrap();
        let mut terms = zero.numerator.terms().to_vec();
        terms.push(terms[0].clone());
        terms[1].exponents.swap(0, other);
        let numerator = betticert_formats::Polynomial::new(terms);
        c.statement.equations.push(betticert_formats::Equation { numerator, ..zero });
        // Its relations come last, so the tangent test is not disturbed unless it has projections.
        piece(c).tangent.ramification.iter_mut().flatten().for_each(|own| shift(own, 21));
    });
    rejects(c, "normal crossings", Count("sections"), |c| piece(c).symmetry = None);
    rejects(c, "normal crossings", Count("sections"), |c| piece(c).crossings.pop());
    rejects(c, "pieces", Count("symmetries"), |c| (smooth(c).hyperplanes = None, piece(c).crossings.clear()));
}

/// Makes room for one more equation after the first `count`.
fn shift(projection: &mut Ramification, count: u32) {
    let indices = projection.module.0.iter_mut().flat_map(|step| &mut step.relations);
    indices.filter(|index| **index >= count).for_each(|index| *index += 1);
}

#[test]
fn a_certificate_without_numbers_has_no_witness_for_them() {
    let c = &proved(&example("twisted-cubic"), &["--smoothness-only"]);
    assert_eq!(check(c).unwrap().betti, None);
    rejects(c, "claims", WrongClaims, |c| c.claims.betti = Some(vec![1, 0, 1]));
    rejects(c, "claims", WrongClaims, |c| smooth(c).numbers = true);
    rejects(c, "pieces", Malformed("witness: it is for numbers, and none are claimed"), |c| {
        piece(c).general.as_mut().unwrap().weights = Some(vec![0, 1, 2, 3])
    });
    // The verdict still needs flatness.
    rejects(c, "flatness", NotFlat, |c| {
        let general = piece(c).general.as_mut().unwrap();
        (general.syzygies, general.conormal) = (Vec::new(), nothing());
    });
}
