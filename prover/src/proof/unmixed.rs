//! Sections which show that equations are reduced and of pure dimension modulo the prime, and with syzygies over K.

use betticert_formats::certificate::Derivation;
use betticert_formats::v2::{Tangent, Unmixed};
use itertools::Itertools;
use rand_chacha::ChaCha8Rng;

use super::{flatness, tangent};
use crate::algebra::Field;
use crate::algebra::grading::Grading;
use crate::algebra::monomial::Monomial;
use crate::algebra::polynomial::{Modular, Poly};
use crate::attempt::Attempt;
use crate::error::{Error, Outcome};
use crate::exact::Exact;
use crate::exact::written::write_all;
use crate::groebner::Module;
use crate::groebner::resolution::Resolution;
use crate::variety::coordinates::Coordinates;
use crate::variety::general::{self, GENERAL};
use crate::variety::piece::Piece;

pub struct Sections {
    /// l_0, ..., l_m in the given variables.
    pub forms: Vec<Exact>,
    pub is_cohen_macaulay: bool,
    transversal: Tangent,
    rings: Vec<Derivation>,
}

/// The space in which forms that are not linear have become variables.
struct Space {
    grading: Grading,
    adjoined: Vec<Exact>,
    /// One equation for each new variable.
    equations: Vec<Exact>,
    cover: Vec<Exact>,
}

impl Space {
    fn new(at: &Attempt, forms: &[Exact]) -> Outcome<Self> {
        let (k, mut weights) = (at.field, at.grading.weights().to_vec());
        let (mut adjoined, mut equations, mut cover) = (Vec::new(), Vec::new(), Vec::new());
        for form in forms {
            if form.terms().iter().all(|(term, _)| term.monomial.degree() == 1) {
                cover.push(form.clone());
                continue;
            }
            let weight = u16::try_from(at.grading.of(form)).ok();
            let weight = weight
                .filter(|_| weights.len() < betticert_formats::Statement::MAX_VARIABLES)
                .ok_or_else(|| {
                    Error::Limit("with these weights a finite map needs too many further variables".into())
                })?;
            let variable = Poly::monomial(k, Monomial::variable(weights.len()));
            equations.push(Poly::sum(k, [variable.clone(), form.scale(k, &k.integer(-1))]));
            weights.push(weight);
            adjoined.push(form.clone());
            cover.push(variable);
        }
        Ok(Space { grading: Grading::new(weights), adjoined, equations, cover })
    }

    fn attempt<'a>(&'a self, at: &Attempt<'a>) -> Attempt<'a> {
        Attempt { variables: self.grading.variables(), grading: &self.grading, ..*at }
    }
}

/// Succeeds, but for bad luck, when the equations are reduced and of pure dimension m. `ring` is theirs, and complete.
pub fn sections(
    at: &Attempt,
    equations: &[Modular],
    ring: &Module,
    m: usize,
    random: &mut ChaCha8Rng,
) -> Outcome<Option<Sections>> {
    // A section through a point of low depth has an embedded point, and base points can force one.
    for is_free in [false, true].into_iter().take(if at.grading.is_standard() { 1 } else { 2 }) {
        let systems = general::systems(at, ring, m, is_free)?;
        let forms = systems.iter().rev().map(|system| system.member(at.field, GENERAL, random)).collect_vec();
        let space = Space::new(at, &forms)?;
        let at = &space.attempt(at);
        let (equations, cover) =
            ([equations, &at.reduce_all(&space.equations)?].concat(), at.reduce_all(&space.cover)?);
        let Some(transversal) = tangent::bound(at, &equations, m, &cover[1..])? else { return Ok(None) };
        let Some(points) = section(at, &equations, &cover, 0)? else { return Ok(None) };
        let degree = |module: &Module| module.series().dimension_and_degree().map(|size| size.1);
        let cuts = forms[1..].iter().chain(&space.adjoined).map(|l| at.grading.of(l));
        if degree(&points) != degree(ring).map(|degree| cuts.fold(degree, |product, d| product * d)) {
            return Ok(None);
        }
        let last = Poly::monomial(&at.fp, Monomial::variable(0));
        let regular = points.series().plus(-1, points.grading.weight(0), &points.series());
        let is_cohen_macaulay =
            regular.plus(-1, 0, &points.cut(&[last]).complete()?.series()).order().is_none();
        let (mut rings, count) = (vec![points.derivation()], if is_cohen_macaulay { 1 } else { m + 1 });
        while rings.len() < count {
            let j = rings.len();
            let Some(ring) = section(at, &equations, &cover, j)? else { return Ok(None) };
            let resolution = Resolution::new(&ring, j + 1)?;
            if (-ring.grading.weight(j)..0).any(|t| resolution.local_cohomology(1, t) > 0) {
                break;
            }
            rings.push(ring.derivation());
        }
        if rings.len() == count {
            return Ok(Some(Sections { forms, is_cohen_macaulay, transversal, rings }));
        }
    }
    Ok(None)
}

/// The ring of the section by the forms after l_j, if it is finite over those up to l_j.
fn section(at: &Attempt, equations: &[Modular], cover: &[Modular], j: usize) -> Outcome<Option<Module>> {
    let Some(coordinates) = Coordinates::starting_with(at.fp, at.grading, &cover[..=j]) else {
        return Ok(None);
    };
    let moved = coordinates.apply_all(&[equations, &cover[j + 1..]].concat());
    Ok(Some(Module::ring(at.fp, &coordinates.grading, &moved).complete()?)
        .filter(|ring| ring.is_finite(j + 1)))
}

/// Adds the exact syzygies to the sections of a piece.
pub fn witness(at: &Attempt, piece: &Piece, sections: Sections) -> Outcome<Unmixed> {
    let space = Space::new(at, &sections.forms)?;
    let (adjoined, at) = (write_all(&space.adjoined, at.variables), &space.attempt(at));
    let piece = match adjoined.is_empty() {
        true => piece.clone(),
        false => Piece::new(at, [&piece.equations[..], &space.equations].concat())?,
    };
    let flatness = flatness::on_section(at, &piece, &space.cover[1..])?.witness(at);
    let mut section = write_all(&space.cover, at.variables);
    Ok(Unmixed::new(adjoined, section.remove(0), section, sections.transversal, flatness, sections.rings))
}
