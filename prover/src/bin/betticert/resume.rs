//! Whether a certificate that is already there can be kept.

use std::path::Path;

use betticert::Options;
use betticert_check::{Limits, Report, verify};
use betticert_formats::Statement;
use betticert_formats::certificate::Verdict;

use crate::files;

/// The report of the certificate at `path`, if it is valid and proves all that is asked.
pub fn sufficient(path: &Path, statement: &Statement, options: &Options) -> Option<Report> {
    let mut limits = Limits::default();
    let bytes = files::read(Some(path).filter(|path| path.is_file())?, limits.file_size()).ok()?;
    // The prover has no limit on work either, so only the time limit applies.
    limits.work = Some(u64::MAX);
    let report = verify(&bytes, Some(statement), &limits).ok()?;
    let names = |forms: &Vec<_>| {
        forms.iter().map(|l| statement.polynomial_text(l, &statement.variables)).collect::<Vec<_>>()
    };
    let hyperplanes = match &options.complement {
        Some(forms) => report.complement_betti.is_some() && report.hyperplanes == Some(names(forms)),
        None => !options.crossings || (report.hyperplanes.is_some() && report.complement_betti.is_none()),
    };
    let order = options
        .pole_order
        .is_none_or(|s| report.complex.as_ref().is_some_and(|complex| complex.pole_order == s));
    let enough = hyperplanes && order && (!options.forms || report.form_counts.is_some());
    (enough || report.verdict != Verdict::Smooth).then_some(report)
}
