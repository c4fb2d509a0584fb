//! The diamond of a complete intersection.

use super::diamond::{Diamond, complete};
use crate::algebra::hilbert::{Series, binomial};
use crate::error::Outcome;

/// Hirzebruch: the Euler and conormal sequences give Σ Ω^p·y^p = (1 + y·t)^N / ((1 + y)·∏(1 + y·t^d)), t = O(−1).
pub fn diamond(variables: usize, degrees: &[i64]) -> Outcome<Diamond> {
    let m = variables - 1 - degrees.len();
    let ring = Series::regular(variables, degrees.iter().copied());
    let free = |p: usize| {
        Series::zero(variables).plus(
            i64::try_from(binomial(variables as i64, p)).unwrap_or(0),
            p as i64,
            &ring,
        )
    };
    let mut forms: Vec<Series> = (0..=m / 2).map(free).collect();
    for &degree in degrees.iter().chain(&[0]) {
        for p in 1..forms.len() {
            forms[p] = forms[p].clone().plus(-1, degree, &forms[p - 1]);
        }
    }
    complete(m, |p, q| usize::from(p == q), |p| forms[p].polynomial(0))
}
