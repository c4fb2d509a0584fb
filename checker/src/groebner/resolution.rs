//! The free resolution of a module over A, the ring of the first variables, and its local cohomology.
//!
//! The checker builds the resolution itself from a complete Gröbner basis, so it is exact to its end by
//! Schreyer's theorem. A term u · e of a free module is stored with the monomial u · lead(e) and with the index
//! of e as its component. Generators are listed in rising order of their leads' components, so the usual
//! order on stored terms is Schreyer's induced order.

use std::sync::Arc;

use rayon::prelude::*;

use super::basis::{Basis, Multiple, Row};
use super::division::{BATCH, Division, divide};
use super::lanes::Entry;
use super::module::Module;
use crate::algebra::Context;
use crate::algebra::combinatorics::monomials;
use crate::algebra::exact::Modular;
use crate::algebra::monomial::{Monomial, Term, minimal_generators};
use crate::algebra::rank::rank;
use crate::budget::{SCALAR, TERM_BYTES};
use crate::error::{Result, narrow};

pub struct Resolution<'a> {
    cx: &'a Context<'a>,
    /// The weights of the variables of A.
    base: Vec<u16>,
    /// The standard terms free of A's variables, in rising order of (component, monomial). They generate F_0.
    standard: Vec<Term>,
    /// The lead monomial and the degree of each generator of F_0, F_1, ...
    generators: Vec<Vec<(Monomial, i64)>>,
    /// `maps[j]` holds the images in F_j of the generators of F_{j+1}.
    maps: Vec<Basis>,
}

impl<'a> Resolution<'a> {
    /// `module` must be complete, and finite over the ring of its first `base` variables.
    pub fn new(module: &Module<'a>, base: usize) -> Result<Self> {
        let (cx, weights) = (module.cx, &module.weights);
        let (standard, degrees): (Vec<Term>, Vec<i64>) = standard_terms(module, base)?.into_iter().unzip();
        let first = standard.iter().map(|term| term.monomial.clone()).zip(degrees).collect();
        let mut map = presentation(module, base, &standard)?;
        let base = weights[..base].to_vec();
        let mut resolution = Resolution { cx, base, standard, generators: vec![first], maps: Vec::new() };
        // Leads in one component are in rising order, so each step loses a variable and the loop ends.
        while !map.rows().is_empty() {
            let below = &resolution.generators[resolution.maps.len()];
            let generator = |row: &Row| {
                let (monomial, degree) = &below[narrow::<usize, _>(row.lead().component)?];
                Ok((
                    row.lead().monomial.clone(),
                    degree + row.lead().monomial.degree(weights) - monomial.degree(weights),
                ))
            };
            resolution.generators.push(map.rows().iter().map(generator).collect::<Result<_>>()?);
            let next = syzygies(cx, &map)?;
            resolution.maps.push(std::mem::replace(&mut map, next));
        }
        Ok(resolution)
    }

    /// Terms that span the module in one degree.
    pub fn spanning_terms(&self, degree: i64) -> Result<Vec<Term>> {
        let mut terms = Vec::new();
        for (term, (_, own)) in self.standard.iter().zip(&self.generators[0]) {
            for u in monomials(self.cx.variables, &self.base, degree - own, self.cx.budget)? {
                terms.push(Term::new(term.monomial.times(&u)?, term.component));
            }
            self.cx.budget.hold(&[terms.len(), TERM_BYTES])?;
        }
        Ok(terms)
    }

    /// The dimension of the local cohomology H^i in one degree, for i up to `base`.
    ///
    /// A has only its top local cohomology E, spanned by the 1/(w · l_0 ··· l_m) for monomials w. So H^i is
    /// the homology of F ⊗ E at F_{base − i}. This is local duality, written without the dual.
    pub fn local_cohomology(&self, i: usize, degree: i64) -> Result<usize> {
        let j = self.base.len() - i;
        let cycles = self.strand(j, degree)?;
        if cycles.is_empty() {
            return Ok(0);
        }
        Ok(cycles.len() - self.rank_on(j, &cycles)? - self.rank_on(j + 1, &self.strand(j + 1, degree)?)?)
    }

    /// Whether all local cohomology vanishes in all degrees from `start` on.
    pub fn vanishes_from(&self, start: i64) -> Result<bool> {
        // Beyond this degree F ⊗ E is zero.
        let last =
            self.generators.iter().flatten().map(|(_, degree)| *degree).max().unwrap_or(0) - self.socle();
        for degree in (start..=last).rev() {
            for i in 0..=self.base.len() {
                if self.local_cohomology(i, degree)? > 0 {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// The degree of l_0 ··· l_m.
    fn socle(&self) -> i64 {
        self.base.iter().map(|&w| i64::from(w)).sum()
    }

    /// The basis of F_j ⊗ E in one degree: a generator, and the monomial w.
    fn strand(&self, j: usize, degree: i64) -> Result<Vec<(usize, Monomial)>> {
        let mut basis = Vec::new();
        for (g, (_, own)) in self.generators.get(j).into_iter().flatten().enumerate() {
            self.cx.budget.spend(&[SCALAR])?;
            let rest = own - degree - self.socle();
            basis.extend(
                monomials(self.cx.variables, &self.base, rest, self.cx.budget)?.into_iter().map(|w| (g, w)),
            );
            self.cx.budget.hold(&[basis.len(), TERM_BYTES])?;
        }
        Ok(basis)
    }

    /// The rank of the differential on `strand`, a basis of F_j ⊗ E. A monomial u sends w to w/u, or to zero.
    fn rank_on(&self, j: usize, strand: &[(usize, Monomial)]) -> Result<usize> {
        let Some(below) = j.checked_sub(1) else { return Ok(0) };
        let (mut rows, mut size) = (Vec::new(), 0);
        for (g, w) in strand {
            let image = &self.maps[below].rows()[*g];
            self.cx.budget.spend(&[image.entries.len(), 8 * SCALAR])?;
            let mut row = Vec::new();
            for (term, value) in image.terms() {
                let u = term.monomial.without(&self.generators[below][narrow::<usize, _>(term.component)?].0);
                if u.divides(w) {
                    row.push((
                        (std::cmp::Reverse(term.component), w.without(&u)),
                        self.cx.prime.residue(value),
                    ));
                }
            }
            size += row.len();
            self.cx.budget.hold(&[size, TERM_BYTES])?;
            rows.push(row);
        }
        rank(&rows, self.cx.prime, self.cx.budget)
    }
}

/// The standard terms free of the first `base` variables, with their degrees.
fn standard_terms(module: &Module, base: usize) -> Result<Vec<(Term, i64)>> {
    let (mut found, budget) = (Vec::new(), module.cx.budget);
    for &(component, degree) in &module.generators {
        // Each monomial is reached once, by multiplying by its variables in rising order.
        let mut pending = vec![(Monomial::one(module.variables()), base)];
        while let Some((monomial, last)) = pending.pop() {
            budget.terms(1)?;
            let term = Term::new(monomial, component);
            if module.basis.divisor(&term, budget)?.is_none() {
                for i in last..module.variables() {
                    pending.push((term.monomial.times(&Monomial::variable(module.variables(), i))?, i));
                }
                let degree = degree + term.monomial.degree(&module.weights);
                found.push((term, degree));
                budget.hold(&[found.len(), TERM_BYTES])?;
            }
        }
    }
    found.sort_by(|(a, _), (b, _)| (a.component, &a.monomial).cmp(&(b.component, &b.monomial)));
    Ok(found)
}

/// The relations over A: u · b minus its normal form, for each standard term b and each least u in A that
/// makes u · b a leading term. They are a Gröbner basis, since the terms that they leave are the standard ones.
fn presentation(module: &Module, base: usize, standard: &[Term]) -> Result<Basis> {
    let cx = module.cx;
    let mut inputs: Vec<(Multiple, Term)> = Vec::new();
    for (index, b) in (0..).zip(standard) {
        let splits: Vec<_> = module.basis.leads(b.component).map(|lead| lead.split(base)).collect();
        cx.budget.spend(&[splits.len(), 16 * SCALAR])?;
        let least = splits.into_iter().filter(|(_, rest)| rest.divides(&b.monomial)).map(|(u, _)| u);
        let row = Row::new(&Modular::term(b.monomial.clone(), b.component, cx.prime.residue(1u8)))?;
        for u in minimal_generators(least.collect(), cx.budget)? {
            let lead = Term::new(b.monomial.times(&u)?, index);
            inputs.push(((row.clone(), u), lead));
        }
        cx.budget.hold(&[inputs.len(), TERM_BYTES])?;
    }
    let over_base = |term: &Term, divisor: Option<usize>| {
        let key = (term.component, &term.monomial.split(base).1);
        divisor.is_none().then(|| standard.partition_point(|b| (b.component, &b.monomial) < key))
    };
    relations(cx, &module.basis, inputs, over_base)
}

/// Schreyer's theorem: the divisions of the S-pairs of a Gröbner basis give a Gröbner basis of its syzygies.
fn syzygies(cx: &Context, basis: &Basis) -> Result<Basis> {
    let mut inputs = Vec::new();
    for (i, row) in basis.rows().iter().enumerate() {
        for u in basis.pairs(i, cx.budget)? {
            let lead = Term::new(row.lead().monomial.times(&u)?, i as u64);
            inputs.push(((row.clone(), u), lead));
        }
        cx.budget.hold(&[inputs.len(), TERM_BYTES])?;
    }
    relations(cx, basis, inputs, |_, divisor| divisor)
}

/// Divides each input, and forms its new leading term minus the values in the columns that get a `component`.
fn relations(
    cx: &Context,
    basis: &Basis,
    inputs: Vec<(Multiple, Term)>,
    component: impl Fn(&Term, Option<usize>) -> Option<usize> + Sync,
) -> Result<Basis> {
    let batch = |inputs: &[(Multiple, Term)]| {
        let division: Division =
            divide(cx, basis, &inputs.iter().map(|(row, _)| row.clone()).collect::<Vec<_>>())?;
        let mut support: Vec<Term> = inputs.iter().map(|(_, lead)| lead.clone()).collect();
        let mut places: Vec<Option<u32>> = Vec::new();
        for (term, divisor) in &division.columns {
            let kept = component(term, *divisor).map(|c| Term::new(term.monomial.clone(), c as u64));
            places.push(kept.is_some().then_some(narrow(support.len())?));
            support.extend(kept);
        }
        let support = Arc::new(support);
        let row = |r: usize| {
            let tail = division
                .values(r)
                .filter_map(|(c, value)| Some(Entry { index: places[c]?, value: cx.prime.negate(value) }));
            let entries = std::iter::once(Entry { index: narrow(r)?, value: 1 }).chain(tail).collect();
            Ok(Row { support: support.clone(), entries: Arc::new(entries) })
        };
        (0..inputs.len()).into_par_iter().map(row).collect::<Result<Vec<Row>>>()
    };
    let mut result = Basis::default();
    for inputs in inputs.chunks(BATCH) {
        result.extend(batch(inputs)?, cx.budget)?;
    }
    Ok(result)
}
