//! Random forms and combinations of equations.

use itertools::Itertools;
use num_integer::Integer;
use rand::Rng;
use rand_chacha::ChaCha8Rng;

use crate::algebra::Field;
use crate::algebra::hilbert::Series;
use crate::algebra::monomial::{Monomial, Term};
use crate::algebra::polynomial::{Modular, Poly};
use crate::attempt::Attempt;
use crate::error::{Error, Failure, Outcome};
use crate::groebner::Module;

/// With this height, coefficients are as good as general modulo the prime.
pub const GENERAL: i64 = 4000;
/// The most terms of a general form.
const MAX_TERMS: usize = 20_000;
/// Its highest degree. Hilbert series are dense, so with large weights they are long.
const MAX_DEGREE: i64 = 4000;

/// A linear system, by the monomials that span it. They have one degree.
#[derive(Clone)]
pub struct System(Vec<Monomial>);

impl System {
    /// The variables of one weight.
    pub fn linear(at: &Attempt, weight: i64) -> Self {
        System(
            (0..at.variables).filter(|&i| at.grading.weight(i) == weight).map(Monomial::variable).collect(),
        )
    }

    fn complete(at: &Attempt, degree: i64) -> Outcome<Self> {
        let limit = at.grading.max_degree().min(MAX_DEGREE);
        if degree > limit || Series::regular(at.grading, []).function(degree) > MAX_TERMS.into() {
            return Err(Error::Limit(format!(
                "with these weights a general section needs forms above the limit of degree {limit} or {MAX_TERMS} \
                 terms"
            ))
            .into());
        }
        Ok(System(at.grading.monomials(at.variables, degree)))
    }

    pub fn degree(&self, at: &Attempt) -> i64 {
        self.0.first().map_or(0, |&u| at.grading.degree(u))
    }

    pub fn member<F: Field>(&self, k: &F, height: i64, random: &mut ChaCha8Rng) -> Poly<F::Element> {
        Poly::new(k, self.0.iter().map(|&u| (Term::new(u, 0), coefficient(k, height, random))))
    }
}

/// m + 1 systems of low degree, whose general members cut the support of a complete `module` of dimension m down to
/// nothing. None has a fixed component on the section before it, so the last points are general ones. With `is_free`,
/// none has a base point there.
pub fn systems(at: &Attempt, module: &Module, m: usize, is_free: bool) -> Outcome<Vec<System>> {
    if at.grading.is_standard() {
        return Ok(vec![System::linear(at, 1); m + 1]);
    }
    let cone = |module: &Module| module.series().dimension_and_degree().map_or(0, |size| size.0 + 1);
    let (mut module, mut found, random) = (module.clone(), Vec::new(), &mut at.random(21));
    'cuts: for left in (0..=m).rev() {
        for (degree, is_linear) in degrees(at).into_iter().cartesian_product([true, false]) {
            let system = if is_linear { System::linear(at, degree) } else { System::complete(at, degree)? };
            let members = (0..left + 2).map(|_| system.member(&at.fp, GENERAL, random)).collect_vec();
            let cut = module.cut(&members[..1]).complete()?;
            let (others, most) = if is_free { (left + 1, 0) } else { (1, left.saturating_sub(1)) };
            if cone(&cut) <= left && cone(&cut.cut(&members[1..=others]).complete()?) <= most {
                module = cut;
                found.push(system);
                continue 'cuts;
            }
        }
        return Err(Failure::BadPrime("random sections were not general"));
    }
    Ok(found)
}

/// The least common multiples of some weights, up to just past the limit. That of all has no base point.
fn degrees(at: &Attempt) -> Vec<i64> {
    let cap = MAX_DEGREE + 1;
    let mut all: Vec<i64> = Vec::new();
    for weight in (0..at.variables).map(|i| at.grading.weight(i)) {
        all =
            all.iter().flat_map(|d| [*d, d.lcm(&weight).min(cap)]).chain([weight]).sorted().dedup().collect();
    }
    all
}

/// Whether the equations are so short that the coordinate hyperplanes are likely to hold components, and that it
/// pays to keep everything sparse.
pub fn is_sparse(equations: &[Modular]) -> bool {
    equations.iter().map(|f| f.terms().len()).sum::<usize>() <= 5 * equations.len()
}

pub fn coefficient<F: Field>(k: &F, height: i64, random: &mut ChaCha8Rng) -> F::Element {
    k.integer(random.random_range(1..=height) * if random.random() { 1 } else { -1 })
}

pub fn linear_forms<F: Field>(
    at: &Attempt,
    k: &F,
    count: usize,
    height: i64,
    random: &mut ChaCha8Rng,
) -> Vec<Poly<F::Element>> {
    (0..count).map(|_| Poly::linear(k, (0..at.variables).map(|_| coefficient(k, height, random)))).collect()
}

/// A combination of equations of at most this degree, without weights. With height 1, single variables fill up the degrees.
pub fn combination<'a, F: Field<Element: 'a>>(
    at: &Attempt,
    k: &F,
    equations: impl IntoIterator<Item = &'a Poly<F::Element>>,
    degree: i64,
    height: i64,
    random: &mut ChaCha8Rng,
) -> Poly<F::Element> {
    let multiple = |f: &Poly<F::Element>| {
        let mut multiple = f.scale(k, &coefficient(k, height, random));
        for _ in f.degree()..degree {
            multiple = match height {
                1 => multiple.shift(Monomial::variable(random.random_range(0..at.variables as u32) as usize)),
                _ => multiple.mul(k, &linear_forms(at, k, 1, height, random)[0]),
            };
        }
        multiple
    };
    Poly::sum(k, equations.into_iter().map(multiple))
}
