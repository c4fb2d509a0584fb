//! Cochains of rational forms with poles on hyperplanes, their differentials, and exact cocycles.

use std::collections::BTreeMap;

use betticert_formats::certificate::Cocycle;
use rayon::prelude::*;

use super::projection::{Projection, Sheaf};
use crate::algebra::{Coefficient, Context, Exact, Modular, Monomial, Polynomial, Residue, Sparse, Term};
use crate::algebra::{add_exponents, independent, is_within, members, sign, size};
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
type Numerators<C> = BTreeMap<Place, Polynomial<C>>;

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
    pub kind: Kind,
    m: usize,
    pub lines: Vec<Polynomial<C>>,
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
        let found = numerator.degrees(&self.cx.weights).filter(|&(p, own)| p <= self.m && own == degree);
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
            let position = size(chart & ((1 << j) - 1));
            let numerator = numerator.times_power(line, *order, budget)?.multiple(sign(p + position));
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
            let (n, factor) = (self.cx.variables, self.one.multiple(minus_order));
            let thetas = members(*chart).map(|j| (Term::new(Monomial::one(n), 1 << (n + j)), factor.clone()));
            let polar = Polynomial::from_iter(thetas).times(numerator, budget)?;
            image.push(Part { place, order: *order, numerator: numerator.derivative().plus(polar) });
        }
        Ok(image)
    }

    /// The numerator in each place, once all its parts are written with the pole order `order(place)`.
    fn numerators(&self, cochain: &[Part<C>], order: impl Fn(Place) -> u16) -> Result<Numerators<C>> {
        let mut sums = Numerators::new();
        for Part { place, order: own, numerator } in cochain {
            let raised = match order(*place).checked_sub(*own) {
                None => return Err(Reason::Malformed("pole: its order is too high").into()),
                Some(0) => numerator.clone(),
                Some(raise) => numerator.times_power(&self.denominator(place.1)?, raise, self.cx.budget)?,
            };
            let earlier = sums.remove(place).unwrap_or_else(Polynomial::zero);
            sums.insert(*place, raised.plus(earlier));
        }
        Ok(sums)
    }
}

/// One complex, seen exactly in the statement's coordinates and modulo ℘ in the projection's.
pub struct Cochains<'a> {
    pub projection: &'a Projection<'a>,
    /// The modules of the numerators, by form degree.
    pub forms: &'a [Sheaf<'a>],
    exact: Charts<'a, num_bigint::BigInt>,
    pub modular: Charts<'a, Residue>,
    /// The number of wedge factors: the dx_i, and any θ_j.
    pub factors: usize,
    /// The f_i, the df_i and any l_j·θ_j − dl_j. They generate the forms that are zero on the piece.
    relations: Vec<Exact>,
}

impl<'a> Cochains<'a> {
    /// With poles along the projection's own linear forms.
    pub fn on_cover(projection: &'a Projection, kind: Kind) -> Result<Self> {
        Self::new(projection, kind, &projection.cover, &projection.sheaves)
    }

    pub fn new(projection: &'a Projection, kind: Kind, lines: &[Exact], forms: &'a [Sheaf]) -> Result<Self> {
        let Projection { cx, m, piece, ref coordinates, .. } = *projection;
        cx.rely_on("cochains");
        let thetas = if kind == Kind::Logarithmic { lines } else { &[] };
        let mut relations = piece.equations.clone();
        relations.extend(piece.equations.iter().map(Exact::derivative));
        relations.extend(thetas.iter().enumerate().map(|(j, l)| l.logarithmic_relation(cx.variables, j)));
        let (degrees, one) = (cx.degrees(lines)?, cx.prime.residue(1u8));
        let exact = Charts { cx, kind, m, lines: lines.to_vec(), degrees: degrees.clone(), one: 1.into() };
        let lines = projection.reduce_all(lines)?;
        let modular = Charts { cx: &coordinates.cx, kind, m, lines, degrees, one };
        Ok(Self { projection, forms, exact, modular, factors: cx.variables + thetas.len(), relations })
    }

    /// Checks that a cochain of total degree k is closed over O, and returns it modulo ℘. The identities of form
    /// degree p have a pole order of `least[p]` at least, if that is given.
    pub fn cocycle(&self, witness: &Cocycle, k: usize, least: &[u16]) -> Result<Cochain<Residue>> {
        let cx = self.projection.cx;
        let (mut reduced, mut image): (Cochain<Residue>, _) = (Vec::new(), Vec::new());
        for written in &witness.parts {
            let numerator = cx.read_form(&written.numerator, cx.variables, self.factors)?;
            let part @ Part { place, order, .. } =
                self.exact.part(written.chart, written.order, numerator)?;
            let in_order = reduced.last().is_none_or(|last| last.place < place);
            ensure(in_order && self.exact.total_degree(place) == k, Reason::Malformed("cochain"))?;
            // Euler sequence: the forms on X are those on the cone that the contraction kills.
            let is_horizontal =
                self.exact.kind == Kind::Cech || cx.vanishes(part.numerator.contraction()?)?;
            ensure(is_horizontal, Reason::NotHorizontal)?;
            image.extend(self.exact.differential(&part)?);
            let numerator = self.projection.coordinates.apply(&cx.reduce(&part.numerator))?;
            reduced.push(Part { place, order, numerator });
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

    /// For each cochain, whether it is independent modulo ℘ of those before it, as a vector of numerators over
    /// poles of order `orders[p]`.
    pub fn independent(&self, cochains: &[Cochain<Residue>], orders: &[u16]) -> Result<Vec<bool>> {
        let numerators = cochains.par_iter().map(|own| self.modular.numerators(own, |(p, _)| orders[p]));
        let mut numerators: Vec<Numerators<Residue>> = in_order(numerators)?;
        let mut rows: Vec<Sparse<(Place, Term)>> = vec![Vec::new(); cochains.len()];
        // Each form degree in turn, from the highest down, is split off the numerators.
        for (p, sheaf) in self.forms.iter().enumerate().rev() {
            let (mut owners, mut forms): (Vec<(usize, Place)>, Vec<Modular>) = (Vec::new(), Vec::new());
            for (row, all) in numerators.iter_mut().enumerate() {
                for (place, numerator) in all.split_off(&(p, 0)) {
                    owners.push((row, place));
                    forms.push(numerator);
                }
            }
            for ((row, place), form) in owners.into_iter().zip(sheaf.module.normal_forms(forms)?) {
                rows[row].extend(form.into_iter().map(|(term, value)| ((place, term), value)));
            }
        }
        independent(&rows, self.projection.cx.prime, self.projection.cx.budget)
    }
}
