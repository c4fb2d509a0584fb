//! Exact sections of the normal bundle twisted by ω = O(k), which take the place of Čech cocycles.

use betticert_formats::v2::Deformation;
use itertools::{Either, Itertools};
use num_traits::Zero;
use rayon::prelude::*;

use crate::algebra::Field;
use crate::algebra::monomial::Term;
use crate::algebra::polynomial::{Modular, Poly};
use crate::algebra::sparse::{Numbering, Span, Vector};
use crate::attempt::Attempt;
use crate::error::{Failure, Outcome};
use crate::exact::lifting::{Combination, solve};
use crate::exact::number::{Number, lcm};
use crate::exact::written::{membership, write_all};
use crate::exact::{Exact, ideal};
use crate::variety::piece::Piece;
use crate::variety::projection::Projection;

const NO_LIFT: Failure = Failure::BadPrime("a deformation modulo the prime does not lift");

/// `count` sections that are independent of the trivial ones, if the rule applies and there are so many.
/// `structure` lists the h^q(O_X).
pub fn find(
    at: &Attempt,
    piece: &Piece,
    projection: &Projection,
    syzygies: &[Vec<Exact>],
    structure: &[usize],
    count: usize,
) -> Outcome<Option<Vec<Deformation>>> {
    let applies = at.options.allows_version_2() && at.grading.is_standard() && structure[..2] == [1, 0];
    let Some(k) = applies.then(|| canonical_twist(piece, projection)).flatten() else { return Ok(None) };
    (at.progress)("deformations");
    let unknowns = modulo_trivial(at, piece, k)?;
    // For each equation, its cofactors in all the syzygies. Component j is for syzygy j.
    let stack = |i: usize| Poly::sum(at.field, (0..).zip(syzygies).map(|(j, own)| own[i].in_component(j)));
    let stacks = (0..piece.equations.len()).map(stack).collect_vec();
    let reduced = at.reduce_all(&stacks)?;
    let module = piece.ring.module((0..syzygies.len() as u64).map(|j| (j, 0)).collect(), &[]);
    let relations =
        module.relations_among(&unknowns.iter().map(|term| image(&reduced, term)).collect_vec())?;
    let (determined, free): (Vec<Term>, Vec<Term>) =
        unknowns.into_iter().zip(relations).partition_map(|(term, relation)| {
            if relation.is_none() { Either::Left(term) } else { Either::Right(term) }
        });
    if free.len() != count {
        return Ok(None);
    }
    (at.progress)("exact deformations");
    lift(at, piece, syzygies, k, &stacks, [&determined, &free]).map(Some)
}

/// The values of the syzygies on a section with one term.
fn image<E: Clone>(stacks: &[Poly<E>], term: &Term) -> Poly<E> {
    stacks[term.component as usize].shift(term.monomial)
}

/// One section for each free term. A single system over K gives its other coefficients and its identities.
fn lift(
    at: &Attempt,
    piece: &Piece,
    syzygies: &[Vec<Exact>],
    k: i64,
    stacks: &[Exact],
    [determined, free]: [&[Term]; 2],
) -> Outcome<Vec<Deformation>> {
    let (field, equations, mut multiples) = (at.field, &piece.equations, Vec::new());
    for (j, syzygy) in syzygies.iter().enumerate() {
        let degree = syzygy
            .iter()
            .zip(equations)
            .find(|(h, _)| !h.is_zero())
            .map_or(0, |(h, f)| h.degree() + f.degree());
        multiples
            .extend(ideal::multiples(at.grading, equations, degree + k)?.into_iter().map(|(i, u)| (j, i, u)));
    }
    let products = multiples.iter().map(|&(j, i, u)| equations[i].shift(u).in_component(j as u64));
    let columns = products.chain(determined.iter().map(|term| image(stacks, term))).collect_vec();
    let targets = free.iter().map(|term| image(stacks, term)).collect_vec();
    let witness = |(solution, own): (Option<Combination>, &Term)| {
        let (cofactors, corrections): (Combination, Combination) =
            solution.ok_or(NO_LIFT)?.into_iter().partition(|(c, _)| *c < multiples.len());
        let scale = Number::integer(lcm(corrections.iter().map(|(_, x)| &x.denominator)));
        let mut images = vec![Vec::new(); equations.len()];
        let others = corrections
            .iter()
            .map(|(c, x)| (determined[c - multiples.len()], field.neg(&field.mul(x, &scale))));
        for (term, x) in others.chain([(*own, scale.clone())]) {
            images[term.component as usize].push((Term::new(term.monomial, 0), x));
        }
        let mut identities = vec![vec![Vec::new(); equations.len()]; syzygies.len()];
        for (c, x) in cofactors {
            let (j, i, u) = multiples[c];
            identities[j][i].push((Term::new(u, 0), field.mul(&x, &scale)));
        }
        let gather = |all: Vec<Vec<_>>| all.into_iter().map(|terms| Poly::new(field, terms)).collect_vec();
        let identities = identities.into_iter().map(|own| membership(&gather(own), at.variables)).collect();
        Ok(Deformation::new(write_all(&gather(images), at.variables), identities))
    };
    solve(field, at.fp.p, &columns, &targets).into_par_iter().zip(free).map(witness).collect()
}

/// The k with ω = O(k), if there is one and polynomials are the same as sections in the degrees that matter.
fn canonical_twist(piece: &Piece, projection: &Projection) -> Option<i64> {
    let (m, local) = (piece.dimension, |i, degree| projection.resolution.local_cohomology(i, degree));
    let curve = (1..m).fold(piece.ring.series(), |rest, _| rest.clone().plus(-1, 1, &rest));
    let canonical = curve.polynomial(0) * -2i32;
    let k = i64::try_from(&canonical / &piece.degree).ok()? + 1 - m as i64;
    let is_normal = local(1, k + 1) == 0 && piece.equations.iter().all(|f| local(0, f.degree() + k) == 0);
    ((canonical % &piece.degree).is_zero() && local(m + 1, k) > 0 && is_normal).then_some(k)
}

/// Terms that span the possible images of the equations modulo the trivial sections. Component i is for equation i.
fn modulo_trivial(at: &Attempt, piece: &Piece, k: i64) -> Outcome<Vec<Term>> {
    let (fp, n) = (&at.fp, at.variables);
    let module = piece.ring.module((0..).zip(piece.equations.iter().map(|f| -f.degree())).collect(), &[]);
    let terms = module.standard(k);
    let differentials = piece.reduced.iter().map(|f| f.derivative(fp, n)).collect_vec();
    let partial = |j: usize| {
        let of = |(i, df): (u64, &Modular)| {
            let own = df.terms().iter().filter(|(term, _)| term.component == 1 << j);
            own.map(|(term, c)| (Term::new(term.monomial, i), *c)).collect_vec()
        };
        Poly::new(fp, (0..).zip(&differentials).flat_map(of))
    };
    let factors = piece.ring.standard(k + 1);
    let trivial = (0..n).map(partial).cartesian_product(factors).map(|(field, u)| field.shift(u.monomial));
    let numbering = Numbering::new(terms.iter().copied());
    let vector =
        |f: &Modular| f.terms().iter().map(|(term, c)| (numbering.of(term), u32::from(*c))).collect();
    let vectors: Vec<Vector> = module.normal_forms(&trivial.collect_vec())?.iter().map(vector).collect();
    let mut span = Span::new(fp.p, terms.len());
    span.insert_all(&vectors, usize::MAX);
    let fixed = span.leads();
    Ok(terms.into_iter().filter(|term| !fixed.contains(&numbering.of(term))).collect())
}
