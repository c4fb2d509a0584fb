//! The multiples of the relations that a linear system needs, and their order, as in Faugère's F5.
//!
//! In this order elimination retraces a Gröbner basis, with little fill-in. A multiple that depends on earlier ones
//! would be the costliest to reduce, and the same then holds for all its own multiples, which can be left out.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::relations::{Relations, is_led};
use crate::algebra::grading::Grading;
use crate::algebra::monomial::{Monomial, Term};
use crate::algebra::polynomial::{Modular, Poly};
use crate::algebra::sets::subsets;
use crate::algebra::sparse::profile;
use crate::attempt::Attempt;
use crate::error::Outcome;

/// Dependencies are looked for only in degrees with at most this many multiples. Most arise early.
const MAX_SEARCH: usize = 6000;

/// The multiples that are p-forms, for one p. A pair (i, t) stands for relation i ∧ t.
pub struct Multiples<'a> {
    relations: &'a Relations,
    /// For a relation and a wedge, the monomials that give a dependent multiple modulo the prime.
    dependent: FxHashMap<(usize, u64), Vec<Monomial>>,
}

/// The place of a multiple in the order: the equations first, and small leading terms first.
pub fn signature(relations: &Relations, i: usize, t: Term) -> impl Ord + use<> {
    let lead = relations.forms[i].terms()[0].0;
    let wedge = u128::from(lead.component) + u128::from(t.component);
    (lead.component != 0, Reverse(lead.monomial.times(t.monomial)), wedge, i)
}

impl<'a> Multiples<'a> {
    pub fn up_to(at: &Attempt, relations: &'a Relations, p: usize, top: i64) -> Outcome<Self> {
        let reduced = at.reduce_all(&relations.forms)?;
        let mut multiples = Multiples { relations, dependent: FxHashMap::default() };
        for degree in 0..=top {
            let mut all = multiples.of_degree(at.grading, p, degree);
            if all.len() > MAX_SEARCH {
                break;
            }
            all.sort_by_cached_key(|&(i, t)| signature(relations, i, t));
            let rows: Vec<Modular> =
                all.iter().map(|&(i, t)| reduced[i].mul(&at.fp, &Poly::term(&at.fp, t))).collect();
            for ((i, t), _) in all.into_iter().zip(profile(at.fp.p, &rows)).filter(|(_, is_new)| !is_new) {
                multiples.dependent.entry((i, t.component)).or_default().push(t.monomial);
            }
        }
        Ok(multiples)
    }

    fn of_degree(&self, grading: &Grading, p: usize, degree: i64) -> Vec<(usize, Term)> {
        let mut all = Vec::new();
        for (i, form) in self.relations.forms.iter().enumerate() {
            let own = form.terms()[0].0.component;
            let Some(size) = p.checked_sub(own.count_ones() as usize) else { continue };
            let left = degree - grading.of(form) - grading.of_wedge(own);
            for wedge in subsets(self.relations.factors, size) {
                let monomials =
                    grading.monomials(grading.variables(), left - grading.of_wedge(wedge)).into_iter();
                all.extend(
                    monomials.map(|u| (i, Term::new(u, wedge))).filter(|&(i, t)| self.is_needed(i, t)),
                );
            }
        }
        all
    }

    /// The relations commute up to sign, which gives further dependencies without a search.
    pub fn is_needed(&self, i: usize, t: Term) -> bool {
        let forms = &self.relations.forms;
        let squares_to_zero = forms[i].terms()[0].0.component != 0;
        let mut known = self.dependent.get(&(i, t.component)).into_iter().flatten();
        !known.any(|u| u.divides(t.monomial)) && !is_led(&forms[..i + usize::from(squares_to_zero)], t)
    }
}
