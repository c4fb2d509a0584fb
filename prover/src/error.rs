//! Why the prover stops, for good or only at one prime.

/// Why there is no certificate.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The request cannot be met, whatever the resources.
    #[error("{0}")]
    Input(String),
    /// A stated limit was reached, or the case is unsupported.
    #[error("no verdict: {0}")]
    Limit(String),
}

impl Error {
    /// The exit code that the binary gives for this error.
    pub fn exit_code(&self) -> u8 {
        match self {
            Error::Input(_) => 2,
            Error::Limit(_) => 3,
        }
    }
}

/// Why the attempt at one prime ended.
#[derive(Clone, Debug)]
pub enum Failure {
    /// No other prime will do better.
    Fatal(Error),
    /// Another prime may do; the text says what went wrong at this one.
    BadPrime(&'static str),
    /// Modulo the prime, the equations do not define a smooth scheme of pure dimension.
    NotSmooth,
    /// A prime that is 1 modulo this number would do far better.
    NeedsRootsOfUnity(u32),
    /// The request fails at this prime, and is to be refused if it does so at several.
    Suspect(Error),
}

pub type Outcome<T> = Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Failure::Fatal(error)
    }
}

/// The most memory for one table. It is the checker's default too.
const TABLE_GIB: usize = 4;

/// Gives up before building something of this many bytes, if that is too many.
pub fn too_large(bytes: usize, what: &str) -> Outcome<()> {
    if bytes >> 30 < TABLE_GIB {
        Ok(())
    } else {
        Err(Error::Limit(format!("{what} would exceed the limit of {TABLE_GIB} GiB")).into())
    }
}
