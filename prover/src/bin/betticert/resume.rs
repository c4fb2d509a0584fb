//! Whether a certificate that is already there can be kept.

use std::path::Path;

use betticert::Options;
use betticert_check::{Limits, Report, verify_in};
use betticert_formats::certificate::Verdict;
use betticert_formats::{Ambient, Statement};

use crate::files;

/// The report of the certificate at `path`, if it is valid and proves all that is asked.
pub fn sufficient(path: &Path, statement: &Statement, options: &Options) -> Option<Report> {
    let mut limits = Limits::default();
    let bytes = files::read(Some(path).filter(|path| path.is_file())?, limits.file_size()).ok()?;
    // The prover has no limit on work either, so only the time limit applies.
    limits.work = Some(u64::MAX);
    let report = verify_in(&bytes, Some((statement, &options.ambient)), &limits).ok()?;
    let is_readable = options.format_version.is_none_or(|latest| report.format_version <= latest);
    let is_all_there_is = report.verdict != Verdict::Smooth || options.smoothness_only;
    (is_readable && (is_all_there_is || has_cohomology(&report, options))).then_some(report)
}

fn has_cohomology(report: &Report, options: &Options) -> bool {
    let statement = &report.statement;
    let names = |forms: &Vec<_>| {
        forms.iter().map(|l| statement.polynomial_text(l, &statement.variables)).collect::<Vec<_>>()
    };
    let hyperplanes = match &options.complement {
        Some(forms) => report.complement_betti.is_some() && report.hyperplanes == Some(names(forms)),
        // The prover looks for hyperplanes only in ordinary projective space.
        None if !options.crossings || options.ambient != Ambient::Projective => true,
        None => report.hyperplanes.is_some() && report.complement_betti.is_none(),
    };
    let order = options
        .pole_order
        .is_none_or(|s| report.complex.as_ref().is_some_and(|complex| complex.pole_order == s));
    let forms = !options.forms || report.form_counts.is_some();
    let residues = !options.residues || report.residue_counts.is_some();
    let is_shortcut = report.rules.iter().any(|rule| rule == "hirzebruch" || rule == "torus");
    let route = !(options.general_route && is_shortcut);
    report.betti.is_some() && route && hyperplanes && order && forms && residues
}
