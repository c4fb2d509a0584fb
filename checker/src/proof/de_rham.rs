//! Bases of de Rham cohomology, from a finite complex T of forms with poles of bounded order.
//!
//! Where all local cohomology of a module vanishes modulo ℘, its graded piece is free over O and is the space
//! of sections of an acyclic sheaf (Grothendieck, Nakayama). Then T computes the hypercohomology of a complex
//! of sheaves: a Čech resolution of the de Rham complex of X (Grothendieck), or Ω^•(log V)(sV), which computes
//! the cohomology of X minus a normal crossing divisor V (Deligne).

use betticert_formats::certificate::Complex as Written;
use num_bigint::BigInt;
use rayon::prelude::*;

use super::cochains::{Cochains, Kind};
use crate::algebra::{Monomial, add_exponents, binomial, is_within, sign};
use crate::error::{Reason, Result, ensure, in_order, narrow, step};
use crate::report::Complex;

pub struct Cohomology {
    pub complex: Complex,
    /// For each k and each basis class of H^k, the lowest form degree among its parts.
    pub levels: Vec<Vec<usize>>,
}

/// `complex` is not of the kind `Cech`. If the Betti numbers are already known, the classes must be as many.
pub fn check(complex: &Cochains, known: Option<&[u64]>, witness: &Written) -> Result<Cohomology> {
    let (cx, m, pole_order) = (complex.projection.cx, complex.projection.m, witness.pole_order);
    let top = if complex.modular.kind == Kind::Logarithmic { m } else { 2 * m };
    ensure(witness.classes.len() == top + 1 && witness.images.len() == top, Reason::Count("degrees"))?;
    let (orders, dimensions) = measure(complex, pole_order)?;

    // Independence modulo ℘ implies independence over K. So the kernel in degree k has dimension at least
    // r_{k−1} + b_k and the image at least r_k. If these add up to dim T^k, they are exact.
    let ranks: Vec<u64> = witness.images.iter().map(|images| images.len() as u64).collect();
    let check_degree = |k: usize| {
        let images = k.checked_sub(1).map_or(&[][..], |below| &witness.images[below]);
        let betti = witness.classes[k].len() as u64;
        ensure(dimensions[k] == images.len() as u64 + betti + ranks.get(k).unwrap_or(&0), Reason::RankCount)?;
        let (mut cochains, mut levels) = (Vec::new(), Vec::new());
        for (chart, wedge, exponents) in images {
            let fits = exponents.len() == cx.variables && is_within(*wedge, complex.factors);
            ensure(fits, Reason::Malformed("term"))?;
            let numerator = cx.term(Monomial(exponents[..].into()), *wedge).contraction()?;
            let order = numerator.degrees(&cx.weights).and_then(|(p, _)| orders.get(p));
            let part =
                complex.modular.part(*chart, *order.ok_or(Reason::Malformed("cochain"))?, numerator)?;
            ensure(complex.modular.total_degree(part.place) + 1 == k, Reason::Malformed("cochain"))?;
            cochains.push(complex.modular.differential(&part)?);
        }
        for (i, class) in witness.classes[k].iter().enumerate() {
            let cocycle = step(format_args!("class {i}"), || complex.cocycle(class, k, &[]))?;
            levels.push(cocycle.first().ok_or(Reason::DependentClasses)?.place.0);
            cochains.push(cocycle);
        }
        ensure(!complex.independent(&cochains, &orders)?.contains(&false), Reason::DependentClasses)?;
        ensure(known.is_none_or(|known| known[k] == betti), Reason::RoutesDisagree)?;
        Ok(levels)
    };
    let levels = (0..=top).into_par_iter().map(|k| step(format_args!("degree {k}"), || check_degree(k)));
    Ok(Cohomology { levels: in_order(levels)?, complex: Complex { pole_order, dimensions, ranks } })
}

/// Checks that T computes cohomology at the pole order s. Returns the order of each form degree, and each dim T^k.
pub fn measure(complex: &Cochains, s: u16) -> Result<(Vec<u16>, Vec<u64>)> {
    let Cochains { projection, forms, modular, .. } = complex;
    let (cx, m) = (projection.cx, projection.m);
    let (lines, logarithmic) = (modular.lines.len(), modular.kind == Kind::Logarithmic);
    cx.rely_on("de_rham");
    ensure(s > 0, Reason::PoleOrder)?;
    let order = |p: usize| add_exponents(s, if logarithmic { 0 } else { narrow(p)? });
    let orders = (0..=m).map(order).collect::<Result<Vec<u16>>>()?;
    let charts = if logarithmic { lines..=lines } else { 1..=m + 1 };

    // In a positive degree, contraction with the Euler field is exact on forms (Cartan's formula, over K). So the
    // dimension of its kernel is an alternating sum over the lower form degrees, which vanishing covers too.
    let mut dimensions = vec![BigInt::ZERO; m + charts.clone().count()];
    for (p, sheaf) in forms.iter().enumerate() {
        // That of a numerator with poles on `size` hyperplanes.
        let degree = |size: usize| narrow::<i64, _>(usize::from(orders[p]) * size);
        let vanishes = projection.resolve(sheaf)?.vanishes_from(degree(*charts.start())?)?;
        step(format_args!("{p}-forms"), || ensure(vanishes, Reason::PoleOrder))?;
        for size in charts.clone() {
            let term = |j: usize| Ok(forms[p - j].series.function(degree(size)?, cx.budget)? * sign(j));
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
