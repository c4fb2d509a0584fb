//! Exact singular points from one prime, by Newton's method.
//!
//! Let r of the equations have independent differentials at a point, where the Jacobian matrix has rank r. They cut out
//! a manifold, on which a general combination F of the others has a critical point there. If the tangent cone is cut
//! out by quadrics and has no vertex, as at a node, the critical point is non-degenerate. Then Lagrange's equations
//! for it have an invertible Jacobian matrix.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_bigint::BigInt;
use rand::Rng;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::algebra::Field;
use crate::algebra::monomial::Monomial;
use crate::algebra::splitting::factors;
use crate::algebra::univariate::Univariate;
use crate::attempt::Attempt;
use crate::error::{Failure, Outcome};
use crate::exact::Exact;
use crate::exact::number::Number;
use crate::field::adic::{Residues, Unramified};
use crate::field::lattice::Lattice;
use crate::proof::zero_set::points::Points;

/// The most p-adic digits.
const MAX_DIGITS: usize = 4096;

type Element = Vec<BigInt>;
/// Its coefficients are constants of any unramified ring.
type Polynomial = Vec<(Monomial, Element)>;

/// A point over an unramified extension, which stands for its conjugates too.
struct Orbit {
    polynomial: Vec<u16>,
    coordinates: Vec<Element>,
    /// The independent equations.
    pivots: Vec<usize>,
    /// One for each equation. Those of the pivots are unknowns, and the others make F.
    multipliers: Vec<Element>,
}

/// `points` are the singular solutions of the affine `equations`. Returns the polynomial f of `parameter` and the
/// coordinates times f′, on all of them or on one that is rational. `None` if one is degenerate.
pub fn lift(
    at: &Attempt,
    equations: &[Exact],
    parameter: &Exact,
    points: &Points,
) -> Outcome<Option<Vec<Vec<Number>>>> {
    let (fp, random) = (at.fp, &mut at.random(24));
    let (mut lattice, mut root) = (Lattice::new(at.field.degree()), BigInt::from(at.root));
    lattice.deepen(fp, &at.field.polynomial, &mut root);
    let read = |f: &Exact, modulus: &BigInt, root: &BigInt| -> Polynomial {
        let (monomials, numbers): (Vec<_>, Vec<_>) =
            f.terms().iter().map(|(term, c)| (term.monomial, c.clone())).unzip();
        monomials.into_iter().zip(Residues(modulus).of(&numbers, root).into_iter().map(|c| vec![c])).collect()
    };
    let general = equations.iter().map(|_| vec![BigInt::from(random.random_range(1..fp.p))]).collect_vec();
    let system = equations.iter().map(|f| read(f, &lattice.modulus, &root)).collect_vec();
    let start = |polynomial: Vec<u16>| {
        let k = Unramified { fp, modulus: &lattice.modulus, polynomial: &polynomial };
        let element = |x: &Vec<u16>| k.element(x.iter().map(|&c| c.into()).collect());
        let coordinates = points.coordinates.iter().map(element).collect_vec();
        let (pivots, multipliers) = multipliers(&k, &system, &coordinates, &general);
        Orbit { polynomial, coordinates, pivots, multipliers }
    };
    let mut orbits: Vec<Orbit> = factors(fp, &points.polynomial, random).into_par_iter().map(start).collect();

    // Newton's identities divide by numbers up to the count.
    for digits in
        (0..=MAX_DIGITS.ilog2() - 1).map(|level| 1 << level).filter(|_| points.count() < fp.p as usize)
    {
        let known = lattice.modulus.clone();
        (0..digits).for_each(|_| lattice.deepen(fp, &at.field.polynomial, &mut root));
        let modulus = &lattice.modulus;
        let system = equations.iter().map(|f| read(f, modulus, &root)).collect_vec();
        let steps =
            orbits.par_iter_mut().with_max_len(1).map(|orbit| orbit.step(at, &system, &known, modulus));
        let steps = steps.collect::<Vec<_>>().into_iter().collect::<Outcome<Vec<bool>>>()?;
        if steps.contains(&false) {
            return Ok(None);
        }
        let parameter = read(parameter, modulus, &root);
        let exact = |orbits: &[Orbit]| {
            representation(at, orbits, &parameter, modulus)
                .iter()
                .map(|f| lattice.numbers(f))
                .collect::<Option<Vec<_>>>()
        };
        let rational = orbits.chunks(1).filter(|own| own[0].polynomial.len() == 2);
        if let Some(found) = rational.chain([&orbits[..]]).find_map(exact) {
            return Ok(Some(found.into_iter().map(|f| Univariate(at.field).trim(f)).collect()));
        }
    }
    Ok(None)
}

/// Values at a point, which share those of their monomials.
struct Values<'a> {
    k: &'a Unramified<'a>,
    point: Vec<Element>,
    monomials: FxHashMap<Monomial, Element>,
}

impl<'a> Values<'a> {
    fn new(k: &'a Unramified<'a>, point: &[Element]) -> Self {
        let point = point.iter().map(|x| k.element(x.clone())).collect();
        Values { k, point, monomials: FxHashMap::from_iter([(Monomial::ONE, k.integer(1))]) }
    }

    /// The derivative of `f` by these variables.
    fn of(&mut self, f: &Polynomial, variables: &[usize]) -> Element {
        let derive = |(u, c): &(Monomial, Element)| {
            let (u, factor) = variables.iter().try_fold((*u, 1u32), |(u, factor), &i| {
                (u.exponent(i) > 0)
                    .then(|| (u.over(Monomial::variable(i)), factor * u32::from(u.exponent(i))))
            })?;
            Some((u, c.iter().map(|c| c * factor).collect_vec()))
        };
        let terms = f.iter().filter_map(derive).collect_vec();
        for (u, _) in &terms {
            let mut divisor = Monomial::ONE;
            for i in (0..self.point.len()).flat_map(|i| std::iter::repeat_n(i, u.exponent(i).into())) {
                let next = divisor.times(Monomial::variable(i));
                if !self.monomials.contains_key(&next) {
                    self.monomials.insert(next, self.k.mul(&self.monomials[&divisor], &self.point[i]));
                }
                divisor = next;
            }
        }
        self.k.dot(terms.iter().map(|(u, c)| (c, &self.monomials[u])))
    }

    fn gradient(&mut self, f: &Polynomial) -> Vec<Element> {
        (0..self.point.len()).map(|i| self.of(f, &[i])).collect()
    }
}

/// Modulo p: the first independent equations, and the combination with no differential that is `general` elsewhere.
fn multipliers(
    k: &Unramified,
    system: &[Polynomial],
    point: &[Element],
    general: &[Element],
) -> (Vec<usize>, Vec<Element>) {
    let mut values = Values::new(k, point);
    let gradients = system.iter().map(|f| values.gradient(f)).collect_vec();
    let row = |i: usize| {
        let row = gradients.iter().map(|gradient| gradient[i].clone()).collect_vec();
        let sum = k.dot(row.iter().zip(general));
        [row, vec![sum]].concat()
    };
    let mut multipliers = general.to_vec();
    let (pivots, corrections): (Vec<_>, Vec<_>) =
        solve(k, (0..point.len()).map(row).collect()).into_iter().unzip();
    pivots.iter().zip(corrections).for_each(|(&j, c)| multipliers[j] = k.add(&multipliers[j], &k.neg(&c)));
    (pivots, multipliers)
}

/// Gaussian elimination of rows that end with their right-hand sides. Returns the unknowns whose columns are independent
/// of the earlier ones modulo p, with their values if the others are zero.
fn solve(k: &Unramified, mut rows: Vec<Vec<Element>>) -> Vec<(usize, Element)> {
    let (last, mut pivots) = (rows.first().map_or(0, |row| row.len() - 1), Vec::new());
    for j in 0..last {
        let Some(i) = rows.iter().position(|row| k.is_unit(&row[j])) else { continue };
        let row = rows.remove(i);
        let inverse = k.neg(&k.inverse(&row[j]));
        let tail = row[j + 1..].iter().map(|x| k.mul(x, &inverse)).collect_vec();
        rows.par_iter_mut().for_each(|row| {
            let (factor, one) = (row[j].clone(), k.integer(1));
            row[j + 1..].iter_mut().zip(&tail).for_each(|(x, y)| *x = k.dot([(&one, &*x), (&factor, y)]));
        });
        pivots.push((j, tail));
    }
    let mut solution = vec![Vec::new(); last + 1];
    solution[last] = k.integer(-1);
    for (j, tail) in pivots.iter().rev() {
        solution[*j] = k.dot(tail.iter().zip(&solution[j + 1..]));
    }
    pivots.into_iter().map(|(j, _)| (j, std::mem::take(&mut solution[j]))).collect()
}

impl Orbit {
    /// Goes from the precision `known` to its square `modulus`, unless the point is degenerate.
    fn step(
        &mut self,
        at: &Attempt,
        system: &[Polynomial],
        known: &BigInt,
        modulus: &BigInt,
    ) -> Outcome<bool> {
        let fine = &Unramified { fp: at.fp, modulus, polynomial: &self.polynomial };
        let (coarse, n) = (&Unramified { modulus: known, ..*fine }, at.variables);
        let mut terms: BTreeMap<Monomial, Vec<_>> = BTreeMap::new();
        for (f, multiplier) in system.iter().zip(&self.multipliers) {
            f.iter().for_each(|(u, c)| terms.entry(*u).or_default().push((c, multiplier)));
        }
        let lagrangian: Polynomial = terms.into_iter().map(|(u, pairs)| (u, fine.dot(pairs))).collect();
        let mut values = Values::new(fine, &self.coordinates);
        let residuals = system.iter().map(|f| values.of(f, &[])).collect_vec();
        if residuals.iter().any(|x| !coarse.element(x.clone()).is_empty()) {
            return Err(Failure::BadPrime("a singular point exists only modulo the prime"));
        }
        let errors =
            values.gradient(&lagrangian).into_iter().chain(self.pivots.iter().map(|&j| residuals[j].clone()));
        let errors = errors.collect_vec();

        let normals = self.pivots.iter().map(|&j| values.gradient(&system[j])).collect_vec();
        let mut row = |(i, error): (usize, &Element)| {
            let entry = |j: usize| match (i.checked_sub(n), j.checked_sub(n)) {
                (None, None) => values.of(&lagrangian, &[i, j]),
                (Some(r), None) => normals[r][j].clone(),
                (None, Some(r)) => normals[r][i].clone(),
                (Some(_), Some(_)) => Vec::new(),
            };
            let entries = (0..errors.len()).map(entry).chain([error.iter().map(|c| c / known).collect()]);
            entries.map(|x| coarse.element(x)).collect_vec()
        };
        let corrections = solve(coarse, errors.iter().enumerate().map(&mut row).collect());
        for (j, correction) in &corrections {
            let own =
                if *j < n { &mut self.coordinates[*j] } else { &mut self.multipliers[self.pivots[j - n]] };
            *own = fine.add(own, &fine.element(correction.iter().map(|c| -c * known).collect()));
        }
        Ok(corrections.len() == errors.len())
    }
}

/// f and the coordinates times f′, from the traces of the t^i and the x·t^i (Rouillier).
fn representation(
    at: &Attempt,
    orbits: &[Orbit],
    parameter: &Polynomial,
    modulus: &BigInt,
) -> Vec<Vec<BigInt>> {
    let (residues, count) =
        (Residues(modulus), orbits.iter().map(|orbit| orbit.polynomial.len() - 1).sum::<usize>());
    let dot = |a: &[BigInt], b: &[BigInt]| a.iter().zip(b).map(|(x, y)| x * y).sum::<BigInt>() % modulus;
    let traces = |orbit: &Orbit| {
        let (k, d) =
            (&Unramified { fp: at.fp, modulus, polynomial: &orbit.polynomial }, orbit.polynomial.len() - 1);
        let (t, basic) = (Values::new(k, &orbit.coordinates).of(parameter, &[]), k.traces(2 * d));
        let powers = std::iter::successors(Some(k.integer(1)), |power| Some(k.mul(power, &t)))
            .take(count + 1)
            .collect_vec();
        let of = |x: &Element| {
            let form = (0..d).map(|j| dot(x, &basic[j..])).collect_vec();
            powers.iter().map(|power| dot(power, &form)).collect_vec()
        };
        [&powers[0]].into_iter().chain(&orbit.coordinates).map(of).collect_vec()
    };
    let all: Vec<Vec<Vec<BigInt>>> = orbits.par_iter().with_max_len(1).map(traces).collect();
    let sum = |c: usize| (0..=count).map(|i| all.iter().map(|own| &own[c][i]).sum()).collect::<Vec<BigInt>>();
    // The coefficients of f from the leading one down.
    let (sums, mut f) = (sum(0), vec![BigInt::from(1)]);
    for i in 1..=count {
        let total: BigInt = f.iter().rev().zip(&sums[1..]).map(|(c, sum)| c * sum).sum();
        f.push(residues.neg(&(total * residues.inverse(&i.into()))));
    }
    let f = f.into_iter().rev().collect_vec();
    let numerator = |sums: Vec<BigInt>| (0..count).map(|j| residues.neg(&-dot(&f[j + 1..], &sums))).collect();
    [f.clone()].into_iter().chain((1..=at.variables).map(sum).map(numerator)).collect()
}
