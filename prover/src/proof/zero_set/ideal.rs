//! Homogeneous ideals modulo the prime, and their quotients.

use num_bigint::BigInt;
use rand_chacha::ChaCha8Rng;

use crate::algebra::Field;
use crate::algebra::hilbert::Series;
use crate::algebra::monomial::{Monomial, Term};
use crate::algebra::polynomial::{Modular, Poly};
use crate::algebra::prime_field::Fp;
use crate::algebra::sparse::dependencies;
use crate::attempt::Attempt;
use crate::error::{Error, Outcome};
use crate::groebner::Module;
use crate::proof::unmixed;

/// The most coefficients that an unknown polynomial may have.
const MAX_UNKNOWNS: usize = 20_000;

#[derive(Clone)]
pub struct Ideal {
    pub generators: Vec<Modular>,
    /// The quotient ring, with a complete Gröbner basis.
    pub ring: Module,
    pub series: Series,
}

/// A basis of the kernel of a linear map on `terms`, smallest first, in reduced echelon form.
pub fn kernel<K: Ord + std::hash::Hash, R: AsRef<[(K, u16)]>>(
    fp: Fp,
    terms: &[Term],
    images: &[R],
) -> Vec<Modular> {
    let relation = |(dependency, &lead): (Option<Vec<(usize, u32)>>, &Term)| {
        let tail = dependency?.into_iter().map(|(j, c)| (terms[j], fp.neg(&(c as u16))));
        Some(Poly::new(&fp, tail.chain([(lead, 1)])))
    };
    dependencies(fp.p, images).into_iter().zip(terms).filter_map(relation).collect()
}

impl Ideal {
    pub fn new(at: &Attempt, generators: &[Modular]) -> Outcome<Self> {
        Self::of(generators.to_vec(), Module::ring(at.fp, at.grading, generators))
    }

    fn of(generators: Vec<Modular>, ring: Module) -> Outcome<Self> {
        let ring = ring.complete()?;
        Ok(Ideal { generators, series: ring.series(), ring })
    }

    pub fn plus(&self, more: &[Modular]) -> Outcome<Self> {
        Self::of([&self.generators, more].concat(), self.ring.cut(more))
    }

    /// The dimension and the degree, unless the zero set is empty.
    pub fn size(&self) -> Option<(usize, BigInt)> {
        self.series.dimension_and_degree()
    }

    pub fn has_dimension(&self, m: usize) -> bool {
        self.size().is_some_and(|size| size.0 == m)
    }

    /// The degree of the components of dimension m, where none is larger.
    pub fn degree_in(&self, m: usize) -> BigInt {
        self.size().filter(|size| size.0 == m).map_or(BigInt::ZERO, |size| size.1)
    }

    /// Whether the Hilbert polynomials agree. For nested ideals, so do the schemes.
    pub fn matches(&self, series: &Series) -> bool {
        self.series.clone().plus(-1, 0, series).dimension_and_degree().is_none()
    }

    /// Whether the Hilbert functions agree. Nested ideals are then equal.
    pub fn equals(&self, series: &Series) -> bool {
        self.series.clone().plus(-1, 0, series).order().is_none()
    }

    /// The monomials in which to look for further generators of one degree.
    pub fn unknowns(&self, degree: i64) -> Outcome<Vec<Term>> {
        let count = self.series.function(degree);
        if count > MAX_UNKNOWNS.into() {
            return Err(Error::Limit(format!(
                "reducing the equations needs a polynomial of degree {degree} with {count} unknown \
                 coefficients, above the limit of {MAX_UNKNOWNS}"
            ))
            .into());
        }
        Ok(self.ring.standard(degree))
    }

    /// The combinations of `terms` that `g` multiplies into this ideal.
    pub fn annihilators(&self, g: &Modular, terms: &[Term]) -> Outcome<Vec<Modular>> {
        let products: Vec<Modular> = terms.iter().map(|term| g.shift(term.monomial)).collect();
        Ok(kernel(self.ring.fp, terms, &self.ring.normal_forms(&products)?))
    }

    /// This ideal : g, grown from a `known` part of it. The exact sequence
    /// 0 → S/(I : g)(−deg g) → S/I → S/(I, g) → 0 tells in which degree generators are still missing.
    pub fn quotient(&self, g: &Modular, mut known: Ideal) -> Outcome<Ideal> {
        let deficit = self.plus(std::slice::from_ref(g))?.series.plus(-1, 0, &self.series);
        let degree = self.ring.grading.of(g);
        while let Some(order) = deficit.clone().plus(1, degree, &known.series).order() {
            known = known.plus(&self.annihilators(g, &known.unknowns(order - degree)?)?)?;
        }
        Ok(known)
    }

    /// Removes the components on which `g` vanishes.
    pub fn saturate(&self, g: &Modular) -> Outcome<Ideal> {
        let (mut ideal, mut g) = (self.clone(), g.clone());
        loop {
            let next = ideal.quotient(&g, ideal.clone())?;
            if next.size().is_none() || next.equals(&ideal.series) {
                return Ok(next);
            }
            ideal = next;
            // The powers of a variable cost no more than it does.
            if g.terms().len() == 1 && g.degree() < 8 {
                g = g.mul(&self.ring.fp, &g);
            }
        }
    }

    /// The intersection. The exact sequence 0 → S/(I ∩ J) → S/I ⊕ S/J → S/(I + J) → 0 tells in which degree
    /// generators are still missing.
    pub fn meet(&self, at: &Attempt, other: &Ideal) -> Outcome<Ideal> {
        let deficit =
            self.plus(&other.generators)?.series.plus(-1, 0, &self.series).plus(-1, 0, &other.series);
        let mut known = Ideal::new(at, &[])?;
        while let Some(order) = deficit.clone().plus(1, 0, &known.series).order() {
            let terms = known.unknowns(order)?;
            let monomials: Vec<Modular> = terms.iter().map(|&term| Poly::term(&at.fp, term)).collect();
            let pairs =
                self.ring.normal_forms(&monomials)?.into_iter().zip(other.ring.normal_forms(&monomials)?);
            let images: Vec<Modular> =
                pairs.map(|(own, more)| Poly::sum(&at.fp, [own, more.in_component(1)])).collect();
            known = known.plus(&kernel(at.fp, &terms, &images))?;
        }
        Ok(known)
    }

    /// Its saturation, if this ideal is seen to define a reduced scheme of pure dimension m.
    pub fn if_reduced(&self, at: &Attempt, m: usize, random: &mut ChaCha8Rng) -> Outcome<Option<Ideal>> {
        let Some(sections) = unmixed::sections(at, &self.generators, &self.ring, m, random)? else {
            return Ok(None);
        };
        if sections.is_cohen_macaulay {
            Ok(self.clone())
        } else {
            self.saturate(&at.reduce(&sections.forms[0])?)
        }
        .map(Some)
    }

    /// The same ideal with minimal generators from the reduced Gröbner basis. They depend on the ideal alone, so at
    /// almost all primes they are the residues of the same exact polynomials.
    pub fn minimal(&self, at: &Attempt) -> Outcome<Ideal> {
        self.quotient(&Poly::monomial(&at.fp, Monomial::ONE), Ideal::new(at, &[])?)
    }
}
