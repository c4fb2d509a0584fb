//! Graded modules by generators and relations, with the elements that a derivation has produced.
//!
//! Each element is a combination of multiples of the relations, because it was computed as one. So the
//! quotient by the leading terms bounds the module's Hilbert function from above (Macaulay), both modulo ℘
//! and, by semicontinuity, over K. Modulo ℘ the bound is exact once [`Module::ensure_complete`] has passed.

use betticert_formats::certificate::{Derivation, Step};
use rayon::prelude::*;

use super::basis::{Basis, Matrix};
use super::division::{BATCH, Dividend, divide};
use super::echelon::echelon;
use super::lanes::{Entry, sparse};
use crate::algebra::{
    Context, Modular, Monomial, Series, Sparse, Term, add_exponents, subsets, wedge_degree,
};
use crate::budget::TERM_BYTES;
use crate::error::{Reason, Result, ensure, in_order};

#[derive(Clone)]
pub struct Module<'a> {
    pub cx: Context<'a>,
    /// The component and degree of each generator, in rising order.
    pub generators: Vec<(u64, i64)>,
    pub basis: Basis,
    /// Relation i is `factors[i / wedges.len()]` ∧ `wedges[i % wedges.len()]`.
    factors: Vec<Modular>,
    wedges: Vec<u64>,
    /// This many elements at the start of the basis are a ring's elements times a generator.
    inherited: usize,
    /// Whether variable 0 is inverted, so that the module is one on the affine space where it is 1.
    is_affine: bool,
}

impl<'a> Module<'a> {
    /// The ring S/(equations), which must be homogeneous.
    pub fn ring(cx: &Context<'a>, equations: Vec<Modular>, witness: &Derivation) -> Result<Self> {
        cx.budget.terms(equations.iter().map(|f| f.terms().len()).sum())?;
        let (cx, generators, basis, wedges) = (cx.clone(), vec![(0, 0)], Basis::default(), vec![0]);
        let ring = Self { cx, generators, basis, factors: equations, wedges, inherited: 0, is_affine: false };
        ring.replay(witness)
    }

    /// The ring of homogeneous equations on the affine space where variable 0 is 1.
    pub fn affine_ring(cx: &Context<'a>, equations: Vec<Modular>, witness: &Derivation) -> Result<Self> {
        Module { is_affine: true, ..Self::ring(cx, equations, &Derivation::default())? }.replay(witness)
    }

    /// The cokernel, over this ring, of homogeneous `vectors` in the free module on generators of `degrees`.
    pub fn cokernel(&self, degrees: &[i64], vectors: Vec<Modular>, witness: &Derivation) -> Result<Self> {
        self.module((0..).zip(degrees.iter().copied()).collect(), vectors, vec![0])?.replay(witness)
    }

    /// Ω^p of this ring for p ≥ 1, with logarithmic poles along `lines`.
    pub fn forms(&self, p: usize, lines: &[Modular], witness: &Derivation) -> Result<Self> {
        let poles = lines.iter().enumerate().map(|(j, l)| l.logarithmic_relation(self.cx.variables, j));
        self.exterior_power(p, self.cx.variables + lines.len(), poles.collect())?.replay(witness)
    }

    /// Ω^1 of this ring, modulo the differentials of `functions`.
    pub fn relative_forms(&self, functions: &[Modular], witness: &Derivation) -> Result<Self> {
        self.exterior_power(1, self.cx.variables, self.cx.differentials(functions)?)?.replay(witness)
    }

    /// Λ^p of the module on n generators whose relations are the df_i, and then `more`.
    fn exterior_power(&self, p: usize, n: usize, more: Vec<Modular>) -> Result<Self> {
        let Context { weights, budget, .. } = &self.cx;
        let generators = subsets(n, p, budget)?.into_iter().map(|w| (w, wedge_degree(w, weights))).collect();
        let relations = self.cx.differentials(&self.factors)?.into_iter().chain(more).collect();
        self.module(generators, relations, subsets(n, p - 1, budget)?)
    }

    /// A module over this ring, whose basis starts with the ring's elements times each generator in turn.
    fn module(&self, generators: Vec<(u64, i64)>, factors: Vec<Modular>, wedges: Vec<u64>) -> Result<Self> {
        let (cx, mut basis) = (self.cx.clone(), Basis::default());
        for &(component, _) in &generators {
            for mut matrix in self.basis.matrices.iter().cloned() {
                cx.budget.terms(matrix.terms.len())?;
                matrix.terms.iter_mut().for_each(|term| term.component = component);
                basis.extend(matrix, cx.budget)?;
            }
        }
        Ok(Module { cx, generators, inherited: basis.leads.len(), basis, factors, wedges, ..*self })
    }

    fn relations(&self, indices: impl Iterator<Item = usize>) -> Result<Vec<Dividend>> {
        let mut terms = 0;
        let relation = |i: usize| {
            let factor = i.checked_div(self.wedges.len()).and_then(|k| self.factors.get(k));
            let factor = factor.ok_or(Reason::Malformed("relation index"))?;
            terms += factor.terms().len();
            self.cx.budget.hold(&[terms, TERM_BYTES])?;
            let wedge = self.cx.term(Monomial::one(self.cx.variables), self.wedges[i % self.wedges.len()]);
            factor.times(&wedge, self.cx.budget).map(Dividend::Element)
        };
        indices.map(relation).collect()
    }

    fn multiple(&self, (element, variables): &(u32, Vec<u8>)) -> Result<Dividend> {
        ensure((*element as usize) < self.basis.leads.len(), Reason::Malformed("element index"))?;
        ensure(variables.is_sorted(), Reason::Malformed("multiplier"))?;
        let mut u = Monomial::one(self.cx.variables);
        for &variable in variables {
            let exponent = u.0.get_mut(usize::from(variable)).ok_or(Reason::Malformed("multiplier"))?;
            *exponent = add_exponents(*exponent, 1)?;
        }
        Ok(Dividend::Multiple(*element as usize, u))
    }

    fn replay(mut self, derivation: &Derivation) -> Result<Self> {
        for Step { relations, multiples } in &derivation.0 {
            let mut rows = self.relations(relations.iter().map(|&i| i as usize))?;
            rows.extend(multiples.iter().map(|m| self.multiple(m)).collect::<Result<Vec<_>>>()?);
            ensure(!rows.is_empty(), Reason::Malformed("step: it is empty"))?;
            let new = echelon(&self.cx, divide(&self.cx, &self.basis, &rows)?.remainders())?;
            if self.is_affine { self.extend_affine(new) } else { self.basis.extend(new, self.cx.budget) }?;
        }
        Ok(self)
    }

    /// Divides each row by the power of variable 0 in its leading term. None of its other terms has less.
    fn extend_affine(&mut self, Matrix { terms, rows }: Matrix) -> Result<()> {
        let power = |row: &Vec<Entry>| terms[row[0].index as usize].monomial.split(1).0;
        for run in rows.chunk_by(|a, b| power(a) == power(b)) {
            self.cx.budget.terms(terms.len())?;
            let u = power(&run[0]);
            let terms = terms.iter().map(|term| Term::new(term.monomial.without(&u), term.component));
            self.basis.extend(Matrix { terms: terms.collect(), rows: run.into() }, self.cx.budget)?;
        }
        Ok(())
    }

    /// Buchberger's criterion: the relations and the S-pairs all have remainder zero. The pairs among
    /// inherited elements are not tested again, so the ring must have passed this check itself.
    pub fn ensure_complete(&self) -> Result<()> {
        let divide = |rows: &[Dividend]| divide(&self.cx, &self.basis, rows);
        let vanish = |rows: &[Dividend]| ensure(divide(rows)?.is_exact(), Reason::IncompleteBasis);
        let relations = self.factors.len() * self.wedges.len();
        for start in (0..relations).step_by(BATCH) {
            vanish(&self.relations(start..relations.min(start + BATCH))?)?;
        }
        let (mut pairs, weights) = (self.basis.pairs(self.inherited, self.cx.budget)?, &self.cx.weights);
        // Rows of one degree share most of their terms.
        pairs.sort_by_cached_key(|(i, u)| self.basis.leads[*i].monomial.degree(weights) + u.degree(weights));
        let rows: Vec<Dividend> = pairs.into_iter().map(|(i, u)| Dividend::Multiple(i, u)).collect();
        in_order(rows.par_chunks(BATCH).map(vanish))
    }

    /// Checks that each generator is killed by a power of each variable from `first` on, modulo lower terms.
    /// The module is then finite over the ring of the variables before `first`; for 0, it has finite length.
    pub fn ensure_finite(&self, first: usize) -> Result<()> {
        for &(component, _) in &self.generators {
            for i in first..self.cx.variables {
                let is_power = |lead: &Monomial| i64::from(lead.0[i]) == lead.length();
                ensure(self.basis.leads_in(component).any(is_power), Reason::NotFiniteLength)?;
            }
        }
        Ok(())
    }

    /// Checks that each generator is a leading term, so that the module is zero.
    pub fn ensure_zero(&self) -> Result<()> {
        let is_lead = |&(component, _): &(u64, i64)| self.basis.leads_in(component).any(|u| u.length() == 0);
        ensure(self.generators.iter().all(is_lead), Reason::NotZero)
    }

    /// The Hilbert series of the quotient by the leading terms.
    pub fn series(&self) -> Result<Series> {
        let Context { weights, budget, .. } = &self.cx;
        let mut series = Series::zero(weights);
        for &(component, degree) in &self.generators {
            let leads = self.basis.leads_in(component).cloned().collect();
            series.add(1, degree, &Series::of_quotient(weights, leads, budget)?, budget)?;
        }
        Ok(series)
    }

    /// The remainders of homogeneous `elements`. For a complete basis, these are their coordinates in the module.
    pub fn normal_forms(&self, elements: Vec<Modular>) -> Result<Vec<Sparse<Term>>> {
        let batch = |rows: &[Dividend]| {
            let remainders = divide(&self.cx, &self.basis, rows)?.remainders();
            let rows: Vec<Vec<Entry>> = (0..rows.len()).map(|r| sparse(remainders.row(r))).collect();
            self.cx.budget.terms(rows.iter().map(Vec::len).sum())?;
            let (columns, prime) = (&remainders.columns, self.cx.prime);
            let term = |entry: &Entry| (columns[entry.index as usize].0.clone(), prime.residue(entry.value));
            Ok(rows.iter().map(|row| row.iter().map(term).collect()).collect::<Vec<_>>())
        };
        let rows: Vec<Dividend> = elements.into_iter().map(Dividend::Element).collect();
        Ok(in_order::<_, Vec<_>>(rows.par_chunks(BATCH / 4).map(batch))?.into_iter().flatten().collect())
    }
}
