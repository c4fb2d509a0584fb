//! The syzygies of one degree modulo the prime, and exact lifts of some of them.

use itertools::Itertools;

use crate::algebra::Field;
use crate::algebra::monomial::{Monomial, Term};
use crate::algebra::polynomial::{Modular, Poly};
use crate::attempt::Attempt;
use crate::error::{Failure, Outcome};
use crate::exact::number::Number;
use crate::exact::written::denominator;
use crate::exact::{Exact, ideal, lifting};
use crate::groebner::Module;
use crate::variety::piece::Piece;

pub const NOT_FLAT: Failure = Failure::BadPrime("the variety is not flat at the prime");

/// Each is a multiple of an equation, minus its expression in a basis of earlier multiples.
pub struct Syzygies {
    degree: i64,
    multiples: Vec<(usize, Monomial)>,
    basis: Vec<usize>,
    dependent: Vec<(usize, Vec<(usize, u32)>)>,
}

impl Syzygies {
    /// Those of the lowest degree that has any, above that of `earlier`. There must be two equations or more.
    pub fn after(at: &Attempt, piece: &Piece, earlier: Option<&Syzygies>) -> Outcome<Self> {
        let lowest = piece.equations.iter().map(|f| at.grading.of(f)).min().unwrap_or(0);
        let free = Module::ring(at.fp, at.grading, &[]);
        for degree in earlier.map_or(lowest, |earlier| earlier.degree + 1)..=at.grading.max_degree() {
            let multiples = ideal::multiples(at.grading, &piece.equations, degree)?;
            let columns: Vec<Modular> = multiples.iter().map(|&(i, u)| piece.reduced[i].shift(u)).collect();
            let (mut basis, mut dependent) = (Vec::new(), Vec::new());
            for (j, dependency) in free.relations_among(&columns)?.into_iter().enumerate() {
                match dependency {
                    Some(expression) => dependent.push((j, expression)),
                    None => basis.push(j),
                }
            }
            if !dependent.is_empty() {
                return Ok(Syzygies { degree, multiples, basis, dependent });
            }
        }
        Err(NOT_FLAT)
    }

    pub fn len(&self) -> usize {
        self.dependent.len()
    }

    /// For each syzygy, the multiple that it expresses in earlier ones.
    pub fn leads(&self) -> impl Iterator<Item = (usize, Monomial)> {
        self.dependent.iter().map(|(j, _)| self.multiples[*j])
    }

    /// The number of terms of syzygy k.
    pub fn size(&self, k: usize) -> usize {
        self.dependent[k].1.len() + 1
    }

    /// The cofactors of syzygy k that are not zero, each with the index of its equation.
    pub fn cofactors(&self, at: &Attempt, k: usize) -> Vec<(usize, Modular)> {
        let (own, expression) = &self.dependent[k];
        let terms = expression.iter().map(|&(j, c)| (j, c as u16)).chain([(*own, at.fp.neg(&1))]);
        let by_equation = terms.map(|(j, c)| (self.multiples[j].0, (Term::new(self.multiples[j].1, 0), c)));
        let groups = by_equation.into_group_map().into_iter().map(|(i, terms)| (i, Poly::new(&at.fp, terms)));
        groups.sorted_by_key(|(i, _)| *i).collect()
    }

    /// The basis is independent modulo the prime, so each exact solution is unique and reduces to the modular one.
    /// The results have integer coefficients.
    pub fn lift(&self, at: &Attempt, equations: &[Exact], wanted: &[usize]) -> Outcome<Vec<Vec<Exact>>> {
        let Some(last) = wanted.iter().map(|&k| self.dependent[k].0).max() else { return Ok(Vec::new()) };
        let basis = self.basis.iter().take_while(|&&j| j < last).map(|&j| self.multiples[j]).collect_vec();
        let wanted = wanted.iter().map(|&k| self.multiples[self.dependent[k].0]).collect_vec();
        let expand = |multiples: &[(usize, Monomial)]| {
            multiples.iter().map(|&(i, u)| equations[i].shift(u)).collect_vec()
        };
        let solutions = lifting::solve(at.field, at.fp.p, &expand(&basis), &expand(&wanted));
        let integral = |(solution, &(i, u)): (Option<_>, &(usize, Monomial))| {
            let mut cofactors = ideal::gather(at.field, equations.len(), &basis, solution.ok_or(NOT_FLAT)?);
            let own = Poly::monomial(at.field, u).scale(at.field, &at.field.integer(-1));
            cofactors[i] = Poly::sum(at.field, [cofactors[i].clone(), own]);
            let scale = denominator(&cofactors);
            if at.fp.residue(&scale) == 0 {
                return Err(NOT_FLAT);
            }
            Ok(cofactors.iter().map(|h| h.scale(at.field, &Number::integer(scale.clone()))).collect())
        };
        solutions.into_iter().zip(&wanted).map(integral).collect()
    }
}
