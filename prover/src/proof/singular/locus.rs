//! The search for a singular point of low degree: where two pieces meet, or where one has too large a tangent
//! space.

use betticert_formats::certificate::SingularPoint;
use itertools::Itertools;

use super::point::Point;
use crate::algebra::Field;
use crate::algebra::monomial::{Monomial, Term};
use crate::algebra::polynomial::{Modular, Poly};
use crate::algebra::splitting::roots;
use crate::algebra::univariate::Univariate;
use crate::attempt::Attempt;
use crate::error::{Failure, Outcome};
use crate::exact::Exact;
use crate::exact::number::Number;
use crate::field::extension::Extension;
use crate::field::{factor, reconstruction};
use crate::groebner::Module;
use crate::proof::zero_set::points::Points;
use crate::variety::general;
use crate::variety::linear_forms;
use crate::variety::piece::Piece;

/// How many linear sections of a locus of positive dimension are searched for a small rational point.
const SECTIONS: usize = 8;
/// Once a point is known, a slice with more points than this is not worth lifting in the hope of a better one.
const FEW: usize = 16;

/// Finitely many singular points.
struct Slice {
    /// The pieces that they lie on.
    on: Vec<usize>,
    cuts: Vec<Exact>,
    /// The denominator and the numerator of a parameter that tells them apart.
    forms: Vec<Exact>,
    points: Points,
}

/// A coordinate point that is singular on a reduced piece, such as the vertex of a cone. This takes no Gröbner
/// basis.
pub fn coordinate_point(at: &Attempt, pieces: &[Piece]) -> Option<SingularPoint> {
    (0..pieces.len()).cartesian_product((0..at.variables).rev()).find_map(|(i, v)| {
        let has_power = |f: &Exact| {
            f.terms().iter().any(|(term, _)| term.monomial.pure_variable(at.variables) == Some(v))
        };
        let point = Point::integral(at, (0..at.variables).map(|j| i32::from(j == v)).collect());
        if pieces[i].equations.iter().any(has_power) { None } else { point.witness(pieces, &[i]) }
    })
}

pub fn find_point(at: &Attempt, pieces: &[Piece]) -> Outcome<SingularPoint> {
    if let Some(witness) = coordinate_point(at, pieces) {
        return Ok(witness);
    }
    let mut slices = Vec::new();
    for on in (0..pieces.len()).combinations(2).chain((0..pieces.len()).map(|i| vec![i])) {
        let locus = locus(at, pieces, &on)?.complete()?;
        let Some((dimension, _)) = locus.series().dimension_and_degree() else { continue };
        for round in 0..if dimension == 0 { 1 } else { SECTIONS } {
            let Some(slice) = Slice::new(at, &on, &locus, dimension, round)? else { continue };
            if let Some(witness) = slice.small_points(at).find_map(|point| point.witness(pieces, &on)) {
                return Ok(witness);
            }
            slices.push(slice);
        }
    }
    slices.sort_by_key(|slice| slice.points.count());
    let mut best: Option<(Point, &[usize])> = None;
    for slice in slices.iter().take(SECTIONS) {
        if best.as_ref().is_some_and(|(point, _)| point.field.degree() == 1 || slice.points.count() > FEW) {
            break;
        }
        let point = slice.lift(at, pieces)?;
        if best.as_ref().is_none_or(|(known, _)| point.field.degree() < known.field.degree()) {
            best = Some((point, &slice.on));
        }
    }
    best.and_then(|(point, on)| point.witness(pieces, on))
        .ok_or(Failure::BadPrime("no singular point was found in characteristic zero"))
}

/// A module whose support is the meeting of two pieces, or the singular locus of one.
fn locus(at: &Attempt, pieces: &[Piece], on: &[usize]) -> Outcome<Module> {
    let equations = on.iter().flat_map(|&i| &pieces[i].equations).map(|f| at.reduce(f));
    let equations: Vec<Modular> = equations.collect::<Outcome<_>>()?;
    let ring = Module::ring(at.fp, at.grading, &equations);
    match on {
        // By Euler's formula, a hypersurface's equation adds nothing to its derivatives.
        [i] => {
            if equations.len() == 1 { ring } else { ring.complete()? }.forms(pieces[*i].dimension + 2, &[])
        }
        _ => Ok(ring),
    }
}

impl Slice {
    /// Sparse cuts tend to pass through rational points. Each round passes over more of the first candidates.
    fn new(
        at: &Attempt,
        on: &[usize],
        locus: &Module,
        dimension: usize,
        round: usize,
    ) -> Outcome<Option<Self>> {
        let (mut module, mut offers) = (locus.clone(), 0);
        let cuts = linear_forms::choose(at, at.random(32 + round as u8), dimension, |forms| {
            offers += 1;
            if offers <= 2 * round {
                return Ok(false);
            }
            let cut = module.cut(&forms[forms.len() - 1..]).complete()?;
            let is_proper =
                cut.series().dimension_and_degree().is_some_and(|(left, _)| left + forms.len() == dimension);
            if is_proper {
                module = cut;
            }
            Ok(is_proper)
        })?;
        let random = &mut at.random(18);
        let variable = |i| Poly::monomial(at.field, Monomial::variable(i));
        for height in [0, 1, 2, 2, 3, 5, 10, 10, 30, 30, 100, 100, 300, 1000, 1000, general::GENERAL] {
            let forms = match height {
                0 => vec![variable(at.variables - 1), variable(0)],
                _ => general::linear_forms(at, at.field, 2, height, random),
            };
            if let Some(points) = Points::of(&module, &at.reduce_all(&forms)?, random)? {
                return Ok(Some(Slice { on: on.to_vec(), cuts, forms, points }));
            }
        }
        Ok(None)
    }

    /// Guesses from one prime: its rational points with the smallest integer coordinates.
    fn small_points<'a>(&self, at: &'a Attempt) -> impl Iterator<Item = Point<'a>> {
        let (fp, p) = (&at.fp, at.fp.p as i32);
        let centred = |c: u16| (i32::from(c) + p / 2) % p - p / 2;
        let size = |point: &Vec<i32>| point.iter().map(|c| c.abs()).sum::<i32>();
        let smallest = |root: u16| {
            let point = self.points.coordinates.iter().map(|x| Univariate(fp).value(x, &root)).collect_vec();
            let multiple = |factor: u16| point.iter().map(|c| centred(fp.mul(c, &factor))).collect();
            (1..=p as u16 / 2).map(multiple).min_by_key(size)
        };
        roots(*fp, &self.points.polynomial)
            .filter_map(smallest)
            .sorted_by_key(size)
            .take(8)
            .map(|point| Point::integral(at, point))
    }

    /// Reconstructs all the points, and keeps an orbit of least size.
    fn lift<'a>(&self, at: &'a Attempt, pieces: &[Piece]) -> Outcome<Point<'a>> {
        let lifted = reconstruction::lift(at, &representation(at, &self.points), |at| {
            let module = locus(at, pieces, &self.on)?.cut(&at.reduce_all(&self.cuts)?).complete()?;
            let points = Points::of(&module, &at.reduce_all(&self.forms)?, &mut at.random(18))?;
            Ok(points.map_or(Vec::new(), |points| representation(at, &points)))
        })?;
        let dense = |vector: &Exact| {
            let length = vector.terms().first().map_or(0, |(top, _)| top.component as usize + 1);
            let mut coefficients = vec![Number::integer(0); length];
            vector.terms().iter().for_each(|(term, c)| coefficients[term.component as usize] = c.clone());
            coefficients
        };
        let polynomial = factor::lowest(at, &dense(&lifted[0][0]));
        let coordinates =
            lifted[1].iter().map(|x| Univariate(at.field).divide(&dense(x), &polynomial).1).collect();
        Ok(Point { field: Extension { at, polynomial }, coordinates })
    }
}

/// The polynomial f, and the coordinates times f′, as vectors of coefficients. That factor makes them no higher
/// than f (Kronecker).
fn representation(at: &Attempt, points: &Points) -> Vec<Vec<Modular>> {
    let (ring, f) = (Univariate(&at.fp), &points.polynomial);
    let vector = |g: &[u16]| Poly::new(&at.fp, (0..).zip(g).map(|(i, &c)| (Term::new(Monomial::ONE, i), c)));
    let scaled = |x: &Vec<u16>| vector(&ring.mul_modulo(x, &ring.derivative(f), f));
    vec![vec![vector(f)], points.coordinates.iter().map(scaled).collect()]
}
