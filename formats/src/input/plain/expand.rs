//! From the tokens of an equation to its polynomials.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use super::vocabulary::Vocabulary;
use super::words;
use crate::input::algebra::field::Field;
use crate::input::algebra::poly::{Budget, Poly};
use crate::input::error::{Result, scientific};
use crate::input::syntax::parser::{Parser, after_division, is_scientific};
use crate::input::syntax::token::{Kind, Source, Token};
use crate::input::syntax::tree::{Expr, Joint, Node};

pub struct Expander<'a> {
    source: &'a Source<'a>,
    field: &'a Field,
    /// The variables, and then the field's generator.
    vocabulary: Vocabulary,
    /// For each word so far, the places in the vocabulary of the names that it multiplies.
    known: HashMap<&'a str, Rc<[usize]>>,
    budget: &'a mut Budget,
}

impl<'a> Expander<'a> {
    pub fn new(
        source: &'a Source<'a>,
        field: &'a Field,
        vocabulary: Vocabulary,
        budget: &'a mut Budget,
    ) -> Self {
        Expander { source, field, vocabulary, known: HashMap::new(), budget }
    }

    /// `f`, `f = g` or `f = g = h`: every side but the last, minus the last, each with its place.
    pub fn equations(&mut self, span: Range<usize>) -> Result<Vec<(Poly, usize)>> {
        let tokens = without_layout(&self.source.tokens[span]);
        self.split_words(&tokens)?;
        let mut parser = Parser::new(self.source, &tokens);
        let mut sides = vec![parser.expression()?];
        while parser.eat('=') || parser.eat_kind(Kind::Compare) {
            sides.push(parser.expression()?);
        }
        parser.expect_end()?;
        let last =
            if sides.len() > 1 { sides.pop().map(|last| self.expand(&last)).transpose()? } else { None };
        let minus_last = last.filter(|last| !last.is_zero()).map(Poly::negated);
        let equation = |side: &Expr| {
            let f = self.expand(side)?;
            let Some(minus_last) = &minus_last else { return Ok((f, side.at)) };
            self.budget.spend(minus_last.weight())?;
            Ok((Poly::sum(vec![f, minus_last.clone()], self.budget)?, side.at))
        };
        sides.iter().map(equation).collect()
    }

    fn split_words(&mut self, tokens: &[Token]) -> Result<()> {
        let has_operator = tokens.iter().any(|token| token.kind.is_operator());
        for (index, &token) in tokens.iter().enumerate().filter(|(_, token)| token.kind.is_name()) {
            let word = self.source.spelling(token);
            let places = match self.known.get(word) {
                Some(places) => places,
                None => {
                    let explain = |fault| {
                        if is_scientific(self.source, tokens, index) { scientific(token.at()) } else { fault }
                    };
                    let places = self.vocabulary.places(word, token.at()).map_err(explain)?;
                    self.known.entry(word).or_insert(places.into())
                }
            };
            if places.len() > 1 {
                words::check_product(word, places.is_sorted(), has_operator, tokens, index)?;
                self.budget.allow(places.len() - 1);
            }
        }
        Ok(())
    }

    fn expand(&mut self, expr: &Expr) -> Result<Poly> {
        self.budget.at = expr.at;
        match &expr.node {
            Node::Number(digits) => Poly::number(digits, self.budget),
            Node::Name(word) => self.word(word, None),
            Node::Bracketed(inner) => self.expand(inner),
            Node::Negative(inner) => self.expand(inner).map(Poly::negated),
            Node::Sum(summands) => {
                let summands = summands.iter().map(|summand| self.expand(summand)).collect::<Result<_>>()?;
                self.budget.at = expr.at;
                Poly::sum(summands, self.budget)
            }
            Node::Product(factors) => self.product(factors),
            Node::Power(parts) => {
                let exponent = self.expand(&parts[1])?;
                if let Some(word) = parts[0].name() {
                    return self.word(word, Some(&exponent));
                }
                let base = self.expand(&parts[0])?;
                self.budget.at = parts[1].at;
                self.field.power(base, &exponent, self.budget)
            }
            _ => Err(self.source.dialect.program("this", expr.at)),
        }
    }

    fn product(&mut self, factors: &[(Joint, Expr)]) -> Result<Poly> {
        let mut product = self.expand(&factors[0].1)?;
        for (joint, expr) in &factors[1..] {
            let mut factor = self.expand(expr)?;
            self.budget.at = if let Joint::Over(sign) = joint { *sign as usize } else { expr.at };
            match joint {
                Joint::Over(_) => factor = self.field.inverse(factor, self.budget)?,
                // `1/2 x` can only mean half of x, since x cannot be a denominator. `x/2 y` is left to the user.
                Joint::AfterDivision
                    if product.degree() > 0 || factor.degree() == 0 || self.starts_with_generator(expr) =>
                {
                    return Err(after_division(expr.at));
                }
                _ => {}
            }
            product = self.field.multiply(product, &factor, self.budget)?;
        }
        Ok(product)
    }

    fn is_generator(&self, place: usize) -> bool {
        self.field.0.is_some() && place + 1 == self.vocabulary.len()
    }

    /// Whether `expr` is a word such as `ax`, or a power of one, where `a` is a number.
    fn starts_with_generator(&self, expr: &Expr) -> bool {
        let word = if let Node::Power(parts) = &expr.node { parts[0].name() } else { expr.name() };
        word.is_some_and(|word| self.is_generator(self.known[word][0]))
    }

    /// The product of the names in `word`, with the last one alone raised to `exponent`.
    fn word(&mut self, word: &str, exponent: Option<&Poly>) -> Result<Poly> {
        let places = self.known[word].clone();
        let mut product: Option<Poly> = None;
        for (i, &place) in (1..).zip(&*places) {
            let mut factor = if self.is_generator(place) {
                self.field.generator(self.budget)?
            } else {
                Poly::variable(place)
            };
            if let Some(exponent) = exponent.filter(|_| i == places.len()) {
                factor = self.field.power(factor, exponent, self.budget)?;
            }
            product = Some(match product {
                Some(product) => self.field.multiply(product, &factor, self.budget)?,
                None => factor,
            });
        }
        Ok(product.unwrap_or_else(|| Poly::integer(1)))
    }
}

/// A token after layout counts as starting a line, so that no product is read across two rows.
fn without_layout(tokens: &[Token]) -> Vec<Token> {
    let after_layout = std::iter::once(false).chain(tokens.iter().map(|token| token.kind.is_layout()));
    let kept = tokens.iter().zip(after_layout).filter(|(token, _)| !token.kind.is_layout());
    kept.map(|(token, after_layout)| Token { starts_line: token.starts_line || after_layout, ..*token })
        .collect()
}
