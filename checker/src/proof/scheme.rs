//! Homogeneous equations over O, which cut out a zero set over K and another modulo ℘.

use betticert_formats::Polynomial;
use betticert_formats::certificate::Derivation;

use crate::algebra::{Context, Exact, Modular};
use crate::error::Result;
use crate::groebner::Module;

#[derive(Clone)]
pub struct Scheme<'a> {
    pub cx: Context<'a>,
    pub equations: Vec<Exact>,
    pub degrees: Vec<i64>,
    /// The equations modulo ℘.
    pub reduced: Vec<Modular>,
}

impl<'a> Scheme<'a> {
    pub fn new(cx: &Context<'a>, equations: Vec<Exact>) -> Result<Self> {
        let (degrees, reduced) = (cx.degrees(&equations)?, cx.reduce_all(&equations));
        Ok(Scheme { cx: cx.clone(), equations, degrees, reduced })
    }

    pub fn read(cx: &Context<'a>, written: &[Polynomial]) -> Result<Self> {
        Self::new(cx, cx.read_polynomials(written)?)
    }

    /// The intersection with the zeros of `more`.
    pub fn cut(&self, more: &[Exact]) -> Result<Self> {
        Self::new(&self.cx, [&self.equations, more].concat())
    }

    /// ∂f_i/∂x_j modulo ℘, at `[j][i]`.
    pub fn jacobian(&self) -> Result<Vec<Vec<Modular>>> {
        self.cx.budget.terms(self.reduced.iter().map(|f| (f.terms().len() + 1) * self.cx.variables).sum())?;
        let differentials: Vec<Modular> = self.reduced.iter().map(Modular::derivative).collect();
        let column = |j: usize| differentials.iter().map(|df| df.coefficient_of_dx(j)).collect();
        Ok((0..self.cx.variables).map(column).collect())
    }

    /// The ring R modulo ℘.
    pub fn ring(&self, witness: &Derivation) -> Result<Module<'a>> {
        Module::ring(&self.cx, self.reduced.clone(), witness)
    }
}
