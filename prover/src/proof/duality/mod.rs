//! A basis of de Rham cohomology that the cup product shows to be one, without the ranks of the double complex.

mod basis;
mod cocycles;
mod cup;
mod descent;
mod trace;

use std::collections::BTreeMap;

use betticert_formats::v2::{Class, Duality};
use itertools::Itertools;
use rayon::prelude::*;

use super::cochains::classes::Selection;
use super::cochains::cocycles::Closed;
use super::cochains::complex::Complex;
use super::de_rham::pole_order::Plan;
use super::diamond::Diamond;
use crate::algebra::sets::members;
use crate::attempt::Attempt;
use crate::error::Outcome;
use crate::exact::written::write_modular;
use crate::variety::piece::Piece;
use crate::variety::projection::Projection;
use basis::{Basis, Name, Source};
use trace::Trace;

pub fn find(
    at: &Attempt,
    piece: &Piece,
    projection: &Projection,
    plan: &Plan,
    hodge: &Diamond,
) -> Outcome<Duality> {
    let complex = &Complex::new(at, piece, projection, plan.sheaves(), plan.shape, &projection.cover)?;
    let (base, top) = (piece.dimension + 1, &plan.modules[piece.dimension + 1]);
    (at.progress)("the trace");
    let trace = Trace::find(at, top, base, hodge[0][0] as usize)?;
    let Basis { sources, selections, .. } = Basis::find(complex, &trace, hodge)?;
    let listed = sources.iter().sorted_by_key(|((p, q), _)| (p + q, *q));
    let (names, sources): (Vec<Name>, Vec<Source>) = listed
        .flat_map(|(&kind, all)| all.iter().enumerate().map(move |(i, source)| ((kind, i), *source)))
        .unzip();

    (at.progress)("exact cocycles");
    let solve = |(s, selection): (usize, Selection)| {
        let used = sources.iter().filter_map(|source| match *source {
            Source::Cocycle(own, i) if own == s => Some(i),
            _ => None,
        });
        let (used, chosen): (Vec<usize>, Vec<_>) = used.map(|i| (i, selection.chosen[i].clone())).unzip();
        let classes = if used.is_empty() {
            Vec::new()
        } else {
            descent::complete(complex, &Selection { chosen, ..selection })?
        };
        Ok(used.into_iter().zip(classes).collect())
    };
    let mut cocycles: Vec<BTreeMap<usize, Class>> =
        selections.into_par_iter().enumerate().map(solve).collect::<Outcome<_>>()?;
    let positions: BTreeMap<Name, u32> = names.into_iter().zip(0..).collect();
    let write = |source: Source| match source {
        Source::Hyperplane => hyperplane(complex),
        Source::Product(a, b) => Ok(Class::Product(positions[&a], positions[&b])),
        Source::Cocycle(s, i) => Ok(cocycles[s].remove(&i).expect("each cocycle is used once")),
    };
    let classes = sources.into_iter().map(write).collect::<Outcome<_>>()?;
    Ok(Duality::new(
        plan.shape.order,
        classes,
        top.derivation(),
        write_modular(at.fp, &trace.graph(), at.variables),
    ))
}

/// (l_i·dl_j − l_j·dl_i)/(l_i·l_j) on the chart {i, j}, which is closed without any relation.
fn hyperplane(complex: &Complex) -> Outcome<Class> {
    let (field, n) = (complex.at.field, complex.at.variables);
    let part = |chart: u64| {
        let wedge = members(chart)
            .map(|j| complex.exact.lines[j].derivative(field, n))
            .reduce(|a, b| a.mul(field, &b));
        Some(((1, chart), wedge?.contraction(field, n)))
    };
    let closed = Closed { parts: complex.shape.charts(2).filter_map(part).collect(), ..Closed::default() };
    Ok(Class::Cocycle(closed.write(complex, |_| 1)?, Vec::new()))
}
