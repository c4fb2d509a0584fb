//! The values of a script's expressions.

use std::rc::Rc;

use super::fields::{check_supported, univariate};
use super::forms::Generators;
use super::functions::{self, Function};
use super::rings::{self, Arguments, TORIC};
use super::scope::{Scope, written_at};
use super::words::{lists, normal_form};
use crate::input::algebra::field::Field;
use crate::input::algebra::grading::Grading;
use crate::input::algebra::operations::concatenate;
use crate::input::algebra::value::{Element, Ring, Value};
use crate::input::dialect::Dialect;
use crate::input::error::{Result, clip, finite_field, refuse};
use crate::input::limits;
use crate::input::syntax::lexer::tokenize;
use crate::input::syntax::parser::{Parser, after_division, no_product};
use crate::input::syntax::tree::{Expr, Joint, Node, Operator};
use crate::input::variables::{between, check_count, indexed, letters};

pub fn evaluate(scope: &mut Scope, expr: &Expr) -> Result<Value> {
    construct(scope, expr, None)
}

/// The value of `expr`, which may be a ring whose generators are `offered` these names.
pub fn construct(scope: &mut Scope, expr: &Expr, offered: Option<&Generators>) -> Result<Value> {
    let at = expr.at;
    match &expr.node {
        Node::Number(digits) => scope.algebra.number(digits, at),
        Node::Text(text) => Ok(Value::Text((*text).into())),
        Node::Name(name) if scope.dialect != Dialect::Macaulay2 || !name.contains('_') => {
            lookup(scope, name, at)
        }
        Node::Name(_) | Node::Apply(..) => full_name(scope, expr).and_then(|name| lookup(scope, &name, at)),
        Node::Bracketed(inner) => evaluate(scope, inner),
        Node::Negative(inner) => Ok(Value::Element(evaluate(scope, inner)?.into_element(at)?.negated())),
        Node::Sum(summands) => sum(scope, summands, at),
        Node::Product(factors) | Node::Monomial(factors) => {
            product(scope, factors, matches!(expr.node, Node::Monomial(_)))
        }
        Node::Power(parts) => power(scope, &parts[0], &parts[1]),
        Node::List(_, items) => list(scope, items),
        Node::Call(name, arguments) => apply(scope, expr, name, arguments, offered),
        Node::Method(name, arguments) => call(scope, name, arguments, offered, at),
        Node::Generator(parts) => {
            let (value, index) = (evaluate(scope, &parts[0])?, count(scope, &parts[1])?);
            scope.algebra.item(value, index, at)
        }
        Node::Coercion(parts) | Node::Universe(parts) => {
            match (evaluate(scope, &parts[0])?, evaluate(scope, &parts[1])?) {
                (Value::Ring(ring), value) if matches!(expr.node, Node::Coercion(_)) => {
                    element(scope, &ring, value, at)
                }
                (Value::Ring(ring), value) => scope.algebra.coerce(&ring, value, at),
                (other, _) => other.mismatch("a ring", at),
            }
        }
        Node::Index(base, indices) => index(scope, base, indices, offered, at),
        Node::Chain(operator, operands) => chain(scope, *operator, operands, at),
        Node::Keyword(name, _) => Err(scope.dialect.program(name, at)),
    }
}

fn each(scope: &mut Scope, exprs: &[Expr]) -> Result<Vec<Value>> {
    exprs.iter().map(|expr| evaluate(scope, expr)).collect()
}

pub fn count(scope: &mut Scope, expr: &Expr) -> Result<usize> {
    evaluate(scope, expr)?.count(expr.at)
}

fn sum(scope: &mut Scope, summands: &[Expr], at: usize) -> Result<Value> {
    let values = each(scope, summands)?;
    let first_ideal =
        values.iter().position(|value| matches!(value, Value::Ideal(_))).unwrap_or(values.len());
    match summands[first_ideal..].iter().find(|summand| summand.starts_with_minus()) {
        Some(summand) => refuse(
            summand.at,
            "this is ambiguous: it subtracts from an ideal",
            "put the new generator in brackets",
        ),
        None => scope.algebra.add(values, at),
    }
}

fn list(scope: &mut Scope, items: &[Expr]) -> Result<Value> {
    let mut values = Vec::new();
    for item in items {
        match (evaluate(scope, item)?, &item.node) {
            // Macaulay2's `{3:1, 2}` lists four degrees.
            (Value::List(repeated), Node::Chain(Operator::Colon, _)) => {
                values.extend(Rc::unwrap_or_clone(repeated))
            }
            (value, _) => values.push(value),
        }
    }
    Ok(Value::list(values))
}

/// With `glued`, the factors of Singular's `3/2xy`, which are no machine integers and no names of polynomials.
fn product(scope: &mut Scope, factors: &[(Joint, Expr)], glued: bool) -> Result<Value> {
    let mut product = None;
    for (joint, factor) in factors {
        let letters = factor.name().filter(|_| glued).and_then(|word| short_factors(scope, word));
        let value = match letters
            .map(|letters| short_monomial(scope, letters, factor.at))
            .unwrap_or_else(|| evaluate(scope, factor))?
        {
            Value::Element(f) if glued => Value::Element(f.promoted()),
            value => value,
        };
        product = Some(match (product, joint) {
            (None, _) => value,
            (Some(space @ Value::Scheme(_)), Joint::Times) => {
                Value::Scheme(rings::product(scope, &[space, value], factor.at)?)
            }
            (Some(left), Joint::Times) => scope.algebra.multiply(left, value, factor.at)?,
            (Some(left), Joint::Over(sign)) => scope.algebra.divide(left, value, *sign as usize)?,
            (Some(_), Joint::AfterDivision) => return Err(after_division(factor.at)),
        });
    }
    Ok(product.unwrap_or_else(|| scope.algebra.integer(1, 0)))
}

fn power(scope: &mut Scope, base: &Expr, exponent: &Expr) -> Result<Value> {
    let letters =
        base.name().filter(|name| scope.find(name).is_none()).and_then(|word| short_factors(scope, word));
    if matches!(base.node, Node::Monomial(_)) || letters.is_some_and(|letters| letters.len() > 1) {
        return refuse(
            base.at,
            "this power is ambiguous: Singular raises the whole monomial, so that 2x^2 is 4*x^2",
            "write `*` between the factors, as in 2*x^2, or use brackets, as in (2x)^2",
        );
    }
    let (base, n) = (evaluate(scope, base)?, evaluate(scope, exponent)?);
    scope.algebra.raise(base, n, exponent.at)
}

/// The letters of Singular's `x2yz3` with their exponents, if each is a variable or the parameter.
fn short_factors<'a>(scope: &Scope, word: &'a str) -> Option<Vec<(&'a str, &'a str)>> {
    let (mut factors, mut rest) = (Vec::new(), Some(word).filter(|_| scope.dialect == Dialect::Singular)?);
    while !rest.is_empty() && factors.len() <= limits::DEGREE {
        let (letter, tail) = rest.split_at_checked(1)?;
        scope.ring.names().find(|name| *name == letter)?;
        let digits;
        (digits, rest) = tail.split_at(tail.bytes().take_while(u8::is_ascii_digit).count());
        factors.push((letter, if digits.is_empty() { "1" } else { digits }));
    }
    rest.is_empty().then_some(factors)
}

fn short_monomial(scope: &mut Scope, letters: Vec<(&str, &str)>, at: usize) -> Result<Value> {
    scope.algebra.budget.allow(2 * letters.len());
    letters.into_iter().try_fold(scope.algebra.integer(1, at), |monomial, (letter, digits)| {
        let (base, exponent) = (lookup(scope, letter, at)?, scope.algebra.number(digits, at)?);
        let power = scope.algebra.raise(base, exponent, at)?;
        scope.algebra.multiply(monomial, power, at)
    })
}

/// A name with the values of its indices, as in Macaulay2's `x_(n-1)` and Singular's `x(n)`.
pub fn full_name(scope: &mut Scope, expr: &Expr) -> Result<String> {
    match <[String; 1]>::try_from(names(scope, expr)?) {
        Ok([name]) => Ok(name),
        Err(_) => refuse(expr.at, "this is more than one name", "write the names one by one"),
    }
}

/// The names that `expr` spells: one, or a range such as `a..d`, `x_0..x_n` or `x(1..2)(1..3)`.
pub fn names(scope: &mut Scope, expr: &Expr) -> Result<Vec<String>> {
    let (at, macaulay2) = (expr.at, scope.dialect == Dialect::Macaulay2);
    match &expr.node {
        Node::Name(name) if macaulay2 => {
            let mut parts: Vec<String> = name.split('_').map(String::from).collect();
            for part in &mut parts[1..] {
                if let Some(index) =
                    scope.find(part).map(|id| scope.peek(id)).transpose()?.and_then(Value::as_count)
                {
                    *part = index.to_string();
                }
            }
            Ok(vec![parts.join("_")])
        }
        Node::Name(name) => Ok(vec![name.to_string()]),
        Node::Call(stem, indices) if macaulay2 && stem.ends_with('_') => {
            let indices = indices.iter().map(|index| count(scope, index).map(|n| n.to_string()));
            Ok(vec![stem.to_string() + &indices.collect::<Result<Vec<_>>>()?.join("_")])
        }
        Node::Call("symbol", name) if macaulay2 && name.len() == 1 => names(scope, &name[0]),
        Node::Call("vars", places) if macaulay2 && places.len() == 1 => {
            let (first, last) = bounds(scope, &places[0])?;
            check_count(last.saturating_add(1), at)?;
            Ok(letters().take(last + 1).skip(first).collect())
        }
        Node::Call(stem, indices) if scope.dialect == Dialect::Singular => {
            with_indices(scope, vec![stem.to_string()], indices, at)
        }
        Node::Apply(stem, indices) => {
            names(scope, stem).and_then(|stems| with_indices(scope, stems, indices, at))
        }
        Node::Chain(Operator::Range, ends) if ends.len() == 2 => {
            between(&full_name(scope, &ends[0])?, &full_name(scope, &ends[1])?, at)
        }
        _ => refuse(at, "expected the name of a variable", scope.dialect.export()),
    }
}

fn with_indices(
    scope: &mut Scope,
    mut names: Vec<String>,
    indices: &[Expr],
    at: usize,
) -> Result<Vec<String>> {
    let [index] = indices else {
        return refuse(at, "expected one index", "write further ones as in x(1)(2)");
    };
    names = indexed(&names, bounds(scope, index)?, |stem, i| format!("{stem}({i})"), at)?;
    limits::check(names[0].len(), limits::WORD_LENGTH, "the length of a name", at).map(|()| names)
}

/// The ends of `1..n`, of Julia's `1:n`, or of a single number.
fn bounds(scope: &mut Scope, expr: &Expr) -> Result<(usize, usize)> {
    let range = if scope.dialect == Dialect::Oscar { Operator::Colon } else { Operator::Range };
    match &expr.node {
        Node::Bracketed(inner) => bounds(scope, inner),
        Node::Chain(operator, ends) if *operator == range && ends.len() == 2 => {
            Ok((count(scope, &ends[0])?, count(scope, &ends[1])?))
        }
        _ => count(scope, expr).map(|n| (n, n)),
    }
}

fn lookup(scope: &mut Scope, name: &str, at: usize) -> Result<Value> {
    if let Some(id) = scope.find(name) {
        return scope.value(id, at);
    }
    // Sage, Magma and OSCAR do not bind the variables' own names, but then they can mean nothing else.
    let ring = scope.ring.clone();
    if let Some(index) =
        ring.variables.iter().position(|variable| variable == name && scope.dialect != Dialect::Macaulay2)
    {
        return Ok(Value::Element(ring.variable(index, at)));
    }
    if let Some(generator) = ring
        .field
        .name()
        .filter(|generator| *generator == name)
        .and(scope.algebra.field_generator(&ring, at)?)
    {
        return Ok(generator);
    }
    if let Some(letters) = short_factors(scope, name) {
        return short_monomial(scope, letters, at);
    }
    let (stem, subscript) = name.split_once('_').unwrap_or((name, ""));
    if let (Dialect::Macaulay2, Some(id), Ok(index)) = (scope.dialect, scope.find(stem), subscript.parse()) {
        // A matrix is held as its rows, but a subscript picks a column.
        return match scope.value(id, at).and_then(|value| scope.algebra.item(value, index, at))? {
            row @ Value::List(_) => row.mismatch("a polynomial", at),
            item => Ok(item),
        };
    }
    match (scope.dialect, name) {
        // Singular divides with remainder over the integers.
        (Dialect::Singular, "ZZ") => Err(finite_field(at)),
        (_, "QQ" | "QQbar" | "ZZ") => Ok(Value::Ring(scope.algebra.rationals.clone())),
        (Dialect::Singular, "basering") => Ok(Value::Ring(ring)),
        (Dialect::Sage, "toric_varieties") | (Dialect::Oscar, "NormalToricVariety") => {
            Ok(Value::Text(TORIC.into()))
        }
        (Dialect::Sage, "x") => {
            // Sage starts with this symbol.
            let x = Value::Element(Ring::standard(Field(None), vec!["x".into()]).variable(0, at));
            scope.define("x", Ok(x.clone()), at).is_variable = true;
            Ok(x)
        }
        _ => {
            check_supported(if lists("RR CC RDF CDF real complex", stem) { "rr" } else { "" }, at)?;
            ring.grading()?;
            let advice = "make it a variable of the ring or define it above, declare a number field for an \
                          algebraic number, and write `*` between factors";
            refuse(at, format!("`{}` is not declared", clip(name)), advice)
        }
    }
}

/// `name(arguments)`: an indexed name, a coercion or a call.
fn apply(
    scope: &mut Scope,
    whole: &Expr,
    name: &str,
    arguments: &[Expr],
    offered: Option<&Generators>,
) -> Result<Value> {
    let at = whole.at;
    let is_indexed = match scope.dialect {
        Dialect::Macaulay2 => name.ends_with('_'),
        dialect => dialect == Dialect::Singular && scope.family(name).next().is_some(),
    };
    if is_indexed {
        return full_name(scope, whole).and_then(|name| lookup(scope, &name, at));
    }
    if scope.find(name).is_none() && !lists("QQ ZZ", name) {
        return call(scope, name, arguments, offered, at);
    }
    let (Value::Ring(ring), Dialect::Sage | Dialect::Oscar) = (lookup(scope, name, at)?, scope.dialect)
    else {
        return Err(no_product(arguments.first().map_or(at, |first| first.at)));
    };
    let mut values = each(scope, arguments)?;
    let value = match values.len() {
        1 => values.remove(0),
        // `QQ(1, 2)` is a half.
        2 if Rc::ptr_eq(&ring, &scope.algebra.rationals) => {
            scope.algebra.divide(values.remove(0), values.remove(0), at)?
        }
        _ => return Value::list(values).mismatch("a polynomial", at),
    };
    element(scope, &ring, value, at)
}

/// `value` as an element of `ring`. In one variable, a list gives the coefficients.
fn element(scope: &mut Scope, ring: &Rc<Ring>, value: Value, at: usize) -> Result<Value> {
    match value {
        Value::List(coefficients) if ring.variables.len() == 1 => Ok(Value::Element(Element::new(
            ring,
            univariate(&mut scope.algebra, &coefficients, at)?.poly,
            at,
        ))),
        value => scope.algebra.coerce(ring, Value::Element(value.into_element(at)?), at),
    }
}

fn call(
    scope: &mut Scope,
    name: &str,
    exprs: &[Expr],
    offered: Option<&Generators>,
    at: usize,
) -> Result<Value> {
    let (word, dialect) = (normal_form(name), scope.dialect);
    check_supported(&word, at)?;
    let function = functions::function(&word).ok_or_else(|| dialect.program(name, at))?;
    let mut arguments = Arguments { at, values: Vec::new(), weights: None, offered };
    for expr in exprs {
        match &expr.node {
            Node::Keyword("names" | "name" | "n" | "base_ring", value) => {
                arguments.values.push(evaluate(scope, value)?)
            }
            Node::Keyword("weights" | "degrees", value) => arguments.weights = Some(evaluate(scope, value)?),
            Node::Keyword("order" | "ordering" | "internal_ordering", order) => {
                arguments.weights = order_weights(scope, order)?.or(arguments.weights)
            }
            Node::Keyword(option, _) if lists(HARMLESS_OPTIONS, option) => {}
            Node::Text(text)
                if dialect == Dialect::Macaulay2
                    && matches!(function, Function::Ideal | Function::Number) =>
            {
                arguments
                    .values
                    .push(classic(scope, text, expr.at).map_err(|fault| fault.moved_to(expr.at))?);
            }
            _ => arguments.values.push(evaluate(scope, expr)?),
        }
    }
    let is_graded =
        arguments.weights.is_none() || matches!(function, Function::PolynomialRing | Function::Grade);
    functions::call(scope, function, &word, arguments)?
        .filter(|_| is_graded)
        .ok_or_else(|| dialect.program(name, at))
}

const HARMLESS_OPTIONS: &str = "cached check Global Check Saturated Nonsingular Reduced Irreducible is_radical \
    embedding implementation sparse latex_name";

/// Sage grades a ring by the weights of its term order.
fn order_weights(scope: &mut Scope, order: &Expr) -> Result<Option<Value>> {
    match evaluate(scope, order)?.entries() {
        [Value::Text(name), weights @ Value::List(_)] if name.contains("wdeg") => Ok(Some(weights.clone())),
        [Value::Text(name), ..] if !name.contains("wdeg") && !name.contains("m(") => Ok(None),
        _ => refuse(
            order.at,
            "this term order may give the variables weights",
            "write `TermOrder('wdegrevlex', weights)`",
        ),
    }
}

/// Macaulay2's `ideal"x3+2y(x-z)2"`, in which digits after a letter or a bracket are an exponent.
fn classic(scope: &mut Scope, text: &str, at: usize) -> Result<Value> {
    let (mut explicit, mut last) = (String::new(), ',');
    for c in text.chars().filter(|c| !c.is_whitespace()) {
        let ends_factor = last.is_ascii_alphabetic() || last == ')';
        explicit += match c {
            '0'..='9' if ends_factor => "^",
            'a'..='z' | 'A'..='Z' | '(' if ends_factor || last.is_ascii_digit() => "*",
            '-' if last != '-' => "",
            '0'..='9' | 'a'..='z' | 'A'..='Z' | '(' | ')' | '+' | ',' => "",
            '/' if last.is_ascii_digit()
                && !explicit.trim_end_matches(|c: char| c.is_ascii_digit()).ends_with('^') =>
            {
                ""
            }
            _ => {
                return refuse(
                    at,
                    format!("`{}` is not read inside a string", clip(&c.to_string())),
                    "write the polynomials without quotes",
                );
            }
        };
        explicit.push(c);
        last = c;
    }
    let source = tokenize(&explicit, Dialect::Macaulay2);
    source.broken.clone().map_or(Ok(()), Err)?;
    scope.algebra.budget.allow(source.tokens.len());
    let mut parser = Parser::new(&source, &source.tokens);
    let expr = parser.sequence().and_then(|expr| parser.expect_end().map(|()| expr))?;
    let mut values = Vec::new();
    for entry in expr.entries() {
        values.push(Value::Element(Element { at, ..evaluate(scope, entry)?.into_element(at)? }));
    }
    Ok(if values.len() == 1 { values.remove(0) } else { Value::list(values) })
}

/// `L[1]`, or a ring: `K[x, y]`, `K['x, y']`, `K[:x, :y]` or `K[]`.
fn index(
    scope: &mut Scope,
    base: &Expr,
    indices: &[Expr],
    offered: Option<&Generators>,
    at: usize,
) -> Result<Value> {
    // A long polynomial in `x[1]`, `x[2]`, ... would otherwise copy the list for each factor.
    if let (Some(id), [index], false) =
        (base.name().and_then(|name| scope.find(name)), indices, scope.dialect == Dialect::Macaulay2)
        && let Value::List(items) = scope.peek(id)?
    {
        let items = items.clone();
        let item =
            &items[count(scope, index).and_then(|index| scope.algebra.place(index, items.len(), at))?];
        scope.algebra.budget.spend(item.weight())?;
        return Ok(written_at(item, base.at));
    }
    match (evaluate(scope, base), scope.dialect) {
        (Ok(Value::Ring(base)), Dialect::Macaulay2 | Dialect::Singular) => {
            listed_ring(scope, &base, indices, at)
        }
        (Ok(other), Dialect::Macaulay2) => other.mismatch("a field before `[`", at),
        // The ring takes over the names of its variables, whatever its coefficients are.
        (Err(fault), Dialect::Macaulay2) => listed_ring(scope, &Ring::unknown(fault), indices, at),
        (base, _) => match (base?, &each(scope, indices)?[..]) {
            (base, [index]) if index.as_count().is_some() => scope.algebra.item(base, index.count(at)?, at),
            (base @ Value::Ring(_), names) => {
                let names = if names.len() > 1 { vec![Value::list(names.to_vec())] } else { names.to_vec() };
                rings::polynomial_ring(
                    scope,
                    Arguments { at, values: [vec![base], names].concat(), weights: None, offered },
                )
            }
            (other, _) => other.mismatch("a ring, or one index", at),
        },
    }
}

/// Macaulay2's ring with these variables and options.
fn listed_ring(scope: &mut Scope, base: &Rc<Ring>, entries: &[Expr], at: usize) -> Result<Value> {
    let (mut variables, mut degrees, mut fault) = (Vec::new(), None, None);
    for entry in entries.iter().flat_map(Expr::entries) {
        if let Node::Chain(Operator::Arrow, option) = &entry.node {
            match option[0].name().unwrap_or_default() {
                "Degrees" => degrees = Some((evaluate(scope, &option[1]), option[0].at)),
                // These weights only order the monomials.
                "MonomialOrder" | "MonomialSize" | "Weights" | "Heft" => {}
                "Variables" => {
                    let last = count(scope, &option[1])?.saturating_sub(1);
                    variables.extend(indexed(&["p".into()], (0, last), |stem, i| format!("{stem}_{i}"), at)?);
                }
                other => {
                    let cause = format!("the option `{}` may change the ring or its weights", clip(other));
                    fault = refuse::<()>(
                        option[0].at,
                        cause,
                        "use a commutative polynomial ring, graded by `Degrees`",
                    )
                    .err();
                }
            }
            continue;
        }
        // A name stands for the variables that it holds.
        if let Some(held) = entry.name().and_then(|name| scope.get(name)).filter(|held| !held.is_variable) {
            held.value.clone()?.into_element(entry.at).and_then(|f| match f.poly.as_variable() {
                Some(_) => refuse(
                    entry.at,
                    "this name is ambiguous: it holds another variable",
                    "write that variable",
                ),
                None => Ok(()),
            })?;
        }
        variables.extend(names(scope, entry)?);
        check_count(variables.len(), entry.at)?;
    }
    let grading = match (fault, degrees) {
        (Some(fault), _) => Err(fault),
        (_, Some((degrees, at))) => degrees.and_then(|degrees| rings::grading(&degrees, variables.len(), at)),
        _ => Ok(Grading::standard(variables.len())),
    };
    let ring = rings::new_ring(scope, base, variables, grading, at)?;
    scope.enter(&ring, at).map(|()| Value::Ring(ring))
}

fn chain(scope: &mut Scope, operator: Operator, operands: &[Expr], at: usize) -> Result<Value> {
    match (operator, scope.dialect, operands) {
        (Operator::Join, ..) => concatenate(each(scope, operands)?, at),
        (Operator::Tensor, ..) => match &each(scope, operands)?[..] {
            factors @ [Value::Ring(_), ..] => rings::product(scope, factors, at).map(Value::Ring),
            _ => {
                refuse(at, "`**` is ambiguous: in Macaulay2 it is a tensor product", "write `^` for a power")
            }
        },
        (Operator::Range, _, [first, last]) => {
            let names = between(&full_name(scope, first)?, &full_name(scope, last)?, at)?;
            names.iter().map(|name| lookup(scope, name, at)).collect::<Result<Vec<_>>>().map(Value::list)
        }
        (Operator::Colon, Dialect::Macaulay2, [times, value]) => {
            let times =
                evaluate(scope, times)?.as_count().ok_or_else(|| Dialect::Macaulay2.program(":", at))?;
            let value = evaluate(scope, value)?;
            scope.algebra.budget.spend(times.saturating_mul(value.weight()))?;
            Ok(Value::list(vec![value; times]))
        }
        // OSCAR's `:x => 1:3` or `"x#" => 0:3`.
        (
            Operator::Arrow,
            Dialect::Oscar,
            [
                Expr { node: Node::Text(stem), .. },
                range @ Expr { node: Node::Chain(..) | Node::Bracketed(_), .. },
            ],
        ) => {
            let write = |stem: &str, i: usize| {
                if stem.contains('#') { stem.replace('#', &i.to_string()) } else { format!("{stem}[{i}]") }
            };
            let names = indexed(&[stem.to_string()], bounds(scope, range)?, write, at)?;
            Ok(Value::list(names.into_iter().map(|name| Value::Text(name.into()))))
        }
        (_, dialect, _) => Err(dialect.program(if operator == Operator::Colon { ":" } else { "=>" }, at)),
    }
}
