//! Writing witnesses by hand, and reaching into those of a certificate.

use betticert_check::{Error, Limits, Reason, verify};
use betticert_formats::certificate::*;
use betticert_formats::{Integer, Polynomial, Term};
use betticert_tests::{repository, statement};
use num_bigint::BigInt;

use crate::fixtures::fixture;

/// The step and the reason at which a stored forgery is rejected.
pub fn rejection(name: &str) -> (String, Reason) {
    let forged = std::fs::read(repository(&format!("tests/fixtures/forged/{name}.cert"))).unwrap();
    match verify(&forged, None, &Limits::default()) {
        Err(Error::Rejected { step, reason }) => (step, reason),
        other => panic!("{other:?}"),
    }
}

pub fn integer(n: impl Into<BigInt>) -> Integer {
    Integer(n.into())
}

/// The sum of coefficient · x^exponents.
pub fn polynomial(terms: &[(i64, &[u16])]) -> Polynomial {
    let term = |&(c, exponents): &(i64, &[u16])| Term {
        wedge: 0,
        exponents: exponents.to_vec(),
        power: 0,
        coefficient: integer(c),
    };
    Polynomial::new(terms.iter().map(term))
}

/// Homogeneous polynomials in x, y, z, separated by commas.
pub fn plane(polynomials: &str) -> Vec<Polynomial> {
    let equations = statement(&format!("variables: x, y, z\n{polynomials}")).equations;
    equations.into_iter().map(|equation| equation.numerator).collect()
}

pub fn edit_terms(f: &mut Polynomial, edit: impl FnMut(&mut Term)) {
    let mut terms = f.terms().to_vec();
    terms.iter_mut().for_each(edit);
    *f = Polynomial::new(terms);
}

pub fn scale(f: &mut Polynomial, factor: impl Into<BigInt>) {
    let factor = factor.into();
    edit_terms(f, |term| term.coefficient.0 *= &factor);
}

/// One step that takes these relations.
pub fn taking(relations: &[u32]) -> Derivation {
    Derivation(vec![Step { relations: relations.to_vec(), multiples: Vec::new() }])
}

pub fn nothing() -> Derivation {
    Derivation::default()
}

/// Claims modulo 7 that the equations define a manifold of dimension m, with only `forms` as its witness.
pub fn bare(variables: &str, equations: &str, m: u8, forms: Derivation) -> Certificate {
    let piece = SmoothPiece {
        dimension: m,
        tangent: Tangent { ring: nothing(), forms },
        vector_fields: Vec::new(),
        crossings: Vec::new(),
        projection: None,
        general: None,
        forms: None,
        complement: None,
    };
    let mut certificate = fixture("complete-intersection");
    certificate.statement = statement(&format!("variables: {variables}\n{equations}"));
    certificate.prime = 7;
    certificate.proof = Proof::Smooth { hyperplanes: None, pieces: vec![piece] };
    certificate
}

/// Sends a bare certificate along the general route, without syzygies.
pub fn project(certificate: &mut Certificate, cover: &str, ring: Derivation, points: Derivation) {
    piece(certificate).projection = Some(Projection { cover: plane(cover), ring, modules: Vec::new() });
    piece(certificate).general =
        Some(General { syzygies: Vec::new(), points, conormal: nothing(), weights: None, lifts: Vec::new() });
}

fn smooth(certificate: &mut Certificate) -> (&mut Option<Vec<Polynomial>>, &mut Vec<SmoothPiece>) {
    let Proof::Smooth { hyperplanes, pieces } = &mut certificate.proof else { panic!("not smooth") };
    (hyperplanes, pieces)
}

pub fn hyperplanes(certificate: &mut Certificate) -> &mut Option<Vec<Polynomial>> {
    smooth(certificate).0
}

pub fn pieces(certificate: &mut Certificate) -> &mut Vec<SmoothPiece> {
    smooth(certificate).1
}

pub fn piece(certificate: &mut Certificate) -> &mut SmoothPiece {
    &mut pieces(certificate)[0]
}

pub fn singular(certificate: &mut Certificate) -> (&mut Vec<ReducedPiece>, &mut SingularPoint) {
    let Proof::Singular { pieces, point } = &mut certificate.proof else { panic!("not singular") };
    (pieces, point)
}

/// Defines functions that reach an optional part of a certificate, which must be there.
macro_rules! reach {
    ($($name:ident: $type:ty = |$c:ident| $place:expr;)*) => {$(
        pub fn $name($c: &mut Certificate) -> &mut $type {
            $place.as_mut().unwrap()
        }
    )*};
}

reach! {
    field: FieldWitness = |c| c.field;
    decomposition: Decomposition = |c| c.decomposition;
    lines: Vec<Polynomial> = |c| hyperplanes(c);
    projection: Projection = |c| piece(c).projection;
    general: General = |c| piece(c).general;
    weights: Vec<u32> = |c| general(c).weights;
    forms: Complex = |c| piece(c).forms;
    complement: Complement = |c| piece(c).complement;
    link: Link = |c| singular(c).0[0].link;
}
