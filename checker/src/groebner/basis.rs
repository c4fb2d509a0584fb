//! A list of elements of a submodule, and what their leading terms say.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::lanes::Entry;
use crate::algebra::exact::Modular;
use crate::algebra::monomial::{Monomial, Term, minimal_generators};
use crate::budget::{Budget, SCALAR, TERM_BYTES};
use crate::error::{Result, narrow};

/// A homogeneous element: coefficients on a list of terms that rows computed together share.
#[derive(Clone)]
pub struct Row {
    pub support: Arc<Vec<Term>>,
    /// In a basis, the first is the leading term, with coefficient 1.
    pub entries: Arc<Vec<Entry>>,
}

impl Row {
    pub fn new(f: &Modular) -> Result<Self> {
        let entries =
            f.terms().enumerate().map(|(i, (_, c))| Ok(Entry { index: narrow(i)?, value: c.value }));
        let support = f.terms().map(|(term, _)| term.clone()).collect();
        Ok(Row { support: Arc::new(support), entries: Arc::new(entries.collect::<Result<_>>()?) })
    }

    pub fn terms(&self) -> impl Iterator<Item = (&Term, u16)> {
        self.entries.iter().map(|entry| (&self.support[entry.index as usize], entry.value))
    }

    pub fn lead(&self) -> &Term {
        &self.support[self.entries[0].index as usize]
    }
}

/// Divides each row of one echelon form by the power of variable 0 in its leading term. No other term has less.
pub fn dehomogenise(rows: &mut [Row], budget: &Budget) -> Result<()> {
    for run in rows.chunk_by_mut(|a, b| a.lead().monomial.0[0] == b.lead().monomial.0[0]) {
        budget.terms(run[0].support.len())?;
        let (power, _) = run[0].lead().monomial.split(1);
        let lower = |term: &Term| Term::new(term.monomial.without(&power), term.component);
        let support = Arc::new(run[0].support.iter().map(lower).collect::<Vec<_>>());
        run.iter_mut().for_each(|row| row.support = support.clone());
    }
    Ok(())
}

/// A row times a monomial.
pub type Multiple = (Row, Monomial);

#[derive(Clone, Default)]
pub struct Basis {
    rows: Vec<Row>,
    /// For each component, the sieve and the index of each row that leads in it, in rising order of index.
    by_component: FxHashMap<u64, Vec<(u64, usize)>>,
    bytes: usize,
}

impl Basis {
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    pub fn extend(&mut self, rows: Vec<Row>, budget: &Budget) -> Result<()> {
        budget.terms(rows.len())?;
        for row in rows {
            // Rows that share a support are neighbours.
            let shared = self.rows.last().is_some_and(|last| Arc::ptr_eq(&last.support, &row.support));
            let terms = if shared { 1 } else { row.support.len() };
            self.bytes += terms * TERM_BYTES + row.entries.len() * size_of::<Entry>();
            self.by_component
                .entry(row.lead().component)
                .or_default()
                .push((row.lead().monomial.sieve(), self.rows.len()));
            self.rows.push(row);
        }
        budget.hold(&[self.bytes])
    }

    fn in_component(&self, component: u64) -> &[(u64, usize)] {
        self.by_component.get(&component).map_or(&[], Vec::as_slice)
    }

    /// The leading monomials in one component, in the order of the rows.
    pub fn leads(&self, component: u64) -> impl Iterator<Item = &Monomial> {
        self.in_component(component).iter().map(|&(_, i)| &self.rows[i].lead().monomial)
    }

    /// The first row whose leading term divides `term`.
    pub fn divisor(&self, term: &Term, budget: &Budget) -> Result<Option<usize>> {
        let (candidates, sieve) = (self.in_component(term.component), term.monomial.sieve());
        budget.spend(&[candidates.len(), SCALAR])?;
        let divides = |&&(bits, i): &&(u64, usize)| {
            bits & !sieve == 0 && self.rows[i].lead().monomial.divides(&term.monomial)
        };
        Ok(candidates.iter().find(divides).map(|&(_, i)| i))
    }

    /// The least monomials u, in rising order, for which an earlier leading term divides that of u · row i.
    ///
    /// Dividing u · row i starts by subtracting a multiple of an earlier row, which forms an S-pair. These
    /// pairs generate the syzygies of the leading terms.
    pub fn pairs(&self, i: usize, budget: &Budget) -> Result<Vec<Monomial>> {
        let lead = self.rows[i].lead();
        let earlier = self.in_component(lead.component).iter().take_while(|&&(_, j)| j < i);
        minimal_generators(
            earlier.map(|&(_, j)| self.rows[j].lead().monomial.without(&lead.monomial)).collect(),
            budget,
        )
    }
}
