//! The verdicts "empty" and "smooth" in a product of projective spaces itself.

use betticert_formats::certificate::Verdict;
use betticert_formats::v2::Product;

use super::danilov_khovanskii::Configuration;
use super::zero_set::Pieces;
use super::{cells, diamond};
use crate::algebra::Context;
use crate::algebra::exact::Exact;
use crate::error::{Reason, Result, ensure, step};
use crate::report::Report;

/// `factors` lists the variables of each factor.
///
/// By the Jacobian criterion, c equations with independent differentials cut out a manifold of codimension c or
/// nothing at all. Their degrees tell which.
pub fn check(
    cx: &Context,
    factors: &[Vec<usize>],
    pieces: &Pieces,
    witness: &Product,
    report: &mut Report,
) -> Result<()> {
    cx.rely_on("product");
    let [equations] = &pieces.equations[..] else { return Err(Reason::Count("pieces").into()) };
    let degrees = equations.iter().map(|f| multidegree(factors, f)).collect::<Result<_>>()?;
    cells::check(cx, factors, &cx.reduce_all(equations), &cx.degrees(equations)?, &witness.cells)?;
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
        let mut all = f.terms().map(|(term, _)| own.iter().map(|&i| i64::from(term.monomial.0[i])).sum());
        let common = all.next().filter(|first: &i64| all.all(|other| other == *first));
        Ok(common.ok_or(Reason::Malformed("polynomial: it is not homogeneous in each factor"))?)
    };
    factors.iter().map(degree).collect()
}
