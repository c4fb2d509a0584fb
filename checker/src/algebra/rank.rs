//! Gaussian elimination of sparse rows modulo a prime.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::Hash;
use std::iter::from_fn;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::polynomial::Coefficient;
use super::prime::{Prime, Residue};
use crate::budget::{Budget, SCALAR};
use crate::error::Result;

/// A vector whose coordinates are named by keys. Entries with the same key add up.
pub type Sparse<K> = Vec<(K, Residue)>;

pub fn rank<K: Ord + Hash>(rows: &[Sparse<K>], prime: Prime, budget: &Budget) -> Result<usize> {
    Ok(independent(rows, prime, budget)?.into_iter().filter(|&new| new).count())
}

/// For each row, whether it is independent of the rows before it.
pub fn independent<K: Ord + Hash>(rows: &[Sparse<K>], prime: Prime, budget: &Budget) -> Result<Vec<bool>> {
    budget.terms(rows.iter().map(Vec::len).sum())?;
    let mut columns: IndexSet<&K, FxBuildHasher> = rows.iter().flatten().map(|(key, _)| key).collect();
    columns.sort_unstable();
    // For a pivot column, the rest of its row, scaled so that the pivot is −1.
    let mut pivots: Vec<Option<Vec<(usize, u16)>>> = vec![None; columns.len()];
    let mut work = Accumulator { sums: vec![0; columns.len()], touched: BinaryHeap::new() };
    let (mut stored, mut is_new) = (0, vec![false; rows.len()]);
    for (r, row) in rows.iter().enumerate() {
        for (key, c) in row {
            work.add(columns.get_index_of(&key).expect("all keys are listed"), c.value.into());
        }
        while let Some((column, value)) = work.take_first(prime) {
            if let Some(rest) = &pivots[column] {
                budget.spend(&[rest.len() + 16, SCALAR])?;
                rest.iter().for_each(|&(c, entry)| work.add(c, u64::from(entry) * u64::from(value.value)));
            } else {
                let scale = value.inverse().multiple(-1);
                let rest = from_fn(|| work.take_first(prime)).map(|(c, x)| (c, x.times(&scale).value));
                stored += pivots[column].insert(rest.collect()).len();
                budget.hold(&[stored, 16])?;
                is_new[r] = true;
            }
        }
    }
    Ok(is_new)
}

/// The row being reduced. A sum gets less than 2^32 from each pivot, so it cannot overflow.
struct Accumulator {
    sums: Vec<u64>,
    touched: BinaryHeap<Reverse<usize>>,
}

impl Accumulator {
    fn add(&mut self, column: usize, value: u64) {
        if self.sums[column] == 0 {
            self.touched.push(Reverse(column));
        }
        self.sums[column] += value;
    }

    /// Removes the first non-zero entry.
    fn take_first(&mut self, prime: Prime) -> Option<(usize, Residue)> {
        let columns = from_fn(|| self.touched.pop().map(|Reverse(column)| column));
        let mut entries = columns.map(|c| (c, prime.residue(std::mem::take(&mut self.sums[c]))));
        entries.find(|(_, value)| !value.is_zero())
    }
}
