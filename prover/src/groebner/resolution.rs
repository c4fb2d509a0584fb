//! Schreyer resolutions over the ring A of the first variables, and local cohomology by local duality.
//!
//! A term u · e is stored with the monomial u · lead(e), which makes the ordinary term order Schreyer's.

use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::basis::{Basis, Element};
use super::kernel::LANES;
use super::matrix::{Matrix, rows_of};
use super::module::Module;
use super::pairs::multipliers;
use crate::algebra::Field;
use crate::algebra::grading::Grading;
use crate::algebra::monomial::{Monomial, Term, minimise};
use crate::algebra::polynomial::Poly;
use crate::algebra::prime_field::Fp;
use crate::algebra::sparse::profile;
use crate::error::Outcome;

#[derive(Clone)]
pub struct Resolution {
    fp: Fp,
    grading: Grading,
    base: usize,
    /// The module's generators over A, with their degrees.
    standard: Vec<(Term, i64)>,
    /// The lead monomial and degree of each generator of F_0, F_1, ...
    levels: Vec<Vec<(Monomial, i64)>>,
    /// The images of the generators of F_1, F_2, ...
    maps: Vec<Vec<Element>>,
}

/// A multiple to divide, and the component in which its relation leads.
type Pair<'a> = (&'a Element, Monomial, usize);

impl Resolution {
    /// `module` must be complete, and finite over the ring of its first `base` variables.
    pub fn new(module: &Module, base: usize) -> Outcome<Self> {
        let (fp, basis) = (module.fp, &module.basis);
        let standard = generators_over(module, base);
        let index: FxHashMap<Term, u32> = standard.iter().map(|(term, _)| *term).zip(0..).collect();
        let units: Vec<Element> =
            standard.iter().map(|(term, _)| Element::new(&Poly::term(&fp, *term))).collect();
        let least = |(term, _): &(Term, i64)| {
            let quotients = basis.leads(term.component).monomials.iter().map(|lead| lead.over(term.monomial));
            minimise(quotients.filter(|u| u.head(base) == *u))
        };
        let pairs = pairs_of(&units, standard.par_iter().map(least).collect());
        let over_base = |term: Term, divisor: Option<u32>| {
            divisor
                .is_none()
                .then(|| index[&Term::new(term.monomial.over(term.monomial.head(base)), term.component)])
        };
        let mut map = relations(fp, basis, &pairs, over_base)?;
        let mut levels =
            vec![standard.iter().map(|(term, degree)| (term.monomial, *degree)).collect::<Vec<_>>()];
        let mut maps = Vec::new();
        while !map.elements.is_empty() {
            let generator = |lead: Term| {
                let (monomial, degree) = levels[maps.len()][lead.component as usize];
                (lead.monomial, degree + module.grading.degree(lead.monomial.over(monomial)))
            };
            levels.push(map.elements.iter().map(|element| generator(element.lead())).collect());
            let pairs = pairs_of(
                &map.elements,
                (0..map.elements.len()).into_par_iter().map(|i| multipliers(&map, i)).collect(),
            );
            let next = relations(fp, &map, &pairs, |_, divisor| divisor)?;
            maps.push(std::mem::replace(&mut map, next).elements);
        }
        Ok(Resolution { fp, grading: module.grading.clone(), base, standard, levels, maps })
    }

    /// A basis of the module in one degree, leading terms first.
    pub fn standard_terms(&self, module: &Module, degree: i64) -> Vec<Term> {
        let multiples = |&(term, own): &(Term, i64)| {
            self.grading.monomials(self.base, degree - own).into_iter().map(move |u| term.times(u))
        };
        let mut terms: Vec<Term> =
            self.standard.iter().flat_map(multiples).filter(|&term| module.is_standard(term)).collect();
        terms.sort_unstable();
        terms
    }

    /// The dimension of the local cohomology H^i in one degree: that of Ext^{base−i}(M, A) in the dual degree.
    pub fn local_cohomology(&self, i: usize, degree: i64) -> usize {
        let j = self.base - i;
        let (own, next) = (self.dual_basis(j, degree), self.dual_basis(j + 1, degree));
        if own.is_empty() {
            return 0;
        }
        let (outgoing, incoming) = rayon::join(|| self.rank(j, &own), || self.rank(j + 1, &next));
        own.len() - outgoing - incoming
    }

    /// The least degree, but not below `floor`, from which on all local cohomology vanishes.
    pub fn vanishing_degree(&self, floor: i64) -> i64 {
        let last = self.levels.iter().flatten().map(|(_, degree)| *degree).max().unwrap_or(0) - self.socle();
        let survives = |&degree: &i64| (0..=self.base).any(|i| self.local_cohomology(i, degree) > 0);
        (floor..=last).rev().find(survives).map_or(floor, |degree| degree + 1)
    }

    /// The degree of the product of A's variables.
    fn socle(&self) -> i64 {
        self.grading.of_wedge((1 << self.base) - 1)
    }

    fn dual_basis(&self, j: usize, degree: i64) -> Vec<(usize, Monomial)> {
        let of = |(g, (_, own)): (usize, &(Monomial, i64))| {
            self.grading.monomials(self.base, own - degree - self.socle()).into_iter().map(move |w| (g, w))
        };
        self.levels.get(j).into_iter().flatten().enumerate().flat_map(of).collect()
    }

    /// The rank of F_j → F_{j−1} on a dual basis.
    fn rank(&self, j: usize, basis: &[(usize, Monomial)]) -> usize {
        if j == 0 {
            return 0;
        }
        let row = |&(g, w): &(usize, Monomial)| {
            let entry = |(term, value): (Term, u16)| {
                let u = term.monomial.over(self.levels[j - 1][term.component as usize].0);
                u.divides(w).then(|| ((!term.component, w.over(u)), value))
            };
            self.maps[j - 1][g].terms().filter_map(entry).collect::<Vec<_>>()
        };
        profile(self.fp.p, &basis.par_iter().map(row).collect::<Vec<_>>())
            .into_iter()
            .filter(|&new| new)
            .count()
    }
}

/// The standard terms free of the first `base` variables, by component and then monomial.
fn generators_over(module: &Module, base: usize) -> Vec<(Term, i64)> {
    let mut all = Vec::new();
    for (&component, &degree) in &module.generators {
        let mut terms: Vec<Term> = Some(Term::new(Monomial::ONE, component))
            .into_iter()
            .filter(|&t| module.is_standard(t))
            .collect();
        for i in base..module.variables() {
            let powers = |term: Term| {
                std::iter::successors(Some(term), move |t| Some(t.times(Monomial::variable(i))))
                    .take_while(|&t| module.is_standard(t))
            };
            terms = terms.into_iter().flat_map(powers).collect();
        }
        all.extend(terms.into_iter().map(|term| (term, degree + module.grading.degree(term.monomial))));
    }
    all
}

fn pairs_of(elements: &[Element], multipliers: Vec<Vec<Monomial>>) -> Vec<Pair<'_>> {
    multipliers
        .into_iter()
        .enumerate()
        .flat_map(|(i, list)| list.into_iter().map(move |u| (&elements[i], u, i)))
        .collect()
}

/// The relation that each pair's division gives, among the columns to which `component` gives a place.
fn relations(
    fp: Fp,
    basis: &Basis,
    pairs: &[Pair],
    component: impl Fn(Term, Option<u32>) -> Option<u32> + Sync,
) -> Outcome<Basis> {
    let batch = |pairs: &[Pair]| -> Outcome<Vec<Element>> {
        let matrix = Matrix::new(fp, basis, pairs.iter().map(|&(element, u, _)| (element, u)))?;
        let mut support: Vec<Term> = pairs
            .iter()
            .map(|(element, u, i)| Term::new(element.lead().monomial.times(*u), *i as u64))
            .collect();
        let mut kept: Vec<(u32, usize)> = Vec::new();
        for (column, (&term, &divisor)) in matrix.columns.iter().zip(&matrix.divisors).enumerate() {
            if let Some(place) = component(term, divisor) {
                kept.push((support.len() as u32, column));
                support.push(Term::new(term.monomial, place.into()));
            }
        }
        let support: Arc<[Term]> = support.into();
        let blocks = matrix.divide(&(0..pairs.len()).collect::<Vec<_>>());
        let tails = blocks.iter().flat_map(|block| {
            rows_of(kept.iter().map(|&(position, column)| (position, &block[column])), LANES)
        });
        let element = |(lead, tail): (u32, Vec<(u32, u16)>)| {
            let entries = std::iter::once((lead, 1))
                .chain(tail.into_iter().map(|(position, value)| (position, fp.neg(&value))));
            Element::from_entries(&support, &entries.collect::<Vec<_>>())
        };
        Ok((0..pairs.len() as u32).zip(tails).map(element).collect())
    };
    let mut next = Basis::new(basis.variables);
    pairs
        .par_chunks(8 * LANES)
        .map(batch)
        .collect::<Outcome<Vec<_>>>()?
        .into_iter()
        .flatten()
        .for_each(|element| next.push(element));
    Ok(next)
}
