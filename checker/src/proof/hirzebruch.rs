//! Complete intersections.

use super::diamond::diamond;
use super::scheme::Scheme;
use crate::algebra::{Context, Series};
use crate::error::{Reason, Result, ensure};

/// The degrees of equations that are as many as the codimension of a variety of dimension m.
///
/// By Krull's theorem their zero set is not empty and no component has dimension below m, over K and modulo ℘.
pub fn degrees<'a>(Scheme { cx, degrees, .. }: &'a Scheme, m: usize) -> Result<&'a [i64]> {
    cx.rely_on("hirzebruch");
    ensure(degrees.len() + m + 1 == cx.variables && !degrees.contains(&0), Reason::NotCompleteIntersection)?;
    Ok(degrees)
}

/// The diamond of a complete intersection that has passed the tangent test. It is smooth over O by the Jacobian
/// criterion.
///
/// Lefschetz: below the middle, the cohomology is that of projective space. Hirzebruch: by the conormal
/// sequence, Σ F^p·y^p = ∏(1 + y·O(−w_j)) / ∏(1 + y·O(−d_i)) in K-theory.
pub fn check(cx: &Context, degrees: &[i64], m: usize) -> Result<Vec<Vec<u64>>> {
    let mut f = vec![Series::zero(&cx.weights); m / 2 + 1];
    f[0] = Series::complete_intersection(&cx.weights, degrees, cx.budget)?;
    let mut add_previous = |p: usize, factor: i32, shift: i64| {
        let previous = f[p - 1].clone();
        f[p].add(factor, shift, &previous, cx.budget)
    };
    for &weight in &cx.weights {
        (1..=m / 2).rev().try_for_each(|p| add_previous(p, 1, weight.into()))?;
    }
    for &degree in degrees {
        (1..=m / 2).try_for_each(|p| add_previous(p, -1, degree))?;
    }
    let primitive: Vec<_> = (0..m).map(|p| (0..m).map(|q| usize::from(p + q == 0)).collect()).collect();
    diamond(cx, m, &primitive, &f.iter().map(|f| f.polynomial(0, cx.budget)).collect::<Result<Vec<_>>>()?)
}
