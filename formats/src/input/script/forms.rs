//! The statements that are carried out, as trees.

use std::ops::Range;

use super::words::{KEYWORDS, lists};
use crate::input::dialect::Dialect;
use crate::input::error::{Result, refuse};
use crate::input::syntax::parser::Parser;
use crate::input::syntax::token::{Kind, Source};
use crate::input::syntax::tree::Expr;
use crate::input::variables::check_count;

/// Singular's types.
pub const TYPES: &str = "poly ideal number int def list ring qring intmat intvec bigint bigintmat link map matrix \
    module package proc resolution string vector";

/// The names in angle brackets after a ring's name.
pub enum Generators<'a> {
    Each(Vec<&'a str>),
    /// Magma's `P<[x]>`.
    List(&'a str),
}

pub enum Target<'a> {
    /// A name, perhaps with indices.
    Name(Expr<'a>),
    /// `R<x, y>` or `R.<x, y>`
    Structure(&'a str, Generators<'a>),
    Tuple(Vec<Target<'a>>),
}

pub enum Form<'a> {
    /// With whether the sign is `:=`.
    Assign(Target<'a>, Expr<'a>, bool),
    /// `f += g`, or Magma's `f +:= g`.
    Update(Expr<'a>, char, Expr<'a>),
    /// Singular's `poly f = x` or `poly f, g`.
    Declare(&'a str, Vec<Expr<'a>>, Option<Expr<'a>>),
    /// Macaulay2's `use R` or Singular's `setring r`.
    Use(Expr<'a>),
    Restart,
    /// Magma's `AssignNames(~R, ...)`, which changes only how the variables are printed.
    Rename,
    Expression(Expr<'a>),
}

pub fn parse<'a>(source: &'a Source<'a>, span: Range<usize>) -> Result<Form<'a>> {
    let mut parser = Parser::new(source, &source.tokens[span.clone()]);
    let form = form(source, &mut parser, span.clone()).and_then(|form| parser.expect_end().map(|()| form));
    // Magma's users may call a list `def`, but nothing follows such a name without an operator.
    let is_keyword = |&i: &usize| lists(KEYWORDS, source.word(i)) && !source.get(i + 1).kind.is_operator();
    match span.into_iter().find(is_keyword).filter(|_| form.is_err()) {
        Some(keyword) => Err(source.dialect.program(source.word(keyword), source.get(keyword).at())),
        None => form,
    }
}

fn form<'a>(source: &'a Source<'a>, parser: &mut Parser<'a, '_>, span: Range<usize>) -> Result<Form<'a>> {
    let (word, is_followed) = (source.word(span.start), parser.ahead(1).kind.is_name());
    match (source.dialect, word) {
        (Dialect::Macaulay2, "restart" | "clearAll") if parser.eat_word(word) => return Ok(Form::Restart),
        (Dialect::Macaulay2, "use") | (Dialect::Singular, "setring") if parser.eat_word(word) => {
            return parser.expression().map(Form::Use);
        }
        (Dialect::Magma, "AssignNames")
            if parser.ahead(2).is('~')
                && parser.ahead(4).is(',')
                && source.partner(span.start + 1) + 1 == span.end =>
        {
            span.for_each(|_| _ = parser.advance());
            return Ok(Form::Rename);
        }
        (Dialect::Singular, _) if is_followed && lists(TYPES, word) && parser.eat_word(word) => {
            let mut names = vec![parser.operand()?];
            while parser.eat(',') {
                names.push(parser.operand()?);
            }
            let value = (names.len() == 1 && parser.eat('=')).then(|| parser.sequence()).transpose()?;
            return Ok(Form::Declare(word, names, value));
        }
        (Dialect::Macaulay2, "time" | "elapsedTime")
        | (Dialect::Oscar, "const")
        | (Dialect::Magma, "time")
            if is_followed =>
        {
            parser.advance();
        }
        (Dialect::Magma, "return") => _ = parser.advance(),
        _ => {}
    }
    let assigns = |i: usize| source.get(i).is('=') || source.get(i).kind == Kind::Define;
    if !source.outermost(span.clone()).any(assigns) {
        return parser.sequence().map(Form::Expression);
    }
    if let Some(comma) =
        source.outermost(span).find(|&i| source.get(i).is(',') && source.dialect == Dialect::Macaulay2)
    {
        let cause = "this comma is ambiguous: in Macaulay2 it ends the assignment";
        return refuse(source.get(comma).at(), cause, "put the list in brackets");
    }
    if let Kind::Symbol(operator @ ('+' | '-' | '*' | '/')) = parser.ahead(1).kind {
        let (name, _) = (parser.operand()?, parser.advance());
        if !parser.eat_kind(Kind::Define) {
            parser.expect('=')?;
        }
        return Ok(Form::Update(name, operator, parser.expression()?));
    }
    let target = targets(parser)?;
    let is_local = parser.eat_kind(Kind::Define);
    if !is_local {
        parser.expect('=')?;
    }
    Ok(Form::Assign(target, parser.sequence()?, is_local))
}

fn targets<'a>(parser: &mut Parser<'a, '_>) -> Result<Target<'a>> {
    let first = parser.nested(target)?;
    if !parser.peek().is(',') {
        return Ok(first);
    }
    let mut targets = vec![first];
    while parser.eat(',') && !parser.peek().among(")]=") {
        targets.push(parser.nested(target)?);
    }
    Ok(Target::Tuple(targets))
}

fn target<'a>(parser: &mut Parser<'a, '_>) -> Result<Target<'a>> {
    if let Some(closer) = parser.peek().kind.closer() {
        parser.advance();
        let inner = targets(parser)?;
        return parser.expect(closer).map(|()| inner);
    }
    if !parser.ahead(1 + usize::from(parser.ahead(1).is('.'))).is('<') {
        return parser.operand().map(Target::Name);
    }
    let (name, _, _) = (parser.name()?, parser.eat('.'), parser.eat('<'));
    let generators = if parser.eat('[') {
        let stem = parser.name()?;
        parser.expect(']').map(|()| Generators::List(stem))?
    } else {
        let mut names = vec![parser.name()?];
        while parser.eat(',') && !parser.peek().is('>') {
            names.push(parser.name()?);
            check_count(names.len(), parser.peek().at())?;
        }
        Generators::Each(names)
    };
    parser.expect('>').map(|()| Target::Structure(name, generators))
}
