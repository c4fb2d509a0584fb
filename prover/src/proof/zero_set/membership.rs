//! Exact identities that put polynomials in an ideal.

use betticert_formats::certificate::Membership;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::algebra::monomial::Monomial;
use crate::algebra::polynomial::Modular;
use crate::algebra::sparse::{Span, distinct_leads_first, numbered};
use crate::attempt::Attempt;
use crate::error::{Failure, Outcome, too_large};
use crate::exact::written::membership;
use crate::exact::{Exact, ideal, lifting};
use crate::variety::general::is_sparse;

/// A generator's index, and its cofactor.
type Multiple = (usize, Monomial);

/// The identities that put each target in the ideal of the generators, as it is modulo the prime.
pub fn memberships(at: &Attempt, generators: &[Exact], targets: &[Exact]) -> Outcome<Vec<Membership>> {
    Ok(cofactors(at, generators, targets)?.iter().map(|own| membership(own, at.variables)).collect())
}

/// For each target, one cofactor for each generator.
pub fn cofactors(at: &Attempt, generators: &[Exact], targets: &[Exact]) -> Outcome<Vec<Vec<Exact>>> {
    let reduced = at.reduce_all(generators)?;
    let found = if is_sparse(&reduced) {
        targets.par_iter().map(|target| nearby(at, generators, &reduced, target)).collect::<Outcome<_>>()?
    } else {
        ideal::cofactors(at.field, at.fp.p, at.grading, generators, targets)?
    };
    found
        .into_iter()
        .collect::<Option<_>>()
        .ok_or(Failure::BadPrime("an ideal membership holds only modulo the prime"))
}

/// Cofactors from the multiples that share a monomial with the target, those that share one with these, and so on.
/// For short generators few of all the multiples are ever reached, and the first of them are mostly enough.
fn nearby(
    at: &Attempt,
    generators: &[Exact],
    reduced: &[Modular],
    target: &Exact,
) -> Outcome<Option<Vec<Exact>>> {
    let mut monomials: Vec<Monomial> = target.terms().iter().map(|(term, _)| term.monomial).collect();
    let (mut seen, mut taken) = (FxHashSet::from_iter(monomials.iter().copied()), FxHashSet::default());
    let (mut multiples, mut next, mut size): (Vec<Multiple>, _, _) = (Vec::new(), 0, 0);
    let solve = |multiples: &[Multiple]| {
        let columns: Vec<Exact> = multiples.iter().map(|&(i, u)| generators[i].shift(u)).collect();
        let solution = lifting::solve(at.field, at.fp.p, &columns, std::slice::from_ref(target)).remove(0);
        solution.map(|combination| ideal::gather(at.field, generators.len(), multiples, combination))
    };
    loop {
        let wanted = 2 * next + target.terms().len();
        while let Some(&monomial) = monomials.get(next).filter(|_| next < wanted) {
            next += 1;
            for (i, f) in generators.iter().enumerate() {
                for (term, _) in f.terms().iter().filter(|(term, _)| term.monomial.divides(monomial)) {
                    let u = monomial.over(term.monomial);
                    if taken.insert((i, u)) {
                        multiples.push((i, u));
                        size += f.terms().len();
                        let all = f.terms().iter().map(|(term, _)| term.monomial.times(u));
                        monomials.extend(all.filter(|&v| seen.insert(v)));
                    }
                }
            }
        }
        too_large(size * 512, "an exact linear system")?;
        let lead = |&(i, u): &Multiple| reduced[i].terms().first().map(|(term, _)| term.times(u));
        let ordered = distinct_leads_first(multiples.clone(), lead);
        // A coefficient may vanish modulo the prime only, and then all the multiples are needed.
        let found = match used(at, reduced, &ordered, at.reduce(target)?) {
            Some(used) => solve(&used).or_else(|| solve(&ordered)),
            None => None,
        };
        if found.is_some() || next == monomials.len() {
            return Ok(found);
        }
    }
}

/// The multiples that enter one expression of the target modulo the prime, in their order.
fn used(
    at: &Attempt,
    generators: &[Modular],
    multiples: &[Multiple],
    target: Modular,
) -> Option<Vec<Multiple>> {
    let rows: Vec<Modular> = multiples.iter().map(|&(i, u)| generators[i].shift(u)).chain([target]).collect();
    let (mut rows, coordinates) = numbered(&rows);
    let (target, mut span) = (rows.pop()?, Span::new(at.fp.p, coordinates));
    span.insert_all(&rows, coordinates);
    let mut labels = span.express(&mut span.workspace(), &target)?;
    labels.sort_unstable();
    Some(labels.into_iter().map(|(j, _)| multiples[j]).collect())
}
