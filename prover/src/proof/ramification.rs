//! Projections whose ramification divisors have no common point.

use betticert_formats::certificate::Derivation;
use betticert_formats::v2::Ramification;
use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};
use rand::Rng;
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;

use crate::algebra::Field;
use crate::algebra::hilbert::{Series, binomial};
use crate::algebra::monomial::{Monomial, Term};
use crate::algebra::polynomial::{Modular, Poly};
use crate::algebra::prime_field::Fp;
use crate::algebra::sparse::profile;
use crate::attempt::Attempt;
use crate::error::Outcome;
use crate::exact::written::write_modular;
use crate::groebner::Module;

/// A projection, and polynomials of one degree that kill its relative differentials.
pub struct Ramified {
    forms: Vec<Modular>,
    module: Derivation,
    pub annihilators: Vec<Modular>,
}

/// The projections and the derivation that they have no common ramification, unless the cone has a tangent space
/// of dimension above `cone`. `ring` is that of `equations`, and is complete.
pub fn find(
    at: &Attempt,
    ring: &Module,
    equations: &[Modular],
    cone: usize,
) -> Outcome<Option<(Vec<Ramification>, Derivation)>> {
    let (fp, n, mut random) = (at.fp, ring.variables(), at.random(3));
    let Some(sparse) = at_coordinate_points(fp, n, equations, cone) else { return Ok(None) };
    let mut general = || (0..cone).map(|_| Poly::linear(&fp, scalars(fp, n, &mut random))).collect_vec();
    let (mut found, mut common, mut degree) = (Vec::new(), ring.module([(0, 0)].into(), &[]), 0);
    // On a variety of high dimension only coordinates keep the modules small.
    let mut sparse = Some(sparse).filter(|all| all.len() > cone);
    let ramify_all = |batch: Vec<Vec<Modular>>, lowest: i64| -> Outcome<Option<Vec<Ramified>>> {
        batch.into_par_iter().with_max_len(1).map(|forms| ramify(at, ring, forms, lowest)).collect()
    };
    loop {
        let is_general = sparse.is_none();
        let count = cone.max(2 * cone - 2);
        let mut first = sparse.take().unwrap_or_else(|| (0..count).map(|_| general()).collect());
        // The first two find the degree for the others.
        let (known, mut others) = (found.len(), first.split_off(count.min(2)));
        let Some(new) = ramify_all(first, degree)? else { return Ok(None) };
        found.extend(new);
        let lowest = if is_general { found[known].annihilators[0].degree() } else { degree };
        if is_general && found.len() == 2 && found[0].annihilators.len() == 1 {
            others.extend((count..best_count(&ring.series(), lowest, count)).map(|_| general()));
        }
        let Some(new) = ramify_all(others, lowest)? else { return Ok(None) };
        found.extend(new);
        common = common.cut(&annihilators(&found[known..]));
        if common.run_until(|common| common.is_finite(0))? {
            return Ok(Some((found.iter().map(|own| own.witness(fp, n)).collect(), common.derivation())));
        }
        if is_general {
            // A new general projection is unramified on most of any component, unless that consists of singular points.
            let left = ring.relative_forms(&general())?.cut(&annihilators(&found)).complete()?;
            let dimension = |module: &Module| module.series().dimension_and_degree().map(|size| size.0);
            if dimension(&left) == dimension(&common) {
                return Ok(None);
            }
            degree = lowest + 1;
        }
    }
}

/// As many projections as the cone's dimension are enough, but more end the last derivation far sooner. This is the
/// cheapest number from `least` on, if each gives one polynomial of this degree.
fn best_count(ring: &Series, degree: i64, least: usize) -> usize {
    let size = |d: i64| ring.function(d).to_f64().unwrap_or(f64::MAX);
    // Fröberg's estimate: the quotient ends where the Koszul complex would first leave nothing.
    let end = |count: usize| {
        let term = |d: i64, j: usize| binomial(count as i64, j) * ring.function(d - j as i64 * degree);
        let left = |d: i64| (0..=count).rev().fold(BigInt::ZERO, |later, j| term(d, j) - later);
        (degree..4 * degree).find(|&d| !left(d).is_positive()).unwrap_or(4 * degree)
    };
    // Elimination is cubic, and a projection costs about as much as four times the ring's next degree.
    let cost = |count: usize| count as f64 * (4.0 * size(degree + 1)).powi(3) + size(end(count)).powi(3);
    (least..=4 * least).min_by(|&a, &b| cost(a).total_cmp(&cost(b))).unwrap_or(least)
}

fn annihilators(all: &[Ramified]) -> Vec<Modular> {
    all.iter().flat_map(|own| own.annihilators.iter().cloned()).collect()
}

fn scalars(fp: Fp, count: usize, random: &mut ChaCha8Rng) -> Vec<u16> {
    (0..count).map(|_| random.random_range(1..fp.p as u16)).collect()
}

/// For each coordinate point on the variety, coordinates that are unramified there. `None` if one is singular.
fn at_coordinate_points(fp: Fp, n: usize, equations: &[Modular], cone: usize) -> Option<Vec<Vec<Modular>>> {
    let mut projections = Vec::new();
    for i in 0..n {
        // Column j of the Jacobian matrix at the point of x_i. By Euler's formula, column i holds the values.
        let mut columns = vec![Vec::new(); n];
        for (row, f) in equations.iter().enumerate().filter(|(_, f)| f.degree() > 0) {
            let power = Monomial::power(i, f.degree() as u16 - 1);
            for (term, c) in f.terms().iter().filter(|(term, _)| power.divides(term.monomial)) {
                term.monomial
                    .over(power)
                    .pure_variable(n)
                    .into_iter()
                    .for_each(|j| columns[j].push((row, *c)));
            }
        }
        if columns[i].is_empty() {
            let free = profile(fp.p, &columns).into_iter().positions(|is_pivot| !is_pivot).collect_vec();
            if free.len() > cone {
                return None;
            }
            let forms = free.into_iter().map(|j| Poly::monomial(&fp, Monomial::variable(j))).collect_vec();
            projections.extend((forms.len() == cone).then_some(forms));
        }
    }
    Some(projections)
}

/// The annihilators of least degree, from `lowest` on. `None` if the projection is ramified on a whole component.
pub fn ramify(at: &Attempt, ring: &Module, forms: Vec<Modular>, lowest: i64) -> Outcome<Option<Ramified>> {
    let (fp, n, mut random) = (at.fp, ring.variables(), at.random(4));
    let mut module = ring.relative_forms(&forms)?;
    for degree in lowest.. {
        let is_complete = module.run_through(degree + 1)?;
        // What kills one general element mostly kills the module, and the rest is a far smaller system.
        let general: Modular = Poly::linear(&fp, scalars(fp, n, &mut random)).derivative(&fp, n);
        let general = module.normal_forms(&[general])?.remove(0);
        let monomials = ring.standard(degree).into_iter().map(|term| Poly::term(&fp, term)).collect_vec();
        let mut basis = killers(&module, monomials, &general)?;
        let generators =
            (0..n).map(|i| Term::new(Monomial::ONE, 1 << i)).filter(|&dx| module.is_standard(dx));
        let generators = generators.map(|dx| Poly::term(&fp, dx)).collect_vec();
        loop {
            let chosen = few(fp, &basis, forms.len(), &mut random);
            let products = chosen.iter().cartesian_product(&generators).map(|(g, dx)| g.mul(&fp, dx));
            let remainders = module.normal_forms(&products.collect_vec())?;
            match remainders.iter().position(|remainder| !remainder.is_zero()) {
                Some(k) => basis = killers(&module, basis, &generators[k % generators.len()])?,
                None if chosen.is_empty() => break,
                None => {
                    return Ok(Some(Ramified { forms, module: module.derivation(), annihilators: chosen }));
                }
            }
        }
        let is_everywhere = |(dimension, _): (usize, _)| dimension + 1 >= forms.len();
        if is_complete && module.series().dimension_and_degree().is_some_and(is_everywhere) {
            break;
        }
    }
    Ok(None)
}

/// A basis of the combinations of `candidates` that kill an element of the module.
fn killers(module: &Module, candidates: Vec<Modular>, element: &Modular) -> Outcome<Vec<Modular>> {
    let fp = &module.fp;
    let products = candidates.par_iter().map(|g| g.mul(fp, element)).collect::<Vec<_>>();
    let combination = |(dependency, own): (Option<Vec<(usize, u32)>>, &Modular)| {
        let others = dependency?.into_iter().map(|(j, c)| candidates[j].scale(fp, &fp.neg(&(c as u16))));
        Some(Poly::sum(fp, others.chain([own.clone()])))
    };
    Ok(module.relations_among(&products)?.into_iter().zip(&candidates).filter_map(combination).collect())
}

/// A short basis as it is, or else `count` general combinations, which have the same zeros but for bad luck.
fn few(fp: Fp, basis: &[Modular], count: usize, random: &mut ChaCha8Rng) -> Vec<Modular> {
    if basis.len() <= count {
        return basis.to_vec();
    }
    let mut combination =
        || Poly::sum(&fp, basis.iter().zip(scalars(fp, basis.len(), random)).map(|(g, c)| g.scale(&fp, &c)));
    (0..count).map(|_| combination()).collect()
}

impl Ramified {
    fn witness(&self, fp: Fp, variables: usize) -> Ramification {
        let write = |all: &[Modular]| all.iter().map(|f| write_modular(fp, f, variables)).collect();
        Ramification::new(write(&self.forms), self.module.clone(), write(&self.annihilators))
    }
}
