//! What a certificate is about: homogeneous equations over Q or a number field.

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_bytes::ByteBuf;

use crate::{Ambient, cbor};

/// An integer of any size, stored as its shortest big-endian two's complement bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Integer(pub BigInt);

impl Serialize for Integer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(&self.0.to_signed_bytes_be())
    }
}

impl<'de> Deserialize<'de> for Integer {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Integer(BigInt::from_signed_bytes_be(&ByteBuf::deserialize(deserializer)?)))
    }
}

/// One term, `coefficient · a^power · x^exponents · e_wedge`, where `a` generates the field.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "TermTuple", into = "TermTuple")]
pub struct Term {
    /// Bit i stands for dx_i and, with N variables, bit N + j for dl_j/l_j. Factors are in rising order.
    pub wedge: u64,
    /// One exponent for each variable.
    pub exponents: Vec<u16>,
    /// The exponent of the field's generator; 0 over Q.
    pub power: u16,
    /// Never zero.
    pub coefficient: Integer,
}

/// Terms make up most of a file, so they are stored without field names.
type TermTuple = (u64, Vec<u16>, u16, Integer);

impl From<TermTuple> for Term {
    fn from((wedge, exponents, power, coefficient): TermTuple) -> Self {
        Term { wedge, exponents, power, coefficient }
    }
}

impl From<Term> for TermTuple {
    fn from(term: Term) -> Self {
        (term.wedge, term.exponents, term.power, term.coefficient)
    }
}

impl Term {
    fn key(&self) -> (u64, &[u16], u16) {
        (self.wedge, &self.exponents, self.power)
    }
}

/// A polynomial or polynomial differential form with integer coefficients.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Vec<Term>")]
pub struct Polynomial(Vec<Term>);

impl Polynomial {
    /// The sum of `terms`, in any order.
    pub fn new(terms: impl IntoIterator<Item = Term>) -> Self {
        let mut terms: Vec<Term> = terms.into_iter().collect();
        terms.sort_by(|a, b| b.key().cmp(&a.key()));
        terms.dedup_by(|next, kept| {
            let alike = next.key() == kept.key();
            if alike {
                kept.coefficient.0 += &next.coefficient.0;
            }
            alike
        });
        terms.retain(|term| !term.coefficient.0.is_zero());
        Polynomial(terms)
    }

    /// The non-zero terms, in strictly falling order of (wedge, exponents, power).
    pub fn terms(&self) -> &[Term] {
        &self.0
    }
}

impl TryFrom<Vec<Term>> for Polynomial {
    type Error = &'static str;

    fn try_from(terms: Vec<Term>) -> Result<Self, Self::Error> {
        let falling = terms.windows(2).all(|pair| pair[0].key() > pair[1].key());
        if falling && terms.iter().all(|term| !term.coefficient.0.is_zero()) {
            Ok(Polynomial(terms))
        } else {
            Err("the terms of a polynomial must be non-zero and in falling order")
        }
    }
}

/// The equation `numerator / denominator = 0`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Equation {
    /// Homogeneous and not zero, with powers of the generator below the field's degree.
    pub numerator: Polynomial,
    /// Positive, and coprime to the numerator's content.
    pub denominator: Integer,
}

/// The field Q\[a\]/(F).
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct NumberField {
    /// The name of a.
    pub generator: String,
    /// The coefficients of F from the constant one up: coprime, at least two, the last positive.
    pub polynomial: Vec<Integer>,
}

/// A zero set: in projective space, unless an [`Ambient`] goes with it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Statement {
    /// The names of the homogeneous coordinates.
    pub variables: Vec<String>,
    /// The field of the coefficients, or `None` for Q.
    pub field: Option<NumberField>,
    /// The equations, in the order given.
    pub equations: Vec<Equation>,
}

impl Statement {
    /// The most variables that a statement may have.
    pub const MAX_VARIABLES: usize = 48;

    /// SHA-256, in hexadecimal, of the field, the number of variables and the equations. Names do not enter.
    pub fn sha256(&self) -> String {
        self.sha256_in(&Ambient::Projective)
    }

    /// The digest of these equations in `ambient`, which enters it unless it is ordinary projective space.
    pub fn sha256_in(&self, ambient: &Ambient) -> String {
        let field = self.field.as_ref().map(|field| &field.polynomial);
        cbor::sha256(&match ambient {
            Ambient::Projective => cbor::encode(&(field, self.variables.len(), &self.equations)),
            _ => cbor::encode(&(field, self.variables.len(), &self.equations, ambient)),
        })
    }

    /// Says which rule of the format the statement breaks, if any.
    pub fn validate(&self) -> Result<(), &'static str> {
        self.validate_in(&Ambient::Projective)
    }

    /// Says which rule of the format the statement breaks in `ambient`, if any.
    pub fn validate_in(&self, ambient: &Ambient) -> Result<(), &'static str> {
        let rule = |holds: bool, text: &'static str| if holds { Ok(()) } else { Err(text) };
        rule((1..=Self::MAX_VARIABLES).contains(&self.variables.len()), "there must be 1 to 48 variables")?;
        rule(ambient.fits(self.variables.len()), "the weights or factors do not fit the variables")?;
        // A name such as "x+1", or one used twice, would make the printed equations lie.
        let names: Vec<&String> =
            self.variables.iter().chain(self.field.iter().map(|f| &f.generator)).collect();
        for (i, name) in names.iter().enumerate() {
            let plain = name.starts_with(|c: char| c.is_ascii_alphabetic())
                && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
            rule(
                plain && name.len() <= 64,
                "a name is a letter and up to 63 letters, digits or underscores",
            )?;
            rule(!names[..i].contains(name), "names must differ")?;
        }
        if let Some(field) = &self.field {
            let [_, .., leading] = &field.polynomial[..] else {
                return Err("the field polynomial is constant");
            };
            rule(is_primitive(leading, &field.polynomial), "the field polynomial is not in lowest terms")?;
        }
        for Equation { numerator, denominator } in &self.equations {
            let homogeneous = self.degrees_in(ambient, numerator).is_some();
            rule(homogeneous, "an equation is not a non-zero homogeneous polynomial")?;
            let coefficients = numerator.terms().iter().map(|term| &term.coefficient);
            rule(is_primitive(denominator, coefficients), "an equation is not in lowest terms")?;
        }
        Ok(())
    }

    /// The degree of `f`, if it is a non-zero homogeneous polynomial of this statement's ring.
    pub fn degree(&self, f: &Polynomial) -> Option<u64> {
        self.degrees_in(&Ambient::Projective, f).map(|degrees| degrees[0])
    }

    /// The degree of `f` in each factor of `ambient`, if it is non-zero and homogeneous there.
    pub fn degrees_in(&self, ambient: &Ambient, f: &Polynomial) -> Option<Vec<u64>> {
        let first = ambient.degrees(f.terms().first()?);
        let belongs = |term: &Term| {
            term.wedge == 0
                && term.exponents.len() == self.variables.len()
                && usize::from(term.power) < self.field_degree()
        };
        f.terms().iter().all(|term| belongs(term) && ambient.degrees(term) == first).then_some(first)
    }

    /// The degree of the field over Q.
    pub fn field_degree(&self) -> usize {
        self.field.as_ref().map_or(1, |field| field.polynomial.len().saturating_sub(1))
    }
}

/// Whether `first` is positive and has no factor in common with all of `rest`.
fn is_primitive<'a>(first: &Integer, rest: impl IntoIterator<Item = &'a Integer>) -> bool {
    let gcd = |g: BigInt, next: &Integer| if g.is_one() { g } else { g.gcd(&(&next.0 % &g)) };
    first.0.is_positive() && rest.into_iter().fold(first.0.clone(), gcd).is_one()
}
