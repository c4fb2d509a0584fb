//! What is read from a certificate, before any format is chosen.

use betticert_check::Report;

use super::{bases, residues, witnesses};

/// What every format prints.
pub struct Contents {
    pub report: Report,
    pub bytes: usize,
    pub prime: u16,
    /// The command that verifies the file.
    pub command: String,
    /// Present with a complex.
    pub paper_bound: Option<PaperBound>,
    /// One for each piece that has a complex.
    pub bases: Vec<bases::Bases>,
    pub residues: Option<residues::Residues>,
    pub witnesses: Vec<witnesses::Entry>,
}

/// The pole order m(em + 1)D of Scheiblechner's paper, where D is the largest degree of a component.
pub struct PaperBound {
    pub value: u128,
    pub dimension: u64,
    pub codimension: u64,
    pub degree: u64,
    /// With several components the report has only the sum of their degrees, which gives an upper bound.
    pub is_exact: bool,
}
