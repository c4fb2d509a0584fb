//! From tokens to expressions, with each dialect's precedence.

use super::token::{Kind, Source, Token, outermost, token_at};
use super::tree::{Expr, Joint, Node, Operator};
use crate::input::dialect::Dialect;
use crate::input::error::{Fault, Result, clip, refuse, scientific, stray_number};
use crate::input::limits;

pub struct Parser<'a, 't> {
    source: &'a Source<'a>,
    dialect: Dialect,
    tokens: &'t [Token],
    next: usize,
    depth: usize,
}

/// Whether the name at `index` is the `e` of a number such as `1e5` or `2.5e-3`.
pub fn is_scientific(source: &Source, tokens: &[Token], index: usize) -> bool {
    let [number, letter, sign, digits] =
        [index.wrapping_sub(1), index, index + 1, index + 2].map(|i| token_at(tokens, i));
    let letters: &[char] = if source.dialect == Dialect::Oscar { &['e', 'E', 'f'] } else { &['e', 'E'] };
    match source.spelling(letter).strip_prefix(letters).filter(|_| number.kind.is_number() && !letter.spaced)
    {
        Some("") => sign.among("+-") && digits.kind.is_number() && !sign.spaced && !digits.spaced,
        tail => tail.is_some_and(|tail| tail.starts_with(|c: char| c.is_ascii_digit())),
    }
}

impl<'a, 't> Parser<'a, 't> {
    pub fn new(source: &'a Source<'a>, tokens: &'t [Token]) -> Self {
        Parser { source, dialect: source.dialect, tokens, next: 0, depth: 0 }
    }

    pub fn ahead(&self, n: usize) -> Token {
        token_at(self.tokens, self.next + n)
    }

    pub fn peek(&self) -> Token {
        self.ahead(0)
    }

    pub fn advance(&mut self) -> Token {
        let token = self.peek();
        self.next += 1;
        token
    }

    fn advance_if(&mut self, found: bool) -> bool {
        self.next += usize::from(found);
        found
    }

    pub fn eat_kind(&mut self, kind: Kind) -> bool {
        self.advance_if(self.peek().kind == kind)
    }

    pub fn eat(&mut self, symbol: char) -> bool {
        self.eat_kind(Kind::Symbol(symbol))
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.advance_if(self.source.spelling(self.peek()) == word)
    }

    pub fn expect(&mut self, symbol: char) -> Result<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.unexpected(&format!("`{symbol}`"))) }
    }

    pub fn is_done(&self) -> bool {
        self.peek().kind == Kind::End
    }

    pub fn expect_end(&self) -> Result<()> {
        if self.is_done() { Ok(()) } else { Err(self.unexpected("an operator or the end")) }
    }

    pub fn name(&mut self) -> Result<&'a str> {
        if self.peek().kind.is_name() {
            Ok(self.source.spelling(self.advance()))
        } else {
            Err(self.unexpected("a name"))
        }
    }

    pub fn unexpected(&self, wanted: &str) -> Fault {
        let token = self.peek();
        let mut advice = "write a polynomial with numbers, variables, brackets and + - * / ^";
        let start = |length: usize| self.source.text[token.at()..].chars().take(length).collect::<String>();
        let found = match token.kind {
            Kind::End => {
                return Fault::new(token.at(), format!("expected {wanted} after this"), "complete it");
            }
            Kind::Name(word) | Kind::Number(word) | Kind::Text(word) => clip(self.source.words.get(word)),
            Kind::Symbol(char::REPLACEMENT_CHARACTER | '\0') => {
                return Fault::new(
                    token.at(),
                    "this is not text in a known encoding",
                    "save the file as UTF-8 text",
                );
            }
            _ if self.dialect.is_script() && token.among(":%|#~!<>&@") => {
                return self.dialect.program(&start(1), token.at());
            }
            Kind::Symbol(c) => clip(&c.to_string()),
            Kind::Dots => {
                advice = "write out every term";
                "...".into()
            }
            _ => clip(&start(2)),
        };
        Fault::new(token.at(), format!("expected {wanted}, found `{found}`"), advice)
    }

    /// Goes one level down the tree. Every recursion does, which bounds the stack here and in each walk.
    fn descend(&mut self) -> Result<()> {
        self.depth += 1;
        limits::check(self.depth, limits::NESTING, "the depth of nesting", self.peek().at())
    }

    pub fn nested<T>(&mut self, step: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let depth = self.depth;
        let result = self.descend().and_then(|()| step(self));
        self.depth = depth;
        result
    }

    pub fn expression(&mut self) -> Result<Expr<'a>> {
        self.nested(|parser| parser.chain(None))
    }

    /// One expression, or several with commas as a list.
    pub fn sequence(&mut self) -> Result<Expr<'a>> {
        let at = self.peek().at();
        let mut items = vec![self.expression()?];
        while self.eat(',') {
            items.push(self.expression()?);
        }
        Ok(joined(items, at, |items| Node::List(')', items)))
    }

    fn operator(&self) -> Option<Operator> {
        let token = self.peek();
        Some(match (self.dialect, token.kind) {
            (Dialect::Macaulay2 | Dialect::Oscar, Kind::Arrow) => Operator::Arrow,
            (Dialect::Macaulay2 | Dialect::Oscar, Kind::Symbol(':')) => Operator::Colon,
            (Dialect::Macaulay2, Kind::Symbol('|')) => Operator::Join,
            (Dialect::Magma, Kind::Name(_)) if self.source.spelling(token) == "cat" => Operator::Join,
            (Dialect::Macaulay2 | Dialect::Singular, Kind::Dots) => Operator::Range,
            (Dialect::Macaulay2, Kind::Tensor) => Operator::Tensor,
            _ => return None,
        })
    }

    /// Sums with the operators that bind more tightly than `floor`.
    fn chain(&mut self, floor: Option<Operator>) -> Result<Expr<'a>> {
        let mut left = self.sum()?;
        while let Some(operator) = self.operator().filter(|&operator| Some(operator) > floor) {
            let (at, mut operands) = (self.peek().at(), vec![left]);
            while self.advance_if(self.operator() == Some(operator)) {
                operands.push(self.nested(|parser| parser.chain(Some(operator)))?);
            }
            left = Expr { node: Node::Chain(operator, operands), at };
        }
        Ok(left)
    }

    fn sum(&mut self) -> Result<Expr<'a>> {
        let at = self.peek().at();
        let mut summands = vec![self.product()?];
        // The sign is left for the summand to read.
        while self.peek().among("+-") {
            summands.push(self.product()?);
        }
        Ok(joined(summands, at, Node::Sum))
    }

    fn product(&mut self) -> Result<Expr<'a>> {
        let (at, mut start, depth) = (self.peek().at(), self.next, self.depth);
        let mut factors = vec![(Joint::Times, self.signed(Self::power)?)];
        let whole = |mut factors: Vec<(Joint, Expr<'a>)>| match factors.len() {
            1 => factors.remove(0).1,
            _ => Expr { node: Node::Product(factors), at },
        };
        loop {
            let token = self.peek();
            let divided = matches!(factors.last(), Some((Joint::Over(_), _)));
            let exact = token.kind == Kind::DoubleSlash && self.dialect == Dialect::Oscar && !divided;
            if self.advance_if(token.among("*/") || exact) {
                start = self.next;
                let joint = if token.is('*') { Joint::Times } else { Joint::Over(token.offset) };
                factors.push((joint, self.signed(Self::power)?));
            } else if self.dialect == Dialect::Macaulay2 && self.eat('[') {
                // There `ZZ/7[x]` and `R/I[x]` divide first.
                self.descend()?;
                let node = Node::Index(Box::new(whole(factors)), self.arguments(']')?);
                factors = vec![(Joint::Times, Expr { node, at: token.at() })];
            } else if self.starts_factor(token) {
                self.check_juxtaposition(&self.tokens[start..self.next], token)?;
                start = self.next;
                factors.push((if divided { Joint::AfterDivision } else { Joint::Times }, self.power()?));
            } else {
                self.depth = depth;
                return Ok(whole(factors));
            }
        }
    }

    fn starts_factor(&self, token: Token) -> bool {
        match token.kind {
            Kind::Name(_) => self.operator().is_none(),
            Kind::Number(_) | Kind::Fraction | Kind::Symbol('(') => true,
            Kind::Symbol('{' | '[') => !self.dialect.is_script(),
            _ => false,
        }
    }

    /// Refuses a factor that starts at `token` with no operator before it, unless that surely is a product.
    fn check_juxtaposition(&self, previous: &[Token], token: Token) -> Result<()> {
        let previous = &previous[previous.iter().take_while(|t| t.among("+-")).count()..];
        let number = previous.first().filter(|first| previous.len() == 1 && first.kind.is_number());
        let after_bracket =
            previous.last().is_some_and(|t| t.is(')')) && outermost(previous, 0..previous.len()).count() == 2;
        let is_tag = |tokens: &[Token]| matches!(tokens, [open, n, close] if open.among("([") && n.kind.is_number() && close.kind.closes());
        // To Sage, `2r` and `2j` are numbers.
        let is_suffix =
            self.dialect == Dialect::Sage && ["r", "R", "j", "J", "L"].contains(&self.source.spelling(token));
        let (cause, advice) = if token.starts_line {
            let stray = number.copied().filter(|n| n.starts_line).or(Some(token).filter(|t| {
                t.kind.is_number() && (self.ahead(1).starts_line || self.ahead(1).kind.is_number())
            }));
            if let Some(number) = stray {
                return Err(stray_number(number.at()));
            }
            (
                "there is no operator or separator before this line",
                "end the line above with an operator or a separator",
            )
        } else if token.kind.is_number() || (number.is_some() && token.kind == Kind::Fraction) {
            (
                "there is no operator before this number",
                "write `^` for a power or `*` for a product, and no spaces in a number",
            )
        } else if token.spaced && (is_tag(previous) || is_tag(&[token, self.ahead(1), self.ahead(2)])) {
            (
                "a number in brackets is ambiguous: it may be a factor or a label",
                "remove the label, or write `*`",
            )
        } else if token.spaced && number.is_some_and(|&n| self.source.spelling(n) == "0") {
            ("there is no operator or separator after 0", "separate the equations with a comma")
        } else if !self.dialect.is_script() {
            return Ok(());
        } else if is_scientific(self.source, self.tokens, self.next) {
            return Err(scientific(token.at()));
        } else if (number.is_some() && !is_suffix)
            || (self.dialect == Dialect::Oscar && after_bracket && !token.is('('))
        {
            return Ok(());
        } else {
            return Err(no_product(token.at()));
        };
        refuse(token.at(), cause, advice)
    }

    fn signed(&mut self, operand: fn(&mut Self) -> Result<Expr<'a>>) -> Result<Expr<'a>> {
        let (at, mut negative) = (self.peek().at(), false);
        while self.peek().among("+-") {
            let (first, sign) = (self.next == 0, self.advance());
            let doubled = sign.is('-') && self.peek().is('-') && !self.peek().spaced;
            if doubled && (!self.dialect.is_script() || first || sign.starts_line || self.ahead(1).spaced) {
                let advice = "write one sign, or start a comment as the rest of the file does";
                return refuse(
                    sign.at(),
                    "`--` is ambiguous: it may be two signs or start a comment",
                    advice,
                );
            }
            negative ^= sign.is('-');
        }
        let operand = operand(self)?;
        Ok(if negative { Expr { node: Node::Negative(Box::new(operand)), at } } else { operand })
    }

    fn power(&mut self) -> Result<Expr<'a>> {
        let (token, next, depth) = (self.peek(), self.ahead(1), self.depth);
        let takes_argument =
            next.kind.is_name() || next.kind.is_number() || next.kind.is_text() || next.among("({");
        if self.dialect == Dialect::Macaulay2
            && token.kind.is_name()
            && takes_argument
            && !self.at_subscript()
        {
            // A function there takes the next operand, with its exponent.
            let (name, argument) = (self.name()?, self.nested(Self::power)?);
            let arguments = if let Node::List(')', items) = argument.node { items } else { vec![argument] };
            return Ok(Expr { node: Node::Call(name, arguments), at: token.at() });
        }
        let mut base = self.short_monomial()?;
        while self.eat('^') {
            self.descend()?;
            base = Expr { at: base.at, node: Node::Power(Box::new([base, self.exponent()?])) };
        }
        self.depth = depth;
        Ok(base)
    }

    /// Whether Macaulay2's `x_(n-1)` is next.
    fn at_subscript(&self) -> bool {
        self.source.spelling(self.peek()).ends_with('_') && self.ahead(1).is('(')
    }

    /// An operand, which in Singular may be `3/2`, `2x` or `1/2xy`.
    fn short_monomial(&mut self) -> Result<Expr<'a>> {
        let first = self.operand()?;
        if self.dialect != Dialect::Singular || !matches!(first.node, Node::Number(_)) {
            return Ok(first);
        }
        let (at, mut parts) = (first.at, vec![(Joint::Times, first)]);
        let (sign, denominator) = (self.peek(), self.ahead(1));
        if self
            .advance_if(sign.is('/') && !sign.spaced && denominator.kind.is_number() && !denominator.spaced)
        {
            parts.push((Joint::Over(sign.offset), self.operand()?));
        }
        if self.peek().kind.is_name() && !self.peek().spaced {
            parts.push((Joint::Times, self.operand()?));
        }
        Ok(if parts.len() == 1 { parts.remove(0).1 } else { Expr { node: Node::Monomial(parts), at } })
    }

    fn exponent(&mut self) -> Result<Expr<'a>> {
        let token = self.peek();
        let typed = self.source.text[token.at()..].starts_with(|c: char| c.is_ascii_digit());
        if self.dialect == Dialect::Latex && typed && self.source.spelling(token).len() > 1 {
            let cause = "this exponent is ambiguous: LaTeX raises only its first digit";
            return refuse(token.at(), cause, "put it in braces");
        }
        if matches!(self.dialect, Dialect::Sage | Dialect::Oscar) {
            return self.signed(Self::power);
        }
        let exponent = self.signed(Self::operand)?;
        if self.peek().is('^') && !matches!(self.dialect, Dialect::Macaulay2 | Dialect::Singular) {
            let advice = "write (a^b)^c or a^(b^c), within the limits on degree and size";
            return refuse(self.peek().at(), "a power of a power is ambiguous", advice);
        }
        Ok(exponent)
    }

    pub fn operand(&mut self) -> Result<Expr<'a>> {
        let (token, script) = (self.peek(), self.dialect.is_script());
        let node = match (token.kind, token.kind.closer()) {
            (Kind::Name(_), _) if script => self.named()?,
            (Kind::Name(_), _) => Node::Name(self.name()?),
            (Kind::Number(_), _) => Node::Number(self.source.spelling(self.advance())),
            (Kind::Fraction, _) => self.nested(Self::fraction)?,
            (Kind::Text(word), _) if self.advance_if(true) => Node::Text(self.source.words.get(word)),
            _ if self.dialect == Dialect::Oscar && self.eat(':') => Node::Text(self.name()?),
            (_, Some(closer)) if self.advance_if(true) => self.bracketed(closer)?,
            _ => return Err(self.unexpected("a number, a variable or `(`")),
        };
        let operand = Expr { node, at: token.at() };
        if script { self.suffixes(operand) } else { Ok(operand) }
    }

    fn named(&mut self) -> Result<Node<'a>> {
        let calls = self.dialect != Dialect::Macaulay2 || self.at_subscript();
        let name = self.name()?;
        Ok(if calls && self.eat('(') {
            Node::Call(name, self.arguments(')')?)
        } else if self.dialect == Dialect::Magma && self.eat('<') {
            Node::Call(name, self.arguments('>')?)
        } else {
            Node::Name(name)
        })
    }

    /// What follows an opening bracket.
    fn bracketed(&mut self, closer: char) -> Result<Node<'a>> {
        let (at, script) = (self.peek().at(), self.dialect.is_script());
        if script && self.eat(closer) {
            return Ok(Node::List(closer, vec![]));
        }
        if self.dialect == Dialect::Oscar
            && closer == ']'
            && self.peek().kind.is_number()
            && self.ahead(1).kind.is_number()
        {
            return self.columns();
        }
        let start = self.next;
        let mut items = vec![self.expression()?];
        let parts_entries = |&i: &usize| {
            let sign = self.tokens[i];
            sign.among("+-")
                && !self.tokens[i - 1].kind.is_operator()
                && (sign.starts_line || (sign.spaced && !token_at(self.tokens, i + 1).spaced))
        };
        if self.dialect == Dialect::Oscar
            && closer == ']'
            && !self.peek().is(',')
            && let Some(sign) = outermost(self.tokens, start..self.next).skip(1).find(parts_entries)
        {
            let cause = "this sign is ambiguous: in square brackets Julia takes it to start a new entry";
            return refuse(
                self.tokens[sign].at(),
                cause,
                "put the polynomial in round brackets, or a comma between entries",
            );
        }
        if !script || (closer == ')' && self.peek().is(')')) {
            return self.expect(closer).map(|()| Node::Bracketed(Box::new(items.remove(0))));
        }
        if self.dialect == Dialect::Magma && self.eat('|') {
            let list = Expr { node: self.nested(|parser| parser.bracketed(closer))?, at };
            return Ok(Node::Universe(Box::new([items.remove(0), list])));
        }
        while self.eat(',') && !self.peek().is(closer) {
            items.push(self.expression()?);
        }
        self.expect(closer).map(|()| Node::List(closer, items))
    }

    /// Julia's matrix of whole numbers `[1 1 0; 0 0 1]`, as the list of its columns.
    fn columns(&mut self) -> Result<Node<'a>> {
        let (at, mut columns, mut place) = (self.peek().at(), Vec::new(), 0);
        while !self.eat(']') {
            if self.eat(';') || self.peek().starts_line {
                place = 0;
            }
            columns.resize_with(columns.len().max(place + 1), Vec::new);
            columns[place].push(self.nested(|parser| parser.signed(Self::operand))?);
            place += 1;
        }
        Ok(Node::List(
            ']',
            columns.into_iter().map(|column| Expr { node: Node::List(']', column), at }).collect(),
        ))
    }

    /// Arguments, up to and including `closer`.
    fn arguments(&mut self, closer: char) -> Result<Vec<Expr<'a>>> {
        let mut arguments = Vec::new();
        // Julia and Magma set options apart with `;` and `:`, and Magma the ring with `|`.
        let marks = match self.dialect {
            Dialect::Oscar => ",;",
            Dialect::Magma if closer != ']' => ",:|",
            _ => ",",
        };
        while !self.eat(closer) {
            let at = self.peek().at();
            let assigns = self.ahead(1).is('=') || self.ahead(1).kind == Kind::Define;
            arguments.push(if assigns && !matches!(self.dialect, Dialect::Macaulay2 | Dialect::Singular) {
                let (name, _) = (self.name()?, self.advance());
                Expr { node: Node::Keyword(name, Box::new(self.expression()?)), at }
            } else {
                self.expression()?
            });
            if !self.peek().is(closer) && !self.advance_if(self.peek().among(marks)) {
                return Err(self.unexpected("`,`"));
            }
        }
        Ok(arguments)
    }

    /// The methods, indices and coercions that follow `operand`.
    fn suffixes(&mut self, mut operand: Expr<'a>) -> Result<Expr<'a>> {
        let depth = self.depth;
        loop {
            let (token, next, mut at) = (self.peek(), self.ahead(1), operand.at);
            let is_number = matches!(operand.node, Node::Number(_));
            let applies =
                matches!(operand.node, Node::Call(..) | Node::Apply(..)) && self.dialect == Dialect::Singular;
            let node = if self.dialect == Dialect::Macaulay2 {
                if !(is_number && self.eat('_')) {
                    break;
                }
                Node::Coercion(Box::new([self.nested(Self::operand)?, operand]))
            } else if is_number {
                break;
            } else if next.kind.is_number() && self.eat('.') {
                let index = Expr { node: Node::Number(self.source.spelling(self.advance())), at };
                Node::Generator(Box::new([operand, index]))
            } else if next.kind.is_name() && self.eat('.') {
                let name = self.name()?;
                self.expect('(').map_err(|_| self.dialect.program(name, next.at()))?;
                at = next.at();
                Node::Method(name, std::iter::once(operand).chain(self.arguments(')')?).collect())
            } else if self.eat('[') {
                at = if self.peek().kind.is_number() { at } else { token.at() };
                Node::Index(Box::new(operand), self.arguments(']')?)
            } else if applies && self.eat('(') {
                Node::Apply(Box::new(operand), self.arguments(')')?)
            } else if self.dialect == Dialect::Magma && self.eat('!') {
                Node::Coercion(Box::new([operand, self.nested(|parser| parser.signed(Self::operand))?]))
            } else {
                break;
            };
            self.descend()?;
            operand = Expr { node, at };
        }
        self.depth = depth;
        Ok(operand)
    }

    fn fraction(&mut self) -> Result<Node<'a>> {
        let sign = self.advance();
        let digits = self.source.spelling(self.peek());
        let mut part = |range: std::ops::Range<usize>| match self.peek() {
            // As in `\frac12`.
            token if token.kind.is_number() && digits.len() == 2 && !digits.contains('.') => {
                self.next += range.start;
                Ok(Expr { node: Node::Number(&digits[range]), at: token.at() })
            }
            token if token.is('{') => self.operand(),
            _ => Err(self.unexpected("`{`")),
        };
        let factors = vec![(Joint::Times, part(0..1)?), (Joint::Over(sign.offset), part(1..2)?)];
        Ok(Node::Bracketed(Box::new(Expr { node: Node::Product(factors), at: sign.at() })))
    }
}

/// The only one of `items`, or else `node` of them all.
fn joined<'a>(mut items: Vec<Expr<'a>>, at: usize, node: impl FnOnce(Vec<Expr<'a>>) -> Node<'a>) -> Expr<'a> {
    if items.len() == 1 { items.remove(0) } else { Expr { node: node(items), at } }
}

pub fn no_product(at: usize) -> Fault {
    Fault::new(
        at,
        "there is no operator here, and in this system that does not mean a product",
        "write `*` between factors, and substitute values yourself",
    )
}

pub fn after_division(at: usize) -> Fault {
    Fault::new(
        at,
        "this factor is ambiguous: it may or may not be part of the denominator",
        "write `*` before it, or put the denominator in brackets",
    )
}
