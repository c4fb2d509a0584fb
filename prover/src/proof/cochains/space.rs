//! Coordinates modulo the prime on the cochains of one degree, in the order in which the checker eliminates.

use std::collections::BTreeMap;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::complex::Sheaves;
use super::maps::Cochain;
use super::shape::{Place, Shape};
use crate::algebra::monomial::Term;
use crate::algebra::polynomial::Modular;
use crate::algebra::sparse::{Span, Vector};
use crate::error::Outcome;

/// This many cochains share the work of a division.
const BATCH: usize = 256;
/// The most non-zero entries of one matrix. The checker holds that many within its default limit on memory.
const MAX_ENTRIES: usize = 25_000_000;

pub struct Space<'a> {
    sheaves: Sheaves<'a>,
    shape: Shape,
    /// For each form degree, the position of each standard term within a place.
    positions: BTreeMap<usize, FxHashMap<Term, u32>>,
    offsets: BTreeMap<Place, u32>,
    size: usize,
}

impl<'a> Space<'a> {
    pub fn new(sheaves: Sheaves<'a>, shape: Shape, k: usize) -> Self {
        let (mut positions, mut counts) = (BTreeMap::<usize, FxHashMap<Term, u32>>::new(), BTreeMap::new());
        let (mut offsets, mut size) = (BTreeMap::new(), 0);
        for place @ (p, _) in shape.places(k) {
            let degree = sheaves.degree(shape, place);
            offsets.insert(place, size as u32);
            size += *counts.entry((p, degree)).or_insert_with(|| {
                let terms = sheaves.standard_terms(p, degree);
                positions.entry(p).or_default().extend(terms.iter().copied().zip(0..));
                terms.len()
            });
        }
        Space { sheaves, shape, positions, offsets, size }
    }

    pub fn dimension(&self) -> usize {
        self.size
    }

    pub fn empty_span(&self) -> Span {
        Span::new(self.sheaves.modules[0].fp.p, self.size)
    }

    /// The first coordinate of a place.
    pub fn offset(&self, place: Place) -> u32 {
        self.offsets[&place]
    }

    /// The coordinates of the cochain of each item, in rising order.
    pub fn vectors<T: Sync>(
        &self,
        items: &[T],
        cochain: impl Fn(&T) -> Cochain<u16> + Sync,
    ) -> Outcome<Vec<Vector>> {
        self.in_batches(items, |items| self.batch(items.into_iter().map(&cochain).collect()))
    }

    /// The coordinates of p-forms within any place of theirs.
    pub fn numerators(&self, p: usize, forms: &[Modular]) -> Outcome<Vec<Vector>> {
        self.in_batches(forms, |forms| self.divide(p, forms))
    }

    /// A sample of the rows estimates the size of the matrix before it is built.
    fn in_batches<T: Sync>(
        &self,
        items: &[T],
        rows: impl Fn(Vec<&T>) -> Outcome<Vec<Vector>> + Sync,
    ) -> Outcome<Vec<Vector>> {
        if items.len() * self.size > MAX_ENTRIES {
            let sample = rows(items.iter().step_by(items.len().div_ceil(BATCH)).collect())?;
            let entries = sample.iter().map(Vec::len).sum::<usize>() * items.len() / sample.len();
            if entries > MAX_ENTRIES {
                let excess = format!("a matrix of about {entries} entries, above the limit of {MAX_ENTRIES}");
                return Err(self.shape.refusal(&excess));
            }
        }
        let batches = items.par_chunks(BATCH).map(|items| rows(items.iter().collect()));
        Ok(batches.collect::<Outcome<Vec<_>>>()?.into_iter().flatten().collect())
    }

    fn batch(&self, cochains: Vec<Cochain<u16>>) -> Outcome<Vec<Vector>> {
        let mut vectors = vec![Vector::new(); cochains.len()];
        for &p in self.positions.keys() {
            let parts = cochains.iter().enumerate().flat_map(|(i, cochain)| {
                let own = cochain.iter().filter(|(place, _)| place.0 == p);
                own.map(move |(place, form)| ((i, self.offset(*place)), form))
            });
            let (owners, forms): (Vec<(usize, u32)>, Vec<&Modular>) = parts.unzip();
            for ((i, offset), entries) in owners.into_iter().zip(self.divide(p, forms)?) {
                vectors[i].extend(entries.into_iter().map(|(position, value)| (offset + position, value)));
            }
        }
        vectors.iter_mut().for_each(|vector| vector.sort_unstable());
        Ok(vectors)
    }

    /// Most forms have only standard terms, and need no division.
    fn divide(&self, p: usize, forms: Vec<&Modular>) -> Outcome<Vec<Vector>> {
        let positions = &self.positions[&p];
        let read = |form: &Modular| -> Option<Vector> {
            form.terms().iter().map(|(term, value)| Some((*positions.get(term)?, (*value).into()))).collect()
        };
        let direct: Vec<Option<Vector>> = forms.iter().map(|form| read(form)).collect();
        let others = forms.into_iter().zip(&direct).filter(|(_, vector)| vector.is_none());
        let others: Vec<Modular> = others.map(|(form, _)| form.clone()).collect();
        let mut remainders = self.sheaves.modules[p].normal_forms(&others)?.into_iter();
        let mut remainder = || read(&remainders.next()?);
        let finish =
            |vector: Option<Vector>| vector.or_else(&mut remainder).expect("remainders are standard");
        Ok(direct.into_iter().map(finish).collect())
    }
}
