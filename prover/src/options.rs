//! What the caller asks for.

use betticert_formats::Polynomial;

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
        }
    }
}
