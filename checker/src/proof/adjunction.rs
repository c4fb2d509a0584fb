//! More variables for a piece in weighted projective space, where no linear forms need give a finite map.
//!
//! With a variable y and the equation y − g for each homogeneous g, the graded ring over O stays the same.

use betticert_formats::{Polynomial, Statement};

use super::scheme::Scheme;
use crate::algebra::{Exact, Monomial};
use crate::error::{Reason, Result, ensure, narrow};

/// The piece in the larger space: its own equations, then one for each new variable.
pub fn extend<'a>(Scheme { cx, equations, .. }: &Scheme<'a>, adjoined: &[Polynomial]) -> Result<Scheme<'a>> {
    let (values, n) = (cx.read_homogeneous(adjoined)?, cx.variables + adjoined.len());
    let (degrees, mut weights) = (cx.degrees(&values)?, cx.weights.clone());
    ensure(n <= Statement::MAX_VARIABLES && !degrees.contains(&0), Reason::Malformed("adjoined variable"))?;
    let mut all: Vec<Exact> = equations.iter().map(|f| f.widened(n)).collect();
    for (g, degree) in values.iter().zip(degrees) {
        cx.rely_on("adjunction");
        let y = Exact::term(Monomial::variable(n, weights.len()), 0, 1.into());
        all.push(y.plus(g.widened(n).multiple(-1)));
        weights.push(narrow(degree)?);
    }
    Scheme::new(&cx.with_weights(weights), all)
}
