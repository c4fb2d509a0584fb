//! Lists of equations: plain text, LaTeX, msolve's files, and what the algebra systems print.

mod expand;
mod headings;
mod inference;
mod layout;
mod msolve;
mod printed;
mod vocabulary;
mod words;

use super::algebra::field::Field;
use super::algebra::grading::Grading;
use super::algebra::poly::{Budget, Monomial, Poly};
use super::algebra::value::{Element, Ideal, Ring};
use super::error::{Result, refuse, stray_number};
use super::syntax::token::{Kind, Source, check_brackets};
use super::{conclude, variables};
use crate::{Polynomial, Statement};
use expand::Expander;
use layout::Entry;
use vocabulary::Vocabulary;

pub fn read(mut source: Source, variety: Option<&str>, notes: &mut Vec<String>) -> Result<Ideal> {
    check_tokens(&source)?;
    let budget = &mut Budget::new(source.tokens.len());
    let is_msolve = msolve::is_head(&source);
    let mut headings = headings::take(&mut source, is_msolve, budget)?;
    let printed = printed::unwrap(&mut source, &mut headings, budget)?;
    notes.extend(is_msolve.then(|| "read as msolve input".into()));
    notes.extend(printed.as_ref().map(|printed| format!("read as output of {}", printed.system)));

    let field = headings.field.clone().unwrap_or_default();
    let with_generator =
        |variables: &[String]| variables.iter().chain(field.name()).cloned().collect::<Vec<_>>();
    let declared = with_generator(headings.variables.as_deref().unwrap_or_default());
    variables::check_distinct(declared.iter(), headings.at)?;
    let commas_only = is_msolve || printed.as_ref().is_some_and(|printed| printed.has_commas);
    let entries = layout::entries(&source, commas_only, &Vocabulary::new(declared))?;
    let variables = match &headings.variables {
        Some(variables) => variables.clone(),
        None => inference::variables(&source, &entries, field.name(), notes)?,
    };
    printed.map_or(Ok(()), |printed| printed.check_count(variables.len()))?;
    let vocabulary = Vocabulary::new(with_generator(&variables));
    let ring = Ring::new(field.clone(), variables.clone(), Ok(headings.grading(variables.len())?));

    let mut expander = Expander::new(&source, &field, vocabulary, budget);
    let mut generators = Vec::new();
    for Entry { span, label } in layout::choose(&source, &entries, variety)? {
        let (at, equations) = (source.get(span.start).at(), expander.equations(span.clone())?);
        if let Some(label) = label.filter(|label| label.may_be_variable && headings.variables.is_none())
            && equations.last().is_some_and(|f| f.0.degree() == 1)
        {
            return Err(inference::label_or_variable(source.get(label.index).at()));
        }
        let is_number = equations.iter().any(|f| f.0.degree() == 0 && !f.0.is_zero());
        // In a list, only a comma between digits could be part of a number.
        let is_listed = source.before(entries[0].span.start).kind.closer().is_some()
            && !source.get(span.end + 1).kind.is_number();
        let is_meant = is_listed || span.clone().any(|i| source.get(i).is('='));
        if is_number && !is_meant && entries.len() > 1 {
            return Err(stray_number(at));
        }
        if is_msolve && notes.len() == 1 {
            notes.extend(msolve::difference(&source, span.clone(), &variables, &equations[0].0));
        }
        generators.extend(equations.into_iter().map(|(poly, at)| Element::new(&ring, poly, at)));
    }
    Ok(Ideal { generators, ..Ideal::zero(&ring) })
}

fn check_tokens(source: &Source) -> Result<()> {
    source.broken.clone().map_or_else(|| check_brackets(&source.tokens), Err)
}

pub fn linear_forms(mut source: Source, statement: &Statement) -> Result<Vec<Polynomial>> {
    // The equations play no part, and may be homogeneous for another grading.
    let ring = Statement {
        variables: statement.variables.clone(),
        field: statement.field.clone(),
        equations: vec![],
    };
    if let Err(rule) = ring.validate() {
        return refuse(0, format!("the statement is not valid: {rule}"), "read it from its file again");
    }
    check_tokens(&source)?;
    // OSCAR's users write fractions so.
    for token in source.tokens.iter_mut().filter(|token| token.kind == Kind::DoubleSlash) {
        token.kind = Kind::Symbol('/');
    }
    let budget = &mut Budget::new(source.tokens.len());
    let field = field_of(statement, budget)?;
    let vocabulary = Vocabulary::new(statement.variables.iter().chain(field.name()).cloned().collect());
    let entries = layout::entries(&source, false, &vocabulary)?;
    let advice = "list forms of degree 1 with commas between them, as in `x, y - 2*z`";
    if entries.is_empty() {
        return refuse(0, "the list of linear forms is empty", advice);
    }
    let mut expander = Expander::new(&source, &field, vocabulary, budget);
    let equations =
        entries.iter().map(|entry| expander.equations(entry.span.clone())).collect::<Result<Vec<_>>>()?;
    let order = Grading::standard(statement.variables.len()).order();
    let mut forms = Vec::new();
    for (poly, at) in equations.into_iter().flatten() {
        if poly.is_zero() {
            return refuse(at, "this linear form is zero", advice);
        }
        if poly.terms().iter().any(|term| term.0.degree() != 1) {
            return refuse(at, "this is not a linear form", advice);
        }
        let poly = poly.primitive(budget)?;
        forms.push(conclude::equation(poly.terms(), &poly, &order).numerator);
    }
    Ok(forms)
}

fn field_of(statement: &Statement, budget: &mut Budget) -> Result<Field> {
    let Some(field) = &statement.field else { return Ok(Field(None)) };
    let terms = (0..=u16::MAX).zip(&field.polynomial).map(|(i, c)| (Monomial::power(1, i), c.0.clone()));
    Field::adjoin(&field.generator, &Poly::new(terms.collect(), 1.into(), budget)?, budget)
}
