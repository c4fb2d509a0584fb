//! A reduced complete intersection c through a variety, and a polynomial g for which c : g is its ideal.

use betticert_formats::certificate::{Link, Tangent};
use itertools::Itertools;
use rand::Rng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use crate::algebra::Field;
use crate::algebra::monomial::Term;
use crate::algebra::polynomial::{Modular, Poly};
use crate::attempt::Attempt;
use crate::error::{Failure, Outcome};
use crate::exact::number::Number;
use crate::exact::written::{integral, write_all};
use crate::exact::{Exact, ideal, lifting};
use crate::proof::tangent;
use crate::proof::zero_set::ideal::Ideal;
use crate::proof::zero_set::membership::memberships;
use crate::variety::general::{GENERAL, combination, linear_forms};
use crate::variety::piece::Piece;

/// For one equation of c: how many of the variety's enter it, the height of their coefficients, and how often
/// that is tried. Sparse ones keep the exact identities small.
const SHAPES: [(usize, i64, usize); 6] =
    [(1, 1, 32), (2, 1, 24), (3, 1, 12), (5, 2, 4), (usize::MAX, 3, 3), (usize::MAX, 30, 2)];

/// m linear forms, and the witness that they cut transversally.
pub type Transversal = (Vec<Exact>, Tangent);

struct Linkage {
    intersection: Vec<Exact>,
    transversal: Transversal,
    /// Vanishes on the variety, and on no other component of c.
    selector: Exact,
    /// g, which the selector multiplies into c.
    separator: Modular,
    /// The coefficients of g at these terms follow from its others, which are small natural numbers.
    determined: Vec<Term>,
}

/// For a reduced piece of pure dimension, without weights.
pub fn witness(at: &Attempt, piece: &Piece) -> Outcome<(Transversal, Link)> {
    let linkage = find(at, piece, &mut at.random(22))?;
    let link = link(at, piece, &linkage)?;
    Ok((linkage.transversal, link))
}

fn link(at: &Attempt, piece: &Piece, linkage: &Linkage) -> Outcome<Link> {
    let separator = [separator(at, linkage)?];
    let products: Vec<Exact> = piece.equations.iter().map(|f| f.mul(at.field, &separator[0])).collect();
    let residual = at.reduce_all(&[&linkage.intersection[..], &separator].concat())?;
    Ok(Link {
        intersection: write_all(&linkage.intersection, at.variables),
        separator: write_all(&separator, at.variables).remove(0),
        products: memberships(at, &linkage.intersection, &products)?,
        piece: Ideal::new(at, &piece.reduced)?.ring.derivation(),
        residual: Ideal::new(at, &residual)?.ring.derivation(),
    })
}

/// Lifts g by solving selector · g ∈ c for the coefficients that were not chosen freely.
fn separator(at: &Attempt, linkage: &Linkage) -> Outcome<Exact> {
    let (k, Linkage { intersection, selector, separator, determined, .. }) = (at.field, linkage);
    let chosen = separator.terms().iter().filter(|(term, _)| !determined.contains(term));
    let chosen = Poly::new(k, chosen.map(|&(term, c)| (term, Number::integer(c))));
    let multiples = ideal::multiples(at.grading, intersection, selector.degree() + chosen.degree())?;
    let mut columns: Vec<Exact> = multiples.iter().map(|&(i, u)| intersection[i].shift(u)).collect();
    columns.extend(determined.iter().map(|term| selector.shift(term.monomial)));
    let solution = lifting::solve(k, at.fp.p, &columns, &[selector.mul(k, &chosen)]).remove(0);
    let rest = solution.ok_or(Failure::BadPrime("a link exists only modulo the prime"))?.into_iter();
    let rest = rest.filter_map(|(j, c)| Some((determined[j.checked_sub(multiples.len())?], k.neg(&c))));
    Ok(integral(k, &Poly::sum(k, [chosen, Poly::new(k, rest)])))
}

/// Succeeds, but for bad luck, when the components of dimension m are the largest and are generically reduced.
fn transversal(
    at: &Attempt,
    equations: &[Modular],
    m: usize,
    random: &mut ChaCha8Rng,
) -> Outcome<Option<Transversal>> {
    let section = linear_forms(at, at.field, m, GENERAL, random);
    Ok(tangent::by_forms(at, equations, m, &at.reduce_all(&section)?)?.map(|witness| (section, witness)))
}

fn find(at: &Attempt, piece: &Piece, random: &mut ChaCha8Rng) -> Outcome<Linkage> {
    let (k, equations, m) = (at.field, &piece.equations, piece.dimension);
    let variety = Ideal::new(at, &piece.reduced)?;
    let minimal = variety.ring.used_relations();
    let lowest = lowest_degrees(at, &minimal.iter().map(|&i| variety.generators[i].clone()).collect_vec())?;
    let minimal = minimal.iter().map(|&i| &equations[i]).collect_vec();
    let floors = minimal.iter().map(|f| f.degree()).sorted().dedup().collect_vec();
    let top = floors.last().copied().unwrap_or(0);
    // Low degrees may force a multiple component. With all at the top, Bertini's theorem rules that out.
    let raised = |floor: i64| lowest.iter().map(|&d| if d == 1 { d } else { d.max(floor) }).collect_vec();
    for degrees in floors.into_iter().map(raised).dedup().flat_map(|degrees| std::iter::repeat_n(degrees, 3))
    {
        let up_to = |degree: i64| minimal.iter().copied().filter(|f| f.degree() <= degree).collect_vec();
        let mut intersection =
            degrees.iter().map(|&d| combination(at, k, up_to(d), d, GENERAL, random)).collect_vec();
        let Some(mut witness) = transversal(at, &at.reduce_all(&intersection)?, m, random)? else { continue };
        // One general equation after another gives way to the sparsest that keeps c reduced.
        for (i, &degree) in degrees.iter().enumerate() {
            let (earlier, mut pool) = (Ideal::new(at, &at.reduce_all(&intersection[..i])?)?, up_to(degree));
            let mut candidates = Vec::new();
            for (terms, height, tries) in SHAPES {
                pool.shuffle(random);
                for start in 0..tries.min(pool.len()) {
                    let chosen = pool.iter().cycle().skip(start).take(terms.min(pool.len())).copied();
                    candidates.push((chosen.collect_vec(), height));
                }
            }
            for (chosen, height) in candidates {
                let mut trial = intersection.clone();
                trial[i] = combination(at, k, chosen, degree, height, random);
                let reduced = at.reduce_all(&trial)?;
                if earlier.plus(&reduced[i..=i])?.size().is_some_and(|size| size.0 + i + 2 == at.variables)
                    && let Some(found) = transversal(at, &reduced, m, random)?
                {
                    (intersection, witness) = (trial, found);
                    break;
                }
            }
        }
        let ideal = Ideal::new(at, &at.reduce_all(&intersection)?)?;
        let selector = combination(at, k, up_to(top), top, GENERAL, random);
        if let Some((separator, determined)) = separate(at, &ideal, &variety, &at.reduce(&selector)?, random)?
        {
            return Ok(Linkage { intersection, transversal: witness, selector, separator, determined });
        }
    }
    Err(Failure::BadPrime("no reduced complete intersection through a component was found"))
}

/// The least degrees of a regular sequence of full length in the ideal.
fn lowest_degrees(at: &Attempt, equations: &[Modular]) -> Outcome<Vec<i64>> {
    let (mut ideal, mut degrees) = (Ideal::new(at, &[])?, Vec::new());
    for degree in equations.iter().map(Poly::degree).sorted().dedup() {
        ideal = ideal.plus(&equations.iter().filter(|f| f.degree() == degree).cloned().collect_vec())?;
        degrees.resize(at.variables - ideal.size().map_or(0, |size| size.0 + 1), degree);
    }
    Ok(degrees)
}

/// A polynomial of low degree that vanishes on just those components of c that are not the variety's.
fn separate(
    at: &Attempt,
    c: &Ideal,
    variety: &Ideal,
    selector: &Modular,
    random: &mut ChaCha8Rng,
) -> Outcome<Option<(Modular, Vec<Term>)>> {
    let Some((m, own)) = variety.size() else { return Ok(None) };
    let degree_with = |f: &Modular| c.plus(std::slice::from_ref(f)).map(|cut| cut.degree_in(m));
    if degree_with(selector)? != own {
        return Ok(None);
    }
    // The other components are cut out in the degree of c's socle, or in the next.
    for degree in 0..=c.generators.iter().map(|f| f.degree() - 1).sum::<i64>() + 1 {
        let mut terms = c.unknowns(degree)?;
        let basis = c.annihilators(selector, &terms)?;
        for (count, height) in [(1, 1), (basis.len(), 3), (basis.len(), 100)] {
            let multiples =
                basis.iter().take(count).map(|g| g.scale(&at.fp, &random.random_range(1..=height)));
            let g = Poly::sum(&at.fp, multiples);
            if !g.is_zero() && degree_with(&g)? + &own == c.degree_in(m) {
                terms.retain(|term| basis.iter().all(|g| g.terms()[0].0 != *term));
                return Ok(Some((g, terms)));
            }
        }
    }
    Ok(None)
}
