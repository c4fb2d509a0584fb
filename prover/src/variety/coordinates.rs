//! The format's coordinates that start with given linear forms.

use crate::algebra::Field;
use crate::algebra::grading::Grading;
use crate::algebra::monomial::Monomial;
use crate::algebra::polynomial::{Modular, Poly};
use crate::algebra::prime_field::Fp;

pub struct Coordinates {
    fp: Fp,
    /// Of the new variables.
    pub grading: Grading,
    images: Vec<Modular>,
}

impl Coordinates {
    /// The forms become the first variables. `None` if they are dependent.
    pub fn starting_with(fp: Fp, grading: &Grading, forms: &[Modular]) -> Option<Self> {
        Self::new(fp, grading, forms, forms.len())
    }

    /// The kept variables, as coordinates on the space where the forms vanish.
    pub fn section(fp: Fp, grading: &Grading, forms: &[Modular]) -> Option<Self> {
        Self::new(fp, grading, forms, 0)
    }

    /// Row-reduces (forms | identity), whose rows then express the pivot variables.
    fn new(fp: Fp, grading: &Grading, forms: &[Modular], shown: usize) -> Option<Self> {
        let n = grading.variables();
        let mut rows: Vec<(usize, Vec<u16>)> = Vec::new();
        let cancel = |row: &mut [u16], pivot: usize, by: &[u16]| {
            let factor = fp.neg(&row[pivot]);
            row.iter_mut().zip(by).for_each(|(entry, other)| *entry = fp.add(entry, &fp.mul(&factor, other)));
        };
        for (j, form) in forms.iter().enumerate() {
            let mut row = vec![0; n + forms.len()];
            row[n + j] = 1;
            for (term, value) in form.terms() {
                row[term.monomial.pure_variable(n)?] = *value;
            }
            rows.iter().for_each(|(pivot, by)| cancel(&mut row, *pivot, by));
            let pivot = row[..n].iter().position(|&entry| entry != 0)?;
            let inverse = fp.inverse(&row[pivot]);
            row.iter_mut().for_each(|entry| *entry = fp.mul(entry, &inverse));
            rows.iter_mut().for_each(|(_, other)| cancel(other, pivot, &row));
            rows.push((pivot, row));
        }
        let kept: Vec<usize> = (0..n).filter(|i| rows.iter().all(|(pivot, _)| pivot != i)).collect();
        let image = |i: usize| match rows.iter().find(|(pivot, _)| *pivot == i) {
            Some((_, row)) => Poly::linear(
                &fp,
                row[n..n + shown].iter().copied().chain(kept.iter().map(|&c| fp.neg(&row[c]))),
            ),
            None => Poly::monomial(&fp, Monomial::variable(shown + kept.partition_point(|&c| c < i))),
        };
        let order = rows[..shown].iter().map(|(pivot, _)| pivot).chain(&kept);
        let grading = Grading::new(order.map(|&i| grading.weights()[i]));
        Some(Coordinates { fp, grading, images: (0..n).map(image).collect() })
    }

    /// The old variables in terms of the new.
    pub fn images(&self) -> &[Modular] {
        &self.images
    }

    pub fn apply(&self, f: &Modular) -> Modular {
        f.substitute(&self.fp, &self.images)
    }

    pub fn apply_all(&self, polynomials: &[Modular]) -> Vec<Modular> {
        polynomials.iter().map(|f| self.apply(f)).collect()
    }
}
