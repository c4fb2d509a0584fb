//! Bases of the de Rham cohomology of a piece, or of its complement of hyperplanes.

mod images;
pub mod pole_order;

use betticert_formats::certificate;
use num_bigint::BigInt;

use crate::algebra::hilbert::{Series, binomial};
use crate::attempt::Attempt;
use crate::error::{Failure, Outcome};
use crate::groebner::Module;
use crate::proof::cochains::classes::Quotient;
use crate::proof::cochains::cocycles::lift_all;
use crate::proof::cochains::complex::Complex;
use crate::proof::cochains::space::Space;
use crate::proof::diamond::{self, Diamond, fit};
use crate::variety::piece::Piece;
use crate::variety::projection::Projection;
use images::Source;
use pole_order::Plan;

/// For one degree: levels of the Hodge filtration, highest first, and how many classes each adds.
type Levels = Vec<(usize, u64)>;

/// The Čech-de Rham complex, with a basis that is adapted to the Hodge filtration.
pub fn forms(
    at: &Attempt,
    piece: &Piece,
    projection: &Projection,
    plan: &Plan,
    hodge: &Diamond,
) -> Outcome<certificate::Complex> {
    let levels = |k: usize| plan.shape.layers(k).rev().map(|(p, _)| (p, hodge[p][k - p])).collect();
    let complex = Complex::new(at, piece, projection, plan.sheaves(), plan.shape, &plan.lines)?;
    basis(&complex, (0..=plan.shape.top()).map(levels).collect())
}

/// The logarithmic complex. Its Betti numbers are predicted here, so that each search knows when to stop.
pub fn complement(
    at: &Attempt,
    piece: &Piece,
    projection: &Projection,
    plan: &Plan,
    hodge: &Diamond,
) -> Outcome<certificate::Complement> {
    let (m, lines, own) = (piece.dimension, plan.lines.len(), diamond::betti(hodge)?);
    // Below the middle degree: the primitive cohomology of X times that of a torus (Lefschetz).
    let primitive = |j: usize| BigInt::from(own[j]) - j.checked_sub(2).map_or(0, |below| own[below]);
    let lower = |k: usize| (0..=k).map(|j| primitive(j) * binomial(lines as i64 - 1, k - j)).sum();
    let mut betti: Vec<BigInt> = (0..m).map(lower).collect();
    // Each alternating sum starts from its last entry, and gives in turn the dimensions and Euler's number.
    let alternating = |entries: &[BigInt]| entries.iter().fold(BigInt::ZERO, |below, entry| entry - below);
    let sections = |series: Series| series.function(plan.shape.degree((0, lines)));
    let cone: Vec<BigInt> = plan.modules.iter().map(Module::series).map(sections).collect();
    let dimensions: Vec<BigInt> = (0..=m).map(|p| alternating(&cone[..=p])).collect();
    betti.push(alternating(&dimensions) + alternating(&betti));

    let levels = betti.iter().enumerate().map(|(k, b)| Ok(vec![(k, fit(b)?)])).collect::<Outcome<_>>()?;
    let complex = Complex::new(at, piece, projection, plan.sheaves(), plan.shape, &plan.lines)?;
    let modules = plan.modules[1..].iter().map(Module::derivation).collect();
    Ok(certificate::Complement { modules, complex: basis(&complex, levels)? })
}

fn basis(complex: &Complex, levels: Vec<Levels>) -> Outcome<certificate::Complex> {
    let Complex { at, shape, .. } = *complex;
    let space = Space::new(complex.sheaves, shape, 0);
    let (mut classes, mut images) = (vec![Ok(Vec::new()); levels.len()], Vec::new());
    // Nothing later needs the exact classes, so they are solved for while the next degrees are searched.
    rayon::scope(|scope| {
        let mut quotient = Quotient { k: 0, known: space.empty_span(), space };
        for (k, (levels, lifted)) in levels.into_iter().zip(&mut classes).enumerate() {
            (at.progress)(&format!("classes of degree {k}"));
            let mut selections = Vec::new();
            for (level, count) in levels {
                let found = quotient.find(complex, level, count as usize)?;
                selections.extend(found.ok_or(Failure::BadPrime("a class is missing modulo the prime"))?);
            }
            scope.spawn(move |_| *lifted = lift_all(complex, &selections));
            if k < shape.top() {
                (at.progress)(&format!("boundaries of degree {}", k + 1));
                let sources;
                (sources, quotient) = images::basis(complex, &quotient)?;
                let write = |((_, chart), term): Source| {
                    (chart, term.component, term.monomial.exponents(at.variables))
                };
                images.push(sources.into_iter().map(write).collect());
            }
        }
        Outcome::Ok(())
    })?;
    Ok(certificate::Complex {
        pole_order: shape.order,
        classes: classes.into_iter().collect::<Outcome<_>>()?,
        images,
    })
}
