//! A verified certificate for people to read: its claims, its classes and its witnesses.

mod bases;
mod contents;
mod json;
mod latex;
mod latex_bases;
mod notation;
mod page;
mod products;
mod residues;
mod text;
mod typesetting;
mod witnesses;

use betticert_check::{Error, Limits, Report, verify_in};
use betticert_formats::v2::{Certificate, Proof, Smooth};

use contents::{Contents, PaperBound};

/// The language in which [`show`] writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Format {
    /// For a terminal.
    Text,
    /// One object, with the keys of the checker's report and more.
    Json,
    /// A fragment for the appendix of a paper, which needs no packages.
    Latex,
}

/// Verifies the bytes of a certificate, and describes what they prove and hold.
///
/// `name` is the name of the file, for the command that verifies it.
pub fn show(bytes: &[u8], name: &str, format: Format, limits: &Limits) -> Result<String, Error> {
    let report = verify_in(bytes, None, limits)?;
    let (_, certificate) = Certificate::from_bytes(bytes).expect("the checker has read these bytes");
    let contents = Contents {
        bytes: bytes.len(),
        prime: certificate.prime,
        command: command(name, &report, bytes.len(), limits),
        paper_bound: paper_bound(&certificate, &report),
        bases: bases::read(&certificate, format == Format::Json)?,
        residues: residues::read(&certificate),
        witnesses: witnesses::list(&certificate),
        report,
    };
    Ok(match format {
        Format::Text => text::write(&contents),
        Format::Json => json::write(&contents),
        Format::Latex => latex::write(&contents),
    })
}

/// A name that a shell or TeX would interpret is replaced by a placeholder.
fn command(name: &str, report: &Report, bytes: usize, limits: &Limits) -> String {
    let is_plain = name.starts_with(|c: char| c.is_ascii_alphanumeric())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || "._-".contains(c));
    let mut command = format!("betticert-check {}", if is_plain { name } else { "CERT" });
    if report.work > Limits::default().work_for(bytes) {
        command += &format!(" --max-work {}", report.work.div_ceil(1_000_000_000));
    }
    if limits.memory > Limits::default().memory {
        command += &format!(" --max-memory {}", limits.memory >> 20);
    }
    command
}

fn paper_bound(certificate: &Certificate, report: &Report) -> Option<PaperBound> {
    let Proof::Smooth(Smooth { pieces, .. }) = &certificate.proof else { return None };
    let lowest = pieces.iter().map(|piece| u64::from(piece.dimension)).min()?;
    let (m, e) = (report.dimension?, report.ambient_dimension - lowest);
    let degree = report.degree?;
    let value = u128::from(m * (e * m + 1)) * u128::from(degree);
    let is_exact = report.betti.as_ref()?[0] == 1;
    report.complex.as_ref().map(|_| PaperBound { value, dimension: m, codimension: e, degree, is_exact })
}
