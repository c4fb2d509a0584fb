//! Purity, and exact syzygies that show flatness at the prime.
//!
//! The syzygies are found and selected modulo the prime. Only those that the proof uses are lifted.

mod point;
pub mod syzygies;

use betticert_formats::certificate::{Derivation, General};
use num_integer::Integer;
use rustc_hash::FxHashSet;

use crate::algebra::monomial::Monomial;
use crate::algebra::polynomial::{Modular, Poly};
use crate::attempt::Attempt;
use crate::error::{Error, Failure, Outcome};
use crate::exact::Exact;
use crate::exact::written::write_all;
use crate::groebner::Module;
use crate::variety::coordinates::Coordinates;
use crate::variety::piece::Piece;
use crate::variety::projection::Projection;
use syzygies::{NOT_FLAT, Syzygies};

/// From this product of the degree and the number of equations on, one point is cheaper than a whole section.
const LARGE: usize = 200;

pub struct Flatness {
    /// With integer coefficients.
    pub syzygies: Vec<Vec<Exact>>,
    /// Where the syzygies have a cokernel of rank e. Without it, the derivations show that on a section.
    pub point: Option<Vec<u16>>,
    points: Derivation,
    conormal: Derivation,
}

impl Flatness {
    /// Without a torus action or lifts.
    pub fn witness(&self, at: &Attempt) -> General {
        General {
            syzygies: self.syzygies.iter().map(|cofactors| write_all(cofactors, at.variables)).collect(),
            points: self.points.clone(),
            conormal: self.conormal.clone(),
            weights: None,
            lifts: Vec::new(),
        }
    }
}

/// A component of dimension j < m shows in the local cohomology H^{j+1} of R in degree −(j + 1)·a, where O(a) has no
/// base point.
pub fn ensure_pure(projection: &Projection) -> Outcome<()> {
    let (m, weights) = (projection.cover.len() - 1, projection.coordinates.grading.weights());
    let a = weights[..=m].iter().try_fold(1i64, |a, &w| Some(a.lcm(&w.into())).filter(|&a| a < 1 << 24));
    let a =
        a.ok_or_else(|| Error::Limit("the degrees of a finite map have too large a common multiple".into()))?;
    let is_pure = (1..=m).all(|i| projection.resolution.local_cohomology(i, -a * i as i64) == 0);
    if is_pure { Ok(()) } else { Err(Failure::NotSmooth) }
}

/// The piece must be smooth and pure modulo the prime.
pub fn find(at: &Attempt, piece: &Piece, projection: &Projection) -> Outcome<Flatness> {
    let is_large = &piece.degree * piece.equations.len() >= LARGE.into();
    if at.options.allows_version_2()
        && at.grading.is_standard()
        && is_large
        && projection.resolution.local_cohomology(1, 0) == 0
        && let Some(point) = point::rational(at, piece)?
    {
        let syzygies = point::syzygies(at, piece, &point)?;
        let (points, conormal) = Default::default();
        return Ok(Flatness { syzygies, point: Some(point), points, conormal });
    }
    on_section(at, piece, &projection.cover[1..])
}

/// The piece must be smooth modulo the prime along its section by the linear forms `cuts`, which is finite.
pub fn on_section(at: &Attempt, piece: &Piece, cuts: &[Exact]) -> Outcome<Flatness> {
    let section = Coordinates::section(at.fp, at.grading, &at.reduce_all(cuts)?).ok_or(NOT_FLAT)?;
    let points = Module::ring(at.fp, &section.grading, &section.apply_all(&piece.reduced)).complete()?;
    let expected = (0, &piece.degree * piece.codimension());
    let has_rank_e =
        |cokernel: &Module| cokernel.series().dimension_and_degree().unwrap_or_default() == expected;
    let generators = || (0..).zip(piece.equations.iter().map(|f| at.grading.of(f))).collect();
    let (mut degrees, mut vectors): (Vec<Syzygies>, Vec<Modular>) = (Vec::new(), Vec::new());
    // All syzygies together leave the conormal bundle, so this ends by their highest degree.
    let cokernel = loop {
        let mut cokernel = points.module(generators(), &vectors);
        if cokernel.run_until(has_rank_e)? {
            break cokernel;
        }
        let next = Syzygies::after(at, piece, degrees.last())?;
        let earlier: FxHashSet<_> = degrees.iter().flat_map(Syzygies::leads).collect();
        for (k, (i, u)) in next.leads().enumerate() {
            // With the lead of a multiple of an earlier syzygy, it adds nothing to the others.
            let mut divisors = (0..at.variables).filter(|&v| u.exponent(v) > 0).map(Monomial::variable);
            let is_new = !divisors.any(|x| earlier.contains(&(i, u.over(x))));
            let cofactors = if is_new { next.cofactors(at, k) } else { Vec::new() };
            let moved = cofactors.into_iter().map(|(i, h)| section.apply(&h).in_component(i as u64));
            vectors.push(Poly::sum(&at.fp, moved));
        }
        degrees.push(next);
    };

    let used = cokernel.used_relations();
    let (mut syzygies, mut first) = (Vec::new(), 0);
    for all in degrees {
        let wanted = used.iter().filter_map(|&k| k.checked_sub(first).filter(|&k| k < all.len()));
        syzygies.extend(all.lift(at, &piece.equations, &wanted.collect::<Vec<_>>())?);
        first += all.len();
    }
    let mut conormal = cokernel.derivation();
    for k in conormal.0.iter_mut().flat_map(|step| &mut step.relations) {
        *k = used.partition_point(|&u| u < *k as usize) as u32;
    }
    Ok(Flatness { syzygies, point: None, points: points.derivation(), conormal })
}
