//! What an expression can stand for.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::field::Field;
use super::grading::Grading;
use super::poly::Poly;
use crate::input::error::{Fault, Result, refuse};

/// A polynomial ring or a quotient of one. With no variables it is the field itself.
#[derive(Debug)]
pub struct Ring {
    pub field: Field,
    pub variables: Vec<String>,
    pub quotient: Option<Ideal>,
    /// The grading, or why the ring defines no space that is supported. That matters only if the variety lies
    /// in it. Singular sets a grading after the ring is made.
    pub grading: RefCell<Result<Grading>>,
    /// Whether OSCAR has given it a grading. Without one, its varieties are affine there.
    pub graded: Cell<bool>,
}

impl Ring {
    pub fn new(field: Field, variables: Vec<String>, grading: Result<Grading>) -> Rc<Ring> {
        Rc::new(Ring { field, variables, quotient: None, grading: grading.into(), graded: false.into() })
    }

    pub fn standard(field: Field, variables: Vec<String>) -> Rc<Ring> {
        let grading = Grading::standard(variables.len());
        Ring::new(field, variables, Ok(grading))
    }

    /// Stands for a ring that is not understood.
    pub fn unknown(fault: Fault) -> Rc<Ring> {
        Ring::new(Field(None), vec![], Err(fault))
    }

    /// The polynomial ring itself, or the one of which this is a quotient.
    pub fn cover(self: &Rc<Ring>) -> &Rc<Ring> {
        self.quotient.as_ref().map_or(self, |ideal| &ideal.ring)
    }

    pub fn grading(self: &Rc<Ring>) -> Result<Grading> {
        self.cover().grading.borrow().clone()
    }

    /// The variables, and then the field's generator.
    pub fn names(&self) -> impl Iterator<Item = &String> {
        self.variables.iter().chain(self.field.name())
    }

    pub fn relations(&self) -> &[Element] {
        self.quotient.as_ref().map_or(&[], |ideal| &ideal.generators)
    }

    pub fn maps_to(self: &Rc<Ring>, other: &Rc<Ring>) -> bool {
        let scalars = || self.field.0.is_none() || self.field == other.field;
        Rc::ptr_eq(self, other)
            || Rc::ptr_eq(self, other.cover())
            || (self.variables.is_empty() && self.grading.borrow().is_ok() && scalars())
    }

    /// The ring in which elements of both rings can be combined.
    pub fn join(self: &Rc<Ring>, other: &Rc<Ring>, at: usize) -> Result<Rc<Ring>> {
        if other.maps_to(self) {
            Ok(self.clone())
        } else {
            self.check_maps_to(other, at).map(|()| other.clone())
        }
    }

    pub fn check_maps_to(self: &Rc<Ring>, other: &Rc<Ring>, at: usize) -> Result<()> {
        if self.maps_to(other) {
            return Ok(());
        }
        self.grading().and(other.grading())?;
        refuse(at, "this mixes elements of different rings", "declare one ring, and then the equations in it")
    }

    pub fn variable(self: &Rc<Ring>, index: usize, at: usize) -> Element {
        Element::new(self, Poly::variable(index), at)
    }
}

#[derive(Clone, Debug)]
pub struct Element {
    pub ring: Rc<Ring>,
    pub poly: Poly,
    /// Where it is written.
    pub at: usize,
    pub held: Held,
}

/// How the system that the text was written for holds a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Held {
    AsMachineInteger,
    Exactly,
    InFloatingPoint,
}

impl Element {
    pub fn new(ring: &Rc<Ring>, poly: Poly, at: usize) -> Self {
        Element { ring: ring.clone(), poly, at, held: Held::Exactly }
    }

    /// This, no longer as a machine integer.
    pub fn promoted(self) -> Self {
        Element { held: self.held.max(Held::Exactly), ..self }
    }

    pub fn negated(self) -> Self {
        Element { poly: self.poly.negated(), ..self }
    }
}

#[derive(Clone, Debug)]
pub struct Ideal {
    pub ring: Rc<Ring>,
    pub generators: Vec<Element>,
    /// Whether the system has these very generators, in this order.
    pub as_written: bool,
}

impl Ideal {
    pub fn zero(ring: &Rc<Ring>) -> Self {
        Ideal { ring: ring.clone(), generators: vec![], as_written: true }
    }
}

#[derive(Clone, Debug)]
pub enum Value {
    Element(Element),
    /// Shared, as a list in Python or Julia is under all of its names.
    List(Rc<Vec<Value>>),
    Ideal(Ideal),
    Ring(Rc<Ring>),
    /// A projective space or a subscheme of one, by its coordinate ring.
    Scheme(Rc<Ring>),
    Text(Rc<str>),
}

impl Value {
    pub fn list(items: impl IntoIterator<Item = Value>) -> Value {
        Value::List(Rc::new(items.into_iter().collect()))
    }

    pub fn mismatch<T>(&self, wanted: &str, at: usize) -> Result<T> {
        let found = match self {
            Value::Element(f) if f.poly.degree() == 0 => "a number",
            Value::Element(_) => "a polynomial",
            Value::List(_) => "a list",
            Value::Ideal(_) => "an ideal",
            Value::Ring(_) => "a ring",
            Value::Scheme(_) => "a scheme",
            Value::Text(_) => "a string",
        };
        let advice = "give the ring, and then the equations written out as polynomials";
        refuse(at, format!("expected {wanted}, found {found}"), advice)
    }

    pub fn into_element(self, at: usize) -> Result<Element> {
        if let Value::Element(element) = self { Ok(element) } else { self.mismatch("a polynomial", at) }
    }

    pub fn as_element(&self) -> Option<&Element> {
        if let Value::Element(element) = self { Some(element) } else { None }
    }

    /// The value as a count or an index. Larger integers come out as `usize::MAX`, which every limit refuses.
    pub fn as_count(&self) -> Option<usize> {
        let n = self.as_element()?.poly.as_integer()?.to_biguint()?;
        Some(usize::try_from(n).unwrap_or(usize::MAX))
    }

    pub fn count(&self, at: usize) -> Result<usize> {
        self.as_count().map_or_else(|| self.mismatch("an integer that is not negative", at), Ok)
    }

    pub fn as_ring(&self) -> Option<&Rc<Ring>> {
        if let Value::Ring(ring) | Value::Scheme(ring) = self { Some(ring) } else { None }
    }

    /// The entries of a list, or else the value itself.
    pub fn entries(&self) -> &[Value] {
        if let Value::List(items) = self { items } else { std::slice::from_ref(self) }
    }

    /// Whether `test` holds of the value or of anything that it lists.
    pub fn any(&self, test: &impl Fn(&Value) -> bool) -> bool {
        test(self) || matches!(self, Value::List(items) if items.iter().any(|item| item.any(test)))
    }

    /// What a copy costs, in steps.
    pub fn weight(&self) -> usize {
        match self {
            Value::Element(element) => element.poly.weight().max(1),
            Value::List(items) => 1 + items.iter().map(Value::weight).sum::<usize>(),
            Value::Ideal(ideal) => 1 + ideal.generators.iter().map(|g| 1 + g.poly.weight()).sum::<usize>(),
            _ => 1,
        }
    }

    pub fn depth(&self) -> usize {
        if let Value::List(items) = self { 1 + items.iter().map(Value::depth).max().unwrap_or(0) } else { 0 }
    }
}
