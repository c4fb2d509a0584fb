//! Random linear forms and combinations of equations.

use rand::Rng;
use rand_chacha::ChaCha8Rng;

use crate::algebra::Field;
use crate::algebra::monomial::Monomial;
use crate::algebra::polynomial::Poly;
use crate::attempt::Attempt;

/// With this height, coefficients are as good as general modulo the prime.
pub const GENERAL: i64 = 4000;

pub fn coefficient<F: Field>(k: &F, height: i64, random: &mut ChaCha8Rng) -> F::Element {
    k.integer(random.random_range(1..=height) * if random.random() { 1 } else { -1 })
}

pub fn linear_forms<F: Field>(
    at: &Attempt,
    k: &F,
    count: usize,
    height: i64,
    random: &mut ChaCha8Rng,
) -> Vec<Poly<F::Element>> {
    (0..count).map(|_| Poly::linear(k, (0..at.variables).map(|_| coefficient(k, height, random)))).collect()
}

/// A combination of equations of at most this degree. With height 1, single variables fill up the degrees.
pub fn combination<'a, F: Field<Element: 'a>>(
    at: &Attempt,
    k: &F,
    equations: impl IntoIterator<Item = &'a Poly<F::Element>>,
    degree: i64,
    height: i64,
    random: &mut ChaCha8Rng,
) -> Poly<F::Element> {
    let multiple = |f: &Poly<F::Element>| {
        let mut multiple = f.scale(k, &coefficient(k, height, random));
        for _ in f.degree()..degree {
            multiple = match height {
                1 => multiple.shift(Monomial::variable(random.random_range(0..at.variables as u32) as usize)),
                _ => multiple.mul(k, &linear_forms(at, k, 1, height, random)[0]),
            };
        }
        multiple
    };
    Poly::sum(k, equations.into_iter().map(multiple))
}
