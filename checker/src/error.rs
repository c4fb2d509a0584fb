//! The ways in which a certificate can fail to prove its claims.

use betticert_formats::DecodeError;
use rayon::iter::ParallelIterator;

/// Why [`verify`](crate::verify) proved nothing.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The certificate is damaged, wrong, or about other equations.
    #[error("rejected at {step}: {reason}")]
    Rejected {
        /// The step that failed, from the outermost inwards.
        step: String,
        /// The check that failed there.
        reason: Reason,
    },
    /// The check was abandoned, so the certificate is neither accepted nor rejected.
    #[error("no verdict: {0}")]
    Limit(String),
}

impl Error {
    /// The exit code that the binaries give for this error.
    pub fn exit_code(&self) -> u8 {
        match self {
            Error::Rejected { .. } => 1,
            Error::Limit(_) => 3,
        }
    }
}

/// The check that failed. Each message says what the variant means.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Reason {
    #[error("{0}")]
    Decode(DecodeError),
    #[error("{0}")]
    Statement(&'static str),
    #[error("the certificate is about other equations than the input")]
    OtherEquations,
    #[error("wrong number of {0}")]
    Count(&'static str),
    #[error("malformed {0}")]
    Malformed(&'static str),
    #[error("the modulus is not prime")]
    NotPrime,
    #[error("the field polynomial must keep its degree modulo the prime and have the given simple root")]
    NoSimpleRoot,
    #[error("the field polynomial is not shown to be irreducible")]
    NotIrreducible,
    #[error("an identity does not hold exactly")]
    FalseIdentity,
    #[error("a row of a derivation reduces to zero")]
    VanishingRow,
    #[error("the Gröbner basis is incomplete")]
    IncompleteBasis,
    #[error("the linear forms are dependent modulo the prime")]
    DependentForms,
    #[error("the leading terms do not include a power of each variable on each generator")]
    NotFiniteLength,
    #[error("a vector field is not shown to be tangent to the variety")]
    NotTangent,
    #[error("the weights are not distinct, or an equation is not homogeneous for them")]
    NoTorusAction,
    #[error("the equations are not those of a complete intersection of the stated dimension")]
    NotCompleteIntersection,
    #[error("the dimension is not the stated one")]
    WrongDimension,
    #[error("a component of smaller dimension is not excluded")]
    SmallComponent,
    #[error("the syzygies do not show that the variety is flat at the prime")]
    NotFlat,
    #[error("cohomology modulo the prime may be larger than in characteristic zero")]
    Torsion,
    #[error("the pole order is below the certified bound")]
    PoleOrder,
    #[error("a form is not killed by contraction with the Euler field")]
    NotHorizontal,
    #[error("the cocycles and boundaries are dependent")]
    DependentClasses,
    #[error("the classes and ranks do not add up to the dimension")]
    RankCount,
    #[error("the complex and the Hodge numbers give different Betti numbers")]
    RoutesDisagree,
    #[error("two pieces are not shown to meet in small enough dimension")]
    PiecesMeet,
    #[error("the piece is not shown to be a union of components of the complete intersection")]
    NotLinked,
    #[error("the point is not shown to be singular")]
    NotSingular,
    #[error("the claims differ from what the witnesses prove")]
    WrongClaims,
    #[error("the prime divides a weight")]
    WildPrime,
    #[error("the piece is not shown to be connected modulo the prime")]
    NotConnected,
    #[error("the point is not on the piece modulo the prime")]
    NotOnPiece,
    #[error("the symmetry does not keep the piece and permute the hyperplanes")]
    NoSymmetry,
    #[error("a polynomial is not shown to kill the relative differentials of its projection")]
    NotAnnihilated,
    #[error("the canonical bundle is not shown to be a multiple of the hyperplane bundle")]
    NotSubcanonical,
    #[error("polynomials and sections differ in a degree that the deformations use")]
    NotNormal,
    #[error("the leading terms do not include each generator")]
    NotZero,
    #[error("equations of these degrees need not have a common zero")]
    NoPoint,
    #[error("an embedded or smaller component is not excluded")]
    NotUnmixed,
    #[error("a class does not have the Hodge level of its place in the basis")]
    HodgeLevel,
    #[error("the functional does not kill the relations")]
    NotFunctional,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl From<Reason> for Error {
    fn from(reason: Reason) -> Self {
        Error::Rejected { step: String::new(), reason }
    }
}

#[track_caller]
pub(crate) fn ensure(holds: bool, otherwise: Reason) -> Result<()> {
    // In debug builds only, so that a test can tell which checks have been seen to fail.
    if cfg!(debug_assertions) && !holds && std::env::var_os("BETTICERT_TRACE").is_some() {
        eprintln!("failed at {}", std::panic::Location::caller());
    }
    if holds { Ok(()) } else { Err(otherwise.into()) }
}

/// For a variant that only a later release of `betticert-formats` can have.
pub(crate) fn unknown_witness() -> Error {
    Error::Limit("this release does not know a kind of witness".into())
}

/// Runs one step of the proof, and names it if it is rejected.
pub(crate) fn step<T>(name: impl std::fmt::Display, check: impl FnOnce() -> Result<T>) -> Result<T> {
    check().map_err(|error| match error {
        Error::Rejected { step, reason } => {
            let separator = if step.is_empty() { "" } else { " > " };
            Error::Rejected { step: format!("{name}{separator}{step}"), reason }
        }
        limit => limit,
    })
}

/// Collects parallel results. The error is the first in the list, whichever thread finishes first.
pub(crate) fn in_order<T: Send, C: FromIterator<T>>(
    all: impl ParallelIterator<Item = Result<T>>,
) -> Result<C> {
    all.collect::<Vec<_>>().into_iter().collect()
}

/// Converts a number to a narrower type, or gives up: no value is ever cut short.
pub(crate) fn narrow<T: TryFrom<U>, U>(value: U) -> Result<T> {
    T::try_from(value).map_err(|_| Error::Limit("a number is too large for this checker".into()))
}
