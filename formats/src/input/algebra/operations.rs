//! Sums, products and powers of polynomials, ideals and rings, as the algebra systems form them.

use std::rc::Rc;

use super::field::Field;
use super::poly::{Budget, Poly};
use super::value::{Element, Held, Ideal, Ring, Value};
use crate::input::dialect::Dialect;
use crate::input::error::{Result, finite_field, refuse};
use crate::input::limits;

/// Floating point gives back a fraction with terms of so many bits: no simpler one rounds to the same number.
const SAFE_BITS: u64 = 24;

pub struct Algebra {
    pub dialect: Dialect,
    pub budget: Budget,
    pub rationals: Rc<Ring>,
}

impl Algebra {
    pub fn new(dialect: Dialect, budget: Budget) -> Self {
        Algebra { dialect, budget, rationals: Ring::standard(Field(None), vec![]) }
    }

    pub fn integer(&self, n: impl Into<num_bigint::BigInt>, at: usize) -> Value {
        Value::Element(Element::new(&self.rationals, Poly::integer(n), at))
    }

    pub fn number(&mut self, spelling: &str, at: usize) -> Result<Value> {
        self.budget.at = at;
        let poly = Poly::number(spelling, &mut self.budget)?;
        let held = match spelling.contains('.') {
            // The other systems refuse decimals in these rings, so they can mean only what they say.
            true if matches!(self.dialect, Dialect::Sage | Dialect::Oscar) => Held::InFloatingPoint,
            false if poly.as_integer().is_some_and(|n| self.dialect.is_machine_integer(&n)) => {
                Held::AsMachineInteger
            }
            _ => Held::Exactly,
        };
        self.as_held(Element { ring: self.rationals.clone(), poly, at, held }, true).map(Value::Element)
    }

    pub fn add(&mut self, mut summands: Vec<Value>, at: usize) -> Result<Value> {
        self.budget.at = at;
        if let Some(first) = summands.iter().position(|summand| matches!(summand, Value::Ideal(_))) {
            // Sums are taken from the left, so `f + g + I` has one more generator than `I`, and `I + f + g` two.
            if first > 1 {
                let leading = summands.drain(..first).collect();
                summands.insert(0, self.add(leading, at)?);
            }
            return self
                .ideal(None, summands, at)
                .map(|sum| Value::Ideal(Ideal { as_written: false, ..sum }));
        }
        if self.dialect == Dialect::Sage && summands.iter().all(|summand| matches!(summand, Value::List(_))) {
            return concatenate(summands, at);
        }
        let (mut ring, mut held) = (self.rationals.clone(), Held::AsMachineInteger);
        let mut polys = Vec::with_capacity(summands.len());
        for summand in summands {
            let summand = summand.into_element(at)?;
            ring = ring.join(&summand.ring, summand.at)?;
            held = held.max(summand.held);
            polys.push(summand.poly);
        }
        let (terms, are_binary) = (polys.iter().map(|f| f.terms().len()).sum(), polys.iter().all(is_binary));
        let poly = Poly::sum(polys, &mut self.budget)?;
        let is_exact = are_binary || poly.terms().len() == terms;
        self.as_held(Element { ring, poly, at, held }, is_exact).map(Value::Element)
    }

    pub fn multiply(&mut self, left: Value, right: Value, at: usize) -> Result<Value> {
        self.budget.at = at;
        match (left, right) {
            (Value::Element(f), Value::Element(g)) => self.times(f, &g).map(Value::Element),
            (Value::Ring(ring), generators) | (generators, Value::Ring(ring)) => {
                self.ideal(Some(&ring), vec![generators], at).map(Value::Ideal)
            }
            (Value::Ideal(ideal), other @ (Value::Ideal(_) | Value::Element(_)))
            | (other @ Value::Element(_), Value::Ideal(ideal)) => {
                let other = self.ideal(None, vec![other], at)?;
                let mut generators = Vec::new();
                for f in &ideal.generators {
                    self.budget.spend(other.generators.len().saturating_mul(2 + f.poly.weight()))?;
                    for g in &other.generators {
                        generators.push(self.times(f.clone(), g)?);
                    }
                }
                Ok(Value::Ideal(Ideal {
                    ring: ideal.ring.join(&other.ring, at)?,
                    generators,
                    as_written: false,
                }))
            }
            // Python's `[1]*4`.
            (list @ Value::List(_), count @ Value::Element(_)) if self.dialect == Dialect::Sage => {
                self.budget.spend(count.count(at)?.saturating_mul(list.weight()))?;
                concatenate(vec![list; count.count(at)?], at)
            }
            (Value::Element(_) | Value::Ideal(_), other) | (other, _) => other.mismatch("a polynomial", at),
        }
    }

    fn times(&mut self, f: Element, g: &Element) -> Result<Element> {
        let ring = f.ring.join(&g.ring, self.budget.at)?;
        let is_monic =
            |f: &Poly| matches!(f.terms(), [(_, c)] if c.magnitude() == f.denominator().magnitude());
        let is_exact = is_monic(&f.poly) || is_monic(&g.poly) || (is_binary(&f.poly) && is_binary(&g.poly));
        let poly = ring.field.multiply(f.poly, &g.poly, &mut self.budget)?;
        self.as_held(Element { ring, poly, at: f.at, held: f.held.max(g.held) }, is_exact)
    }

    pub fn divide(&mut self, left: Value, right: Value, at: usize) -> Result<Value> {
        self.budget.at = at;
        if let Value::Ring(ring) = left {
            return self.quotient(&ring, vec![right], at).map(Value::Ring);
        }
        let (f, mut g) = (left.into_element(at)?, right.into_element(at)?);
        let was_binary = is_binary(&g.poly);
        g.poly = g.ring.field.inverse(g.poly, &mut self.budget)?;
        let is_exact = was_binary && is_binary(&g.poly);
        let g = self.as_held(if self.dialect == Dialect::Singular { g } else { g.promoted() }, is_exact)?;
        let quotient = self.times(f, &g)?;
        if quotient.held == Held::AsMachineInteger && quotient.poly.as_integer().is_none() {
            return refuse(
                at,
                "this division is ambiguous: Singular rounds it to an integer",
                "write a fraction without spaces or brackets, as in 3/2, or use number(3)/2",
            );
        }
        Ok(Value::Element(quotient))
    }

    pub fn raise(&mut self, base: Value, exponent: Value, at: usize) -> Result<Value> {
        self.budget.at = at;
        if let Value::Ideal(ideal) = base {
            return self.raise_ideal(ideal, exponent.count(at)?, at).map(Value::Ideal);
        }
        let (f, exponent) = (base.into_element(at)?, exponent.into_element(at)?);
        let was_binary = is_binary(&f.poly);
        let poly = f.ring.field.power(f.poly, &exponent.poly, &mut self.budget)?;
        let is_exact = was_binary && is_binary(&poly);
        let held = if exponent.held == Held::InFloatingPoint { exponent.held } else { f.held };
        self.as_held(Element { poly, held, ..f }, is_exact).map(Value::Element)
    }

    fn raise_ideal(&mut self, ideal: Ideal, n: usize, at: usize) -> Result<Ideal> {
        limits::check(n, limits::DEGREE, "the exponent of an ideal", at)?;
        // Each product is kept with the index of its last factor, so that none is formed twice.
        let mut products = vec![(0, Element::new(&ideal.ring, Poly::integer(1), at))];
        for _ in 0..n {
            for (last, f) in std::mem::take(&mut products) {
                for (index, g) in ideal.generators.iter().enumerate().skip(last) {
                    self.budget.spend(2 + f.poly.weight())?;
                    products.push((index, self.times(f.clone(), g)?));
                }
            }
        }
        let generators = products.into_iter().map(|product| product.1).collect();
        Ok(Ideal { ring: ideal.ring, generators, as_written: false })
    }

    /// Refuses `f` if the system would have another value: Singular and Julia wrap integers around, and floating
    /// point rounds unless the step that gave `f` `is_exact` and its coefficients are small.
    fn as_held(&self, f: Element, is_exact: bool) -> Result<Element> {
        let is_small = || {
            f.poly
                .terms()
                .iter()
                .map(|term| &term.1)
                .chain([f.poly.denominator()])
                .all(|n| n.bits() <= SAFE_BITS)
        };
        let (what, advice) = match f.held {
            Held::AsMachineInteger
                if f.poly.as_integer().is_some_and(|n| !self.dialect.is_machine_integer(&n)) =>
            {
                ("overflows the integers", "write out its digits")
            }
            Held::InFloatingPoint if !(is_exact && is_small()) => {
                ("is rounded in the floating point", "write fractions in place of decimals")
            }
            _ => return Ok(f),
        };
        refuse(f.at, format!("this number is ambiguous: it {what} of {}", self.dialect.name()), advice)
    }

    /// The ideal generated by all polynomials, lists and ideals among `parts`, in `ring` if one is given.
    pub fn ideal(&mut self, ring: Option<&Rc<Ring>>, mut parts: Vec<Value>, at: usize) -> Result<Ideal> {
        let mut ideal = Ideal::zero(ring.unwrap_or(&self.rationals));
        parts.reverse();
        while let Some(part) = parts.pop() {
            let part = match part {
                // Some systems drop a zero generator.
                Value::Element(f) => {
                    Ideal { ring: f.ring.clone(), as_written: !f.poly.is_zero(), generators: vec![f] }
                }
                Value::Ideal(ideal) => ideal,
                Value::List(items) => {
                    parts.extend(Rc::unwrap_or_clone(items).into_iter().rev());
                    continue;
                }
                other => return other.mismatch("polynomials", at),
            };
            match ring {
                Some(ring) => part.ring.check_maps_to(ring, at)?,
                None => ideal.ring = ideal.ring.join(&part.ring, at)?,
            }
            ideal.as_written &= part.as_written;
            ideal.generators.extend(part.generators);
        }
        Ok(ideal)
    }

    pub fn quotient(&mut self, ring: &Rc<Ring>, parts: Vec<Value>, at: usize) -> Result<Rc<Ring>> {
        let grading = ring.grading();
        if ring.variables.is_empty() {
            return Err(grading.err().unwrap_or_else(|| finite_field(at)));
        }
        let ideal = self.ideal(Some(ring), parts, at)?;
        let (field, variables, quotient) =
            (ring.field.clone(), ring.variables.clone(), Some(self.lift(ideal)?));
        Ok(Rc::new(Ring { field, variables, quotient, grading: grading.into(), graded: false.into() }))
    }

    /// The ideal of the polynomial ring that has the same zeros: the ring's relations, then the generators.
    pub fn lift(&mut self, ideal: Ideal) -> Result<Ideal> {
        let relations = ideal.ring.relations();
        self.budget.spend(relations.iter().map(|f| 1 + f.poly.weight()).sum())?;
        let ring = ideal.ring.cover().clone();
        let generators = relations.iter().cloned().chain(ideal.generators);
        let generators = generators.map(|f| Element::new(&ring, f.poly, f.at)).collect();
        Ok(Ideal { generators, ring, as_written: false })
    }

    /// `value` in `ring`, which contains its ring or has the same variables.
    pub fn coerce(&mut self, ring: &Rc<Ring>, value: Value, at: usize) -> Result<Value> {
        if let Value::List(items) = value {
            let items = Rc::unwrap_or_clone(items).into_iter().map(|item| self.coerce(ring, item, at));
            return items.collect::<Result<Vec<_>>>().map(Value::list);
        }
        let f = value.into_element(at)?;
        // Magma matches the variables of two rings by their places.
        let alike = f.ring.variables == ring.variables
            || (self.dialect == Dialect::Magma && f.ring.variables.len() == ring.variables.len());
        let scalars = f.ring.field.0.is_none() || f.ring.field == ring.field;
        if !(alike && scalars && f.ring.quotient.is_none() && f.ring.grading().is_ok()) {
            f.ring.check_maps_to(ring, at)?;
        }
        Ok(Value::Element(Element::new(ring, f.poly, f.at)))
    }

    /// The entries of a list, the generators of an ideal, the variables of a ring or the generator of a field.
    pub fn items(&mut self, value: Value, at: usize) -> Result<Vec<Value>> {
        match value {
            Value::List(items) => Ok(Rc::unwrap_or_clone(items)),
            Value::Ideal(ideal) if ideal.as_written => {
                Ok(ideal.generators.into_iter().map(Value::Element).collect())
            }
            Value::Ideal(_) => {
                refuse(at, "which generator this is depends on a computation", "write out the polynomial")
            }
            Value::Ring(ring) if ring.variables.is_empty() => {
                Ok(self.field_generator(&ring, at)?.into_iter().collect())
            }
            Value::Ring(ring) | Value::Scheme(ring) => {
                Ok((0..ring.variables.len()).map(|index| Value::Element(ring.variable(index, at))).collect())
            }
            other => other.mismatch("a list, an ideal or a ring", at),
        }
    }

    /// The place in a list of `length` entries that the dialect calls `index`.
    pub fn place(&self, index: usize, length: usize, at: usize) -> Result<usize> {
        let (first, system) = (self.dialect.first_index(), self.dialect.name());
        index.checked_sub(first).filter(|&place| place < length).map_or_else(
            || {
                let cause = format!("this index is out of range: there are {length} entries");
                refuse(at, cause, format!("count from {first}, as {system} does"))
            },
            Ok,
        )
    }

    pub fn item(&mut self, value: Value, index: usize, at: usize) -> Result<Value> {
        if let Value::Ring(ring) | Value::Scheme(ring) = &value
            && !ring.variables.is_empty()
        {
            return Ok(Value::Element(ring.variable(self.place(index, ring.variables.len(), at)?, at)));
        }
        let mut items = self.items(value, at)?;
        Ok(items.swap_remove(self.place(index, items.len(), at)?))
    }

    pub fn field_generator(&mut self, ring: &Ring, at: usize) -> Result<Option<Value>> {
        if ring.field.0.is_none() {
            return Ok(None);
        }
        let field = Ring::standard(ring.field.clone(), vec![]);
        Ok(Some(Value::Element(Element::new(&field, ring.field.generator(&mut self.budget)?, at))))
    }
}

/// Whether the denominator is a power of two, as that of a number in floating point is.
fn is_binary(f: &Poly) -> bool {
    f.denominator().magnitude().count_ones() == 1
}

pub fn concatenate(lists: Vec<Value>, at: usize) -> Result<Value> {
    let mut all = Vec::new();
    for list in lists {
        let Value::List(items) = list else { return list.mismatch("a list", at) };
        all.extend(Rc::unwrap_or_clone(items));
    }
    Ok(Value::list(all))
}
