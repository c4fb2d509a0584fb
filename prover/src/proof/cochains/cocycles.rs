//! Exact cocycles and the identities that close them, from one linear system over K.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use betticert_formats::certificate::{Cocycle, Part};
use itertools::Itertools;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::classes::{Generator, Selection};
use super::complex::Complex;
use super::maps::Cochain;
use super::multiples::{Multiples, signature};
use super::shape::{Kind, Place, Shape};
use super::size::MAX_ENTRIES;
use crate::algebra::Field;
use crate::algebra::monomial::Term;
use crate::algebra::polynomial::Poly;
use crate::error::{Failure, Outcome};
use crate::exact::Exact;
use crate::exact::lifting::{Combination, solve};
use crate::exact::number::Number;
use crate::exact::written::{denominator, membership, write_scaled};

const NO_LIFT: Failure = Failure::BadPrime("a class modulo the prime does not lift");

type Column = Vec<((Place, Term), Number)>;

/// A relation times a monomial form, in a place.
type Multiple = (Place, usize, Term);

/// A cochain over K, and the cofactors of the relations in each place of its differential.
#[derive(Default)]
pub struct Closed {
    pub parts: BTreeMap<Place, Exact>,
    pub cofactors: BTreeMap<Place, Vec<Exact>>,
}

/// The cocycles of the selections, in order.
pub fn lift_all(complex: &Complex, selections: &[Selection]) -> Outcome<Vec<Cocycle>> {
    let mut cocycles = Vec::new();
    // The highest order has the largest system. If that is refused, it is before the others are solved.
    for selection in selections.iter().rev() {
        let write = |closed: Closed| closed.write(complex, |p| selection.shape.order_of(p) as u16);
        cocycles.push(lift(complex, selection)?.into_par_iter().map(write).collect::<Outcome<Vec<_>>>()?);
    }
    Ok(cocycles.into_iter().rev().flatten().collect())
}

/// Each chosen generator, plus the combination of free ones that closes it.
pub fn lift(complex: &Complex, Selection { shape, k, free, chosen }: &Selection) -> Outcome<Vec<Closed>> {
    let differential = complex.exact.differential(*shape, *k);
    let targets = chosen.iter().map(|(place, form)| differential.apply(*place, form)).collect();
    let mut all = cancel(complex, *shape, *k, free, targets)?;
    for (closed, (place, form)) in all.iter_mut().zip(chosen) {
        let others = closed.parts.remove(place);
        closed.parts.insert(*place, Poly::sum(complex.at.field, others.into_iter().chain([form.clone()])));
    }
    Ok(all)
}

fn column(cochain: impl IntoIterator<Item = (Place, Exact)>) -> Column {
    let entries = |(place, form): (Place, Exact)| {
        form.terms().iter().map(|(term, c)| ((place, *term), c.clone())).collect::<Column>()
    };
    cochain.into_iter().flat_map(entries).collect()
}

/// For each target, a combination of the free generators whose differential, added to it, is zero on the piece.
pub fn cancel(
    complex: &Complex,
    shape: Shape,
    k: usize,
    free: &[Generator],
    targets: Vec<Cochain<Number>>,
) -> Outcome<Vec<Closed>> {
    let Complex { at, relations, .. } = complex;
    let differential = complex.exact.differential(shape, k);
    let targets: Vec<Column> = targets.into_iter().map(column).collect();
    let images: Vec<Column> =
        free.par_iter().map(|(place, form)| column(differential.apply(*place, form))).collect();
    let (multiples, used) = connected(complex, shape, k, &images, &targets)?;

    let product = |&(place, i, t): &Multiple| {
        column([(place, relations.forms[i].mul(at.field, &Poly::term(at.field, t)))])
    };
    let mut columns: Vec<Column> = multiples.par_iter().map(product).collect();
    let free = free.iter().zip(images).zip(used).filter_map(|(pair, used)| used.then_some(pair));
    // The solution does not depend on the order of the generators, but the fill-in does.
    let last_first = free.sorted_by_cached_key(|(_, image)| Reverse(image.iter().map(|entry| entry.0).min()));
    let (generators, images): (Vec<&Generator>, Vec<Column>) = last_first.unzip();
    columns.extend(images);
    let gather = |solution: Option<Combination>| {
        let field = at.field;
        let (mut parts, mut cofactors) = (BTreeMap::<Place, Vec<Exact>>::new(), BTreeMap::new());
        for (j, c) in solution.ok_or(NO_LIFT)? {
            if let Some(&(place, i, t)) = multiples.get(j) {
                cofactors.entry(place).or_insert_with(|| vec![Vec::new(); relations.forms.len()])[i]
                    .push((t, c));
            } else {
                let (place, form) = generators[j - multiples.len()];
                parts.entry(*place).or_default().push(form.scale(field, &field.neg(&c)));
            }
        }
        let polynomials =
            |lists: Vec<Vec<_>>| lists.into_iter().map(|terms| Poly::new(field, terms)).collect();
        Ok(Closed {
            parts: parts.into_iter().map(|(place, forms)| (place, Poly::sum(field, forms))).collect(),
            cofactors: cofactors.into_iter().map(|(place, lists)| (place, polynomials(lists))).collect(),
        })
    };
    solve(at.field, at.fp.p, &columns, &targets).into_par_iter().map(gather).collect()
}

/// The multiples and the images that shared terms connect to the targets. No other column can be of use, so any
/// grading of the equations shrinks the system without being known.
fn connected(
    complex: &Complex,
    shape: Shape,
    k: usize,
    images: &[Column],
    targets: &[Column],
) -> Outcome<(Vec<Multiple>, Vec<bool>)> {
    let relations = &complex.relations;
    let of_layer = |(p, size)| {
        let top = shape.charts(size).map(|chart| complex.sheaves.degree(shape, (p, chart))).max();
        Ok((p, Multiples::up_to(complex.at, relations, p, top.unwrap_or(0))?))
    };
    let layers: BTreeMap<usize, Multiples> = shape.layers(k + 1).map(of_layer).collect::<Outcome<_>>()?;
    let mut owners: FxHashMap<(Place, Term), Vec<usize>> = FxHashMap::default();
    for (j, image) in images.iter().enumerate() {
        image.iter().for_each(|(key, _)| owners.entry(*key).or_default().push(j));
    }
    let (mut multiples, mut used) = (FxHashSet::default(), vec![false; images.len()]);
    let mut pending: Vec<(Place, Term)> = targets.iter().flatten().map(|entry| entry.0).collect();
    let (mut seen, mut entries) = (FxHashSet::default(), 0);
    while let Some((place, term)) = pending.pop() {
        if !seen.insert((place, term)) {
            continue;
        }
        let before = pending.len();
        for &j in owners.get(&(place, term)).into_iter().flatten() {
            if !std::mem::replace(&mut used[j], true) {
                pending.extend(images[j].iter().map(|entry| entry.0));
            }
        }
        for (i, t) in relations.multiples_through(term) {
            if layers[&place.0].is_needed(i, t) && multiples.insert((place, i, t)) {
                let own = relations.forms[i].terms().iter().filter(|(s, _)| s.component & t.component == 0);
                let times = |s: Term| Term::new(s.monomial.times(t.monomial), s.component | t.component);
                pending.extend(own.map(|(s, _)| (place, times(*s))));
            }
        }
        entries += (pending.len() - before) * complex.at.field.degree().pow(2);
        if entries > MAX_ENTRIES {
            return Err(
                shape.refusal(&format!("an exact linear system above the limit of {MAX_ENTRIES} entries"))
            );
        }
    }
    let mut multiples: Vec<Multiple> = multiples.into_iter().collect();
    multiples.sort_by_cached_key(|&(place, i, t)| (place, signature(relations, i, t)));
    Ok((multiples, used))
}

impl Closed {
    /// The multiple with coprime integer coefficients. `order` gives the pole order of each form degree.
    pub fn write(&self, complex: &Complex, order: impl Fn(usize) -> u16) -> Outcome<Cocycle> {
        let Complex { at, relations, shape, .. } = complex;
        let scale = denominator(self.parts.values());
        let factor = Number::integer(scale.clone());
        let mut reached = BTreeSet::new();
        for &(p, chart) in self.parts.keys() {
            reached.extend((0..shape.lines).filter(|j| chart >> j & 1 == 0).map(|j| (p, chart | 1 << j)));
            reached.extend((shape.kind != Kind::Cech && p < shape.dimension).then_some((p + 1, chart)));
        }
        let none = vec![Poly::zero(); relations.forms.len()];
        let identity = |place: Place| {
            let cofactors = self.cofactors.get(&place).unwrap_or(&none);
            membership(&cofactors.iter().map(|h| h.scale(at.field, &factor)).collect_vec(), at.variables)
        };
        let closed: Vec<_> = reached.into_iter().map(identity).collect();
        if closed.iter().map(|identity| &identity.scale.0).chain([&scale]).any(|n| at.fp.residue(n) == 0) {
            return Err(NO_LIFT);
        }
        let part = |(&(p, chart), form): (&Place, &Exact)| Part {
            chart,
            order: order(p),
            numerator: write_scaled(form, &scale, at.variables),
        };
        Ok(Cocycle { parts: self.parts.iter().map(part).collect(), closed })
    }
}
