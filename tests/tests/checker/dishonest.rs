//! Dishonest provers. Each tells one lie, and is stopped by the check that exists for it.

use betticert_check::Reason::*;
use betticert_formats::Polynomial;
use betticert_formats::certificate::{Certificate, Cocycle, FieldWitness, Membership, Part, Proof, Tangent};
use betticert_tests::{assert_rejected, check, statement};

use crate::fixtures::{fixture, names};
use crate::forge::*;

#[test]
fn a_composite_modulus() {
    // 251² is the last square that trial division meets.
    for modulus in [0, 1, 4, 561, 63001, 65535] {
        assert_rejected(
            &Certificate { prime: modulus, ..fixture("complete-intersection") },
            "field",
            NotPrime,
        );
    }
}

#[test]
fn a_prime_of_bad_reduction() {
    let cubic = |prime| Certificate { prime, ..fixture("complete-intersection") };
    assert_rejected(&cubic(3), "smoothness", VanishingRow);
    for prime in [2, 5, 65521] {
        assert_eq!(check(&cubic(prime)).unwrap().betti, Some(vec![1, 2, 1]));
    }
}

/// Modulo 7 the equations are those of the line z = 0, and the claims are those of a line.
fn line(equations: &str) -> Certificate {
    let mut line = bare("x, y, z", equations, 1, taking(&[0]));
    line.claims = fixture("torus").claims;
    line.claims.degree = Some(1);
    project(&mut line, "x, y", taking(&[0]), taking(&[0]));
    line
}

#[test]
fn an_ideal_that_is_not_flat() {
    check(&line("z")).unwrap();
    let mut point = line("z, 7*x");
    assert_rejected(&point, "flatness", NotFlat);
    general(&mut point).syzygies = vec![plane("7*x, -z")];
    assert_rejected(&point, "flatness", NotFlat);
    // Modulo 7 this syzygy would kill the second equation.
    general(&mut point).syzygies = vec![vec![polynomial(&[]), polynomial(&[(1, &[0, 0, 0])])]];
    general(&mut point).conormal = taking(&[0]);
    assert_rejected(&point, "flatness", FalseIdentity);
    (piece(&mut point).general, piece(&mut point).projection) = (None, None);
    assert_rejected(&point, "complete intersection", NotCompleteIntersection);
}

#[test]
fn a_constant_equation_that_the_prime_divides() {
    assert_rejected(&line("z, 7 = 0"), "flatness", NotFlat);
}

#[test]
fn an_empty_set_offered_as_a_curve() {
    let mut empty = bare("x, y, z", "1", 1, nothing());
    piece(&mut empty).tangent.ring = taking(&[0]);
    assert_rejected(&empty, "complete intersection", NotCompleteIntersection);
    project(&mut empty, "x, y", taking(&[0]), nothing());
    assert_rejected(&empty, "purity", WrongDimension);
}

#[test]
fn a_hidden_small_component() {
    // A line and a point. All tangent spaces have dimension at most 1, so the tangent test passes.
    let mut hidden = bare("x, y, z", "x*z, y*z", 1, taking(&[0, 2, 3]));
    project(&mut hidden, "x - z, y", taking(&[0, 1]), nothing());
    assert_rejected(&hidden, "purity", SmallComponent);
}

#[test]
fn a_basis_without_its_last_relation() {
    let mut hidden = bare("x, y, z", "x*z, y*z", 1, taking(&[0, 2, 3]));
    project(&mut hidden, "x - z, y", taking(&[0]), nothing());
    assert_rejected(&hidden, "projection", IncompleteBasis);
}

#[test]
fn a_basis_without_the_result_of_an_s_pair() {
    // The leading terms z² and y·z are those of a curve, but the equations define four points.
    let mut points = bare("x, y, z", "z^2 - x*y, y*z - x^2", 1, taking(&[0, 1, 2]));
    project(&mut points, "x, y", taking(&[0, 1]), nothing());
    assert_rejected(&points, "projection", IncompleteBasis);
}

#[test]
fn a_module_to_be_resolved_whose_derivation_is_cut_short() {
    let mut surface = fixture("lifts");
    while projection(&mut surface).modules[0].0.pop().is_some() {
        assert_rejected(&surface, "projection > 1-forms", IncompleteBasis);
    }
}

#[test]
fn a_lift_of_the_wrong_form_degree() {
    // f·dx_0/l_0^t is closed, and has the total degree of a class in H^1(O).
    let mut surface = fixture("lifts");
    let (cover, given) = (projection(&mut surface).cover.clone(), surface.statement.clone());
    let times_dx = |mut f: Polynomial| {
        edit_terms(&mut f, |term| term.wedge = 1);
        f
    };
    let f = given.equations[0].numerator.clone();
    let order = u16::try_from(given.degree(&f).unwrap() + 1).unwrap();
    let identity = |l: &Polynomial| {
        let (names, l) = (given.variables.join(", "), given.polynomial_text(l, &given.variables));
        let mut cofactors = vec![polynomial(&[]); 2 * given.equations.len()];
        cofactors[0] =
            times_dx(statement(&format!("variables: {names}\n({l})^{order}")).equations.remove(0).numerator);
        Membership { scale: integer(1), cofactors }
    };
    general(&mut surface).lifts[0].cocycles[0] = Cocycle {
        parts: vec![Part { chart: 1, order, numerator: times_dx(f) }],
        closed: cover[1..].iter().map(identity).collect(),
    };
    assert_rejected(&surface, "H^1 of the 0-forms", Malformed("cochain"));
}

#[test]
fn a_torus_action_on_a_singular_curve() {
    // The cusp would count as a cell of dimension 2.
    let mut cusp = bare("x, y, z", "y^2*z - x^3", 1, nothing());
    project(&mut cusp, "y, z", taking(&[0]), taking(&[0]));
    general(&mut cusp).weights = Some(vec![2, 3, 0]);
    assert_rejected(&cusp, "smoothness", NotFiniteLength);
}

#[test]
fn a_tangent_hyperplane() {
    // The tangent at a flex, with all that can be derived of its section z³ = 0.
    let mut cubic = fixture("complete-intersection");
    lines(&mut cubic)[0] = plane("x + y").remove(0);
    piece(&mut cubic).crossings[0] = Tangent { ring: taking(&[0]), forms: taking(&[0]) };
    assert_rejected(&cubic, "hyperplanes [0]", NotFiniteLength);
}

#[test]
fn hyperplanes_that_meet_on_the_curve() {
    let mut two_points = line("z");
    let transversal = Tangent { ring: taking(&[0]), forms: taking(&[0]) };
    let origin = Tangent { ring: nothing(), forms: nothing() };
    *hyperplanes(&mut two_points) = Some(plane("x, x + z"));
    piece(&mut two_points).crossings = vec![transversal.clone(), transversal, origin];
    assert_rejected(&two_points, "hyperplanes [0, 1]", NotFiniteLength);
}

#[test]
fn empty_witnesses() {
    assert_rejected(&bare("x, y, z", "x*y*z", 1, nothing()), "smoothness", NotFiniteLength);
    let empty = Certificate { proof: Proof::Empty(nothing()), ..fixture("empty") };
    assert_rejected(&empty, "emptiness", NotFiniteLength);
    // Every variable but one has a power.
    for equations in ["x, y", "x, z", "y, z"] {
        let statement = statement(&format!("variables: x, y, z\n{equations}"));
        let point = Certificate { statement, proof: Proof::Empty(taking(&[0, 1])), ..fixture("empty") };
        assert_rejected(&point, "emptiness", NotFiniteLength);
    }
}

#[test]
fn witnesses_from_another_variety() {
    for (name, other) in names().into_iter().flat_map(|a| names().into_iter().map(move |b| (a, b))) {
        let (own, other) = (fixture(name), fixture(other));
        let verdict = own.claims.verdict;
        if verdict != other.claims.verdict || own.claims.dimension != other.claims.dimension {
            let forged = Certificate { statement: own.statement, ..other };
            assert_eq!(check(&forged).map_err(|error| error.exit_code()), Err(1), "{name}");
        }
    }
    // The singular members of the pencil through the Fermat cubic.
    for equation in ["x^3 + y^3 + z^3 - 3*x*y*z", "x*y*z"] {
        let forged = Certificate { statement: statement(equation), ..fixture("complete-intersection") };
        assert_rejected(&forged, "smoothness", NotFiniteLength);
    }
}

#[test]
fn a_reducible_field_polynomial() {
    // The cubic is smooth for a = 0 and singular for a = 1. The powers of the root 0 span only one direction.
    let mut forged = fixture("complete-intersection");
    forged.statement = statement("field: a^2 + 1\nx^3 + y^3 + z^3 - 3*a*x*y*z");
    forged.statement.field.as_mut().unwrap().polynomial = [0, -1, 1].map(integer).to_vec();
    let multipliers = vec![integer(1), integer(2)];
    forged.field = Some(FieldWitness { root: integer(0), precision: 3, multipliers, rank_prime: 5 });
    assert_rejected(&forged, "field", NotIrreducible);
}

#[test]
fn degenerate_varieties_get_their_true_numbers_only() {
    for (variables, equations, m, forms, betti) in [
        ("x", "0", 0, nothing(), vec![1]),
        ("x, y, z", "0", 2, nothing(), vec![1, 0, 1, 0, 1]),
        ("x, y", "x*y", 0, taking(&[0, 1]), vec![2]),
    ] {
        let mut certificate = bare(variables, equations, m, forms);
        assert_rejected(&certificate, "claims", WrongClaims);
        let diagonal = |p: usize| (0..=m.into()).map(|q| if p == q { betti[2 * p] } else { 0 }).collect();
        certificate.claims.hodge = Some((0..=m.into()).map(diagonal).collect());
        certificate.claims.dimension = Some(m.into());
        (certificate.claims.degree, certificate.claims.betti) = (Some(betti[0]), Some(betti));
        for prime in [2, 3, 65521] {
            check(&Certificate { prime, ..certificate.clone() }).unwrap();
        }
    }
    // The one point of P^0 is not on x = 0.
    assert_rejected(&bare("x", "x", 0, nothing()), "complete intersection", NotCompleteIntersection);
}
