//! The diagonal maps that scale each equation and each line. Every map of cochains respects their characters.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::algebra::grading::Grading;
use crate::algebra::monomial::Term;
use crate::algebra::sets::members;
use crate::exact::Exact;

/// Characters are counted only up to about this many.
const MAX_BLOCKS: usize = 20_000;

/// A vector of exponents, reduced modulo the lattice.
pub type Character = Vec<i64>;

pub struct Symmetry {
    /// The Hermite basis of the differences of exponents within one polynomial. Row i is zero or leads at i.
    lattice: Vec<Vec<i64>>,
    /// The exponents of one term of each line.
    lines: Vec<Vec<i64>>,
}

/// The arithmetic wraps. At worst that hides a cochain, and the search then fails or the checker rejects.
fn subtract(vector: &mut [i64], factor: i64, other: &[i64]) {
    vector
        .iter_mut()
        .zip(other)
        .for_each(|(own, entry)| *own = own.wrapping_sub(factor.wrapping_mul(*entry)));
}

fn exponents(term: Term, variables: usize) -> Vec<i64> {
    (0..variables).map(|i| i64::from(term.monomial.exponent(i)) + (term.component >> i & 1) as i64).collect()
}

impl Symmetry {
    pub fn new(variables: usize, equations: &[Exact], lines: &[Exact]) -> Self {
        let of = |(term, _): &(Term, _)| exponents(*term, variables);
        let mut symmetry = Symmetry {
            lattice: vec![vec![0; variables]; variables],
            lines: lines.iter().map(|l| of(&l.terms()[0])).collect(),
        };
        for (mut u, v) in equations.iter().chain(lines).flat_map(|f| f.terms().iter().map(of).tuple_windows())
        {
            subtract(&mut u, 1, &v);
            symmetry.insert(u);
        }
        symmetry
    }

    fn insert(&mut self, vector: Vec<i64>) {
        let mut vector = self.reduce(vector, 0);
        if vector.iter().all(|&entry| entry == 0) {
            return;
        }
        for (i, row) in self.lattice.iter_mut().enumerate() {
            // Euclid's algorithm on the two leading entries.
            while vector[i] != 0 {
                let quotient = row[i].wrapping_div(vector[i]);
                subtract(row, quotient, &vector);
                std::mem::swap(row, &mut vector);
            }
        }
        for i in (0..vector.len()).rev() {
            self.lattice[i] = self.reduce(self.lattice[i].clone(), i + 1);
        }
    }

    /// Reduces by the rows from `first` on.
    fn reduce(&self, mut vector: Vec<i64>, first: usize) -> Character {
        for (i, row) in self.lattice.iter().enumerate().skip(first).filter(|(i, row)| row[*i] != 0) {
            let quotient = vector[i].wrapping_div_euclid(row[i]);
            subtract(&mut vector, quotient, row);
        }
        vector
    }

    /// The character of term / (∏_J l_j)^order.
    pub fn character(&self, term: Term, chart: u64, order: u16) -> Character {
        let mut vector = exponents(term, self.lattice.len());
        members(chart).for_each(|j| subtract(&mut vector, order.into(), &self.lines[j]));
        self.reduce(vector, 0)
    }

    /// The number of characters among the monomials of a degree.
    pub fn blocks(&self, grading: &Grading, degree: i64) -> usize {
        let n = self.lattice.len();
        let mut by_degree: Vec<FxHashSet<Character>> = vec![FxHashSet::from_iter([vec![0; n]])];
        for d in 1..=degree {
            let mut next = FxHashSet::default();
            for i in (0..n).filter(|&i| grading.weight(i) <= d) {
                next.extend(by_degree[(d - grading.weight(i)) as usize].iter().map(|lower| {
                    let mut vector = lower.clone();
                    vector[i] += 1;
                    self.reduce(vector, 0)
                }));
            }
            if next.len() > MAX_BLOCKS {
                return usize::MAX;
            }
            by_degree.push(next);
        }
        by_degree.last().map_or(1, |characters| characters.len().max(1))
    }
}
