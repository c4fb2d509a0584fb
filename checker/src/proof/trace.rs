//! A map φ from Ω^{m+1}_R to A = F_p\[l_0, ..., l_m\] that is linear over A.
//!
//! For an m-form γ on the chart of all the l_j, take the coefficient of 1/(l_0···l_m) in φ(dl_0/l_0 ∧ γ). If γ comes
//! from a chart without l_j, that is zero: dl_0/l_0 ∧ γ = dl_i/l_i ∧ γ for each i, so there is no pole along l_j.
//! This is therefore a functional on H^m(Ω^m).

use std::collections::BTreeMap;

use betticert_formats::v2::Duality;

use super::projection::Projection;
use crate::algebra::exact::Modular;
use crate::algebra::monomial::{Monomial, Term, minimal_generators};
use crate::budget::TERM_BYTES;
use crate::error::{Reason, Result, ensure};
use crate::groebner::module::Module;

pub struct Trace<'a> {
    module: Module<'a>,
    m: usize,
    /// φ of the terms that are free of the l_j. A standard term is one of them times a monomial of A.
    values: BTreeMap<Term, Modular>,
}

/// The factor of a term in l_0, ..., l_m, and the rest.
pub fn split(term: &Term, m: usize) -> (Monomial, Term) {
    let (u, rest) = term.monomial.split(m + 1);
    (u, Term::new(rest, term.component))
}

pub fn normal_forms(module: &Module, forms: &[Modular]) -> Result<Vec<Modular>> {
    let form =
        |terms: Vec<(Term, u16)>| terms.into_iter().map(|(t, c)| (t, module.cx.prime.residue(c))).collect();
    Ok(module.normal_forms(forms)?.into_iter().map(form).collect())
}

impl<'a> Trace<'a> {
    /// The relations over A are u·b minus its normal form, for each standard b that is free of the l_j and each least
    /// u in A that makes u·b a leading term. φ must kill them.
    pub fn new(projection: &Projection<'a>, witness: &Duality) -> Result<Self> {
        let Projection { cx, m, .. } = *projection;
        let module = projection.sheaves[0].module.forms(m + 1, &[], &witness.module)?;
        module.ensure_complete()?;
        let mut trace = Trace { module, m, values: BTreeMap::new() };
        for (term, c) in cx.reduce(&cx.read_form(&witness.trace, cx.variables, cx.variables)?).terms() {
            let (u, b) = split(term, m);
            let earlier = trace.values.remove(&b).unwrap_or_else(Modular::zero);
            trace.values.insert(b, earlier.plus(Modular::term(u, 0, *c)));
        }
        let (Module { generators, basis, .. }, mut multiples) = (&trace.module, Vec::new());
        // Each b is reached once, by multiplying by its variables in rising order.
        let mut pending: Vec<_> =
            generators.iter().map(|g| (Monomial::one(cx.variables), g.0, m + 1)).collect();
        while let Some((b, wedge, last)) = pending.pop() {
            cx.budget.terms(basis.leads(wedge).count() + cx.variables)?;
            let splits =
                basis.leads(wedge).map(|lead| lead.split(m + 1)).filter(|(_, rest)| rest.divides(&b));
            let least = minimal_generators(splits.map(|(u, _)| u).collect(), cx.budget)?;
            if least.iter().all(|u| u.length() > 0) {
                for u in least {
                    multiples.push(Modular::term(u.times(&b)?, wedge, cx.prime.residue(1u8)));
                }
                cx.budget.hold(&[multiples.len(), TERM_BYTES])?;
                for i in last..cx.variables {
                    pending.push((b.times(&Monomial::variable(cx.variables, i))?, wedge, i));
                }
            }
        }
        let direct = multiples.iter().map(|multiple| trace.by_terms(multiple)).collect::<Result<Vec<_>>>()?;
        ensure(trace.apply(&multiples)? == direct, Reason::NotFunctional).map(|()| trace)
    }

    pub fn apply(&self, forms: &[Modular]) -> Result<Vec<Modular>> {
        normal_forms(&self.module, forms)?.iter().map(|form| self.by_terms(form)).collect()
    }

    /// Sends each term u·b to u·φ(b).
    fn by_terms(&self, form: &Modular) -> Result<Modular> {
        let mut sum = Modular::zero();
        for (term, c) in form.terms() {
            let (u, b) = split(term, self.m);
            if let Some(value) = self.values.get(&b) {
                sum = sum.plus(value.times(&Modular::term(u, 0, *c), self.module.cx.budget)?);
                self.module.cx.budget.hold(&[sum.terms().len(), TERM_BYTES])?;
            }
        }
        Ok(sum)
    }
}
