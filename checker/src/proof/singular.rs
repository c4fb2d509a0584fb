//! The verdict "singular": a point of the zero set at which it is not a manifold.
//!
//! The pieces are reduced and pure, and no two share a component, so each is a union of components of the zero
//! set. A smooth point lies on one component only, and its tangent space has that component's dimension.

use betticert_formats::Polynomial;
use betticert_formats::certificate::{Link, ReducedPiece, SingularPoint};
use betticert_formats::v2::{Reduced, Singular};
use num_bigint::BigInt;
use rayon::prelude::*;

use super::zero_set::Pieces;
use super::{hirzebruch, point, tangent, unmixed};
use crate::algebra::Context;
use crate::algebra::exact::{Exact, is_integer};
use crate::algebra::hilbert::Series;
use crate::error::{Reason, Result, ensure, in_order, step, unknown_witness};
use crate::groebner::module::Module;
use crate::report::{Point, Report};

pub fn check(cx: &Context, pieces: &Pieces, witness: &Singular, report: &mut Report) -> Result<()> {
    cx.rely_on("singular");
    let Singular { pieces: witnesses, point, units, .. } = witness;
    let dimensions: Vec<usize> = witnesses.iter().map(Reduced::dimension).collect();
    step("pieces", || {
        ensure(witnesses.len() == pieces.equations.len(), Reason::Count("pieces"))?;
        ensure(
            pieces.meetings.iter().all(|&(i, j, bound)| bound < dimensions[i].min(dimensions[j])),
            Reason::PiecesMeet,
        )
    })?;
    let mut total = BigInt::ZERO;
    for (i, (equations, witness)) in pieces.equations.iter().zip(witnesses).enumerate() {
        total += step(format_args!("piece {i}"), || match witness {
            Reduced::Linked(own) => reduced(cx, equations, own),
            Reduced::Unmixed(own) => unmixed::check(cx, equations, own),
            _ => Err(unknown_witness()),
        })?;
    }
    let unit = step("singular point", || singular(cx, &pieces.equations, &dimensions, point, *units))?;

    report.singular_point = Some(Point::new(&report.statement, point, unit));
    report.measure(&dimensions, total)
}

/// Shows that a piece is reduced and of pure dimension m, and returns its degree.
///
/// A section by m forms of positive degree meets every component of the complete intersection c. It does so
/// transversally, so c is generically reduced; and c is Cohen-Macaulay, so it is reduced (Serre's criterion).
fn reduced(cx: &Context, equations: &[Exact], witness: &ReducedPiece) -> Result<BigInt> {
    let m = witness.section.len();
    let intersection = match &witness.link {
        Some(link) => cx.read_homogeneous(&link.intersection)?,
        None => equations.to_vec(),
    };
    let mut series =
        Series::complete_intersection(&cx.weights, &hirzebruch::degrees(cx, &intersection, m)?, cx.budget)?;
    let section = if cx.is_weighted() {
        cx.read_homogeneous(&witness.section)?
    } else {
        cx.read_linear(&witness.section)?
    };
    ensure(!cx.degrees(&section)?.contains(&0), Reason::Malformed("section: a form is constant"))?;
    let section = cx.reduce_all(&section);
    step("transversal section", || {
        tangent::bound(cx, &cx.reduce_all(&intersection), m, &section, &witness.transversal.clone().into())
    })?;
    if let Some(link) = &witness.link {
        series = step("link", || linked(cx, equations, &intersection, &series, link))?;
    }
    series.degree(m, cx.budget)
}

/// Shows that J agrees with c : g, the ideal of the components of c on which g is not zero, in high degrees.
/// Returns a series with J's Hilbert polynomial.
///
/// J ⊂ c : g by the identities, and 0 → S/(c : g)(−deg g) → S/c → S/(c, g) → 0 is exact. If upper bounds for the
/// Hilbert polynomials of S/J and S/(c, g) add up to that of S/c, they are all equalities.
fn linked(
    cx: &Context,
    equations: &[Exact],
    intersection: &[Exact],
    whole: &Series,
    link: &Link,
) -> Result<Series> {
    let separator = cx.read_homogeneous([&link.separator])?;
    ensure(link.products.len() == equations.len(), Reason::Count("identities"))?;
    for (f, witness) in equations.iter().zip(&link.products) {
        cx.membership(&f.times(&separator[0], cx.budget)?, intersection, 0, witness)?;
    }
    let piece = Module::ring(cx, &cx.weights, cx.reduce_all(equations), &link.piece)?.series()?;
    let mut excess =
        Module::ring(cx, &cx.weights, cx.reduce_all(&[intersection, &separator].concat()), &link.residual)?
            .series()?;
    excess.add(1, cx.degree(&separator[0])?, &piece, cx.budget)?;
    excess.add(-1, 0, whole, cx.budget)?;
    ensure(excess.dimension_and_degree(cx.budget)?.is_none(), Reason::NotLinked)?;
    Ok(piece)
}

/// Works in K\[t\]/(g). Each root of g gives a point, and the units stay non-zero there. Returns the index of a
/// coordinate that is one.
fn singular(
    cx: &Context,
    pieces: &[Vec<Exact>],
    dimensions: &[usize],
    point: &SingularPoint,
    units: bool,
) -> Result<usize> {
    let read =
        |written: &Polynomial| -> Result<Exact> { Ok(cx.read_form(written, 1, 0)?.widened(cx.variables)) };
    let read_vector = |vector: &Vec<_>| {
        ensure(vector.len() == cx.variables, Reason::Count("coordinates"))?;
        vector.iter().map(read).collect::<Result<Vec<Exact>>>()
    };
    let (g, coordinates) = (read(&point.polynomial)?, read_vector(&point.coordinates)?);
    let at_point = |f: &Exact| f.substitute(&coordinates, cx.variables, cx.budget);
    let vanishes = |f: Exact| ensure(point::is_zero(cx, &g, f)?, Reason::NotSingular);
    let first_unit = |vector: &[Exact], places: Vec<usize>, otherwise: Reason| {
        for c in places {
            if is_integer(&vector[c]) || (units && point::is_unit(cx, &g, &vector[c])?) {
                return Ok(c);
            }
        }
        Result::Err(otherwise.into())
    };
    let unit = first_unit(&coordinates, (0..cx.variables).collect(), Reason::Malformed("point"))?;
    let on: Vec<usize> = point.pieces.iter().map(|&i| i as usize).collect();
    for &i in &on {
        pieces
            .get(i)
            .ok_or(Reason::Malformed("piece index"))?
            .iter()
            .try_for_each(|f| vanishes(at_point(f)?))?;
    }
    let i = match on[..] {
        [i, j] if i < j => {
            return ensure(point.tangents.is_empty(), Reason::Count("tangent vectors")).map(|()| unit);
        }
        [i] => i,
        _ => return Err(Reason::Count("pieces").into()),
    };

    // The Jacobian criterion: the cone has dimension m + 1, and its tangent space here has more.
    ensure(point.tangents.len() == dimensions[i] + 2, Reason::Count("tangent vectors"))?;
    let tangents: Vec<Vec<Exact>> = point.tangents.iter().map(read_vector).collect::<Result<_>>()?;
    for (k, vector) in tangents.iter().enumerate() {
        let places = (0..cx.variables).filter(|&c| tangents[k + 1..].iter().all(|later| later[c].is_zero()));
        first_unit(vector, places.collect(), Reason::NotSingular)?;
    }
    for df in pieces[i].iter().map(Exact::derivative) {
        let gradient: Vec<Exact> =
            in_order((0..cx.variables).into_par_iter().map(|c| at_point(&df.coefficient_of_dx(c))))?;
        in_order::<_, ()>(tangents.par_iter().map(|vector| vanishes(cx.dot(&gradient, vector)?)))?;
    }
    Ok(unit)
}
