//! From the polynomials that were read to a [`Statement`] and its space.

use num_bigint::BigInt;

use super::algebra::grading::{Grading, obvious_weights};
use super::algebra::poly::{Monomial, Poly};
use super::algebra::value::Ideal;
use super::error::{Fault, Result, clip, line_of, refuse};
use super::names;
use crate::{Ambient, Equation, Integer, NumberField, Polynomial, Statement, Term};

/// With `graded` false, only ordinary projective space will do.
pub fn statement(
    ideal: &Ideal,
    graded: bool,
    text: &str,
    notes: &mut Vec<String>,
) -> Result<(Statement, Ambient)> {
    let Ideal { ring, generators: equations, .. } = ideal;
    let grading = ring.grading()?;
    if !graded && !grading.is_standard() {
        return refuse(
            equations.first().map_or(0, |first| first.at),
            "a weighted or multiple grading is not supported here",
            "embed the variety in an ordinary projective space, where each variable has weight 1",
        );
    }
    let mut names = names::distinct(ring.names());
    let field = ring.field.0.as_ref().map(|extension| {
        let f = &extension.polynomial;
        let mut polynomial = vec![Integer(0.into()); usize::from(f.generator_degree()) + 1];
        for (monomial, coefficient) in f.terms() {
            polynomial[usize::from(monomial.exponent(Monomial::GENERATOR))].0 = coefficient.clone();
        }
        NumberField { generator: names.pop().unwrap_or_default(), polynomial }
    });
    let order = grading.order();
    let variables: Vec<String> = order.iter().map(|&i| names[i].clone()).collect();
    if variables != names {
        notes.push(format!("put the variables in the order of their factors: {}", variables.join(", ")));
    }
    let mut statement = Statement { variables, field, equations: Vec::new() };
    for f in equations.iter().filter(|f| !f.poly.is_zero()) {
        if let Some(clash) = grading.clash(&f.poly) {
            let [first, other] = clash.map(|(index, degrees)| {
                let term = equation(&f.poly.terms()[index..=index], &f.poly, &order);
                let degree =
                    if let [degree] = degrees[..] { degree.to_string() } else { format!("{degrees:?}") };
                format!("`{}` has degree {degree}", clip(&statement.equation_text(&term)))
            });
            return Err(inhomogeneous(ideal, &grading, &names, &format!("{first} and {other}"), f.at));
        }
        statement.equations.push(equation(f.poly.terms(), &f.poly, &order));
    }
    if let Some(first) = equations.iter().find(|equation| equation.poly.is_zero()) {
        let line = line_of(text, first.at);
        notes.push(match equations.len() - statement.equations.len() {
            1 => format!("left out an equation on line {line} that is identically zero"),
            n => format!("left out {n} equations that are identically zero, the first on line {line}"),
        });
    }
    Ok((statement, grading.ambient()))
}

/// Some `terms` of `f`, with the variables in `order`.
pub fn equation(terms: &[(Monomial, BigInt)], f: &Poly, order: &[usize]) -> Equation {
    let terms = terms.iter().map(|(monomial, coefficient)| Term {
        wedge: 0,
        exponents: order.iter().map(|&i| monomial.exponent(i + 1)).collect(),
        power: monomial.exponent(Monomial::GENERATOR),
        coefficient: Integer(coefficient.clone()),
    });
    Equation { numerator: Polynomial::new(terms), denominator: Integer(f.denominator().clone()) }
}

fn inhomogeneous(ideal: &Ideal, grading: &Grading, names: &[String], terms: &str, at: usize) -> Fault {
    let (kind, mut advice) = match grading.factors() {
        1 if grading.is_standard() => {
            ("", format!("give all terms one degree in {}", clip(&names.join(", "))))
        }
        1 => (" for the weights", "correct the weights or the terms".into()),
        _ => (" in each factor", "give all terms one degree in the variables of each factor".into()),
    };
    if grading.is_standard() {
        advice += "; homogenise affine equations with a further variable, give each parameter a value, and \
                   declare an algebraic number as a field's generator, as in `field: a^2 + a + 1`";
    }
    let equations: Vec<&Poly> = ideal.generators.iter().map(|f| &f.poly).collect();
    if let Some(weights) = obvious_weights(&equations, names.len()).filter(|_| grading.factors() == 1) {
        let weights: Vec<String> = weights.iter().map(u16::to_string).collect();
        advice = format!(
            "if a weighted projective space is meant, the equations fit `variables: {}` with `weights: {}`; \
             otherwise {advice}",
            names.join(", "),
            weights.join(", ")
        );
    }
    Fault::new(at, format!("this polynomial is not homogeneous{kind}: {terms}"), advice)
}
