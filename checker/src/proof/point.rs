//! The points at the roots of a polynomial g in K\[t\]: what is zero at all of them, and what at none.
//!
//! Here t takes the place of variable 0, so that one ring serves for all exact arithmetic.

use crate::algebra::Context;
use crate::algebra::exact::Exact;
use crate::algebra::monomial::Term;
use crate::algebra::rank::rank;
use crate::error::Result;

/// The degree in t; 0 for the zero polynomial.
fn degree(f: &Exact) -> u16 {
    f.terms().map(|(term, _)| term.monomial.0[0]).max().unwrap_or(0)
}

/// Whether g divides `f`. It must not be constant, and must lead with an integer.
pub fn is_zero(cx: &Context, g: &Exact, mut f: Exact) -> Result<bool> {
    // Long division over Z leaves nothing of a multiple of a primitive g (Gauss), and spares the swell of the rest.
    if let Some((_, leading)) = g.terms().last().filter(|_| cx.minimal_polynomial.is_empty()) {
        while let Some((top, c)) = f.terms().last().filter(|(top, _)| top.monomial.0[0] >= degree(g)) {
            let quotient = -c / leading;
            if &quotient * leading != -c {
                break;
            }
            let mut shift = top.monomial.clone();
            shift.0[0] -= degree(g);
            f = f.plus(Exact::term(shift, 0, quotient).times(g, cx.budget)?);
        }
    }
    cx.vanishes(cx.remainder(f, g, |term| &mut term.monomial.0[0])?)
}

/// Whether the resultant of `q` and a non-constant g is seen modulo ℘ not to be zero, so that they share no root.
///
/// Sylvester's matrix has the shape that the degrees over K give it. Those modulo ℘ would miss a root at infinity.
pub fn is_unit(cx: &Context, g: &Exact, q: &Exact) -> Result<bool> {
    let mut rows = Vec::new();
    for (f, count) in [(cx.reduce(g), degree(q)), (cx.reduce(q), degree(g))] {
        cx.budget.terms(usize::from(count) * (f.terms().len() + 1))?;
        let place = |term: &Term, shift: u16| u32::from(term.monomial.0[0]) + u32::from(shift);
        rows.extend((0..count).map(|shift| f.terms().map(|(term, c)| (place(term, shift), *c)).collect()));
    }
    Ok(degree(g) > 0 && rank(&rows, cx.prime, cx.budget)? == rows.len())
}
