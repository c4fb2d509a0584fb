//! The choice of classes modulo the prime, each at the lowest pole order that has it.

use itertools::Itertools;
use rayon::prelude::*;

use super::complex::Complex;
use super::shape::{Kind, Place, Shape};
use super::size::ensure_solvable;
use super::space::Space;
use crate::algebra::forms::leads_contraction;
use crate::algebra::monomial::Term;
use crate::algebra::polynomial::{Modular, Poly};
use crate::algebra::sets::members;
use crate::algebra::sparse::{Span, Vector};
use crate::error::Outcome;
use crate::exact::Exact;

/// A cochain with one part.
pub type Generator = (Place, Exact);

/// Cocycles of one degree and pole order. Each is a chosen generator minus a combination of the free ones.
pub struct Selection {
    pub shape: Shape,
    pub k: usize,
    /// Their differentials are a basis of the image.
    pub free: Vec<Generator>,
    pub chosen: Vec<Generator>,
}

/// The cochains of degree k at the checker's pole order, and the span of the boundaries and the classes so far.
pub struct Quotient<'a> {
    pub k: usize,
    pub space: Space<'a>,
    pub known: Span,
}

impl Quotient<'_> {
    /// Adds `count` classes without parts of form degree below `level`, if there are so many.
    pub fn find(&mut self, complex: &Complex, level: usize, count: usize) -> Outcome<Option<Vec<Selection>>> {
        let (goal, mut selections) = (self.known.rank() + count, Vec::new());
        for order in 0..=complex.shape.order_of(level) as u16 {
            if self.known.rank() < goal {
                let shape = Shape { level, order, ..complex.shape };
                if shape.kind == Kind::Cech {
                    ensure_solvable(complex, shape, self.k)?;
                }
                let selection = self.select(complex, shape, goal)?;
                selections.extend(Some(selection).filter(|selection| !selection.chosen.is_empty()));
            }
        }
        Ok((self.known.rank() == goal).then_some(selections))
    }

    fn select(&mut self, complex: &Complex, shape: Shape, goal: usize) -> Outcome<Selection> {
        let (k, prime) = (self.k, complex.at.fp.p);
        let (generators, reduced): (Vec<Generator>, Vec<(Place, Modular)>) =
            generators(complex, shape, k, &|_, _| true)?.into_iter().unzip();
        let (differential, next) =
            (complex.modular.differential(shape, k), Space::new(complex.sheaves, shape, k + 1));
        let images = next.vectors(&reduced, |(place, form)| differential.apply(*place, form))?;
        let mut image = next.empty_span();
        let (added, mut work) = (image.insert_all(&images, usize::MAX), image.workspace());
        let (free, mut dependent): (Vec<usize>, Vec<usize>) = (0..images.len()).partition(|&i| added[i]);
        // The others give cocycles of a higher level, whose classes are known.
        dependent.retain(|&i| reduced[i].0.0 == shape.level);

        let inclusion = complex.modular.inclusion(shape, complex.shape, k);
        let needed = if dependent.is_empty() { &[] } else { &reduced[..] };
        let raised = self.space.vectors(needed, |(place, form)| inclusion.apply(*place, form))?;
        let (mut chosen, mut scratch) = (Vec::new(), self.known.workspace());
        for i in dependent {
            if self.known.rank() == goal {
                break;
            }
            let combination = image.express(&mut work, &images[i]).into_iter().flatten();
            let multiple = |(j, factor): (usize, u32)| {
                raised[j].iter().map(move |&(coordinate, value)| (coordinate, value * factor % prime))
            };
            let cocycle: Vector = combination.chain([(i, prime - 1)]).flat_map(multiple).collect();
            if self.known.insert(&mut scratch, i, &cocycle) {
                chosen.push(generators[i].clone());
            }
        }
        Ok(Selection { shape, k, free: free.into_iter().map(|i| generators[i].clone()).collect(), chosen })
    }
}

/// A basis of the cochains of degree k, exactly and modulo the prime, with the highest form degree first.
///
/// The numerators are monomial in the statement's coordinates, so that the classes are easy to read.
/// Only terms that are `wanted` on a chart are used there.
pub fn generators(
    complex: &Complex,
    shape: Shape,
    k: usize,
    wanted: &(dyn Fn(Term, u64) -> bool + Sync),
) -> Outcome<Vec<(Generator, (Place, Modular))>> {
    let Complex { at, relations, sheaves, .. } = complex;
    let (space, mut all) = (Space::new(*sheaves, shape, k), Vec::new());
    let by_degree = |(p, size): (usize, usize)| {
        let charts = shape.charts(size).into_group_map_by(|&chart| sheaves.degree(shape, (p, chart)));
        charts.into_iter().sorted().map(move |(degree, charts)| (p, degree, charts))
    };
    for (p, degree, charts) in shape.layers(k).rev().flat_map(by_degree) {
        // A form on X is one on the cone that the Euler field contracts to zero, and so is a contraction.
        let contracted = shape.kind != Kind::Cech && p > 0;
        let is_needed = |&term: &Term| {
            !(contracted && leads_contraction(term, at.variables, relations.factors))
                && charts.iter().any(|&chart| wanted(term, chart))
        };
        let terms = relations.spanning_terms(p + usize::from(contracted), degree)?;
        let terms: Vec<Term> = terms.into_par_iter().filter(is_needed).collect();
        let numerator = |term: &Term| {
            let form = Poly::term(at.field, *term);
            if contracted { form.contraction(at.field, at.variables) } else { form }
        };
        let exact: Vec<Exact> = terms.iter().map(numerator).collect();
        let reduced: Vec<Modular> =
            exact.par_iter().map(|form| complex.projection.reduce(at, form)).collect::<Outcome<_>>()?;
        let vectors = space.numerators(p, &reduced)?;
        let basis = |&chart: &u64| {
            // Nobody reads a lift, so there the simplest terms are those that eliminate fastest.
            let own = (0..terms.len()).filter(|&i| wanted(terms[i], chart));
            let simplest_first = own.sorted_by_cached_key(|&i| match shape.kind {
                Kind::Cech => vectors[i].len() as i64,
                _ => -cancelled(complex, terms[i], chart, shape.order_of(p)),
            });
            let mut span = space.empty_span();
            let mut work = span.workspace();
            let basis = simplest_first.filter(|&i| span.insert(&mut work, i, &vectors[i]));
            basis.map(|i| (((p, chart), exact[i].clone()), ((p, chart), reduced[i].clone()))).collect_vec()
        };
        all.par_extend(charts.par_iter().flat_map_iter(basis));
    }
    Ok(all)
}

/// The degree of the factor that a term shares with a chart's denominator.
fn cancelled(complex: &Complex, term: Term, chart: u64, order: i64) -> i64 {
    let variable = |j: usize| match complex.exact.lines[j].terms() {
        [(only, _)] => only.monomial.pure_variable(complex.at.variables),
        _ => None,
    };
    members(chart).filter_map(variable).map(|i| order.min(term.monomial.exponent(i).into())).sum()
}
