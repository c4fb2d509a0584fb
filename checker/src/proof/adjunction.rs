//! More variables for a piece in weighted projective space, where no linear forms need give a finite map.
//!
//! With a variable y and the equation y − g for each homogeneous g, the graded ring over O stays the same.

use betticert_formats::{Polynomial, Statement};

use crate::algebra::Context;
use crate::algebra::exact::Exact;
use crate::algebra::monomial::Monomial;
use crate::error::{Reason, Result, ensure, narrow};

/// The larger space, and the equations in it: the piece's, then one for each new variable.
pub fn extend<'a>(
    cx: &Context<'a>,
    equations: &[Exact],
    adjoined: &[Polynomial],
) -> Result<(Context<'a>, Vec<Exact>)> {
    let (values, n) = (cx.read_homogeneous(adjoined)?, cx.variables + adjoined.len());
    let degrees = cx.degrees(&values)?;
    ensure(n <= Statement::MAX_VARIABLES && !degrees.contains(&0), Reason::Malformed("adjoined variable"))?;
    let mut weights = cx.weights.clone();
    let mut all: Vec<Exact> = equations.iter().map(|f| f.widened(n)).collect();
    for (g, degree) in values.iter().zip(degrees) {
        cx.rely_on("adjunction");
        all.push(
            Exact::term(Monomial::variable(n, weights.len()), 0, 1.into()).plus(g.widened(n).multiple(-1)),
        );
        weights.push(narrow(degree)?);
    }
    Ok((cx.with_weights(weights), all))
}
