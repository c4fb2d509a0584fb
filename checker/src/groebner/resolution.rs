//! The free resolution of a module over A, the ring of the first variables, and its local cohomology.
//!
//! The checker builds the resolution itself from a complete Gröbner basis, so it is exact to its end by
//! Schreyer's theorem. A term u · e of a free module is stored with the monomial u · lead(e) and with the index
//! of e as its component. The usual order on stored terms is then Schreyer's induced order, provided that the
//! generators are listed in rising order of their leads' components. Those of F_0 are sorted so, and
//! `Resolution::new` asserts it of the others.

use std::cmp::Reverse;
use std::iter::repeat;

use rayon::prelude::*;

use super::basis::{Basis, Matrix};
use super::division::{BATCH, Dividend, Division, divide};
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
            // The leads of each component rise too. So the next leads lack the first variable that these have, and
            // the loop ends (Schreyer's proof of the syzygy theorem).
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
                // Reversing the components only chooses pivots that fill in less.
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

/// The relations u·e_b − NF(u·b) among the generators over A. The normal form is made of standard terms, and each of
/// those is a monomial of A times one generator.
fn presentation(module: &Module, base: usize, standard: &[Generator]) -> Result<Basis> {
    let (cx, mut result) = (&module.cx, Basis::default());
    let generator = |term: &Term| {
        let key = (term.component, term.monomial.split(base).1);
        standard.binary_search_by_key(&key, |b| by_component(&b.term)).expect("its factors are standard too")
    };
    let all: Vec<(u64, &Term)> = (0..).zip(standard).flat_map(|(i, b)| repeat(i).zip(&b.leads)).collect();
    for batch in all.chunks(BATCH) {
        let rows = batch.iter().map(|(_, t)| Dividend::Element(cx.term(t.monomial.clone(), t.component)));
        let remainders = divide(cx, &module.basis, &rows.collect::<Vec<_>>())?.remainders();
        let leads = batch.iter().map(|&(i, t)| Term::new(t.monomial.clone(), i)).collect();
        let components = remainders.columns.iter().map(|(term, _)| Some(generator(term))).collect();
        result.extend(differences(cx, leads, &remainders, components)?, cx.budget)?;
    }
    Ok(result)
}

/// Schreyer's theorem: if an S-pair u·g_i of a Gröbner basis divides as Σ q_j·g_j, the u·e_i − Σ q_j·e_j are a Gröbner
/// basis of the syzygies. Each leads with u·e_i, since the first divisor of that term comes before g_i.
fn syzygies(cx: &Context, basis: &Basis) -> Result<Basis> {
    let mut result = Basis::default();
    for batch in basis.pairs(0, cx.budget)?.chunks(BATCH) {
        let rows: Vec<Dividend> = batch.iter().map(|(i, u)| Dividend::Multiple(*i, u.clone())).collect();
        let division = divide(cx, basis, &rows)?;
        assert!(division.is_exact(), "the relations would not be a Gröbner basis");
        let lead = |(i, u): &(usize, Monomial)| Ok(Term::new(basis.leads[*i].monomial.times(u)?, *i as u64));
        let leads = batch.iter().map(lead).collect::<Result<_>>()?;
        let components = division.columns.iter().map(|(_, divisor)| *divisor).collect();
        result.extend(differences(cx, leads, &division, components)?, cx.budget)?;
    }
    Ok(result)
}

/// Each of `leads` minus its row of `values`, whose columns are moved to other components, or else left out.
fn differences(cx: &Context, leads: Vec<Term>, values: &Division, to: Vec<Option<usize>>) -> Result<Matrix> {
    let (mut terms, mut places) = (leads, Vec::new());
    for ((term, _), component) in values.columns.iter().zip(to) {
        places.push(component.and(Some(narrow(terms.len())?)));
        terms.extend(component.map(|c| Term::new(term.monomial.clone(), c as u64)));
    }
    let row = |r: u32| {
        let negated = values.row(r as usize).map(|value| cx.prime.negate(value)).zip(&places);
        let tail = negated.filter_map(|(value, place)| place.map(|index| Entry { index, value }));
        [Entry { index: r, value: 1 }].into_iter().chain(tail.filter(|entry| entry.value != 0)).collect()
    };
    Ok(Matrix { terms, rows: (0..narrow::<u32, _>(values.rows)?).into_par_iter().map(row).collect() })
}
