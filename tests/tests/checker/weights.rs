//! Rejections in weighted projective space. Each forged certificate would pass a rule written for weights 1.

use betticert_check::Reason::*;
use betticert_check::{Error, Limits, verify, verify_in};
use betticert_formats::certificate::{Derivation, General, Projection};
use betticert_formats::v2::{Certificate, Proof, Residues, Smooth, SmoothPiece};
use betticert_formats::{Ambient, input};

use crate::fixtures::fixture;
use crate::forge::{nothing, polynomial, taking};
use crate::version_2::{check, piece, proved, rejects, smooth};

const ELLIPTIC: &str = "variables: x, y, z\nweights: 1, 2, 3\nz^2 = y^3 + x^6";

/// Claims modulo 7 only that the equations are quasi-smooth of dimension m.
fn forged(equations: &str, m: u8, forms: Derivation) -> Certificate {
    let reading = input::read_with(equations.as_bytes(), &Default::default()).unwrap();
    let mut own = SmoothPiece::default();
    (own.dimension, own.tangent.forms) = (m, forms);
    let mut c = Certificate::from(fixture("complete-intersection"));
    (c.statement, c.ambient, c.prime) = (reading.statement, reading.ambient, 7);
    c.proof = Proof::Smooth(Smooth::new(None, false, None, vec![own], None));
    c
}

fn then(first: Derivation, second: Derivation) -> Derivation {
    Derivation([first.0, second.0].concat())
}

/// A line and the point (0 : 0 : 1), which has no sections in the odd degree −1.
#[test]
fn an_isolated_orbifold_point_is_seen() {
    let c = &forged("variables: x, y, z\nweights: 1, 1, 2\nx*z, y*z", 1, taking(&[0, 2, 3]));
    rejects(c, "purity", SmallComponent, |c| {
        piece(c).adjoined = vec![polynomial(&[(1, &[0, 2, 0]), (1, &[0, 0, 1])])];
        let cover = vec![polynomial(&[(1, &[1, 0, 0, 0])]), polynomial(&[(1, &[0, 0, 0, 1])])];
        let ring = then(taking(&[2]), taking(&[0, 1]));
        piece(c).projection = Some(Projection { cover, ring, modules: Vec::new() });
        piece(c).general = Some(General {
            syzygies: Vec::new(),
            points: nothing(),
            conormal: nothing(),
            weights: None,
            lifts: Vec::new(),
        });
    });
}

/// One point over Q and two modulo 7. The second shows in every other degree only.
#[test]
fn an_orbifold_point_that_exists_only_modulo_the_prime_is_seen() {
    let c = &forged("variables: x, y\nweights: 1, 2\nx*y, 7*y^2", 0, taking(&[0, 1]));
    rejects(c, "flatness", NotFlat, |c| {
        piece(c).adjoined = vec![polynomial(&[(1, &[2, 0]), (1, &[0, 1])])];
        let (cover, ring) = (vec![polynomial(&[(1, &[0, 0, 1])])], then(taking(&[2]), taking(&[0])));
        piece(c).projection = Some(Projection { cover, ring: ring.clone(), modules: Vec::new() });
        let syzygy = vec![polynomial(&[(7, &[0, 1, 0])]), polynomial(&[(-1, &[1, 0, 0])]), polynomial(&[])];
        piece(c).general = Some(General {
            syzygies: vec![syzygy],
            points: ring,
            conormal: taking(&[0]),
            weights: None,
            lifts: Vec::new(),
        });
    });
}

#[test]
fn the_grading_itself_is_no_torus_action() {
    let curve = &proved(ELLIPTIC, &["--general-route"]);
    for weights in [[1, 2, 3], [2, 4, 6]] {
        rejects(curve, "Hodge numbers", NoTorusAction, |c| {
            piece(c).general.as_mut().unwrap().weights = Some(weights.into())
        });
    }
}

/// Doubling all weights keeps every derivation valid.
#[test]
fn the_canonical_class_is_not_used_with_weights() {
    rejects(&fixture("canonical-class").into(), "H^1 of the 1-forms", Torsion, |c| {
        c.ambient = Ambient::Weights(vec![2; c.statement.variables.len()]);
        smooth(c).hyperplanes = None;
        (piece(c).crossings.clear(), piece(c).vector_fields.clear())
    });
}

#[test]
fn a_point_with_a_stabiliser_is_not_called_smooth() {
    let plane = &proved("variables: x, y, z\nweights: 1, 2, 3", &[]);
    assert_eq!(check(plane).unwrap().verdict_name, "quasi-smooth");
    rejects(plane, "stabilisers", NotFiniteLength, |c| smooth(c).stabilisers = Some(vec![nothing(); 2]));
    rejects(plane, "stabilisers", Count("fixed loci"), |c| smooth(c).stabilisers = Some(Vec::new()));
    let curve = &mut proved(ELLIPTIC, &[]);
    assert_eq!(check(curve).unwrap().verdict_name, "smooth");
    rejects(curve, "stabilisers", Count("fixed loci"), |c| smooth(c).stabilisers.as_mut().unwrap().pop());
    smooth(curve).stabilisers = None;
    assert_eq!(check(curve).unwrap().verdict_name, "quasi-smooth");
    let ordinary = &fixture("complete-intersection").into();
    rejects(ordinary, "stabilisers", Count("fixed loci"), |c| smooth(c).stabilisers = Some(Vec::new()));
}

#[test]
fn witnesses_must_suit_the_space() {
    let c = &proved(ELLIPTIC, &[]);
    let misfit = || Statement("the weights or factors do not fit the variables");
    for weights in [vec![1, 2], vec![0, 2, 3], vec![1, 1, 1]] {
        rejects(c, "statement", misfit(), |c| c.ambient = Ambient::Weights(weights));
    }
    let not_homogeneous = Statement("an equation is not a non-zero homogeneous polynomial");
    rejects(c, "statement", not_homogeneous, |c| c.ambient = Ambient::Projective);
    rejects(c, "weights", WildPrime, |c| c.prime = 3);
    rejects(c, "claims", WrongClaims, |c| c.claims.degree = Some(6));
    let x = || polynomial(&[(1, &[1, 0, 0])]);
    let other_space = || Malformed("witness: it is for another kind of space");
    rejects(c, "pieces", other_space(), |c| smooth(c).hyperplanes = Some(vec![x(), x()]));
    rejects(&fixture("complete-intersection").into(), "pieces", other_space(), |c| {
        piece(c).adjoined = vec![x()]
    });
    rejects(c, "piece 0", Count("projections"), |c| piece(c).adjoined = vec![x()]);
    let c = &proved(ELLIPTIC, &["--general-route"]);
    let adjoined = || Malformed("adjoined variable");
    rejects(c, "piece 0", adjoined(), |c| piece(c).adjoined = vec![polynomial(&[(1, &[0, 0, 0])])]);
    rejects(c, "piece 0", adjoined(), |c| piece(c).adjoined = vec![x(); 46]);
}

#[test]
fn the_weights_are_part_of_the_statement() {
    let (c, limits) = (proved(ELLIPTIC, &[]), Limits::default());
    let doubled = Ambient::Weights(vec![2, 4, 6]);
    let other = Err(Error::Rejected { step: "statement".into(), reason: OtherEquations });
    assert_eq!(verify_in(&c.to_bytes(), Some((&c.statement, &doubled)), &limits), other);
    assert_eq!(verify(&c.to_bytes(), Some(&c.statement), &limits), other);
    // A caller of the first release would take the report for one about P^2.
    assert!(matches!(verify(&c.to_bytes(), None, &limits), Err(Error::Limit(_))));
}

/// Hirzebruch's formula gives no point for these degrees, which no complete intersection has.
#[test]
fn residues_of_impossible_degrees_are_rejected() {
    let mut c = forged("variables: x, y, z, w\nweights: 1, 2, 2, 2\nx, x, y^3", 0, nothing());
    smooth(&mut c).numbers = true;
    smooth(&mut c).residues = Some(Residues::new(nothing(), vec![nothing()], vec![Vec::new()]));
    assert!(matches!(check(&c), Err(Error::Rejected { .. })));
}

#[test]
fn the_dimension_is_below_the_number_of_variables() {
    rejects(&proved(ELLIPTIC, &[]), "pieces", WrongDimension, |c| piece(c).dimension = 3);
}
