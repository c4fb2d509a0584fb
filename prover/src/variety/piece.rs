//! A non-empty piece of the zero set, as the prime sees it.

use num_bigint::BigInt;

use crate::algebra::polynomial::Modular;
use crate::attempt::Attempt;
use crate::error::{Failure, Outcome};
use crate::exact::Exact;
use crate::groebner::Module;

#[derive(Clone)]
pub struct Piece {
    /// With integer coefficients, exactly as the certificate has them.
    pub equations: Vec<Exact>,
    pub reduced: Vec<Modular>,
    /// With a complete Gröbner basis.
    pub ring: Module,
    pub dimension: usize,
    pub degree: BigInt,
}

impl Piece {
    pub fn new(at: &Attempt, equations: Vec<Exact>) -> Outcome<Self> {
        let ring = Module::ring(at.fp, at.grading, &at.reduce_all(&equations)?);
        Self::with_ring(at, equations, ring)
    }

    /// `ring` is that of the equations, with as much of its basis as is known.
    pub fn with_ring(at: &Attempt, equations: Vec<Exact>, ring: Module) -> Outcome<Self> {
        let (reduced, ring) = (at.reduce_all(&equations)?, ring.complete()?);
        let (dimension, degree) =
            ring.series().dimension_and_degree().ok_or(Failure::BadPrime("a piece is empty"))?;
        Ok(Piece { equations, reduced, ring, dimension, degree })
    }

    pub fn codimension(&self) -> usize {
        self.ring.variables() - 1 - self.dimension
    }

    pub fn is_complete_intersection(&self) -> bool {
        self.equations.len() == self.codimension()
    }
}
