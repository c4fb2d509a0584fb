//! Making and editing certificates of version 2.

use betticert_check::{Error, Limits, Reason, Report, verify_in};
use betticert_formats::v2::{Certificate, Proof, Smooth, SmoothPiece};
use betticert_tests::Folder;

/// An honest certificate.
#[track_caller]
pub fn proved(equations: &str, flags: &[&str]) -> Certificate {
    let folder = Folder::with(&[("x.txt", equations)]);
    folder.run("betticert", &[&["prove", "x.txt"], flags].concat()).exits(0);
    Certificate::from_bytes(&folder.read("x.cert")).unwrap().1
}

pub fn check(certificate: &Certificate) -> Result<Report, Error> {
    verify_in(&certificate.to_bytes(), None, &Limits::default())
}

pub fn smooth(certificate: &mut Certificate) -> &mut Smooth {
    let Proof::Smooth(smooth) = &mut certificate.proof else { panic!("not smooth") };
    smooth
}

pub fn piece(certificate: &mut Certificate) -> &mut SmoothPiece {
    &mut smooth(certificate).pieces[0]
}

/// Asserts that the edit is rejected for this reason, at a step whose name holds `at`.
#[track_caller]
pub fn rejects<T>(
    honest: &Certificate,
    at: &str,
    expected: Reason,
    edit: impl FnOnce(&mut Certificate) -> T,
) {
    let mut certificate = honest.clone();
    edit(&mut certificate);
    match check(&certificate) {
        Err(Error::Rejected { step, reason }) if step.contains(at) && reason == expected => {}
        other => panic!("expected {expected:?} at {at}, got {other:?}"),
    }
}
