//! Shows that H^{m−1}(F^1) has no torsion over O when ω = O(k), because a basis of its dual modulo ℘ lifts to O.
//!
//! By Serre duality that dual is H^1 of G = (F^1)^∨(k). The sequence 0 → G → O(k + 1)^N → N_X(k) → 0 embeds in it
//! the sections of N_X(k), modulo the trivial ones. If exact sections give all of H^1(G) modulo ℘, then H^2(G) has no
//! torsion over O, and by duality over O nor has H^{m−1}(F^1).

use betticert_formats::certificate::General;
use betticert_formats::v2::Deformation;
use num_traits::Zero;
use rayon::prelude::*;

use super::projection::Projection;
use super::scheme::Scheme;
use crate::algebra::{Exact, Modular, independent};
use crate::budget::TERM_BYTES;
use crate::error::{Reason, Result, ensure, in_order, narrow, step};
use crate::groebner::Resolution;

/// `ring` resolves R, and ω = O(k). The caller has counted the sections.
pub fn check(
    projection: &Projection,
    ring: &Resolution,
    k: i64,
    general: &General,
    witnesses: &[Deformation],
) -> Result<()> {
    let Scheme { cx, equations, degrees, .. } = projection.piece;
    cx.rely_on("deformations");
    // Then all trivial sections come from polynomials, and polynomials that differ in R differ as sections.
    let degrees: Vec<i64> = degrees.iter().map(|d| d + k).collect();
    for (i, degree) in degrees.iter().map(|&d| (0, d)).chain([(1, k + 1)]) {
        ensure(ring.local_cohomology(i, degree)? == 0, Reason::NotNormal)?;
    }

    // The cokernel of the syzygies is the conormal bundle up to torsion, so images that respect them are a section.
    let syzygies: Vec<Vec<Exact>> = in_order(general.syzygies.par_iter().map(|s| cx.read_polynomials(s)))?;
    let section = |witness: &Deformation| {
        let images = cx.read_polynomials(&witness.images)?;
        let fits = |(h, &degree): (&Exact, &i64)| h.is_zero() || cx.degree(h) == Ok(degree);
        let are_homogeneous = images.len() == degrees.len() && images.iter().zip(&degrees).all(fits);
        ensure(are_homogeneous, Reason::Malformed("section"))?;
        ensure(witness.identities.len() == syzygies.len(), Reason::Count("identities"))?;
        for (syzygy, identity) in syzygies.iter().zip(&witness.identities) {
            cx.membership(&cx.dot(syzygy, &images)?, equations, 0, identity)?;
        }
        projection.reduce_all(&images)
    };
    let sections: Vec<Vec<Modular>> = in_order(witnesses.par_iter().map(section))?;

    // The trivial sections are the u·∂/∂x_j, applied to the equations.
    let partials = projection.coordinates.apply_all(&projection.piece.jacobian()?.concat())?;
    let (mut entries, mut size): (Vec<Modular>, usize) = (Vec::new(), 0);
    for u in ring.spanning_terms(k + 1)?.into_iter().map(|term| cx.term(term.monomial, 0)) {
        for partial in &partials {
            let entry = partial.times(&u, cx.budget)?;
            size += entry.terms().len() + 1;
            cx.budget.hold(&[size, TERM_BYTES])?;
            entries.push(entry);
        }
    }
    entries.extend(sections.concat());
    let remainders = projection.sheaves[0].module.normal_forms(entries)?;
    let mut rows = vec![Vec::new(); remainders.len() / equations.len().max(1)];
    for (i, remainder) in remainders.into_iter().enumerate() {
        let (row, place) = (i / equations.len(), i % equations.len());
        rows[row].extend(remainder.into_iter().map(|(term, value)| ((place, term), value)));
    }
    let new = independent(&rows, cx.prime, cx.budget)?;
    ensure(new.iter().rev().take_while(|&&new| new).count() >= sections.len(), Reason::DependentClasses)
}

/// The k with ω = O(k) over O. `structure` lists the h^q(O_X) modulo ℘.
///
/// Modulo ℘, X is connected, and ω(−k) has degree 0 and by duality a section, so it is trivial. As H^1(O_X) = 0, the
/// section lifts to O, where it still has no zero.
pub fn canonical_twist(projection: &Projection, ring: &Resolution, structure: &[usize]) -> Result<i64> {
    let m = projection.m;
    step("weights", || ensure(!projection.cx.is_weighted(), Reason::NotSubcanonical))?;
    step("structure sheaf", || ensure(structure[..2] == [1, 0], Reason::NotSubcanonical))?;
    // On a curve section of degree D, −2χ(O) = (K + (m − 1)·H)·H^{m−1}.
    let euler = projection.euler_on_section(m - 1, 0, 0)?;
    let (twice, degree) = (&euler * -2i32, projection.euler_on_section(m - 1, 0, 1)? - &euler);
    let k: i64 = narrow(&twice / &degree - (m - 1))?;
    step("canonical section", || ensure(ring.local_cohomology(m + 1, k)? > 0, Reason::NotSubcanonical))?;
    step("canonical degree", || ensure((twice % degree).is_zero(), Reason::NotSubcanonical))?;
    Ok(k)
}
