//! Edits of the cocycles in a certificate.

use betticert_check::{Error, Limits, Reason, Report, verify_in};
use betticert_formats::certificate::{Cocycle, Proof, SmoothPiece};
use betticert_formats::{Certificate, Integer, Polynomial, Term, v2};

use crate::Folder;

/// A copy of a smooth certificate in which the first piece is edited.
pub fn with_piece(honest: &Certificate, edit: impl FnOnce(&mut SmoothPiece)) -> Certificate {
    let mut certificate = honest.clone();
    let Proof::Smooth { pieces, .. } = &mut certificate.proof else { panic!("the verdict is not smooth") };
    edit(&mut pieces[0]);
    certificate
}

/// A form over Q from its terms: a coefficient, exponents, and the bits of a wedge.
pub fn form(terms: &[(i64, &[u16], u64)]) -> Polynomial {
    Polynomial::new(terms.iter().map(|&(coefficient, exponents, wedge)| Term {
        wedge,
        exponents: exponents.to_vec(),
        power: 0,
        coefficient: Integer(coefficient.into()),
    }))
}

/// Multiplies the first part by 1 + prime, which changes nothing modulo the prime.
pub fn perturb(cocycle: &mut Cocycle, prime: u16) {
    let numerator = &mut cocycle.parts[0].numerator;
    let scale = |term: &Term| Term {
        coefficient: Integer(&term.coefficient.0 * (u32::from(prime) + 1)),
        ..term.clone()
    };
    *numerator = Polynomial::new(numerator.terms().iter().map(scale));
}

/// An honest certificate of smoothness in the types of version 2, to be edited.
pub struct Honest(pub v2::Certificate);

impl Honest {
    #[track_caller]
    pub fn new(equations: &str, flags: &[&str]) -> Self {
        let folder = Folder::with(&[("x.txt", equations)]);
        folder.run("betticert", &[&["prove", "x.txt", "--no-crossings"], flags].concat()).exits(0);
        Honest(v2::Certificate::from_bytes(&folder.read("x.cert")).unwrap().1)
    }

    pub fn witness(&self) -> &v2::Smooth {
        let v2::Proof::Smooth(witness) = &self.0.proof else { panic!("the verdict is not smooth") };
        witness
    }

    /// What the checker makes of an edited copy.
    pub fn check(&self, edit: impl FnOnce(&mut v2::Smooth)) -> Result<Report, Error> {
        let (mut certificate, mut witness) = (self.0.clone(), self.witness().clone());
        edit(&mut witness);
        certificate.proof = v2::Proof::Smooth(witness);
        verify_in(&certificate.to_bytes(), None, &Limits::default())
    }

    /// Asserts that an edited copy is rejected for this reason, at a step whose name holds `at`.
    #[track_caller]
    pub fn rejects(&self, at: &str, expected: Reason, edit: impl FnOnce(&mut v2::Smooth)) {
        match self.check(edit) {
            Err(Error::Rejected { step, reason }) if step.contains(at) && reason == expected => {}
            other => panic!("expected {expected:?} at {at}, got {other:?}"),
        }
    }
}

/// The forms of the first piece, which must be by duality.
pub fn duality(witness: &mut v2::Smooth) -> &mut v2::Duality {
    let Some(v2::Forms::Duality(duality)) = &mut witness.pieces[0].forms else {
        panic!("no forms by duality")
    };
    duality
}
