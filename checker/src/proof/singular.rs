//! The verdict "singular": a point of the zero set at which it is not a manifold.
//!
//! The pieces are reduced and pure, and no two share a component, so each is a union of components of the zero
//! set. A smooth point lies on one component only, and its tangent space has that component's dimension.

use betticert_formats::certificate::{Link, ReducedPiece, Verdict};
use betticert_formats::v2::{Reduced, Singular};
use num_bigint::BigInt;

use super::scheme::Scheme;
use super::zero_set::Pieces;
use super::{hirzebruch, point, tangent, unmixed};
use crate::algebra::{Context, Series};
use crate::error::{Reason, Result, ensure, step, unknown_witness};
use crate::report::{Point, Report};

pub fn check(cx: &Context, pieces: &Pieces, witness: &Singular, report: &mut Report) -> Result<()> {
    cx.rely_on("singular");
    let dimensions: Vec<usize> = witness.pieces.iter().map(Reduced::dimension).collect();
    step("pieces", || ensure(dimensions.len() == pieces.all.len(), Reason::Count("pieces")))?;
    let apart = pieces.meetings.iter().all(|&(i, j, bound)| bound < dimensions[i].min(dimensions[j]));
    step("pieces", || ensure(apart, Reason::PiecesMeet))?;
    let mut total = BigInt::ZERO;
    for (i, (piece, witness)) in pieces.all.iter().zip(&witness.pieces).enumerate() {
        total += step(format_args!("piece {i}"), || match witness {
            Reduced::Linked(own) => reduced(piece, own),
            Reduced::Unmixed(own) => unmixed::check(piece, own),
            _ => Err(unknown_witness()),
        })?;
    }
    let unit = step("singular point", || point::check(cx, &pieces.all, witness))?;
    report.singular_point = Some(Point::new(&report.statement, &witness.point, unit));
    report.conclude(Verdict::Singular, false);
    report.measure(&dimensions, total)
}

/// Shows that a piece is reduced and of pure dimension m, and returns its degree.
///
/// A section by m forms of positive degree meets every component of the complete intersection c. It does so
/// transversally, so c is generically reduced; and c is Cohen-Macaulay, so it is reduced (Serre's criterion).
fn reduced(piece: &Scheme, ReducedPiece { section, transversal, link }: &ReducedPiece) -> Result<BigInt> {
    let (cx, m) = (&piece.cx, section.len());
    let own = link.as_ref().map(|link| Scheme::read(cx, &link.intersection)).transpose()?;
    let c = own.as_ref().unwrap_or(piece);
    let mut series = Series::complete_intersection(&cx.weights, hirzebruch::degrees(c, m)?, cx.budget)?;
    let cuts = if cx.is_weighted() { cx.read_homogeneous(section) } else { cx.read_linear(section) }?;
    ensure(!cx.degrees(&cuts)?.contains(&0), Reason::Malformed("section: a form is constant"))?;
    step("transversal section", || tangent::bound(c, m, &cx.reduce_all(&cuts), &transversal.clone().into()))?;
    if let Some(link) = link {
        series = step("link", || linked(piece, c, &series, link))?;
    }
    series.degree(m, cx.budget)
}

/// Shows that J agrees with c : g, the ideal of the components of c on which g is not zero, in high degrees.
/// Returns a series with J's Hilbert polynomial.
///
/// J ⊂ c : g by the identities, and 0 → S/(c : g)(−deg g) → S/c → S/(c, g) → 0 is exact. If upper bounds for the
/// Hilbert polynomials of S/J and S/(c, g) add up to that of S/c, they are all equalities.
fn linked(piece: &Scheme, c: &Scheme, whole: &Series, link: &Link) -> Result<Series> {
    let (cx, separator) = (&c.cx, c.cx.read_homogeneous(std::slice::from_ref(&link.separator))?);
    ensure(link.products.len() == piece.equations.len(), Reason::Count("identities"))?;
    for (f, witness) in piece.equations.iter().zip(&link.products) {
        cx.membership(&f.times(&separator[0], cx.budget)?, &c.equations, 0, witness)?;
    }
    let own = piece.ring(&link.piece)?.series()?;
    let mut excess = c.cut(&separator)?.ring(&link.residual)?.series()?;
    excess.add(1, cx.degree(&separator[0])?, &own, cx.budget)?;
    excess.add(-1, 0, whole, cx.budget)?;
    ensure(excess.dimension_and_degree(cx.budget)?.is_none(), Reason::NotLinked)?;
    Ok(own)
}
