//! The choice modulo the prime of a basis of each H^q(Ω^p): products first, and then cocycles of the lowest order.

use std::collections::BTreeMap;

use itertools::Itertools;
use rayon::prelude::*;

use super::cocycles::{self, row};
use super::cup::{Leading, Type, pairings};
use super::trace::Trace;
use crate::algebra::sparse::profile;
use crate::error::{Failure, Outcome};
use crate::proof::cochains::classes::Selection;
use crate::proof::cochains::complex::Complex;
use crate::proof::cochains::size::ensure_solvable;
use crate::proof::diamond::Diamond;

/// A class, by its type and its position there.
pub type Name = (Type, usize);

const HYPERPLANE: Name = ((1, 1), 0);

#[derive(Clone, Copy)]
pub enum Source {
    Hyperplane,
    Product(Name, Name),
    /// The index of a selection, and of a generator that is chosen in it.
    Cocycle(usize, usize),
}

pub struct Basis<'a> {
    complex: &'a Complex<'a>,
    trace: &'a Trace<'a>,
    pub sources: BTreeMap<Type, Vec<Source>>,
    /// Up to the middle degree, and for the hyperplane class.
    leading: BTreeMap<Name, Leading>,
    /// With all their cocycles chosen, of which `sources` uses some.
    pub selections: Vec<Selection>,
}

type Candidates = Vec<(Source, Leading)>;

impl<'a> Basis<'a> {
    pub fn find(complex: &'a Complex<'a>, trace: &'a Trace<'a>, hodge: &Diamond) -> Outcome<Self> {
        let m = complex.shape.dimension;
        let mut basis = Basis {
            complex,
            trace,
            sources: BTreeMap::new(),
            leading: BTreeMap::new(),
            selections: Vec::new(),
        };
        if m > 0 {
            basis.leading.insert(HYPERPLANE, Leading::hyperplane(complex)?);
        }
        for k in 0..=2 * m {
            for (p, q) in (k.saturating_sub(m)..=k.min(m)).map(|p| (p, k - p)) {
                let count = hodge[p][q] as usize;
                if k > m {
                    // By hard Lefschetz, and because each basis starts with the multiples of the hyperplane class.
                    basis.sources.insert((p, q), basis.multiples((p, q)).take(count).collect());
                } else if p <= q {
                    basis.choose((p, q), count)?;
                }
            }
        }
        Ok(basis)
    }

    /// The hyperplane class times each class of the type below. The first function is 1.
    fn multiples(&self, (p, q): Type) -> impl Iterator<Item = Source> + use<> {
        let count = if p > 0 && q > 0 { self.sources[&(p - 1, q - 1)].len() } else { 0 };
        (0..count).map(move |i| match ((p, q), i) {
            HYPERPLANE => Source::Hyperplane,
            _ => Source::Product(HYPERPLANE, ((p - 1, q - 1), i)),
        })
    }

    /// The multiples of the hyperplane class, and the products of other classes if those are fewer than `count`.
    fn products(&self, (p, q): Type, count: usize) -> Outcome<Candidates> {
        let mut sources = self.multiples((p, q)).collect_vec();
        if sources.len() < count {
            let factors = self.sources.iter().filter(|(kind, _)| (1..p + q).contains(&(kind.0 + kind.1)));
            let factors = factors
                .flat_map(|(&kind, all)| (self.multiples(kind).count()..all.len()).map(move |i| (kind, i)));
            let pairs = factors.combinations_with_replacement(2).map(|pair| (pair[0], pair[1]));
            let fitting = pairs.filter(|((a, _), (b, _))| (a.0 + b.0, a.1 + b.1) == (p, q));
            sources.extend(fitting.map(|(a, b)| Source::Product(a, b)));
        }
        let evaluate = |source| match source {
            Source::Product(a, b) => Ok((source, self.leading[&a].cup(self.complex, &self.leading[&b])?)),
            _ => Ok((source, self.leading[&HYPERPLANE].clone())),
        };
        sources.into_par_iter().map(evaluate).collect()
    }

    /// Finds the types (p, q) and (q, p) together, since a power of the hyperplane class pairs them.
    fn choose(&mut self, (p, q): Type, count: usize) -> Outcome<()> {
        let (complex, kinds) = (self.complex, [(p, q), (q, p)].into_iter().dedup().collect_vec());
        let mut sides: Vec<Candidates> =
            kinds.iter().map(|&kind| self.products(kind, count)).collect::<Outcome<_>>()?;
        let mut is_done =
            self.multiples((p, q)).count() == count || self.keep_basis(&mut sides, p + q, count)?;
        // The classes of one order span those of all lower ones, so with the products they bound the rank.
        let products = sides.iter().map(Vec::len).collect_vec();
        let mut bounds = products.clone();
        let mut orders = 0..=u16::try_from(complex.shape.order_of(q)).unwrap_or(u16::MAX);
        while !is_done {
            let order = orders.next().ok_or(Failure::BadPrime("a class is missing modulo the prime"))?;
            (complex.at.progress)(&format!("classes of type ({q}, {p}) at pole order {order}"));
            // A type that is out of reach may have its classes already.
            let (mut open, mut refusal) = (Vec::new(), None);
            for (side, kind) in kinds.iter().enumerate() {
                match ensure_solvable(complex, row(complex, kind.0, order), p + q) {
                    Ok(()) => open.push(side),
                    Err(failure) if sides[side].len() < count || refusal.is_some() || p == q => {
                        return Err(failure);
                    }
                    Err(failure) => refusal = Some(failure),
                }
            }
            let found = open.par_iter().map(|&side| cocycles::find(complex, kinds[side], order));
            let mut is_new = false;
            for (&side, (selection, classes)) in open.iter().zip(found.collect::<Outcome<Vec<_>>>()?) {
                bounds[side] = products[side] + classes.len();
                if !classes.is_empty() {
                    sides[side].extend((0..).map(|i| Source::Cocycle(self.selections.len(), i)).zip(classes));
                    self.selections.push(selection);
                    is_new = true;
                }
            }
            let may_suffice = is_new && bounds.iter().all(|&bound| bound >= count);
            is_done = may_suffice && self.keep_basis(&mut sides, p + q, count)?;
        }
        for (kind, side) in kinds.into_iter().zip(sides) {
            let (sources, classes): (Vec<Source>, Vec<Leading>) = side.into_iter().unzip();
            self.leading.extend((0..).map(|i| (kind, i)).zip(classes));
            self.sources.insert(kind, sources);
        }
        Ok(())
    }

    /// If the pairing of the candidates has rank `count`, keeps the first that are independent, and says so.
    fn keep_basis(&self, sides: &mut [Candidates], k: usize, count: usize) -> Outcome<bool> {
        let complex = self.complex;
        if sides.iter().any(|side| side.len() < count) {
            return Ok(false);
        }
        let raise = |(_, class): &(Source, Leading)| {
            (k..complex.shape.dimension)
                .try_fold(class.clone(), |class, _| self.leading[&HYPERPLANE].cup(complex, &class))
        };
        let right: Vec<Leading> = sides[sides.len() - 1].par_iter().map(raise).collect::<Outcome<_>>()?;
        let matrix = pairings(complex, self.trace, &sides[0].iter().map(|own| &own.1).collect_vec(), &right)?;
        let independent = |rows: usize, columns: usize, entry: &dyn Fn(usize, usize) -> u16| {
            let row = |i| (0..columns).map(|j| (j, entry(i, j))).filter(|entry| entry.1 != 0).collect_vec();
            profile(complex.at.fp.p, &(0..rows).map(row).collect_vec())
        };
        let rows = independent(matrix.len(), right.len(), &|i, j| matrix[i][j]);
        if rows.iter().filter(|&&new| new).count() != count {
            return Ok(false);
        }
        let columns = independent(right.len(), matrix.len(), &|j, i| matrix[i][j]);
        for (side, flags) in sides.iter_mut().zip([rows, columns]) {
            let mut flags = flags.into_iter();
            side.retain(|_| flags.next() == Some(true));
        }
        Ok(true)
    }
}
