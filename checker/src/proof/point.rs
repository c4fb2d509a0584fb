//! A singular point, whose coordinates are in K\[t\]/(g). Each root of g gives one, and units are zero at none.
//!
//! Here t takes the place of variable 0, so that one ring serves for all exact arithmetic.

use betticert_formats::Polynomial;
use betticert_formats::v2::Singular;
use rayon::prelude::*;

use super::scheme::Scheme;
use crate::algebra::{Context, Exact, Term, integer, rank};
use crate::error::{Reason, Result, ensure, in_order};

/// The pieces are reduced, pure and without a common component. Returns the index of a coordinate that is a unit.
pub fn check(cx: &Context, pieces: &[Scheme], witness: &Singular) -> Result<usize> {
    let (Singular { point, units, .. }, n) = (witness, cx.variables);
    let read = |written: &Polynomial| Ok(cx.read_form(written, 1, 0)?.widened(n));
    let read_vector = |vector: &Vec<_>| {
        ensure(vector.len() == n, Reason::Count("coordinates"))?;
        vector.iter().map(read).collect::<Result<Vec<Exact>>>()
    };
    let (g, coordinates) = (read(&point.polynomial)?, read_vector(&point.coordinates)?);
    let at_point = |f: &Exact| f.substitute(&coordinates, n, cx.budget);
    let modulo_g = |f: Exact| cx.remainder(f, &g, |term| &mut term.monomial.0[0]);
    let vanishes = |f: Exact| ensure(cx.vanishes(modulo_g(f)?)?, Reason::NotSingular);
    let first_unit = |vector: &[Exact], places: Vec<usize>, otherwise: Reason| {
        for c in places {
            if integer(&vector[c]).is_some() || (*units && is_unit(cx, &g, &vector[c])?) {
                return Ok(c);
            }
        }
        Result::Err(otherwise.into())
    };
    let unit = first_unit(&coordinates, (0..n).collect(), Reason::Malformed("point"))?;
    for &i in &point.pieces {
        let piece = pieces.get(i as usize).ok_or(Reason::Malformed("piece index"))?;
        piece.equations.iter().try_for_each(|f| vanishes(at_point(f)?))?;
    }
    let count = |wanted: usize| ensure(point.tangents.len() == wanted, Reason::Count("tangent vectors"));
    let i = match point.pieces[..] {
        [i, j] if i < j => return count(0).map(|()| unit),
        [i] => i as usize,
        _ => return Err(Reason::Count("pieces").into()),
    };

    // The Jacobian criterion: the cone has dimension m + 1, and its tangent space here has more.
    count(witness.pieces[i].dimension() + 2)?;
    let tangents: Vec<Vec<Exact>> = point.tangents.iter().map(read_vector).collect::<Result<_>>()?;
    for (k, vector) in tangents.iter().enumerate() {
        let places = (0..n).filter(|&c| tangents[k + 1..].iter().all(|later| later[c].is_zero()));
        first_unit(vector, places.collect(), Reason::NotSingular)?;
    }
    for df in pieces[i].equations.iter().map(Exact::derivative) {
        let gradient: Vec<_> = in_order((0..n).into_par_iter().map(|c| at_point(&df.coefficient_of_dx(c))))?;
        in_order::<_, ()>(tangents.par_iter().map(|vector| vanishes(cx.dot(&gradient, vector)?)))?;
    }
    Ok(unit)
}

/// Whether the resultant of `q` and a non-constant g is seen modulo ℘ not to be zero, so that they share no root.
///
/// Sylvester's matrix has the shape that the degrees over K give it. Those modulo ℘ would miss a root at infinity.
fn is_unit(cx: &Context, g: &Exact, q: &Exact) -> Result<bool> {
    let degree = |f: &Exact| f.terms().map(|(term, _)| term.monomial.0[0]).max().unwrap_or(0);
    let mut rows = Vec::new();
    for (f, count) in [(cx.reduce(g), degree(q)), (cx.reduce(q), degree(g))] {
        cx.budget.terms(usize::from(count) * (f.terms().len() + 1))?;
        let place = |term: &Term, shift: u16| u32::from(term.monomial.0[0]) + u32::from(shift);
        rows.extend((0..count).map(|shift| f.terms().map(|(term, c)| (place(term, shift), *c)).collect()));
    }
    Ok(degree(g) > 0 && rank(&rows, cx.prime, cx.budget)? == rows.len())
}
