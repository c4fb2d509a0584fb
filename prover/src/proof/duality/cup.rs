//! The cup product of classes in H^q(Ω^p) modulo the prime, in the projection's coordinates.

use itertools::Itertools;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::trace::{Trace, split};
use crate::algebra::Field;
use crate::algebra::monomial::{Monomial, Term};
use crate::algebra::polynomial::{Modular, Poly};
use crate::error::Outcome;
use crate::proof::cochains::complex::Complex;

/// About this many forms are divided at a time.
const BATCH: usize = 128;

/// (p, q), for a class in H^q(Ω^p).
pub type Type = (usize, usize);

/// A class on the charts {i, ..., i + q} for i = 0, ..., m − q, which are all that a product on such charts needs.
#[derive(Clone)]
pub struct Leading {
    kind: Type,
    /// Numerators in normal form, and denominators.
    fractions: Vec<(Modular, Monomial)>,
}

impl Leading {
    /// The class with these numerators, by chart, and poles of this order.
    pub fn new(
        complex: &Complex,
        (p, q): Type,
        order: u16,
        numerator: impl Fn(u64) -> Modular,
    ) -> Outcome<Self> {
        let poles =
            |i: usize| (i..=i + q).fold(Monomial::ONE, |product, j| product.times(Monomial::power(j, order)));
        Self::reduced(complex, (p, q), |i| (numerator(((2 << q) - 1) << i), poles(i)))
    }

    fn reduced(
        complex: &Complex,
        kind: Type,
        fraction: impl Fn(usize) -> (Modular, Monomial),
    ) -> Outcome<Self> {
        let (numerators, poles): (Vec<_>, Vec<_>) = (0..complex.shape.lines - kind.1).map(fraction).unzip();
        let numerators = complex.sheaves.modules[kind.0].normal_forms(&numerators)?;
        Ok(Leading { kind, fractions: numerators.into_iter().zip(poles).collect() })
    }

    /// dl_j/l_j − dl_i/l_i on the chart {i, j}.
    pub fn hyperplane(complex: &Complex) -> Outcome<Self> {
        let (fp, n) = (&complex.at.fp, complex.at.variables);
        Self::new(complex, (1, 1), 1, |chart| {
            Poly::term(fp, Term::new(Monomial::ONE, chart)).contraction(fp, n)
        })
    }

    /// Up to a sign.
    pub fn cup(&self, complex: &Complex, other: &Self) -> Outcome<Self> {
        Self::reduced(complex, (self.kind.0 + other.kind.0, self.kind.1 + other.kind.1), |i| {
            let ((a, u), (b, v)) = (&self.fractions[i], &other.fractions[i + self.kind.1]);
            (a.mul(&complex.at.fp, b), u.times(*v))
        })
    }
}

/// For each a and each b of the opposite type, the coefficient of 1/(l_0···l_m) in φ(dl_0/l_0 ∧ a ∧ b).
pub fn pairings(
    complex: &Complex,
    trace: &Trace,
    left: &[&Leading],
    right: &[Leading],
) -> Outcome<Vec<Vec<u16>>> {
    let (fp, base) = (&complex.at.fp, complex.shape.lines);
    let others = (1..base).fold(Monomial::ONE, |product, j| product.times(Monomial::variable(j)));
    let backs = right.iter().filter_map(|b| b.fractions.last()).collect_vec();
    // φ is linear over A, so it is needed only on the generators over A that occur on the right.
    let generators = backs
        .iter()
        .flat_map(|(b, _)| b.terms())
        .map(|(term, _)| split(*term, base).1)
        .unique()
        .collect_vec();
    let positions: FxHashMap<Term, usize> = generators.iter().copied().zip(0..).collect();
    let row = |(a, values): (&&Leading, &[FxHashMap<Monomial, u16>])| {
        let own = &a.fractions[0].1;
        let entry = |(b, poles): &&(Modular, Monomial)| {
            let poles = poles.times(*own);
            let summand = |(term, c): &(Term, u16)| {
                let (u, generator) = split(*term, base);
                let u = Some(u.times(others)).filter(|u| u.divides(poles))?;
                Some(fp.mul(c, values[positions[&generator]].get(&poles.over(u))?))
            };
            b.terms().iter().filter_map(summand).fold(0, |sum, value| fp.add(&sum, &value))
        };
        backs.iter().map(entry).collect_vec()
    };
    // Forms that are divided together share the search for their reducers.
    let rows = |batch: &[&Leading]| {
        let fronts =
            batch.iter().map(|a| Poly::term(fp, Term::new(Monomial::ONE, 1)).mul(fp, &a.fractions[0].0));
        let products =
            fronts.cartesian_product(&generators).map(|(front, &g)| front.mul(fp, &Poly::term(fp, g)));
        let (values, n) = (trace.apply(&products.collect_vec())?, generators.len());
        Ok(batch.iter().enumerate().map(|(i, a)| row((a, &values[i * n..][..n]))).collect_vec())
    };
    let size = (BATCH / generators.len().max(1)).max(1);
    Ok(left.par_chunks(size).map(rows).collect::<Outcome<Vec<_>>>()?.concat())
}
