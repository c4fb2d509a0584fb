//! The functions that declare something. The systems name them alike, so one table serves all.

use std::rc::Rc;

use super::fields;
use super::forms::Generators;
use super::rings::{self, Arguments};
use super::scope::Scope;
use crate::input::algebra::value::{Ideal, Ring, Value};
use crate::input::dialect::Dialect;
use crate::input::error::{Result, affine, finite_field, refuse};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Function {
    Rationals,
    NumberField,
    QuadraticField,
    CyclotomicField,
    CyclotomicPolynomial,
    Coefficients,
    PolynomialRing,
    Space,
    Product,
    Symbols,
    Grade,
    Multigrade,
    TermOrder,
    Ideal,
    Quotient,
    Scheme,
    RingOf,
    Generators,
    Generator,
    WithGenerators,
    Inject,
    /// Another basis of the same ideal.
    Basis,
    /// The same entries in another container.
    Container,
    Number,
}

/// `name` is in normal form.
pub fn function(name: &str) -> Option<Function> {
    Some(match name {
        "rationals" | "rationalfield" | "integers" | "integerring" => Function::Rationals,
        "numberfield" | "tofield" | "extension" | "ext" => Function::NumberField,
        "quadraticfield" => Function::QuadraticField,
        "cyclotomicfield" => Function::CyclotomicField,
        "cyclotomicpolynomial" => Function::CyclotomicPolynomial,
        "polynomial" => Function::Coefficients,
        "polynomialring" | "gradedpolynomialring" => Function::PolynomialRing,
        "projectivespace"
        | "weightedprojectivespace"
        | "wp"
        | "productprojectivespace"
        | "productprojectivespaces" => Function::Space,
        "directproduct" | "cartesianproduct" => Function::Product,
        "polygen" | "polygens" | "var" => Function::Symbols,
        "grade" => Function::Grade,
        "termorder" => Function::TermOrder,
        "setbasemultigrading" => Function::Multigrade,
        "ideal" | "definingideal" => Function::Ideal,
        "quo" | "quotient" | "quotientring" => Function::Quotient,
        "proj" | "scheme" | "subscheme" | "curve" | "conic" | "surface" | "variety" | "projectivevariety"
        | "projectivescheme" | "projectivecurve" | "planecurve" | "algebraicset" => Function::Scheme,
        "ring" | "coordinatering" | "homogeneouscoordinatering" | "coxring" => Function::RingOf,
        "gens" | "generators" | "vars" | "homogeneouscoordinates" => Function::Generators,
        "gen" => Function::Generator,
        "objgens" => Function::WithGenerators,
        "injectvariables" => Function::Inject,
        "std" | "groebner" | "trim" => Function::Basis,
        "matrix" | "list" | "tolist" | "splice" => Function::Container,
        "number" | "poly" | "big" => Function::Number,
        _ => return None,
    })
}

/// The function's value, or `None` if it has no meaning here with these arguments. `name` is in normal form.
pub fn call(
    scope: &mut Scope,
    function: Function,
    name: &str,
    mut arguments: Arguments,
) -> Result<Option<Value>> {
    let (at, dialect) = (arguments.at, scope.dialect);
    let algebra = &mut scope.algebra;
    algebra.budget.at = at;
    Ok(Some(match (function, &arguments.values[..]) {
        (Function::Rationals, []) => Value::Ring(algebra.rationals.clone()),
        (Function::Rationals, _) => return Err(finite_field(at)),
        (Function::NumberField | Function::QuadraticField | Function::CyclotomicField, _) => {
            number_field(scope, function, arguments)?
        }
        (Function::CyclotomicPolynomial, [n]) => Value::Element(fields::cyclotomic(algebra, n, at)?),
        (Function::Coefficients, [Value::List(items)]) if dialect == Dialect::Magma => {
            Value::Element(fields::univariate(algebra, items, at)?)
        }
        (Function::PolynomialRing, _) => {
            let value = rings::polynomial_ring(scope, arguments)?;
            scope.ring.graded.set(name.starts_with("graded"));
            value
        }
        (Function::Space, _) => rings::space(scope, name, arguments)?,
        (Function::Product, factors @ [Value::Scheme(_), _, ..]) => {
            Value::Scheme(rings::product(scope, factors, at)?)
        }
        (Function::Symbols, [index]) if dialect == Dialect::Singular => {
            scope.algebra.item(Value::Ring(scope.ring.clone()), index.count(at)?, at)?
        }
        (Function::Symbols, _) if dialect == Dialect::Sage => {
            rings::symbols(scope, arguments, name == "var")?
        }
        (Function::Grade, [Value::Ring(ring)] | [Value::Ring(ring), _]) if ring.quotient.is_none() => {
            let weights = arguments.values.get(1).or(arguments.weights.as_ref());
            let grading =
                weights.map(|weights| rings::grading(weights, ring.variables.len(), at)).transpose()?;
            let ring = match grading.filter(|grading| ring.grading().is_ok_and(|old| old != *grading)) {
                Some(grading) => Ring::new(ring.field.clone(), ring.variables.clone(), Ok(grading)),
                None => ring.clone(),
            };
            ring.graded.set(true);
            scope.set_ring(&ring);
            with_generators(scope, Value::Ring(ring), at)?
        }
        (Function::Multigrade, [degrees])
            if dialect == Dialect::Singular && !scope.ring.variables.is_empty() =>
        {
            let ring = scope.ring.cover();
            let grading = ring.grading().and_then(|_| rings::grading(degrees, ring.variables.len(), at));
            *ring.grading.borrow_mut() = grading;
            Value::list([])
        }
        (Function::TermOrder, _) => Value::list(arguments.values),
        (Function::WithGenerators, [ring @ (Value::Ring(_) | Value::Scheme(_))]) => {
            with_generators(scope, ring.clone(), at)?
        }
        (Function::Ideal, [Value::Scheme(ring)]) => Value::Ideal(algebra.lift(Ideal::zero(ring))?),
        (Function::Ideal, [Value::Ring(ring)]) if dialect == Dialect::Macaulay2 => {
            Value::Ideal(algebra.lift(Ideal::zero(ring))?)
        }
        (Function::Ideal, _) => {
            let ring = arguments.take_ring();
            Value::Ideal(algebra.ideal(ring.as_ref(), arguments.values, at)?)
        }
        // With an ideal first, `quotient` is the colon ideal.
        (Function::Quotient, [Value::Ring(_), _, ..]) => {
            let ring = Value::Ring(subscheme(scope, name, arguments)?);
            // OSCAR returns the projection too, which no declaration needs.
            if dialect == Dialect::Oscar { Value::list([ring, Value::Text("a map".into())]) } else { ring }
        }
        // Sage's `I.variety()` lists points, and a conic may be given by its coefficients.
        (Function::Scheme, _) if name == "variety" && dialect == Dialect::Sage => return Ok(None),
        (Function::Scheme, [.., Value::List(_)]) if name == "conic" => return Ok(None),
        (Function::Scheme, [_, ..]) => Value::Scheme(subscheme(scope, name, arguments)?),
        (Function::RingOf, [Value::Scheme(ring) | Value::Ideal(Ideal { ring, .. })]) => {
            Value::Ring(ring.clone())
        }
        (Function::Generators, [_]) => Value::list(algebra.items(arguments.values.remove(0), at)?),
        (Function::Generator, [_] | [_, _]) => {
            let index = arguments.values.get(1).map_or(Ok(dialect.first_index()), |index| index.count(at))?;
            algebra.item(arguments.values.remove(0), index, at)?
        }
        (Function::Inject, [Value::Ring(ring) | Value::Scheme(ring)]) => {
            scope.enter(ring, at).map(|()| Value::list([]))?
        }
        (Function::Basis, [Value::Ideal(ideal)]) => {
            Value::Ideal(Ideal { as_written: false, ..ideal.clone() })
        }
        (Function::Container, [Value::List(rows)]) if name == "matrix" => match &rows[..] {
            _ if dialect != Dialect::Macaulay2 => return Ok(None),
            [row @ Value::List(_)] => row.clone(),
            _ => arguments.values.remove(0),
        },
        (Function::Container, [Value::List(_)]) => arguments.values.remove(0),
        (Function::Number, [Value::Element(f)]) if name == "poly" || f.poly.degree() == 0 => {
            Value::Element(f.clone().promoted())
        }
        _ => return Ok(None),
    }))
}

fn with_generators(scope: &mut Scope, ring: Value, at: usize) -> Result<Value> {
    let generators = scope.algebra.items(ring.clone(), at)?;
    Ok(Value::list([ring, Value::list(generators)]))
}

fn number_field(scope: &mut Scope, function: Function, mut arguments: Arguments) -> Result<Value> {
    let (at, algebra) = (arguments.at, &mut scope.algebra);
    match arguments.take_ring() {
        Some(ring) if arguments.values.is_empty() && function == Function::NumberField => {
            let field = Ring::standard(fields::coefficient_field(algebra, &ring, at)?, vec![]);
            return scope.enter(&field, at).map(|()| Value::Ring(field));
        }
        Some(base) if !Rc::ptr_eq(&base, &algebra.rationals) => return Err(fields::tower(at)),
        _ => {}
    }
    let ([given @ Value::Element(f)] | [given @ Value::Element(f), Value::Text(_)]) = &arguments.values[..]
    else {
        let advice = "give one generator of the field over Q, with its minimal polynomial";
        return refuse(at, "this field is not given by one polynomial or number", advice);
    };
    let (f, default_name) = match function {
        Function::QuadraticField => (fields::quadratic(algebra, f)?, "a".into()),
        Function::CyclotomicField => {
            (fields::cyclotomic(algebra, given, at)?, format!("zeta{}", given.count(at)?))
        }
        _ => (f.clone(), "a".into()),
    };
    let name = match (arguments.offered, arguments.values.last()) {
        (Some(Generators::Each(names)), _) => names.concat(),
        (_, Some(Value::Text(name))) => name.to_string(),
        _ => default_name,
    };
    let field = Ring::standard(fields::adjoin(algebra, &name, &f, at)?, vec![]);
    let generator = algebra.field_generator(&field, at)?;
    scope.set_ring(&field);
    let field = Value::Ring(field);
    Ok(if scope.dialect == Dialect::Oscar {
        Value::list([field].into_iter().chain(generator))
    } else {
        field
    })
}

/// The coordinate ring of the equations among `arguments`, inside the ring or scheme among them.
fn subscheme(scope: &mut Scope, name: &str, mut arguments: Arguments) -> Result<Rc<Ring>> {
    let at = arguments.at;
    let mut ambient = arguments.take_ring();
    let equations = scope.algebra.ideal(None, arguments.values.clone(), at);
    if let (Dialect::Magma, Some(space), Ok(Ideal { ring, generators, .. })) =
        (scope.dialect, &mut ambient, &equations)
        && !ring.maps_to(space)
    {
        scope.tracing.spend(scope.definitions.len())?;
        // Magma takes polynomials from any ring with as many variables. A space with no names gets theirs.
        if space.quotient.is_none()
            && scope.aliases(space).is_none()
            && ring.variables.len() == space.variables.len()
        {
            *space = Ring::new(
                space.field.clone(),
                scope.aliases(ring).unwrap_or(ring.variables.clone()),
                space.grading(),
            );
        }
        let list = Value::list(generators.iter().cloned().map(Value::Element));
        arguments.values = vec![scope.algebra.coerce(space, list, at)?];
    }
    let ring = match (&ambient, &arguments.values[..]) {
        (Some(ring), []) => ring.clone(),
        _ => {
            let ideal = scope.algebra.ideal(ambient.as_ref(), arguments.values, at)?;
            scope.algebra.quotient(&ideal.ring.clone(), vec![Value::Ideal(ideal)], at)?
        }
    };
    let is_reduced =
        scope.dialect == Dialect::Oscar && ["variety", "algebraicset", "planecurve"].contains(&name);
    let is_plane = scope.dialect == Dialect::Sage && ambient.is_none() && ring.variables.len() < 3;
    if is_plane || (is_reduced && !ring.cover().graded.get()) {
        return Err(affine(at));
    }
    if is_reduced && scope.notes.is_empty() {
        scope.notes.push(
            "OSCAR gives a variety its reduced structure, but the equations are taken as written".into(),
        );
    }
    Ok(ring)
}
