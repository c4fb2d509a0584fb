//! Division of many rows at once by a basis.
//!
//! Each term that has a divisor is cancelled by one fixed multiple of it, whose other terms all come later in the
//! order. So the coefficient that a term has when its turn comes is its own in the row, plus what the cancelling of
//! each earlier term has added. That is a triangular system, which is solved term by term. A cancelled term keeps
//! its coefficient, which is that of the quotient.

use indexmap::IndexSet;
use rayon::prelude::*;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::basis::Basis;
use super::lanes::{Entry, LANES, Lanes, combine};
use crate::algebra::{Context, Modular, Monomial, Term};
use crate::budget::{Budget, SCALAR, TERM, TERM_BYTES};
use crate::error::{Result, narrow};

/// Long lists are divided this many rows at a time, which bounds the memory.
pub const BATCH: usize = 16 * LANES;

/// A homogeneous row to divide.
pub enum Dividend {
    Element(Modular),
    /// The element of the basis with this index, times a monomial.
    Multiple(usize, Monomial),
}

/// Each row as Σ value · (multiple of the divisor that leads with the term) + Σ value · (term without one).
pub struct Division {
    /// Every term that can occur, leading terms first, with the first element of the basis that divides it.
    pub columns: Vec<(Term, Option<usize>)>,
    /// The value of row r in column c is `blocks[r / LANES][c][r % LANES]`.
    pub blocks: Vec<Vec<Lanes>>,
    pub rows: usize,
}

pub fn divide(cx: &Context, basis: &Basis, dividends: &[Dividend]) -> Result<Division> {
    // Number the terms of the rows, then those of the multiples that will cancel them, and so on.
    let mut table = Table::default();
    let rows = dividends.iter().map(|row| table.enter(basis, row, cx.budget)).collect::<Result<Vec<_>>>()?;
    let mut divisors: Vec<Option<usize>> = Vec::new();
    // For each term, the terms whose cancelling changes it, and by what factor.
    let mut inflow: Vec<Vec<Entry>> = Vec::new();
    while let Some(term) = table.terms.get_index(divisors.len()) {
        let (index, divisor) = (narrow(divisors.len())?, basis.divisor(term, cx.budget)?);
        divisors.push(divisor);
        if let Some(i) = divisor {
            let multiple = Dividend::Multiple(i, term.monomial.without(&basis.leads[i].monomial));
            let entries = table.enter(basis, &multiple, cx.budget)?;
            inflow.resize(table.terms.len(), Vec::new());
            for entry in &entries[1..] {
                inflow[entry.index as usize].push(Entry { index, value: cx.prime.negate(entry.value) });
            }
        }
    }
    let (terms, blocks) = (table.terms, rows.len().div_ceil(LANES));
    cx.budget.spend(&[blocks, table.entries + 8 * terms.len(), LANES])?;
    cx.budget.hold(&[blocks, terms.len(), size_of::<Lanes>()])?;

    inflow.resize(terms.len(), Vec::new());
    let mut order: Vec<usize> = (0..terms.len()).collect();
    order.par_sort_unstable_by_key(|&t| &terms[t]);
    let solve = |rows: &[Vec<Entry>]| {
        let mut block = vec![[0; LANES]; terms.len()];
        for (lane, row) in rows.iter().enumerate() {
            row.iter().for_each(|entry| block[entry.index as usize][lane] = entry.value);
        }
        for &t in &order {
            block[t] = combine(cx.prime, &block[t], &inflow[t], &block);
        }
        order.iter().map(|&t| block[t]).collect()
    };
    let columns = order.iter().map(|&t| (terms[t].clone(), divisors[t])).collect();
    Ok(Division { columns, blocks: rows.par_chunks(LANES).map(solve).collect(), rows: rows.len() })
}

impl Division {
    /// The values of row r, column by column.
    pub fn row(&self, r: usize) -> impl Iterator<Item = u16> {
        self.blocks[r / LANES].iter().map(move |lanes| lanes[r % LANES])
    }

    /// Whether all remainders are zero.
    pub fn is_exact(&self) -> bool {
        let mut values = self.blocks.iter().flat_map(|block| block.iter().zip(&self.columns));
        values.all(|(lanes, (_, divisor))| divisor.is_some() || *lanes == [0; LANES])
    }

    /// Drops the quotients.
    pub fn remainders(mut self) -> Self {
        for block in &mut self.blocks {
            let mut columns = self.columns.iter();
            block.retain(|_| columns.next().is_some_and(|(_, divisor)| divisor.is_none()));
        }
        self.columns.retain(|(_, divisor)| divisor.is_none());
        self
    }
}

/// Numbers terms as they are met.
#[derive(Default)]
struct Table {
    terms: IndexSet<Term, FxBuildHasher>,
    /// Only a cache: for a matrix of the basis and a monomial u, the number of u times each of its terms.
    known: FxHashMap<(usize, Monomial), Vec<Option<u32>>>,
    /// The sizes of the rows, and of the lists in `known`, for the budget.
    entries: usize,
    listed: usize,
}

impl Table {
    /// The entries of a row, with the numbers of its terms as indices.
    fn enter(&mut self, basis: &Basis, dividend: &Dividend, budget: &Budget) -> Result<Vec<Entry>> {
        let (mut row, mut lookups, old_terms, old_listed) = (Vec::new(), 1, self.terms.len(), self.listed);
        let mut number = |term: Term| {
            lookups += 1;
            narrow(self.terms.insert_full(term).0)
        };
        match dividend {
            Dividend::Element(f) => {
                for (term, c) in f.terms() {
                    row.push(Entry { index: number(term.clone())?, value: c.value });
                }
            }
            Dividend::Multiple(i, u) => {
                let (entries, terms) = basis.element(*i);
                let known = self.known.entry((basis.places[*i].0, u.clone())).or_default();
                self.listed += terms.len() - known.len();
                known.resize(terms.len(), None);
                row.extend(entries);
                for entry in &mut row {
                    let t = entry.index as usize;
                    entry.index = known[t].map_or_else(|| number(terms[t].times(u)?), Ok)?;
                    known[t] = Some(entry.index);
                }
            }
        }
        self.entries += row.len();
        let (new_terms, scanned) = (self.terms.len() - old_terms, row.len() + self.listed - old_listed);
        budget.spend(&[new_terms * 2 * TERM + lookups * TERM / 4 + scanned * SCALAR])?;
        let lists = self.entries * size_of::<Entry>() + self.listed * size_of::<Option<u32>>();
        budget.hold(&[self.terms.len() * 2 * TERM_BYTES + lists]).map(|()| row)
    }
}
