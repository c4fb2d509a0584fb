//! Finitely many singular points modulo the prime, and the exact ones behind them.

use itertools::Itertools;

use super::locus::{self, On};
use super::newton;
use super::point::Point;
use crate::algebra::Field;
use crate::algebra::monomial::Monomial;
use crate::algebra::polynomial::{Modular, Poly};
use crate::algebra::splitting::roots;
use crate::algebra::univariate::Univariate;
use crate::attempt::Attempt;
use crate::error::Outcome;
use crate::exact::Exact;
use crate::field::extension::Extension;
use crate::field::{factor, reconstruction};
use crate::groebner::Module;
use crate::proof::zero_set::points::Points;
use crate::variety::piece::Piece;
use crate::variety::{general, linear_forms};

pub struct Slice {
    pub on: On,
    cuts: Vec<Exact>,
    /// A form that is 1 at the points, and a parameter that tells them apart.
    forms: [Exact; 2],
    pub points: Points,
}

impl Slice {
    /// Sparse cuts tend to pass through rational points. Each round passes over more of the first candidates.
    pub fn new(
        at: &Attempt,
        on: &[usize],
        locus: &Module,
        dimension: usize,
        round: usize,
    ) -> Outcome<Option<Self>> {
        let cut = if at.grading.is_standard() { linear_cuts } else { weighted_cuts };
        let (cuts, module) = cut(at, locus.clone(), dimension, round)?;
        if cuts.len() < dimension {
            return Ok(None);
        }
        let (k, random) = (at.field, &mut at.random(18));
        let charts = general::systems(at, &module, 0, true)?.remove(0);
        let variable = |i| Poly::monomial(k, Monomial::variable(i));
        let lightest = (0..at.variables).rev().min_by_key(|&i| at.grading.weight(i)).unwrap_or(0);
        for height in [0, 1, 2, 2, 3, 5, 10, 10, 30, 30, 100, 100, 300, 1000, 1000, general::GENERAL] {
            let forms = match height {
                0 => [variable(lightest), variable(usize::from(lightest == 0) % at.variables)],
                _ => [
                    charts.member(k, height, random),
                    general::linear_forms(at, k, 1, height, random).remove(0),
                ],
            };
            if let Some(points) = Points::of(&module, &at.reduce(&forms[0])?, &at.reduce(&forms[1])?, random)?
            {
                return Ok(Some(Slice { on: on.to_vec(), cuts, forms, points }));
            }
        }
        Ok(None)
    }

    /// Guesses from one prime: its rational points with the smallest integer coordinates.
    pub fn small_points<'a>(&self, at: &'a Attempt) -> impl Iterator<Item = Point<'a>> {
        let (fp, p) = (&at.fp, at.fp.p as i32);
        let centred = |c: u16| (i32::from(c) + p / 2) % p - p / 2;
        let size = |point: &Vec<i32>| point.iter().map(|c| c.abs()).sum::<i32>();
        let power = |base: u16, exponent: u16| {
            (0..=exponent.ilog2())
                .rev()
                .fold(1, |x, bit| fp.mul(&fp.mul(&x, &x), if exponent >> bit & 1 == 1 { &base } else { &1 }))
        };
        let smallest = |root: u16| {
            let point = self.points.coordinates.iter().map(|x| Univariate(fp).value(x, &root)).collect_vec();
            let multiple = |factor: u16| {
                point
                    .iter()
                    .zip(at.grading.weights())
                    .map(|(c, &w)| centred(fp.mul(c, &power(factor, w))))
                    .collect()
            };
            (1..=p as u16 / 2).map(multiple).min_by_key(size)
        };
        roots(*fp, &self.points.polynomial)
            .filter_map(smallest)
            .sorted_by_key(size)
            .take(8)
            .map(|point| Point::integral(at, point))
    }

    /// Finds the exact points, by Newton's method or else from many primes, and keeps an orbit of least size.
    pub fn lift<'a>(&self, at: &'a Attempt, pieces: &[Piece]) -> Outcome<Point<'a>> {
        let k = at.field;
        let chart =
            Poly::sum(k, [self.forms[0].clone(), Poly::monomial(k, Monomial::ONE).scale(k, &k.integer(-1))]);
        let own = self.on.iter().flat_map(|&i| &pieces[i].equations);
        let equations = [&chart].into_iter().chain(&self.cuts).chain(own).cloned().collect_vec();
        let compute = |at: &Attempt| {
            let module = locus::module(at, pieces, &self.on)?.cut(&at.reduce_all(&self.cuts)?).complete()?;
            let points = Points::of(
                &module,
                &at.reduce(&self.forms[0])?,
                &at.reduce(&self.forms[1])?,
                &mut at.random(18),
            )?;
            Ok(points.map_or(Vec::new(), |points| representation(at, &points)))
        };
        let mut lifted = match newton::lift(at, &equations, &self.forms[1], &self.points)? {
            Some(lifted) => lifted,
            None => reconstruction::lift_univariate(at, &representation(at, &self.points), compute)?,
        };
        let whole = lifted.remove(0);
        let field = Extension { at, polynomial: factor::lowest(at, &whole) };
        let denominator = Univariate(at.field).derivative(&whole);
        Ok(Point { field, numerators: lifted, denominator })
    }
}

/// The polynomial f, and the coordinates times f′. That factor makes them no higher than f (Kronecker).
fn representation(at: &Attempt, points: &Points) -> Vec<Vec<u16>> {
    let (ring, f) = (Univariate(&at.fp), &points.polynomial);
    let scaled = |x: &Vec<u16>| ring.mul_modulo(x, &ring.derivative(f), f);
    std::iter::once(f.clone()).chain(points.coordinates.iter().map(scaled)).collect()
}

/// Cuts `module` by `form` if that leaves this dimension, and says whether it did.
fn cut_down(module: &mut Module, form: &Modular, left: usize) -> Outcome<bool> {
    let cut = module.cut(std::slice::from_ref(form)).complete()?;
    let is_proper = locus::dimension(&cut) == Some(left);
    if is_proper {
        *module = cut;
    }
    Ok(is_proper)
}

fn linear_cuts(
    at: &Attempt,
    mut module: Module,
    dimension: usize,
    round: usize,
) -> Outcome<(Vec<Exact>, Module)> {
    let mut offers = 0;
    let cuts = linear_forms::choose(at, at.random(32 + round as u8), dimension, |forms| {
        offers += 1;
        Ok(offers > 2 * round && cut_down(&mut module, &forms[forms.len() - 1], dimension - forms.len())?)
    })?;
    Ok((cuts, module))
}

/// Variables first, and then forms of low degree. By bad luck they may be too few.
fn weighted_cuts(
    at: &Attempt,
    mut module: Module,
    dimension: usize,
    round: usize,
) -> Outcome<(Vec<Exact>, Module)> {
    let (mut cuts, random) = (Vec::new(), &mut at.random(32 + round as u8));
    let mut variables = (2 * round..at.variables).map(|i| Poly::monomial(at.field, Monomial::variable(i)));
    let mut heights =
        [1, 2, 3, 10, 100].into_iter().flat_map(|height| std::iter::repeat_n(height, dimension));
    while cuts.len() < dimension {
        let left = dimension - cuts.len();
        let form = match variables.next() {
            Some(variable) => variable,
            None => {
                let Some(height) = heights.next() else { break };
                general::systems(at, &module, left, false)?[0].member(at.field, height, random)
            }
        };
        if cut_down(&mut module, &at.reduce(&form)?, left - 1)? {
            cuts.push(form);
        }
    }
    Ok((cuts, module))
}
