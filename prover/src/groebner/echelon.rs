//! A reduced row echelon form that grows by blocks of rows.

use rand::RngCore;
use rayon::prelude::*;

use super::kernel::{Kernel, LANES, Lanes, ZERO};
use super::matrix::rows_of;
use crate::algebra::Field;
use crate::algebra::prime_field::Fp;

struct Block {
    columns: Vec<Lanes>,
    /// The column and lane of each pivot. The other lanes are zero.
    pivots: Vec<(usize, usize)>,
}

pub struct Echelon {
    kernel: Kernel,
    width: usize,
    blocks: Vec<Block>,
}

impl Echelon {
    pub fn new(fp: Fp, width: usize) -> Self {
        Echelon { kernel: Kernel::new(fp), width, blocks: Vec::new() }
    }

    pub fn rank(&self) -> usize {
        self.blocks.iter().map(|block| block.pivots.len()).sum()
    }

    pub fn is_full(&self) -> bool {
        self.rank() == self.width
    }

    /// Adds rows, and returns the positions of those that were independent.
    pub fn extend(&mut self, mut new: Vec<Vec<Lanes>>) -> Vec<usize> {
        let (kernel, mut independent) = (self.kernel, Vec::new());
        new.par_iter_mut()
            .for_each(|columns| self.blocks.iter().for_each(|block| clear(kernel, block, columns)));
        for b in 0..new.len() {
            let mut columns = std::mem::take(&mut new[b]);
            let block = Block { pivots: eliminate(kernel, &mut columns), columns };
            if block.pivots.is_empty() {
                continue;
            }
            independent.extend(block.pivots.iter().map(|(_, lane)| b * LANES + lane));
            let others = self.blocks.par_iter_mut().map(|old| &mut old.columns).chain(&mut new[b + 1..]);
            others.for_each(|columns| clear(kernel, &block, columns));
            self.blocks.push(block);
        }
        independent.sort_unstable();
        independent
    }

    /// The rows, in the order of their leading columns.
    pub fn rows(&self) -> Vec<Vec<(u32, u16)>> {
        let of_block = |block: &Block| {
            rows_of((0..).zip(&block.columns), LANES).into_iter().filter(|row| !row.is_empty())
        };
        let mut rows: Vec<_> = self.blocks.par_iter().flat_map_iter(of_block).collect();
        rows.sort_unstable_by_key(|row| row[0].0);
        rows
    }

    /// `LANES` random linear functions that vanish on all the rows.
    pub fn annihilators(&self, random: &mut impl RngCore) -> Vec<Lanes> {
        // A counter through a mixing function vectorises, and a cipher would cost more than the elimination.
        let (mut counter, p) = (random.next_u32(), self.kernel.fp.p);
        let mut draw = || {
            counter = counter.wrapping_add(LANES as u32);
            Lanes(std::array::from_fn(|lane| {
                (((mix(counter.wrapping_add(lane as u32)) >> 16) * p) >> 16) as u16
            }))
        };
        let mut functions: Vec<Lanes> = (0..self.width).map(|_| draw()).collect();
        // A row meets no pivot column but its own, so each pivot can be corrected by itself.
        self.blocks.iter().for_each(|block| correct(self.kernel, block, &mut functions));
        functions
    }
}

/// The finaliser of MurmurHash3.
#[inline]
fn mix(n: u32) -> u32 {
    let n = (n ^ n >> 16).wrapping_mul(0x85eb_ca6b);
    let n = (n ^ n >> 13).wrapping_mul(0xc2b2_ae35);
    n ^ n >> 16
}

/// Subtracts rows of `block` from the rows in `columns`, so that they vanish in its pivot columns.
fn clear(kernel: Kernel, block: &Block, columns: &mut [Lanes]) {
    let (mut factors, mut lanes) = ([ZERO; LANES], Vec::new());
    for &(column, lane) in block.pivots.iter().filter(|(column, _)| !columns[*column].is_zero()) {
        factors[lane] = kernel.negate(&columns[column]);
        lanes.push(lane);
    }
    if lanes.is_empty() {
        return;
    }
    for (c, Lanes(source)) in block.columns.iter().enumerate().filter(|(_, source)| !source.is_zero()) {
        // With many factors, multiplying the zero ones too is cheaper than looking up the others.
        columns[c] = match lanes.len() {
            0..32 => kernel.accumulate(&columns[c], lanes.len(), |k| (source[lanes[k]], &factors[lanes[k]])),
            _ => kernel.accumulate(&columns[c], LANES, |k| (source[k % LANES], &factors[k % LANES])),
        };
    }
}

/// Gauss-Jordan elimination inside one block. The row operations are gathered in a transformation matrix,
/// which meets each column once.
fn eliminate(kernel: Kernel, columns: &mut [Lanes]) -> Vec<(usize, usize)> {
    let (mut pivots, mut unused) = (Vec::<(usize, usize)>::new(), Lanes([u16::MAX; LANES]));
    // The transformation minus the identity has one non-zero column for each pivot.
    let mut changes: Vec<Lanes> = Vec::new();
    for (c, column) in columns.iter_mut().enumerate() {
        if column.is_zero() {
            continue;
        }
        let old = *column;
        *column = kernel.accumulate(&old, pivots.len(), |k| (old.0[pivots[k].1], &changes[k]));
        let open = Lanes(std::array::from_fn(|lane| column.0[lane] & unused.0[lane]));
        if open.is_zero() {
            continue;
        }
        let lane = open.0.iter().position(|&value| value != 0).unwrap_or_default();
        let inverse = kernel.fp.inverse(&column.0[lane]);
        let mut factors = kernel.add_multiple(&ZERO, kernel.fp.neg(&inverse), column);
        factors.0[lane] = inverse - 1;
        for change in &mut changes {
            *change = kernel.add_multiple(change, change.0[lane], &factors);
        }
        changes.push(factors);
        pivots.push((c, lane));
        (*column, unused.0[lane]) = (ZERO, 0);
        column.0[lane] = 1;
    }
    pivots
}

fn correct(kernel: Kernel, block: &Block, functions: &mut [Lanes]) {
    let used: Vec<usize> = (0..block.columns.len()).filter(|&c| !block.columns[c].is_zero()).collect();
    let mut sums = vec![ZERO; block.pivots.len()];
    for used in used.chunks(LANES) {
        for (sum, &(_, lane)) in sums.iter_mut().zip(&block.pivots) {
            *sum =
                kernel.accumulate(sum, used.len(), |k| (block.columns[used[k]].0[lane], &functions[used[k]]));
        }
    }
    for (sum, &(column, _)) in sums.iter().zip(&block.pivots) {
        functions[column] = kernel.add_multiple(&functions[column], kernel.fp.neg(&1), sum);
    }
}
