//! For each check, an edit of an accepted certificate that this check rejects.

use betticert_check::Reason::{self, *};
use betticert_check::{Error, Limits, verify};
use betticert_formats::certificate::{Certificate, Cocycle, FieldWitness, Step, Verdict};
use betticert_tests::{check, statement};
use num_bigint::BigInt;

use crate::fixtures::{bytes, fixture};
use crate::forge::*;

type Edit = fn(&mut Certificate);

struct Case {
    fixture: &'static str,
    step: &'static str,
    reason: Reason,
    edit: Edit,
    text: &'static str,
}

/// Under each fixture: the step that must reject, its reason, and the edit of the certificate `c`.
macro_rules! cases {
    ($c:ident; $($fixture:literal { $($step:literal, $reason:expr, $edit:expr;)* })*) => {
        vec![$($(Case {
            fixture: $fixture,
            step: $step,
            reason: $reason,
            edit: |$c| { let _ = $edit; },
            text: stringify!($edit),
        }),*),*]
    };
}

const NOT_HOMOGENEOUS: Reason = Malformed("polynomial: it is zero or not homogeneous");
const NUMERATOR: Reason = Malformed("numerator: it has the wrong degree");
const NAME: Reason = Statement("a name is a letter and up to 63 letters, digits or underscores");
const EQUATION: Reason = Statement("an equation is not a non-zero homogeneous polynomial");

fn cases() -> Vec<Case> {
    cases! { c;
        "empty" {
            "statement", Statement("there must be 1 to 48 variables"), c.statement.variables.clear();
            "statement", Statement("there must be 1 to 48 variables"), c.statement.variables.resize(49, "x".into());
            "statement", NAME, c.statement.variables[0] = "x+1".into();
            "statement", NAME, c.statement.variables[0] = "2".into();
            "statement", NAME, c.statement.variables[0] = "x".repeat(65);
            "statement", Statement("names must differ"), c.statement.variables[0] = "y".into();
            "statement", EQUATION, c.statement.equations[0].numerator = polynomial(&[]);
            "statement", EQUATION, c.statement.equations[0].numerator = polynomial(&[(1, &[1, 0])]);
            "statement", EQUATION, edit_terms(&mut c.statement.equations[0].numerator, |t| t.exponents[1] *= 2);
            "statement", EQUATION, edit_terms(&mut c.statement.equations[0].numerator, |t| t.wedge = 1);
            "statement", EQUATION, edit_terms(&mut c.statement.equations[0].numerator, |t| t.power = 1);
            "statement", Statement("an equation is not in lowest terms"),
                c.statement.equations[0].denominator = integer(0);
            "field", Count("field witnesses"), c.field = fixture("number-field").field;
            "emptiness", Count("pieces"), c.decomposition = fixture("pieces").decomposition;
            "claims", WrongClaims, c.claims.verdict = Verdict::Smooth;
            "claims", WrongClaims, c.claims.dimension = Some(0);
        }
        "number-field" {
            "statement", Statement("the field polynomial is constant"), minimal(c, &[1]);
            "statement", Statement("the field polynomial is not in lowest terms"), minimal(c, &[-2, -2, 2]);
            "statement", Statement("the field polynomial is not in lowest terms"), minimal(c, &[-1, -1, 0]);
            "statement", Statement("names must differ"), c.statement.variables[0] = "a".into();
            "field", Count("field witnesses"), c.field = None;
            "field", Count("multipliers"), field(c).multipliers.pop();
            "field", Malformed("residue"), field(c).root = integer(-1);
            "field", Malformed("residue"), field(c).multipliers[0] = integer(u128::MAX);
            "field", NoSimpleRoot, field(c).root.0 += 1;
            "field", NoSimpleRoot, root(c, 5, 3);
            "field", Malformed("residue"), root(c, 5, 5);
            "field", NoSimpleRoot, (minimal(c, &[-1, 1, 7]), root(c, 7, 1));
            "field", NotPrime, field(c).rank_prime = 4;
            "field", NotIrreducible, field(c).multipliers[0].0 += 1;
            "field", NotIrreducible, field(c).multipliers[0] = field(c).multipliers[1].clone();
            "pieces", Malformed("term"), edit_terms(&mut lines(c)[0], |t| t.power = 2);
        }
        "complete-intersection" {
            "field", NotPrime, c.prime = 9;
            "pieces", Count("pieces"), pieces(c).clear();
            "pieces", WrongDimension, piece(c).dimension = 3;
            "pieces", Count("hyperplanes"), lines(c).pop();
            "pieces", Count("hyperplanes"), lines(c).clear();
            "pieces", Malformed("linear form"), lines(c)[0] = plane("x^2").remove(0);
            "pieces", NOT_HOMOGENEOUS, lines(c)[0] = polynomial(&[]);
            "pieces", NOT_HOMOGENEOUS, lines(c)[0] = polynomial(&[(1, &[1, 0, 0]), (1, &[0, 0, 0])]);
            "pieces", Malformed("term"), lines(c)[0] = polynomial(&[(1, &[1, 0])]);
            "pieces", Malformed("term"), edit_terms(&mut lines(c)[0], |t| t.wedge = 1);
            "pieces", Malformed("term"), edit_terms(&mut lines(c)[0], |t| t.power = 1);
            "smoothness", NotFiniteLength, piece(c).tangent.forms = taking(&[0, 1]);
            "smoothness", Malformed("step: it is empty"), piece(c).tangent.ring = taking(&[]);
            "smoothness", Malformed("relation index"), piece(c).tangent.ring = taking(&[1]);
            "smoothness", Malformed("relation index"), piece(c).tangent.forms = taking(&[u32::MAX]);
            "smoothness", VanishingRow, piece(c).tangent.ring = taking(&[0, 0]);
            "smoothness", VanishingRow, multiply(c, 0, &[0]);
            "smoothness", Malformed("element index"), multiply(c, 1, &[0]);
            "smoothness", Malformed("element index"), multiply(c, 1 << 16, &[0]);
            "smoothness", Malformed("multiplier"), multiply(c, 0, &[3]);
            "smoothness", Malformed("multiplier"), multiply(c, 0, &[1, 0]);
            "normal crossings", Count("sections"), piece(c).crossings.pop();
            "normal crossings", Count("sections"), *hyperplanes(c) = None;
            "hyperplanes [0, 1]", DependentForms, lines(c)[1] = lines(c)[0].clone();
            "hyperplanes [0]", DependentForms, { let p = c.prime; scale(&mut lines(c)[0], p) };
            "complete intersection", NotCompleteIntersection,
                c.statement.equations.push(c.statement.equations[0].clone());
            "piece 0", Count("projections"), piece(c).projection = Some(projection(&mut fixture("forms")).clone());
            "claims", WrongClaims, c.claims.degree = Some(4);
            "claims", WrongClaims, c.claims.betti = Some(vec![1, 0, 1]);
            "claims", WrongClaims, c.claims.hodge = None;
            "claims", WrongClaims, c.claims.complement_betti = Some(vec![1, 7]);
        }
        "vector-fields" {
            "vector fields", Malformed("vector field"), piece(c).vector_fields[0] = polynomial(&[]);
            "vector fields", Malformed("vector field"), edit_terms(&mut piece(c).vector_fields[0], |t| t.wedge = 3);
            "vector fields", Malformed("term"), edit_terms(&mut piece(c).vector_fields[0], |t| t.wedge = 1 << 6);
            "vector fields", NotTangent, edit_terms(&mut piece(c).vector_fields[0], |t| {
                (t.wedge, t.exponents, t.coefficient) = (1, vec![1, 0, 0, 0, 0, 0], integer(1))
            });
            "hyperplanes [0]", NotFiniteLength, piece(c).crossings[0].forms = nothing();
        }
        "torus" {
            "piece 0", Count("projections"), piece(c).projection = None;
            "piece 0", Count("modules"), projection(c).modules.push(nothing());
            "projection", Count("linear forms"), projection(c).cover.pop();
            "projection", DependentForms, projection(c).cover[0] = projection(c).cover[1].clone();
            "projection", NotFiniteLength, projection(c).ring = nothing();
            "flatness", Count("cofactors"), general(c).syzygies[0].pop();
            "flatness", FalseIdentity, general(c).syzygies[0].iter_mut().take(2).for_each(|h| scale(h, 2));
            "flatness", NotFlat, general(c).conormal = nothing();
            "flatness", Malformed("syzygy: it is not homogeneous"), mix_degrees(c);
            "Hodge numbers", Count("weights"), weights(c).pop();
            "Hodge numbers", NoTorusAction, *weights(c) = vec![0; 4];
            "Hodge numbers", NoTorusAction, *weights(c) = vec![0, 1, 2, 4];
            "pieces", Count("lifts"), general(c).lifts = general(&mut fixture("lifts")).lifts.clone();
        }
        "sheaf-cohomology" {
            "piece 0", Count("modules"), projection(c).modules.clear();
            "1-forms", IncompleteBasis, projection(c).modules[0] = nothing();
            "Hodge numbers", Count("lifts"), general(c).lifts = general(&mut fixture("lifts")).lifts.clone();
        }
        "lifts" {
            "H^1 of the 0-forms", Torsion, general(c).lifts.clear();
            "H^1 of the 0-forms", Count("cocycles"), general(c).lifts[0].cocycles.pop();
            "H^1 of the 0-forms", PoleOrder, general(c).lifts[0].pole_order = 2;
            "H^1 of the 0-forms", DependentClasses, repeat_first(&mut general(c).lifts[0].cocycles);
            "H^1 of the 0-forms", FalseIdentity, general(c).lifts[0].cocycles[0].closed[0].scale.0 *= 2;
        }
        "forms" {
            "forms", Count("degrees"), forms(c).classes.pop();
            "forms", Count("degrees"), forms(c).images.pop();
            "1-forms", PoleOrder, forms(c).pole_order = 2;
            "degree 1", RankCount, forms(c).classes[1].pop();
            "degree 0", RankCount, forms(c).images[0].pop();
            "degree 0", RoutesDisagree, {
                let complex = forms(c);
                complex.images[0].extend_from_within(..1);
                complex.classes.iter_mut().take(2).for_each(|own| drop(own.pop()));
            };
            "degree 1", DependentClasses, repeat_first(&mut forms(c).classes[1]);
            "degree 1", DependentClasses, repeat_first(&mut forms(c).images[0]);
            "degree 1", DependentClasses, *class(c) = Cocycle { parts: vec![], closed: vec![] };
            "degree 1", Malformed("term"), forms(c).images[0][0].2.pop();
            "degree 1", Malformed("term"), forms(c).images[0][0].1 = 1 << 3;
            "degree 1", Malformed("cochain"), forms(c).images[0][0].1 = 0;
            "degree 1", Malformed("cochain"), forms(c).images[0][0] = forms(c).images[1][0].clone();
            "degree 1", NUMERATOR, forms(c).images[0][0].2[0] += 1;
            "class 0", Malformed("chart"), class(c).parts[0].chart = 0;
            "class 0", Malformed("chart"), class(c).parts[0].chart = 1 << 32;
            "class 0", NUMERATOR, class(c).parts[0].order += 1;
            "class 0", Malformed("cochain"), class(c).parts.reverse();
            "class 0", Malformed("cochain"), repeat_first(&mut class(c).parts);
            "class 0", Malformed("cochain"), *class(c) = forms(c).classes[0][0].clone();
            "class 0", NotHorizontal, edit_terms(&mut class(c).parts[0].numerator, |t| t.coefficient = integer(1));
            "class 0", Count("identities"), class(c).closed.pop();
            "class 0", FalseIdentity, { let p = c.prime; scale(&mut class(c).parts[0].numerator, p + 1) };
            "class 0", Malformed("scale"), class(c).closed[0].scale = integer(c.prime);
            "degree 0", Malformed("pole: its order is too high"), raise_the_constant(c);
        }
        "complement" {
            "pieces", Count("hyperplanes"), *hyperplanes(c) = None;
            "complement", Count("modules"), complement(c).modules.pop();
            "complement > 1-forms", IncompleteBasis, complement(c).modules[0] = nothing();
            "complement", PoleOrder, complement(c).complex.pole_order = 0;
            "class 0", Malformed("chart"), complement(c).complex.classes[0][0].parts[0].chart = 1;
            "class 0", NUMERATOR,
                edit_terms(&mut complement(c).complex.classes[0][0].parts[0].numerator, |t| t.wedge = 3 << 3);
        }
        "pieces" {
            "zero set", Count("pieces"), decomposition(c).containments.pop();
            "zero set", Count("pieces"), (decomposition(c).pieces.clear(), decomposition(c).containments.clear());
            "zero set", NOT_HOMOGENEOUS, decomposition(c).pieces[0][0] = polynomial(&[]);
            "containment of piece 1", Count("identities"), decomposition(c).containments[1].pop();
            "containment of piece 1", FalseIdentity, decomposition(c).containments[1][1].scale.0 *= 2;
            "containment of piece 0", Malformed("scale"), decomposition(c).containments[0][0].scale = integer(0);
            "Nullstellensatz", Count("identities"), decomposition(c).powers.pop();
            "Nullstellensatz", FalseIdentity, decomposition(c).powers[1].0 = 0;
            "zero set", Count("meetings"), decomposition(c).meetings.pop();
            "pieces", PiecesMeet, decomposition(c).meetings[0] = nothing();
            "pieces", Count("pieces"), pieces(c).pop();
            "pieces", Malformed("pieces: their complexes differ"),
                pieces(c)[1].forms = Some(forms(&mut fixture("forms")).clone());
        }
        "singular-point" {
            "pieces", Count("pieces"), singular(c).0.clear();
            "piece 0", NotCompleteIntersection, singular(c).0[0].section.clear();
            "transversal section", NotFiniteLength, singular(c).0[0].transversal.forms = nothing();
            "singular point", Count("coordinates"), singular(c).1.coordinates.pop();
            "singular point", Malformed("point"), singular(c).1.coordinates.fill(polynomial(&[]));
            "singular point", Malformed("minimal polynomial"), singular(c).1.polynomial = polynomial(&[(1, &[0])]);
            "singular point", NotSingular, singular(c).1.coordinates.fill(polynomial(&[(1, &[0])]));
            "singular point", Malformed("piece index"), singular(c).1.pieces = vec![1];
            "singular point", Count("pieces"), singular(c).1.pieces.clear();
            "singular point", Count("pieces"), singular(c).1.pieces = vec![0, 0];
            "singular point", Count("tangent vectors"), singular(c).1.tangents.pop();
            "singular point", NotSingular, repeat_first(&mut singular(c).1.tangents);
            "singular point", NotSingular, move_to_a_smooth_point(c);
        }
        "singular-meeting" {
            "pieces", PiecesMeet, decomposition(c).meetings[0] = taking(&[0, 1]);
            "singular point", Count("tangent vectors"), singular(c).1.tangents.push(vec![]);
            "singular point", NotSingular, singular(c).1.coordinates[0] = polynomial(&[(1, &[0])]);
        }
        "singular-link" {
            "link", Count("identities"), link(c).products.pop();
            "link", FalseIdentity, link(c).products[2].scale.0 *= 2;
            "link", NotLinked, link(c).piece = nothing();
            "link", NotLinked, link(c).residual = nothing();
            "piece 0", NotCompleteIntersection, singular(c).0[0].link = None;
        }
    }
}

fn minimal(c: &mut Certificate, coefficients: &[i32]) {
    c.statement.field.as_mut().unwrap().polynomial = coefficients.iter().map(|&n| integer(n)).collect();
}

fn root(c: &mut Certificate, prime: u16, root: u16) {
    c.prime = prime;
    *field(c) =
        FieldWitness { root: integer(root), precision: 1, multipliers: vec![integer(0); 2], rank_prime: 2 };
}

/// Derives the one equation, and then a multiple of some element.
fn multiply(c: &mut Certificate, element: u32, variables: &[u8]) {
    piece(c).tangent.ring = taking(&[0]);
    piece(c).tangent.ring.0.push(Step { relations: vec![], multiples: vec![(element, variables.to_vec())] });
}

fn repeat_first<T: Clone>(list: &mut [T]) {
    list[1] = list[0].clone();
}

/// The holomorphic differential of the cubic curve.
fn class(c: &mut Certificate) -> &mut Cocycle {
    &mut forms(c).classes[1][0]
}

/// With each equation written twice, f_0 − f_3 + x·(f_1 − f_4) is a syzygy.
fn mix_degrees(c: &mut Certificate) {
    c.statement.equations.extend(c.statement.equations.clone());
    let term = |sign, e| polynomial(&[(sign, &[e, 0, 0, 0])]);
    general(c).syzygies =
        vec![vec![term(1, 0), term(1, 1), term(0, 0), term(-1, 0), term(-1, 1), term(0, 0)]];
}

/// Writes the class of 1 as l^4/l^4 on each chart. The complex has poles of order 3.
fn raise_the_constant(c: &mut Certificate) {
    assert_eq!(projection(c).cover, plane("x, y"));
    for (part, numerator) in forms(c).classes[0][0].parts.iter_mut().zip(plane("x^4, y^4")) {
        (part.order, part.numerator) = (4, numerator);
    }
}

/// The quartic meets z = 0 transversally, at (t : 1 : 0) with t^4 + t + 3 = 0.
fn move_to_a_smooth_point(c: &mut Certificate) {
    let point = singular(c).1;
    point.polynomial = polynomial(&[(1, &[4]), (1, &[1]), (3, &[0])]);
    point.coordinates = vec![polynomial(&[(1, &[1])]), polynomial(&[(1, &[0])]), polynomial(&[])];
}

#[test]
fn each_edit_is_rejected_at_its_step_for_its_reason() {
    let mut failures = Vec::new();
    for Case { fixture: name, step: at, reason: expected, edit, text } in cases() {
        let mut certificate = fixture(name);
        edit(&mut certificate);
        match check(&certificate).map(|report| report.verdict) {
            Err(Error::Rejected { step, reason }) if step.ends_with(at) && reason == expected => {}
            other => failures.push(format!("{name}: {text}\n  expected {expected:?} at {at}, got {other:?}")),
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn harmless_edits_are_accepted() {
    let edits: [(&str, Edit); 6] = [
        ("empty", |c| c.statement.variables[0] = "x_1".repeat(21) + "Y"),
        ("empty", |c| c.statement.equations[0].denominator = integer(c.prime)),
        ("complete-intersection", |c| (*hyperplanes(c), piece(c).crossings) = (None, vec![])),
        ("torus", |c| *weights(c) = [0, 1, 2, 3].map(|w| u32::MAX - w).to_vec()),
        ("torus", |c| general(c).weights = None),
        ("singular-point", |c| scale(&mut singular(c).1.polynomial, -3)),
    ];
    for (name, edit) in edits {
        let mut certificate = fixture(name);
        edit(&mut certificate);
        check(&certificate).expect(name);
    }
}

#[test]
fn a_basis_is_called_adapted_only_if_it_is() {
    let mut reversed = fixture("forms");
    forms(&mut reversed).classes[1].reverse();
    assert_eq!(check(&reversed).unwrap().hodge_filtration, None);
}

#[test]
fn expected_equations_must_be_those_of_the_certificate() {
    let against = |file: &[u8], equations| verify(file, Some(&statement(equations)), &Limits::default());
    let rejected = |reason| Err(Error::Rejected { step: "statement".into(), reason });
    for equations in ["x^3 + y^3 + 2*z^3", "variables: x, y, z, w\nx^3 + y^3 + z^3"] {
        assert_eq!(against(&bytes("complete-intersection"), equations), rejected(OtherEquations));
    }
    let mut misnamed = fixture("complete-intersection");
    misnamed.statement.variables[0] = "x+1".into();
    assert_eq!(against(&misnamed.to_bytes(), "x^3 + y^3 + z^3"), rejected(NAME));
}

/// These vectors have one short residue, and a long one that is negative about half the time.
#[test]
fn a_negative_residue_must_be_short_too() {
    for (slot, short) in (0..2).flat_map(|slot| [1, 2, 4, 5].map(|short| (slot, short))) {
        let mut c = fixture("number-field");
        let modulus = BigInt::from(c.prime).pow(field(&mut c).precision.into());
        let inverse = field(&mut c).root.0.modinv(&modulus).unwrap();
        field(&mut c).multipliers[slot].0 = inverse * short % modulus;
        betticert_tests::assert_rejected(&c, "field", NotIrreducible);
    }
}
