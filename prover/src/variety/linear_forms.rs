//! Candidate linear forms, sparse ones first because they keep every later matrix sparse.

use rand::Rng;
use rand::seq::index::sample;
use rand_chacha::ChaCha8Rng;

use crate::algebra::Field;
use crate::algebra::polynomial::{Modular, Poly};
use crate::attempt::Attempt;
use crate::error::{Failure, Outcome};
use crate::exact::Exact;

/// How many forms of one shape may fail before the next shape is tried.
const PATIENCE: usize = 3;

/// Chooses `count` forms, one after another. `accept` sees those chosen so far, and a candidate last.
///
/// The shapes end with coefficients that range over the whole prime field, where Bertini's theorem makes almost
/// every form good. If those fail too, the prime is to blame.
pub fn choose(
    at: &Attempt,
    random: ChaCha8Rng,
    count: usize,
    mut accept: impl FnMut(&[Modular]) -> Outcome<bool>,
) -> Outcome<Vec<Exact>> {
    choose_from(at, random, count, true, &mut accept)
}

/// As `choose`. Without `simple_first`, no time is spent on forms so simple that they are likely to fail.
pub fn choose_from(
    at: &Attempt,
    mut random: ChaCha8Rng,
    count: usize,
    simple_first: bool,
    accept: &mut dyn FnMut(&[Modular]) -> Outcome<bool>,
) -> Outcome<Vec<Exact>> {
    let n = at.variables;
    let (mut chosen, mut reduced) = (Vec::new(), Vec::new());
    // Says whether the search has moved on.
    let mut offer = |coefficients: Vec<i64>| -> Outcome<bool> {
        if chosen.len() == count {
            return Ok(false);
        }
        let form = Poly::linear(at.field, coefficients.iter().map(|&c| at.field.integer(c)));
        reduced.push(at.reduce(&form)?);
        let good = accept(&reduced)?;
        if good {
            chosen.push(form)
        } else {
            reduced.truncate(chosen.len())
        }
        Ok(good)
    };
    for i in (0..n).filter(|_| simple_first) {
        offer((0..n).map(|j| i64::from(i == j)).collect())?;
    }
    let sparse = std::iter::successors(Some(2), |terms| Some(terms + terms / 2))
        .take_while(|&terms| terms < n)
        .map(|terms| (terms, 1));
    let dense = [1, 2, 3, 5, 10, 30, 100, 1000, 30_000, 30_000].map(|height| (n, height));
    for (terms, height) in sparse.chain(dense).filter(|&(_, height)| simple_first || height >= 5) {
        let mut failures = 0;
        while failures < PATIENCE {
            let mut coefficients = vec![0; n];
            for i in sample(&mut random, n, terms) {
                coefficients[i] = random.random_range(1..=height) * if random.random() { 1 } else { -1 };
            }
            let sign = coefficients.iter().find(|&&c| c != 0).map_or(1, |c: &i64| c.signum());
            failures += usize::from(!offer(coefficients.iter().map(|c| c * sign).collect())?);
        }
    }
    if chosen.len() == count {
        Ok(chosen)
    } else {
        Err(Failure::BadPrime("no general linear form was found"))
    }
}
