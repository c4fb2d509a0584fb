//! An exact singular point in its simplest form, with its tangent vectors.

use betticert_formats::Polynomial;
use betticert_formats::certificate::SingularPoint;
use itertools::Itertools;
use num_integer::Integer;

use super::tangents::{Place, Vector};
use crate::algebra::Field;
use crate::algebra::polynomial::Poly;
use crate::algebra::univariate::Univariate;
use crate::attempt::Attempt;
use crate::error::{Failure, Outcome};
use crate::exact::Exact;
use crate::exact::number::Number;
use crate::exact::written::{denominator, write_all, write_scaled};
use crate::field::extension::{Algebraic, Extension};
use crate::field::reconstruction::{lift_univariate, residues};
use crate::variety::piece::Piece;

/// Scaling a coordinate to 1 multiplies the length of the others by the point's degree. That is cheap up to this degree,
/// unless the product is above this many bits.
const SHORT: (usize, u64) = (12, 250);

const NO_UNIT: Failure = Failure::BadPrime("a coordinate of the singular point vanishes at only some roots");

/// The point of the cone whose coordinates are the numerators over the denominator. These are polynomials in t of
/// any degree.
pub struct Point<'a> {
    pub field: Extension<'a>,
    pub numerators: Vec<Vec<Number>>,
    pub denominator: Vec<Number>,
}

pub struct Witness {
    pub point: SingularPoint,
    /// Whether other units than integers are needed.
    pub units: bool,
}

impl<'a> Point<'a> {
    pub fn integral(at: &'a Attempt, coordinates: Vec<i32>) -> Self {
        let constant = |c: i32| Univariate(at.field).trim(vec![Number::integer(c)]);
        let field = Extension { at, polynomial: vec![Number::integer(0), Number::integer(1)] };
        Point { field, numerators: coordinates.into_iter().map(constant).collect(), denominator: constant(1) }
    }

    pub fn is_long(&self) -> bool {
        let (degree, numbers) = (self.field.degree(), self.field.polynomial.iter());
        let bits = numbers.flat_map(|c| c.numerator.iter().chain([&c.denominator])).map(|n| n.bits()).max();
        let is_long = degree > SHORT.0 || (degree > 4 && degree as u64 * bits.unwrap_or(0) > SHORT.1);
        is_long && self.field.at.options.allows_version_2()
    }

    /// `None` if the point is seen not to be singular. Only a rational point, which may be a mere guess, is
    /// tested in full.
    pub fn witness(self, pieces: &[Piece], on: &[usize]) -> Option<Witness> {
        let (field, coordinates) = simplified(&self.field, self.scaled()?);
        let place = Place { k: field.at.field, polynomial: &field.polynomial, coordinates: &coordinates };
        let vanishes = |f: &Exact| place.values(f)[0].is_empty();
        if field.degree() == 1 && !on.iter().flat_map(|&i| &pieces[i].equations).all(vanishes) {
            return None;
        }
        let tangents = match *on {
            [i] => place
                .tangents(&pieces[i].equations, pieces[i].dimension + 2, |row, by| field.divide(row, by))?,
            _ => Vec::new(),
        };
        Some(write(&field, &coordinates, on, &tangents))
    }

    /// A rational univariate representation: the coordinates and the tangent vectors times g′, which makes them about
    /// as short as g. The vectors are found modulo primes.
    pub fn unscaled_witness(self, pieces: &[Piece], on: &[usize]) -> Outcome<Witness> {
        let (field, at) = (&self.field, self.field.at);
        let (ring, g) = (Univariate(at.field), &field.polynomial);
        let slope = ring.derivative(g);
        let numerators = if slope == self.denominator {
            self.numerators.clone()
        } else {
            let products = self.numerators.iter().map(|q| field.mul(q, &slope)).collect_vec();
            field.divide(&products, &field.reduce(&self.denominator)).ok_or(NO_UNIT)?
        };
        let weighted = |(q, &w): (&Vec<Number>, &u16)| (1..w).fold(q.clone(), |q, _| ring.mul(&q, &slope));
        let coordinates = numerators.iter().zip(at.grading.weights()).map(weighted).collect_vec();
        let [i] = *on else { return Ok(write(field, &coordinates, on, &[])) };
        let modular = |at: &Attempt| {
            let (ring, g) = (Univariate(&at.fp), &residues(at, g)?);
            let reduce = |q: &Vec<Number>| Ok(ring.divide(&residues(at, q)?, g).1);
            let coordinates = coordinates.iter().map(reduce).collect::<Outcome<Vec<_>>>()?;
            let times =
                |row: &Vector<u16>, by: &[u16]| row.iter().map(|x| ring.mul_modulo(x, by, g)).collect_vec();
            let divide = |row: &Vector<u16>, by: &Vec<u16>| {
                (ring.gcd(by, g).len() == 1).then(|| times(row, &ring.inverse_modulo(by, g)))
            };
            let place = Place { k: &at.fp, polynomial: g, coordinates: &coordinates };
            let vectors =
                place.tangents(&at.reduce_all(&pieces[i].equations)?, pieces[i].dimension + 2, divide);
            let scale = |vector: Vector<u16>| match vector.iter().all(|x| x.len() < 2) {
                true => vector,
                false => times(&vector, &ring.derivative(g)),
            };
            Ok(vectors.ok_or(NO_UNIT)?.into_iter().flat_map(scale).collect_vec())
        };
        let entries = lift_univariate(at, &modular(at)?, modular)?;
        Ok(write(field, &coordinates, on, &entries.chunks(at.variables).map(<[_]>::to_vec).collect_vec()))
    }

    /// Makes the last non-zero coordinate 1. With weights that may take a root, so a monomial of the least possible
    /// degree, with exponents of any sign, is made 1. The coordinates then generate the least possible field.
    fn scaled(&self) -> Option<Vec<Algebraic>> {
        let (field, weights) = (&self.field, self.field.at.grading.weights());
        let numerators = self.numerators.iter().map(|q| field.reduce(q)).collect_vec();
        let support = (0..weights.len()).rev().filter(|&i| !numerators[i].is_empty());
        let support = support.sorted_by_key(|&i| weights[i]).collect_vec();
        if field.at.grading.is_standard() {
            return field.divide(&numerators, &numerators[*support.first()?]);
        }
        let coordinates = field.divide(&numerators, &field.reduce(&self.denominator))?;
        let (mut unit, mut degree) = (coordinates[*support.first()?].clone(), i64::from(weights[support[0]]));
        for &i in &support {
            if i64::from(weights[i]) % degree != 0 {
                let bezout = degree.extended_gcd(&weights[i].into());
                unit = field.mul(&field.power(&unit, bezout.x)?, &field.power(&coordinates[i], bezout.y)?);
                degree = bezout.gcd;
            }
        }
        let scale =
            |(x, &w): (&Algebraic, &u16)| Some(field.mul(x, &field.power(&unit, -i64::from(w) / degree)?));
        coordinates.iter().zip(weights).map(scale).collect()
    }
}

/// Takes a coordinate as the parameter, if one generates the field of them all. With weights that field may be
/// smaller than the given one, so a combination is tried too.
fn simplified<'a>(field: &Extension<'a>, coordinates: Vec<Algebraic>) -> (Extension<'a>, Vec<Algebraic>) {
    let (k, degree) = (field.at.field, field.degree());
    let in_terms_of = |generator: &Algebraic| {
        let powers = field.progression(vec![k.integer(1)], generator, degree);
        let last = if field.at.grading.is_standard() { degree } else { 1 };
        let mut found = field.express(&powers[..degree], &[&coordinates[..], &powers[last..]].concat())?;
        // The first power that the lower ones give has no coefficient of its own.
        let lower = found.split_off(coordinates.len()).into_iter().zip(last..);
        let (lower, own) = lower.into_iter().find(|(lower, j)| lower.get(*j).is_none_or(|c| k.is_zero(c)))?;
        let polynomial = lower[..own].iter().map(|c| k.neg(c)).chain([k.integer(1)]).collect();
        Some((
            Extension { at: field.at, polynomial },
            found.into_iter().map(|x| Univariate(k).trim(x)).collect(),
        ))
    };
    let is_simple = degree == 1 || coordinates.contains(&vec![k.integer(0), k.integer(1)]);
    let mut candidates = coordinates.iter().filter(|x| x.len() > 1).cloned().collect_vec();
    if !field.at.grading.is_standard() {
        candidates
            .push(candidates.iter().fold(Vec::new(), |sum, x| Univariate(k).plus(x, &k.integer(3), &sum)));
    }
    let better = candidates.iter().filter(|_| !is_simple).find_map(in_terms_of);
    better.unwrap_or((Extension { at: field.at, polynomial: field.polynomial.clone() }, coordinates))
}

fn write(field: &Extension, coordinates: &[Algebraic], on: &[usize], tangents: &[Vector<Number>]) -> Witness {
    let (k, ones) = (field.at.field, vec![1; coordinates.len()]);
    let cleared = |vector: &[Algebraic], weights: &[u16]| -> Vec<Polynomial> {
        let entries: Vec<Exact> = vector.iter().map(|x| Poly::univariate(k, x)).collect();
        // Scaling the point by s multiplies a coordinate of weight w by s^w, so it grows only where it must.
        let scale = entries.iter().zip(weights).fold(num_bigint::BigInt::from(1), |scale, (x, &w)| {
            let cleared = x.scale(k, &Number::integer(scale.pow(w.into())));
            scale * denominator([&cleared])
        });
        entries.iter().zip(weights).map(|(x, &w)| write_scaled(x, &scale.pow(w.into()), 1)).collect()
    };
    let point = SingularPoint {
        polynomial: write_all(&[Poly::univariate(k, &field.polynomial)], 1).remove(0),
        coordinates: cleared(coordinates, field.at.grading.weights()),
        pieces: on.iter().map(|&i| i as u32).collect(),
        tangents: tangents.iter().map(|vector| cleared(vector, &ones)).collect(),
    };
    // Each tangent vector has its unit where the later ones have zero, which is where it is the only one.
    let is_integer = |x: &Algebraic| matches!(&x[..], [c] if c.numerator.len() == 1);
    let has_integer = |vector: &Vector<Number>| {
        let is_own = |c: usize| tangents.iter().filter(|other| !other[c].is_empty()).count() == 1;
        vector.iter().positions(is_integer).any(is_own)
    };
    Witness { point, units: !coordinates.iter().any(is_integer) || !tangents.iter().all(has_integer) }
}
