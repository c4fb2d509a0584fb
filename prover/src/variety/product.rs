//! A product of projective spaces.

use std::ops::Range;

use crate::algebra::polynomial::Poly;

pub struct Product {
    /// The variables of each factor.
    pub factors: Vec<Range<usize>>,
}

impl Product {
    pub fn new(dimensions: &[u8]) -> Self {
        let next = |end: &mut usize, &n: &u8| Some(std::mem::replace(end, *end + usize::from(n) + 1)..*end);
        Product { factors: dimensions.iter().scan(0, next).collect() }
    }

    pub fn dimensions(&self) -> Vec<usize> {
        self.factors.iter().map(|own| own.len() - 1).collect()
    }

    /// The number of cells, which is also that of the coordinates of the Segre embedding.
    pub fn size(&self) -> usize {
        self.factors.iter().map(Range::len).product()
    }

    /// The degree in each factor of a polynomial that is not zero.
    pub fn degrees<E: Clone>(&self, f: &Poly<E>) -> Vec<usize> {
        let lead = f.terms()[0].0.monomial;
        self.factors.iter().map(|own| own.clone().map(|i| usize::from(lead.exponent(i))).sum()).collect()
    }
}
