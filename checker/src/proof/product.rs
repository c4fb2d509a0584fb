//! The verdicts "empty" and "smooth" in a product of projective spaces itself.

use betticert_formats::certificate::Verdict;
use betticert_formats::v2::Product;

use super::danilov_khovanskii::Configuration;
use super::scheme::Scheme;
use super::{cells, diamond};
use crate::algebra::{Exact, common};
use crate::error::{Reason, Result, ensure, step};
use crate::report::Report;

/// `factors` lists the variables of each factor.
///
/// By the Jacobian criterion, c equations with independent differentials cut out a manifold of codimension c or
/// nothing at all. Their degrees tell which.
pub fn check(factors: &[Vec<usize>], all: &[Scheme], witness: &Product, report: &mut Report) -> Result<()> {
    let [piece @ Scheme { cx, equations, .. }] = all else { return Err(Reason::Count("pieces").into()) };
    cx.rely_on("product");
    let degrees = equations.iter().map(|f| multidegree(factors, f)).collect::<Result<_>>()?;
    cells::check(piece, factors, &witness.cells)?;
    if witness.cells.iter().all(|cell| cell.jacobian.is_none()) {
        report.conclude(Verdict::Empty, false);
        return ensure(!witness.numbers, Reason::Malformed("witness: the empty set has no numbers"));
    }
    let configuration = Configuration { factors: factors.iter().map(|own| own.len() - 1).collect(), degrees };
    let dimensions = step("dimension", || configuration.dimensions(cx.budget))?;
    report.measure(&dimensions[dimensions.len() - 1..], 0.into())?;
    if witness.numbers {
        let hodge = configuration.hodge(cx, &dimensions)?;
        (report.betti, report.hodge) = (Some(diamond::betti(&hodge)?), Some(hodge));
    }
    report.conclude(Verdict::Smooth, false);
    Ok(())
}

/// The degree in each factor, of a polynomial that must be homogeneous in each.
pub fn multidegree(factors: &[Vec<usize>], f: &Exact) -> Result<Vec<i64>> {
    let degree = |own: &Vec<usize>| {
        let all = f.terms().map(|(term, _)| own.iter().map(|&i| i64::from(term.monomial.0[i])).sum::<i64>());
        Ok(common(all).ok_or(Reason::Malformed("polynomial: it is not homogeneous in each factor"))?)
    };
    factors.iter().map(degree).collect()
}
