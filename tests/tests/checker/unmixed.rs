//! The rule for unmixed pieces, sections with weights, and points without an integer coordinate.

use betticert::Options;
use betticert_check::Reason::{self, *};
use betticert_check::{Error, Limits, Report, verify};
use betticert_formats::certificate::{Derivation, General, Step};
use betticert_formats::v2::{Certificate, Proof, Reduced, Singular, Tangent, Unmixed};
use betticert_formats::{Ambient, Polynomial, Statement, input};

use crate::forge::{nothing, polynomial, taking};

/// The cone over the rational normal quintic, which is Cohen-Macaulay.
fn cone() -> String {
    let minors = (0..5).flat_map(|j| (0..j).map(move |i| format!("x{i}*x{} - x{}*x{j}\n", j + 1, i + 1)));
    "variables: x0, x1, x2, x3, x4, x5, v\n".to_owned() + &minors.collect::<String>()
}

/// Three planes through one point of P^6, which has depth 1 on them.
fn planes() -> String {
    let products = (0..6).flat_map(|j| (0..j / 2 * 2).map(move |i| format!("x{i}*x{j}\n")));
    "variables: x0, x1, x2, x3, x4, x5, v\n".to_owned() + &products.collect::<String>()
}

fn read(text: &str) -> (Statement, Ambient) {
    let reading = input::read_with(text.as_bytes(), &input::Options::default()).unwrap();
    (reading.statement, reading.ambient)
}

fn proved(text: &str) -> Certificate {
    let (statement, mut options) = (read(text).0, Options::default());
    (options.ambient, options.format_version) = (read(text).1, Some(2));
    Certificate::from_bytes(&betticert::prove(&statement, &options).unwrap().certificate).unwrap().1
}

fn check(certificate: &Certificate) -> Result<Report, Error> {
    verify(&certificate.to_bytes(), None, &Limits::default())
}

#[track_caller]
fn assert_rejected(certificate: &Certificate, at: &str, expected: Reason) {
    match check(certificate) {
        Err(Error::Rejected { step, reason }) if step.contains(at) && reason == expected => {}
        other => panic!("expected {expected:?} at {at}, got {other:?}"),
    }
}

fn singular(certificate: &mut Certificate) -> &mut Singular {
    let Proof::Singular(witness) = &mut certificate.proof else { panic!("not singular") };
    witness
}

fn unmixed(certificate: &mut Certificate) -> &mut Unmixed {
    let Reduced::Unmixed(witness) = &mut singular(certificate).pieces[0] else { panic!("linked") };
    witness
}

#[test]
fn a_cohen_macaulay_piece_needs_one_ring_and_any_other_all() {
    for (text, rings, degree) in [(cone(), 1, 5), (planes(), 3, 3)] {
        let mut certificate = proved(&text);
        assert_eq!(unmixed(&mut certificate).rings.len(), rings);
        let report = check(&certificate).unwrap();
        assert_eq!((report.dimension, report.degree), (Some(2), Some(degree)));
        assert!(report.rules.contains(&"unmixed".into()));
    }
}

#[test]
fn each_part_of_the_witness_is_needed() {
    type Edit = fn(&mut Unmixed);
    let unused = Malformed("witness: it is not used");
    let cases: [(&str, Reason, Edit); 11] = [
        ("piece 0", Count("sections"), |w| w.rings.clear()),
        ("piece 0", Count("sections"), |w| w.rings.truncate(2)),
        ("piece 0", Count("sections"), |w| {
            (w.section, w.rings) = (vec![w.chart.clone(); 7], vec![nothing()])
        }),
        ("section of dimension 0", NotUnmixed, |w| w.rings.truncate(1)),
        ("section of dimension 2", NotFiniteLength, |w| w.rings[2] = nothing()),
        ("section of dimension 0", Malformed("linear form"), |w| w.chart = polynomial(&[(1, &[0; 7])])),
        ("transversal section", NotFiniteLength, |w| w.transversal.forms = nothing()),
        ("flatness", NotFlat, |w| w.flatness.conormal = nothing()),
        ("flatness", FalseIdentity, |w| w.flatness.syzygies[0].fill(w.chart.clone())),
        ("piece 0", unused.clone(), |w| w.flatness.weights = Some(Vec::new())),
        ("piece 0", unused, |w| w.adjoined = vec![w.chart.clone()]),
    ];
    let honest = proved(&planes());
    for (at, reason, edit) in cases {
        let mut forged = honest.clone();
        edit(unmixed(&mut forged));
        assert_rejected(&forged, at, reason);
    }
}

/// One more equation, which is zero modulo the prime, leaves only a line of the cone.
#[test]
fn a_piece_that_grows_modulo_the_prime_is_rejected() {
    let mut forged = proved(&cone());
    forged.statement = read(&format!("{}{}*x0", cone(), forged.prime)).0;
    let witness = unmixed(&mut forged);
    witness.flatness.syzygies.iter_mut().for_each(|cofactors| cofactors.push(Polynomial::default()));
    let relations = witness.rings[0].0.iter_mut().flat_map(|step| &mut step.relations);
    relations.filter(|index| **index >= 10).for_each(|index| *index += 1);
    // The cokernel has one more generator, on which it inherits the elements of the ring.
    let each: u32 = witness
        .flatness
        .points
        .0
        .iter()
        .map(|step| (step.relations.len() + step.multiples.len()) as u32)
        .sum();
    let multiples = witness.flatness.conormal.0.iter_mut().flat_map(|step| &mut step.multiples);
    multiples.filter(|(index, _)| *index >= 10 * each).for_each(|(index, _)| *index += each);
    assert_rejected(&forged, "flatness", NotFlat);
}

/// Claims that monomials in y, z, x define a curve that is singular at (0 : 1 : 0), as their Jacobian matrix suggests.
fn monomial_curve(weights: &str, equations: &[&str], rings: usize) -> Certificate {
    let header = format!("variables: y, z, x\nweights: {weights}\n");
    let mut forged = proved(&format!("{header}x*y"));
    forged.statement = read(&(header + &equations.join("\n"))).0;
    let count = equations.len() as u32;
    let each = |count: u32| {
        Derivation((0..count).map(|i| Step { relations: vec![i], multiples: Vec::new() }).collect())
    };
    let (y, z) = (polynomial(&[(1, &[1, 0, 0])]), polynomial(&[(1, &[0, 1, 0])]));
    let flatness = General {
        syzygies: Vec::new(),
        points: nothing(),
        conormal: nothing(),
        weights: None,
        lifts: Vec::new(),
    };
    let (transversal, rings) =
        (Tangent::new(nothing(), None, taking(&[0])), [each(count + 1), each(count)][..rings].to_vec());
    singular(&mut forged).pieces[0] =
        Reduced::Unmixed(Unmixed::new(Vec::new(), y, vec![z], transversal, flatness, rings));
    forged
}

/// With weights 1, 2, 2 the embedded point has sections in even degrees only.
#[test]
fn an_embedded_point_is_no_singularity() {
    for weights in ["1, 1, 1", "1, 2, 1", "1, 2, 2"] {
        assert_rejected(&monomial_curve(weights, &["x^2", "x*y"], 1), "section of dimension 0", NotUnmixed);
        assert_rejected(&monomial_curve(weights, &["x^2", "x*y"], 2), "section of dimension 1", NotUnmixed);
    }
}

#[test]
fn a_double_line_is_no_singularity() {
    let mut forged = monomial_curve("1, 1, 1", &["x^2"], 1);
    unmixed(&mut forged).transversal.forms = taking(&[0]);
    assert_rejected(&forged, "transversal section", NotFiniteLength);
}

/// A constant would cut out nothing, which passes any tangent test.
#[test]
fn a_section_has_positive_degrees_and_without_weights_is_linear() {
    for (weights, exponents, reason) in [
        ("1, 1, 2", [0, 0, 0], Malformed("section: a form is constant")),
        ("1, 1, 1", [2, 0, 0], Malformed("linear form")),
    ] {
        let mut forged = proved(&format!("variables: x, y, z\nweights: {weights}\nx*y"));
        let Reduced::Linked(witness) = &mut singular(&mut forged).pieces[0] else { panic!("not linked") };
        witness.section = vec![polynomial(&[(1, &exponents)])];
        assert_rejected(&forged, "piece 0", reason);
    }
}

/// From the constant coefficient up.
fn in_t(coefficients: &[i64]) -> Polynomial {
    let exponents: Vec<[u16; 1]> = (0..coefficients.len() as u16).map(|k| [k]).collect();
    polynomial(&coefficients.iter().zip(&exponents).map(|(&c, k)| (c, &k[..])).collect::<Vec<_>>())
}

/// The node (0 : 0 : q) of two lines, for the roots of g.
fn node(g: &[i64], q: &[i64]) -> Certificate {
    let mut certificate = proved("variables: x, y, z\nx*y");
    let witness = singular(&mut certificate);
    (witness.units, witness.point.polynomial, witness.point.coordinates[2]) = (true, in_t(g), in_t(q));
    certificate
}

#[test]
fn a_unit_stands_in_for_an_integer_only_where_that_is_allowed() {
    let mut certificate = node(&[0, -1, 1], &[1, 1]);
    assert_eq!(check(&certificate).unwrap().singular_point.unwrap().coordinates, ["0", "0", "t + 1"]);
    singular(&mut certificate).units = false;
    assert_rejected(&certificate, "singular point", Malformed("point"));
}

#[test]
fn a_point_is_not_zero_at_any_root() {
    let p = i64::from(node(&[0, 1], &[1]).prime);
    let cases: [(&[i64], &[i64]); 4] = [
        (&[0, -1, 1], &[0, 1]),
        // Modulo p these are −t and −1, which are coprime.
        (&[0, -1, p], &[-1, p]),
        (&[0, 1], &[]),
        (&[1], &[]),
    ];
    for (g, q) in cases {
        assert_rejected(&node(g, q), "singular point", Malformed("point"));
    }
}

#[test]
fn tangent_vectors_are_independent_at_every_root() {
    let mut certificate = node(&[0, -1, 1], &[1]);
    singular(&mut certificate).point.tangents[0][0] = in_t(&[1, 1]);
    check(&certificate).unwrap();
    singular(&mut certificate).point.tangents[0][0] = in_t(&[0, 1]);
    assert_rejected(&certificate, "singular point", NotSingular);
}

/// The gradient at (q : 0 : 1) is (0, q, 0), and long division of q by 2t − 1 stops at once or leaves a remainder.
#[test]
fn a_remainder_is_not_zero() {
    for q in [&[0, 1][..], &[1, 2], &[0, 0, 2]] {
        let mut forged = node(&[-1, 2], &[1]);
        singular(&mut forged).point.coordinates[0] = in_t(q);
        assert_rejected(&forged, "singular point", NotSingular);
    }
}
