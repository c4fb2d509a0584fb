//! From the degrees of the variables to the space that they grade.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use super::poly::{Monomial, Poly};
use crate::Ambient;
use crate::input::error::{Result, refuse};

/// For each variable, the index of its factor and its weight there. Factors are numbered as they first occur.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Grading {
    pub places: Vec<(usize, u16)>,
}

impl Grading {
    pub fn standard(variables: usize) -> Self {
        Grading { places: vec![(0, 1); variables] }
    }

    /// The grading in which each variable has a list of degrees.
    pub fn new(degrees: &[Vec<BigInt>], variables: usize, at: usize) -> Result<Self> {
        if degrees.len() != variables {
            let cause = format!("there are {} weights for {variables} variables", degrees.len());
            return refuse(at, cause, "give one weight for each variable");
        }
        let (mut axes, mut places) = (Vec::new(), Vec::new());
        for degree in degrees {
            let support: Vec<usize> = (0..degree.len()).filter(|&i| !degree[i].is_zero()).collect();
            let weight = degree.iter().sum::<BigInt>().to_u16().filter(|&weight| weight > 0);
            let (&[axis], Some(weight), true) = (&support[..], weight, degree.len() == degrees[0].len())
            else {
                return match degree.len() {
                    1 => refuse(at, "a weight must be a whole number from 1 to 65535", "correct the weights"),
                    _ => refuse(
                        at,
                        "this grading is neither that of a weighted projective space nor of a product of projective spaces",
                        "embed the variety in one of those",
                    ),
                };
            };
            axes.extend(Some(axis).filter(|axis| !axes.contains(axis)));
            places.push((axes.iter().take_while(|&&other| other != axis).count(), weight));
        }
        Grading { places }.checked(at)
    }

    /// The grading of the product of these spaces.
    pub fn product(factors: impl IntoIterator<Item = Grading>, at: usize) -> Result<Self> {
        let mut product = Grading::default();
        for factor in factors {
            let shift = product.factors();
            product.places.extend(factor.places.iter().map(|&(factor, weight)| (factor + shift, weight)));
        }
        product.checked(at)
    }

    fn checked(self, at: usize) -> Result<Self> {
        if self.factors() > 1 && self.is_weighted() {
            let advice = "embed each weighted factor in an ordinary projective space";
            return refuse(at, "weights on a product of projective spaces are not supported", advice);
        }
        Ok(self)
    }

    pub fn factors(&self) -> usize {
        self.places.iter().map(|place| place.0 + 1).max().unwrap_or(0)
    }

    pub fn is_weighted(&self) -> bool {
        self.places.iter().any(|place| place.1 > 1)
    }

    pub fn is_standard(&self) -> bool {
        self.places.iter().all(|&place| place == (0, 1))
    }

    /// The variables in the order in which the factors take them.
    pub fn order(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.places.len()).collect();
        order.sort_by_key(|&i| self.places[i].0);
        order
    }

    pub fn ambient(&self) -> Ambient {
        let size = |factor: usize| self.places.iter().filter(|place| place.0 == factor).count();
        match self.factors() {
            0 | 1 => Ambient::weighted(self.places.iter().map(|place| place.1).collect()),
            // The limit on variables keeps each dimension below 256.
            k => Ambient::Factors(
                (0..k).map(|factor| u8::try_from(size(factor) - 1).unwrap_or(u8::MAX)).collect(),
            ),
        }
    }

    /// Two terms of `f` that differ in degree, by index and with their degrees.
    pub fn clash(&self, f: &Poly) -> Option<[(usize, Vec<u64>); 2]> {
        let factors = self.factors();
        let degree = |(monomial, _): &(Monomial, BigInt)| {
            let mut degrees = vec![0; factors];
            for (&exponent, &(factor, weight)) in monomial.of_variables().iter().zip(&self.places) {
                degrees[factor] += u64::from(exponent) * u64::from(weight);
            }
            degrees
        };
        let mut degrees = f.terms().iter().map(degree).enumerate().rev();
        let first = degrees.next()?;
        let other = degrees.find(|other| other.1 != first.1)?;
        Some([first, other])
    }
}

/// How many terms the search for weights looks at. What it finds is then tried on all of them.
const SAMPLE: usize = 300;

/// Weights that make all `equations` homogeneous, if they are the only ones or differ from 1 in one variable.
pub fn obvious_weights(equations: &[&Poly], variables: usize) -> Option<Vec<u16>> {
    let difference = |pair: &[(Monomial, BigInt)]| -> Vec<i32> {
        (1..=variables)
            .map(|slot| i32::from(pair[0].0.exponent(slot)) - i32::from(pair[1].0.exponent(slot)))
            .collect()
    };
    let rows: Vec<_> =
        equations.iter().flat_map(|f| f.terms().windows(2)).map(difference).take(SAMPLE).collect();
    let fits = |weights: &Vec<u16>| {
        let grading = Grading { places: weights.iter().map(|&weight| (0, weight)).collect() };
        !weights.contains(&0) && equations.iter().all(|f| grading.clash(f).is_none())
    };
    let uneven = rows.iter().find(|row| row.iter().sum::<i32>() != 0)?;
    let one_heavy = (0..variables).filter(|&i| uneven[i] != 0).filter_map(|i| {
        let mut weights = vec![1; variables];
        weights[i] = u16::try_from(1 - uneven.iter().sum::<i32>() / uneven[i]).ok()?;
        Some(weights)
    });
    only_solution(&rows, variables)
        .filter(fits)
        .or_else(|| <[_; 1]>::try_from(one_heavy.filter(fits).collect::<Vec<_>>()).ok().map(|[only]| only))
}

/// The primitive vector that all `rows` annihilate, if there is just one.
fn only_solution(rows: &[Vec<i32>], width: usize) -> Option<Vec<u16>> {
    let subtract = |row: &mut Vec<BigRational>, (pivot, other): &(usize, Vec<BigRational>)| {
        let factor = row[*pivot].clone();
        if !factor.is_zero() {
            row.iter_mut().zip(other).filter(|(_, b)| !b.is_zero()).for_each(|(a, b)| *a -= &factor * b);
        }
    };
    // In reduced echelon form, each row with its pivot.
    let mut basis: Vec<(usize, Vec<BigRational>)> = Vec::new();
    for row in rows {
        let mut row = row.iter().map(|&n| BigInt::from(n).into()).collect();
        basis.iter().for_each(|other| subtract(&mut row, other));
        let Some(pivot) = row.iter().position(|entry| !entry.is_zero()) else { continue };
        let new = (pivot, row.iter().map(|entry| entry / &row[pivot]).collect());
        basis.iter_mut().for_each(|other| subtract(&mut other.1, &new));
        basis.push(new);
    }
    let free =
        (0..width).find(|&i| basis.iter().all(|row| row.0 != i)).filter(|_| basis.len() + 1 == width)?;
    let mut solution = vec![BigRational::one(); width];
    basis.iter().for_each(|(pivot, row)| solution[*pivot] = -&row[free]);
    let scale = solution.iter().fold(BigInt::one(), |scale, entry| scale.lcm(entry.denom()));
    solution.iter().map(|entry| (entry * &scale).to_u16()).collect()
}
