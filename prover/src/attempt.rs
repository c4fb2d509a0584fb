//! What all stages share while they work at one prime.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::algebra::Field;
use crate::algebra::grading::Grading;
use crate::algebra::polynomial::{Modular, Poly};
use crate::algebra::prime_field::Fp;
use crate::error::{Failure, Outcome};
use crate::exact::Exact;
use crate::exact::number::{Number, NumberField};
use crate::options::Options;

pub struct Attempt<'a> {
    pub options: &'a Options,
    pub field: &'a NumberField,
    pub variables: usize,
    pub grading: &'a Grading,
    pub fp: Fp,
    /// The image of the field's generator modulo the prime.
    pub root: u16,
    pub progress: &'a (dyn Fn(&str) + Sync),
}

impl Attempt<'_> {
    /// Each search has its own stream, so the order in which threads run them does not matter.
    pub fn random(&self, stream: u8) -> ChaCha8Rng {
        let mut random = ChaCha8Rng::seed_from_u64(self.options.seed);
        random.set_stream(u64::from(self.fp.p) << 8 | u64::from(stream));
        random
    }

    pub fn reduce(&self, f: &Exact) -> Outcome<Modular> {
        let fp = &self.fp;
        let number = |c: &Number| match fp.residue(&c.denominator) {
            0 => Err(Failure::BadPrime("the prime divides a denominator")),
            denominator => {
                let numerator = c
                    .numerator
                    .iter()
                    .rev()
                    .fold(0, |sum, n| fp.add(&fp.mul(&sum, &self.root), &fp.residue(n)));
                Ok(fp.mul(&numerator, &fp.inverse(&denominator)))
            }
        };
        Ok(Poly::new(
            fp,
            f.terms().iter().map(|(term, c)| Ok((*term, number(c)?))).collect::<Outcome<Vec<_>>>()?,
        ))
    }

    pub fn reduce_all(&self, polynomials: &[Exact]) -> Outcome<Vec<Modular>> {
        polynomials.iter().map(|f| self.reduce(f)).collect()
    }
}
