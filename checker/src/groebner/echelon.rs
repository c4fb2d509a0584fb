//! The reduced row echelon form of remainders, by Gauss-Jordan elimination one block at a time.

use rayon::prelude::*;

use super::basis::Matrix;
use super::division::Division;
use super::lanes::{Entry, LANES, Lanes, combine, sparse};
use crate::algebra::{Coefficient, Context, Prime};
use crate::error::{Reason, Result, ensure};

/// The rows of the echelon form, largest leading term first. There must be no dependent row.
pub fn echelon(cx: &Context, mut matrix: Division) -> Result<Matrix> {
    let mut leads: Vec<(usize, usize)> = Vec::new();
    for b in 0..matrix.blocks.len() {
        cx.budget.spend(&[matrix.columns.len(), LANES, LANES, 4])?;
        let pivots = eliminate_within(cx.prime, &mut matrix.blocks[b]);
        ensure(pivots.len() == LANES.min(matrix.rows - b * LANES), Reason::VanishingRow)?;
        leads.extend(pivots.iter().map(|&(column, lane)| (column, b * LANES + lane)));

        // Clear the pivot columns in every other block.
        let pivot_rows: Vec<Vec<Entry>> = matrix.blocks[b].iter().map(|lanes| sparse(*lanes)).collect();
        let size = pivot_rows.iter().map(|entries| entries.len() + 1).sum();
        cx.budget.spend(&[matrix.blocks.len(), size, LANES])?;
        matrix.blocks.par_iter_mut().enumerate().filter(|(other, _)| *other != b).for_each(|(_, block)| {
            let mut factors = [[0; LANES]; LANES];
            for &(column, lane) in &pivots {
                factors[lane] = block[column].map(|value| cx.prime.negate(value));
            }
            for (lanes, entries) in block.iter_mut().zip(&pivot_rows).filter(|(_, own)| !own.is_empty()) {
                *lanes = combine(cx.prime, lanes, entries, &factors);
            }
        });
    }
    leads.sort_unstable();
    let rows: Vec<_> = leads.par_iter().map(|&(_, r)| sparse(matrix.row(r))).collect();
    Ok(Matrix { terms: matrix.columns.into_iter().map(|(term, _)| term).collect(), rows: rows.into() })
}

/// Brings one block to reduced echelon form, without moving its rows. Returns each pivot's column and lane.
fn eliminate_within(prime: Prime, block: &mut [Lanes]) -> Vec<(usize, usize)> {
    let mut pivots = Vec::new();
    let mut unused: Vec<usize> = (0..LANES).collect();
    for column in 0..block.len() {
        let Some(position) = unused.iter().position(|&lane| block[column][lane] != 0) else { continue };
        let lane = unused.remove(position);
        // Adding factors[k] times the pivot row to row k clears the column, and scales the pivot to 1.
        let inverse = prime.residue(block[column][lane]).inverse();
        let mut factors = block[column].map(|value| prime.residue(prime.negate(value)).times(&inverse).value);
        factors[lane] = inverse.value - 1;
        block[column..].par_iter_mut().with_min_len(512).filter(|lanes| lanes[lane] != 0).for_each(|lanes| {
            *lanes = combine(prime, lanes, &[Entry { index: 0, value: lanes[lane] }], &[factors]);
        });
        pivots.push((column, lane));
    }
    pivots
}
