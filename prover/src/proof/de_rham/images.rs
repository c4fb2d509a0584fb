//! Bases of the images of the differentials, listed so that their elimination has little fill-in.

use rustc_hash::FxHashSet;

use crate::algebra::forms::leads_contraction;
use crate::algebra::monomial::Term;
use crate::algebra::polynomial::{Modular, Poly};
use crate::algebra::sets::subsets;
use crate::algebra::sparse::{Span, Vector, distinct_leads_first};
use crate::error::{Failure, Outcome};
use crate::proof::cochains::classes::Quotient;
use crate::proof::cochains::complex::Complex;
use crate::proof::cochains::shape::Place;
use crate::proof::cochains::space::Space;

/// Rows that are probably not needed are computed this many at a time.
const SPARE_BATCH: usize = 2048;

/// The contraction of a monomial form, in a place.
pub type Source = (Place, Term);

fn numerator(complex: &Complex, term: Term) -> Modular {
    Poly::term(&complex.at.fp, term).contraction(&complex.at.fp, complex.at.variables)
}

/// Inserts the items' rows up to this rank, and returns the items that were independent.
fn independent<T: Copy>(span: &mut Span, items: &[T], rows: Vec<Vector>, rank: usize) -> Vec<T> {
    let ordered =
        distinct_leads_first(items.iter().zip(rows).collect(), |(_, row)| row.first().map(|entry| entry.0));
    let (items, rows): (Vec<&T>, Vec<Vector>) = ordered.into_iter().unzip();
    items
        .into_iter()
        .zip(span.insert_all(&rows, rank))
        .filter_map(|(item, added)| added.then_some(*item))
        .collect()
}

/// `cocycles` must span the kernel. Returns sources whose differentials are a basis of the image, and its span.
pub fn basis<'a>(complex: &Complex<'a>, cocycles: &Quotient) -> Outcome<(Vec<Source>, Quotient<'a>)> {
    let (shape, k) = (complex.shape, cocycles.k);
    // The cochains that do not lead a cocycle span a complement of the kernel. So does nearly all of this basis.
    let leads: FxHashSet<u32> = cocycles.known.leads().into_iter().collect();
    let (mut likely, mut spare) = (Vec::new(), Vec::new());
    for (p, size) in shape.layers(k) {
        let terms = horizontal_basis(complex, &cocycles.space, p, shape.degree((p, size)))?;
        for place in shape.charts(size).map(|chart| (p, chart)) {
            for &(term, lead) in &terms {
                let is_spare = leads.contains(&(cocycles.space.offset(place) + lead));
                if is_spare { &mut spare } else { &mut likely }.push((place, term));
            }
        }
    }
    let rank = (likely.len() + spare.len()).saturating_sub(leads.len());

    let (space, differential) =
        (Space::new(complex.sheaves, shape, k + 1), complex.modular.differential(shape, k));
    let (mut known, mut sources) = (space.empty_span(), Vec::new());

    for batch in std::iter::once(&likely[..]).chain(spare.chunks(SPARE_BATCH)) {
        let rows =
            space.vectors(batch, |&(place, term)| differential.apply(place, &numerator(complex, term)))?;
        sources.extend(independent(&mut known, batch, rows, rank));
        if sources.len() == rank {
            return Ok((sources, Quotient { k: k + 1, space, known }));
        }
    }
    Err(Failure::BadPrime("a differential loses rank modulo the prime"))
}

/// Terms whose contractions are a basis of the p-forms on X in one degree, each with the coordinate that it leads
/// with in an echelon form.
fn horizontal_basis(complex: &Complex, space: &Space, p: usize, degree: i64) -> Outcome<Vec<(Term, u32)>> {
    let (n, factors) = (complex.at.variables, complex.relations.factors);
    let monomials: Vec<Vec<Term>> =
        (0..=p as i64 + 1).map(|taken| complex.sheaves.standard_terms(0, degree - taken)).collect();
    let with_wedge = |wedge: u64| {
        monomials[complex.at.grading.of_wedge(wedge) as usize]
            .iter()
            .map(move |u| Term::new(u.monomial, wedge))
    };
    let is_needed = |&term: &Term| {
        !leads_contraction(term, n, factors) && complex.sheaves.modules[p + 1].is_standard(term)
    };
    let terms: Vec<Term> = subsets(factors, p + 1).flat_map(with_wedge).filter(is_needed).collect();
    let rows =
        space.numerators(p, &terms.iter().map(|&term| numerator(complex, term)).collect::<Vec<_>>())?;
    let mut span = space.empty_span();
    let basis = independent(&mut span, &terms, rows, usize::MAX);
    Ok(basis.into_iter().zip(span.leads()).collect())
}
