//! Coordinates modulo ℘ that start with given linear forms l_0, ..., l_{k−1}.
//!
//! Each form in turn, after the earlier ones are substituted into it, is solved for its first variable. The
//! variables that remain follow the l_j, in their old order. The change is invertible modulo ℘, so also over O.

use crate::algebra::Context;
use crate::algebra::exact::Modular;
use crate::algebra::monomial::Monomial;
use crate::algebra::polynomial::Coefficient;
use crate::algebra::prime::Residue;
use crate::error::{Reason, Result};

pub struct Coordinates<'a> {
    cx: &'a Context<'a>,
    /// Of the new variables.
    pub weights: Vec<u16>,
    /// The old variables in terms of the new.
    images: Vec<Modular>,
}

impl<'a> Coordinates<'a> {
    pub fn starting_with(cx: &'a Context, forms: &[Modular]) -> Result<Self> {
        Self::new(cx, forms, forms.len())
    }

    /// Coordinates on the linear space where the forms vanish.
    pub fn section(cx: &'a Context, forms: &[Modular]) -> Result<Self> {
        Self::new(cx, forms, 0)
    }

    /// Keeps the first `kept` forms as variables, and sets the others to zero.
    fn new(cx: &'a Context, forms: &[Modular], kept: usize) -> Result<Self> {
        let (n, zero, one) = (cx.variables, cx.prime.residue(0u8), cx.prime.residue(1u8));
        cx.budget.terms(n * (n + forms.len()))?;
        // Row i is x_i in terms of x_0, ..., x_{n−1}, l_0, ..., l_{k−1}.
        let unit =
            |i: usize| (0..n + forms.len()).map(|c| if c == i { one } else { zero }).collect::<Vec<_>>();
        let mut rows: Vec<Vec<Residue>> = (0..n).map(unit).collect();
        let mut columns: Vec<usize> = (n..n + kept).chain(0..n).collect();
        let mut weights = cx.weights.clone();
        let add = |row: &mut [Residue], factor: Residue, other: &[Residue]| {
            row.iter_mut().zip(other).for_each(|(entry, term)| entry.add(&factor.times(term)));
        };
        for (j, form) in forms.iter().enumerate() {
            // l_j minus its expression in the current variables, which is zero.
            let mut relation = unit(n + j);
            for (term, coefficient) in form.terms() {
                let i = term.monomial.0.iter().position(|&e| e == 1).expect("the forms are linear");
                add(&mut relation, coefficient.multiple(-1), &rows[i]);
            }
            let pivot =
                relation[..n].iter().position(|entry| !entry.is_zero()).ok_or(Reason::DependentForms)?;
            let scale = relation[pivot].inverse().multiple(-1);
            for row in &mut rows {
                let factor = row[pivot].times(&scale);
                add(row, factor, &relation);
            }
            columns.retain(|&c| c != pivot);
            weights.push(weights[pivot]);
        }
        let variables = columns.len();
        let image = |row: &Vec<Residue>| {
            let terms = columns
                .iter()
                .enumerate()
                .map(|(i, &c)| Modular::term(Monomial::variable(variables, i), 0, row[c]));
            terms.fold(Modular::zero(), Modular::plus)
        };
        let weights = columns.iter().map(|&c| weights[c]).collect();
        Ok(Coordinates { cx, weights, images: rows.iter().map(image).collect() })
    }

    pub fn apply(&self, f: &Modular) -> Result<Modular> {
        f.substitute(&self.images, self.weights.len(), self.cx.budget)
    }

    pub fn apply_all(&self, polynomials: &[Modular]) -> Result<Vec<Modular>> {
        polynomials.iter().map(|f| self.apply(f)).collect()
    }
}
