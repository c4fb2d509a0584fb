//! Cochains of rational forms with poles on hyperplanes, their differentials, and exact cocycles.

use std::collections::BTreeMap;

use betticert_formats::certificate::Cocycle;
use rayon::prelude::*;

use super::projection::{Projection, Sheaf};
use crate::algebra::Context;
use crate::algebra::combinatorics::{is_within, members, sign, size};
use crate::algebra::exact::{Exact, Modular};
use crate::algebra::monomial::{Monomial, Term, add_exponents};
use crate::algebra::polynomial::{Coefficient, Polynomial};
use crate::algebra::prime::Residue;
use crate::algebra::rank::{Sparse, independent};
use crate::error::{Reason, Result, ensure, in_order};

/// A form degree p, and the set J of hyperplanes whose complement is the chart.
pub type Place = (usize, u64);

/// numerator / (∏_J l_j)^order.
#[derive(Clone)]
pub struct Part<C> {
    pub place: Place,
    pub order: u16,
    pub numerator: Polynomial<C>,
}

pub type Cochain<C> = Vec<Part<C>>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// The Čech complex of one F^p.
    Cech,
    /// The total complex of the Čech-de Rham double complex.
    DeRham,
    /// The logarithmic de Rham complex, on the one chart that avoids all the hyperplanes.
    Logarithmic,
}

/// A complex whose forms have coefficients in C.
pub struct Charts<'a, C> {
    cx: &'a Context<'a>,
    kind: Kind,
    m: usize,
    /// The degrees of the variables.
    weights: &'a [u16],
    lines: Vec<Polynomial<C>>,
    /// The degrees of the lines.
    degrees: Vec<i64>,
    one: C,
}

impl<C: Coefficient> Charts<'_, C> {
    /// ∏_J l_j.
    fn denominator(&self, chart: u64) -> Result<Polynomial<C>> {
        let one = Polynomial::term(Monomial::one(self.cx.variables), 0, self.one.clone());
        members(chart).try_fold(one, |product, j| product.times(&self.lines[j], self.cx.budget))
    }

    /// Checks that a numerator over a chart is a form of degree 0, and finds its form degree.
    pub fn part(&self, chart: u64, order: u16, numerator: Polynomial<C>) -> Result<Part<C>> {
        let least = if self.kind == Kind::Logarithmic { self.lines.len() } else { 1 };
        ensure(is_within(chart, self.lines.len()) && size(chart) >= least, Reason::Malformed("chart"))?;
        let degree = i64::from(order) * members(chart).map(|j| self.degrees[j]).sum::<i64>();
        let found = numerator.degrees(self.weights).filter(|&(p, own)| p <= self.m && own == degree);
        let (p, _) = found.ok_or(Reason::Malformed("numerator: it has the wrong degree"))?;
        Ok(Part { place: (p, chart), order, numerator })
    }

    /// The degree in the complex of the parts in this place.
    pub fn total_degree(&self, (p, chart): Place) -> usize {
        if self.kind == Kind::Logarithmic { p } else { p + size(chart) - 1 }
    }

    /// d + (−1)^p δ, or the half of it that this kind of complex has. Forms of degree m + 1 are zero on X.
    pub fn differential(&self, Part { place: (p, chart), order, numerator }: &Part<C>) -> Result<Cochain<C>> {
        let (budget, mut image) = (self.cx.budget, Vec::new());
        for (j, line) in self.lines.iter().enumerate().filter(|(j, _)| chart >> j & 1 == 0) {
            let numerator =
                numerator.times_power(line, *order, budget)?.multiple(sign(p + size(chart & ((1 << j) - 1))));
            image.push(Part { place: (*p, chart | 1 << j), order: *order, numerator });
        }
        let (place, minus_order) = ((p + 1, *chart), -i32::from(*order));
        if self.kind == Kind::DeRham && *p < self.m {
            // d(α/L^k) = (L·dα − k·dL ∧ α) / L^{k+1}.
            let l = self.denominator(*chart)?;
            let polar = l.derivative().multiple(minus_order).times(numerator, budget)?;
            let numerator = l.times(&numerator.derivative(), budget)?.plus(polar);
            image.push(Part { place, order: add_exponents(*order, 1)?, numerator });
        }
        if self.kind == Kind::Logarithmic && *p < self.m {
            // d(α/L^k) = (dα − k·Σθ_j ∧ α) / L^k.
            let theta = |j: usize| {
                (
                    Term::new(Monomial::one(self.cx.variables), 1 << (self.cx.variables + j)),
                    self.one.multiple(minus_order),
                )
            };
            let polar = members(*chart).map(theta).collect::<Polynomial<C>>().times(numerator, budget)?;
            image.push(Part { place, order: *order, numerator: numerator.derivative().plus(polar) });
        }
        Ok(image)
    }

    /// The numerator in each place, once all its parts are written with the pole order `order(place)`.
    fn numerators(
        &self,
        cochain: &[Part<C>],
        order: impl Fn(Place) -> u16,
    ) -> Result<BTreeMap<Place, Polynomial<C>>> {
        let mut sums: BTreeMap<Place, Polynomial<C>> = BTreeMap::new();
        for part in cochain {
            let raise = order(part.place)
                .checked_sub(part.order)
                .ok_or(Reason::Malformed("pole: its order is too high"))?;
            let raised = match raise {
                0 => part.numerator.clone(),
                _ => part.numerator.times_power(&self.denominator(part.place.1)?, raise, self.cx.budget)?,
            };
            let earlier = sums.remove(&part.place).unwrap_or_else(Polynomial::zero);
            sums.insert(part.place, raised.plus(earlier));
        }
        Ok(sums)
    }
}

/// One complex, seen exactly in the statement's coordinates and modulo ℘ in the projection's.
pub struct Cochains<'a> {
    projection: &'a Projection<'a>,
    exact: Charts<'a, num_bigint::BigInt>,
    pub modular: Charts<'a, Residue>,
    /// The number of wedge factors: the dx_i, and any θ_j.
    pub factors: usize,
    /// The f_i, the df_i and any l_j·θ_j − dl_j. They generate the forms that are zero on the piece.
    relations: Vec<Exact>,
}

impl<'a> Cochains<'a> {
    pub fn new(projection: &'a Projection<'a>, kind: Kind, lines: &[Exact]) -> Result<Self> {
        let Projection { cx, m, equations, .. } = *projection;
        cx.rely_on("cochains");
        let logarithmic = if kind == Kind::Logarithmic { lines } else { &[] };
        let mut relations = equations.to_vec();
        relations.extend(equations.iter().map(Exact::derivative));
        relations
            .extend(logarithmic.iter().enumerate().map(|(j, l)| l.logarithmic_relation(cx.variables, j)));
        let reduced = lines.iter().map(|l| projection.reduce(l)).collect::<Result<_>>()?;
        let (degrees, moved) = (cx.degrees(lines)?, &projection.coordinates.weights);
        let exact = Charts {
            cx,
            kind,
            m,
            weights: &cx.weights,
            lines: lines.to_vec(),
            degrees: degrees.clone(),
            one: 1.into(),
        };
        let modular =
            Charts { cx, kind, m, weights: moved, lines: reduced, degrees, one: cx.prime.residue(1u8) };
        Ok(Cochains { projection, exact, modular, factors: cx.variables + logarithmic.len(), relations })
    }

    /// Checks that a cochain of total degree k is closed over O, and returns it modulo ℘. The identities of form
    /// degree p have a pole order of `least[p]` at least, if that is given.
    pub fn cocycle(&self, witness: &Cocycle, k: usize, least: &[u16]) -> Result<Cochain<Residue>> {
        let cx = self.projection.cx;
        let (mut reduced, mut image): (Cochain<Residue>, _) = (Vec::new(), Vec::new());
        for written in &witness.parts {
            let part = self.exact.part(
                written.chart,
                written.order,
                cx.read_form(&written.numerator, cx.variables, self.factors)?,
            )?;
            let in_order = reduced.last().is_none_or(|last| last.place < part.place);
            ensure(in_order && self.exact.total_degree(part.place) == k, Reason::Malformed("cochain"))?;
            // Euler sequence: the forms on X are those on the cone that the contraction kills.
            ensure(
                self.exact.kind == Kind::Cech || cx.vanishes(part.numerator.contraction()?)?,
                Reason::NotHorizontal,
            )?;
            image.extend(self.exact.differential(&part)?);
            reduced.push(Part {
                place: part.place,
                order: part.order,
                numerator: self.projection.reduce(&part.numerator)?,
            });
        }
        let mut orders: BTreeMap<Place, u16> = BTreeMap::new();
        for part in &image {
            let order = orders.entry(part.place).or_insert(least.get(part.place.0).copied().unwrap_or(0));
            *order = part.order.max(*order);
        }
        let numerators = self.exact.numerators(&image, |place| orders[&place])?;
        ensure(numerators.len() == witness.closed.len(), Reason::Count("identities"))?;
        for (numerator, identity) in numerators.values().zip(&witness.closed) {
            ensure(!cx.prime.reduce(&identity.scale.0).is_zero(), Reason::Malformed("scale"))?;
            cx.membership(numerator, &self.relations, self.factors, identity)?;
        }
        Ok(reduced)
    }

    /// For each cochain, whether it is independent modulo ℘ of those before it, as a vector of numerators in
    /// `sheaves[p]` over poles of order `order(p)`.
    pub fn independent(
        &self,
        sheaves: &[Sheaf],
        cochains: &[Cochain<Residue>],
        order: impl Fn(usize) -> u16 + Sync,
    ) -> Result<Vec<bool>> {
        let cx = self.projection.cx;
        let numerators =
            cochains.par_iter().map(|cochain| self.modular.numerators(cochain, |(p, _)| order(p)));
        let numerators: Vec<_> = in_order(numerators)?;
        let mut rows: Vec<Sparse<(Place, Term)>> = vec![Vec::new(); cochains.len()];
        for (p, sheaf) in sheaves.iter().enumerate() {
            let (mut owners, mut forms): (Vec<(usize, Place)>, Vec<&Modular>) = (Vec::new(), Vec::new());
            for (row, places) in numerators.iter().enumerate() {
                for (place, numerator) in places.range((p, 0)..(p + 1, 0)) {
                    owners.push((row, *place));
                    forms.push(numerator);
                }
            }
            for ((row, place), form) in owners.into_iter().zip(sheaf.module.normal_forms(&forms)?) {
                rows[row]
                    .extend(form.into_iter().map(|(term, value)| ((place, term), cx.prime.residue(value))));
            }
        }
        independent(&rows, cx.prime, cx.budget)
    }
}
