//! The names that a script has defined so far, and the statements that each depends on.

use std::collections::{BTreeMap, HashSet};
use std::ops::Range;
use std::rc::Rc;

use crate::input::algebra::grading::Grading;
use crate::input::algebra::operations::Algebra;
use crate::input::algebra::poly::{Budget, Monomial, Poly};
use crate::input::algebra::value::{Element, Held, Ideal, Ring, Value};
use crate::input::dialect::Dialect;
use crate::input::error::{Fault, Result};
use crate::input::limits;

/// How strong a claim a value has to be the variety, from the weakest up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    /// A number, a ring, the answer to a question.
    None,
    /// A matrix or a basis: no variety, though one may be made from it.
    Container,
    /// Anything at all, or the polynomial of a field.
    Other,
    /// A polynomial or a list of them.
    Equations,
    /// An ideal, a scheme or a quotient ring.
    Variety,
}

#[derive(Clone)]
pub struct Definition {
    /// Empty for an expression that stands alone.
    pub name: Rc<str>,
    pub at: usize,
    pub statement: usize,
    /// The value, or why it is not known.
    pub value: Result<Value>,
    pub standing: Standing,
    /// Whether it names generators of a ring.
    pub is_variable: bool,
    /// Whether it has, or may have, to do with polynomials in several variables.
    pub is_geometric: bool,
    /// The tokens that may be run whenever the name is used.
    pub code: Option<Range<usize>>,
    /// The ring outside which Singular hides it.
    pub home: Option<Rc<Ring>>,
    /// Whether the name has got another value since.
    pub replaced: bool,
    /// Whether it has gone into a later candidate.
    pub consumed: bool,
    last_reader: Option<usize>,
}

pub struct Scope {
    pub algebra: Algebra,
    pub dialect: Dialect,
    pub definitions: Vec<Definition>,
    /// For each statement, the definitions that it read.
    pub reads: Vec<Vec<usize>>,
    /// The ring that was declared or entered last, and the statement that did so.
    pub ring: Rc<Ring>,
    pub ring_statement: usize,
    /// The definition whose name is all of the latest statement.
    pub named_last: Option<usize>,
    /// The latest statement after the ring that is neither understood nor a question.
    pub doubt: Option<Fault>,
    pub notes: Vec<String>,
    /// The names that Macaulay2 has made local with `:=`. They stay so.
    pub locals: HashSet<String>,
    /// A ring of Singular's that waits for its `minpoly`, with its name and grading.
    pub unfinished: Option<(Rc<Ring>, String, Result<Grading>)>,
    /// The steps left for tracing what statements may change.
    pub tracing: Budget,
    /// Only Singular has several definitions of a name, in different rings.
    names: BTreeMap<Rc<str>, Vec<usize>>,
    /// The steps of arithmetic that one statement may take, and those held back for the later ones.
    allowance: usize,
    reserve: usize,
}

impl Scope {
    pub fn new(dialect: Dialect, tokens: usize) -> Self {
        let algebra = Algebra::new(dialect, Budget::new(tokens));
        Scope {
            dialect,
            definitions: Vec::new(),
            reads: Vec::new(),
            ring: algebra.rationals.clone(),
            ring_statement: 0,
            named_last: None,
            doubt: None,
            notes: Vec::new(),
            locals: HashSet::new(),
            unfinished: None,
            tracing: Budget::new(tokens.saturating_mul(4)),
            names: BTreeMap::new(),
            allowance: algebra.budget.left,
            reserve: limits::WORK,
            algebra,
        }
    }

    /// Starts a statement of so many tokens. One that is too costly leaves steps for the others.
    pub fn begin(&mut self, at: usize, tokens: usize) {
        let budget = &mut self.algebra.budget;
        let refill = self.reserve.min(self.allowance.saturating_sub(budget.left));
        self.reserve -= refill;
        budget.left =
            (budget.left + refill).max(limits::WORK_PER_STATEMENT + limits::WORK_PER_TOKEN * tokens);
        (budget.at, self.tracing.at, self.named_last) = (at, at, None);
        self.reads.push(Vec::new());
    }

    pub fn statement(&self) -> usize {
        self.reads.len() - 1
    }

    /// What the current statement has read so far.
    pub fn read_so_far(&self) -> impl Iterator<Item = &Definition> {
        self.reads[self.statement()].iter().map(|&id| &self.definitions[id])
    }

    pub fn mark_read(&mut self, id: usize) {
        let statement = self.statement();
        if self.definitions[id].last_reader.replace(statement) != Some(statement) {
            self.reads[statement].push(id);
        }
    }

    /// The definitions of `name` in every ring.
    pub fn all_named(&self, name: &str) -> &[usize] {
        self.names.get(name).map_or(&[], Vec::as_slice)
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        let is_here = |home: &Rc<Ring>| Rc::ptr_eq(home, &self.ring) || Rc::ptr_eq(home, self.ring.cover());
        self.all_named(name)
            .iter()
            .copied()
            .rfind(|&id| self.definitions[id].home.as_ref().is_none_or(is_here))
    }

    pub fn get(&self, name: &str) -> Option<&Definition> {
        self.find(name).map(|id| &self.definitions[id])
    }

    /// The definitions of `x_0`, `x_1`, ... in Macaulay2, or of `x(0)`, `x(1)`, ... in Singular.
    pub fn family(&self, stem: &str) -> impl Iterator<Item = usize> {
        let start: Rc<str> = match self.dialect {
            Dialect::Macaulay2 => format!("{stem}_").into(),
            _ => format!("{stem}(").into(),
        };
        let members = self.names.range(start.clone()..).take_while(move |entry| entry.0.starts_with(&*start));
        members.flat_map(|entry| entry.1.iter().copied())
    }

    pub fn current(&self) -> impl Iterator<Item = usize> {
        self.names.values().flatten().copied()
    }

    /// The value of a definition, with no copy.
    pub fn peek(&mut self, id: usize) -> Result<&Value> {
        self.mark_read(id);
        self.definitions[id].value.as_ref().map_err(Fault::clone)
    }

    /// A copy of the value of a definition, whose name is written at `at`.
    pub fn value(&mut self, id: usize, at: usize) -> Result<Value> {
        let weight = self.peek(id)?.weight();
        self.algebra.budget.at = at;
        self.algebra.budget.spend(weight)?;
        Ok(written_at(self.peek(id)?, at))
    }

    pub fn forget(&mut self, id: usize) {
        self.definitions[id].replaced = true;
        if let Some(ids) = self.names.get_mut(&self.definitions[id].name) {
            ids.retain(|&other| other != id);
        }
    }

    /// Gives `name` a value that is not known, or a known one with no claim to be the variety.
    pub fn define(&mut self, name: &str, value: Result<Value>, at: usize) -> &mut Definition {
        let is_local = |value: &Value| {
            !matches!(
                value,
                Value::Ring(_)
                    | Value::Text(_)
                    | Value::Element(Element { held: Held::AsMachineInteger, .. })
            )
        };
        let is_local = self.dialect == Dialect::Singular && value.as_ref().is_ok_and(is_local);
        let is_geometric = |value: &Value| match value {
            Value::Element(f) => f.ring.variables.len() > 1 && f.poly.degree() > 0,
            Value::Ideal(_) => true,
            other => other.as_ring().is_some_and(|ring| ring.variables.len() > 1),
        };
        let definition = Definition {
            name: name.into(),
            at,
            statement: self.statement(),
            is_geometric: value.as_ref().is_ok_and(|value| value.any(&is_geometric)),
            value,
            standing: Standing::None,
            is_variable: false,
            code: None,
            home: is_local.then(|| self.ring.clone()),
            replaced: false,
            consumed: false,
            last_reader: None,
        };
        // Once `x` has a value, Macaulay2's `x_0` is a part of that value.
        let members = self.family(name).filter(|_| self.dialect == Dialect::Macaulay2 && !name.is_empty());
        let hidden: Vec<usize> =
            members.filter(|&id| self.definitions[id].statement < definition.statement).collect();
        self.find(name).into_iter().chain(hidden).for_each(|id| self.forget(id));
        self.add(definition)
    }

    fn add(&mut self, definition: Definition) -> &mut Definition {
        let id = self.definitions.len();
        if !definition.name.is_empty() {
            self.names.entry(definition.name.clone()).or_default().push(id);
        }
        self.definitions.push(definition);
        &mut self.definitions[id]
    }

    /// Takes away the value of a definition, which keeps its claim to be the variety.
    pub fn spoil(&mut self, id: usize, fault: &Fault) {
        if !self.definitions[id].replaced && self.definitions[id].value.is_ok() {
            let (value, statement) = (Err(fault.clone()), self.statement());
            let spoilt = Definition { value, statement, at: fault.at(), ..self.definitions[id].clone() };
            self.forget(id);
            self.add(spoilt);
        }
    }

    /// Gives `name` a value, which takes the place of the candidates that it was made from.
    pub fn bind(&mut self, name: &str, value: Value, takes_generators: bool, at: usize) -> Result<()> {
        limits::check(value.depth(), limits::NESTING, "the depth of nesting", at)?;
        let is_equation = |value: &Value| {
            value
                .as_element()
                .is_some_and(|f| f.poly.degree() > 0 && !(takes_generators && f.poly.as_variable().is_some()))
        };
        let standing = match &value {
            _ if defines_field(&value) => Standing::Other,
            Value::Ideal(_) => Standing::Variety,
            Value::Ring(ring) | Value::Scheme(ring) if ring.quotient.is_some() => Standing::Variety,
            _ if value.any(&is_equation) => Standing::Equations,
            _ => Standing::None,
        };
        let is_field = value.as_ring().is_some_and(|ring| ring.field.0.is_some());
        // An ideal in a quotient ring includes the ring's equations, even if only its variables were read.
        if let Value::Ideal(Ideal { ring, .. }) = &value
            && ring.quotient.is_some()
        {
            self.algebra.budget.spend(self.names.len() / 8)?;
            let is_it = |value: &Value| value.as_ring().is_some_and(|other| Rc::ptr_eq(ring, other));
            let rings: Vec<usize> =
                self.current().filter(|&id| self.definitions[id].value.as_ref().is_ok_and(is_it)).collect();
            rings.into_iter().for_each(|id| self.mark_read(id));
        }
        // An entry that is picked out of a list does not take the place of the list.
        let is_entry =
            |entry: &Value| entry.as_element().zip(value.as_element()).is_some_and(|(f, g)| f.poly == g.poly);
        for &id in &self.reads[self.reads.len() - 1] {
            let read = &mut self.definitions[id];
            let is_picked = matches!(&read.value, Ok(Value::List(entries)) if entries.iter().any(is_entry));
            let is_weaker = read.standing <= standing && standing >= Standing::Other && !is_picked;
            read.consumed |= is_weaker || (is_field && read.standing == Standing::Other);
        }
        let is_variable = takes_generators && standing == Standing::None && value.any(&is_generator);
        let definition = self.define(name, Ok(value), at);
        (definition.standing, definition.is_variable) = (standing, is_variable);
        Ok(())
    }

    pub fn set_ring(&mut self, ring: &Rc<Ring>) {
        (self.ring, self.ring_statement, self.doubt) = (ring.clone(), self.statement(), None);
    }

    /// Makes `ring` the current one, and binds the names of its variables and of its field's generator.
    pub fn enter(&mut self, ring: &Rc<Ring>, at: usize) -> Result<()> {
        self.set_ring(ring);
        self.algebra.budget.spend(2 * ring.variables.len())?;
        let variables = (0..ring.variables.len()).map(|i| Value::Element(ring.variable(i, at)));
        let values: Vec<Value> = variables.chain(self.algebra.field_generator(ring, at)?).collect();
        // The generator goes first, so that a variable of the same name hides it.
        for (name, value) in ring.names().zip(values).collect::<Vec<_>>().into_iter().rev() {
            self.define(name, Ok(value), at).is_variable = true;
        }
        Ok(())
    }

    /// The name under which the text uses the generator of `ring` in `slot`, whose own name is `own`. After
    /// `R, x = polynomial_ring(QQ, :x => 0:2)` it says `x[1]` for what the ring calls `x[0]`.
    pub fn alias(&self, ring: &Rc<Ring>, slot: usize, own: &str) -> Option<String> {
        let poly = Poly::monomial(Monomial::power(slot, 1));
        let is_it = |value: &Value| {
            value.as_element().is_some_and(|f| f.poly == poly && f.ring.cover().maps_to(ring))
        };
        let is_named = |definition: &&Definition| {
            definition.is_variable && !definition.name.starts_with('_') && !definition.name.is_empty()
        };
        self.get(own).into_iter().chain(self.definitions.iter().filter(is_named)).find_map(|definition| {
            match definition.value.as_ref().ok()? {
                Value::List(items) => Some(format!(
                    "{}[{}]",
                    definition.name,
                    items.iter().position(is_it)? + self.dialect.first_index()
                )),
                single => is_it(single).then(|| definition.name.to_string()),
            }
        })
    }

    /// The variables of `ring` as the text names them, if it names them all.
    pub fn aliases(&self, ring: &Rc<Ring>) -> Option<Vec<String>> {
        (1..).zip(&ring.variables).map(|(slot, own)| self.alias(ring, slot, own)).collect()
    }
}

/// A copy of `value`. A longer polynomial keeps the place where it is written out, where a fault would be.
pub fn written_at(value: &Value, at: usize) -> Value {
    match value.clone() {
        Value::Element(f) if f.poly.terms().len() <= 1 => Value::Element(Element { at, ..f }),
        other => other,
    }
}

fn is_generator(value: &Value) -> bool {
    value.as_element().is_some_and(|f| f.poly.as_variable().is_some() || f.poly.generator_degree() > 0)
}

/// Whether `value` is, or is cut out by, an inhomogeneous polynomial in one variable.
fn defines_field(value: &Value) -> bool {
    let equations = match value {
        Value::Element(f) => std::slice::from_ref(f),
        Value::Ideal(ideal) => &ideal.generators,
        other => other.as_ring().map_or(&[][..], |ring| ring.relations()),
    };
    matches!(equations, [f] if f.ring.variables.len() == 1 && Grading::standard(1).clash(&f.poly).is_some())
}
