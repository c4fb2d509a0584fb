//! The rules for products of projective spaces, faced with false claims.

use betticert_check::Reason::{self, *};
use betticert_check::{Error, Limits, Report, verify_in};
use betticert_formats::Ambient;
use betticert_formats::certificate::{Decomposition, Derivation, Membership, Verdict};
use betticert_formats::v2::{Cell, Certificate, Product, Proof};
use betticert_tests::{Folder, example, statement};

use crate::forge::{integer, nothing, polynomial, taking};

fn honest(equations: &str) -> Certificate {
    let folder = Folder::with(&[("x.txt", equations)]);
    folder.run("betticert", &["prove", "x.txt"]).exits(0);
    Certificate::from_bytes(&folder.read("x.cert")).unwrap().1
}

fn check(certificate: &Certificate) -> Result<Report, Error> {
    verify_in(&certificate.to_bytes(), None, &Limits::default())
}

#[track_caller]
fn assert_rejected(certificate: &Certificate, at: &str, expected: Reason) {
    match check(certificate) {
        Err(Error::Rejected { step, reason }) if step.ends_with(at) && reason == expected => {}
        other => panic!("expected {expected:?} at {at}, got {other:?}"),
    }
}

#[track_caller]
fn assert_limit(certificate: &Certificate, words: &str) {
    let result = check(certificate);
    assert!(matches!(&result, Err(Error::Limit(text)) if text.contains(words)), "{result:?}");
}

fn edited(certificate: &Certificate, edit: impl FnOnce(&mut Product)) -> Certificate {
    let mut certificate = certificate.clone();
    let Proof::Product(product) = &mut certificate.proof else { panic!("not a proof in the product itself") };
    edit(product);
    certificate
}

/// Claims that equations in s, t | x, y define a smooth curve.
fn curve(equations: &str, cells: Vec<Cell>) -> Certificate {
    let mut certificate = honest("variables: s, t | x, y\ns*x - t*y");
    certificate.statement = statement(&format!("variables: s, t, x, y\n{equations}"));
    (certificate.claims.betti, certificate.claims.hodge) = (None, None);
    certificate.proof = Proof::Product(Product::new(false, cells));
    certificate
}

fn missed() -> Cell {
    Cell::new(taking(&[0]), None)
}

fn smooth(jacobian: Derivation) -> Cell {
    Cell::new(nothing(), Some(jacobian))
}

#[test]
fn each_cell_needs_a_witness() {
    let surface = honest(&example("rational-elliptic"));
    assert_eq!(check(&surface).unwrap().betti, Some(vec![1, 0, 10, 0, 1]));
    for count in [0, 5, 7] {
        assert_rejected(&edited(&surface, |p| p.cells.resize(count, missed())), "product", Count("cells"));
    }
    for k in 0..6 {
        for cell in [Cell::new(nothing(), None), smooth(nothing())] {
            assert_rejected(&edited(&surface, |p| p.cells[k] = cell), &format!("cell {k}"), NotZero);
        }
    }
}

/// The rulings s = 0 and x = 0 cross in the last cell, which is one point. The other witnesses are right.
#[test]
fn a_singular_point_in_the_smallest_cell_is_seen() {
    let with = |last| vec![missed(), smooth(taking(&[2])), smooth(taking(&[0])), last];
    assert_rejected(&curve("s*x", with(smooth(nothing()))), "cell 3", NotZero);
    assert_rejected(&curve("s*x", with(missed())), "cell 3", VanishingRow);
    for column in 0..4 {
        assert_rejected(&curve("s*x", with(smooth(taking(&[column])))), "cell 3", VanishingRow);
    }
    assert_rejected(&curve("s*x", with(smooth(taking(&[4])))), "cell 3", Malformed("relation index"));
}

/// The Jacobian matrix of s and 2s has rank 1, which kills one generator of two.
#[test]
fn the_jacobian_matrix_needs_full_rank() {
    let cells = |last: Cell| vec![missed(), missed(), last.clone(), last];
    assert_eq!(check(&curve("s", cells(smooth(taking(&[0]))))).unwrap().dimension, Some(1));
    assert_rejected(&curve("s, 2*s", cells(smooth(taking(&[0])))), "cell 2", NotZero);
}

/// The differentials of s and t are independent, but s = t = 0 is no curve in P^1 × P^2.
#[test]
fn an_empty_set_is_not_smooth() {
    let empty = honest("variables: s, t | x, y, z\ns, t");
    let mut forged = edited(&empty, |p| p.cells.fill(smooth(taking(&[0, 1]))));
    (forged.claims.verdict, forged.claims.dimension) = (Verdict::Smooth, Some(1));
    assert_rejected(&forged, "dimension", NoPoint);
    assert_rejected(&edited(&forged, |p| p.numbers = true), "dimension", NoPoint);
    let with_numbers = edited(&empty, |p| p.numbers = true);
    assert_rejected(&with_numbers, "product", Malformed("witness: the empty set has no numbers"));
}

#[test]
fn a_smooth_variety_is_not_empty() {
    let mut forged =
        curve("s", vec![missed(), missed(), Cell::new(nothing(), None), Cell::new(nothing(), None)]);
    (forged.claims.verdict, forged.claims.dimension) = (Verdict::Empty, None);
    assert_rejected(&forged, "cell 2", NotZero);
}

/// These are the numbers that Lefschetz's theorem and the Euler characteristics would give.
#[test]
fn the_cohomology_of_the_product_is_not_assumed() {
    let mut schoen = honest(&example("schoen"));
    schoen.claims.betti = Some(vec![1, 0, 3, 8, 3, 0, 1]);
    schoen.claims.hodge = Some(vec![vec![1, 0, 0, 1], vec![0, 3, 3, 0], vec![0, 3, 3, 0], vec![1, 0, 0, 1]]);
    assert_rejected(&schoen, "claims", WrongClaims);

    let mut rulings = honest("variables: s, t | x, y\ns*t");
    assert_eq!(check(&rulings).unwrap().betti, Some(vec![2, 0, 2]));
    (rulings.claims.betti, rulings.claims.hodge) = (Some(vec![1, 0, 1]), Some(vec![vec![1, 0], vec![0, 1]]));
    assert_rejected(&rulings, "claims", WrongClaims);
}

#[test]
fn numbers_and_degrees_are_claimed_only_if_they_are_proved() {
    let mut surface = honest(&example("rational-elliptic"));
    assert_rejected(&edited(&surface, |p| p.numbers = false), "claims", WrongClaims);
    surface.claims.degree = Some(0);
    assert_rejected(&surface, "claims", WrongClaims);
}

#[test]
fn there_is_one_piece_and_it_is_homogeneous_in_each_factor() {
    let (s, x, one): (&[u16], &[u16], &[u16]) = (&[1, 0, 0, 0], &[0, 0, 1, 0], &[0; 4]);
    let identity = |cofactors: &[(i64, &[u16])]| Membership {
        scale: integer(1),
        cofactors: cofactors.iter().map(|&term| polynomial(&[term])).collect(),
    };
    let mut cross = curve("s*x", vec![missed(), missed(), smooth(taking(&[0])), smooth(taking(&[0]))]);
    cross.decomposition = Some(Decomposition {
        pieces: vec![vec![polynomial(&[(1, s)])], vec![polynomial(&[(1, x)])]],
        containments: vec![vec![identity(&[(1, x)])], vec![identity(&[(1, s)])]],
        powers: vec![(1, identity(&[(1, one)]))],
        meetings: vec![nothing()],
    });
    assert_rejected(&cross, "product", Count("pieces"));

    let mut point = curve("s, x", Vec::new());
    point.decomposition = Some(Decomposition {
        pieces: vec![vec![polynomial(&[(1, s), (1, x)]), polynomial(&[(1, x)])]],
        containments: vec![vec![identity(&[(1, one), (-1, one)]), identity(&[(0, one), (1, one)])]],
        powers: vec![(1, identity(&[(1, one), (1, one)])), (1, identity(&[(0, one), (1, one), (0, one)]))],
        meetings: Vec::new(),
    });
    assert_rejected(&point, "product", Malformed("polynomial: it is not homogeneous in each factor"));
}

/// s·x − t·y is a curve in P^1 × P^1, and a surface in P^3.
#[test]
fn a_proof_holds_only_in_its_own_space() {
    let mut diagonal = honest("variables: s, t | x, y\ns*x - t*y");
    diagonal.ambient = Ambient::Projective;
    assert_rejected(&diagonal, "product", Malformed("witness: it is for another kind of space"));

    let mut quadric = honest("variables: s, t, x, y\ns*x - t*y");
    (quadric.ambient, quadric.claims.degree) = (Ambient::Factors(vec![1, 1]), None);
    assert!(matches!(check(&quadric), Err(Error::Rejected { .. })));
}

/// The checker writes down the embedding, so a proof about other equations does not pass for it.
#[test]
fn the_segre_embedding_is_that_of_the_statement() {
    for (proved, claimed) in [("s*x, s*t", "s*x, s*y*x"), ("s^2*x^2 + t^2*x^2 + s^2*y^2", "s*x - t*y")] {
        let mut certificate = honest(&format!("variables: s, t | x, y\n{proved}"));
        assert!(check(&certificate).unwrap().rules.contains(&"segre".into()));
        certificate.statement = statement(&format!("variables: s, t, x, y\n{claimed}"));
        assert!(matches!(check(&certificate), Err(Error::Rejected { .. })), "{claimed}");
    }
}

#[test]
fn nothing_overflows() {
    // On the open cell, one variable stands for both s and x.
    let mut high = curve("s*x", vec![missed(); 4]);
    high.statement.equations[0].numerator = polynomial(&[(1, &[32768, 0, 32768, 0])]);
    assert_limit(&high, "exponent");

    let mut wide = curve("s", Vec::new());
    wide.statement.equations.clear();
    wide.statement.variables = (0..48).map(|i| format!("x{i}")).collect();
    wide.ambient = Ambient::Factors(vec![1; 24]);
    assert_rejected(&wide, "product", Count("cells"));
    wide.proof = Proof::Empty(nothing());
    assert_limit(&wide, "Segre");

    // One cell, but 2^48 sets of factors.
    wide.ambient = Ambient::Factors(vec![0; 48]);
    wide.proof = Proof::Product(Product::new(true, vec![smooth(nothing())]));
    assert_limit(&wide, "work");
}

/// P^1 × P^23 has the most coordinates that are allowed, and P^6 × P^6 one more.
#[test]
fn a_segre_embedding_has_at_most_48_coordinates() {
    let claim_empty = |variables: &str| {
        let reading = betticert_formats::input::read_with(variables.as_bytes(), &Default::default()).unwrap();
        let mut c = Certificate::from(crate::fixtures::fixture("empty"));
        (c.statement, c.ambient) = (reading.statement, reading.ambient);
        c.proof = Proof::Empty(Default::default());
        crate::version_2::check(&c).unwrap_err().exit_code()
    };
    assert_eq!(claim_empty("variables: s, t | x0..x23"), 1);
    assert_eq!(claim_empty("variables: x0..x6 | y0..y6"), 3);
}
