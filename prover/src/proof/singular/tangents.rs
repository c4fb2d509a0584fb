//! Tangent vectors at a point whose coordinates are polynomials modulo g, over K or modulo a prime.

use crate::algebra::Field;
use crate::algebra::polynomial::Poly;
use crate::algebra::univariate::Univariate;

/// One polynomial in t for each variable.
pub type Vector<E> = Vec<Vec<E>>;

pub struct Place<'a, F: Field> {
    pub k: &'a F,
    /// g, which is monic.
    pub polynomial: &'a [F::Element],
    pub coordinates: &'a [Vec<F::Element>],
}

impl<E: Clone, F: Field<Element = E>> Place<'_, F> {
    /// The value of a polynomial; for a 1-form, the value of the coefficient of each dx_i.
    pub fn values(&self, f: &Poly<E>) -> Vector<E> {
        let (ring, mut sums) = (Univariate(self.k), vec![Vec::new(); self.coordinates.len()]);
        let monomials = ring.monomials_at(
            self.coordinates,
            self.polynomial,
            f.terms().iter().map(|(term, _)| term.monomial),
        );
        for ((term, c), value) in f.terms().iter().zip(monomials) {
            let sum = &mut sums[term.component.checked_ilog2().unwrap_or(0) as usize];
            *sum = ring.plus(sum, c, &value);
        }
        sums
    }

    /// `count` vectors in the kernel of the Jacobian matrix, from its reduced echelon form. Only at a rational point,
    /// which may be a mere guess, are all the equations tested. `divide` divides a row by one of its entries.
    pub fn tangents(
        &self,
        equations: &[Poly<E>],
        count: usize,
        divide: impl Fn(&Vector<E>, &Vec<E>) -> Option<Vector<E>>,
    ) -> Option<Vec<Vector<E>>> {
        let (ring, n) = (Univariate(self.k), self.coordinates.len());
        let highest_rank = n.checked_sub(count)?;
        let cancel = |row: &mut Vector<E>, pivot: usize, by: &Vector<E>| {
            let factor = row[pivot].clone();
            row.iter_mut()
                .zip(by)
                .for_each(|(x, y)| *x = ring.minus(x, &ring.mul_modulo(&factor, y, self.polynomial)));
        };
        let mut rows: Vec<(usize, Vector<E>)> = Vec::new();
        for f in equations {
            if rows.len() > highest_rank || (rows.len() == highest_rank && self.polynomial.len() > 2) {
                break;
            }
            let mut row = self.values(&f.derivative(self.k, n));
            rows.iter().for_each(|(pivot, by)| cancel(&mut row, *pivot, by));
            if let Some(pivot) = row.iter().position(|x| !x.is_empty()) {
                let row = divide(&row, &row[pivot])?;
                rows.iter_mut().for_each(|(_, other)| cancel(other, pivot, &row));
                rows.push((pivot, row));
            }
        }
        let vector = |free: usize| {
            let mut vector = vec![Vec::new(); n];
            vector[free] = vec![self.k.integer(1)];
            rows.iter().for_each(|(pivot, row)| vector[*pivot] = ring.minus(&[], &row[free]));
            vector
        };
        let free = (0..n).filter(|i| rows.iter().all(|(pivot, _)| pivot != i));
        (rows.len() <= highest_rank).then(|| free.take(count).map(vector).collect())
    }
}
