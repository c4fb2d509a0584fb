//! Exact cocycles and the identities that close them, from one linear system over K.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use betticert_formats::certificate::{Cocycle, Part};
use itertools::Itertools;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::classes::{Generator, Selection};
use super::complex::Complex;
use super::maps::Map;
use super::multiples::{Multiples, signature};
use super::shape::Place;
use crate::algebra::Field;
use crate::algebra::monomial::Term;
use crate::algebra::polynomial::Poly;
use crate::error::{Failure, Outcome};
use crate::exact::Exact;
use crate::exact::lifting::{Combination, solve};
use crate::exact::number::{Number, NumberField, lcm};
use crate::exact::written::{membership, write_scaled};

const NO_LIFT: Failure = Failure::BadPrime("a class modulo the prime does not lift");
/// The most entries of the system, over Q. Each takes about 300 bytes, with the solver's copy.
const MAX_ENTRIES: usize = 10_000_000;

type Column = Vec<((Place, Term), Number)>;

/// A relation times a monomial form, in a place.
type Multiple = (Place, usize, Term);

/// The unknowns: coefficients of multiples, and then of free generators.
struct System<'a> {
    multiples: Vec<Multiple>,
    generators: Vec<&'a Generator>,
}

/// The cocycles of the selections, in order.
pub fn lift_all(complex: &Complex, selections: &[Selection]) -> Outcome<Vec<Cocycle>> {
    let mut cocycles = Vec::new();
    for selection in selections {
        cocycles.extend(lift(complex, selection)?);
    }
    Ok(cocycles)
}

fn column(cochain: impl IntoIterator<Item = (Place, Exact)>) -> Column {
    let entries = |(place, form): (Place, Exact)| {
        form.terms().iter().map(|(term, c)| ((place, *term), c.clone())).collect::<Column>()
    };
    cochain.into_iter().flat_map(entries).collect()
}

fn lift(complex: &Complex, selection: &Selection) -> Outcome<Vec<Cocycle>> {
    let Complex { at, relations, .. } = complex;
    let differential = complex.exact.differential(selection.shape, selection.k);
    let image = |(place, form): &Generator| column(differential.apply(*place, form));
    let targets: Vec<Column> = selection.chosen.iter().map(image).collect();
    let images: Vec<Column> = selection.free.par_iter().map(image).collect();
    let (multiples, used) = connected(complex, selection, &images, &targets)?;

    let product = |&(place, i, t): &Multiple| {
        column([(place, relations.forms[i].mul(at.field, &Poly::term(at.field, t)))])
    };
    let mut columns: Vec<Column> = multiples.par_iter().map(product).collect();
    let mut system = System { multiples, generators: Vec::new() };
    let free = selection.free.iter().zip(images).zip(used).filter_map(|(pair, used)| used.then_some(pair));
    // The solution does not depend on the order of the generators, but the fill-in does.
    let last_first = free.sorted_by_cached_key(|(_, image)| Reverse(image.iter().map(|entry| entry.0).min()));
    for (generator, image) in last_first {
        system.generators.push(generator);
        columns.push(image);
    }
    let solutions = solve(at.field, at.fp.p, &columns, &targets);
    let write = |(solution, chosen): (Option<Combination>, &Generator)| {
        system.cocycle(complex, selection, &differential, chosen, solution.ok_or(NO_LIFT)?)
    };
    solutions.into_par_iter().zip(&selection.chosen).map(write).collect()
}

/// The multiples and the images that shared terms connect to the targets. No other column can be of use, so any
/// grading of the equations shrinks the system without being known.
fn connected(
    complex: &Complex,
    Selection { shape, k, .. }: &Selection,
    images: &[Column],
    targets: &[Column],
) -> Outcome<(Vec<Multiple>, Vec<bool>)> {
    let relations = &complex.relations;
    let of_layer = |(p, size)| Ok((p, Multiples::up_to(complex.at, relations, p, shape.degree((p, size)))?));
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
            return Err(complex
                .shape
                .refusal(&format!("an exact linear system above the limit of {MAX_ENTRIES} entries")));
        }
    }
    let mut multiples: Vec<Multiple> = multiples.into_iter().collect();
    multiples.sort_by_cached_key(|&(place, i, t)| (place, signature(relations, i, t)));
    Ok((multiples, used))
}

impl System<'_> {
    /// The chosen generator minus the solution's generators, scaled to coprime integers.
    fn cocycle(
        &self,
        complex: &Complex,
        selection: &Selection,
        differential: &Map<NumberField>,
        chosen: &Generator,
        solution: Combination,
    ) -> Outcome<Cocycle> {
        let Complex { at, relations, .. } = complex;
        let (field, count) = (at.field, self.multiples.len());
        let (cofactors, corrections): (Combination, Combination) =
            solution.into_iter().partition(|(j, _)| *j < count);
        let scale = lcm(corrections.iter().map(|(_, c)| &c.denominator));
        let factor = Number::integer(scale.clone());
        let mut forms = BTreeMap::from([(chosen.0, vec![chosen.1.scale(field, &factor)])]);
        for (j, c) in corrections {
            let (place, form) = self.generators[j - count];
            forms.entry(*place).or_default().push(form.scale(field, &field.mul(&field.neg(&c), &factor)));
        }
        let reached: BTreeSet<Place> = forms.keys().flat_map(|&place| differential.reach(place)).collect();
        let part = |((p, chart), forms): (Place, Vec<Exact>)| Part {
            chart,
            order: selection.shape.order_of(p) as u16,
            numerator: write_scaled(&Poly::sum(field, forms), &1.into(), at.variables),
        };
        let identity = |place: Place| {
            let mut terms = vec![Vec::new(); relations.forms.len()];
            for (j, c) in cofactors.iter().filter(|(j, _)| self.multiples[*j].0 == place) {
                let (_, i, t) = self.multiples[*j];
                terms[i].push((t, field.mul(c, &factor)));
            }
            membership(
                &terms.into_iter().map(|terms| Poly::new(field, terms)).collect::<Vec<_>>(),
                at.variables,
            )
        };
        let closed: Vec<_> = reached.into_iter().map(identity).collect();
        if closed.iter().map(|identity| &identity.scale.0).chain([&scale]).any(|n| at.fp.residue(n) == 0) {
            return Err(NO_LIFT);
        }
        Ok(Cocycle { parts: forms.into_iter().map(part).collect(), closed })
    }
}
