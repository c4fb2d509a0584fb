//! The fields of coefficients that scripts declare.

use std::rc::Rc;

use crate::input::algebra::field::Field;
use crate::input::algebra::operations::Algebra;
use crate::input::algebra::poly::{Monomial, Poly};
use crate::input::algebra::value::{Element, Ring, Value};
use crate::input::dialect::Dialect;
use crate::input::error::{Fault, Result, affine, finite_field, refuse};
use crate::input::limits;

/// No larger n has φ(n) within the limit on the field's degree.
const LARGEST_CYCLOTOMIC: usize = 240;

/// Refuses, with the reason, the rings and spaces that have no place here. `name` is in normal form.
pub fn check_supported(name: &str, at: usize) -> Result<()> {
    match name {
        "gf" | "finitefield" | "galoisfield" | "zmod" | "integermodring" | "residuering"
        | "residueclassring" => Err(finite_field(at)),
        "rr" | "cc" | "rdf" | "cdf" | "realfield" | "complexfield" | "real" | "complex" => refuse(
            at,
            "floating-point coefficients are not exact",
            "declare the ring over the rationals or a number field; the variety is complex either way",
        ),
        "affinespace" | "spec" => Err(affine(at)),
        _ => Ok(()),
    }
}

pub fn tower(at: usize) -> Fault {
    let advice = "give one generator of the whole field over Q, with its minimal polynomial";
    Fault::new(at, "this is a tower of number fields", advice)
}

/// `ring` as a field: it is one already, or is Q\[a\]/(F).
pub fn coefficient_field(algebra: &mut Algebra, ring: &Rc<Ring>, at: usize) -> Result<Field> {
    ring.grading()?;
    match (&ring.variables[..], ring.relations()) {
        ([], _) => Ok(ring.field.clone()),
        ([generator], [f]) => adjoin(algebra, generator, f, at),
        _ => refuse(
            at,
            "the coefficients have parameters, or more than one generator",
            "give each parameter a value, or use a number field with one generator and its minimal polynomial",
        ),
    }
}

pub fn adjoin(algebra: &mut Algebra, generator: &str, f: &Element, at: usize) -> Result<Field> {
    f.ring.grading()?;
    if f.ring.field.0.is_some() {
        return Err(tower(at));
    }
    algebra.budget.at = at;
    Field::adjoin(generator, &f.poly, &mut algebra.budget)
}

/// The polynomial x² − d.
pub fn quadratic(algebra: &mut Algebra, d: &Element) -> Result<Element> {
    if d.poly.degree() > 0 {
        return Value::Element(d.clone()).mismatch("a number", d.at);
    }
    if algebra.dialect == Dialect::Magma {
        let size = d.poly.as_integer().and_then(|d| u32::try_from(d.magnitude()).ok()).map(u64::from);
        algebra.budget.spend(2000)?;
        if size.is_none_or(|size| (2..=size.isqrt()).any(|p| size % (p * p) == 0)) {
            let cause = "this field is ambiguous: Magma takes the root of the squarefree part";
            return refuse(d.at, cause, "use NumberField with the minimal polynomial");
        }
    }
    let summands = vec![Poly::monomial(Monomial::power(1, 2)), d.poly.clone().negated()];
    Ok(Element::new(&d.ring, Poly::sum(summands, &mut algebra.budget)?, d.at))
}

pub fn cyclotomic(algebra: &mut Algebra, n: &Value, at: usize) -> Result<Element> {
    let Some(n) = n.as_count().filter(|&n| n > 0) else { return n.mismatch("a positive integer", at) };
    if n > LARGEST_CYCLOTOMIC {
        return Err(limits::exceeded(limits::FIELD_DEGREE, "the degree of the field", at));
    }
    algebra.budget.spend(n * 10)?;
    let coefficients: Vec<Value> =
        cyclotomic_coefficients(n).into_iter().map(|c| algebra.integer(c, at)).collect();
    univariate(algebra, &coefficients, at)
}

/// From the constant one up.
fn cyclotomic_coefficients(n: usize) -> Vec<i64> {
    let mut f = vec![0; n + 1];
    (f[0], f[n]) = (-1, 1);
    for g in (1..n).filter(|&d| n.is_multiple_of(d)).map(cyclotomic_coefficients) {
        // Synthetic division by a monic factor leaves the quotient in the upper places.
        let degree = g.len() - 1;
        for top in (degree..f.len()).rev() {
            for (i, c) in g[..degree].iter().enumerate() {
                f[top - degree + i] -= c * f[top];
            }
        }
        f.drain(..degree);
    }
    f
}

/// The polynomial with these rational coefficients, from the constant one up.
pub fn univariate(algebra: &mut Algebra, coefficients: &[Value], at: usize) -> Result<Element> {
    limits::check(coefficients.len().saturating_sub(1), limits::DEGREE, "the degree", at)?;
    let mut terms = Vec::new();
    for (i, coefficient) in (0..).zip(coefficients) {
        let coefficient = coefficient.clone().into_element(at)?;
        coefficient.ring.check_maps_to(&algebra.rationals, at)?;
        terms.push(coefficient.poly.times(&Poly::monomial(Monomial::power(1, i)), &mut algebra.budget)?);
    }
    let poly = Poly::sum(terms, &mut algebra.budget)?;
    Ok(Element::new(&Ring::standard(Field(None), vec!["x".into()]), poly, at))
}
