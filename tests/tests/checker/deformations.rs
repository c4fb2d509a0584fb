//! Rejections by the rule of deformations.

use betticert_check::Reason::*;
use betticert_formats::v2::{Certificate, Deformation};
use betticert_formats::{Ambient, Polynomial};
use betticert_tests::{example, minors};

use crate::fixtures::fixture;
use crate::forge::{edit_terms, integer, rejection, scale};
use crate::version_2::{check, piece, proved, rejects, smooth};

const AT: &str = "H^1 of the 1-forms";

/// A divisor of degree (2, 2) in P^2 × P^2: ω = O(−1), h^{1,1} = 2 and h^{2,1} = 9.
fn fano() -> String {
    minors(3, 3, |i, j| 3 * i + j)
        + "x0^2 + x1^2 + 2*x2^2 + 3*x3^2 - x4^2 + x5^2 + 5*x6^2 + 7*x7^2 - 2*x8^2 + x0*x4 + x2*x7\n"
}

fn sections(c: &mut Certificate) -> &mut Vec<Deformation> {
    piece(c).deformations.as_mut().unwrap()
}

/// Offers `count` empty deformations for the last lift.
fn in_place_of_the_lift(c: &mut Certificate, count: usize) {
    piece(c).general.as_mut().unwrap().lifts.pop().unwrap();
    piece(c).deformations = Some(vec![Deformation::new(Vec::new(), Vec::new()); count]);
}

#[test]
fn deformations_must_be_exact_independent_and_enough() {
    let c = &proved(&fano(), &["--no-crossings"]);
    assert_eq!(check(c).unwrap().betti, Some(vec![1, 0, 2, 18, 2, 0, 1]));
    rejects(c, AT, Count("deformations"), |c| sections(c).pop());
    rejects(c, AT, Count("deformations"), |c| sections(c).clear());
    rejects(c, AT, Torsion, |c| piece(c).deformations = None);
    rejects(c, AT, DependentClasses, |c| sections(c)[0] = sections(c)[1].clone());
    rejects(c, AT, DependentClasses, |c| {
        let prime = c.prime;
        let Deformation { images, identities, .. } = &mut sections(c)[0];
        images
            .iter_mut()
            .chain(identities.iter_mut().flat_map(|own| &mut own.cofactors))
            .for_each(|f| scale(f, prime));
    });
    rejects(c, AT, Malformed("section"), |c| sections(c)[0].images.pop());
    rejects(c, AT, Malformed("section"), |c| {
        sections(c)[0].images[0] = c.statement.equations[0].numerator.clone()
    });
    rejects(c, AT, Count("identities"), |c| sections(c)[0].identities.clear());
    rejects(c, AT, Malformed("scale"), |c| sections(c)[0].identities[0].scale = integer(0));
    rejects(c, AT, FalseIdentity, |c| {
        sections(c)[0].images[0] = crate::forge::polynomial(&[(1, &[1, 0, 0, 0, 0, 0, 0, 0, 0])])
    });
    // ∂/∂x0 respects the syzygies, with the derivatives of their cofactors in its identities, but it is trivial.
    rejects(c, AT, DependentClasses, |c| {
        let derivative = |f: &Polynomial, sign: i32| {
            let mut own = Polynomial::new(f.terms().iter().filter(|term| term.exponents[0] > 0).cloned());
            edit_terms(&mut own, |t| {
                (t.coefficient.0, t.exponents[0]) =
                    (&t.coefficient.0 * sign * t.exponents[0], t.exponents[0] - 1)
            });
            own
        };
        sections(c)[0].images = c.statement.equations.iter().map(|f| derivative(&f.numerator, 1)).collect();
        let syzygies = piece(c).general.as_ref().unwrap().syzygies.clone();
        for (identity, syzygy) in sections(c)[0].identities.iter_mut().zip(syzygies) {
            (identity.scale, identity.cofactors) =
                (integer(1), syzygy.iter().map(|h| derivative(h, -1)).collect());
        }
    });
}

#[test]
fn deformations_must_be_used() {
    rejects(&proved(&example("veronese"), &["--general-route"]), "Hodge numbers", Count("lifts"), |c| {
        piece(c).deformations = Some(Vec::new())
    });
}

/// Doubling all weights keeps every derivation valid.
#[test]
fn deformations_need_a_canonical_bundle_that_is_a_twist() {
    let mut weighted = Certificate::from(fixture("canonical-class"));
    weighted.ambient = Ambient::Weights(vec![2; weighted.statement.variables.len()]);
    (smooth(&mut weighted).hyperplanes, piece(&mut weighted).crossings) = (None, Vec::new());
    piece(&mut weighted).vector_fields.clear();
    rejects(&weighted, &format!("{AT} > weights"), NotSubcanonical, |c| {
        piece(c).deformations = Some(vec![Deformation::new(Vec::new(), Vec::new())])
    });
}

/// Without its last quadric the ideal has the same sheaf, but that quadric is a zero section that looks non-zero.
#[test]
fn an_unsaturated_ideal_has_no_deformations_to_offer() {
    let text = fano();
    let (rest, last) = text.trim_end().rsplit_once('\n').unwrap();
    let multiples: Vec<String> = (0..9).map(|i| format!("x{i}*({last})")).collect();
    let c = &proved(&format!("{rest}\n{}", multiples.join("\n")), &["--no-crossings"]);
    rejects(c, AT, NotNormal, |c| in_place_of_the_lift(c, 9));
}

/// Each file is an honest proof as far as H^1(F^1), where it offers as many deformations as are needed.
#[test]
fn each_hypothesis_fails_on_a_real_threefold() {
    let cases = [
        // E × P^1 × P^1 has H^1(O) ≠ 0.
        ("irregular-threefold", "structure sheaf", NotSubcanonical),
        // A divisor of degree (1, 1, 3) in P^1 × P^1 × P^2 has ω = O(−1, −1, 0), and K·H² is no multiple of H³.
        ("elliptic-fibration", "canonical degree", NotSubcanonical),
        // One of degree (1, 2, 4) has ω = O(−1, 0, 1), which has no section although K·H² is positive.
        ("no-canonical-section", "canonical section", NotSubcanonical),
        // A Calabi-Yau bicubic, projected from P^8 to P^7, has a linear section that is no polynomial.
        ("projected-bicubic", AT, NotNormal),
    ];
    for (name, at, expected) in cases {
        let (step, reason) = rejection(name);
        assert!(step.ends_with(at) && reason == expected, "{name}: {reason} at {step}");
    }
}

/// A witness that no rule reads must not be there.
#[test]
fn deformations_and_torus_actions_need_the_rule_that_reads_them() {
    let offer = |c: &mut Certificate| piece(c).deformations = Some(Vec::new());
    rejects(&proved(&example("k3"), &[]), "pieces", Count("lifts"), offer);
    let idle = Malformed("witness: it is for numbers, and none are claimed");
    let curve = &proved(&example("twisted-cubic"), &["--smoothness-only"]);
    rejects(curve, "pieces", idle.clone(), offer);
    rejects(curve, "pieces", idle.clone(), |c| {
        piece(c).general.as_mut().unwrap().weights = Some(vec![0, 1, 2, 3])
    });
    rejects(&fixture("forms").into(), "pieces", idle, |c| smooth(c).numbers = false);
}
