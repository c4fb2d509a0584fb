//! Nullstellensatz witnesses that bound tangent spaces.

use betticert_formats::certificate::Tangent;

use crate::algebra::polynomial::Modular;
use crate::attempt::Attempt;
use crate::error::Outcome;
use crate::groebner::Module;
use crate::variety::coordinates::Coordinates;

/// The witness that no tangent space of X ∩ {cuts = 0} has dimension above m − (the number of cuts), if so.
pub fn bound(at: &Attempt, equations: &[Modular], m: usize, cuts: &[Modular]) -> Outcome<Option<Tangent>> {
    let Some(section) = Coordinates::section(at.fp, at.grading, cuts) else { return Ok(None) };
    let (variables, p) = (section.kept.len(), m + 2 - cuts.len());
    let mut ring = Module::ring(at.fp, &section.grading, &section.apply_all(equations));
    // Euler's formula puts a hypersurface's equation in its Jacobian ideal, where it would only be in the way.
    let is_hypersurface =
        equations.len() == 1 && p == variables && at.grading.of(&equations[0]) % i64::from(at.fp.p) != 0;
    if !is_hypersurface && !ring.run_until(|ring| ring.is_finite(0))? {
        let too_big = |(dimension, _)| dimension + cuts.len() > m;
        if ring.series().dimension_and_degree().is_some_and(too_big) {
            return Ok(None);
        }
    }
    let mut forms = ring.forms(p, &[])?;
    Ok(forms
        .run_until(|forms| forms.is_finite(0))?
        .then(|| Tangent { ring: ring.derivation(), forms: forms.derivation() }))
}
