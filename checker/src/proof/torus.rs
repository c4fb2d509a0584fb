//! The diamond of a smooth piece on which C* acts with finitely many fixed points.
//!
//! Białynicki-Birula: the piece is a union of affine cells, one for each fixed point, whose dimension is the
//! number of positive weights on the tangent space there. So h^{p,p} counts the cells of dimension p, and all
//! other Hodge numbers are zero. With weights a cell is a finite quotient, with the same rational cohomology.

use num_bigint::BigInt;

use super::scheme::Scheme;
use crate::algebra::{Exact, Monomial, Term, common};
use crate::error::{Reason, Result, ensure};

pub fn check(Scheme { cx, equations, .. }: &Scheme, m: usize, weights: &[u32]) -> Result<Vec<Vec<u64>>> {
    cx.rely_on("torus");
    ensure(weights.len() == cx.variables, Reason::Count("weights"))?;
    let weight = |(term, _): (&Term, &BigInt)| {
        term.monomial.0.iter().zip(weights).map(|(&e, &w)| u64::from(e) * u64::from(w)).sum::<u64>()
    };
    let is_invariant = |f: &Exact| common(f.terms().map(weight)).is_some();
    // The action is by x_i ↦ s^{u_i}·x_i up to that of the grading, so only the ratios u_i/w_i count.
    let ratio = |i: usize, j: usize| u64::from(weights[i]) * u64::from(cx.weights[j]);
    let compare = |i: usize, j: usize| ratio(i, j).cmp(&ratio(j, i));
    let distinct = (0..weights.len()).all(|i| (0..i).all(|j| compare(i, j).is_ne()));
    ensure(distinct && equations.iter().all(is_invariant), Reason::NoTorusAction)?;

    // Only the coordinate points are fixed. At that of x_i, the directions x_j that occur in no linear term are
    // tangent, and if they are m they span the tangent space. A term that is written is not zero, as F is irreducible.
    let (n, mut hodge) = (cx.variables, vec![vec![0; m + 1]; m + 1]);
    for i in 0..n {
        let local = |u: &Monomial| Monomial((0..n).map(|j| if j == i { 0 } else { u.0[j] }).collect());
        let terms = equations.iter().flat_map(Exact::terms).map(|(term, _)| local(&term.monomial));
        let low: Vec<Monomial> = terms.filter(|u| u.length() <= 1).collect();
        if !low.contains(&Monomial::one(n)) {
            let is_tangent = |&j: &usize| j != i && !low.contains(&Monomial::variable(n, j));
            let tangent: Vec<usize> = (0..n).filter(is_tangent).collect();
            ensure(tangent.len() == m, Reason::WrongDimension)?;
            let p = tangent.iter().filter(|&&j| compare(j, i).is_gt()).count();
            hodge[p][p] += 1;
        }
    }
    Ok(hodge)
}
