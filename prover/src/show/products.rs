//! Cup products of cocycles, multiplied out.

use std::collections::BTreeMap;

use betticert_check::Error;
use betticert_formats::certificate::Cocycle;
use itertools::Itertools;

use crate::algebra::Field;
use crate::algebra::polynomial::Poly;
use crate::algebra::sets::members;
use crate::exact::Exact;
use crate::exact::number::NumberField;
use crate::exact::written::read;

/// The most products of two terms in one cup product.
const MAX_PRODUCTS: usize = 50_000_000;

/// A numerator, and the exponent of each line in its denominator.
pub type Rational = (Exact, Vec<u16>);

/// By form degree and chart.
pub type Cochain = BTreeMap<(usize, u64), Rational>;

pub struct Cup<'a> {
    pub field: &'a NumberField,
    pub lines: &'a [Exact],
    /// The largest degree of a numerator that the arithmetic holds.
    pub limit: i64,
}

impl Cup<'_> {
    fn ensure_fits(&self, poles: impl Iterator<Item = i64>) -> Result<(), Error> {
        match poles.sum::<i64>() <= self.limit {
            true => Ok(()),
            false => Err(Error::Limit(format!(
                "forms in this many variables are shown up to degree {}",
                self.limit
            ))),
        }
    }

    /// `cocycle` must have been verified.
    pub fn read(&self, cocycle: &Cocycle) -> Result<Cochain, Error> {
        let mut cochain = Cochain::new();
        for part in &cocycle.parts {
            self.ensure_fits(members(part.chart).map(|_| part.order.into()))?;
            let poles = (0..self.lines.len()).map(|j| if part.chart >> j & 1 == 1 { part.order } else { 0 });
            let p = part.numerator.terms()[0].wedge.count_ones() as usize;
            cochain.insert((p, part.chart), (read(self.field, &part.numerator), poles.collect()));
        }
        Ok(cochain)
    }

    /// Each part of a, on a chart of q + 1 lines, times each part of b, of form degree p, on a chart that starts where
    /// the other ends, with the sign (−1)^{pq}. Forms of degree above the dimension are zero on X.
    pub fn product(&self, a: &Cochain, b: &Cochain) -> Result<Cochain, Error> {
        let pairs = a.iter().cartesian_product(b).filter(|(((own, front), _), ((p, back), _))| {
            front.ilog2() == back.trailing_zeros() && own + p < self.lines.len()
        });
        let work = pairs.clone().map(|((_, (f, _)), (_, (g, _)))| f.terms().len() * g.terms().len());
        if work.sum::<usize>() > MAX_PRODUCTS {
            return Err(Error::Limit(
                "a cup product is too long to multiply out; the text format names its factors".into(),
            ));
        }
        let mut product = Cochain::new();
        for ((&(own, front), (f, u)), (&(p, back), (g, v))) in pairs {
            self.ensure_fits(u.iter().chain(v).map(|&e| e.into()))?;
            let sign =
                self.field.integer(if p * (front.count_ones() as usize - 1) % 2 == 1 { -1 } else { 1 });
            let summand = (
                f.scale(self.field, &sign).mul(self.field, g),
                u.iter().zip(v).map(|(u, v)| u + v).collect(),
            );
            let place = (own + p, front | back);
            let sum = match product.remove(&place) {
                Some(earlier) => self.sum(earlier, summand)?,
                None => summand,
            };
            product.extend((!sum.0.is_zero()).then_some((place, sum)));
        }
        Ok(product)
    }

    fn sum(&self, a: Rational, b: Rational) -> Result<Rational, Error> {
        let poles = a.1.iter().zip(&b.1).map(|(u, v)| *u.max(v)).collect_vec();
        self.ensure_fits(poles.iter().map(|&e| e.into()))?;
        let raise = |(form, own): Rational| {
            (0..poles.len())
                .fold(form, |form, j| form.mul_power(self.field, &self.lines[j], poles[j] - own[j]))
        };
        Ok((Poly::sum(self.field, [a, b].map(raise)), poles))
    }
}
