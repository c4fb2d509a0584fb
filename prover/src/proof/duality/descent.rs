//! Completes Čech cocycles of p-forms to cocycles of the double complex, one form degree after another.
//!
//! The Hodge spectral sequence degenerates. So whatever was chosen before, the derivative of the latest parts is a
//! Čech coboundary, and each form degree can have the lowest pole order that allows it.

use betticert_formats::v2::Class;
use itertools::Itertools;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::cocycles::row;
use crate::algebra::polynomial::Poly;
use crate::algebra::{Field, monomial::Term};
use crate::error::{Failure, Outcome};
use crate::exact::number::Number;
use crate::proof::cochains::classes::{Generator, Selection, generators};
use crate::proof::cochains::cocycles::{Closed, cancel, lift};
use crate::proof::cochains::complex::Complex;
use crate::proof::cochains::maps::{Charts, Cochain};
use crate::proof::cochains::shape::Shape;
use crate::proof::cochains::size::ensure_solvable;
use crate::proof::cochains::space::Space;

/// The derivative of the latest parts of a class.
struct Remainder {
    class: usize,
    order: u16,
    exact: Cochain<Number>,
    reduced: Cochain<u16>,
}

pub fn complete(complex: &Complex, selection: &Selection) -> Outcome<Vec<Class>> {
    let (at, Selection { shape, k, .. }) = (complex.at, selection);
    let mut classes = lift(complex, selection)?;
    let mut orders = vec![[vec![0; shape.level], vec![shape.order]].concat(); classes.len()];
    for p in shape.level..shape.dimension {
        let remainder = |(class, closed): (usize, &Closed)| {
            let latest = closed.parts.range((p, 0)..).map(|(&(_, chart), form)| {
                ((p + 1, chart), complex.exact.derivative(chart, orders[class][p], form))
            });
            let exact: Cochain<Number> = latest.filter(|(_, form)| !form.is_zero()).collect();
            let reduced =
                exact.iter().map(|(place, form)| Ok((*place, complex.projection.reduce(at, form)?)));
            let reduced = reduced.collect::<Outcome<_>>()?;
            Ok((!exact.is_empty()).then(|| Remainder { class, order: orders[class][p] + 1, exact, reduced }))
        };
        let pending: Vec<Option<Remainder>> =
            classes.par_iter().enumerate().map(remainder).collect::<Outcome<_>>()?;
        let mut pending = pending.into_iter().flatten().collect_vec();
        let mut order = pending.iter().map(|remainder| remainder.order).min().unwrap_or(0);
        while !pending.is_empty() {
            let shape = row(complex, p + 1, order);
            (at.progress)(&format!("the {}-forms of classes of degree {k} at pole order {order}", p + 1));
            ensure_solvable(complex, shape, *k)?;
            let (free, solved) = solvable(complex, shape, *k, &mut pending)?;
            if !solved.is_empty() {
                let targets =
                    solved.iter().map(|own| raise(&complex.exact, &own.exact, order - own.order)).collect();
                for (own, Closed { parts, cofactors }) in
                    solved.iter().zip(cancel(complex, shape, *k, &free, targets)?)
                {
                    classes[own.class].parts.extend(parts);
                    classes[own.class].cofactors.extend(cofactors);
                    orders[own.class].push(order);
                }
            }
            // From the certified order on, the complex is that of sheaves.
            if i64::from(order) >= complex.shape.order_of(p + 1)
                && pending.iter().any(|own| own.order <= order)
            {
                return Err(Failure::BadPrime("a class does not extend modulo the prime"));
            }
            order += 1;
        }
    }
    let write = |(closed, orders): (Closed, Vec<u16>)| {
        Ok(Class::Cocycle(closed.write(complex, |p| orders[p])?, orders))
    };
    classes.into_par_iter().zip(orders).map(write).collect()
}

fn raise<F: Field>(charts: &Charts<F>, cochain: &Cochain<F::Element>, by: u16) -> Cochain<F::Element> {
    let raise = |(place, form): &((usize, u64), Poly<F::Element>)| {
        (*place, form.mul(charts.field, &charts.denominator(place.1, by.into())))
    };
    cochain.iter().map(raise).collect()
}

/// Takes out the remainders that are coboundaries in this shape modulo the prime. Returns them, after generators whose
/// coboundaries are a basis of those with the same characters.
fn solvable(
    complex: &Complex,
    shape: Shape,
    k: usize,
    pending: &mut Vec<Remainder>,
) -> Outcome<(Vec<Generator>, Vec<Remainder>)> {
    let due = pending.extract_if(.., |own| own.order <= shape.order).collect_vec();
    let character = |own: &Remainder| {
        let ((_, chart), form) = &own.exact[0];
        complex.symmetry.character(form.terms()[0].0, *chart, own.order)
    };
    let characters: FxHashSet<_> = due.iter().map(character).collect();
    let wanted =
        |term: Term, chart| characters.contains(&complex.symmetry.character(term, chart, shape.order));
    let (all, space) =
        rayon::join(|| generators(complex, shape, k, &wanted), || Space::new(complex.sheaves, shape, k + 1));
    let (all, differential) = (all?, complex.modular.differential(shape, k));
    let mut image = space.empty_span();
    let is_free = image
        .insert_all(&space.vectors(&all, |(_, (place, form))| differential.apply(*place, form))?, usize::MAX);
    let targets =
        space.vectors(&due, |own| raise(&complex.modular, &own.reduced, shape.order - own.order))?;
    let (mut work, mut solved) = (image.workspace(), Vec::new());
    for (own, target) in due.into_iter().zip(targets) {
        if image.express(&mut work, &target).is_some() { &mut solved } else { &mut *pending }.push(own);
    }
    Ok((
        all.into_iter().zip(is_free).filter_map(|((exact, _), is_free)| is_free.then_some(exact)).collect(),
        solved,
    ))
}
