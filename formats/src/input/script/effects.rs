//! What a statement that is not run may change. Every doubt counts as a change.

use std::collections::HashSet;
use std::ops::Range;
use std::rc::Rc;

use super::forms::TYPES;
use super::scope::{Scope, Standing};
use super::standing::{self, definition};
use super::words::{self, Purpose, lists, normal_form};
use crate::input::algebra::value::{Ring, Value};
use crate::input::dialect::Dialect;
use crate::input::error::{Fault, Result, clip};
use crate::input::syntax::token::{Kind, Source};

/// A line that starts with an operator may be meant to go on with the statement above.
pub fn check_continuation(source: &Source, scope: &mut Scope, start: usize) {
    let (token, above) = (source.get(start), scope.statement().wrapping_sub(1));
    if token.among("+-*/^,") {
        let cause =
            format!("this line is ambiguous: {} does not join it to the one above", source.dialect.name());
        let fault = Fault::new(token.at(), cause, "move the operator to the end of the line above");
        for id in (0..scope.definitions.len()).rev() {
            let made = &scope.definitions[id];
            if made.statement != above {
                break;
            }
            let is_ring = made
                .value
                .as_ref()
                .is_ok_and(|value| value.as_ring().is_some_and(|ring| ring.quotient.is_none()));
            if !made.is_variable && !is_ring {
                scope.spoil(id, &fault);
            }
        }
    }
}

/// Takes the value from every name that the statement may change. `fault` is why it was not carried out, unless
/// it only asks a question.
pub fn pass_over(source: &Source, scope: &mut Scope, span: Range<usize>, fault: Option<Fault>) -> Result<()> {
    let first = source.get(span.start);
    if let Some(name) = defined_function(source, span.clone()) {
        let fault = source.dialect.program(source.word(name), source.get(name).at());
        let standing = scope.get(source.word(name)).map_or(Standing::None, |old| old.standing);
        let definition = scope.define(source.word(name), Err(fault), first.at());
        (definition.code, definition.standing) = (Some(span), standing);
        return Ok(());
    }
    let mut effects = Effects { bodies: vec![span.clone()], ..Default::default() };
    for index in 0.. {
        let Some(body) = effects.bodies.get(index).cloned() else { break };
        scope.tracing.spend(body.len())?;
        effects.trace(source, scope, body, index > 0)?;
    }
    let is_geometric = scope.read_so_far().any(|read| read.is_geometric);
    let promote = |standing, builds| match standing {
        Standing::Other if builds => Standing::Variety,
        Standing::Other if is_geometric => Standing::Equations,
        standing => standing,
    };
    let unnamed = match effects.assignments.is_empty() {
        true => unnamed_standing(source, scope, span.clone(), fault.is_some())
            .map(|standing| promote(standing, false)),
        false => None,
    };
    // An ideal that is built inside a question or a loop may be the one that is meant.
    let hidden =
        (effects.builds && scope.read_so_far().any(|read| read.is_variable)).then_some(Standing::Equations);
    let is_question = fault.is_none()
        || (unnamed == Some(Standing::None)
            && standing::of(source, scope, span.clone(), 0) == Standing::None);
    let fault = fault.unwrap_or_else(|| source.dialect.program(source.word(span.start), first.at()));
    if !is_question
        && (effects.assignments.is_empty()
            || effects.assignments.iter().any(|made| made.standing > Standing::None))
    {
        scope.doubt = Some(fault.clone());
    }
    effects.spoil(source, scope, &fault)?;
    let code = (effects.has_code || effects.bodies.len() > 1).then_some(span.clone());
    for Assignment { index, standing, builds, is_direct } in effects.assignments {
        let (name, at) = (source.word(index), source.get(index).at());
        let fault = if is_direct { fault.clone() } else { changed(source, name, at) };
        let old = scope
            .get(name)
            .filter(|old| !old.consumed && old.standing > Standing::Other)
            .map_or(Standing::None, |old| old.standing);
        // A name with indices that are not known stands for all names with its stem.
        let stem = name.split_once('_').filter(|(_, rest)| {
            source.dialect == Dialect::Macaulay2 && !rest.starts_with(|c: char| c.is_ascii_digit())
        });
        let others: Vec<usize> = scope
            .family(stem.map_or(name, |parts| parts.0))
            .chain(
                scope
                    .all_named(name)
                    .iter()
                    .copied()
                    .filter(|_| !is_direct || !lists(TYPES, source.word(span.start))),
            )
            .collect();
        scope.tracing.spend(others.len())?;
        others.into_iter().for_each(|id| scope.spoil(id, &fault));
        let definition = scope.define(name, Err(fault), at);
        definition.standing = promote(standing, builds || (effects.builds && code.is_some())).max(old);
        (definition.is_geometric, definition.code) =
            (is_geometric && definition.standing > Standing::None, code.clone());
    }
    if let Some(standing) = unnamed.max(hidden).filter(|&standing| standing >= Standing::Other) {
        scope.define("", Err(fault), first.at()).standing = standing;
    }
    Ok(())
}

fn changed(source: &Source, name: &str, at: usize) -> Fault {
    Fault::new(
        at,
        format!("`{}` may be changed here, by a statement that is not run", clip(name)),
        source.dialect.export(),
    )
}

/// The name of the function that the statement defines, and so does not run yet.
fn defined_function(source: &Source, span: Range<usize>) -> Option<usize> {
    let (start, word) = (span.start, |i: usize| source.word(span.start + i));
    let assigns = |i: usize| source.get(i).is('=') || source.get(i).kind == Kind::Define;
    let after_operand = |i: usize| if source.get(i).is('(') { source.partner(i) + 1 } else { i + 1 };
    let (declarers, literals) = match source.dialect {
        Dialect::Magma => ("function procedure intrinsic", "function procedure func proc"),
        Dialect::Sage => ("def class", "lambda"),
        Dialect::Oscar => ("function macro", "function"),
        Dialect::Singular => ("proc", ""),
        _ => ("", ""),
    };
    let is_literal = || {
        lists(literals, word(2))
            || (source.get(after_operand(start + 2)).kind == Kind::Maps
                && span.contains(&after_operand(start + 2)))
    };
    let is_short = || {
        source.dialect == Dialect::Oscar && source.get(start + 1).is('(') && assigns(after_operand(start + 1))
    };
    let name = match lists(declarers, word(0)) {
        true => start + 1,
        false => Some(start).filter(|_| (assigns(start + 1) && is_literal()) || is_short())?,
    };
    source.get(name).kind.is_name().then_some(name)
}

/// The claim of a statement with no assignment to be the variety.
fn unnamed_standing(
    source: &Source,
    scope: &Scope,
    mut span: Range<usize>,
    has_failed: bool,
) -> Option<Standing> {
    span.start += usize::from(lists("return time elapsedTime", source.word(span.start)));
    let is_called = definition(source, scope, span.start).is_some_and(|named| named.code.is_some());
    Some(match standing::head(source, scope, span.clone()).map(words::purpose) {
        _ if !has_failed => return None,
        Some(Purpose::Builder) if !standing::compares(source, span.clone()) => Standing::Variety,
        Some(_) => Standing::None,
        None if is_called || source.get(span.start).among("<@%") => Standing::None,
        // With no ideal at hand, `f == g` is more likely meant as an equation.
        None if standing::compares(source, span.clone()) => {
            if scope.read_so_far().any(|read| read.standing == Standing::Variety) {
                Standing::None
            } else {
                Standing::Other
            }
        }
        None => standing::of(source, scope, span, 0),
    })
}

struct Assignment {
    /// Where the name is.
    index: usize,
    standing: Standing,
    /// Whether the value involves a function that makes ideals or varieties.
    builds: bool,
    /// Whether the assignment is the whole statement.
    is_direct: bool,
}

#[derive(Default)]
struct Effects {
    /// The statement, and then the functions that it may call.
    bodies: Vec<Range<usize>>,
    seen: HashSet<usize>,
    assignments: Vec<Assignment>,
    /// Where the names are whose values may be changed in place or removed.
    changes: Vec<usize>,
    /// Where text may be run that could change anything.
    runs_text: Option<usize>,
    /// Whether the names of variables may now stand for those of another ring.
    rebinds: bool,
    /// Whether a ring may have been made.
    makes_ring: bool,
    /// Whether Singular's current ring may have changed its field or grading.
    regrades: bool,
    builds: bool,
    has_code: bool,
}

impl Effects {
    /// Goes through a statement, or with `is_body` through a function that it may call.
    fn trace(&mut self, source: &Source, scope: &mut Scope, span: Range<usize>, is_body: bool) -> Result<()> {
        let dialect = source.dialect;
        let (macaulay2, singular) = (dialect == Dialect::Macaulay2, dialect == Dialect::Singular);
        let (mut open, mut words_read): (Vec<usize>, _) = (Vec::new(), HashSet::new());
        let (known, mut moves_variables, mut locals) = (self.assignments.len(), false, HashSet::new());
        for i in span.clone() {
            let (token, word, before, after) =
                (source.get(i), source.word(i), source.before(i), source.get(i + 1));
            if token.kind.closer().is_some() {
                open.push(i);
            } else if token.kind.closes() {
                open.pop();
            } else if is_assignment(source, span.start, i, open.last().copied()) {
                let start = self.assignments.len();
                self.assignment(source, scope, span.clone(), i, open.is_empty() && !is_body);
                let names = self.assignments[start..].iter().map(|made| source.word(made.index));
                locals.extend(names.filter(|_| macaulay2 && token.kind == Kind::Define));
            }
            self.has_code |=
                token.kind == Kind::Maps || lists("def lambda function procedure func proc", word);
            // Macaulay2's `<-` assigns to whatever is on its left, and Singular's `<` reads a file.
            if token.is('<')
                && ((macaulay2 && after.is('-') && !after.spaced)
                    || (singular && after.kind.is_text() && i == span.start))
            {
                self.runs_text = Some(i);
            }
            let in_ring = macaulay2 && open.iter().any(|&bracket| source.get(bracket).is('['));
            self.rebinds |= in_ring && (token.kind == Kind::Dots || lists("vars Variables", word));
            if !token.kind.is_name() {
                continue;
            }
            let previous = if i > span.start { source.word(i - 1) } else { "" };
            let is_declared = singular && lists(TYPES, previous);
            let is_introduced = match dialect {
                Dialect::Sage => {
                    lists("def class as", previous)
                        || (open.is_empty() && starts_after(source, span.start, i, "for", "in"))
                }
                Dialect::Magma => {
                    lists("function procedure", previous)
                        || (open.is_empty() && starts_after(source, span.start, i, "for", "in"))
                }
                _ => is_declared && !after.is('='),
            };
            let is_own_library = lists("sage Oscar", source.word(span.start + 1));
            if is_introduced || (!is_own_library && starts_after(source, span.start, i, "import", "")) {
                self.assignments.push(Assignment {
                    index: i,
                    standing: Standing::None,
                    builds: false,
                    is_direct: false,
                });
            }
            locals.extend(Some(word).filter(|_| is_declared));
            let Some(named) = definition(source, scope, i) else {
                let is_applied =
                    !after.kind.is_operator() || (word == "import" && after.is('*') && !is_own_library);
                let is_foreign = words::runs_text(word) || (word == "import" && after.is('*'));
                let is_function = !before.is('.')
                    && !after.kind.closes()
                    && !after.is(',')
                    && (macaulay2 || !lists("value input needs", word));
                self.runs_text =
                    self.runs_text.or(Some(i).filter(|_| is_foreign && is_applied && is_function));
                self.builds |= words::builds(word) && !is_declared;
                self.makes_ring |= words::makes_ring(word) && !macaulay2 && !singular;
                moves_variables |= words::makes_ring(word);
                self.regrades |= singular && lists("minpoly setBaseMultigrading", word);
                self.rebinds |= match dialect {
                    Dialect::Macaulay2 => lists("use restart clearAll", word),
                    Dialect::Singular => {
                        word == "keepring" || (!is_body && lists("ring qring setring", word))
                    }
                    _ => {
                        lists("var injectvariables", &normal_form(word))
                            || (before.is('@') && (words::makes_ring(word) || word == "variables"))
                    }
                };
                continue;
            };
            let divides =
                after.kind == Kind::Tensor || (after.is('/') && !source.get(i + 2).kind.is_number());
            moves_variables |= divides
                && named
                    .value
                    .as_ref()
                    .map_or(named.standing > Standing::None, |value| value.as_ring().is_some());
            self.rebinds |= in_ring
                && !named.is_variable
                && !after.is('[')
                && !matches!(named.value, Ok(Value::Element(_) | Value::Ring(_)));
            let steps = singular && after.among("+-") && source.get(i + 2).kind == after.kind;
            let is_removed = starts_after(source, span.start, i, "del delete kill erase", "");
            if before.is('~')
                || steps
                || is_removed
                || (in_ring && named.is_variable)
                || may_change_in_place(source, scope, i, open.last().copied())
            {
                self.changes.push(i);
            }
            if let Some(code) = named.code.clone().filter(|code| self.seen.insert(code.start)) {
                self.bodies.push(code);
            }
            if words_read.insert(word) {
                let stem = if macaulay2 { word.split('_').next().unwrap_or(word) } else { word };
                let ids: Vec<usize> = match scope.find(word) {
                    Some(id) => vec![id],
                    None => scope.find(stem).into_iter().chain(scope.family(stem)).collect(),
                };
                scope.tracing.spend(ids.len())?;
                ids.into_iter().for_each(|id| scope.mark_read(id));
            }
        }
        self.rebinds |= macaulay2
            && moves_variables
            && self.assignments.iter().any(|made| made.standing > Standing::Container);
        if is_body {
            // A function's assignments are its own, unless its system says otherwise.
            let is_global = macaulay2 || singular || span.clone().any(|i| source.word(i) == "global");
            let made = self.assignments.split_off(known);
            self.assignments.extend(
                made.into_iter().filter(|made| is_global && !locals.contains(source.word(made.index))),
            );
        }
        Ok(())
    }

    /// Notes the names on the left of the sign at `sign`, with the standing of what is on its right.
    fn assignment(
        &mut self,
        source: &Source,
        scope: &Scope,
        span: Range<usize>,
        sign: usize,
        is_outermost: bool,
    ) {
        let breaks = |i: usize| {
            let (token, last) = (source.get(i), source.before(i));
            let new_line =
                token.starts_line && !last.kind.is_operator() && !last.is(',') && !token.kind.closes();
            token.is(';')
                || token.is('=')
                || token.kind == Kind::Define
                || (new_line && !source.dialect.needs_semicolons())
        };
        let mut depth = 0_usize;
        let end = (sign + 1..span.end).find(|&i| {
            let kind = source.get(i).kind;
            let ends = depth == 0
                && (kind.closes()
                    || (breaks(i) && !(kind == Kind::Define && source.dialect == Dialect::Magma)));
            depth = (depth + usize::from(kind.closer().is_some())).saturating_sub(kind.closes().into());
            ends
        });
        let value = sign + 1..end.unwrap_or(span.end);
        let mut builds = value.clone().any(|i| {
            source.get(i).kind.is_name()
                && words::builds(source.word(i))
                && definition(source, scope, i).is_none()
        });
        let mut standing = standing::of(source, scope, value, 0);
        let (mut names, mut depth, mut start) = (Vec::new(), 0_usize, sign);
        while start > span.start {
            let i = start - 1;
            let (token, word) = (source.get(i), source.word(i));
            let starts_body = lists("then do else for try repeat begin", word)
                || token.kind == Kind::Maps
                || (token.is(':') && i + 1 < sign);
            if depth == 0
                && (token.kind.closer().is_some()
                    || token.among(";}") && source.dialect == Dialect::Singular
                    || token.among(";=")
                    || token.kind == Kind::Define
                    || starts_body)
            {
                break;
            }
            depth = (depth + usize::from(token.kind.closes()))
                .saturating_sub(token.kind.closer().is_some().into());
            if token.kind.closer().is_some()
                && source.before(i).kind.is_name()
                && (token.is('[') || source.dialect != Dialect::Sage)
            {
                // What is inside `L[i]` or `f(i)` is only read.
                let close = source.partner(i);
                names.retain(|&name| name > close);
            }
            let is_word = source.before(i).is('.')
                || lists("time const global local cat join diff and or", word)
                    && i + 1 < sign
                    && source.get(i + 1).kind.is_name();
            if source.dialect == Dialect::Singular && lists(TYPES, word) {
                builds = lists("ideal qring", word) || (builds && lists("def list", word));
                standing = if lists("ideal qring poly", word) {
                    Standing::Other
                } else if lists("def list", word) {
                    standing
                } else if lists("matrix module vector", word) {
                    Standing::Container
                } else {
                    Standing::None
                };
            } else if token.kind.is_name() && !is_word {
                names.push(i);
            }
            start = i;
            if depth == 0 && breaks(i) {
                break;
            }
        }
        let is_direct = is_outermost && start == span.start && !source.before(sign).among("]");
        // The names after the first are generators or maps.
        let first = names.last().copied();
        let is_structure = source.before(sign).is('>');
        self.assignments.extend(names.into_iter().map(|index| {
            let standing = if is_structure && Some(index) != first {
                standing.min(Standing::Container)
            } else {
                standing
            };
            Assignment { index, standing, builds, is_direct }
        }));
    }

    /// Takes the values that may change other than by an assignment.
    fn spoil(&self, source: &Source, scope: &mut Scope, fault: &Fault) -> Result<()> {
        let at = |i: usize| source.get(i).at();
        for &i in &self.changes {
            let (name, fault) = (source.word(i), changed(source, source.word(i), at(i)));
            let mut lists = HashSet::new();
            if let (Some(Ok(value)), Dialect::Sage | Dialect::Oscar) =
                (scope.get(name).map(|named| &named.value), source.dialect)
            {
                collect_lists(value, &mut lists);
            }
            // Python's and Julia's lists change under all of their names.
            let shares =
                |value: &Value| matches!(value, Value::List(items) if lists.contains(&Rc::as_ptr(items)));
            let sharers = scope.current().take(if lists.is_empty() { 0 } else { usize::MAX });
            let sharers = sharers
                .filter(|&id| scope.definitions[id].value.as_ref().is_ok_and(|value| value.any(&shares)));
            let ids: Vec<usize> =
                sharers.chain(scope.all_named(name).iter().copied()).chain(scope.family(name)).collect();
            scope.tracing.spend(ids.len() + if lists.is_empty() { 0 } else { scope.definitions.len() })?;
            ids.into_iter().for_each(|id| scope.spoil(id, &fault));
        }
        if self.regrades {
            *scope.ring.cover().grading.borrow_mut() = Err(fault.clone());
            scope.unfinished = None;
        }
        let fault = &match self.runs_text {
            Some(i) => Fault::new(
                at(i),
                "this runs other text, which may change anything that is defined above",
                format!("move it to the top of the file if it does not, or {}", source.dialect.export()),
            ),
            None if self.rebinds && source.dialect == Dialect::Macaulay2 => fault.prefaced(
                "this may move the variables to another ring: ",
                "follow it with `use` and the ring's name, or ",
            ),
            None => fault.clone(),
        };
        if self.runs_text.is_some() || self.rebinds {
            // Singular hides a ring's names outside it.
            let is_moved =
                |id: usize| scope.definitions[id].is_variable && source.dialect != Dialect::Singular;
            let ids: Vec<usize> =
                scope.current().filter(|&id| self.runs_text.is_some() || is_moved(id)).collect();
            scope.tracing.spend(scope.definitions.len() / 8)?;
            ids.into_iter().for_each(|id| scope.spoil(id, fault));
        }
        if self.runs_text.is_some() || self.rebinds || self.makes_ring {
            scope.set_ring(&Ring::unknown(fault.clone()));
        }
        Ok(())
    }
}

fn collect_lists(value: &Value, lists: &mut HashSet<*const Vec<Value>>) {
    if let Value::List(items) = value
        && lists.insert(Rc::as_ptr(items))
    {
        items.iter().for_each(|item| collect_lists(item, lists));
    }
}

/// Whether the token at `i`, inside the bracket at `open`, assigns to a name and does not give an option.
fn is_assignment(source: &Source, start: usize, i: usize, open: Option<usize>) -> bool {
    let (token, is_inside) = (source.get(i), open.is_some());
    // `R.<x> = ...` assigns, and `a >= b` compares.
    let listed = |j: &usize| source.get(*j).kind.is_name() || source.get(*j).is(',');
    let compares = || {
        source.before(i).is('>')
            && (start..i - 1).rev().find(|j| !listed(j)).is_none_or(|j| !source.get(j).is('<'))
    };
    match source.dialect {
        _ if token.kind == Kind::Define => !(source.dialect == Dialect::Magma && is_inside),
        _ if !token.is('=') || (i > start && compares()) => false,
        Dialect::Sage | Dialect::Magma => !is_inside,
        Dialect::Oscar => {
            !(open.is_some_and(|open| source.before(open).kind.is_name())
                && source.get(i.wrapping_sub(2)).among("(,;"))
        }
        _ => true,
    }
}

/// Whether the name at `i` is in a list of names that follows one of `keywords`, and is not the word `end`.
fn starts_after(source: &Source, start: usize, i: usize, keywords: &str, end: &str) -> bool {
    let is_listed = |j: usize| {
        let token = source.get(j);
        let goes_on = !source.get(j + 1).starts_line || token.among(",(");
        goes_on
            && (token.among(",():")
                || token.kind.is_text()
                || (token.kind.is_name() && source.word(j) != end))
    };
    let mut before = (start..i).rev().take(100).take_while(|&j| is_listed(j));
    source.word(i) != end
        && before.any(|j| lists(keywords, source.word(j)) && source.word(j.wrapping_sub(1)) != "end")
}

/// Whether Python or Julia may change the value of the name at `i`, which is inside the bracket at `open`.
fn may_change_in_place(source: &Source, scope: &Scope, i: usize, open: Option<usize>) -> bool {
    let (before, after) = (source.before(i), source.get(i + 1));
    let function = open.filter(|&open| source.get(open).is('(')).map(|open| open.wrapping_sub(1));
    if source.dialect == Dialect::Oscar && before.is('(') && source.get(i.wrapping_sub(2)).is('!') {
        return true;
    }
    let (Some(Ok(Value::List(items))), Dialect::Sage | Dialect::Oscar) =
        (scope.get(source.word(i)).map(|named| &named.value), source.dialect)
    else {
        return false;
    };
    let assigns = |j: usize| {
        source.get(j).is('=')
            || (source.get(j).among("+-*/^.") && (source.get(j + 1).is('=') || source.get(j + 2).is('=')))
    };
    let only_reads = |j: usize| {
        let is_julia = source.dialect == Dialect::Oscar && source.get(j).kind.is_name();
        (is_julia || words::only_reads(source.word(j))) && definition(source, scope, j).is_none()
    };
    let is_nested = items.iter().take(1000).any(|item| matches!(item, Value::List(_)));
    match after.kind {
        Kind::Symbol('=') => false,
        _ if is_nested && !function.is_some_and(|j| lists("len length print println", source.word(j))) => {
            true
        }
        Kind::Symbol('[') => assigns(source.partner(i + 1) + 1),
        Kind::Symbol('.') => !lists("index count copy", source.word(i + 2)),
        _ if assigns(i + 1) => true,
        _ => {
            !(lists("in print", source.word(i.wrapping_sub(1)))
                || before.is('+')
                || after.is('+')
                || function.is_some_and(only_reads))
        }
    }
}
