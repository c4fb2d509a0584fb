//! What the caller asks for.

use betticert_formats::{Ambient, Polynomial};

/// What to prove, beyond the verdict and the Betti and Hodge numbers.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Find hyperplanes with normal crossings. On by default.
    pub crossings: bool,
    /// Find a basis of de Rham cohomology.
    pub forms: bool,
    /// Find the cohomology of the complement of these hyperplanes.
    pub complement: Option<Vec<Polynomial>>,
    /// The pole order of those complexes. The default is the lowest that is certified.
    pub pole_order: Option<u16>,
    /// Fixes every random choice. The same statement and options give the same bytes.
    pub seed: u64,
    /// Compute sheaf cohomology even for a complete intersection, as a cross-check of Hirzebruch's formula.
    pub general_route: bool,
    /// The space in which the equations are read.
    pub ambient: Ambient,
    /// Prove only the verdict, the dimension and the degree.
    pub smoothness_only: bool,
    /// Find a basis of residues for the primitive middle cohomology of a complete intersection.
    pub residues: bool,
    /// The latest format version that may be written: 1 or 2. Version 2 has the witnesses that large varieties need.
    /// The default is 1, unless `ambient`, `smoothness_only` or `residues` needs 2.
    pub format_version: Option<u64>,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            crossings: true,
            forms: false,
            complement: None,
            pole_order: None,
            seed: 0,
            general_route: false,
            ambient: Ambient::Projective,
            smoothness_only: false,
            residues: false,
            format_version: None,
        }
    }
}

impl Options {
    /// What is asked that version 1 cannot hold, if anything.
    pub(crate) fn beyond_version_1(&self) -> Option<&'static str> {
        let needs = [
            (self.ambient != Ambient::Projective, "a weighted projective space or a product"),
            (self.smoothness_only, "--smoothness-only"),
            (self.residues, "--residues"),
        ];
        needs.into_iter().find_map(|(asked, what)| asked.then_some(what))
    }

    /// Whether the witnesses of version 2 may be used.
    pub(crate) fn allows_version_2(&self) -> bool {
        self.format_version.map_or(self.beyond_version_1().is_some(), |version| version >= 2)
    }

    /// Whether hyperplanes with normal crossings are searched for.
    pub(crate) fn wants_crossings(&self) -> bool {
        self.crossings && !self.smoothness_only && self.ambient == Ambient::Projective
    }
}
