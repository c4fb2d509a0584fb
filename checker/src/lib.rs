//! The betticert checker. If [`verify`] returns a [`Report`], everything in the report is true of the
//! equations in [`Report::statement`].
//!
//! ```
//! use betticert_check::{Limits, verify};
//!
//! let conic = betticert_formats::input::read(b"x^2 + y^2 + z^2")?.statement;
//! let report = verify(&std::fs::read("examples/conic.cert")?, Some(&conic), &Limits::default())?;
//! assert_eq!(report.betti, Some(vec![1, 0, 1]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs, clippy::cast_possible_truncation, clippy::cast_possible_wrap, clippy::cast_sign_loss)]

mod algebra;
mod budget;
mod classes;
mod display;
mod error;
mod groebner;
mod proof;
mod report;

use betticert_formats::v2::Certificate;
use betticert_formats::{Ambient, DecodeError, Statement, sha256};

pub use crate::budget::Limits;
pub use crate::error::{Error, Reason};
use crate::error::{ensure, step};
pub use crate::report::{Complex, Point, Report};

/// Checks the bytes of a certificate about ordinary projective space. Any other gives [`Error::Limit`].
///
/// With `expected`, the certificate must be about those very equations, and the report uses their names.
pub fn verify(bytes: &[u8], expected: Option<&Statement>, limits: &Limits) -> Result<Report, Error> {
    let report = verify_in(bytes, expected.map(|statement| (statement, &Ambient::Projective)), limits)?;
    if report.ambient != Ambient::Projective {
        let space = report.ambient_name();
        return Err(Error::Limit(format!("the certificate is about {space}; use verify_in")));
    }
    Ok(report)
}

/// As [`verify`], in any ambient space. That space is part of what is `expected`, and of the report.
pub fn verify_in(
    bytes: &[u8],
    expected: Option<(&Statement, &Ambient)>,
    limits: &Limits,
) -> Result<Report, Error> {
    let budget = budget::Budget::new(limits, bytes.len());
    budget.hold(&[bytes.len(), budget::DECODED_BYTES])?;
    let (version, mut certificate) = step("reading", || {
        Certificate::from_bytes(bytes).map_err(|error| match error {
            DecodeError::NewerVersion(_) => Error::Limit(error.to_string()),
            _ => Reason::Decode(error).into(),
        })
    })?;
    budget.fractions(&certificate.statement)?;
    if let Some((expected, ambient)) = expected {
        step("statement", || {
            let Certificate { statement, ambient: own, .. } = &certificate;
            statement.validate_in(own).map_err(Reason::Statement)?;
            ensure(expected.sha256_in(ambient) == statement.sha256_in(own), Reason::OtherEquations)
        })?;
        certificate.statement = expected.clone();
    }
    let mut report = proof::derive(&certificate, &budget)?;
    step("claims", || ensure(report.claims() == certificate.claims, Reason::WrongClaims))?;
    report.format_version = version;
    report.certificate_sha256 = sha256(bytes);
    report.work = budget.spent();
    Ok(report)
}

/// As [`verify_in`], and the report lists the classes of each basis exactly as they were verified.
pub fn verify_classes(
    bytes: &[u8],
    expected: Option<(&Statement, &Ambient)>,
    limits: &Limits,
) -> Result<Report, Error> {
    let report = verify_in(bytes, expected, limits)?;
    let (_, certificate) = Certificate::from_bytes(bytes).map_err(Reason::Decode)?;
    Ok(Report { classes: Some(classes::list(&report.statement, &certificate)?), ..report })
}
