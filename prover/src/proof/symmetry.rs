//! Hyperplanes that an element of a torus permutes cyclically. That divides the number of sections by m + 1.

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use rand::Rng;
use rustc_hash::FxHashSet;

use super::torus;
use crate::algebra::Field;
use crate::algebra::monomial::Term;
use crate::algebra::polynomial::Poly;
use crate::attempt::Attempt;
use crate::exact::Exact;
use crate::variety::piece::Piece;

/// Below this dimension there are few sections, and simple hyperplanes are worth more.
const WORTHWHILE: usize = 7;
/// How many elements of the torus are drawn, and how many of the best are tried.
const DRAWS: usize = 1000;
const TRIES: usize = 16;

pub struct Orbit {
    /// For the variables.
    pub factors: Vec<u16>,
    pub hyperplanes: Vec<Exact>,
}

/// The order of a symmetry that would help, if there may be one. The prime must be 1 modulo it.
pub fn order(at: &Attempt, pieces: &[Piece]) -> Option<usize> {
    let [piece] = pieces else { return None };
    let is_asked =
        at.options.allows_version_2() && at.options.wants_crossings() && at.options.complement.is_none();
    let is_large = piece.dimension >= WORTHWHILE && !piece.is_complete_intersection();
    (is_asked && is_large && torus::weights(at, piece).is_some()).then_some(piece.dimension + 1)
}

/// Orbits of general hyperplanes under elements of that order, the most promising first.
pub fn candidates(at: &Attempt, piece: &Piece, order: usize) -> Vec<Orbit> {
    let (fp, p, mut random) = (&at.fp, at.fp.p as u16, at.random(8));
    let powers = |x: u16| std::iter::successors(Some(1), move |power| Some(fp.mul(power, &x)));
    let Some(root) =
        (2..p).find(|&x| powers(x).skip(1).take(order).position(|power| power == 1) == Some(order - 1))
    else {
        return Vec::new();
    };
    let roots = powers(root).take(order).collect_vec();
    let support =
        |(term, _): &(Term, u16)| (0..at.variables).filter(|&i| term.monomial.exponent(i) > 0).collect_vec();
    let supports: FxHashSet<Vec<usize>> = piece.reduced.iter().flat_map(|f| f.terms()).map(support).collect();
    // All the hyperplanes meet a fixed line of the piece in one point, and large eigenspaces are likely to hold more.
    let risk = |weights: &Vec<usize>| {
        let alike =
            (0..weights.len()).tuple_combinations().filter(|&(i, j)| weights[i] == weights[j]).collect_vec();
        (alike.iter().filter(|&&(i, j)| !supports.contains(&vec![i, j])).count(), alike.len())
    };
    let residues = |weights: Vec<BigInt>| {
        weights.iter().map(|w| usize::try_from(w.mod_floor(&order.into())).unwrap_or(0)).collect_vec()
    };
    let actions = torus::actions(at, piece).into_iter().flatten().take(DRAWS).map(residues);
    let spanning = actions.filter(|weights| weights.iter().unique().count() == order);
    let orbit = |weights: Vec<usize>| {
        let first = weights.iter().map(|_| random.random_range(1..p)).collect_vec();
        let form = |j: usize| {
            let moved = first.iter().zip(&weights).map(|(c, w)| i64::from(fp.mul(c, &roots[j * w % order])));
            Poly::linear(
                at.field,
                moved.map(|c| at.field.integer(if 2 * c > p.into() { c - i64::from(p) } else { c })),
            )
        };
        Orbit {
            factors: weights.iter().map(|&w| roots[w]).collect(),
            hyperplanes: (0..order).map(form).collect(),
        }
    };
    spanning.sorted_by_cached_key(risk).take(TRIES).map(orbit).collect()
}

/// The size of the orbit of a set of numbers below n under rotation, if the set is the least in it.
pub fn orbit_of_least(set: u64, n: usize) -> Option<usize> {
    let rotations = std::iter::successors(Some(set), |set| Some(set >> 1 | (set & 1) << (n - 1)));
    let orbit = rotations.take(n).unique().collect_vec();
    orbit.iter().all(|&other| set <= other).then_some(orbit.len())
}
