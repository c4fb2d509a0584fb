//! What a statement that is not run may change, and the functions that it may call. Every doubt counts.

use std::collections::HashSet;
use std::ops::Range;
use std::rc::Rc;

use super::assignments::{self, Assignment};
use super::forms::TYPES;
use super::scope::{Definition, Scope, Standing};
use super::standing::definition;
use super::words::{self, lists, normal_form};
use crate::input::algebra::value::Value;
use crate::input::dialect::Dialect;
use crate::input::error::Result;
use crate::input::syntax::token::{Kind, Source};

#[derive(Default)]
pub struct Trace {
    pub assignments: Vec<Assignment>,
    /// Where the names are whose values may be changed in place or removed.
    pub changes: Vec<usize>,
    /// Where text may be run that could change anything.
    pub runs_text: Option<usize>,
    /// Whether the names of all variables may now stand for those of another ring.
    pub moves_variables: bool,
    /// Whether there may be a new ring, in which undeclared names have a meaning.
    pub makes_ring: bool,
    /// Whether Singular's current ring may have changed its field or grading.
    pub regrades: bool,
    /// Whether an ideal or a variety may be made.
    pub builds: bool,
    /// Whether the statement has a function of the file's own, or calls one.
    pub has_code: bool,
    /// The statement, and then the functions that it may call.
    bodies: Vec<Range<usize>>,
    called: HashSet<usize>,
    /// Whether Macaulay2 may have a ring in hand, whose variables it would take if that got a name.
    holds_ring: bool,
}

/// A name, with its surroundings.
struct Place<'a> {
    index: usize,
    word: &'a str,
    /// Where the statement starts.
    start: usize,
    /// The innermost bracket around the name.
    open: Option<usize>,
    /// Whether it is among the variables of one of Macaulay2's rings.
    in_ring: bool,
}

impl Trace {
    /// Also marks everything that the statement mentions as read.
    pub fn of(source: &Source, scope: &mut Scope, span: Range<usize>) -> Result<Trace> {
        let mut trace = Trace { bodies: vec![span], ..Default::default() };
        let mut done = 0;
        while let Some(body) = trace.bodies.get(done).cloned() {
            scope.tracing.spend(body.len())?;
            trace.walk(source, scope, body, done > 0)?;
            done += 1;
        }
        trace.moves_variables |=
            trace.holds_ring && trace.assignments.iter().any(|made| made.standing > Standing::None);
        // A name that holds a ring does so again wherever it is used.
        trace.has_code |= trace.holds_ring && trace.moves_variables;
        Ok(trace)
    }

    /// Goes through a statement, or with `is_function` through a function that it may call.
    fn walk(
        &mut self,
        source: &Source,
        scope: &mut Scope,
        span: Range<usize>,
        is_function: bool,
    ) -> Result<()> {
        let (macaulay2, singular) =
            (source.dialect == Dialect::Macaulay2, source.dialect == Dialect::Singular);
        let mut open = Vec::new();
        // The names that a function has declared as its own so far, each with its depth in brackets.
        let (mut locals, mut mentioned): (Vec<(&str, usize)>, _) = (Vec::new(), HashSet::new());
        // A function's assignments are its own, unless its system says otherwise.
        let is_global = macaulay2 || singular || span.clone().any(|i| source.word(i) == "global");
        for i in span.clone() {
            let (token, word, after) = (source.get(i), source.word(i), source.get(i + 1));
            if token.kind.closer().is_some() {
                open.push(i);
            } else if token.kind.closes() {
                open.pop();
                while locals.pop_if(|local| local.1 > open.len()).is_some() {}
            } else if assignments::is_sign(source, span.start, i, open.last().copied()) {
                let new =
                    assignments::at_sign(source, scope, span.clone(), i, open.is_empty() && !is_function);
                let is_local = macaulay2 && token.kind == Kind::Define;
                locals
                    .extend(new.iter().filter(|_| is_local).map(|new| (source.word(new.index), open.len())));
                let is_seen = |new: &Assignment| {
                    is_global && locals.iter().rev().take(100).all(|local| local.0 != source.word(new.index))
                };
                self.assignments.extend(new.into_iter().filter(|new| !is_function || is_seen(new)));
            }
            self.has_code |=
                token.kind == Kind::Maps || lists("def lambda function procedure func proc", word);
            if runs_hidden_text(source, i) {
                self.runs_text = Some(i);
            }
            let in_ring = macaulay2 && open.iter().any(|&bracket| source.get(bracket).is('['));
            self.makes_ring |= in_ring;
            self.moves_variables |= in_ring && (token.kind == Kind::Dots || lists("vars Variables", word));
            if !token.kind.is_name() {
                continue;
            }
            let place = Place { index: i, word, start: span.start, open: open.last().copied(), in_ring };
            let is_declared = singular && i > span.start && lists(TYPES, source.word(i - 1));
            locals.extend(is_declared.then_some((word, open.len())));
            let is_new =
                if is_declared { !is_function && !after.among("=([") } else { is_introduced(source, &place) };
            if is_new && (is_global || !is_function) {
                self.assignments.push(Assignment::introduced(i));
            }
            match definition(source, scope, i) {
                Some(named) => self.own_name(source, scope, named, &place),
                None => self.foreign_name(source, &place, is_function),
            }
            if mentioned.insert(word) {
                let stem = if macaulay2 { word.split('_').next().unwrap_or(word) } else { word };
                let family = || scope.find(stem).into_iter().chain(scope.family(stem)).collect();
                let ids: Vec<usize> = scope.find(word).map_or_else(family, |id| vec![id]);
                scope.tracing.spend(ids.len())?;
                ids.into_iter().for_each(|id| scope.mark_read(id));
            }
        }

        Ok(())
    }

    /// A name that the file has defined.
    fn own_name(&mut self, source: &Source, scope: &Scope, named: &Definition, place: &Place) {
        let (i, dialect) = (place.index, source.dialect);
        let (after, next) = (source.get(i + 1), source.get(i + 2));
        let divides = dialect == Dialect::Macaulay2
            && (after.kind == Kind::Tensor || (after.is('/') && !next.kind.is_number()));
        self.holds_ring |= divides
            && named
                .value
                .as_ref()
                .map_or(named.standing > Standing::None, |value| value.as_ring().is_some());
        let is_other_ring = |value: &Value| matches!(value, Value::Ring(ring) if !ring.variables.is_empty() && !Rc::ptr_eq(ring, &scope.ring));
        let is_whole = dialect == Dialect::Macaulay2 && !after.is('^') && *named.name == *place.word;
        self.holds_ring |= is_whole && named.value.as_ref().is_ok_and(|value| value.any(&is_other_ring));
        // In a ring, a name may stand for a list of variables, or for a variable of another name.
        let is_inert = |value: &Value| value.as_ring().is_some() || value.as_count().is_some();
        let is_degrees = source.before(i).kind == Kind::Arrow;
        self.moves_variables |=
            place.in_ring && !named.is_variable && !is_degrees && !named.value.as_ref().is_ok_and(is_inert);
        let steps = dialect == Dialect::Singular && after.among("+-") && next.kind == after.kind;
        let is_removed = follows(source, place, "del delete kill erase", "").is_some();
        if source.before(i).is('~')
            || steps
            || is_removed
            || (place.in_ring && named.is_variable)
            || may_change_in_place(source, scope, named, place)
        {
            self.changes.push(i);
        }
        if let Some(code) = named.code.clone().filter(|code| self.called.insert(code.start)) {
            self.bodies.push(code);
            self.has_code = true;
        }
    }

    /// A name of the system's, of a library's, or of nothing.
    fn foreign_name(&mut self, source: &Source, place: &Place, is_function: bool) {
        let (word, before, after) = (place.word, source.before(place.index), source.get(place.index + 1));
        let is_applied =
            !before.is('.') && !after.kind.is_operator() && !after.kind.closes() && !after.is(',');
        let imports_all = word == "import" && after.is('*') && source.word(place.start + 1) != "sage";
        if imports_all || (is_applied && lists(words::loaders(source.dialect), word)) {
            self.runs_text = self.runs_text.or(Some(place.index));
        }
        self.builds |= words::builds(word);
        match source.dialect {
            Dialect::Macaulay2 => {
                self.holds_ring |= words::makes_ring(word);
                self.moves_variables |= lists("use restart clearAll", word);
            }
            Dialect::Singular => {
                self.regrades |= lists("minpoly setBaseMultigrading", word);
                self.makes_ring |= word == "keepring" || (!is_function && lists("ring qring setring", word));
            }
            _ => {
                self.makes_ring |= words::makes_ring(word);
                let is_macro = before.is('@') && (words::makes_ring(word) || word == "variables");
                self.moves_variables |=
                    is_macro || (after.is('(') && lists("var injectvariables", &normal_form(word)));
            }
        }
    }
}

/// Macaulay2's `<-` assigns to whatever is on its left, Singular's `<` reads a file, and Python and Julia run
/// what is interpolated in a string.
fn runs_hidden_text(source: &Source, i: usize) -> bool {
    const CHANGES: [&str; 8] =
        [".pop(", ".append(", ".extend(", ".remove(", ".insert(", ".clear(", ":=", "!("];
    let after = source.get(i + 1);
    match (source.dialect, source.get(i).kind) {
        (Dialect::Macaulay2, Kind::Symbol('<')) => after.is('-') && !after.spaced,
        (Dialect::Singular, Kind::Symbol('<')) => after.kind.is_text(),
        (Dialect::Sage | Dialect::Oscar, Kind::Text(word)) => {
            let text = source.words.get(word);
            (lists("f fr rf", source.spelling(source.before(i))) || text.contains("$("))
                && CHANGES.iter().any(|change| text.contains(change))
        }
        _ => false,
    }
}

/// Whether a loop, an import or a definition gives the name a value.
fn is_introduced(source: &Source, place: &Place) -> bool {
    let previous = if place.index > place.start { source.word(place.index - 1) } else { "" };
    let is_imported =
        || source.word(place.start + 1) != "sage" && follows(source, place, "import", "").is_some();
    // The variable of a comprehension is its own.
    let is_statement = |i: usize| source.dialect == Dialect::Magma || source.get(i).starts_line;
    let is_looped = || follows(source, place, "for", "in").is_some_and(is_statement);
    let is_annotated = source.get(place.index + 1).is(':')
        && source.get(place.index + 2).kind.is_name()
        && source.get(place.index).starts_line
        && place.open.is_none()
        && !lists(words::KEYWORDS, place.word);
    match source.dialect {
        Dialect::Sage => lists("def class as", previous) || is_annotated || is_looped() || is_imported(),
        Dialect::Magma => {
            let is_found = source.before(place.index).among("(,")
                && follows(source, place, "exists forall", "").is_some();
            lists("function procedure read readi", previous) || is_found || is_looped() || is_imported()
        }
        _ => false,
    }
}

/// Where one of `keywords` is, if the name is in a list of names that follows it and stops at the word `end`.
fn follows(source: &Source, place: &Place, keywords: &str, end: &str) -> Option<usize> {
    let is_listed = |&j: &usize| {
        let token = source.get(j);
        let goes_on = !source.get(j + 1).starts_line || token.among(",(");
        goes_on
            && (token.among(",()[]*:")
                || token.kind.is_text()
                || (token.kind.is_name() && source.word(j) != end))
    };
    let mut before = (place.start..place.index).rev().take(64).take_while(is_listed);
    before.find(|&j| {
        place.word != end
            && source.word(j).len() > 2
            && lists(keywords, source.word(j))
            && source.word(j.wrapping_sub(1)) != "end"
    })
}

/// Whether Python or Julia may change the value here, or give it another name under which to change it later.
fn may_change_in_place(source: &Source, scope: &Scope, named: &Definition, place: &Place) -> bool {
    let (i, is_julia) = (place.index, source.dialect == Dialect::Oscar);
    let (before, after) = (source.before(i), source.get(i + 1));
    if is_julia && before.is('(') && source.before(i - 1).is('!') {
        return true;
    }
    let (Ok(Value::List(items)), Dialect::Sage | Dialect::Oscar) = (&named.value, source.dialect) else {
        return false;
    };
    let function = place.open.filter(|&open| source.get(open).is('(')).map(|open| open.wrapping_sub(1));
    // Julia marks the functions that change their arguments with `!`.
    let only_reads = |j: usize| {
        definition(source, scope, j).is_none()
            && (words::only_reads(source.word(j)) || (is_julia && source.get(j).kind.is_name()))
    };
    let assigns = |j: usize| {
        source.get(j).is('=')
            || (source.get(j).among("+-*/^.") && (j + 1..j + 3).any(|k| source.get(k).is('=')))
    };
    let is_nested = items.len() > 10_000 || items.iter().any(|item| matches!(item, Value::List(_)));
    match after.kind {
        Kind::Symbol('=') => false,
        _ if is_nested => !function.is_some_and(|j| lists("len length print println", source.word(j))),
        Kind::Symbol('[') => assigns(source.partner(i + 1) + 1),
        Kind::Symbol('.') => !lists("index count copy", source.word(i + 2)),
        _ if assigns(i + 1) => true,
        _ => {
            !(lists("in print", source.spelling(before))
                || before.is('+')
                || after.is('+')
                || function.is_some_and(only_reads))
        }
    }
}
