//! Passing over a statement: the names that it may change lose their values.

use std::collections::HashSet;
use std::ops::Range;
use std::rc::Rc;

use super::assignments::Assignment;
use super::forms::TYPES;
use super::scope::{Scope, Standing};
use super::standing;
use super::trace::Trace;
use super::words::lists;
use crate::input::algebra::value::{Ring, Value};
use crate::input::dialect::Dialect;
use crate::input::error::{Fault, Result, clip};
use crate::input::syntax::token::{Kind, Source};

/// A line that starts with an operator may be meant to go on with the statement above.
pub fn check_continuation(source: &Source, scope: &mut Scope, start: usize) {
    let (token, above) = (source.get(start), scope.statement().wrapping_sub(1));
    if !token.among("+-*/^,") {
        return;
    }
    let cause =
        format!("this line is ambiguous: {} does not join it to the one above", source.dialect.name());
    let fault = Fault::new(token.at(), cause, "move the operator to the end of the line above");
    let is_ring = |value: &Value| value.as_ring().is_some_and(|ring| ring.quotient.is_none());
    let made = scope.definitions.iter().enumerate().rev().take_while(|(_, made)| made.statement == above);
    let ids: Vec<usize> = made
        .filter(|(_, made)| !made.is_variable && !made.value.as_ref().is_ok_and(is_ring))
        .map(|(id, _)| id)
        .collect();
    ids.into_iter().for_each(|id| scope.spoil(id, &fault));
}

/// `failure` is why the statement was not carried out, unless it only asks a question.
pub fn pass_over(
    source: &Source,
    scope: &mut Scope,
    span: Range<usize>,
    failure: Option<Fault>,
) -> Result<()> {
    let at = source.get(span.start).at();
    if let Some(name) = defined_function(source, span.clone()) {
        let (name, fault) =
            (source.word(name), source.dialect.program(source.word(name), source.get(name).at()));
        let standing = claim(scope, name);
        let definition = scope.define(name, Err(fault), at);
        (definition.code, definition.standing) = (Some(span), standing);
        return Ok(());
    }
    let trace = Trace::of(source, scope, span.clone())?;
    let is_geometric = scope.read_so_far().any(|read| read.is_geometric);
    let promote = |standing, builds| match standing {
        Standing::Other if builds => Standing::Variety,
        Standing::Other if is_geometric => Standing::Equations,
        standing => standing,
    };
    let is_alone = trace.assignments.is_empty() && failure.is_some();
    let alone = if is_alone {
        promote(standing::of_statement(source, scope, span.clone()), false)
    } else {
        Standing::None
    };
    // An ideal that is built inside a question or a loop may be the one that is meant.
    let hides_ideal = trace.builds && scope.read_so_far().any(|read| read.is_variable && read.is_geometric);
    let alone = if hides_ideal { alone.max(Standing::Equations) } else { alone };
    let is_question = match is_alone {
        true => standing::of(source, scope, span.clone(), 0) == Standing::None,
        false => trace.assignments.iter().all(|made| made.standing == Standing::None && !is_geometric),
    };
    let fault = failure.unwrap_or_else(|| {
        source.dialect.program(standing::head(source, scope, span.clone()).unwrap_or_default(), at)
    });
    if !is_question {
        scope.doubt = Some(fault.clone());
    }
    change_in_place(source, scope, &trace, &fault)?;
    change_rings(source, scope, &trace, &fault)?;
    for &Assignment { index, standing, builds, is_variable, is_formula, is_direct } in &trace.assignments {
        let (name, at) = (source.word(index), source.get(index).at());
        let fault = if is_direct { fault.clone() } else { changed(source, index) };
        let standing =
            if is_formula && standing == Standing::Other && !builds { Standing::Equations } else { standing };
        let standing = promote(standing, builds || (trace.builds && trace.has_code)).max(claim(scope, name));
        // A name with indices that are not known stands for all names with its stem.
        let is_unknown = |(_, index): &(&str, &str)| {
            source.dialect == Dialect::Macaulay2 && !index.split('_').all(|n| n.parse::<u32>().is_ok())
        };
        let family = scope.family(name.split_once('_').filter(is_unknown).map_or(name, |parts| parts.0));
        // Only a declaration surely stays within Singular's current ring.
        let is_declared = is_direct && lists(TYPES, source.word(span.start));
        let others: Vec<usize> =
            family.chain(scope.all_named(name).iter().copied().filter(|_| !is_declared)).collect();
        scope.tracing.spend(others.len())?;
        others.into_iter().for_each(|id| scope.spoil(id, &fault));
        scope.locals.extend((is_direct && source.get(index + 1).kind == Kind::Define).then(|| name.into()));
        let definition = scope.define(name, Err(fault), at);
        definition.standing = standing;
        definition.is_geometric = is_variable || (is_geometric && standing > Standing::None);
        definition.code = trace.has_code.then_some(span.clone());
    }
    if alone >= Standing::Other {
        scope.define("", Err(fault), at).standing = alone;
    }
    Ok(())
}

/// A name that may be the variety still may be after it gets a value that is not known.
fn claim(scope: &Scope, name: &str) -> Standing {
    scope
        .get(name)
        .filter(|old| !old.consumed && old.standing > Standing::Other)
        .map_or(Standing::None, |old| old.standing)
}

fn changed(source: &Source, index: usize) -> Fault {
    let cause = format!("`{}` may be changed here, by a statement that is not run", clip(source.word(index)));
    Fault::new(source.get(index).at(), cause, source.dialect.export())
}

fn moved(fault: &Fault) -> Fault {
    fault.prefaced(
        "this may move the variables to another ring: ",
        "follow it with `use` and the ring's name, or ",
    )
}

/// The name of the function that the statement defines, and so does not run yet.
fn defined_function(source: &Source, span: Range<usize>) -> Option<usize> {
    let start = span.start;
    let assigns = |i: usize| source.get(i).is('=') || source.get(i).kind == Kind::Define;
    let after_operand = |i: usize| if source.get(i).is('(') { source.partner(i) + 1 } else { i + 1 };
    let (declarers, literals) = match source.dialect {
        Dialect::Magma => ("function procedure intrinsic", "function procedure func proc"),
        Dialect::Sage => ("def class", "lambda"),
        Dialect::Oscar => ("function macro", "function"),
        Dialect::Singular => ("proc", ""),
        _ => ("", ""),
    };
    let is_literal =
        || lists(literals, source.word(start + 2)) || source.get(after_operand(start + 2)).kind == Kind::Maps;
    let is_short = || {
        source.dialect == Dialect::Oscar && source.get(start + 1).is('(') && assigns(after_operand(start + 1))
    };
    let name = match lists(declarers, source.word(start)) {
        true => start + 1,
        false => Some(start).filter(|_| (assigns(start + 1) && is_literal()) || is_short())?,
    };
    (span.contains(&name) && source.get(name).kind.is_name()).then_some(name)
}

fn change_in_place(source: &Source, scope: &mut Scope, trace: &Trace, fault: &Fault) -> Result<()> {
    for &index in &trace.changes {
        let name = source.word(index);
        let fault = if source.dialect == Dialect::Macaulay2 { moved(fault) } else { changed(source, index) };
        let stem = name
            .split('_')
            .next()
            .filter(|_| source.dialect == Dialect::Macaulay2 && scope.find(name).is_none());
        let mut ids: Vec<usize> =
            scope.all_named(name).iter().copied().chain(scope.family(stem.unwrap_or(name))).collect();
        // Python's and Julia's lists change under all of their names.
        if let (Some(Ok(list @ Value::List(_))), Dialect::Sage | Dialect::Oscar) =
            (scope.get(name).map(|named| &named.value), source.dialect)
        {
            let mut lists = HashSet::new();
            collect_lists(list, &mut lists);
            let shares =
                |value: &Value| matches!(value, Value::List(items) if lists.contains(&Rc::as_ptr(items)));
            let values =
                || scope.current().filter_map(|id| Some((id, scope.definitions[id].value.as_ref().ok()?)));
            ids.extend(values().filter(|(_, value)| value.any(&shares)).map(|(id, _)| id));
            let work =
                values().map(|(_, value)| value.weight()).sum::<usize>() / 8 + scope.definitions.len() / 8;
            scope.tracing.spend(work)?;
        }
        scope.tracing.spend(ids.len())?;
        ids.into_iter().for_each(|id| scope.spoil(id, &fault));
    }
    Ok(())
}

fn collect_lists(value: &Value, lists: &mut HashSet<*const Vec<Value>>) {
    if let Value::List(items) = value
        && lists.insert(Rc::as_ptr(items))
    {
        items.iter().for_each(|item| collect_lists(item, lists));
    }
}

fn change_rings(source: &Source, scope: &mut Scope, trace: &Trace, fault: &Fault) -> Result<()> {
    if trace.regrades && !scope.ring.variables.is_empty() {
        *scope.ring.cover().grading.borrow_mut() = Err(fault.clone());
        scope.unfinished = None;
    }
    let fault = match trace.runs_text {
        Some(index) => Fault::new(
            source.get(index).at(),
            "this runs other text, which may change anything that is defined above",
            format!("move it to the top of the file if it does not, or {}", source.dialect.export()),
        ),
        None if trace.moves_variables && source.dialect == Dialect::Macaulay2 => moved(fault),
        None => fault.clone(),
    };
    if trace.runs_text.is_some() || trace.moves_variables {
        // A variable's name may have got another value since.
        let variables: HashSet<&str> =
            scope.definitions.iter().filter(|old| old.is_variable).map(|old| &*old.name).collect();
        let is_lost =
            |&id: &usize| trace.runs_text.is_some() || variables.contains(&*scope.definitions[id].name);
        let ids: Vec<usize> = scope.current().filter(is_lost).collect();
        scope.tracing.spend(scope.definitions.len() / 2)?;
        ids.into_iter().for_each(|id| scope.spoil(id, &fault));
    }
    if trace.runs_text.is_some() || trace.moves_variables || trace.makes_ring {
        scope.set_ring(&Ring::unknown(fault));
    }
    Ok(())
}
