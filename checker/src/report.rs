//! What the checker has proved.

use betticert_formats::certificate::{Claims, SingularPoint, Verdict};
use betticert_formats::{Ambient, Statement};
use num_bigint::BigInt;
use serde::Serialize;

use crate::error::{Result, narrow};

/// The proved claims. It serialises to the JSON report, and displays as the text one.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// What the zero set is. With weights, this is said of its affine cone outside the vertex.
    #[serde(skip)]
    pub verdict: Verdict,
    /// The verdict as it is printed. With weights, it can be "quasi-smooth" or "not-quasi-smooth".
    #[serde(rename = "verdict")]
    pub verdict_name: &'static str,
    /// The largest dimension of a component.
    pub dimension: Option<u64>,
    /// The sum of the components' degrees, in ordinary projective space.
    pub degree: Option<u64>,
    /// b_0 to b_2m.
    pub betti: Option<Vec<u64>>,
    /// `hodge[p][q]` is h^{p,q}.
    pub hodge: Option<Vec<Vec<u64>>>,
    /// `Some(true)` when `hyperplanes` have normal crossings.
    pub normal_crossings: Option<bool>,
    /// The linear forms, in the plain input syntax.
    pub hyperplanes: Option<Vec<String>>,
    /// b_0 to b_m of the zero set minus `hyperplanes`.
    pub complement_betti: Option<Vec<u64>>,
    /// The number of certified basis classes of the zero set in each degree.
    pub form_counts: Option<Vec<u64>>,
    /// The Čech-de Rham complex if there are forms, and otherwise `complement_complex`.
    pub complex: Option<Complex>,
    /// The logarithmic complex of the complement.
    pub complement_complex: Option<Complex>,
    /// `Some(true)` when, on each piece, each step of the Hodge filtration is spanned by the first classes.
    pub hodge_filtration: Option<bool>,
    /// For q = 0, ..., m, the number of residues in the basis of the primitive part of H^{m−q,q}.
    pub residue_counts: Option<Vec<u64>>,
    /// From [`verify_classes`](crate::verify_classes): the classes as they were verified, in lines of text.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub classes: Option<Vec<String>>,
    /// A point at which the zero set is singular; with weights, one at which its affine cone is.
    pub singular_point: Option<Point>,
    /// The dimension of the ambient space.
    pub ambient_dimension: u64,
    /// The weights of a weighted projective space.
    pub weights: Option<Vec<u16>>,
    /// The dimensions of the factors of a product.
    pub factors: Option<Vec<u8>>,
    /// The names of the coordinates.
    pub variables: Vec<String>,
    /// The minimal polynomial of the field's generator, in the plain input syntax.
    pub field: Option<String>,
    /// The equations, in the plain input syntax.
    pub equations: Vec<String>,
    /// The version of the certificate's format.
    pub format_version: u64,
    /// The names of the rules that the claims rest on, as in `docs/soundness.md`.
    pub rules: Vec<String>,
    /// The digest of the equations.
    pub statement_sha256: String,
    /// The digest of the certificate's file.
    pub certificate_sha256: String,
    /// The equations that all this is about.
    #[serde(skip)]
    pub statement: Statement,
    /// The space in which they are read.
    #[serde(skip)]
    pub ambient: Ambient,
    /// Whether the components differ in dimension.
    #[serde(skip)]
    pub(crate) is_mixed: bool,
    /// The units of work that the check took; see [`Limits`](crate::Limits).
    #[serde(skip)]
    pub work: u64,
}

/// The size of a finite complex T.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Complex {
    /// s.
    pub pole_order: u16,
    /// The dimension of each T^k.
    pub dimensions: Vec<u64>,
    /// The rank of each differential.
    pub ranks: Vec<u64>,
}

/// An exact point, in the plain input syntax.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Point {
    /// One homogeneous coordinate for each variable, as a polynomial in `parameter`.
    pub coordinates: Vec<String>,
    /// The name of the parameter, unless the coordinates are free of it.
    pub parameter: Option<String>,
    /// The parameter is any root of this polynomial.
    pub polynomial: Option<String>,
    /// The index, in the witness, of a coordinate that is not zero at any root.
    #[serde(skip)]
    pub(crate) unit: usize,
}

impl Point {
    pub(crate) fn new(statement: &Statement, point: &SingularPoint, unit: usize) -> Self {
        let generator = statement.field.as_ref().map(|field| &field.generator);
        let is_taken = |name: &String| statement.variables.iter().chain(generator).any(|own| own == name);
        let mut name = String::from("t");
        while is_taken(&name) {
            name.push('t');
        }
        let text = |f| statement.polynomial_text(f, std::slice::from_ref(&name));
        let used = point.coordinates.iter().flat_map(|c| c.terms()).any(|term| term.exponents != [0]);
        let (polynomial, parameter) = used.then(|| (text(&point.polynomial), name.clone())).unzip();
        Point { coordinates: point.coordinates.iter().map(text).collect(), parameter, polynomial, unit }
    }
}

impl Report {
    /// With no claim yet: [`Report::conclude`] gives it its verdict.
    pub(crate) fn new(statement: &Statement, ambient: &Ambient) -> Self {
        Report {
            verdict: Verdict::Empty,
            verdict_name: "",
            dimension: None,
            degree: None,
            betti: None,
            hodge: None,
            normal_crossings: None,
            hyperplanes: None,
            complement_betti: None,
            form_counts: None,
            complex: None,
            complement_complex: None,
            hodge_filtration: None,
            residue_counts: None,
            classes: None,
            singular_point: None,
            ambient_dimension: (statement.variables.len() - ambient.factors()) as u64,
            weights: if let Ambient::Weights(weights) = ambient { Some(weights.clone()) } else { None },
            factors: if let Ambient::Factors(factors) = ambient { Some(factors.clone()) } else { None },
            variables: statement.variables.clone(),
            field: statement.field_text(),
            equations: statement.equations.iter().map(|equation| statement.equation_text(equation)).collect(),
            format_version: 0,
            rules: Vec::new(),
            statement_sha256: statement.sha256_in(ambient),
            certificate_sha256: String::new(),
            statement: statement.clone(),
            ambient: ambient.clone(),
            is_mixed: false,
            work: 0,
        }
    }

    /// `is_free` says that no point has a stabiliser, which matters only with weights.
    pub(crate) fn conclude(&mut self, verdict: Verdict, is_free: bool) {
        self.verdict = verdict;
        self.verdict_name = match (verdict, self.weights.is_some()) {
            (Verdict::Empty, _) => "empty",
            (Verdict::Smooth, true) if !is_free => "quasi-smooth",
            (Verdict::Smooth, _) => "smooth",
            (Verdict::Singular, true) => "not-quasi-smooth",
            (Verdict::Singular, false) => "singular",
        };
    }

    /// Records the dimensions of the pieces, and the sum of their degrees.
    pub(crate) fn measure(&mut self, dimensions: &[usize], degree: BigInt) -> Result<()> {
        self.dimension = dimensions.iter().max().map(|&m| m as u64);
        self.is_mixed = dimensions.iter().min() != dimensions.iter().max();
        self.degree = (self.ambient == Ambient::Projective).then(|| narrow(degree)).transpose()?;
        Ok(())
    }

    pub(crate) fn claims(&self) -> Claims {
        let Report { verdict, dimension, degree, betti, hodge, complement_betti, .. } = self.clone();
        Claims { verdict, dimension, degree, betti, hodge, complement_betti }
    }
}
