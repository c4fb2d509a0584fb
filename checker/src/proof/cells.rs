//! Emptiness and smoothness in a product of projective spaces, one affine cell at a time.
//!
//! A point has a first non-zero coordinate in each factor. Scaling those to 1 puts it in exactly one cell.

use betticert_formats::v2::Cell;
use rayon::prelude::*;

use super::scheme::Scheme;
use crate::algebra::{Context, Modular, Monomial, Term, add_exponents, choices};
use crate::error::{Reason, Result, ensure, in_order, step};
use crate::groebner::Module;

/// Shows that the Jacobian matrix of the c equations has rank c at each of their common zeros, and that there is
/// none in a cell without a `jacobian`. `factors` lists the variables of each factor.
///
/// Where the rank is less, the cokernel has a non-zero fibre. Such points form a closed subset of the product over O,
/// which is proper, so if there are none modulo ℘ there are none over K. The same holds for the common zeros.
pub fn check(piece: &Scheme, factors: &[Vec<usize>], witnesses: &[Cell]) -> Result<()> {
    let Scheme { cx, degrees, reduced, .. } = piece;
    cx.rely_on("cells");
    let count = factors.iter().try_fold(1usize, |count, factor| count.checked_mul(factor.len()));
    ensure(count == Some(witnesses.len()), Reason::Count("cells"))?;

    // Column j is Σ ∂f_i/∂x_j·e_i, which is homogeneous if e_i has degree −d_i.
    let shifts: Vec<i64> = degrees.iter().map(|d| -d).collect();
    let columns = piece.jacobian()?.iter().map(|column| Modular::vector(column)).collect::<Vec<_>>();

    let check = |chosen: &[usize], Cell { ring, jacobian, .. }: &Cell| {
        let pairs = || factors.iter().zip(chosen);
        let zero: Vec<usize> = pairs().flat_map(|(factor, &one)| factor[0]..one).collect();
        let free: Vec<usize> = pairs().flat_map(|(factor, one)| one + 1..factor[0] + factor.len()).collect();
        let restrict = |f: &Modular| restrict(cx, f, &zero, chosen, &free);
        let on_cell = |all: &[Modular]| all.iter().map(restrict).collect::<Result<_>>();
        let ring = Module::affine_ring(&cx.with_weights(vec![1; 1 + free.len()]), on_cell(reduced)?, ring)?;
        match jacobian {
            None => ring.ensure_zero(),
            Some(witness) => ring.cokernel(&shifts, on_cell(&columns)?, witness)?.ensure_zero(),
        }
    };
    let cells = choices(factors, cx.budget)?;
    let numbered = cells.par_iter().zip(witnesses).enumerate();
    in_order(numbered.map(|(k, (chosen, witness))| step(format_args!("cell {k}"), || check(chosen, witness))))
}

/// `f` in the variables h and `free`, where h stands for each of those in `one`. It stays homogeneous.
fn restrict(cx: &Context, f: &Modular, zero: &[usize], one: &[usize], free: &[usize]) -> Result<Modular> {
    cx.budget.terms(1 + f.terms().len())?;
    let kept = f.terms().filter(|(term, _)| zero.iter().all(|&i| term.monomial.0[i] == 0));
    kept.map(|(term, &coefficient)| {
        let h = one.iter().try_fold(0, |sum, &i| add_exponents(sum, term.monomial.0[i]))?;
        let exponents = [h].into_iter().chain(free.iter().map(|&i| term.monomial.0[i]));
        Ok((Term::new(Monomial(exponents.collect()), term.component), coefficient))
    })
    .collect()
}
