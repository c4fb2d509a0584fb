//! The classes of a verified certificate, piece by piece.

use betticert_check::Error;
use betticert_formats::certificate::{Cocycle, Complex};
use betticert_formats::v2::{self, Certificate, Duality, Forms, Proof, Smooth};
use betticert_formats::{Polynomial, Statement};
use itertools::Itertools;

use super::notation::{Fraction, Notation};
use super::products::{Cochain, Cup};
use crate::algebra::monomial::max_degree;
use crate::exact::number::NumberField;
use crate::exact::written;

/// A class, by its degree and its position there, from 0.
pub type Name = (usize, usize);

pub struct Class {
    /// The lowest form degree.
    pub level: usize,
    /// Of a cup product.
    pub factors: Option<[Name; 2]>,
    /// Lowest form degree first. A product has none, unless it is multiplied out.
    pub parts: Vec<Fraction>,
}

/// For each degree, its classes.
pub type Basis = Vec<Vec<Class>>;

pub struct Bases {
    pub dimension: u8,
    pub equations: Vec<String>,
    /// The linear forms of the charts of `forms`.
    pub cover: Vec<String>,
    pub forms: Option<Basis>,
    pub complement: Option<Basis>,
}

pub fn read(certificate: &Certificate, multiply_out: bool) -> Result<Vec<Bases>, Error> {
    let Certificate { statement, decomposition, .. } = certificate;
    let Proof::Smooth(Smooth { hyperplanes, pieces, .. }) = &certificate.proof else { return Ok(Vec::new()) };
    let field = &NumberField::of(statement);
    let notation = |lines: &[Polynomial], logarithmic: bool| Notation {
        statement,
        field,
        lines: lines.iter().map(|l| written::read(field, l)).collect(),
        logarithmic,
    };
    let mut bases = Vec::new();
    for (i, piece) in
        pieces.iter().enumerate().filter(|(_, own)| own.forms.is_some() || own.complement.is_some())
    {
        let cover = piece.projection.as_ref().map_or(&[][..], |projection| &projection.cover);
        let removed = hyperplanes.as_deref().unwrap_or_default();
        bases.push(Bases {
            dimension: piece.dimension,
            equations: match decomposition {
                Some(decomposition) => texts(statement, &decomposition.pieces[i]),
                None => {
                    statement.equations.iter().map(|equation| statement.equation_text(equation)).collect()
                }
            },
            cover: texts(statement, cover),
            forms: match &piece.forms {
                Some(Forms::Ranks(complex)) => Some(by_ranks(&notation(cover, false), complex)?),
                Some(Forms::Duality(own)) => Some(by_duality(&notation(cover, false), own, multiply_out)?),
                _ => None,
            },
            complement: piece
                .complement
                .as_ref()
                .map(|own| by_ranks(&notation(removed, true), &own.complex))
                .transpose()?,
        });
    }
    Ok(bases)
}

pub fn texts<'a>(statement: &Statement, all: impl IntoIterator<Item = &'a Polynomial>) -> Vec<String> {
    all.into_iter().map(|f| statement.polynomial_text(f, &statement.variables)).collect()
}

fn cup<'a>(notation: &'a Notation) -> Cup<'a> {
    Cup {
        field: notation.field,
        lines: &notation.lines,
        limit: max_degree(notation.statement.variables.len()),
    }
}

fn fractions(notation: &Notation, cochain: &Cochain) -> Vec<Fraction> {
    cochain.iter().map(|(&(_, chart), part)| notation.fraction(chart, part)).collect()
}

fn by_ranks(notation: &Notation, complex: &Complex) -> Result<Basis, Error> {
    let class = |cocycle: &Cocycle| {
        let parts = fractions(notation, &cup(notation).read(cocycle)?);
        Ok(Class { level: parts[0].form_degree, factors: None, parts })
    };
    complex.classes.iter().map(|classes| classes.iter().map(class).collect()).collect()
}

fn by_duality(notation: &Notation, duality: &Duality, multiply_out: bool) -> Result<Basis, Error> {
    let mut basis: Basis = (1..2 * notation.lines.len()).map(|_| Vec::new()).collect_vec();
    let (cup, mut names, mut cochains) = (cup(notation), Vec::<Name>::new(), Vec::<Cochain>::new());
    for class in &duality.classes {
        let (k, level, factors, cochain) = match *class {
            v2::Class::Cocycle(ref cocycle, _) => {
                let cochain = cup.read(cocycle)?;
                let &(p, chart) = cochain.keys().next().expect("a verified class has a part");
                (p + chart.count_ones() as usize - 1, p, None, cochain)
            }
            v2::Class::Product(a, b) => {
                let (a, b) = (a as usize, b as usize);
                let cochain =
                    if multiply_out { cup.product(&cochains[a], &cochains[b])? } else { Cochain::new() };
                let factors = [names[a], names[b]];
                let level = factors.iter().map(|&(k, i)| basis[k][i].level).sum();
                (factors[0].0 + factors[1].0, level, Some(factors), cochain)
            }
            _ => return Err(Error::Limit("this release cannot show a kind of class".into())),
        };
        names.push((k, basis[k].len()));
        basis[k].push(Class { level, factors, parts: fractions(notation, &cochain) });
        cochains.push(cochain);
    }
    Ok(basis)
}
