//! The lines that declare the variables, their weights and the field.

use std::ops::Range;

use num_bigint::BigInt;

use super::expand::Expander;
use super::vocabulary::Vocabulary;
use crate::input::algebra::field::Field;
use crate::input::algebra::grading::Grading;
use crate::input::algebra::poly::Budget;
use crate::input::error::{Result, finite_field, refuse};
use crate::input::syntax::parser::Parser;
use crate::input::syntax::token::{Kind, Source};
use crate::input::variables::{between, check_count, indexed};
use crate::input::{limits, names};

#[derive(Default)]
pub struct Headings {
    pub variables: Option<Vec<String>>,
    pub field: Option<Field>,
    /// Where the variables are declared.
    pub at: usize,
    /// How many variables each factor has.
    factors: Vec<usize>,
    /// With the place where they are declared.
    weights: Option<(Vec<Vec<BigInt>>, usize)>,
}

/// Reads the declarations, and leaves only the tokens of the equations.
pub fn take(source: &mut Source, is_msolve: bool, budget: &mut Budget) -> Result<Headings> {
    let (mut headings, mut kept, mut index) = (Headings::default(), Vec::new(), 0);
    if is_msolve {
        index = 2 + source.tokens[1..].iter().take_while(|token| !token.starts_line).count();
        headings.read_variables(source, 0..index - 1)?;
        characteristic(source, index - 1..index)?;
    }
    let mut with_equals = Vec::new();
    while index < source.tokens.len() {
        let Some(heading) = heading_at(source, index) else {
            kept.push(source.tokens[index]);
            index += 1;
            continue;
        };
        let at = source.get(index).at();
        with_equals.extend(source.get(index + 1).is('=').then_some(index));
        let end = if heading == "equations" { index + 2 } else { end_of_heading(source, index) };
        let span = index + 2..end - usize::from(source.before(end).among(";."));
        match heading {
            "variables" if headings.variables.is_none() => headings.read_variables(source, span)?,
            "field" if headings.field.is_none() => headings.field = Some(field(source, span, budget)?),
            "weights" if headings.weights.is_none() => headings.weights = Some((weights(source, span)?, at)),
            "degrees" if span.clone().all(|i| source.word(i) == "1" || source.get(i).among(",()[]{}")) => {}
            "degrees" => {
                let cause = "`degrees` is ambiguous: they may be those of the variables or of the equations";
                return refuse(at, cause, "write `weights:` for those of the variables");
            }
            "characteristic" => characteristic(source, span)?,
            "equations" => {}
            _ => return refuse(at, format!("`{heading}` is declared twice"), "keep one such line"),
        }
        index = end;
    }
    let is_variable = |&i: &usize| headings.variables.iter().flatten().any(|name| name == source.word(i));
    if let Some(i) = with_equals.into_iter().find(is_variable) {
        let cause = format!("`{} =` is ambiguous: it may start a declaration or an equation", source.word(i));
        return refuse(
            source.get(i).at(),
            cause,
            "write a declaration with `:`, or put the variable in brackets",
        );
    }
    source.tokens = kept;
    Ok(headings)
}

fn heading_at(source: &Source, index: usize) -> Option<&'static str> {
    // Magma prints `Variable weights:`.
    let starts = || {
        source.get(index).starts_line
            || source.before(index).is(';')
            || source.spelling(source.before(index)) == "Variable"
    };
    if !(source.get(index + 1).among(":=") && starts()) {
        return None;
    }
    match source.word(index).to_lowercase().as_str() {
        "variables" | "variable" | "vars" => Some("variables"),
        "field" => Some("field"),
        "equations" | "equation" | "polynomials" => Some("equations"),
        "characteristic" | "char" => Some("characteristic"),
        "weights" | "weight" => Some("weights"),
        "degrees" => Some("degrees"),
        _ => None,
    }
}

fn end_of_heading(source: &Source, start: usize) -> usize {
    let ends = |&i: &usize| {
        let (token, last) = (source.get(i), source.before(i));
        last.is(';') || (token.starts_line && !last.kind.is_operator() && !last.among(",|") && !token.is('|'))
    };
    (start + 2..source.tokens.len()).find(ends).unwrap_or(source.tokens.len())
}

fn characteristic(source: &Source, span: Range<usize>) -> Result<()> {
    if span.len() == 1 && source.word(span.start) == "0" {
        Ok(())
    } else {
        Err(finite_field(source.get(span.start).at()))
    }
}

impl Headings {
    /// Names and ranges, with `|` between the factors of a product.
    pub fn read_variables(&mut self, source: &Source, span: Range<usize>) -> Result<()> {
        let mut parser = Parser::new(source, &source.tokens[span.clone()]);
        let (mut names, mut closer) = (Vec::new(), None);
        (self.at, self.factors) = (source.get(span.start).at(), Vec::new());
        while self.factors.is_empty() || parser.eat('|') {
            closer = closer.or_else(|| parser.peek().kind.closer().inspect(|_| _ = parser.advance()));
            let before = names.len();
            while names.len() == before || parser.peek().kind.is_name() {
                if ["and", "in", "over", "with"].contains(&source.spelling(parser.peek()))
                    && !parser.ahead(1).is(',')
                    && parser.ahead(1).kind != Kind::End
                {
                    return refuse(
                        parser.peek().at(),
                        "this is not the name of a variable",
                        "list only the variables here",
                    );
                }
                declare(source, &mut parser, &mut names)?;
                // Homogeneous coordinates are often written (x : y : z).
                _ = parser.eat(',') || (closer.is_some() && parser.eat(':'));
            }
            if !parser.peek().is('|') {
                closer.take().map_or(Ok(()), |closer| parser.expect(closer))?;
            }
            self.factors.push(names.len() - before);
        }
        if !parser.is_done() {
            let advice = "list only names and ranges here, with `|` between factors, and start the equations on a new line";
            return refuse(parser.peek().at(), "this is not the name of a variable", advice);
        }
        self.variables = Some(names);
        Ok(())
    }

    pub fn grading(&self, variables: usize) -> Result<Grading> {
        let product = Grading::product(self.factors.iter().map(|&count| Grading::standard(count)), self.at)?;
        let Some((weights, at)) = &self.weights else {
            return Ok(if self.variables.is_some() { product } else { Grading::standard(variables) });
        };
        match Grading::new(weights, variables, *at)? {
            grading if grading.is_weighted() && self.variables.is_none() => refuse(
                *at,
                "it is not said which variable has which weight",
                "list them in order on a line `variables:`",
            ),
            grading if product.factors() > 1 => {
                Grading::product([grading, product.clone()], *at).map(|_| product)
            }
            grading => Ok(grading),
        }
    }
}

/// Adds to `names` a name or a range.
fn declare(source: &Source, parser: &mut Parser, names: &mut Vec<String>) -> Result<()> {
    let at = parser.peek().at();
    let mut new = family(source, parser)?;
    if parser.peek().is(',') && parser.ahead(1).kind == Kind::Dots {
        parser.advance();
    }
    if parser.eat_kind(Kind::Dots) {
        parser.eat(',');
        let (first, last) = (new.pop().unwrap_or_default(), family(source, parser)?.concat());
        new.extend(between(&first, &last, at)?);
    }
    names.extend(new);
    check_count(names.len(), at)
}

/// A name, or the names of `x(0..3)` or `x[1..2][1..3]`.
fn family(source: &Source, parser: &mut Parser) -> Result<Vec<String>> {
    let at = parser.peek().at();
    let mut names = vec![names::plain(parser.name()?.trim_end_matches('_'))];
    let index = |parser: &mut Parser| {
        let index = source.spelling(parser.peek()).parse().map_err(|_| parser.unexpected("an index"));
        parser.advance();
        index
    };
    while let Some(closer) = parser.peek().kind.closer().filter(|_| !parser.peek().spaced) {
        parser.advance();
        let first = index(parser)?;
        let last = if parser.eat_kind(Kind::Dots) { index(parser)? } else { first };
        parser.expect(closer)?;
        names = indexed(&names, (first, last), |stem, i| format!("{stem}_{i}"), at)?;
        limits::check(names[0].len(), limits::WORD_LENGTH, "the length of a name", at)?;
    }
    Ok(names)
}

fn weights(source: &Source, span: Range<usize>) -> Result<Vec<Vec<BigInt>>> {
    let is_enclosed =
        source.get(span.start).kind.closer().is_some() && source.partner(span.start) + 1 == span.end;
    let inside = if is_enclosed { span.start + 1..span.end - 1 } else { span };
    let weight = |i: usize| match source.word(i).parse() {
        Ok(weight) => Ok(vec![weight]),
        Err(_) => refuse(
            source.get(i).at(),
            "a weight must be a whole number from 1 to 65535",
            "list one for each variable, as in `weights: 1, 1, 3`; write a product as `variables: s, t | x, y`",
        ),
    };
    inside.filter(|&i| !source.get(i).among(",:")).map(weight).collect()
}

pub fn field(source: &Source, span: Range<usize>, budget: &mut Budget) -> Result<Field> {
    let (at, tokens) = (source.get(span.start).at(), &source.tokens[span.clone()]);
    let generator = tokens
        .iter()
        .find(|token| token.kind.is_name())
        .map(|&name| names::plain(source.spelling(name)))
        .unwrap_or_default();
    let has_sum = tokens.iter().any(|token| token.among("+-="));
    match names::split_indices(&generator).0.trim_end_matches('_').to_lowercase().as_str() {
        "q" | "qq" | "rationals"
            if tokens.len() == 1 && !generator.contains(|c: char| c.is_ascii_digit()) =>
        {
            return Ok(Field(None));
        }
        "" | "f" | "gf" | "z" | "zz" | "finitefield" if !has_sum && !span.is_empty() => {
            return characteristic(source, span).map(|()| Field(None));
        }
        _ => {}
    }
    let advice = "give the minimal polynomial of one generator, as in `field: a^2 + a + 1`";
    if !has_sum {
        return refuse(at, "this is not a field polynomial", advice);
    }
    let equations = Expander::new(source, &Field(None), Vocabulary::new(vec![generator.clone()]), budget)
        .equations(span)?;
    let [(f, _)] = &equations[..] else {
        return refuse(at, "there is more than one field polynomial", advice);
    };
    budget.at = at;
    Field::adjoin(&generator, f, budget)
}
