//! A rational form in the paper's notation, with common factors cancelled.
//!
//! Ω_W is the contraction of dx_W with the Euler field, so Ω_ij = x_i dx_j − x_j dx_i. Logarithmic forms are written
//! in η_i = dx_i − x_i dl_0/l_0 and λ_j = dl_j/l_j − dl_0/l_0, which the contraction kills too.

use std::collections::BTreeMap;

use betticert_formats::{Equation, Integer, Statement};
use itertools::Itertools;

use super::products::Rational;
use crate::algebra::Field;
use crate::algebra::monomial::{Monomial, Term};
use crate::algebra::polynomial::Poly;
use crate::algebra::sets::{members, wedge_is_odd};
use crate::exact::Exact;
use crate::exact::number::{Number, NumberField};
use crate::exact::written::{denominator, write_scaled};

/// One part of a class.
pub struct Fraction {
    pub form_degree: usize,
    /// The hyperplanes of the chart, each with its exponent in the denominator.
    pub poles: Vec<(usize, u16)>,
    pub summands: Vec<Summand>,
    pub numerator: String,
    /// `None` stands for 1.
    pub denominator: Option<String>,
}

/// A polynomial times Ω_omega, or times the wedge of some η_i and λ_j.
pub struct Summand {
    pub coefficient: String,
    pub omega: Vec<usize>,
    pub eta: Vec<usize>,
    pub lambda: Vec<usize>,
}

pub struct Notation<'a> {
    pub statement: &'a Statement,
    pub field: &'a NumberField,
    pub lines: Vec<Exact>,
    pub logarithmic: bool,
}

/// Terms of coefficients, by the set of factors that they multiply.
type Expansion = BTreeMap<u64, Vec<(Term, Number)>>;

impl Notation<'_> {
    /// The part must come from a verified class, so that the contraction kills its numerator.
    pub fn fraction(&self, chart: u64, (numerator, orders): &Rational) -> Fraction {
        let n = self.statement.variables.len();
        let mut form = numerator.clone();
        let form_degree = form.terms()[0].0.component.count_ones() as usize;
        let mut poles: Vec<(usize, u16)> = members(chart).map(|j| (j, orders[j])).collect();
        for (j, exponent) in &mut poles {
            while let Some(quotient) = (*exponent > 0).then(|| self.quotient(&form, *j)).flatten() {
                (form, *exponent) = (quotient, *exponent - 1);
            }
        }
        let is_plain = self.logarithmic || form_degree == 0;
        let expansion = if is_plain {
            // The projection to the kernel of the contraction sends dx_i to η_i, θ_j to λ_j and θ_0 to zero.
            let kept = form.terms().iter().filter(|(term, _)| term.component >> n & 1 == 0);
            collect(kept.map(|(term, c)| (*term, c.clone())))
        } else {
            let rotations = (0..n).map(|first| (first..n).chain(0..first).collect_vec());
            let orders = rotations.flat_map(|order| [order.iter().rev().copied().collect(), order]);
            let size = |expansion: &Expansion| expansion.values().map(Vec::len).sum::<usize>();
            orders.map(|order| self.in_omegas(&form, &order)).min_by_key(size).unwrap_or_default()
        };
        let summand = |(factors, terms): (u64, Vec<(Term, Number)>)| {
            let (omega, others) = if is_plain { (0, factors) } else { (factors, 0) };
            Summand {
                coefficient: self.polynomial(&Poly::new(self.field, terms)),
                omega: members(omega).collect(),
                eta: members(others).filter(|&i| i < n).collect(),
                lambda: members(others >> n).collect(),
            }
        };
        let summands: Vec<Summand> = expansion.into_iter().map(summand).collect();
        let numerator = summands.iter().map(|summand| summand.text(n)).join(" + ").replace("+ -", "- ");
        let power = |&(j, exponent): &(usize, u16)| {
            let line = self.polynomial(&self.lines[j]);
            let base = if self.statement.variables.contains(&line) { line } else { format!("({line})") };
            if exponent == 1 { base } else { format!("{base}^{exponent}") }
        };
        let denominator = poles.iter().filter(|pole| pole.1 > 0).map(power).reduce(|a, b| a + "*" + &b);
        Fraction { form_degree, poles, summands, numerator, denominator }
    }

    fn polynomial(&self, f: &Exact) -> String {
        let scale = denominator([f]);
        let numerator = write_scaled(f, &scale, self.statement.variables.len());
        self.statement.equation_text(&Equation { numerator, denominator: Integer(scale) })
    }

    /// form / l_j, if that is a polynomial form.
    fn quotient(&self, form: &Exact, j: usize) -> Option<Exact> {
        let (field, ((lead, leading), tail)) = (self.field, self.lines[j].terms().split_first()?);
        let inverse = field.inverse(leading);
        let mut rest: BTreeMap<Term, Number> = form.terms().iter().cloned().collect();
        let mut quotient = Vec::new();
        while let Some((term, c)) = rest.pop_first() {
            if field.is_zero(&c) {
                continue;
            }
            if !lead.monomial.divides(term.monomial) {
                return None;
            }
            let (term, c) =
                (Term::new(term.monomial.over(lead.monomial), term.component), field.mul(&c, &inverse));
            for (other, coefficient) in tail {
                let entry = rest.entry(term.times(other.monomial)).or_insert_with(|| field.integer(0));
                *entry = field.add(entry, &field.neg(&field.mul(&c, coefficient)));
            }
            quotient.push((term, c));
        }
        Some(Poly::new(field, quotient))
    }

    /// Each order of the variables gives a basis: the u·Ω_W whose first variable x_i, among those of u and W, is in W.
    /// Only that element has the term u·x_i·dx_{W−i}, so the coefficients can be read off.
    fn in_omegas(&self, form: &Exact, order: &[usize]) -> Expansion {
        collect(form.terms().iter().filter_map(|(Term { monomial, component }, c)| {
            let first = order.iter().find(|&&i| monomial.exponent(i) > 0 || component >> i & 1 == 1);
            let &i = first.filter(|&&i| component >> i & 1 == 0)?;
            let c = if wedge_is_odd(1 << i, *component) { self.field.neg(c) } else { c.clone() };
            Some((Term::new(monomial.over(Monomial::variable(i)), component | 1 << i), c))
        }))
    }
}

fn collect(terms: impl Iterator<Item = (Term, Number)>) -> Expansion {
    let mut expansion = Expansion::new();
    for (term, c) in terms {
        expansion.entry(term.component).or_default().push((Term::new(term.monomial, 0), c));
    }
    expansion
}

/// A subscript that lists numbers below `bound`.
pub fn subscript(indices: &[usize], bound: usize) -> String {
    if bound <= 10 {
        format!("_{}", indices.iter().join(""))
    } else {
        format!("_{{{}}}", indices.iter().join(","))
    }
}

/// Brackets a sum.
pub fn bracketed(text: &str) -> String {
    let mut depth = 0;
    let is_outer_space = |c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        c == ' ' && depth == 0
    };
    if text.contains(is_outer_space) { format!("({text})") } else { text.into() }
}

impl Summand {
    fn text(&self, variables: usize) -> String {
        let omega = (!self.omega.is_empty()).then(|| format!("Ω{}", subscript(&self.omega, variables)));
        let eta = self.eta.iter().map(|i| format!("η_{i}"));
        let factors =
            omega.into_iter().chain(eta).chain(self.lambda.iter().map(|j| format!("λ_{j}"))).join("∧");
        match self.coefficient.as_str() {
            function if factors.is_empty() => function.into(),
            "1" => factors,
            "-1" => format!("-{factors}"),
            coefficient => format!("{}*{factors}", bracketed(coefficient)),
        }
    }
}

impl Fraction {
    pub fn chart(&self) -> Vec<usize> {
        self.poles.iter().map(|pole| pole.0).collect()
    }

    pub fn text(&self) -> String {
        let Some(denominator) = &self.denominator else { return self.numerator.clone() };
        let is_product = self.poles.iter().filter(|pole| pole.1 > 0).count() > 1;
        let denominator = if is_product { format!("({denominator})") } else { denominator.clone() };
        format!("{} / {denominator}", bracketed(&self.numerator))
    }
}
