//! The one fast loop: linear combinations of short vectors modulo the prime.
//!
//! Matrices are cut into blocks of `LANES` rows, and a block is stored column by column. So one operation
//! acts on all the rows of a block, and the compiler can vectorise it.

use crate::algebra::Prime;

pub const LANES: usize = 64;

/// One column of a block. Every value is below the prime.
pub type Lanes = [u16; LANES];

/// A non-zero entry of a sparse vector.
#[derive(Clone, Copy)]
#[repr(C, packed(2))]
pub struct Entry {
    pub index: u32,
    pub value: u16,
}

/// The non-zero entries of a vector.
pub fn sparse(values: impl IntoIterator<Item = u16>) -> Vec<Entry> {
    (0..).zip(values).filter(|&(_, value)| value != 0).map(|(index, value)| Entry { index, value }).collect()
}

/// start + Σ entry.value · table\[entry.index\].
///
/// The same source is compiled once for each instruction set, and one copy is chosen at run time.
#[multiversion::multiversion(targets("x86_64+avx512f+avx512bw+avx512vl", "x86_64+avx2"))]
#[allow(clippy::cast_possible_truncation, reason = "the comments bound each value that is cast")]
pub fn combine(prime: Prime, start: &Lanes, entries: &[Entry], table: &[Lanes]) -> Lanes {
    let p = u32::from(prime.get());
    let reciprocal = u32::MAX / p;
    // A sum starts below p and gains at most (p − 1)² a term, so this many terms keep it below 2^32 − 1.
    let terms = (u32::MAX - p) / ((p - 1) * (p - 1));
    let mut sums = [0; LANES];
    for lane in 0..LANES {
        sums[lane] = u32::from(start[lane]);
    }
    for chunk in entries.chunks(terms as usize) {
        for entry in chunk {
            let (factor, column) = (u32::from(entry.value), &table[entry.index as usize]);
            for lane in 0..LANES {
                sums[lane] = sums[lane].wrapping_add(factor.wrapping_mul(column[lane].into()));
            }
        }
        // Barrett: reciprocal ≥ 2^32/p − 1, so the estimate is the true quotient or one less.
        for sum in &mut sums {
            let quotient = ((u64::from(*sum) * u64::from(reciprocal)) >> 32) as u32;
            let rest = sum.wrapping_sub(quotient.wrapping_mul(p));
            *sum = rest.min(rest.wrapping_sub(p));
        }
    }
    let mut result = [0; LANES];
    for lane in 0..LANES {
        result[lane] = sums[lane] as u16;
    }
    result
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        /// Values just below the prime are the ones that would overflow a sum.
        #[test]
        fn combinations_agree_with_wide_arithmetic(
            p in prop::sample::select(vec![2u16, 3, 251, 4099, 8191, 32749, 46337, 46349, 65521]),
            terms in prop::collection::vec((any::<u16>(), any::<u16>()), 0..600),
            spread in prop::sample::select(vec![1, 3, u16::MAX]),
        ) {
            let value = |n: u16| p - 1 - n % spread % p;
            let table: Vec<Lanes> = terms.iter().map(|&(_, b)| std::array::from_fn(|i| value(b >> (i % 16)))).collect();
            let entries: Vec<Entry> = (0..).zip(&terms).map(|(index, &(a, _))| Entry { index, value: value(a) }).collect();
            let result = combine(Prime::new(p).unwrap(), &[p - 1; LANES], &entries, &table);
            for lane in 0..LANES {
                let products = entries.iter().zip(&table).map(|(e, column)| u64::from(e.value) * u64::from(column[lane]));
                prop_assert_eq!(u64::from(result[lane]), (u64::from(p) - 1 + products.sum::<u64>()) % u64::from(p));
            }
        }
    }
}
