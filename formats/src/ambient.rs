//! The space in which a statement's equations are read.

use serde::{Deserialize, Serialize};

use crate::Term;

/// The space whose homogeneous coordinates are a [`Statement`](crate::Statement)'s variables.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Ambient {
    /// Ordinary projective space.
    #[default]
    Projective,
    /// Weighted projective space: a positive weight for each variable, not all of them 1.
    Weights(Vec<u16>),
    /// A product of two or more projective spaces of these dimensions, which take the variables in turn.
    Factors(Vec<u8>),
}

impl Ambient {
    /// The weighted projective space with these weights, which is the ordinary one if they are all 1.
    pub fn weighted(weights: Vec<u16>) -> Self {
        if weights.iter().all(|&w| w == 1) { Ambient::Projective } else { Ambient::Weights(weights) }
    }

    /// For each of `variables` variables, the index of its factor and its weight there.
    pub fn grading(&self, variables: usize) -> Vec<(usize, u16)> {
        match self {
            Ambient::Projective => vec![(0, 1); variables],
            Ambient::Weights(weights) => weights.iter().map(|&w| (0, w)).collect(),
            Ambient::Factors(dimensions) => {
                dimensions.iter().enumerate().flat_map(|(k, &n)| vec![(k, 1); usize::from(n) + 1]).collect()
            }
        }
    }

    /// The number of factors: 1, except in a product.
    pub fn factors(&self) -> usize {
        if let Ambient::Factors(dimensions) = self { dimensions.len() } else { 1 }
    }

    /// Groups by factor a list that has one item for each variable.
    pub fn split<T>(&self, items: impl IntoIterator<Item = T>) -> Vec<Vec<T>> {
        let mut items = items.into_iter();
        match self {
            Ambient::Factors(all) => {
                all.iter().map(|&n| items.by_ref().take(usize::from(n) + 1).collect()).collect()
            }
            _ => vec![items.collect()],
        }
    }

    /// The degree of a term's monomial in each factor.
    pub(crate) fn degrees(&self, term: &Term) -> Vec<u64> {
        let mut degrees = vec![0; self.factors()];
        for (&exponent, (factor, weight)) in term.exponents.iter().zip(self.grading(term.exponents.len())) {
            degrees[factor] += u64::from(exponent) * u64::from(weight);
        }
        degrees
    }

    /// Whether this is the one way to write a space with so many variables.
    pub(crate) fn fits(&self, variables: usize) -> bool {
        match self {
            Ambient::Projective => true,
            Ambient::Weights(w) => w.len() == variables && !w.contains(&0) && w.iter().any(|&w| w > 1),
            Ambient::Factors(n) => {
                n.len() > 1 && n.iter().map(|&n| usize::from(n) + 1).sum::<usize>() == variables
            }
        }
    }
}
