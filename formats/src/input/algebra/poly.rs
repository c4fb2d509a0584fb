//! Polynomials with rational coefficients, and the budget that bounds work on them.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::input::error::{Result, clip, refuse};
use crate::input::limits;

/// Exponents: of the field's generator, then of each variable. Trailing zeros are left out.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial(Vec<u16>);

impl Monomial {
    /// The slot of the field's generator. Variable i has slot i + 1.
    pub const GENERATOR: usize = 0;

    pub fn power(slot: usize, exponent: u16) -> Self {
        Monomial::default().with(slot, exponent)
    }

    pub fn with(mut self, slot: usize, exponent: u16) -> Self {
        self.0.resize(self.0.len().max(slot + 1), 0);
        self.0[slot] = exponent;
        while self.0.pop_if(|last| *last == 0).is_some() {}
        self
    }

    pub fn exponent(&self, slot: usize) -> u16 {
        self.0.get(slot).copied().unwrap_or(0)
    }

    pub fn of_variables(&self) -> &[u16] {
        self.0.get(1..).unwrap_or_default()
    }

    pub fn degree(&self) -> usize {
        self.of_variables().iter().map(|&e| usize::from(e)).sum()
    }

    /// Callers bound degrees first, so the sums fit.
    fn multiply(&mut self, other: &Monomial) {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        self.0.iter_mut().zip(&other.0).for_each(|(a, b)| *a += b);
    }
}

/// The steps of arithmetic that are left, and the place to blame when a limit is reached.
pub struct Budget {
    pub left: usize,
    pub at: usize,
}

impl Budget {
    pub fn new(tokens: usize) -> Self {
        Budget { left: limits::WORK + limits::WORK_PER_TOKEN * tokens, at: 0 }
    }

    /// Adds the share of factors that were written as one token, as in `xyz`.
    pub fn allow(&mut self, tokens: usize) {
        self.left = self.left.saturating_add(limits::WORK_PER_TOKEN * tokens);
    }

    pub fn spend(&mut self, steps: usize) -> Result<()> {
        let Some(left) = self.left.checked_sub(steps) else {
            return refuse(
                self.at,
                format!("the work of expanding the input is past the limit of {} steps", limits::WORK),
                "look for a mistyped exponent, or give the equations expanded",
            );
        };
        self.left = left;
        Ok(())
    }

    fn check_size(&self, n: &BigInt) -> Result<()> {
        limits::check(bits(n), limits::COEFFICIENT_BITS, "the number of bits in a coefficient", self.at)
    }

    fn gcd(&mut self, a: &BigInt, b: &BigInt) -> Result<BigInt> {
        // One division first, since the binary algorithm is slow on numbers of unequal size.
        let rest = b % a;
        self.spend(words(a) * words(b) / 64)?;
        if rest.is_zero() {
            return Ok(a.abs());
        }
        self.spend(bits(a) * (20 + words(a)) / 200)?;
        Ok(a.gcd(&rest))
    }
}

fn bits(n: &BigInt) -> usize {
    usize::try_from(n.bits()).unwrap_or(usize::MAX)
}

fn words(n: &BigInt) -> usize {
    bits(n).div_ceil(64)
}

/// Non-zero terms in rising order, over a positive denominator that is coprime to their content.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Poly {
    terms: Vec<(Monomial, BigInt)>,
    denominator: BigInt,
}

impl Poly {
    pub fn integer(n: impl Into<BigInt>) -> Self {
        let n = n.into();
        let terms = if n.is_zero() { vec![] } else { vec![(Monomial::default(), n)] };
        Poly { terms, denominator: BigInt::one() }
    }

    /// The exact value of an integer or a decimal.
    pub fn number(spelling: &str, budget: &mut Budget) -> Result<Self> {
        if let Ok(n) = spelling.parse::<u64>() {
            return Ok(Poly::integer(n));
        }
        let (whole, decimals) = spelling.split_once('.').unwrap_or((spelling, ""));
        let Ok(n) = [whole, decimals].concat().parse::<BigInt>() else {
            return refuse(budget.at, format!("`{}` is not a number", clip(spelling)), "write digits");
        };
        Poly::new(vec![(Monomial::default(), n)], num_traits::pow(BigInt::from(10), decimals.len()), budget)
    }

    /// The variable with this index, from 0.
    pub fn variable(index: usize) -> Self {
        Poly::monomial(Monomial::power(index + 1, 1))
    }

    pub fn monomial(monomial: Monomial) -> Self {
        Poly { terms: vec![(monomial, BigInt::one())], denominator: BigInt::one() }
    }

    /// The sum of `terms` over a non-zero `denominator`.
    pub fn new(mut terms: Vec<(Monomial, BigInt)>, denominator: BigInt, budget: &mut Budget) -> Result<Self> {
        terms.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        terms.dedup_by(|next, kept| {
            let alike = next.0 == kept.0;
            if alike {
                kept.1 += &next.1;
            }
            alike
        });
        terms.retain(|term| !term.1.is_zero());
        limits::check(terms.len(), limits::TERMS, "the number of terms", budget.at)?;
        let mut poly = Poly { terms, denominator };
        if !poly.denominator.is_one() {
            let common = poly.content(poly.denominator.abs(), budget)? * poly.denominator.signum();
            poly.terms.iter_mut().for_each(|term| term.1 /= &common);
            poly.denominator /= common;
        }
        budget.check_size(&poly.denominator)?;
        poly.terms.iter().try_for_each(|term| budget.check_size(&term.1))?;
        Ok(poly)
    }

    pub fn terms(&self) -> &[(Monomial, BigInt)] {
        &self.terms
    }

    pub fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The total degree in the variables; 0 for every element of the field.
    pub fn degree(&self) -> usize {
        self.terms.iter().map(|term| term.0.degree()).max().unwrap_or(0)
    }

    /// The highest power of the field's generator.
    pub fn generator_degree(&self) -> u16 {
        self.terms.last().map_or(0, |term| term.0.exponent(Monomial::GENERATOR))
    }

    pub fn as_integer(&self) -> Option<BigInt> {
        match &self.terms[..] {
            [] => Some(BigInt::zero()),
            [(monomial, n)] if monomial.0.is_empty() && self.denominator.is_one() => Some(n.clone()),
            _ => None,
        }
    }

    /// The index of the variable that this is, from 0.
    pub fn as_variable(&self) -> Option<usize> {
        let [(monomial, coefficient)] = &self.terms[..] else { return None };
        let bare = monomial.degree() == 1 && self.generator_degree() == 0;
        (bare && coefficient.is_one() && self.denominator.is_one()).then(|| monomial.0.len() - 2)
    }

    /// What a copy costs, in steps.
    pub fn weight(&self) -> usize {
        self.terms.len() + (self.words() + words(&self.denominator)) / 16
    }

    fn words(&self) -> usize {
        self.terms.iter().map(|term| words(&term.1)).sum()
    }

    fn content(&self, mut common: BigInt, budget: &mut Budget) -> Result<BigInt> {
        for (_, coefficient) in &self.terms {
            if common.is_one() {
                break;
            }
            common = budget.gcd(&common, coefficient)?;
        }
        Ok(common)
    }

    /// The positive multiple whose coefficients are coprime integers.
    pub fn primitive(self, budget: &mut Budget) -> Result<Poly> {
        let Some((_, first)) = self.terms.first() else { return Ok(self) };
        let content = self.content(first.abs(), budget)?;
        Poly::new(self.terms, content, budget)
    }

    pub fn negated(mut self) -> Poly {
        self.terms.iter_mut().for_each(|term| term.1 = -std::mem::take(&mut term.1));
        self
    }

    /// Adds everything at once, which keeps a long sum from taking quadratic time.
    pub fn sum(summands: Vec<Poly>, budget: &mut Budget) -> Result<Poly> {
        let mut denominator = BigInt::one();
        for summand in summands.iter().filter(|summand| !summand.denominator.is_one()) {
            denominator *= &summand.denominator / budget.gcd(&summand.denominator, &denominator)?;
            budget.check_size(&denominator)?;
        }
        let mut terms = Vec::new();
        for mut summand in summands {
            budget.spend(summand.terms.len().div_ceil(2))?;
            if summand.denominator != denominator {
                let scale = &denominator / &summand.denominator;
                budget.spend(summand.words() * words(&scale) / 8)?;
                summand.terms.iter_mut().for_each(|term| term.1 *= &scale);
            }
            terms.append(&mut summand.terms);
        }
        Poly::new(terms, denominator, budget)
    }

    /// The product, with no reduction by a field polynomial.
    pub fn times(mut self, other: &Poly, budget: &mut Budget) -> Result<Poly> {
        limits::check(self.degree() + other.degree(), limits::DEGREE, "the degree", budget.at)?;
        let (ours, theirs) = (self.terms.len(), other.terms.len());
        let width = other.terms.iter().chain(&self.terms).map(|term| term.0.0.len()).max().unwrap_or(0);
        budget.spend(ours.saturating_mul(theirs).saturating_mul(1 + width / 24))?;
        let (our_words, their_words) = (self.words(), other.words());
        budget.spend(our_words.saturating_mul(their_words) / 64)?;
        budget
            .spend(our_words.saturating_mul(theirs).saturating_add(their_words.saturating_mul(ours)) / 16)?;
        let denominator = self.denominator * &other.denominator;
        if let [(monomial, coefficient)] = &other.terms[..] {
            for term in &mut self.terms {
                term.0.multiply(monomial);
                term.1 *= coefficient;
            }
            return Poly::new(self.terms, denominator, budget);
        }
        let mut sums: HashMap<Monomial, BigInt> = HashMap::new();
        let mut product = Monomial::default();
        for (left, a) in &self.terms {
            for (right, b) in &other.terms {
                product.0.clone_from(&left.0);
                product.multiply(right);
                if let Some(sum) = sums.get_mut(&product) {
                    *sum += a * b;
                } else {
                    // A new term has to be stored and sorted.
                    budget.spend(1 + product.0.len() / 4)?;
                    sums.insert(product.clone(), a * b);
                }
            }
        }
        Poly::new(sums.into_iter().collect(), denominator, budget)
    }
}
