//! Noether normalisation, and complete Gröbner bases of the modules of forms.

use betticert_formats::certificate;
use rayon::prelude::*;

use super::coordinates::Coordinates;
use super::linear_forms;
use super::piece::Piece;
use crate::algebra::monomial::Monomial;
use crate::algebra::polynomial::{Modular, Poly};
use crate::attempt::Attempt;
use crate::error::{Failure, Outcome};
use crate::exact::Exact;
use crate::exact::written::write_all;
use crate::groebner::Module;
use crate::groebner::resolution::Resolution;

pub struct Projection {
    /// m + 1 linear forms without a common zero on the piece.
    pub cover: Vec<Exact>,
    pub coordinates: Coordinates,
    /// R, Ω^1_R, Ω^2_R, ..., in those coordinates.
    pub modules: Vec<Module>,
    /// Of R, over the ring of the cover.
    pub resolution: Resolution,
}

impl Projection {
    /// Finds the cover, and computes R alone.
    pub fn new(at: &Attempt, piece: &Piece) -> Outcome<Self> {
        if piece.ring.is_finite(piece.dimension + 1) {
            let variable = |i| Poly::monomial(at.field, Monomial::variable(i));
            return Self::with_cover(at, piece, (0..=piece.dimension).map(variable).collect());
        }
        // The section by the variables chosen so far. One more variable adds little to its basis.
        let mut by_variables = piece.ring.clone();
        let cover = linear_forms::choose(at, at.random(2), piece.dimension + 1, |forms| {
            let Some(section) = Coordinates::section(at.fp, at.grading, forms) else { return Ok(false) };
            let are_variables = forms.iter().all(|l| l.terms().len() == 1);
            let mut ring = if are_variables {
                by_variables.cut(&forms[forms.len() - 1..])
            } else {
                Module::ring(at.fp, &section.grading, &section.apply_all(&piece.reduced))
            };
            // The leading terms so far bound the dimension, so a good form is mostly seen to be one early.
            let is_proper = |ring: &Module| {
                ring.series()
                    .dimension_and_degree()
                    .is_none_or(|(left, _)| left + forms.len() <= piece.dimension)
            };
            let accepted = ring.run_until(is_proper)?;
            if accepted && are_variables {
                by_variables = ring;
            }
            Ok(accepted)
        })?;
        Self::with_cover(at, piece, cover)
    }

    pub fn with_cover(at: &Attempt, piece: &Piece, cover: Vec<Exact>) -> Outcome<Self> {
        let coordinates = Coordinates::starting_with(at.fp, at.grading, &at.reduce_all(&cover)?);
        let coordinates = coordinates.ok_or(Failure::BadPrime("the cover is dependent"))?;
        let moved = coordinates.apply_all(&piece.reduced);
        let ring = if moved == piece.reduced && coordinates.grading == *at.grading {
            piece.ring.clone()
        } else {
            Module::ring(at.fp, &coordinates.grading, &moved).complete()?
        };
        let resolution = Resolution::new(&ring, cover.len())?;
        Ok(Projection { cover, coordinates, modules: vec![ring], resolution })
    }

    /// The modules of forms of degree 1 to `top`, with logarithmic poles along `lines` in these coordinates.
    pub fn forms(&self, top: usize, lines: &[Modular]) -> Outcome<Vec<Module>> {
        (1..=top).into_par_iter().map(|p| self.modules[0].forms(p, lines)?.complete()).collect()
    }

    /// An exact form, modulo the prime and in these coordinates.
    pub fn reduce(&self, at: &Attempt, form: &Exact) -> Outcome<Modular> {
        Ok(self.coordinates.apply(&at.reduce(form)?))
    }

    pub fn witness(&self, at: &Attempt) -> certificate::Projection {
        let (ring, modules) =
            (self.modules[0].derivation(), self.modules[1..].iter().map(Module::derivation).collect());
        certificate::Projection { cover: write_all(&self.cover, at.variables), ring, modules }
    }
}
