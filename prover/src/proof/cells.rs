//! Emptiness and smoothness in a product of projective spaces, by affine Gröbner bases on its cells.
//!
//! A multihomogeneous basis would have to settle every multidegree, also those that say nothing about the product.

use std::ops::Range;

use betticert_formats::certificate::Derivation;
use betticert_formats::v2::Cell;
use itertools::Itertools;
use rayon::prelude::*;

use crate::algebra::grading::Grading;
use crate::algebra::monomial::{Monomial, Term};
use crate::algebra::polynomial::{Modular, Poly};
use crate::attempt::Attempt;
use crate::error::{Failure, Outcome};
use crate::groebner::Module;
use crate::variety::product::Product;

/// The zero set on one cell.
struct Stratum {
    /// For each factor, the variables from the one that is 1 on. The earlier ones are zero.
    kept: Vec<Range<usize>>,
    /// With a complete basis.
    ring: Module,
}

/// The zero set modulo the prime, cell by cell.
pub struct Strata<'a> {
    at: &'a Attempt<'a>,
    equations: Vec<Modular>,
    all: Vec<Stratum>,
}

impl<'a> Strata<'a> {
    pub fn new(at: &'a Attempt<'a>, product: &Product, equations: Vec<Modular>) -> Outcome<Self> {
        let stratum = |kept: Vec<Range<usize>>| {
            let grading = Grading::new(vec![1; 1 + kept.iter().map(|own| own.len() - 1).sum::<usize>()]);
            let mut ring = Module::affine_ring(at.fp, &grading, &restrict(at, &kept, &equations));
            ring.run_until(Module::is_zero)?;
            Ok(Stratum { kept, ring })
        };
        let tails = product.factors.iter().map(|own| own.clone().map(|first| first..own.end));
        let cells = tails.multi_cartesian_product().collect_vec();
        let all =
            cells.into_par_iter().map(stratum).collect::<Vec<_>>().into_iter().collect::<Outcome<_>>()?;
        Ok(Strata { at, equations, all })
    }

    /// `None` if the zero set is empty.
    pub fn dimension(&self) -> Option<usize> {
        self.all.iter().filter_map(|own| Some(own.ring.series().dimension_and_degree()?.0)).max()
    }

    /// Fails with `NotSmooth` if the differentials of the equations are dependent at a common zero.
    pub fn witnesses(&self) -> Outcome<Vec<Cell>> {
        let (at, fp) = (self.at, &self.at.fp);
        let mut columns = vec![Vec::new(); at.variables];
        for (i, f) in (0..).zip(&self.equations) {
            for (term, c) in f.derivative(fp, at.variables).terms() {
                columns[term.component.trailing_zeros() as usize].push((Term::new(term.monomial, i), *c));
            }
        }
        let columns: Vec<Modular> = columns.into_iter().map(|terms| Poly::new(fp, terms)).collect();
        let cell = |Stratum { kept, ring }: &Stratum| {
            if ring.is_zero() {
                return Ok(Cell::new(ring.derivation(), None));
            }
            // Euler's formula puts a hypersurface's equation in its Jacobian ideal, where it would only be in the way.
            let is_hypersurface = matches!(&self.equations[..], [f] if f.degree() % i64::from(fp.p) != 0);
            let free = is_hypersurface.then(|| Module::affine_ring(*fp, &ring.grading, &[]));
            let generators = (0..).zip(self.equations.iter().map(|f| -f.degree())).collect();
            let mut cokernel =
                free.as_ref().unwrap_or(ring).module(generators, &restrict(at, kept, &columns));
            if !cokernel.run_until(Module::is_zero)? {
                return Err(Failure::NotSmooth);
            }
            let ring = if is_hypersurface { Derivation::default() } else { ring.derivation() };
            Ok(Cell::new(ring, Some(cokernel.derivation())))
        };
        // The open cell takes longest by far, so the others get the first chance to fail.
        let (open, boundary) = self.all.split_first().expect("there is a cell");
        let boundary: Vec<Cell> =
            boundary.par_iter().map(cell).collect::<Vec<_>>().into_iter().try_collect()?;
        Ok(std::iter::once(cell(open)?).chain(boundary).collect())
    }
}

/// Variable 0 stands for all those that are 1 on the cell, and the cell's coordinates follow.
fn restrict(at: &Attempt, kept: &[Range<usize>], all: &[Modular]) -> Vec<Modular> {
    let term = |&(Term { monomial, component }, c): &(Term, u16)| {
        let mut exponents = vec![kept.iter().map(|own| monomial.exponent(own.start)).sum()];
        exponents.extend(kept.iter().flat_map(|own| own.clone().skip(1)).map(|i| monomial.exponent(i)));
        let image = Monomial::from_exponents(&exponents);
        (image.degree() == monomial.degree()).then_some((Term::new(image, component), c))
    };
    all.iter().map(|f| Poly::new(&at.fp, f.terms().iter().filter_map(term))).collect()
}
