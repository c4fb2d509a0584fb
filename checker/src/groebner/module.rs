//! Graded modules by generators and relations, with the elements that a derivation has produced.
//!
//! Each element is a combination of multiples of the relations, because it was computed as one. So the
//! quotient by the leading terms bounds the module's Hilbert function from above (Macaulay), both modulo ℘
//! and, by semicontinuity, over K. Modulo ℘ the bound is exact once [`Module::ensure_complete`] has passed.

use std::borrow::Borrow;
use std::sync::Arc;

use betticert_formats::certificate::{Derivation, Step};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::basis::{Basis, Multiple, Row, dehomogenise};
use super::division::{BATCH, divide};
use super::echelon::echelon;
use crate::algebra::Context;
use crate::algebra::combinatorics::subsets;
use crate::algebra::exact::Modular;
use crate::algebra::hilbert::Series;
use crate::algebra::monomial::{Monomial, Term, add_exponents};
use crate::algebra::polynomial::wedge_degree;
use crate::budget::TERM_BYTES;
use crate::error::{Reason, Result, ensure, in_order};

#[derive(Clone)]
pub struct Module<'a> {
    pub cx: &'a Context<'a>,
    /// The degrees of the variables.
    pub weights: Vec<u16>,
    /// The component and degree of each generator, in rising order.
    pub generators: Vec<(u64, i64)>,
    pub basis: Basis,
    /// Relation i is `factors[i / wedges.len()]` ∧ `wedges[i % wedges.len()]`.
    factors: Vec<Modular>,
    wedges: Vec<u64>,
    /// This many rows at the start of the basis are a ring's elements times a generator.
    inherited: usize,
    /// Whether variable 0 is inverted, so that the module is one on the affine space where it is 1.
    is_affine: bool,
}

impl<'a> Module<'a> {
    /// The ring S/(equations), which must be homogeneous.
    pub fn ring(
        cx: &'a Context,
        weights: &[u16],
        equations: Vec<Modular>,
        witness: &Derivation,
    ) -> Result<Self> {
        cx.budget.terms(equations.iter().map(|f| f.terms().len()).sum())?;
        let (weights, generators, basis) = (weights.to_vec(), vec![(0, 0)], Basis::default());
        Module {
            cx,
            weights,
            generators,
            basis,
            factors: equations,
            wedges: vec![0],
            inherited: 0,
            is_affine: false,
        }
        .replay(witness)
    }

    /// The ring of homogeneous equations on the affine space where variable 0 is 1.
    pub fn affine_ring(
        cx: &'a Context,
        variables: usize,
        equations: Vec<Modular>,
        witness: &Derivation,
    ) -> Result<Self> {
        let ring = Self::ring(cx, &vec![1; variables], equations, &Derivation::default())?;
        Module { is_affine: true, ..ring }.replay(witness)
    }

    pub fn variables(&self) -> usize {
        self.weights.len()
    }

    /// The cokernel, over this ring, of homogeneous `vectors` in the free module on generators of `degrees`.
    pub fn cokernel(&self, degrees: &[i64], vectors: Vec<Modular>, witness: &Derivation) -> Result<Self> {
        self.module((0..).zip(degrees.iter().copied()).collect(), vectors, vec![0])?.replay(witness)
    }

    /// Ω^p of this ring for p ≥ 1, with logarithmic poles along `lines`.
    pub fn forms(&self, p: usize, lines: &[Modular], witness: &Derivation) -> Result<Self> {
        let poles = lines.iter().enumerate().map(|(j, l)| l.logarithmic_relation(self.variables(), j));
        self.exterior_power(p, self.variables() + lines.len(), poles, witness)
    }

    /// Ω^1 of this ring, modulo the differentials of `functions`.
    pub fn relative_forms(&self, functions: &[Modular], witness: &Derivation) -> Result<Self> {
        self.cx.budget.terms(functions.iter().map(|f| f.terms().len() * self.variables()).sum())?;
        self.exterior_power(1, self.variables(), functions.iter().map(Modular::derivative), witness)
    }

    /// Λ^p of the module on `factors` generators whose relations are the df_i, and then `more`.
    fn exterior_power(
        &self,
        p: usize,
        factors: usize,
        more: impl Iterator<Item = Modular>,
        witness: &Derivation,
    ) -> Result<Self> {
        let generators =
            subsets(factors, p, self.cx.budget)?.into_iter().map(|w| (w, wedge_degree(w, &self.weights)));
        // A term has one term in its derivative for each of its variables.
        let terms = self.factors.iter().flat_map(Modular::terms);
        self.cx.budget.terms(terms.flat_map(|(term, _)| &term.monomial.0).filter(|&&e| e > 0).count())?;
        let relations = self.factors.iter().map(Modular::derivative).chain(more).collect();
        self.module(generators.collect(), relations, subsets(factors, p - 1, self.cx.budget)?)?
            .replay(witness)
    }

    fn module(&self, generators: Vec<(u64, i64)>, factors: Vec<Modular>, wedges: Vec<u64>) -> Result<Self> {
        let mut basis = Basis::default();
        for &(component, _) in &generators {
            let mut supports = FxHashMap::default();
            let mut place = |row: &Row| {
                let support = supports.entry(Arc::as_ptr(&row.support)).or_insert_with(|| {
                    Arc::new(
                        row.support.iter().map(|term| Term { component, ..term.clone() }).collect::<Vec<_>>(),
                    )
                });
                Row { support: support.clone(), entries: row.entries.clone() }
            };
            basis.extend(self.basis.rows().iter().map(&mut place).collect(), self.cx.budget)?;
            self.cx.budget.terms(supports.values().map(|support| support.len()).sum())?;
        }
        let inherited = basis.rows().len();
        Ok(Module {
            cx: self.cx,
            weights: self.weights.clone(),
            generators,
            basis,
            factors,
            wedges,
            inherited,
            is_affine: self.is_affine,
        })
    }

    fn relations(&self, indices: impl Iterator<Item = usize>) -> Result<Vec<Multiple>> {
        let (one, mut terms) = (Monomial::one(self.variables()), 0);
        let relation = |i: usize| {
            let factor = i.checked_div(self.wedges.len()).and_then(|k| self.factors.get(k));
            let factor = factor.ok_or(Reason::Malformed("relation index"))?;
            terms += factor.terms().len();
            self.cx.budget.hold(&[terms, TERM_BYTES])?;
            let wedge =
                Modular::term(one.clone(), self.wedges[i % self.wedges.len()], self.cx.prime.residue(1u8));
            Ok((Row::new(&factor.times(&wedge, self.cx.budget)?)?, one.clone()))
        };
        indices.map(relation).collect()
    }

    fn multiple(&self, (element, variables): &(u32, Vec<u8>)) -> Result<Multiple> {
        let row = self.basis.rows().get(*element as usize).ok_or(Reason::Malformed("element index"))?;
        ensure(variables.is_sorted(), Reason::Malformed("multiplier"))?;
        let mut u = Monomial::one(self.variables());
        for &variable in variables {
            let exponent = u.0.get_mut(usize::from(variable)).ok_or(Reason::Malformed("multiplier"))?;
            *exponent = add_exponents(*exponent, 1)?;
        }
        Ok((row.clone(), u))
    }

    fn replay(mut self, derivation: &Derivation) -> Result<Self> {
        for Step { relations, multiples } in &derivation.0 {
            let mut rows = self.relations(relations.iter().map(|&i| i as usize))?;
            rows.extend(multiples.iter().map(|m| self.multiple(m)).collect::<Result<Vec<_>>>()?);
            ensure(!rows.is_empty(), Reason::Malformed("step: it is empty"))?;
            let mut new = echelon(self.cx, divide(self.cx, &self.basis, &rows)?.remainders())?;
            if self.is_affine {
                dehomogenise(&mut new, self.cx.budget)?;
            }
            self.basis.extend(new, self.cx.budget)?;
        }
        Ok(self)
    }

    /// Buchberger's criterion: the relations and the S-pairs all have remainder zero. The pairs among
    /// inherited rows are not tested again, so the ring must have passed this check itself.
    pub fn ensure_complete(&self) -> Result<()> {
        let vanish = |rows: &[Multiple]| {
            let remainders = divide(self.cx, &self.basis, rows)?.remainders();
            ensure(
                remainders.blocks.iter().flatten().flatten().all(|&value| value == 0),
                Reason::IncompleteBasis,
            )
        };
        let relations = self.factors.len() * self.wedges.len();
        for start in (0..relations).step_by(BATCH) {
            vanish(&self.relations(start..relations.min(start + BATCH))?)?;
        }
        let mut pairs: Vec<Multiple> = Vec::new();
        for (i, row) in self.basis.rows().iter().enumerate().skip(self.inherited) {
            pairs.extend(self.basis.pairs(i, self.cx.budget)?.into_iter().map(|u| (row.clone(), u)));
            self.cx.budget.hold(&[pairs.len(), TERM_BYTES])?;
        }
        // Rows of one degree share most of their terms.
        pairs.sort_by_cached_key(|(row, u)| {
            row.lead().monomial.degree(&self.weights) + u.degree(&self.weights)
        });
        in_order(pairs.par_chunks(BATCH).map(vanish))
    }

    /// Checks that each generator is killed by a power of each variable from `first` on, modulo lower terms.
    /// The module is then finite over the ring of the variables before `first`; for 0, it has finite length.
    pub fn ensure_finite(&self, first: usize) -> Result<()> {
        for &(component, _) in &self.generators {
            for i in first..self.variables() {
                let is_power = |lead: &Monomial| i64::from(lead.0[i]) == lead.length();
                ensure(self.basis.leads(component).any(is_power), Reason::NotFiniteLength)?;
            }
        }
        Ok(())
    }

    /// Checks that each generator is a leading term, so that the module is zero.
    pub fn ensure_zero(&self) -> Result<()> {
        let is_lead = |&(component, _): &(u64, i64)| self.basis.leads(component).any(|u| u.length() == 0);
        ensure(self.generators.iter().all(is_lead), Reason::NotZero)
    }

    /// The Hilbert series of the quotient by the leading terms.
    pub fn series(&self) -> Result<Series> {
        let mut series = Series::zero(&self.weights);
        for &(component, degree) in &self.generators {
            let part = Series::of_quotient(
                &self.weights,
                self.basis.leads(component).cloned().collect(),
                self.cx.budget,
            )?;
            series.add(1, degree, &part, self.cx.budget)?;
        }
        Ok(series)
    }

    /// The remainders of `elements`. For a complete basis, these are their coordinates in the module.
    pub fn normal_forms<F: Borrow<Modular> + Sync>(&self, elements: &[F]) -> Result<Vec<Vec<(Term, u16)>>> {
        let batch = |elements: &[F]| {
            let rows = elements.iter().map(|f| Ok((Row::new(f.borrow())?, Monomial::one(self.variables()))));
            let remainders = divide(self.cx, &self.basis, &rows.collect::<Result<Vec<_>>>()?)?.remainders();
            self.cx
                .budget
                .terms(remainders.blocks.iter().flatten().flatten().filter(|&&v| v != 0).count())?;
            let terms =
                |r| remainders.values(r).map(|(c, value)| (remainders.columns[c].0.clone(), value)).collect();
            Ok((0..elements.len()).map(terms).collect::<Vec<Vec<_>>>())
        };
        let batches: Vec<_> = in_order(elements.par_chunks(BATCH / 4).map(batch))?;
        Ok(batches.into_iter().flatten().collect())
    }
}
