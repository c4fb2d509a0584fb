//! The residues of a verified certificate.

use betticert_formats::v2::{Certificate, Proof, Smooth};
use itertools::Itertools;

use super::bases::texts;

pub struct Residues {
    /// f_1, ..., f_e, with the integer coefficients that the residues refer to.
    pub equations: Vec<String>,
    /// For q = 0, ..., m, the classes of type (m − q, q).
    pub classes: Vec<Vec<Residue>>,
}

/// Res x^exponents · Ω / ∏ f_i^{pole_orders\[i\]}.
pub struct Residue {
    pub exponents: Vec<u16>,
    pub pole_orders: Vec<u32>,
    /// The monomial in the plain input syntax; `None` stands for 1.
    pub monomial: Option<String>,
}

pub fn read(certificate: &Certificate) -> Option<Residues> {
    let Certificate { statement, decomposition, proof, .. } = certificate;
    let Proof::Smooth(Smooth { residues: Some(residues), .. }) = proof else { return None };
    let residue = |(a, b): &(Vec<u16>, Vec<u16>)| {
        let factors = statement.variables.iter().zip(b).filter(|(_, e)| **e > 0);
        Residue {
            exponents: b.clone(),
            pole_orders: a.iter().map(|&a| u32::from(a) + 1).collect(),
            monomial: factors.map(|(x, &e)| power(x, e.into())).reduce(|a, b| a + "*" + &b),
        }
    };
    Some(Residues {
        equations: match decomposition {
            Some(decomposition) => texts(statement, &decomposition.pieces[0]),
            None => texts(statement, statement.equations.iter().map(|equation| &equation.numerator)),
        },
        classes: residues.classes.iter().map(|classes| classes.iter().map(residue).collect()).collect(),
    })
}

fn power(base: &str, exponent: u32) -> String {
    if exponent == 1 { base.into() } else { format!("{base}^{exponent}") }
}

impl Residue {
    pub fn text(&self) -> String {
        let below = (1..).zip(&self.pole_orders).map(|(i, &e)| power(&format!("f_{i}"), e)).join("*");
        let below = if self.pole_orders.len() > 1 { format!("({below})") } else { below };
        format!("Res {}Ω / {below}", self.monomial.as_ref().map_or(String::new(), |u| format!("{u}*")))
    }
}
