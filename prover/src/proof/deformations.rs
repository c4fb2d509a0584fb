//! Exact sections of the normal bundle twisted by ω = O(k), which take the place of Čech cocycles.

use betticert_formats::v2::Deformation;
use itertools::Itertools;
use num_traits::Zero;
use rayon::prelude::*;

use crate::algebra::Field;
use crate::algebra::monomial::Term;
use crate::algebra::polynomial::{Modular, Poly};
use crate::algebra::sparse::{Numbering, Span, Vector};
use crate::attempt::Attempt;
use crate::error::{Failure, Outcome};
use crate::exact::written::{integral, membership, write_all};
use crate::exact::{Exact, ideal};
use crate::field::reconstruction;
use crate::groebner::Module;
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
    let expected = [sections(at, piece, syzygies, k, &unknowns)?];
    if expected[0].len() != count {
        return Ok(None);
    }
    let lifted =
        reconstruction::lift(at, &expected, |at| Ok(vec![sections(at, piece, syzygies, k, &unknowns)?]))?;
    let sections =
        lifted[0].iter().map(|section| components(at, &integral(at.field, section), piece)).collect_vec();
    (at.progress)("identities of the deformations");
    let value = |(images, syzygy): (&Vec<Exact>, &Vec<Exact>)| {
        Poly::sum(at.field, images.iter().zip(syzygy).map(|(h, s)| h.mul(at.field, s)))
    };
    let values: Vec<Exact> =
        sections.iter().cartesian_product(syzygies).collect_vec().into_par_iter().map(value).collect();
    let cofactors = ideal::cofactors(at.field, at.fp.p, at.grading, &piece.equations, &values)?;
    let mut identities = cofactors.into_iter().map(|own| own.map(|own| membership(&own, at.variables)));
    let witness = |images: &Vec<Exact>| {
        let identities = identities.by_ref().take(syzygies.len()).collect::<Option<_>>()?;
        Some(Deformation::new(write_all(images, at.variables), identities))
    };
    sections.iter().map(witness).collect::<Option<_>>().ok_or(NO_LIFT).map(Some)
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

/// A basis of the combinations of `unknowns` that respect the syzygies, modulo the prime of `at`. The last
/// unknown in each is in no other, and has coefficient 1.
fn sections(
    at: &Attempt,
    piece: &Piece,
    syzygies: &[Vec<Exact>],
    k: i64,
    unknowns: &[Term],
) -> Outcome<Vec<Modular>> {
    let fp = &at.fp;
    let mut columns = vec![Vec::new(); piece.equations.len()];
    for (j, syzygy) in (0..).zip(syzygies) {
        columns.iter_mut().zip(at.reduce_all(syzygy)?).for_each(|(column, s)| column.push(s.in_component(j)));
    }
    let columns = columns.into_iter().map(|parts| Poly::sum(fp, parts)).collect_vec();
    let images =
        unknowns.iter().map(|term| columns[term.component as usize].shift(term.monomial)).collect_vec();
    let degree = |syzygy: &Vec<Exact>| {
        syzygy
            .iter()
            .zip(&piece.equations)
            .find(|(s, _)| !s.is_zero())
            .map_or(0, |(s, f)| s.degree() + f.degree())
    };
    let mut ring = Module::ring(at.fp, at.grading, &at.reduce_all(&piece.equations)?);
    ring.run_through(syzygies.iter().map(degree).max().unwrap_or(0) + k)?;
    let module = ring.module((0..syzygies.len() as u64).map(|j| (j, 0)).collect(), &[]);
    let section = |(dependency, &own): (Option<Vec<(usize, u32)>>, &Term)| {
        let others = dependency?.into_iter().map(|(j, c)| (unknowns[j], fp.neg(&(c as u16))));
        Some(Poly::new(fp, others.chain([(own, 1)])))
    };
    Ok(module.relations_among(&images)?.into_iter().zip(unknowns).filter_map(section).collect())
}

fn components(at: &Attempt, section: &Exact, piece: &Piece) -> Vec<Exact> {
    let mut images = vec![Vec::new(); piece.equations.len()];
    for (term, c) in section.terms() {
        images[term.component as usize].push((Term::new(term.monomial, 0), c.clone()));
    }
    images.into_iter().map(|terms| Poly::new(at.field, terms)).collect()
}
