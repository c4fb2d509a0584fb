//! The ring in which a proof takes place.

use std::collections::BTreeSet;
use std::sync::Mutex;

use num_bigint::BigInt;

use super::prime::{Prime, Residue};
use crate::budget::Budget;

/// The field K, its prime ℘ of degree one, the graded variables, and the budget that all arithmetic draws on.
#[derive(Clone)]
pub struct Context<'a> {
    pub prime: Prime,
    /// The image modulo ℘ of the generator of K.
    pub root: Residue,
    /// The coefficients of the generator's minimal polynomial, from the constant one up; none for Q.
    pub minimal_polynomial: &'a [BigInt],
    /// The number of homogeneous coordinates.
    pub variables: usize,
    /// Their degrees, which are positive.
    pub weights: Vec<u16>,
    pub budget: &'a Budget,
    /// The names of the rules that have been used.
    pub rules: &'a Mutex<BTreeSet<&'static str>>,
}

impl Context<'_> {
    /// The same field, with other variables.
    pub fn with_weights(&self, weights: Vec<u16>) -> Self {
        Context { variables: weights.len(), weights, ..self.clone() }
    }

    pub fn is_weighted(&self) -> bool {
        self.weights.iter().any(|&w| w > 1)
    }

    /// Notes for the report that the verdict rests on a rule.
    pub fn rely_on(&self, rule: &'static str) {
        self.rules.lock().expect("no thread panics with the lock").insert(rule);
    }
}
