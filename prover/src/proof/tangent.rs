//! Witnesses that bound tangent spaces, by the cheaper of the two tests.

use betticert_formats::{certificate as v1, v2};

use super::ramification;
use crate::algebra::hilbert::binomial;
use crate::algebra::polynomial::Modular;
use crate::attempt::Attempt;
use crate::error::Outcome;
use crate::groebner::Module;
use crate::variety::coordinates::Coordinates;
use crate::variety::piece::Piece;

/// With more generators than this, the module of forms costs more than ramification does.
const MANY_GENERATORS: usize = 60;

/// A linear section of a variety.
struct Section {
    equations: Vec<Modular>,
    ring: Module,
    /// The dimension that its cone should have.
    cone: usize,
}

/// The witness that no tangent space of the piece exceeds its dimension, if so.
pub fn of_piece(at: &Attempt, piece: &Piece) -> Outcome<Option<v2::Tangent>> {
    if piece.codimension() == 1 {
        return bound(at, &piece.reduced, piece.dimension, &[]);
    }
    Section { equations: piece.reduced.clone(), ring: piece.ring.clone(), cone: piece.dimension + 1 }.test(at)
}

/// The witness that no tangent space of X ∩ {cuts = 0} has dimension above m − (the number of cuts), if so.
pub fn bound(
    at: &Attempt,
    equations: &[Modular],
    m: usize,
    cuts: &[Modular],
) -> Outcome<Option<v2::Tangent>> {
    Section::new(at, equations, m, cuts)?.map_or(Ok(None), |section| section.test(at))
}

/// As `bound`, with the one test that version 1 has.
pub fn by_forms(
    at: &Attempt,
    equations: &[Modular],
    m: usize,
    cuts: &[Modular],
) -> Outcome<Option<v1::Tangent>> {
    Section::new(at, equations, m, cuts)?.map_or(Ok(None), Section::by_forms)
}

/// Whether a cone of this dimension in so many variables is left to the test by ramification.
pub fn is_by_ramification(at: &Attempt, variables: usize, cone: usize) -> bool {
    let is_large = binomial(variables as i64, cone + 1) > MANY_GENERATORS.into();
    at.options.allows_version_2() && at.grading.is_standard() && cone > 0 && variables >= cone + 4 && is_large
}

impl Section {
    /// `None` if the section is too large.
    fn new(at: &Attempt, equations: &[Modular], m: usize, cuts: &[Modular]) -> Outcome<Option<Self>> {
        let Some(section) = Coordinates::section(at.fp, at.grading, cuts) else { return Ok(None) };
        let (moved, cone) = (section.apply_all(equations), m + 1 - cuts.len());
        let mut ring = Module::ring(at.fp, &section.grading, &moved);
        // Euler's formula puts a hypersurface's equation in its Jacobian ideal, where it would only be in the way.
        let is_hypersurface = equations.len() == 1
            && cone + 1 == ring.variables()
            && at.grading.of(&equations[0]) % i64::from(at.fp.p) != 0;
        if !is_hypersurface
            && !ring.run_until(|ring| ring.is_finite(0))?
            && ring.series().dimension_and_degree().is_some_and(|(dimension, _)| dimension >= cone)
        {
            return Ok(None);
        }
        Ok(Some(Section { equations: moved, ring, cone }))
    }

    fn test(self, at: &Attempt) -> Outcome<Option<v2::Tangent>> {
        if !is_by_ramification(at, self.ring.variables(), self.cone) {
            return Ok(self.by_forms()?.map(Into::into));
        }
        let found = ramification::find(at, &self.ring, &self.equations, self.cone)?;
        Ok(found
            .map(|(projections, common)| v2::Tangent::new(self.ring.derivation(), Some(projections), common)))
    }

    fn by_forms(self) -> Outcome<Option<v1::Tangent>> {
        let mut forms = self.ring.forms(self.cone + 1, &[])?;
        let is_finite = forms.run_until(|forms| forms.is_finite(0))?;
        Ok(is_finite.then(|| v1::Tangent { ring: self.ring.derivation(), forms: forms.derivation() }))
    }
}
