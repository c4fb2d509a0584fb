//! The linear relations among elements of a module.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;

use super::basis::Element;
use super::echelon::Echelon;
use super::kernel::LANES;
use super::matrix::Matrix;
use super::module::Module;
use crate::algebra::monomial::Monomial;
use crate::algebra::polynomial::Modular;
use crate::algebra::sparse::dependencies;
use crate::error::{Outcome, too_large};

/// Elements with fewer terms than this on average are eliminated as sparse vectors.
const SPARSE: usize = 12;
/// Fixed, so that the result does not depend on the number of threads.
const BLOCKS: usize = 2;

/// An expression in independent elements: their indices and coefficients.
pub type Dependency = Option<Vec<(usize, u32)>>;

impl Module {
    /// For each element: `None` if its remainder is independent of those before it, and otherwise its expression
    /// in the independent ones.
    ///
    /// For dense elements, random linear functions of the remainders stand in for their coordinates. That finds a
    /// false relation with probability below p^−8.
    pub fn relations_among(&self, elements: &[Modular]) -> Outcome<Vec<Dependency>> {
        if elements.iter().map(|f| f.terms().len()).sum::<usize>() < SPARSE * elements.len()
            && self.is_sparse()
        {
            let remainders =
                if self.basis.elements.is_empty() { None } else { Some(self.normal_forms(elements)?) };
            return Ok(dependencies(self.fp.p, remainders.as_deref().unwrap_or(elements)));
        }
        let (fp, inputs): (_, Vec<usize>) = (self.fp, (0..elements.len()).collect());
        let rows: Vec<Element> = elements.par_iter().map(Element::new).collect();
        let matrix = Matrix::new(fp, &self.basis, rows.iter().map(|row| (row, Monomial::ONE)))?;
        too_large(
            2 * elements.len() * elements.len().min(matrix.free.len()),
            "a matrix of linear relations",
        )?;
        let (mut echelon, none) = (Echelon::new(fp, elements.len()), Echelon::new(fp, matrix.free.len()));
        let mut random = ChaCha8Rng::seed_from_u64(fp.p.into());
        loop {
            let streams: Vec<ChaCha8Rng> = (0..BLOCKS).map(|_| ChaCha8Rng::from_rng(&mut random)).collect();
            let block = |mut random: ChaCha8Rng| matrix.evaluate(&none.annihilators(&mut random), &inputs);
            let new = echelon.extend(streams.into_par_iter().map(block).collect()).len();
            if new + 8 <= BLOCKS * LANES || echelon.is_full() {
                break;
            }
        }
        let mut found: Vec<Dependency> = vec![Some(Vec::new()); elements.len()];
        for row in echelon.rows() {
            let pivot = row[0].0 as usize;
            found[pivot] = None;
            for &(column, value) in &row[1..] {
                found[column as usize]
                    .iter_mut()
                    .for_each(|expression| expression.push((pivot, value.into())));
            }
        }
        Ok(found)
    }

    /// Whether most of the basis has few terms.
    pub fn is_sparse(&self) -> bool {
        let long = self.basis.elements.iter().filter(|element| element.values.len() >= SPARSE);
        4 * long.count() <= self.basis.elements.len()
    }
}
