//! The Hodge numbers of a complete intersection in a product, worked out apart from the checker so that the two must
//! agree.
//!
//! For a set F of factors, X_F ⊂ Y_F has the equations that involve no other factor. The quotient of the Hodge
//! polynomials of X_F and Y_F is a power series, and its Möbius transform over the sets F starts in degree dim X_F.

use itertools::{Itertools, iproduct};
use num_bigint::BigInt;

use super::diamond::{self, Diamond};
use crate::algebra::sets::members;
use crate::error::Outcome;

pub struct Configuration {
    /// The dimension of each factor.
    pub factors: Vec<usize>,
    /// For each equation, its degree in each factor.
    pub degrees: Vec<Vec<usize>>,
}

/// A power series in u and v, cut off at one exponent.
type Series = Vec<Vec<BigInt>>;

impl Configuration {
    /// That of X_F.
    fn part(&self, set: u64) -> Configuration {
        let kept = |list: &Vec<usize>| members(set).map(|j| list[j]).collect_vec();
        let is_within = |d: &&Vec<usize>| kept(d).iter().sum::<usize>() == d.iter().sum::<usize>();
        Configuration {
            factors: kept(&self.factors),
            degrees: self.degrees.iter().filter(is_within).map(kept).collect(),
        }
    }

    /// `None` if there are too many equations.
    pub fn dimension(&self) -> Option<usize> {
        self.factors.iter().sum::<usize>().checked_sub(self.degrees.len())
    }

    /// The diamond of a smooth member, which must have a point.
    pub fn diamond(&self) -> Outcome<Diamond> {
        let (m, all) = (self.dimension().unwrap_or(0), (1u64 << self.factors.len()) - 1);
        let cells = || iproduct!(0..=m, 0..=m);
        let mut transforms: Vec<(u64, Series)> = Vec::new();
        let mut diamond = Diamond::new();
        for set in 0..=all {
            let part = self.part(set);
            let Some(dimension) = part.dimension().filter(|&own| own < m || set == all) else { continue };
            let mut known = vec![vec![BigInt::ZERO; m + 1]; m + 1];
            for (_, transform) in transforms.iter().filter(|(subset, _)| subset & set == *subset) {
                cells().for_each(|(p, q)| known[p][q] += &transform[p][q]);
            }
            // P^n has the Hodge polynomial (1 − (uv)^{n+1})/(1 − uv).
            part.factors.iter().for_each(|n| rescale(&mut known, n + 1, 1));
            let euler = part.euler(dimension / 2);
            let below = |p: usize, q: usize| usize::try_from(&known[p][q]).unwrap_or(usize::MAX);
            diamond = diamond::complete(dimension, below, |p| euler[p].clone())?;

            let entry = |p: usize, q: usize| diamond.get(p).and_then(|row| row.get(q)).copied().unwrap_or(0);
            cells().for_each(|(p, q)| known[p][q] = entry(p, q) - &known[p][q]);
            part.factors.iter().for_each(|n| rescale(&mut known, 1, n + 1));
            transforms.push((set, known));
        }
        Ok(diamond)
    }

    /// χ(Ω^p) for p ≤ `top`. The K-theory of Y has the basis of the structure sheaves of the products of linear
    /// subspaces, and each of them has Euler characteristic 1.
    fn euler(&self, top: usize) -> Vec<BigInt> {
        let (k, size) = (self.factors.len(), self.factors.iter().map(|n| n + 1).product());
        let mut forms = vec![vec![BigInt::ZERO; size]; top + 1];
        forms[0][0] = 1.into();
        let mut add = |p: usize, source: usize, sign: i32, degrees: &[usize]| {
            let twisted = self.twist(forms[source].clone(), degrees);
            forms[p].iter_mut().zip(twisted).for_each(|(sum, term)| *sum += term * sign);
        };
        self.degrees.iter().for_each(|d| add(0, 0, -1, d));
        for (j, &n) in self.factors.iter().enumerate() {
            let hyperplane = (0..k).map(|l| usize::from(l == j)).collect_vec();
            iproduct!(0..=n, (1..=top).rev()).for_each(|(_, p)| add(p, p - 1, 1, &hyperplane));
            (1..=top).for_each(|p| add(p, p - 1, -1, &[]));
        }
        iproduct!(&self.degrees, 1..=top).for_each(|(d, p)| add(p, p - 1, -1, d));
        forms.iter().map(|class| class.iter().sum()).collect()
    }

    /// class ⊗ O(−degrees). O(−1) is 1 minus the class of a hyperplane, which raises a codimension by one.
    fn twist(&self, mut class: Vec<BigInt>, degrees: &[usize]) -> Vec<BigInt> {
        let mut stride = 1;
        for (n, &degree) in self.factors.iter().zip(degrees) {
            for (_, i) in
                iproduct!(0..degree, (0..class.len()).rev()).filter(|(_, i)| i / stride % (n + 1) > 0)
            {
                class[i] = &class[i] - &class[i - stride];
            }
            stride *= n + 1;
        }
        class
    }
}

/// Multiplies by (1 − (uv)^a)/(1 − (uv)^b).
fn rescale(series: &mut Series, a: usize, b: usize) {
    let size = series.len();
    for (p, q) in iproduct!((a..size).rev(), a..size) {
        series[p][q] = &series[p][q] - &series[p - a][q - a];
    }
    for (p, q) in iproduct!(b..size, b..size) {
        series[p][q] = &series[p][q] + &series[p - b][q - b];
    }
}
