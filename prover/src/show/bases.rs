//! The classes of a verified certificate, piece by piece.

use betticert_check::Error;
use betticert_formats::Polynomial;
use betticert_formats::certificate::{Cocycle, Complex};
use betticert_formats::v2::{Certificate, Forms, Proof, Smooth};

use super::notation::{Fraction, Notation};
use crate::algebra::monomial::max_degree;
use crate::exact::number::NumberField;
use crate::exact::written;

/// The parts of a cocycle, lowest form degree first.
pub type Class = Vec<Fraction>;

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

pub fn read(certificate: &Certificate) -> Result<Vec<Bases>, Error> {
    let Certificate { statement, decomposition, .. } = certificate;
    let Proof::Smooth(Smooth { hyperplanes, pieces, .. }) = &certificate.proof else { return Ok(Vec::new()) };
    let (field, limit) = (&NumberField::of(statement), max_degree(statement.variables.len()));
    let basis = |complex: &Complex, lines: &[Polynomial], logarithmic: bool| {
        let mut parts = complex.classes.iter().flatten().flat_map(|class| &class.parts);
        if parts.any(|part| i64::from(part.order) * i64::from(part.chart.count_ones()) > limit) {
            return Err(Error::Limit(format!("forms in this many variables are shown up to degree {limit}")));
        }
        let lines = lines.iter().map(|l| written::read(field, l)).collect();
        let notation = Notation { statement, field, lines, logarithmic };
        let class = |class: &Cocycle| class.parts.iter().map(|part| notation.fraction(part)).collect();
        Ok(complex.classes.iter().map(|classes| classes.iter().map(class).collect()).collect())
    };
    let texts =
        |all: &[Polynomial]| all.iter().map(|f| statement.polynomial_text(f, &statement.variables)).collect();
    let mut bases = Vec::new();
    for (i, piece) in
        pieces.iter().enumerate().filter(|(_, own)| own.forms.is_some() || own.complement.is_some())
    {
        let cover = piece.projection.as_ref().map_or(&[][..], |projection| &projection.cover);
        let removed = hyperplanes.as_deref().unwrap_or_default();
        bases.push(Bases {
            dimension: piece.dimension,
            equations: match decomposition {
                Some(decomposition) => texts(&decomposition.pieces[i]),
                None => {
                    statement.equations.iter().map(|equation| statement.equation_text(equation)).collect()
                }
            },
            cover: texts(cover),
            forms: match &piece.forms {
                Some(Forms::Ranks(complex)) => Some(basis(complex, cover, false)?),
                _ => None,
            },
            complement: piece
                .complement
                .as_ref()
                .map(|own| basis(&own.complex, removed, true))
                .transpose()?,
        });
    }
    Ok(bases)
}
