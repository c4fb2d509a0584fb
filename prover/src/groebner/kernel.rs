//! Vectorised row operations with delayed reduction.
//!
//! A block of `LANES` rows is stored column by column, so one scalar acts on a whole column at a time and the
//! sums stay in registers. The instruction set is chosen at run time, and all give the same results.

use crate::algebra::prime_field::Fp;

pub const LANES: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(64))]
pub struct Lanes(pub [u16; LANES]);

pub const ZERO: Lanes = Lanes([0; LANES]);

impl Lanes {
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0.iter().fold(0, |any, value| any | value) == 0
    }
}

#[derive(Clone, Copy, Debug)]
enum Instructions {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
    #[cfg(target_arch = "x86_64")]
    Avx512Vnni,
}

/// A prime, and instructions that this processor has.
#[derive(Clone, Copy, Debug)]
pub struct Kernel {
    pub fp: Fp,
    delay: usize,
    instructions: Instructions,
}

impl Kernel {
    pub fn new(fp: Fp) -> Self {
        Self::available(fp).next().unwrap_or(Kernel {
            fp,
            delay: fp.delay(),
            instructions: Instructions::Portable,
        })
    }

    /// The kernels that multiply in pairs, fastest first. They read 16-bit values as signed.
    fn available(fp: Fp) -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        let all = {
            let wide = is_x86_feature_detected!("avx512bw");
            let vnni = wide && is_x86_feature_detected!("avx512vnni");
            [
                (vnni, Instructions::Avx512Vnni),
                (wide, Instructions::Avx512),
                (is_x86_feature_detected!("avx2"), Instructions::Avx2),
            ]
        };
        #[cfg(not(target_arch = "x86_64"))]
        let all: [(bool, Instructions); 0] = [];
        let usable = all.into_iter().filter(move |(present, _)| *present && fp.p < 1 << 15);
        usable.map(move |(_, instructions)| Kernel { fp, delay: fp.delay() & !1, instructions })
    }

    /// start + Σ factor · column, over the pairs that `term` gives for 0..count.
    #[inline]
    #[allow(unsafe_code)]
    pub fn accumulate<'a>(
        self,
        start: &Lanes,
        count: usize,
        term: impl Fn(usize) -> (u16, &'a Lanes),
    ) -> Lanes {
        // SAFETY: `available` alone makes kernels other than the portable one, after detecting their features.
        match self.instructions {
            Instructions::Portable => portable(self, start, count, term),
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2 => unsafe { paired::avx2(self, start, count, term) },
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512 => unsafe { paired::avx512(self, start, count, term) },
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512Vnni => unsafe { paired::avx512_vnni(self, start, count, term) },
        }
    }

    /// start + factor · column.
    pub fn add_multiple(self, start: &Lanes, factor: u16, column: &Lanes) -> Lanes {
        self.accumulate(start, 1, |_| (factor, column))
    }

    pub fn negate(self, column: &Lanes) -> Lanes {
        self.add_multiple(&ZERO, self.fp.p as u16 - 1, column)
    }
}

fn portable<'a>(
    kernel: Kernel,
    start: &Lanes,
    count: usize,
    term: impl Fn(usize) -> (u16, &'a Lanes),
) -> Lanes {
    let mut sums = start.0.map(u32::from);
    for first in (0..count).step_by(kernel.delay) {
        for (factor, column) in (first..count.min(first + kernel.delay)).map(&term) {
            for (sum, value) in sums.iter_mut().zip(&column.0) {
                *sum = sum.wrapping_add(u32::from(factor).wrapping_mul(u32::from(*value)));
            }
        }
        sums.iter_mut().for_each(|sum| *sum = kernel.fp.reduce(*sum));
    }
    Lanes(sums.map(|sum| sum as u16))
}

/// Interleaves two columns, so that one instruction multiplies by two factors and adds the products. This
/// permutes the lanes, and packing at the end undoes it.
#[cfg(target_arch = "x86_64")]
mod paired {
    use std::arch::x86_64::*;

    use bytemuck::must_cast;

    use super::{Kernel, LANES, Lanes, ZERO};

    macro_rules! kernel {
        ($name:ident, $features:literal, $vector:ty, $splat:ident, $low:ident, $high:ident, $pack:ident, $add_products:expr) => {
            #[target_feature(enable = $features)]
            pub fn $name<'a>(
                kernel: Kernel,
                start: &Lanes,
                count: usize,
                term: impl Fn(usize) -> (u16, &'a Lanes),
            ) -> Lanes {
                const VECTORS: usize = size_of::<Lanes>() / size_of::<$vector>();
                let interleave = |a: &Lanes, b: &Lanes| -> [$vector; 2 * VECTORS] {
                    let (a, b): ([$vector; VECTORS], [$vector; VECTORS]) = (must_cast(a.0), must_cast(b.0));
                    let mut both = [$splat(0); 2 * VECTORS];
                    for v in 0..VECTORS {
                        (both[2 * v], both[2 * v + 1]) = ($low(a[v], b[v]), $high(a[v], b[v]));
                    }
                    both
                };
                let add = |mut sums: [$vector; 2 * VECTORS], (f, a): (u16, &Lanes), (g, b): (u16, &Lanes)| {
                    let (factors, both) = ($splat(i32::from(f) | i32::from(g) << 16), interleave(a, b));
                    for v in 0..2 * VECTORS {
                        sums[v] = $add_products(sums[v], both[v], factors);
                    }
                    sums
                };
                let (mut sums, mut k) = (interleave(start, &ZERO), 0);
                while k < count {
                    let end = count.min(k + kernel.delay);
                    while k + 1 < end {
                        sums = add(sums, term(k), term(k + 1));
                        k += 2;
                    }
                    if k < end {
                        sums = add(sums, term(k), (0, &ZERO));
                        k += 1;
                    }
                    let mut plain: [u32; LANES] = must_cast(sums);
                    for sum in &mut plain {
                        *sum = kernel.fp.reduce(*sum);
                    }
                    sums = must_cast(plain);
                }
                let mut packed = [$splat(0); VECTORS];
                for v in 0..VECTORS {
                    packed[v] = $pack(sums[2 * v], sums[2 * v + 1]);
                }
                Lanes(must_cast(packed))
            }
        };
    }

    kernel!(
        avx2,
        "avx2",
        __m256i,
        _mm256_set1_epi32,
        _mm256_unpacklo_epi16,
        _mm256_unpackhi_epi16,
        _mm256_packus_epi32,
        |sum, a, b| _mm256_add_epi32(sum, _mm256_madd_epi16(a, b))
    );
    kernel!(
        avx512,
        "avx512bw",
        __m512i,
        _mm512_set1_epi32,
        _mm512_unpacklo_epi16,
        _mm512_unpackhi_epi16,
        _mm512_packus_epi32,
        |sum, a, b| _mm512_add_epi32(sum, _mm512_madd_epi16(a, b))
    );
    kernel!(
        avx512_vnni,
        "avx512bw,avx512vnni",
        __m512i,
        _mm512_set1_epi32,
        _mm512_unpacklo_epi16,
        _mm512_unpackhi_epi16,
        _mm512_packus_epi32,
        _mm512_dpwssd_epi32
    );
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn every_kernel_agrees_with_wide_arithmetic(
            p in prop::sample::select(vec![2u16, 4099, 5791, 32749, 32771, 65521]),
            seeds in prop::collection::vec(any::<u16>(), 0..700),
            // A small spread keeps all values near p, where a sum would overflow first.
            spread in prop::sample::select(vec![1, 5, u16::MAX]),
        ) {
            let (fp, near_p) = (Fp::new(p), |n: u16| p - 1 - n % spread % p);
            let column = |seed: u16| Lanes(std::array::from_fn(|lane| near_p(seed.wrapping_mul(2 * lane as u16 + 3))));
            let terms: Vec<(u16, Lanes)> = seeds.iter().map(|&seed| (near_p(seed), column(seed))).collect();
            let sum = |lane: usize| terms.iter().map(|(f, c)| u64::from(*f) * u64::from(c.0[lane])).sum::<u64>() + u64::from(column(7).0[lane]);
            let expected = Lanes(std::array::from_fn(|lane| (sum(lane) % u64::from(p)) as u16));
            for kernel in Kernel::available(fp).chain([Kernel { fp, delay: fp.delay(), instructions: Instructions::Portable }]) {
                prop_assert_eq!(kernel.accumulate(&column(7), terms.len(), |k| (terms[k].0, &terms[k].1)), expected);
            }
        }
    }
}
