//! The diamond of a complete intersection.

use super::diamond::{Diamond, complete};
use crate::algebra::grading::Grading;
use crate::algebra::hilbert::Series;
use crate::error::Outcome;

/// Hirzebruch: the Euler and conormal sequences give Σ Ω^p·y^p = ∏(1 + y·t^w) / ((1 + y)·∏(1 + y·t^d)), t = O(−1).
pub fn diamond(grading: &Grading, degrees: &[i64]) -> Outcome<Diamond> {
    let m = grading.variables() - 1 - degrees.len();
    let mut forms = vec![Series::zero(grading); m / 2 + 1];
    forms[0] = Series::regular(grading, degrees.iter().copied());
    for &weight in grading.weights() {
        for p in (1..forms.len()).rev() {
            forms[p] = forms[p].clone().plus(1, weight.into(), &forms[p - 1]);
        }
    }
    for &degree in degrees.iter().chain(&[0]) {
        for p in 1..forms.len() {
            forms[p] = forms[p].clone().plus(-1, degree, &forms[p - 1]);
        }
    }
    complete(m, |p, q| usize::from(p == q), |p| forms[p].polynomial(0))
}
