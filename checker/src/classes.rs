//! The classes of a verified certificate as text, term by term and without any arithmetic.

use betticert_formats::certificate::{Cocycle, Complex, Part};
use betticert_formats::v2::{Certificate, Class, Forms, Proof, Smooth};
use betticert_formats::{Polynomial, Statement};

use crate::algebra::{members, size};
use crate::error::{Result, unknown_witness};

/// `names` is the certificate's statement, with the names that are to be printed.
pub fn list(names: &Statement, certificate: &Certificate) -> Result<Vec<String>> {
    let Proof::Smooth(Smooth { pieces, hyperplanes, residues, .. }) = &certificate.proof else {
        return Ok(Vec::new());
    };
    let (text, mut out) = (|f: &Polynomial| names.polynomial_text(f, &names.variables), Vec::new());
    let given: Vec<Polynomial> = names.equations.iter().map(|f| f.numerator.clone()).collect();
    for (i, piece) in pieces.iter().enumerate() {
        if piece.forms.is_none() && piece.complement.is_none() && residues.is_none() {
            continue;
        }
        let equations = certificate.decomposition.as_ref().map_or(&given, |own| &own.pieces[i]);
        out.push(format!("Classes on piece {i}, the zero set of the [f]"));
        let cover = piece.forms.as_ref().and(piece.projection.as_ref()).map(|own| &own.cover);
        let removed = piece.complement.as_ref().and(hyperplanes.as_ref());
        for (letter, all) in [('f', Some(equations)), ('l', cover), ('h', removed)] {
            let line = |(i, f)| format!("  [{letter}{i}] = {}", text(f));
            out.extend(all.into_iter().flatten().enumerate().map(line));
        }
        let cocycle = |label: String, letter: char, cocycle: &Cocycle| {
            let parts: Vec<String> = cocycle.parts.iter().map(|own| part(names, letter, own)).collect();
            format!("  {label}: {}", parts.join("; "))
        };
        let listed = |name: &str, letter: char, complex: &Complex| -> Vec<String> {
            let classes = complex.classes.iter().flatten().enumerate();
            classes.map(|(i, class)| cocycle(format!("{name} {i}"), letter, class)).collect()
        };
        match &piece.forms {
            None => {}
            Some(Forms::Ranks(complex)) => out.extend(listed("class", 'l', complex)),
            Some(Forms::Duality(duality)) => {
                for (i, class) in duality.classes.iter().enumerate() {
                    out.push(match class {
                        Class::Cocycle(own, _) => cocycle(format!("class {i}"), 'l', own),
                        Class::Product(a, b) => format!("  class {i}: class {a} ∪ class {b}"),
                        _ => return Err(unknown_witness()),
                    });
                }
            }
            Some(_) => return Err(unknown_witness()),
        }
        if let Some(own) = &piece.complement {
            out.extend(listed("complement class", 'h', &own.complex));
        }
    }
    for (i, (a, b)) in residues.iter().flat_map(|own| own.classes.iter().flatten()).enumerate() {
        let above: String = names.variables.iter().zip(b).map(|(x, b)| format!("{x}^{b}*")).collect();
        let power = |(i, &a): (usize, &u16)| format!("[f{i}]^{}", u32::from(a) + 1);
        let below: Vec<String> = a.iter().enumerate().map(power).collect();
        out.push(format!("  residue {i}: Res {above}Ω / ({})", below.join("*")));
    }
    Ok(out)
}

/// The poles are along the linear forms that have been listed under `letter`.
fn part(names: &Statement, letter: char, Part { chart, order, numerator }: &Part) -> String {
    let (text, n) = (|f: &Polynomial| names.polynomial_text(f, &names.variables), names.variables.len());
    let factor = |i: usize| match i.checked_sub(n) {
        None => format!("d({})", names.variables[i]),
        Some(j) => format!("dlog[{letter}{j}]"),
    };
    let mut terms = numerator.terms().to_vec();
    terms.sort_by_key(|term| term.wedge);
    let summand = |terms: &[betticert_formats::Term]| {
        let factors: Vec<String> = members(terms[0].wedge).map(factor).collect();
        let times = if size(terms[0].wedge) > 0 { "*" } else { "" };
        format!("({}){times}{}", text(&Polynomial::new(terms.to_vec())), factors.join("∧"))
    };
    let summands: Vec<String> = terms.chunk_by(|a, b| a.wedge == b.wedge).map(summand).collect();
    let poles: Vec<String> = members(*chart).map(|j| format!("[{letter}{j}]^{order}")).collect();
    format!("on {:?}, ({}) / ({})", Vec::from_iter(members(*chart)), summands.join(" + "), poles.join("*"))
}
