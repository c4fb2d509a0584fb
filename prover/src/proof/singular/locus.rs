//! Where two pieces meet, or where one has too large a tangent space.

use itertools::Itertools;
use rayon::prelude::*;

use crate::algebra::polynomial::Modular;
use crate::attempt::Attempt;
use crate::error::{Failure, Outcome};
use crate::groebner::Module;
use crate::proof::{ramification, tangent};
use crate::variety::general::{GENERAL, linear_forms};
use crate::variety::piece::Piece;

/// The indices of two pieces, or of one.
pub type On = Vec<usize>;

/// A module whose support is the meeting of two pieces, or the singular locus of one. Its basis need not be complete.
pub fn module(at: &Attempt, pieces: &[Piece], on: &[usize]) -> Outcome<Module> {
    let equations = on.iter().flat_map(|&i| &pieces[i].equations).map(|f| at.reduce(f));
    let equations: Vec<Modular> = equations.collect::<Outcome<_>>()?;
    let ring = Module::ring(at.fp, at.grading, &equations);
    let [i] = on else { return Ok(ring) };
    // By Euler's formula, a hypersurface's equation adds nothing to its derivatives.
    let is_implied = equations.len() == 1 && at.grading.of(&equations[0]) % i64::from(at.fp.p) != 0;
    let (ring, cone) = (if is_implied { ring } else { ring.complete()? }, pieces[*i].dimension + 1);
    if tangent::is_by_ramification(at, at.variables, cone) {
        by_ramification(at, &ring, cone)
    } else {
        ring.forms(cone + 1, &[])
    }
}

pub fn dimension(module: &Module) -> Option<usize> {
    module.series().dimension_and_degree().map(|size| size.0)
}

/// Where general projections all ramify. The polynomials that say so may have further common zeros, until their
/// degree is high enough. A further projection is unramified on most of those.
fn by_ramification(at: &Attempt, ring: &Module, cone: usize) -> Outcome<Module> {
    let mut random = at.random(23);
    let mut general = || linear_forms(at, &at.fp, cone, GENERAL, &mut random);
    let annihilators = |forms: Vec<Modular>, lowest: i64| -> Outcome<Vec<Modular>> {
        let found = ramification::ramify(at, ring, forms, lowest)?;
        Ok(found.ok_or(Failure::BadPrime("a random projection was not general"))?.annihilators)
    };
    let (mut all, mut lowest) = (Vec::new(), 0);
    loop {
        let first = annihilators(general(), lowest)?;
        lowest = first[0].degree();
        let others = (0..2 * cone - 1).map(|_| general()).collect_vec();
        let others = others.into_par_iter().with_max_len(1).map(|forms| annihilators(forms, lowest));
        all.extend(first.into_iter().chain(others.collect::<Outcome<Vec<_>>>()?.concat()));
        let common = ring.cut(&all).complete()?;
        let left = ring.relative_forms(&general())?.cut(&all).complete()?;
        if dimension(&left) == dimension(&common) {
            return Ok(left);
        }
        lowest += 1;
    }
}
