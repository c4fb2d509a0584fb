//! Purity, and exact syzygies that show flatness at the prime.
//!
//! The syzygies are found and selected modulo the prime. Only those that the derivation uses are lifted.

use betticert_formats::Polynomial;
use betticert_formats::certificate::General;

use crate::algebra::Field;
use crate::algebra::monomial::{Monomial, Term};
use crate::algebra::polynomial::{Modular, Poly};
use crate::algebra::sparse::dependencies;
use crate::attempt::Attempt;
use crate::error::{Failure, Outcome};
use crate::exact::written::{denominator, write_scaled};
use crate::exact::{Exact, ideal, lifting};
use crate::groebner::Module;
use crate::groebner::resolution::Resolution;
use crate::variety::coordinates::Coordinates;
use crate::variety::piece::Piece;
use crate::variety::projection::Projection;

const NOT_FLAT: Failure = Failure::BadPrime("the variety is not flat at the prime");

/// The multiples of the equations in one degree, split into a basis of their span and the others.
struct Degree {
    basis: Vec<(usize, Monomial)>,
    dependent: Vec<(usize, Monomial)>,
}

/// A component of dimension j < m shows in the local cohomology H^{j+1} of R in degree −j−1.
pub fn ensure_pure(projection: &Projection, m: usize) -> Outcome<()> {
    let resolution = Resolution::new(&projection.modules[0], m + 1)?;
    if (1..=m).all(|i| resolution.local_cohomology(i, -(i as i64)) == 0) {
        Ok(())
    } else {
        Err(Failure::NotSmooth)
    }
}

/// The syzygies, with the derivations which show that their cokernel has rank e on a linear section.
pub fn find(at: &Attempt, piece: &Piece, projection: &Projection) -> Outcome<General> {
    let fp = &at.fp;
    let section =
        Coordinates::section(at.fp, at.grading, &at.reduce_all(&projection.cover[1..])?).ok_or(NOT_FLAT)?;
    let points = Module::ring(at.fp, &section.grading, &section.apply_all(&piece.reduced)).complete()?;
    let expected = (0, &piece.degree * (at.variables - 1 - piece.dimension));
    let has_rank_e =
        |cokernel: &Module| cokernel.series().dimension_and_degree().unwrap_or_default() == expected;
    let (mut degrees, mut vectors): (Vec<Degree>, Vec<Modular>) = (Vec::new(), Vec::new());
    let mut degree = piece.equations.iter().map(Poly::degree).min().unwrap_or(0);
    // All syzygies together leave the conormal bundle, so this ends by their highest degree.
    let cokernel = loop {
        let mut cokernel =
            points.module((0..).zip(piece.equations.iter().map(Poly::degree)).collect(), &vectors);
        if cokernel.run_until(has_rank_e)? {
            break cokernel;
        }
        let known = vectors.len();
        while vectors.len() == known {
            let multiples = ideal::multiples(at.grading, &piece.equations, degree)?;
            let columns: Vec<Modular> = multiples.iter().map(|&(i, u)| piece.reduced[i].shift(u)).collect();
            let mut found = Degree { basis: Vec::new(), dependent: Vec::new() };
            for (j, dependency) in dependencies(fp.p, &columns).into_iter().enumerate() {
                let Some(combination) = dependency else {
                    found.basis.push(multiples[j]);
                    continue;
                };
                let terms = combination.into_iter().map(|(k, c)| (k, c as u16)).chain([(j, fp.neg(&1))]);
                let mut cofactors = vec![Vec::new(); piece.equations.len()];
                terms.for_each(|(k, c)| cofactors[multiples[k].0].push((Term::new(multiples[k].1, 0), c)));
                let moved =
                    (0..).zip(cofactors).map(|(i, h)| section.apply(&Poly::new(fp, h)).in_component(i));
                vectors.push(Poly::sum(fp, moved));
                found.dependent.push(multiples[j]);
            }
            degrees.push(found);
            degree += 1;
        }
    };

    let used = cokernel.used_relations();
    let (mut syzygies, mut first) = (Vec::new(), 0);
    for Degree { basis, dependent } in degrees {
        let wanted: Vec<_> =
            used.iter().filter_map(|&k| dependent.get(k.checked_sub(first)?).copied()).collect();
        first += dependent.len();
        if !wanted.is_empty() {
            syzygies.extend(lift(at, &piece.equations, &basis, &wanted)?);
        }
    }
    let mut derivation = cokernel.derivation();
    derivation
        .0
        .iter_mut()
        .flat_map(|step| &mut step.relations)
        .for_each(|k| *k = used.partition_point(|&u| u < *k as usize) as u32);
    Ok(General {
        syzygies,
        points: points.derivation(),
        conormal: derivation,
        weights: None,
        lifts: Vec::new(),
    })
}

/// `basis` is independent modulo the prime, so each exact solution is unique and reduces to the modular one.
fn lift(
    at: &Attempt,
    equations: &[Exact],
    basis: &[(usize, Monomial)],
    wanted: &[(usize, Monomial)],
) -> Outcome<Vec<Vec<Polynomial>>> {
    let expand = |multiples: &[(usize, Monomial)]| {
        multiples.iter().map(|&(i, u)| equations[i].shift(u)).collect::<Vec<_>>()
    };
    let solutions = lifting::solve(at.field, at.fp.p, &expand(basis), &expand(wanted));
    let write = |(solution, &(i, u)): (Option<_>, &(usize, Monomial))| {
        let mut cofactors = ideal::gather(at.field, equations.len(), basis, solution.ok_or(NOT_FLAT)?);
        cofactors[i] = Poly::sum(
            at.field,
            [cofactors[i].clone(), Poly::monomial(at.field, u).scale(at.field, &at.field.integer(-1))],
        );
        let scale = denominator(&cofactors);
        if at.fp.residue(&scale) == 0 {
            return Err(NOT_FLAT);
        }
        Ok(cofactors.iter().map(|h| write_scaled(h, &scale, at.variables)).collect())
    };
    solutions.into_iter().zip(wanted).map(write).collect()
}
