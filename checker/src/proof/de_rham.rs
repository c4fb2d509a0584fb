//! Bases of de Rham cohomology, from a finite complex T of forms with poles of bounded order.
//!
//! Where all local cohomology of a module vanishes modulo ℘, its graded piece is free over O and is the space
//! of sections of an acyclic sheaf (Grothendieck, Nakayama). Then T computes the hypercohomology of a complex
//! of sheaves: a Čech resolution of the de Rham complex of X (Grothendieck), or Ω^•(log V)(sV), which computes
//! the cohomology of X minus a normal crossing divisor V (Deligne).

use betticert_formats::certificate;
use num_bigint::BigInt;
use rayon::prelude::*;

use super::cochains::{Cochains, Kind};
use super::projection::{Projection, Sheaf};
use crate::algebra::combinatorics::{binomial, is_within, sign};
use crate::algebra::exact::{Exact, Modular};
use crate::algebra::monomial::{Monomial, add_exponents};
use crate::error::{Reason, Result, ensure, in_order, narrow, step};
use crate::report::Complex;

pub struct Cohomology {
    pub complex: Complex,
    /// For each k and each basis class of H^k, the lowest form degree among its parts.
    pub levels: Vec<Vec<usize>>,
}

/// `sheaves` holds the modules of forms of degree 0 to m. `kind` is not `Cech`.
pub fn check(
    projection: &Projection,
    kind: Kind,
    lines: &[Exact],
    sheaves: &[Sheaf],
    witness: &certificate::Complex,
) -> Result<Cohomology> {
    let (m, s, logarithmic) = (projection.m, witness.pole_order, kind == Kind::Logarithmic);
    let top = if logarithmic { m } else { 2 * m };
    ensure(witness.classes.len() == top + 1 && witness.images.len() == top, Reason::Count("degrees"))?;
    let (orders, dimensions) = measure(projection, kind, lines.len(), sheaves, s)?;

    // Independence modulo ℘ implies independence over K. So the kernel in degree k has dimension at least
    // r_{k−1} + b_k and the image at least r_k. If these add up to dim T^k, they are exact.
    let ranks: Vec<usize> = witness.images.iter().map(Vec::len).collect();
    let complex = Cochains::new(projection, kind, lines)?;
    let check_degree = |k: usize| {
        let images = k.checked_sub(1).map_or(&[][..], |below| &witness.images[below]);
        let total = images.len() + witness.classes[k].len() + ranks.get(k).unwrap_or(&0);
        ensure(dimensions[k] == total as u64, Reason::RankCount)?;
        let mut cochains = Vec::new();
        for (chart, wedge, exponents) in images {
            ensure(
                exponents.len() == projection.cx.variables && is_within(*wedge, complex.factors),
                Reason::Malformed("term"),
            )?;
            let numerator =
                Modular::term(Monomial(exponents[..].into()), *wedge, projection.cx.prime.residue(1u8))
                    .contraction()?;
            let order = numerator
                .degrees(&projection.cx.weights)
                .and_then(|(p, _)| orders.get(p))
                .ok_or(Reason::Malformed("cochain"))?;
            let part = complex.modular.part(*chart, *order, numerator)?;
            ensure(complex.modular.total_degree(part.place) + 1 == k, Reason::Malformed("cochain"))?;
            cochains.push(complex.modular.differential(&part)?);
        }
        let mut levels = Vec::new();
        for (i, class) in witness.classes[k].iter().enumerate() {
            let cocycle = step(format_args!("class {i}"), || complex.cocycle(class, k, &[]))?;
            levels.push(cocycle.first().ok_or(Reason::DependentClasses)?.place.0);
            cochains.push(cocycle);
        }
        ensure(
            !complex.independent(sheaves, &cochains, |p| orders[p])?.contains(&false),
            Reason::DependentClasses,
        )?;
        Ok(levels)
    };
    let levels =
        in_order((0..=top).into_par_iter().map(|k| step(format_args!("degree {k}"), || check_degree(k))))?;
    Ok(Cohomology {
        complex: Complex { pole_order: s, dimensions, ranks: ranks.iter().map(|&r| r as u64).collect() },
        levels,
    })
}

/// Checks that T computes cohomology at the pole order s. Returns the order of each form degree, and each dim T^k.
pub fn measure(
    projection: &Projection,
    kind: Kind,
    lines: usize,
    sheaves: &[Sheaf],
    s: u16,
) -> Result<(Vec<u16>, Vec<u64>)> {
    let (m, logarithmic) = (projection.m, kind == Kind::Logarithmic);
    projection.cx.rely_on("de_rham");
    ensure(s > 0, Reason::PoleOrder)?;
    let orders = (0..=m)
        .map(|p| add_exponents(s, if logarithmic { 0 } else { narrow(p)? }))
        .collect::<Result<Vec<u16>>>()?;
    let charts = if logarithmic { lines..=lines } else { 1..=m + 1 };

    // In a positive degree, contraction with the Euler field is exact on forms (Cartan's formula, over K). So the
    // dimension of its kernel is an alternating sum over the lower form degrees, which vanishing covers too.
    let mut dimensions = vec![BigInt::ZERO; m + charts.clone().count()];
    for (p, sheaf) in sheaves.iter().enumerate() {
        let lowest = numerator_degree(orders[p], *charts.start())?;
        step(format_args!("{p}-forms"), || {
            ensure(projection.resolve(sheaf)?.vanishes_from(lowest)?, Reason::PoleOrder)
        })?;
        for size in charts.clone() {
            let degree = numerator_degree(orders[p], size)?;
            let term = |j: usize| Ok(sheaves[p - j].series.function(degree, projection.cx.budget)? * sign(j));
            let kernel: BigInt = (0..=p).map(term).sum::<Result<_>>()?;
            dimensions[p + size - charts.start()] += kernel * binomial(narrow(lines)?, size);
        }
    }
    Ok((orders, dimensions.into_iter().map(narrow).collect::<Result<_>>()?))
}

impl Cohomology {
    pub fn betti(&self) -> Vec<u64> {
        self.levels.iter().map(|classes| classes.len() as u64).collect()
    }

    /// A cocycle without parts of form degree below p lies in F^p. The classes are independent, so if they
    /// come with h^{p,k−p} at each level p, highest first, then each F^p H^k is spanned by the first of them.
    pub fn is_adapted(&self, hodge: &[Vec<u64>]) -> bool {
        self.levels.iter().enumerate().all(|(k, levels)| {
            let count = |p: usize| levels.iter().filter(|&&level| level == p).count() as u64;
            levels.is_sorted_by(|a, b| a >= b) && levels.iter().all(|&p| count(p) == hodge[p][k - p])
        })
    }
}

/// The degree of a numerator with poles of this order on `lines` hyperplanes.
fn numerator_degree(order: u16, lines: usize) -> Result<i64> {
    Ok(i64::from(order) * narrow::<i64, _>(lines)?)
}
