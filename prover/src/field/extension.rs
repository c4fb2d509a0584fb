//! The field K\[t\]/(g), over which a point is defined.

use crate::algebra::Field;
use crate::algebra::univariate::Univariate;
use crate::attempt::Attempt;
use crate::exact::lifting::solve;
use crate::exact::number::Number;

/// A polynomial in t of lower degree than g.
pub type Algebraic = Vec<Number>;

pub struct Extension<'a> {
    pub at: &'a Attempt<'a>,
    /// g, which is monic.
    pub polynomial: Vec<Number>,
}

impl Extension<'_> {
    pub fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }

    /// first, first·ratio, ..., up to the power `last`.
    pub fn progression(&self, first: Algebraic, ratio: &Algebraic, last: usize) -> Vec<Algebraic> {
        (0..last).fold(vec![first], |mut all, i| {
            all.push(self.mul(&all[i], ratio));
            all
        })
    }

    /// The coefficients of each target in a basis, if they all lie in its span.
    pub fn express(&self, basis: &[Algebraic], targets: &[Algebraic]) -> Option<Vec<Vec<Number>>> {
        let k = self.at.field;
        let vectors =
            |all: &[Algebraic]| all.iter().map(|x| x.iter().cloned().enumerate().collect()).collect();
        let (columns, targets): (Vec<Vec<_>>, Vec<Vec<_>>) = (vectors(basis), vectors(targets));
        let dense = |combination: Option<Vec<(usize, Number)>>| {
            let mut coefficients = vec![k.integer(0); basis.len()];
            combination?.into_iter().for_each(|(j, c)| coefficients[j] = c);
            Some(coefficients)
        };
        solve(k, self.at.fp.p, &columns, &targets).into_iter().map(dense).collect()
    }

    /// The quotients by `divisor`. A linear system avoids the swell of Euclid's algorithm.
    pub fn divide(&self, numbers: &[Algebraic], divisor: &Algebraic) -> Option<Vec<Algebraic>> {
        let t = vec![Number::integer(0), Number::integer(1)];
        let quotients = self.express(&self.progression(divisor.clone(), &t, self.degree() - 1), numbers)?;
        Some(quotients.into_iter().map(|x| Univariate(self.at.field).trim(x)).collect())
    }

    /// A power with an exponent of any sign.
    pub fn power(&self, base: &Algebraic, exponent: i64) -> Option<Algebraic> {
        let one = vec![Number::integer(1)];
        let power =
            Univariate(self.at.field).power_modulo(base, exponent.unsigned_abs() as u32, &self.polynomial);
        if exponent < 0 { self.divide(&[one], &power)?.pop() } else { Some(power) }
    }

    /// The value of a polynomial in t of any degree.
    pub fn reduce(&self, f: &[Number]) -> Algebraic {
        Univariate(self.at.field).divide(f, &self.polynomial).1
    }

    pub fn mul(&self, a: &Algebraic, b: &Algebraic) -> Algebraic {
        Univariate(self.at.field).mul_modulo(a, b, &self.polynomial)
    }
}
