//! Ideal membership over K, by linear algebra in one degree.

use itertools::Itertools;

use super::Exact;
use super::lifting::{Combination, solve};
use super::number::NumberField;
use crate::algebra::grading::Grading;
use crate::algebra::hilbert::Series;
use crate::algebra::monomial::{Monomial, Term};
use crate::algebra::polynomial::Poly;
use crate::error::{Outcome, too_large};

/// The pairs (i, u) for which u · generators\[i\] has this degree.
pub fn multiples(grading: &Grading, generators: &[Exact], degree: i64) -> Outcome<Vec<(usize, Monomial)>> {
    let ring = Series::regular(grading, []);
    let size = |f: &Exact| ring.function(degree - grading.of(f)) * f.terms().len() * 256;
    too_large(
        generators.iter().map(size).sum::<num_bigint::BigInt>().try_into().unwrap_or(usize::MAX),
        "an exact linear system",
    )?;
    let of = |(i, f): (usize, &Exact)| {
        grading.monomials(grading.variables(), degree - grading.of(f)).into_iter().map(move |u| (i, u))
    };
    Ok(generators.iter().enumerate().flat_map(of).collect())
}

/// A combination of multiples, as one cofactor for each of `count` generators.
pub fn gather(
    k: &NumberField,
    count: usize,
    multiples: &[(usize, Monomial)],
    combination: Combination,
) -> Vec<Exact> {
    let mut terms = vec![Vec::new(); count];
    for (j, coefficient) in combination {
        terms[multiples[j].0].push((Term::new(multiples[j].1, 0), coefficient));
    }
    terms.into_iter().map(|terms| Poly::new(k, terms)).collect()
}

/// For each homogeneous target, cofactors that express it in the generators, if it lies in their ideal.
pub fn cofactors(
    k: &NumberField,
    salt: u32,
    grading: &Grading,
    generators: &[Exact],
    targets: &[Exact],
) -> Outcome<Vec<Option<Vec<Exact>>>> {
    let mut found = vec![None; targets.len()];
    for (degree, indices) in (0..targets.len()).into_group_map_by(|&t| grading.of(&targets[t])) {
        let multiples = multiples(grading, generators, degree)?;
        let columns: Vec<Exact> = multiples.iter().map(|&(i, u)| generators[i].shift(u)).collect();
        let solutions =
            solve(k, salt, &columns, &indices.iter().map(|&t| targets[t].clone()).collect::<Vec<_>>());
        for (t, solution) in indices.into_iter().zip(solutions) {
            found[t] = solution.map(|combination| gather(k, generators.len(), &multiples, combination));
        }
    }
    Ok(found)
}
