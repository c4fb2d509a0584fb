//! Tokens, and the table that holds their spelling.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use crate::input::dialect::Dialect;
use crate::input::error::{Fault, Result, refuse};

/// A place in [`Words`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Word(u32);

#[derive(Default)]
pub struct Words {
    spellings: Vec<Rc<str>>,
    places: HashMap<Rc<str>, Word>,
}

impl Words {
    pub fn intern(&mut self, spelling: &str) -> Word {
        if let Some(&word) = self.places.get(spelling) {
            return word;
        }
        // The limit on tokens keeps the count far below 2^32.
        let word = Word(u32::try_from(self.spellings.len()).unwrap_or(u32::MAX));
        let spelling: Rc<str> = spelling.into();
        self.spellings.push(spelling.clone());
        self.places.insert(spelling, word);
        word
    }

    pub fn get(&self, word: Word) -> &str {
        &self.spellings[word.0 as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Name(Word),
    /// Digits, with at most one decimal point.
    Number(Word),
    /// A quoted string.
    Text(Word),
    /// Any other single character; look-alikes of the operators become the ASCII ones.
    Symbol(char),
    /// `:=`
    Define,
    /// `==`
    Compare,
    /// `!=`, `<=`, `===` and the like
    Relation,
    /// `->`
    Maps,
    /// Macaulay2's `**`
    Tensor,
    /// `=>`
    Arrow,
    /// `//`
    DoubleSlash,
    /// `..`, `...` or `\dots`
    Dots,
    /// `\frac`
    Fraction,
    /// `\\`, `&`, `\quad` and the like: layout, which separates equations unless an operator is next to it.
    Gap,
    /// `$`, `\[` and the like: layout that starts or ends a formula.
    Fence,
    /// Past the last token.
    End,
}

impl Kind {
    /// The bracket that closes this one.
    pub fn closer(self) -> Option<char> {
        match self {
            Kind::Symbol('(') => Some(')'),
            Kind::Symbol('[') => Some(']'),
            Kind::Symbol('{') => Some('}'),
            _ => None,
        }
    }

    pub fn closes(self) -> bool {
        matches!(self, Kind::Symbol(')' | ']' | '}'))
    }

    pub fn is_layout(self) -> bool {
        matches!(self, Kind::Gap | Kind::Fence)
    }

    /// Whether an operand has to follow.
    pub fn is_operator(self) -> bool {
        matches!(self, Kind::Symbol('+' | '-' | '*' | '/' | '^' | '=' | ':'))
            || matches!(self, Kind::Define | Kind::Compare | Kind::Arrow | Kind::DoubleSlash)
            || matches!(self, Kind::Relation | Kind::Maps | Kind::Tensor)
    }

    pub fn is_name(self) -> bool {
        matches!(self, Kind::Name(_))
    }

    pub fn is_number(self) -> bool {
        matches!(self, Kind::Number(_))
    }

    pub fn is_text(self) -> bool {
        matches!(self, Kind::Text(_))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    /// The byte offset in the text. Narrow, since a file can hold millions of tokens.
    pub offset: u32,
    /// Whether white space or a comment comes before it.
    pub spaced: bool,
    pub starts_line: bool,
}

impl Token {
    pub fn at(&self) -> usize {
        self.offset as usize
    }

    pub fn is(&self, symbol: char) -> bool {
        self.kind == Kind::Symbol(symbol)
    }

    /// Whether it is one of these ASCII symbols.
    pub fn among(&self, symbols: &str) -> bool {
        matches!(self.kind, Kind::Symbol(c) if symbols.bytes().any(|symbol| char::from(symbol) == c))
    }
}

/// The token at `index`. Outside the slice it is [`Kind::End`], placed at the last token.
pub fn token_at(tokens: &[Token], index: usize) -> Token {
    tokens.get(index).copied().unwrap_or_else(|| {
        let offset = tokens.last().map_or(0, |last| last.offset);
        Token { kind: Kind::End, offset, spaced: true, starts_line: false }
    })
}

/// A text as tokens.
pub struct Source<'a> {
    pub text: &'a str,
    pub dialect: Dialect,
    pub tokens: Vec<Token>,
    pub words: Words,
    /// Why the tokens stop before the text does.
    pub broken: Option<Fault>,
}

impl Source<'_> {
    pub fn get(&self, index: usize) -> Token {
        token_at(&self.tokens, index)
    }

    pub fn before(&self, index: usize) -> Token {
        self.get(index.wrapping_sub(1))
    }

    /// The spelling of `token` if it is a name or a number, and otherwise nothing.
    pub fn spelling(&self, token: Token) -> &str {
        if let Kind::Name(word) | Kind::Number(word) = token.kind { self.words.get(word) } else { "" }
    }

    pub fn word(&self, index: usize) -> &str {
        self.spelling(self.get(index))
    }

    pub fn outermost(&self, range: Range<usize>) -> impl Iterator<Item = usize> {
        outermost(&self.tokens, range)
    }

    /// The bracket that closes the one at `open`.
    pub fn partner(&self, open: usize) -> usize {
        self.outermost(open..self.tokens.len()).nth(1).unwrap_or(self.tokens.len())
    }

    /// How far the token at `index`, which starts a line, is indented. A tab counts as eight spaces.
    pub fn indent(&self, index: usize) -> usize {
        let line = self.text[..self.get(index).at()].chars().rev().take_while(|&c| c != '\n');
        line.take(1000).map(|c| if c == '\t' { 8 } else { 1 }).sum()
    }
}

/// The tokens of `range` that no bracket encloses, by index. Outermost brackets are among them.
pub fn outermost(tokens: &[Token], range: Range<usize>) -> impl Iterator<Item = usize> {
    let mut depth = 0_usize;
    range.filter(move |&i| {
        depth = depth.saturating_sub(usize::from(tokens[i].kind.closes()));
        let outside = depth == 0;
        depth += usize::from(tokens[i].kind.closer().is_some());
        outside
    })
}

pub fn check_brackets(tokens: &[Token]) -> Result<()> {
    let mut open: Vec<(usize, char)> = Vec::new();
    for token in tokens {
        if let Some(closer) = token.kind.closer() {
            open.push((token.at(), closer));
        } else if let Kind::Symbol(found @ (')' | ']' | '}')) = token.kind {
            let cause = match open.pop() {
                Some((_, closer)) if closer == found => continue,
                Some((_, closer)) => format!("found `{found}` where `{closer}` is due"),
                None => format!("this `{found}` closes nothing"),
            };
            return refuse(token.at(), cause, "balance the parentheses and brackets");
        }
    }
    match open.pop() {
        Some((at, closer)) => {
            refuse(at, "this bracket is never closed", format!("add the missing `{closer}`"))
        }
        None => Ok(()),
    }
}
