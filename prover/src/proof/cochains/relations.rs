//! The forms that are zero on a piece, in the statement's coordinates.

use crate::algebra::grading::Grading;
use crate::algebra::hilbert::Series;
use crate::algebra::monomial::Term;
use crate::algebra::sets::subsets;
use crate::attempt::Attempt;
use crate::error::{Outcome, too_large};
use crate::exact::Exact;

pub struct Relations {
    /// The f_i, the df_i and any l_j·θ_j − dl_j, in the certificate's order.
    pub forms: Vec<Exact>,
    grading: Grading,
    /// The number of wedge factors: the dx_i, and any θ_j.
    pub factors: usize,
}

fn quotient(term: Term, divisor: Term) -> Option<Term> {
    (divisor.component & !term.component == 0 && divisor.monomial.divides(term.monomial))
        .then(|| Term::new(term.monomial.over(divisor.monomial), term.component ^ divisor.component))
}

/// Whether the leading term of one of the forms divides this term.
pub fn is_led(forms: &[Exact], term: Term) -> bool {
    forms.iter().filter_map(|form| form.terms().first()).any(|(lead, _)| quotient(term, *lead).is_some())
}

impl Relations {
    pub fn new(at: &Attempt, equations: &[Exact], logarithmic: &[Exact]) -> Self {
        let (field, variables) = (at.field, at.variables);
        let mut forms = equations.to_vec();
        forms.extend(equations.iter().map(|f| f.derivative(field, variables)));
        forms
            .extend(logarithmic.iter().enumerate().map(|(j, l)| l.logarithmic_relation(field, variables, j)));
        Relations { forms, grading: at.grading.clone(), factors: variables + logarithmic.len() }
    }

    /// Monomial p-forms that span those of this degree modulo the relations.
    pub fn spanning_terms(&self, p: usize, degree: i64) -> Outcome<Vec<Term>> {
        let grading = &self.grading;
        let monomials = Series::regular(grading, []).function(degree);
        too_large(usize::try_from(monomials * 512).unwrap_or(usize::MAX), "a space of forms")?;
        let mut terms = Vec::new();
        for wedge in subsets(self.factors, p) {
            let all = grading.monomials(grading.variables(), degree - grading.of_wedge(wedge)).into_iter();
            terms.extend(all.map(|u| Term::new(u, wedge)).filter(|&term| !is_led(&self.forms, term)));
            too_large(terms.len() * 512, "a space of forms")?;
        }
        Ok(terms)
    }

    /// The average number of terms of an equation.
    pub fn density(&self) -> usize {
        let equations = self.forms.iter().filter(|form| form.terms()[0].0.component == 0);
        equations.clone().map(|f| f.terms().len()).sum::<usize>() / equations.count().max(1)
    }

    /// The pairs (i, t) for which forms\[i\] ∧ t has this term.
    pub fn multiples_through(&self, term: Term) -> impl Iterator<Item = (usize, Term)> {
        self.forms.iter().enumerate().flat_map(move |(i, form)| {
            form.terms().iter().filter_map(move |(own, _)| Some((i, quotient(term, *own)?)))
        })
    }
}
