//! A map φ from Ω^{m+1}_R to A = F_p\[l_0, ..., l_m\] that is linear over A.
//!
//! For an m-form γ on the chart of all the l_j, take the coefficient of 1/(l_0···l_m) in φ(dl_0/l_0 ∧ γ). If γ comes
//! from a chart without l_j, that is zero: dl_0/l_0 ∧ γ = dl_i/l_i ∧ γ for each i, so there is no pole along l_j.
//! This is therefore a functional on H^m(Ω^m).

use std::collections::BTreeMap;

use betticert_formats::v2::Duality;

use super::projection::Projection;
use crate::algebra::{Modular, Monomial, Term};
use crate::budget::TERM_BYTES;
use crate::error::{Reason, Result, ensure};
use crate::groebner::{BATCH, Module, generators_over};

pub struct Trace<'a> {
    pub module: Module<'a>,
    pub m: usize,
    /// φ of the terms that are free of the l_j. A standard term is one of them times a monomial of A.
    values: BTreeMap<Term, Modular>,
}

impl<'a> Trace<'a> {
    /// φ must kill the relations over A, each of which is a leading term minus its normal form.
    pub fn new(projection: &Projection<'a>, witness: &Duality) -> Result<Self> {
        let Projection { cx, m, .. } = *projection;
        let module = projection.sheaves[0].module.forms(m + 1, &[], &witness.module)?;
        module.ensure_complete()?;
        let mut trace = Trace { module, m, values: BTreeMap::new() };
        for (term, c) in cx.reduce(&cx.read_form(&witness.trace, cx.variables, cx.variables)?).terms() {
            let (u, b) = trace.split(term);
            trace.values.entry(b).or_insert_with(Modular::zero).add_term(Term::new(u, 0), *c);
        }
        let leads = generators_over(&trace.module, m + 1)?.into_iter().flat_map(|b| b.leads);
        for batch in leads.collect::<Vec<_>>().chunks(BATCH) {
            let forms: Vec<_> = batch.iter().map(|t| cx.term(t.monomial.clone(), t.component)).collect();
            let direct = forms.iter().map(|form| trace.by_terms(form)).collect::<Result<Vec<_>>>()?;
            ensure(trace.apply(forms)? == direct, Reason::NotFunctional)?;
        }
        Ok(trace)
    }

    /// The factor of a term in l_0, ..., l_m, and the rest.
    pub fn split(&self, term: &Term) -> (Monomial, Term) {
        let (u, rest) = term.monomial.split(self.m + 1);
        (u, Term::new(rest, term.component))
    }

    pub fn apply(&self, forms: Vec<Modular>) -> Result<Vec<Modular>> {
        let remainders = self.module.normal_forms(forms)?.into_iter().map(Modular::from_iter);
        remainders.map(|form| self.by_terms(&form)).collect()
    }

    /// Sends each term u·b to u·φ(b).
    fn by_terms(&self, form: &Modular) -> Result<Modular> {
        let (budget, mut sum) = (self.module.cx.budget, Modular::zero());
        for (term, c) in form.terms() {
            let (u, b) = self.split(term);
            if let Some(value) = self.values.get(&b) {
                sum = sum.plus(value.times(&Modular::term(u, 0, *c), budget)?);
                budget.hold(&[sum.terms().len(), TERM_BYTES])?;
            }
        }
        Ok(sum)
    }
}
