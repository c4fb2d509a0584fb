//! Drops redundant equations, so that a hidden complete intersection is seen as one.

use betticert_formats::certificate::Decomposition;

use super::membership::memberships;
use crate::algebra::monomial::Monomial;
use crate::algebra::polynomial::Poly;
use crate::attempt::Attempt;
use crate::error::Outcome;
use crate::exact::Exact;
use crate::exact::written::{membership, write_all};

/// The equations with the indices `kept`, and the proof that they have the same zero set as all.
pub fn keep(at: &Attempt, equations: &[Exact], kept: &[usize]) -> Outcome<(Vec<Exact>, Decomposition)> {
    let (k, n) = (at.field, at.variables);
    let piece: Vec<Exact> = kept.iter().map(|&i| equations[i].clone()).collect();
    let containments = memberships(at, &piece, equations)?;
    let itself = |(earlier, &i): (usize, &usize)| {
        let cofactor = |j| if j == i { Poly::monomial(k, Monomial::ONE) } else { Poly::zero() };
        (1, membership(&(0..equations.len() + earlier).map(cofactor).collect::<Vec<_>>(), n))
    };
    let powers = kept.iter().enumerate().map(itself).collect();
    let pieces = vec![write_all(&piece, n)];
    Ok((piece, Decomposition { pieces, containments: vec![containments], powers, meetings: Vec::new() }))
}
