//! The witness that a piece is reduced and of pure dimension.

use betticert_formats::certificate::{Link, ReducedPiece};

use crate::algebra::Field;
use crate::algebra::polynomial::Poly;
use crate::attempt::Attempt;
use crate::error::{Failure, Outcome};
use crate::exact::number::Number;
use crate::exact::written::{integral, write_all};
use crate::exact::{Exact, ideal, lifting};
use crate::proof::zero_set::ideal::Ideal;
use crate::proof::zero_set::linkage::{self, Linkage};
use crate::proof::zero_set::nullstellensatz::memberships;
use crate::variety::piece::Piece;

pub fn witness(at: &Attempt, piece: &Piece) -> Outcome<ReducedPiece> {
    let (m, random) = (piece.dimension, &mut at.random(17));
    let ((section, transversal), link) = if piece.equations.len() + m + 1 == at.variables {
        let found = (0..8).find_map(|_| linkage::transversal(at, &piece.reduced, m, random).transpose());
        (found.ok_or(Failure::BadPrime("no transversal section was found"))??, None)
    } else {
        let found = linkage::find(at, at.field, &piece.equations, |f| at.reduce(f), m, random)?;
        let link = link(at, piece, &found)?;
        (found.transversal, Some(link))
    };
    Ok(ReducedPiece { section: write_all(&section, at.variables), transversal, link })
}

fn link(at: &Attempt, piece: &Piece, linkage: &Linkage<Number>) -> Outcome<Link> {
    let separator = [separator(at, linkage)?];
    let products: Vec<Exact> = piece.equations.iter().map(|f| f.mul(at.field, &separator[0])).collect();
    let residual = at.reduce_all(&[&linkage.intersection[..], &separator].concat())?;
    Ok(Link {
        intersection: write_all(&linkage.intersection, at.variables),
        separator: write_all(&separator, at.variables).remove(0),
        products: memberships(at, &linkage.intersection, &products)?,
        piece: Ideal::new(at, &piece.reduced)?.ring.derivation(),
        residual: Ideal::new(at, &residual)?.ring.derivation(),
    })
}

/// Lifts g by solving selector · g ∈ c for the coefficients that were not chosen freely.
fn separator(at: &Attempt, linkage: &Linkage<Number>) -> Outcome<Exact> {
    let (k, Linkage { intersection, selector, separator, determined, .. }) = (at.field, linkage);
    let chosen = separator.terms().iter().filter(|(term, _)| !determined.contains(term));
    let chosen = Poly::new(k, chosen.map(|&(term, c)| (term, Number::integer(c))));
    let multiples = ideal::multiples(at.grading, intersection, selector.degree() + chosen.degree())?;
    let mut columns: Vec<Exact> = multiples.iter().map(|&(i, u)| intersection[i].shift(u)).collect();
    columns.extend(determined.iter().map(|term| selector.shift(term.monomial)));
    let solution = lifting::solve(k, at.fp.p, &columns, &[selector.mul(k, &chosen)]).remove(0);
    let rest = solution.ok_or(Failure::BadPrime("a link exists only modulo the prime"))?.into_iter();
    let rest = rest.filter_map(|(j, c)| Some((determined[j.checked_sub(multiples.len())?], k.neg(&c))));
    Ok(integral(k, &Poly::sum(k, [chosen, Poly::new(k, rest)])))
}
