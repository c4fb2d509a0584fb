//! Ties the pieces to the statement: the zero set of its equations is the union of theirs.

use betticert_formats::certificate::Decomposition;

use super::scheme::Scheme;
use crate::error::{Reason, Result, ensure, step};

pub struct Pieces<'a> {
    /// There is at least one.
    pub all: Vec<Scheme<'a>>,
    /// Each pair of pieces that may meet, with an upper bound for the dimension in which they do.
    pub meetings: Vec<(usize, usize, usize)>,
}

pub fn pieces<'a>(given: &Scheme<'a>, decomposition: &Option<Decomposition>) -> Result<Pieces<'a>> {
    let Some(Decomposition { pieces, containments, powers, meetings }) = decomposition else {
        return Ok(Pieces { all: vec![given.clone()], meetings: Vec::new() });
    };
    let Scheme { cx, equations: given, .. } = given;
    cx.rely_on("zero_set");
    ensure(!pieces.is_empty() && containments.len() == pieces.len(), Reason::Count("pieces"))?;
    let all: Vec<Scheme> = pieces.iter().map(|piece| Scheme::read(cx, piece)).collect::<Result<_>>()?;
    let equations: Vec<_> = all.iter().map(|piece| &piece.equations).collect();

    // Each piece lies in the zero set, because its ideal holds the given equations.
    for (i, (piece, witnesses)) in equations.iter().zip(containments).enumerate() {
        step(format_args!("containment of piece {i}"), || {
            ensure(witnesses.len() == given.len(), Reason::Count("identities"))?;
            given.iter().zip(witnesses).try_for_each(|(f, witness)| cx.membership(f, piece, 0, witness))
        })?;
    }

    // At a point on no piece, some product of one equation from each piece is not zero. A power of every such
    // product lies in an ideal that vanishes on the zero set, so the point is not in it.
    step("Nullstellensatz", || {
        let count = equations.iter().try_fold(1usize, |count, piece| count.checked_mul(piece.len()));
        ensure(count == Some(powers.len()), Reason::Count("identities"))?;
        let mut vanishing = given.to_vec();
        for (mut index, (exponent, witness)) in powers.iter().enumerate() {
            let mut product = cx.constant(1);
            for piece in equations.iter().rev() {
                product = product.times(&piece[index % piece.len()], cx.budget)?;
                index /= piece.len();
            }
            let power = cx.constant(1).times_power(&product, *exponent, cx.budget)?;
            cx.membership(&power, &vanishing, 0, witness)?;
            vanishing.push(product);
        }
        Ok(())
    })?;

    // Semicontinuity: an intersection has at most the dimension of its leading terms modulo ℘.
    ensure(meetings.len() == pieces.len() * (pieces.len() - 1) / 2, Reason::Count("meetings"))?;
    let mut bounds = Vec::new();
    for ((i, j), derivation) in (0..pieces.len()).flat_map(|j| (0..j).map(move |i| (i, j))).zip(meetings) {
        let both = || all[i].cut(equations[j])?.ring(derivation)?.series();
        let series = step(format_args!("meeting of pieces {i} and {j}"), both)?;
        bounds.extend(series.dimension_and_degree(cx.budget)?.map(|(dimension, _)| (i, j, dimension)));
    }
    Ok(Pieces { all, meetings: bounds })
}
