//! Polynomial rings and ambient spaces, with their names and gradings.

use std::rc::Rc;

use super::fields::coefficient_field;
use super::forms::Generators;
use super::scope::Scope;
use crate::input::algebra::grading::Grading;
use crate::input::algebra::value::{Ring, Value};
use crate::input::dialect::Dialect;
use crate::input::error::{Result, clip, refuse};
use crate::input::names::is_letter;
use crate::input::variables::{check_count, check_distinct, indexed};

/// The arguments of a call, evaluated.
pub struct Arguments<'a> {
    pub at: usize,
    /// With the receiver of a method first.
    pub values: Vec<Value>,
    /// The value of `weights = ...`, or the weights of Sage's term order.
    pub weights: Option<Value>,
    /// The names in `R<x, y> := ...`.
    pub offered: Option<&'a Generators<'a>>,
}

impl Arguments<'_> {
    /// Takes out the first argument that is a ring or a scheme.
    pub fn take_ring(&mut self) -> Option<Rc<Ring>> {
        let place = self.values.iter().position(|value| value.as_ring().is_some())?;
        self.values.remove(place).as_ring().cloned()
    }

    /// Takes out the first argument that is a list of numbers, or of lists of them.
    pub fn take_numbers(&mut self) -> Option<Value> {
        let is_other = |value: &Value| {
            !matches!(value, Value::List(_)) && value.as_element().is_none_or(|f| f.poly.degree() > 0)
        };
        let place =
            self.values.iter().position(|value| matches!(value, Value::List(_)) && !value.any(&is_other))?;
        Some(self.values.remove(place))
    }
}

/// The grading in which each variable has the number, or the list of numbers, that `degrees` lists for it.
pub fn grading(degrees: &Value, variables: usize, at: usize) -> Result<Grading> {
    let integer = |value: &Value| {
        value
            .as_element()
            .and_then(|f| f.poly.as_integer())
            .map_or_else(|| value.mismatch("an integer as a weight", at), Ok)
    };
    let degrees = degrees.entries().iter().map(|degree| degree.entries().iter().map(integer).collect());
    Grading::new(&degrees.collect::<Result<Vec<_>>>()?, variables, at)
}

/// Makes a polynomial ring over `base`, and makes it the current one.
pub fn new_ring(
    scope: &mut Scope,
    base: &Rc<Ring>,
    variables: Vec<String>,
    grading: Result<Grading>,
    at: usize,
) -> Result<Rc<Ring>> {
    check_count(variables.len(), at)?;
    check_distinct(variables.iter(), at)?;
    if variables.is_empty() {
        return refuse(at, "this ring has no variables", "name them");
    }
    let ring = match coefficient_field(&mut scope.algebra, base, at) {
        Ok(field) => Ring::new(field, variables, grading),
        Err(fault) => Ring::new(Default::default(), variables, Err(fault)),
    };
    scope.set_ring(&ring);
    Ok(ring)
}

/// The coordinate ring of a product of spaces.
pub fn product(scope: &mut Scope, factors: &[Value], at: usize) -> Result<Rc<Ring>> {
    let (mut variables, mut gradings, mut base) = (Vec::new(), Vec::new(), None);
    for factor in factors {
        let is_space = |ring: &&Rc<Ring>| ring.quotient.is_none() && !ring.variables.is_empty();
        let Some(ring) = factor.as_ring().filter(is_space) else {
            return factor.mismatch("a projective space", at);
        };
        if base.get_or_insert_with(|| Ring::standard(ring.field.clone(), vec![])).field != ring.field {
            return refuse(at, "these factors have different fields", "declare them over one field");
        }
        variables.extend(ring.variables.iter().cloned());
        gradings.push(ring.grading()?);
    }
    if matches!(scope.dialect, Dialect::Magma | Dialect::Oscar) {
        variables = (1..=variables.len()).map(|i| format!("x{i}")).collect();
    }
    let base = base.unwrap_or_else(|| scope.algebra.rationals.clone());
    new_ring(scope, &base, variables, Grading::product(gradings, at), at)
}

pub fn polynomial_ring(scope: &mut Scope, mut arguments: Arguments) -> Result<Value> {
    let at = arguments.at;
    let Some(base) = arguments.take_ring() else {
        return refuse(at, "this ring has no field", "give its coefficients first");
    };
    let weights = arguments.weights.take().or_else(|| arguments.take_numbers());
    let mut request = Request::new(scope.dialect, &arguments)?;
    // After the name of a term order, Magma's weights belong to the order.
    let is_order = scope.dialect == Dialect::Magma && request.count.is_some();
    if scope.dialect == Dialect::Magma && !is_order {
        request.count = weights.as_ref().map(|weights| weights.entries().len());
    }
    let variables = request.variables(scope.dialect, arguments.offered, "x", at)?;
    let count = variables.len();
    let grading = match weights.map_or(Ok(Grading::standard(count)), |weights| grading(&weights, count, at)) {
        Ok(grading) if is_order && !grading.is_standard() => refuse(
            at,
            "these weights are ambiguous: they may grade the ring or only order it",
            "write `PolynomialRing(K, weights)`",
        ),
        grading => grading,
    };
    let ring = new_ring(scope, &base, variables, grading, at)?;
    if scope.dialect != Dialect::Oscar {
        return Ok(Value::Ring(ring));
    }
    // OSCAR returns the variables too, grouped as their names were.
    let mut generators = scope.algebra.items(Value::Ring(ring.clone()), at)?.into_iter();
    let mut results = vec![Value::Ring(ring)];
    match (request.count, &request.groups[..]) {
        (Some(_), _) => results.push(Value::list(generators)),
        (None, []) => results.extend(generators),
        (None, groups) => {
            for (names, single) in groups {
                let group: Vec<Value> = generators.by_ref().take(names.len()).collect();
                results.extend(if *single { group } else { vec![Value::list(group)] });
            }
        }
    }
    Ok(Value::list(results))
}

/// A projective space with or without weights, or a product of projective spaces. `name` is in normal form.
pub fn space(scope: &mut Scope, name: &str, mut arguments: Arguments) -> Result<Value> {
    let at = arguments.at;
    let is_toric = name == "wp"
        || arguments
            .values
            .first()
            .is_some_and(|first| matches!(first, Value::Text(text) if &**text == TORIC));
    arguments.values.retain(|value| !matches!(value, Value::Text(text) if &**text == TORIC));
    let base = arguments.take_ring().unwrap_or_else(|| scope.algebra.rationals.clone());
    if arguments.values.is_empty() && !base.variables.is_empty() {
        return Ok(Value::Scheme(base));
    }
    let mut numbers = arguments.take_numbers();
    if name == "wp" && numbers.is_none() {
        numbers = Some(Value::list(arguments.values.extract_if(.., |value| value.as_element().is_some())));
    }
    let mut request = Request::new(scope.dialect, &arguments)?;
    let grading = match (&numbers, request.count) {
        (Some(dimensions), None) if name.starts_with("product") => {
            let factor = |dimension: &Value| {
                let count = dimension.count(at)?.saturating_add(1);
                check_count(count, at).map(|()| Grading::standard(count))
            };
            Grading::product(dimensions.entries().iter().map(factor).collect::<Result<Vec<_>>>()?, at)?
        }
        (Some(weights), None) => grading(weights, weights.entries().len(), at)?,
        (None, Some(dimension)) if name == "projectivespace" => {
            check_count(dimension.saturating_add(1), at).map(|()| Grading::standard(dimension + 1))?
        }
        (None, None) if name == "projectivespace" => {
            Grading::standard(request.variables(scope.dialect, arguments.offered, "x", at)?.len())
        }
        _ => {
            return refuse(
                at,
                "this space is not given by one list of weights or dimensions",
                "give just that list",
            );
        }
    };
    request.count = Some(grading.places.len());
    let stems: Vec<&String> = request.groups.iter().flat_map(|group| &group.0).collect();
    let variables = match (scope.dialect, is_toric) {
        // Sage takes a stem for each factor.
        (Dialect::Sage, _)
            if grading.factors() > 1 && stems.len() == grading.factors() && arguments.offered.is_none() =>
        {
            let start = |factor: usize| grading.places.iter().take_while(|place| place.0 < factor).count();
            grading
                .places
                .iter()
                .enumerate()
                .map(|(i, place)| format!("{}{}", stems[place.0], i - start(place.0)))
                .collect()
        }
        (Dialect::Oscar, false) if stems.is_empty() => {
            (0..grading.places.len()).map(|i| format!("s{i}")).collect()
        }
        (dialect, _) => {
            request.variables(dialect, arguments.offered, if name == "wp" { "z" } else { "x" }, at)?
        }
    };
    let ring = new_ring(scope, &base, variables, Ok(grading), at)?;
    ring.graded.set(true);
    Ok(Value::Scheme(ring))
}

/// The value of OSCAR's `NormalToricVariety` and of Sage's `toric_varieties`, which no string of names can be.
pub const TORIC: &str = "(toric)";

/// Sage's `var('x y')`, which also binds the names, and `polygen(QQ)`.
pub fn symbols(scope: &mut Scope, mut arguments: Arguments, binds: bool) -> Result<Value> {
    let at = arguments.at;
    let base = arguments.take_ring().unwrap_or_else(|| scope.algebra.rationals.clone());
    let variables = Request::new(scope.dialect, &arguments)?.variables(scope.dialect, None, "x", at)?;
    let grading = Grading::standard(variables.len());
    let ring = new_ring(scope, &base, variables, Ok(grading), at)?;
    if binds {
        scope.enter(&ring, at)?;
    }
    let mut generators = scope.algebra.items(Value::Ring(ring), at)?;
    Ok(if generators.len() == 1 { generators.remove(0) } else { Value::list(generators) })
}

/// What the arguments of a constructor say about the variables.
struct Request {
    count: Option<usize>,
    /// One group for each argument that gives names, and whether it is a single string.
    groups: Vec<(Vec<String>, bool)>,
}

/// A string, or the name of a variable, which Sage takes in its place.
fn name_given_by(value: &Value) -> Option<&str> {
    match value {
        Value::Text(text) => Some(text),
        other => {
            other.as_element().and_then(|f| f.ring.variables.get(f.poly.as_variable()?)).map(|name| &**name)
        }
    }
}

impl Request {
    fn new(dialect: Dialect, arguments: &Arguments) -> Result<Request> {
        let at = arguments.at;
        let mut request = Request { count: None, groups: Vec::new() };
        for value in &arguments.values {
            let texts: Option<Vec<&str>> = value.entries().iter().map(name_given_by).collect();
            match (texts, value.as_count()) {
                // Magma's strings name a term order, on which the variety does not depend.
                (Some(_), _) if dialect == Dialect::Magma => break,
                (Some(texts), _) => {
                    let names: Result<Vec<_>> =
                        texts.iter().map(|text| names_in(dialect, text, at)).collect();
                    request.groups.push((names?.concat(), !matches!(value, Value::List(_))));
                }
                (_, count @ Some(_)) if request.count.is_none() => request.count = count,
                _ => return value.mismatch("the names or the number of the variables", at),
            }
        }
        Ok(request)
    }

    fn variables(
        &self,
        dialect: Dialect,
        offered: Option<&Generators>,
        stem: &str,
        at: usize,
    ) -> Result<Vec<String>> {
        let mut names: Vec<String> = self.groups.iter().flat_map(|group| group.0.clone()).collect();
        let listed = matches!(offered, Some(Generators::List(_)));
        let explicit =
            matches!(offered, Some(Generators::Each(_))) || self.groups.iter().any(|group| !group.1);
        match offered {
            Some(Generators::Each(offered)) => names = offered.iter().map(|name| name.to_string()).collect(),
            Some(Generators::List(stem)) => names = vec![stem.to_string()],
            None if names.is_empty() => names.push(stem.into()),
            None => {}
        }
        let count = self.count.unwrap_or(names.len());
        check_count(count, at)?;
        let first = dialect.first_index();
        match &names[..] {
            _ if count == names.len() && !listed => Ok(names),
            [letters] if dialect == Dialect::Sage && !explicit && letters.chars().count() == count => {
                Ok(letters.chars().map(String::from).collect())
            }
            [_] if !explicit && count > 0 => {
                let write =
                    |stem: &str, i| if listed { format!("{stem}[{i}]") } else { format!("{stem}{i}") };
                indexed(&names, (first, first + count - 1), write, at)
            }
            _ => refuse(
                at,
                format!("there are {} names for {count} variables", names.len()),
                "give one name for each",
            ),
        }
    }
}

fn names_in(dialect: Dialect, text: &str, at: usize) -> Result<Vec<String>> {
    let parts = text.split(|c: char| dialect == Dialect::Sage && (c == ',' || c.is_whitespace()));
    let names: Vec<String> = parts.filter(|part| !part.is_empty()).map(String::from).collect();
    check_count(names.len(), at)?;
    // Sage's `'x, y, z+'` and `'x[0:3]'` stand for more names than they show.
    let is_name = |name: &String| name.starts_with(is_letter) && !name.contains([':', '+']);
    if names.is_empty() || !names.iter().all(is_name) {
        return refuse(
            at,
            format!("\"{}\" does not name variables", clip(text)),
            "list names that start with a letter",
        );
    }
    Ok(names)
}
