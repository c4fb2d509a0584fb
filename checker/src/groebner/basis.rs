//! A list of elements of a submodule, and what their leading terms say.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::lanes::Entry;
use crate::algebra::{Monomial, Term, minimal_generators};
use crate::budget::{Budget, SCALAR, TERM_BYTES};
use crate::error::Result;

/// Homogeneous elements that were computed together, as a sparse matrix with a column for each of `terms`.
#[derive(Clone)]
pub struct Matrix {
    pub terms: Vec<Term>,
    /// The first entry of each is its leading term, with coefficient 1. Its other terms are distinct, and come later
    /// in the order. A term that no row uses means nothing.
    pub rows: Arc<[Vec<Entry>]>,
}

/// The rows of a list of matrices, numbered in turn.
#[derive(Clone, Default)]
pub struct Basis {
    pub matrices: Vec<Matrix>,
    /// For each element, the index of its matrix and of its row there.
    pub places: Vec<(usize, usize)>,
    pub leads: Vec<Term>,
    /// For each component, the sieve and the index of each element that leads in it, in rising order of index.
    by_component: FxHashMap<u64, Vec<(u64, usize)>>,
    bytes: usize,
}

impl Basis {
    pub fn extend(&mut self, matrix: Matrix, budget: &Budget) -> Result<()> {
        budget.terms(matrix.rows.len())?;
        for (r, row) in matrix.rows.iter().enumerate() {
            let lead = matrix.terms[row[0].index as usize].clone();
            let neighbours = self.by_component.entry(lead.component).or_default();
            neighbours.push((lead.monomial.sieve(), self.leads.len()));
            self.leads.push(lead);
            self.places.push((self.matrices.len(), r));
            self.bytes += TERM_BYTES + size_of_val(&row[..]);
        }
        self.bytes += matrix.terms.len() * TERM_BYTES;
        self.matrices.push(matrix);
        budget.hold(&[self.bytes])
    }

    /// The entries of element i, and the terms that their indices stand for.
    pub fn element(&self, i: usize) -> (&[Entry], &[Term]) {
        let (matrix, row) = self.places[i];
        (&self.matrices[matrix].rows[row], &self.matrices[matrix].terms)
    }

    fn in_component(&self, component: u64) -> &[(u64, usize)] {
        self.by_component.get(&component).map_or(&[], Vec::as_slice)
    }

    /// The leading monomials in one component, in the order of the elements.
    pub fn leads_in(&self, component: u64) -> impl Iterator<Item = &Monomial> {
        self.in_component(component).iter().map(|&(_, i)| &self.leads[i].monomial)
    }

    /// The first element whose leading term divides `term`.
    pub fn divisor(&self, term: &Term, budget: &Budget) -> Result<Option<usize>> {
        let (candidates, sieve) = (self.in_component(term.component), term.monomial.sieve());
        budget.spend(&[candidates.len(), SCALAR])?;
        let mut likely = candidates.iter().filter(|(bits, _)| bits & !sieve == 0).map(|&(_, i)| i);
        Ok(likely.find(|&i| self.leads[i].monomial.divides(&term.monomial)))
    }

    /// For each element i from `first` on, the least monomials u, in rising order, for which an earlier leading term
    /// divides that of u · element i.
    ///
    /// Dividing that product starts by subtracting a multiple of an earlier element, which forms an S-pair. These
    /// pairs generate the syzygies of the leading terms.
    pub fn pairs(&self, first: usize, budget: &Budget) -> Result<Vec<(usize, Monomial)>> {
        let mut pairs = Vec::new();
        for (i, lead) in self.leads.iter().enumerate().skip(first) {
            let earlier = self.in_component(lead.component).iter().take_while(|&&(_, j)| j < i);
            let quotients = earlier.map(|&(_, j)| self.leads[j].monomial.without(&lead.monomial));
            pairs.extend(minimal_generators(quotients.collect(), budget)?.into_iter().map(|u| (i, u)));
            budget.hold(&[pairs.len(), TERM_BYTES])?;
        }
        Ok(pairs)
    }
}
