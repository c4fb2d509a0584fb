//! Coordinates modulo ℘ that start with given linear forms l_0, ..., l_{k−1}.
//!
//! Each form in turn, after the earlier ones are substituted into it, is solved for its first variable. The
//! variables that remain follow the l_j, in their old order. The change is invertible modulo ℘, so also over O.

use betticert_formats::certificate::Derivation;

use crate::algebra::{Coefficient, Context, Modular, Monomial, Residue, Term};
use crate::error::{Reason, Result};
use crate::groebner::Module;

pub struct Coordinates<'a> {
    /// With the new variables.
    pub cx: Context<'a>,
    /// The old variables in terms of the new.
    images: Vec<Modular>,
}

impl<'a> Coordinates<'a> {
    /// Coordinates on the linear space where the forms vanish.
    pub fn section(cx: &Context<'a>, forms: &[Modular]) -> Result<Self> {
        Self::new(cx, forms, 0)
    }

    /// Keeps the first `kept` forms as variables, and sets the others to zero.
    pub fn new(cx: &Context<'a>, forms: &[Modular], kept: usize) -> Result<Self> {
        let (n, mut weights) = (cx.variables, cx.weights.clone());
        cx.budget.terms(n * (n + forms.len()))?;
        // Row i is x_i in terms of x_0, ..., x_{n−1}, l_0, ..., l_{k−1}.
        let unit = |i: usize| (0..n + forms.len()).map(|c| cx.prime.residue(c == i)).collect::<Vec<_>>();
        let mut rows: Vec<Vec<Residue>> = (0..n).map(unit).collect();
        let mut columns: Vec<usize> = (n..n + kept).chain(0..n).collect();
        let add = |row: &mut [Residue], factor: Residue, other: &[Residue]| {
            row.iter_mut().zip(other).for_each(|(entry, term)| entry.add(&factor.times(term)));
        };
        for (j, form) in forms.iter().enumerate() {
            // l_j minus its expression in the current variables, which is zero.
            let mut relation = unit(n + j);
            for (term, coefficient) in form.terms() {
                let i = term.monomial.first_variable().expect("the forms are linear");
                add(&mut relation, coefficient.multiple(-1), &rows[i]);
            }
            let pivot = relation[..n].iter().position(|c| !c.is_zero()).ok_or(Reason::DependentForms)?;
            let scale = relation[pivot].inverse().multiple(-1);
            for row in &mut rows {
                let factor = row[pivot].times(&scale);
                add(row, factor, &relation);
            }
            columns.retain(|&c| c != pivot);
            weights.push(weights[pivot]);
        }
        let cx = cx.with_weights(columns.iter().map(|&c| weights[c]).collect());
        let variables = (0..cx.variables).map(|i| Term::new(Monomial::variable(cx.variables, i), 0));
        let image = |row: &Vec<Residue>| variables.clone().zip(columns.iter().map(|&c| row[c])).collect();
        Ok(Coordinates { images: rows.iter().map(image).collect(), cx })
    }

    pub fn apply(&self, f: &Modular) -> Result<Modular> {
        f.substitute(&self.images, self.cx.variables, self.cx.budget)
    }

    pub fn apply_all(&self, polynomials: &[Modular]) -> Result<Vec<Modular>> {
        polynomials.iter().map(|f| self.apply(f)).collect()
    }

    /// The ring of `equations`, which are in the old variables.
    pub fn ring(&self, equations: &[Modular], witness: &Derivation) -> Result<Module<'a>> {
        Module::ring(&self.cx, self.apply_all(equations)?, witness)
    }
}
