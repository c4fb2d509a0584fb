//! The cohomology modulo the prime of the Čech complex of Ω^p_X, at one pole order.

use itertools::Itertools;
use rayon::prelude::*;

use super::cup::{Leading, Type};
use crate::algebra::polynomial::{Modular, Poly};
use crate::algebra::sparse::{Vector, distinct_leads_first};
use crate::error::Outcome;
use crate::proof::cochains::classes::{Selection, generators};
use crate::proof::cochains::complex::Complex;
use crate::proof::cochains::shape::{Kind, Place, Shape};
use crate::proof::cochains::space::Space;

/// The Čech complex of the p-forms on X, with poles of this order.
pub fn row(complex: &Complex, p: usize, order: u16) -> Shape {
    Shape { kind: Kind::Hodge, level: p, order, ..complex.shape }
}

/// A basis of the cocycles modulo the coboundaries of the same order. Some may be coboundaries at a higher order.
pub fn find(complex: &Complex, (p, q): Type, order: u16) -> Outcome<(Selection, Vec<Leading>)> {
    let (fp, shape, k) = (&complex.at.fp, row(complex, p, order), p + q);
    let (space, next) = (Space::new(complex.sheaves, shape, k), Space::new(complex.sheaves, shape, k + 1));
    let images = |k: usize, target: &Space, cochains: &[(Place, Modular)]| {
        let differential = complex.modular.differential(shape, k);
        target.vectors(cochains, |(place, form)| differential.apply(*place, form))
    };
    let coboundaries = || {
        let mut span = space.empty_span();
        if q > 0 {
            let lower =
                generators(complex, shape, k - 1, &|_, _| true)?.into_iter().map(|pair| pair.1).collect_vec();
            let rows = images(k - 1, &space, &lower)?;
            span.insert_all(&distinct_leads_first(rows, |row| row.first().map(|entry| entry.0)), usize::MAX);
        }
        Outcome::Ok(span)
    };
    let (span, all) = rayon::join(coboundaries, || generators(complex, shape, k, &|_, _| true));

    // The generators that are kept span a complement of the coboundaries.
    let all = all?;
    let is_kept = span?.insert_all(&space.vectors(&all, |(_, reduced)| vec![reduced.clone()])?, usize::MAX);
    let kept = all.into_iter().zip(is_kept).filter_map(|(pair, is_kept)| is_kept.then_some(pair));
    let (exact, reduced): (Vec<_>, Vec<_>) = kept.unzip();
    let rows: Vec<Vector> = images(k, &next, &reduced)?;
    let mut image = next.empty_span();
    let is_free = image.insert_all(&rows, usize::MAX);
    let (free, closed): (Vec<usize>, Vec<usize>) = (0..rows.len()).partition(|&i| is_free[i]);

    let leading = |work: &mut _, &i: &usize| {
        let combination =
            image.express(work, &rows[i]).into_iter().flatten().chain([(i, fp.p - 1)]).collect_vec();
        Leading::new(complex, (p, q), order, |chart| {
            let on_chart = combination.iter().filter(|(j, _)| reduced[*j].0.1 == chart);
            Poly::sum(fp, on_chart.map(|&(j, c)| reduced[j].1.scale(fp, &(c as u16))))
        })
    };
    let classes = closed.par_iter().map_init(|| image.workspace(), leading).collect::<Outcome<_>>()?;
    let take = |indices: Vec<usize>| indices.into_iter().map(|i| exact[i].clone()).collect();
    Ok((Selection { shape, k, free: take(free), chosen: take(closed) }, classes))
}
