//! The free resolution of a module over A, the ring of the first variables, and its local cohomology.
//!
//! The checker builds the resolution itself from a complete Gröbner basis, so it is exact to its end by
//! Schreyer's theorem. A term u · e of a free module is stored with the monomial u · lead(e) and with the index
//! of e as its component. The usual order on stored terms is then Schreyer's induced order, provided that the
//! generators are listed in rising order of their leads' components. `Resolution::new` asserts that they are.

use std::cmp::Reverse;

use rayon::prelude::*;

use super::basis::{Basis, Matrix};
use super::division::{BATCH, Dividend, divide};
use super::lanes::Entry;
use super::module::Module;
use crate::algebra::{Context, Monomial, Term, minimal_generators, monomials, rank};
use crate::budget::{SCALAR, TERM_BYTES};
use crate::error::{Result, narrow};

/// A standard term b that is free of the variables of A. Such terms generate the module over A.
pub struct Generator {
    pub term: Term,
    degree: i64,
    /// The least leading terms u · b with u in A, in rising order. Each one minus its normal form is a relation
    /// over A. All these are a Gröbner basis, since the terms that they leave are the standard ones.
    pub leads: Vec<Term>,
}

pub struct Resolution<'a> {
    cx: Context<'a>,
    /// The number of variables of A.
    base: usize,
    /// The generators of F_0.
    standard: Vec<Generator>,
    /// The lead monomial and the degree of each generator of F_0, F_1, ...
    generators: Vec<Vec<(Monomial, i64)>>,
    /// `maps[j]` holds the images in F_j of the generators of F_{j+1}.
    maps: Vec<Basis>,
}

impl<'a> Resolution<'a> {
    /// `module` must be complete, and finite over the ring of its first `base` variables.
    pub fn new(module: &Module<'a>, base: usize) -> Result<Self> {
        let (cx, standard) = (&module.cx, generators_over(module, base)?);
        let first = standard.iter().map(|b| (b.term.monomial.clone(), b.degree));
        let (mut generators, mut maps) = (vec![Vec::from_iter(first)], Vec::new());
        let mut map = presentation(module, base, &standard)?;
        while !map.leads.is_empty() {
            // With the leads of each component in rising order too, each step loses a variable and the loop ends.
            assert!(map.leads.is_sorted_by_key(by_component), "the order would not be Schreyer's");
            let generator = |Term { monomial, component, .. }: &Term| {
                let (below, degree) = &generators[maps.len()][narrow::<usize, _>(*component)?];
                Ok((monomial.clone(), degree + monomial.without(below).degree(&cx.weights)))
            };
            generators.push(map.leads.iter().map(generator).collect::<Result<_>>()?);
            let next = syzygies(cx, &map)?;
            maps.push(std::mem::replace(&mut map, next));
        }
        Ok(Resolution { cx: cx.clone(), base, standard, generators, maps })
    }

    /// Terms that span the module in one degree.
    pub fn spanning_terms(&self, degree: i64) -> Result<Vec<Term>> {
        let multiples = self.multiples(0, |own| degree - own)?;
        multiples.iter().map(|(g, u)| self.standard[*g].term.times(u)).collect()
    }

    /// The dimension of the local cohomology H^i in one degree, for i up to `base`.
    ///
    /// A has only its top local cohomology E, spanned by the 1/(w · l_0 ··· l_m) for monomials w. So H^i is
    /// the homology of F ⊗ E at F_{base − i}. This is local duality, written without the dual.
    pub fn local_cohomology(&self, i: usize, degree: i64) -> Result<usize> {
        let (j, strand) = (self.base - i, |j| self.multiples(j, |own| own - degree - self.socle()));
        let cycles = strand(j)?;
        if cycles.is_empty() {
            return Ok(0);
        }
        Ok(cycles.len() - self.rank_on(j, &cycles)? - self.rank_on(j + 1, &strand(j + 1)?)?)
    }

    /// Whether all local cohomology vanishes in all degrees from `start` on.
    pub fn vanishes_from(&self, start: i64) -> Result<bool> {
        // Beyond this degree F ⊗ E is zero.
        let highest = self.generators.iter().flatten().map(|(_, degree)| *degree).max().unwrap_or(0);
        for degree in (start..=highest - self.socle()).rev() {
            for i in 0..=self.base {
                if self.local_cohomology(i, degree)? > 0 {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// The degree of l_0 ··· l_m.
    fn socle(&self) -> i64 {
        self.cx.weights[..self.base].iter().map(|&w| i64::from(w)).sum()
    }

    /// Each generator of F_j, of some degree d, with each monomial of A that has the degree `degree(d)`.
    fn multiples(&self, j: usize, degree: impl Fn(i64) -> i64) -> Result<Vec<(usize, Monomial)>> {
        let (Context { variables, weights, budget, .. }, mut all) = (&self.cx, Vec::new());
        for (g, (_, own)) in self.generators.get(j).into_iter().flatten().enumerate() {
            budget.spend(&[SCALAR])?;
            let monomials = monomials(*variables, &weights[..self.base], degree(*own), budget)?;
            all.extend(monomials.into_iter().map(|w| (g, w)));
            budget.hold(&[all.len(), TERM_BYTES])?;
        }
        Ok(all)
    }

    /// The rank of the differential on `strand`, a basis of F_j ⊗ E. A monomial u sends w to w/u, or to zero.
    fn rank_on(&self, j: usize, strand: &[(usize, Monomial)]) -> Result<usize> {
        let Some(below) = j.checked_sub(1) else { return Ok(0) };
        let (Context { prime, budget, .. }, mut size) = (&self.cx, 0);
        let image = |(g, w): &(usize, Monomial)| {
            let ((entries, terms), mut row) = (self.maps[below].element(*g), Vec::new());
            budget.spend(&[entries.len(), 8 * SCALAR])?;
            for &Entry { index, value } in entries {
                let Term { monomial, component, .. } = &terms[index as usize];
                let u = monomial.without(&self.generators[below][narrow::<usize, _>(*component)?].0);
                row.extend(u.divides(w).then(|| ((Reverse(component), w.without(&u)), prime.residue(value))));
            }
            size += row.len();
            budget.hold(&[size, TERM_BYTES]).map(|()| row)
        };
        rank(&strand.iter().map(image).collect::<Result<Vec<_>>>()?, *prime, budget)
    }
}

fn by_component(term: &Term) -> (u64, Monomial) {
    (term.component, term.monomial.clone())
}

/// The generators over the ring of the first `base` variables, in rising order of component and then of monomial.
pub fn generators_over(module: &Module, base: usize) -> Result<Vec<Generator>> {
    let (Module { cx, basis, .. }, mut found, mut size) = (module, Vec::new(), 0);
    for &(component, degree) in &module.generators {
        // Each monomial is reached once, by multiplying by its variables in rising order.
        let mut pending = vec![(Term::new(Monomial::one(cx.variables), component), base)];
        while let Some((term, last)) = pending.pop() {
            cx.budget.terms(1)?;
            if basis.divisor(&term, cx.budget)?.is_none() {
                for i in last..cx.variables {
                    pending.push((term.times(&Monomial::variable(cx.variables, i))?, i));
                }
                let splits: Vec<_> = basis.leads_in(component).map(|lead| lead.split(base)).collect();
                cx.budget.spend(&[splits.len(), 16 * SCALAR])?;
                let fitting = splits.into_iter().filter(|(_, rest)| rest.divides(&term.monomial));
                let least = minimal_generators(fitting.map(|(u, _)| u).collect(), cx.budget)?;
                size += 1 + least.len();
                cx.budget.hold(&[size, TERM_BYTES])?;
                let leads = least.iter().map(|u| term.times(u)).collect::<Result<_>>()?;
                found.push(Generator { degree: degree + term.monomial.degree(&cx.weights), term, leads });
            }
        }
    }
    found.sort_by_key(|b| by_component(&b.term));
    Ok(found)
}

/// The relations among the generators over A.
fn presentation(module: &Module, base: usize, standard: &[Generator]) -> Result<Basis> {
    let (mut rows, mut leads) = (Vec::new(), Vec::new());
    for (index, b) in (0..).zip(standard) {
        for Term { monomial, component, .. } in &b.leads {
            rows.push(Dividend::Element(module.cx.term(monomial.clone(), *component)));
            leads.push(Term::new(monomial.clone(), index));
        }
    }
    // The remainder is made of standard terms, and each of those is a monomial of A times one generator.
    let generator = |(term, divisor): &(Term, Option<usize>)| {
        let key = (term.component, term.monomial.split(base).1);
        divisor.is_none().then(|| standard.partition_point(|b| by_component(&b.term) < key))
    };
    relations(&module.cx, &module.basis, &rows, &leads, generator)
}

/// Schreyer's theorem: the quotients of the S-pairs of a Gröbner basis give a Gröbner basis of its syzygies.
fn syzygies(cx: &Context, basis: &Basis) -> Result<Basis> {
    let (mut rows, mut leads) = (Vec::new(), Vec::new());
    for (i, u) in basis.pairs(0, cx.budget)? {
        leads.push(Term::new(basis.leads[i].monomial.times(&u)?, i as u64));
        rows.push(Dividend::Multiple(i, u));
    }
    relations(cx, basis, &rows, &leads, |(_, divisor)| *divisor)
}

/// Divides each row, and forms its new leading term minus the values in the columns that get a `component`.
fn relations(
    cx: &Context,
    basis: &Basis,
    rows: &[Dividend],
    leads: &[Term],
    component: impl Fn(&(Term, Option<usize>)) -> Option<usize>,
) -> Result<Basis> {
    let mut result = Basis::default();
    for (rows, leads) in rows.chunks(BATCH).zip(leads.chunks(BATCH)) {
        let (division, mut terms, mut places) = (divide(cx, basis, rows)?, leads.to_vec(), Vec::new());
        for column in &division.columns {
            let kept = component(column).map(|c| Term::new(column.0.monomial.clone(), c as u64));
            places.push(kept.is_some().then_some(narrow(terms.len())?));
            terms.extend(kept);
        }
        let row = |r: u32| {
            let values = division.row(r as usize).map(|value| cx.prime.negate(value)).zip(&places);
            let tail = values.filter_map(|(value, place)| place.map(|index| Entry { index, value }));
            [Entry { index: r, value: 1 }].into_iter().chain(tail.filter(|entry| entry.value != 0)).collect()
        };
        let rows = (0..narrow::<u32, _>(rows.len())?).into_par_iter().map(row).collect();
        result.extend(Matrix { terms, rows }, cx.budget)?;
    }
    Ok(result)
}
