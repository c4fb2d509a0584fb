//! Carrying out a statement.

use std::rc::Rc;

use super::evaluate::{construct, count, evaluate, full_name, names};
use super::forms::{Form, Generators, Target};
use super::rings;
use super::scope::{Scope, Standing};
use super::words::lists;
use crate::input::algebra::field::Field;
use crate::input::algebra::grading::Grading;
use crate::input::algebra::poly::Poly;
use crate::input::algebra::value::{Element, Held, Ideal, Ring, Value};
use crate::input::dialect::Dialect;
use crate::input::error::{Result, clip, finite_field, refuse};
use crate::input::syntax::tree::{Expr, Node};
use crate::input::variables::{check_count, check_distinct};

pub fn execute(scope: &mut Scope, form: &Form) -> Result<()> {
    let (at, singular) = (scope.algebra.budget.at, scope.dialect == Dialect::Singular);
    match form {
        Form::Assign(Target::Name(name), value, _) if singular => reassign(scope, name, value, at),
        // Singular assigns one name after the other, so that `f, g = g, f` is no swap.
        Form::Assign(..) if singular => Err(scope.dialect.program(",", at)),
        Form::Assign(Target::Name(name), Expr { node: Node::Call("symbol", same), .. }, _)
            if same.len() == 1 && same[0].name() == name.name() =>
        {
            let name = full_name(scope, name)?;
            scope
                .find(&name)
                .into_iter()
                .chain(scope.family(&name))
                .collect::<Vec<_>>()
                .into_iter()
                .for_each(|id| scope.forget(id));
            Ok(())
        }
        Form::Assign(target, value, is_local) => {
            let offered = match target {
                Target::Tuple(targets) => targets.first().and_then(offered_by),
                single => offered_by(single),
            };
            let value = construct(scope, value, offered)?;
            let generators = takes_generators(scope, &value);
            unpack(scope, target, value, generators, *is_local, at)
        }
        Form::Update(name, operator, operand) => {
            let (old, operand) = (evaluate(scope, name)?, evaluate(scope, operand)?);
            let value = match operator {
                // Python changes a list in place, under all of its names.
                _ if matches!(old, Value::List(_)) => {
                    return Err(scope.dialect.program(&format!("{operator}="), at));
                }
                '+' => scope.algebra.add(vec![old, operand], at)?,
                '-' => {
                    let summands = [old.into_element(at)?, operand.into_element(at)?.negated()];
                    scope.algebra.add(summands.map(Value::Element).into(), at)?
                }
                '*' => scope.algebra.multiply(old, operand, at)?,
                _ => scope.algebra.divide(old, operand, at)?,
            };
            full_name(scope, name).and_then(|name| assign(scope, &name, value, false, false, at))
        }
        Form::Declare("ring", names, value) => singular_ring(scope, &names[0], value.as_ref(), at),
        Form::Declare(kind, names, value) => {
            names.iter().try_for_each(|name| declare(scope, kind, name, value.as_ref(), at))
        }
        Form::Use(ring) => match evaluate(scope, ring)? {
            Value::Ring(ring) => scope.enter(&ring, at),
            other => other.mismatch("a ring", at),
        },
        Form::Restart => {
            scope.current().collect::<Vec<_>>().into_iter().for_each(|id| scope.forget(id));
            scope
                .definitions
                .iter_mut()
                .for_each(|old| (old.replaced, old.standing) = (true, Standing::None));
            scope.algebra.budget.spend(scope.definitions.len() / 16)?;
            scope.set_ring(&scope.algebra.rationals.clone());
            Ok(())
        }
        Form::Rename => Ok(()),
        Form::Expression(expr) => {
            // A variable that stands alone may be an equation, or the rest of one.
            let named = expr.name().and_then(|name| scope.find(name));
            if let Some(id) = named.filter(|&id| {
                !scope.definitions[id].is_variable
                    || matches!(scope.definitions[id].value, Ok(Value::List(_)))
            }) {
                scope.mark_read(id);
                scope.named_last = Some(id);
                return Ok(());
            }
            let value = evaluate(scope, expr)?;
            let generators = takes_generators(scope, &value);
            scope.bind("", value, generators, at)
        }
    }
}

fn offered_by<'a>(target: &'a Target<'a>) -> Option<&'a Generators<'a>> {
    if let Target::Structure(_, generators) = target { Some(generators) } else { None }
}

/// Whether the variables in `value` come out of a ring, and so are no equations. A list of only some is.
fn takes_generators(scope: &Scope, value: &Value) -> bool {
    let is_partial = |items: &[Value]| {
        items.iter().filter_map(Value::as_element).any(|f| f.ring.variables.len() > items.len())
    };
    let reads_ring =
        scope.read_so_far().any(|read| read.value.as_ref().is_ok_and(|value| value.as_ring().is_some()));
    scope.ring_statement == scope.statement()
        || (reads_ring && !matches!(value, Value::List(items) if is_partial(items)))
}

fn unpack(
    scope: &mut Scope,
    target: &Target,
    value: Value,
    generators: bool,
    is_local: bool,
    at: usize,
) -> Result<()> {
    match (target, value) {
        (Target::Name(name), value) => {
            full_name(scope, name).and_then(|name| assign(scope, &name, value, generators, is_local, at))
        }
        (Target::Structure(name, names), value) => {
            if value.as_ring().is_none() {
                return value.mismatch("a ring", at);
            }
            let elements = scope.algebra.items(value.clone(), at)?;
            scope.bind(name, value, true, at)?;
            match names {
                Generators::List(stem) => scope.bind(stem, Value::list(elements), true, at),
                Generators::Each(names) if names.len() != elements.len() => {
                    wrong_count(names.len(), elements.len(), at)
                }
                Generators::Each(names) => {
                    names.iter().zip(elements).try_for_each(|(name, x)| scope.bind(name, x, true, at))
                }
            }
        }
        // Magma's further results are maps.
        (Target::Tuple(targets), value @ (Value::Ring(_) | Value::Scheme(_) | Value::Ideal(_)))
            if scope.dialect == Dialect::Magma =>
        {
            let values = std::iter::once(value).chain(std::iter::repeat(Value::Text("a map".into())));
            targets
                .iter()
                .zip(values)
                .try_for_each(|(target, value)| unpack(scope, target, value, generators, is_local, at))
        }
        // Julia drops what is left over, as in `R, = polynomial_ring(...)`.
        (Target::Tuple(targets), Value::List(items))
            if targets.len() == items.len()
                || (targets.len() < items.len() && scope.dialect == Dialect::Oscar) =>
        {
            let mut pairs = targets.iter().zip(Rc::unwrap_or_clone(items));
            pairs.try_for_each(|(target, item)| unpack(scope, target, item, generators, is_local, at))
        }
        (Target::Tuple(targets), value) => wrong_count(targets.len(), value.entries().len(), at),
    }
}

fn wrong_count(names: usize, values: usize, at: usize) -> Result<()> {
    refuse(at, format!("there are {names} names for {values} values"), "give one name for each")
}

fn assign(
    scope: &mut Scope,
    name: &str,
    value: Value,
    generators: bool,
    is_local: bool,
    at: usize,
) -> Result<()> {
    if scope.dialect == Dialect::Singular && scope.ring.names().any(|variable| variable == name) {
        return refuse(at, format!("`{}` is a variable of the ring", clip(name)), "choose another name");
    }
    scope.locals.extend(is_local.then(|| name.into()));
    // Macaulay2 moves the variables into a ring when that ring gets a global name.
    if let (Value::Ring(ring), Dialect::Macaulay2, false) =
        (&value, scope.dialect, scope.locals.contains(name) || name.contains('_'))
    {
        scope.enter(ring, at)?;
    }
    scope.bind(name, value, generators, at)
}

/// Singular's `poly f = ...`, `ideal I;` and the like.
fn declare(scope: &mut Scope, kind: &str, name: &Expr, value: Option<&Expr>, at: usize) -> Result<()> {
    let value = match value {
        Some(value) => evaluate(scope, value)?,
        None if kind == "list" => Value::list([]),
        None => scope.algebra.number("0", at)?,
    };
    let ring = scope.ring.clone();
    let value = match (kind, &name.node) {
        ("ideal", _) => Value::Ideal(scope.algebra.ideal(Some(&ring), vec![value], at)?),
        ("qring", _) => {
            let quotient = scope.algebra.quotient(&ring, vec![value], at)?;
            scope.enter(&quotient, at).map(|()| Value::Ring(quotient))?
        }
        ("poly" | "number", _) => Value::Element(value.into_element(at)?.promoted()),
        ("int", _) if value.as_element().is_some_and(|n| n.poly.as_integer().is_some()) => {
            Value::Element(Element { held: Held::AsMachineInteger, ..value.into_element(at)? })
        }
        ("list", _) => Value::list(value.entries().to_vec()),
        ("def" | "intvec", _) => value,
        // `intmat M[2][5]`, as the list of its columns.
        ("intmat", Node::Index(rows, width)) if width.len() == 1 => {
            let (Node::Index(name, height), width @ 1..) = (&rows.node, count(scope, &width[0])?) else {
                return Err(scope.dialect.program(kind, at));
            };
            if height.len() != 1
                || count(scope, &height[0])?.checked_mul(width) != Some(value.entries().len())
            {
                return Err(scope.dialect.program(kind, at));
            }
            let column = |j| Value::list(value.entries().iter().skip(j).step_by(width).cloned());
            return full_name(scope, name).and_then(|name| {
                assign(scope, &name, Value::list((0..width).map(column)), false, false, at)
            });
        }
        _ => return Err(scope.dialect.program(kind, at)),
    };
    full_name(scope, name).and_then(|name| assign(scope, &name, value, false, false, at))
}

/// An assignment in Singular, whose names keep their type: `I = I, f;` makes an ideal.
fn reassign(scope: &mut Scope, target: &Expr, value: &Expr, at: usize) -> Result<()> {
    if target.name() == Some("minpoly") {
        return minpoly(scope, value, at);
    }
    let (holder, index) = match &target.node {
        Node::Index(holder, index) if index.len() == 1 => (&**holder, Some(count(scope, &index[0])?)),
        _ => (target, None),
    };
    let name = full_name(scope, holder)?;
    let old = match scope.find(&name) {
        Some(id) => Some(scope.definitions[id].value.clone()?),
        // A listing such as `I[1]=x` declares nothing.
        None if scope.all_named(&name).is_empty() => index.map(|_| Value::Ideal(Ideal::zero(&scope.ring))),
        None => {
            return refuse(
                at,
                format!("`{}` belongs to another ring", clip(&name)),
                "declare it in this one",
            );
        }
    };
    match (old, index) {
        (Some(Value::Ideal(mut ideal)), Some(index @ 1..))
            if ideal.as_written
                || ideal.generators.iter().any(|f| f.poly.is_zero()) && ideal.generators.len() == 1 =>
        {
            scope.find(&name).into_iter().for_each(|id| scope.mark_read(id));
            let f = evaluate(scope, value)?.into_element(at)?;
            f.ring.check_maps_to(&ideal.ring, at)?;
            let length = ideal.generators.len().max(index);
            scope.algebra.budget.spend((length - ideal.generators.len()).saturating_mul(4))?;
            ideal.generators.resize(length, Element::new(&ideal.ring, Poly::integer(0), at));
            ideal.generators[index - 1] = f;
            assign(scope, &name, Value::Ideal(Ideal { as_written: true, ..ideal }), false, false, at)
        }
        (_, Some(_)) => {
            refuse(at, "which entry this is depends on a computation", "write out the whole ideal")
        }
        (Some(Value::Ideal(_)), _) => declare(scope, "ideal", target, Some(value), at),
        (Some(Value::Element(f)), _) => declare(
            scope,
            if f.held == Held::AsMachineInteger { "int" } else { "poly" },
            target,
            Some(value),
            at,
        ),
        _ => declare(scope, "def", target, Some(value), at),
    }
}

/// `ring r = 0, (x, y), dp;`, `ring r = (0, a), x(1..3), dp;` or `ring r = QQ[x, y];`
fn singular_ring(scope: &mut Scope, name: &Expr, value: Option<&Expr>, at: usize) -> Result<()> {
    // With nothing more, the characteristic is 32003.
    let value = value.ok_or_else(|| finite_field(at))?;
    let (coefficients, listed, order) = match (&value.node, value.entries()) {
        (Node::List(..), [coefficients, variables, order]) => {
            (coefficients, variables.entries(), order.entries())
        }
        (Node::Index(coefficients, variables), _) => (&**coefficients, &variables[..], &[][..]),
        _ => {
            return refuse(
                value.at,
                "this is not a field, variables and an ordering",
                "write them as in `ring r = 0, (x, y), dp;`",
            );
        }
    };
    let [characteristic, parameters @ ..] = coefficients.entries() else { return Err(finite_field(at)) };
    match evaluate(scope, characteristic)? {
        Value::Ring(field) if Rc::ptr_eq(&field, &scope.algebra.rationals) => {}
        zero if zero.as_count() == Some(0) => {}
        _ => return Err(finite_field(characteristic.at)),
    }
    let mut variables = Vec::new();
    for entry in listed.iter().chain(parameters) {
        variables.extend(names(scope, entry)?);
        check_count(variables.len(), entry.at)?;
    }
    check_distinct(variables.iter(), at)?;
    // Each further ring with the same names slows every search for them.
    scope.tracing.spend(variables.iter().map(|name| scope.all_named(name).len()).sum::<usize>() * 8)?;
    let ring = match parameters {
        [] => Ring::new(Field(None), variables.clone(), ordering(scope, order, variables.len())),
        // Until its `minpoly`, the parameter is the last variable of a ring that cannot be used.
        [Expr { node: Node::Name(_), .. }] => {
            let advice =
                "follow the ring with a line such as `minpoly = a2 + 1;`, or give the parameter a value";
            let fault = refuse(at, "the parameter of this ring has no minimal polynomial", advice);
            let ring = Ring::new(Field(None), variables.clone(), fault);
            scope.unfinished =
                Some((ring.clone(), full_name(scope, name)?, ordering(scope, order, variables.len() - 1)));
            ring
        }
        _ => {
            return refuse(
                at,
                "the coefficients have several parameters",
                "give each a value, or use one with a `minpoly`",
            );
        }
    };
    scope.enter(&ring, at)?;
    full_name(scope, name).and_then(|name| scope.bind(&name, Value::Ring(ring), true, at))
}

/// The grading that the blocks of one of Singular's orderings give.
fn ordering(scope: &mut Scope, blocks: &[Expr], variables: usize) -> Result<Grading> {
    let blocks: Vec<&Expr> = blocks.iter().filter(|block| !matches!(block.name(), Some("c" | "C"))).collect();
    for block in &blocks {
        // The number after an ordering such as `dp` counts variables; the others take weights.
        let Node::Call(order, entries) = &block.node else { continue };
        let weights = entries.iter().map(|entry| evaluate(scope, entry)).collect::<Result<Vec<_>>>()?;
        let weights = Value::list(weights.iter().flat_map(Value::entries).cloned());
        if lists("wp Wp", order) && blocks.len() == 1 {
            return rings::grading(&weights, variables, block.at);
        }
        if !(lists("dp Dp lp rp ds Ds ls", order) && entries.len() == 1)
            && weights.entries().iter().any(|w| w.as_count() != Some(1))
        {
            let cause = "these weights are ambiguous: they may grade the ring or only order it";
            return refuse(
                block.at,
                cause,
                "give all the weights in one block, as in `wp(1,1,2)`, or use `dp`",
            );
        }
    }
    Ok(Grading::standard(variables))
}

fn minpoly(scope: &mut Scope, value: &Expr, at: usize) -> Result<()> {
    let f = evaluate(scope, value)?.into_element(at)?;
    let unfinished = scope.unfinished.take().filter(|(ring, ..)| Rc::ptr_eq(ring, &scope.ring));
    let Some(((parameter, variables), (_, name, grading))) =
        scope.ring.variables.split_last().zip(unfinished)
    else {
        let advice = "put it after a ring with one parameter, as in `ring r = (0, a), (x, y), dp;`";
        return refuse(at, "this `minpoly` has no parameter to apply to", advice);
    };
    if f.poly.terms().iter().any(|term| term.0.degree() != usize::from(term.0.exponent(variables.len() + 1)))
    {
        return refuse(
            at,
            "this `minpoly` has more than the parameter in it",
            "give the minimal polynomial over Q",
        );
    }
    let ring =
        Ring::new(Field::adjoin(parameter, &f.poly, &mut scope.algebra.budget)?, variables.to_vec(), grading);
    scope.enter(&ring, at)?;
    scope.bind(&name, Value::Ring(ring), true, at)
}
