//! A graded module by generators and relations, whose Gröbner basis is computed one degree at a time.

use std::collections::BTreeMap;
use std::sync::Arc;

use betticert_formats::certificate::{Derivation, Step};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::basis::{Basis, Element, dehomogenise};
use super::echelon::Echelon;
use super::kernel::LANES;
use super::matrix::{Matrix, rows_of};
use super::pairs::multipliers;
use super::selection::select;
use crate::algebra::grading::Grading;
use crate::algebra::hilbert::{Series, binomial};
use crate::algebra::monomial::{Monomial, Term};
use crate::algebra::polynomial::{Modular, Poly};
use crate::algebra::prime_field::Fp;
use crate::algebra::sets::subsets;
use crate::error::{Error, Outcome, too_large};

/// A sparse matrix with more rows than this is split into independent parts of about this size.
const PART: usize = 512;

/// A row that may give a new element.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Candidate {
    Multiple(u32, Monomial),
    Relation(u32),
}

#[derive(Clone)]
pub struct Module {
    pub fp: Fp,
    pub grading: Grading,
    /// The degree of each generator, by component.
    pub generators: BTreeMap<u64, i64>,
    pub(super) basis: Basis,
    relations: Arc<[Element]>,
    /// The candidates that wait, by degree.
    queue: BTreeMap<i64, Vec<Candidate>>,
    /// The pairs of this many elements have been queued, or need not be.
    paired: usize,
    steps: Vec<Step>,
    /// Whether variable 0 is inverted. New elements are then divided by it, so degrees can fall.
    is_affine: bool,
}

impl Module {
    /// S/(equations), with nothing computed yet.
    pub fn ring(fp: Fp, grading: &Grading, equations: &[Modular]) -> Self {
        Self::new(fp, grading, [(0, 0)].into(), Basis::new(grading.variables()), equations)
    }

    /// The ring of homogeneous equations on the affine space where variable 0 is 1.
    pub fn affine_ring(fp: Fp, grading: &Grading, equations: &[Modular]) -> Self {
        Module { is_affine: true, ..Self::ring(fp, grading, equations) }
    }

    fn new(
        fp: Fp,
        grading: &Grading,
        generators: BTreeMap<u64, i64>,
        basis: Basis,
        given: &[Modular],
    ) -> Self {
        let (paired, relations, queue) = (basis.elements.len(), Arc::default(), BTreeMap::new());
        let mut module = Module {
            fp,
            grading: grading.clone(),
            generators,
            basis,
            relations,
            queue,
            paired,
            steps: Vec::new(),
            is_affine: false,
        };
        module.add_relations(given);
        module
    }

    fn add_relations(&mut self, new: &[Modular]) {
        for (i, relation) in (self.relations.len() as u32..).zip(new).filter(|(_, f)| !f.is_zero()) {
            let degree = self.grading.of(relation) + self.generators[&relation.terms()[0].0.component];
            self.queue.entry(degree).or_default().push(Candidate::Relation(i));
        }
        self.relations = self.relations.iter().cloned().chain(new.iter().map(Element::new)).collect();
    }

    /// A module over this ring. It starts with the ring's elements on each generator, whose pairs are taken to
    /// be settled.
    pub fn module(&self, generators: BTreeMap<u64, i64>, relations: &[Modular]) -> Self {
        let mut basis = Basis::new(self.variables());
        for &component in generators.keys() {
            let mut supports: FxHashMap<usize, Arc<[Term]>> = FxHashMap::default();
            for element in &self.basis.elements {
                let moved =
                    || element.support.iter().map(|term| Term::new(term.monomial, component)).collect();
                let support =
                    supports.entry(Arc::as_ptr(&element.support).addr()).or_insert_with(moved).clone();
                basis.push(Element { support, ..element.clone() });
            }
        }
        Module {
            is_affine: self.is_affine,
            ..Self::new(self.fp, &self.grading, generators, basis, relations)
        }
    }

    /// This module modulo the multiples of homogeneous polynomials. What is computed so far is kept.
    pub fn cut(&self, polynomials: &[Modular]) -> Self {
        let relations: Vec<Modular> =
            polynomials.iter().flat_map(|f| self.generators.keys().map(|&c| f.in_component(c))).collect();
        let mut result = self.clone();
        result.add_relations(&relations);
        result
    }

    /// Ω^p of this ring, for p ≥ 1, with logarithmic poles along `lines`.
    pub fn forms(&self, p: usize, lines: &[Modular]) -> Outcome<Self> {
        let (fp, n) = (&self.fp, self.variables());
        let mut factors: Vec<Modular> =
            self.relations.iter().map(|f| Poly::new(fp, f.terms()).derivative(fp, n)).collect();
        factors.extend(lines.iter().enumerate().map(|(j, l)| l.logarithmic_relation(fp, n, j)));
        let count = |size| binomial((n + lines.len()) as i64, size);
        let terms = count(p) * (1 + self.basis.elements.len())
            + count(p - 1) * factors.iter().map(|f| f.terms().len()).sum::<usize>();
        too_large(usize::try_from(terms * 200).unwrap_or(usize::MAX), "a module of differential forms")?;
        let wedges: Vec<Modular> =
            subsets(n + lines.len(), p - 1).map(|w| Poly::term(fp, Term::new(Monomial::ONE, w))).collect();
        let relations: Vec<Modular> =
            factors.iter().flat_map(|f| wedges.iter().map(|wedge| f.mul(fp, wedge))).collect();
        let generators = subsets(n + lines.len(), p).map(|w| (w, self.grading.of_wedge(w)));
        Ok(self.module(generators.collect(), &relations))
    }

    /// Ω^1 of this ring, modulo the differentials of `functions`.
    pub fn relative_forms(&self, functions: &[Modular]) -> Outcome<Self> {
        let mut forms = self.forms(1, &[])?;
        forms.add_relations(
            &functions.iter().map(|l| l.derivative(&self.fp, self.variables())).collect::<Vec<_>>(),
        );
        Ok(forms)
    }

    pub fn variables(&self) -> usize {
        self.basis.variables
    }

    /// Computes a complete Gröbner basis.
    pub fn complete(mut self) -> Outcome<Self> {
        self.run_until(|_| false).map(|_| self)
    }

    /// Computes degree after degree until `goal` holds. Returns false if the basis is complete before that.
    pub fn run_until(&mut self, goal: impl Fn(&Self) -> bool) -> Outcome<bool> {
        self.run(i64::MAX, &goal)
    }

    /// Computes the basis up to a degree, and says whether it is complete.
    pub fn run_through(&mut self, degree: i64) -> Outcome<bool> {
        self.run(degree, &|_| false).map(|_| self.queue.is_empty())
    }

    /// As `run_until`, but also gives up after the degree `last`.
    pub fn run(&mut self, last: i64, goal: &dyn Fn(&Self) -> bool) -> Outcome<bool> {
        while !goal(self) {
            self.queue_pairs();
            let Some(next) = self.queue.first_entry().filter(|next| *next.key() <= last) else {
                return Ok(false);
            };
            let (degree, candidates) = next.remove_entry();
            if degree > self.grading.max_degree() {
                let limit = self.grading.max_degree();
                return Err(Error::Limit(format!(
                    "a Gröbner basis exceeds degree {limit}, the limit for this many variables"
                ))
                .into());
            }
            // After a fall in degree, the elements of one part could divide the terms of the next.
            for (step, mut elements) in self
                .reduce(degree, &candidates, !self.is_affine)?
                .into_iter()
                .filter(|(_, elements)| !elements.is_empty())
            {
                self.steps.push(step);
                if self.is_affine {
                    dehomogenise(&mut elements);
                }
                elements.into_iter().for_each(|element| self.basis.push(element));
            }
        }
        Ok(true)
    }

    fn queue_pairs(&mut self) {
        let new = self.paired..self.basis.elements.len();
        let all: Vec<Vec<Monomial>> =
            new.clone().into_par_iter().with_min_len(32).map(|i| multipliers(&self.basis, i)).collect();
        for (i, list) in new.zip(all) {
            let lead = self.basis.elements[i].lead();
            let degree = self.grading.degree(lead.monomial) + self.generators[&lead.component];
            list.into_iter().for_each(|u| {
                self.queue
                    .entry(degree + self.grading.degree(u))
                    .or_default()
                    .push(Candidate::Multiple(i as u32, u))
            });
        }
        self.paired = self.basis.elements.len();
    }

    /// The steps that candidates of one degree give, with their new elements.
    fn reduce(
        &self,
        degree: i64,
        candidates: &[Candidate],
        may_split: bool,
    ) -> Outcome<Vec<(Step, Vec<Element>)>> {
        let row = |candidate: &Candidate| match *candidate {
            Candidate::Multiple(i, u) => (&self.basis.elements[i as usize], u),
            Candidate::Relation(i) => (&self.relations[i as usize], Monomial::ONE),
        };
        let matrix = Matrix::new(self.fp, &self.basis, candidates.iter().map(row))?;
        crate::activity::record(degree, candidates.len(), matrix.columns.len(), matrix.free.len());
        if may_split && candidates.len() > PART && matrix.is_sparse() {
            let mut parts: Vec<Vec<Candidate>> = vec![Vec::new()];
            for component in matrix.components() {
                if parts.last().is_some_and(|part| !part.is_empty() && part.len() + component.len() > PART) {
                    parts.push(Vec::new());
                }
                parts
                    .last_mut()
                    .into_iter()
                    .for_each(|part| part.extend(component.iter().map(|&k| candidates[k])));
            }
            if parts.len() > 1 {
                drop(matrix);
                let results: Vec<_> =
                    parts.par_iter().map(|part| self.reduce(degree, part, false)).collect::<Outcome<_>>()?;
                return Ok(results.into_iter().flatten().collect());
            }
        }
        // Pairs go first, so that a relation is used only if it is a minimal generator.
        let (multiples, relations) =
            (0..candidates.len()).partition(|&k| matches!(candidates[k], Candidate::Multiple(..)));
        let mut echelon = Echelon::new(self.fp, matrix.free.len());
        let mut chosen = select(self.fp, &matrix, &mut echelon, multiples)?;
        chosen.extend(select(self.fp, &matrix, &mut echelon, relations)?);
        chosen.sort_unstable();
        let mut step = Step::default();
        for k in chosen {
            match candidates[k] {
                Candidate::Relation(i) => step.relations.push(i),
                Candidate::Multiple(i, u) => {
                    let letters = (0..self.variables())
                        .flat_map(|v| std::iter::repeat_n(v as u8, u.exponent(v).into()));
                    step.multiples.push((i, letters.collect()));
                }
            }
        }
        let support: Arc<[Term]> =
            matrix.free.iter().map(|&column| matrix.columns[column as usize]).collect();
        Ok(vec![(
            step,
            echelon.rows().par_iter().map(|entries| Element::from_entries(&support, entries)).collect(),
        )])
    }

    pub fn derivation(&self) -> Derivation {
        Derivation(self.steps.clone())
    }

    /// The relations that the derivation uses, in rising order. They are minimal generators.
    pub fn used_relations(&self) -> Vec<usize> {
        let mut used: Vec<usize> =
            self.steps.iter().flat_map(|step| &step.relations).map(|&i| i as usize).collect();
        used.sort_unstable();
        used
    }

    /// Whether each generator is a leading term.
    pub fn is_zero(&self) -> bool {
        self.generators
            .keys()
            .all(|&component| self.basis.leads(component).monomials.contains(&Monomial::ONE))
    }

    /// Whether the leading terms include a power of each variable from `first` on, on each generator.
    pub fn is_finite(&self, first: usize) -> bool {
        let n = self.variables();
        self.generators.keys().all(|&component| {
            let bits = |u: &Monomial| {
                if *u == Monomial::ONE { !0 } else { u.pure_variable(n).map_or(0, |i| 1u64 << i) }
            };
            let found = self.basis.leads(component).monomials.iter().map(bits).fold(0, |all, bit| all | bit);
            (first..n).all(|i| found >> i & 1 == 1)
        })
    }

    /// The Hilbert series of the quotient by the leading terms so far.
    pub fn series(&self) -> Series {
        let part = |(&component, &degree): (&u64, &i64)| {
            (degree, Series::quotient(&self.grading, self.basis.leads(component).monomials.clone()))
        };
        let parts: Vec<_> = self.generators.par_iter().map(part).collect();
        parts.iter().fold(Series::zero(&self.grading), |sum, (degree, part)| sum.plus(1, *degree, part))
    }

    pub fn is_standard(&self, term: Term) -> bool {
        self.basis.divisor(term).is_none()
    }

    /// The standard terms of one degree, smallest first.
    pub fn standard(&self, degree: i64) -> Vec<Term> {
        let (n, mut all) = (self.variables(), Vec::new());
        for (&component, &own) in self.generators.iter().filter(|(_, own)| **own <= degree) {
            // Variables are taken in rising order, so each term arises once, from a standard divisor.
            let mut pending = vec![(Term::new(Monomial::ONE, component), 0, degree - own)];
            while let Some((term, first, left)) = pending.pop() {
                if self.is_standard(term) {
                    all.extend((left == 0).then_some(term));
                    let fitting = (first..n).filter(|&i| self.grading.weight(i) <= left);
                    pending.extend(
                        fitting
                            .map(|i| (term.times(Monomial::variable(i)), i, left - self.grading.weight(i))),
                    );
                }
            }
        }
        all.sort_unstable_by(|a, b| b.cmp(a));
        all
    }

    /// The remainders of homogeneous elements.
    pub fn normal_forms(&self, elements: &[Modular]) -> Outcome<Vec<Modular>> {
        let batch = |elements: &[Modular]| -> Outcome<Vec<Modular>> {
            let elements: Vec<Element> = elements.iter().map(Element::new).collect();
            let matrix =
                Matrix::new(self.fp, &self.basis, elements.iter().map(|element| (element, Monomial::ONE)))?;
            let blocks = matrix.divide(&(0..elements.len()).collect::<Vec<_>>());
            let rows = blocks
                .iter()
                .flat_map(|block| rows_of(matrix.free.iter().map(|&c| (c, &block[c as usize])), LANES));
            let form = |row: Vec<(u32, u16)>| {
                Poly::new(&self.fp, row.into_iter().map(|(c, value)| (matrix.columns[c as usize], value)))
            };
            Ok(rows.take(elements.len()).map(form).collect())
        };
        Ok(elements
            .par_chunks(4 * LANES)
            .map(batch)
            .collect::<Outcome<Vec<_>>>()?
            .into_iter()
            .flatten()
            .collect())
    }
}
