//! From text to tokens, in any dialect.

use super::latex::{self, Command};
use super::token::{Kind, Source, Token, Word, Words};
use crate::input::dialect::Dialect;
use crate::input::error::{Result, clip, refuse};
use crate::input::limits;
use crate::input::names::is_letter;

/// The tokens up to the first fault, which does not matter if a script ends before it.
pub fn tokenize(text: &str, dialect: Dialect) -> Source<'_> {
    let mut lexer = Lexer {
        text,
        dialect,
        position: 0,
        start: 0,
        depth: 0,
        spaced: true,
        starts_line: true,
        tokens: Vec::new(),
        words: Words::default(),
        spelling: String::new(),
    };
    let broken = lexer.run().err();
    Source { text, dialect, tokens: lexer.tokens, words: lexer.words, broken }
}

struct Lexer<'a> {
    text: &'a str,
    dialect: Dialect,
    position: usize,
    /// Where the current token starts.
    start: usize,
    /// How many brackets are open.
    depth: usize,
    spaced: bool,
    starts_line: bool,
    tokens: Vec<Token>,
    words: Words,
    /// The name or number being read.
    spelling: String,
}

fn superscript(c: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip('0'..='9').find_map(|(raised, digit)| (raised == c).then_some(digit))
}

fn subscript(c: char) -> Option<char> {
    char::from_digit(u32::from(c).checked_sub(u32::from('₀'))?, 10)
}

fn digit(c: char) -> Option<char> {
    c.is_ascii_digit().then_some(c)
}

impl<'a> Lexer<'a> {
    fn run(&mut self) -> Result<()> {
        while let Some(c) = self.peek() {
            self.start = self.position;
            self.step(c)?;
            limits::check(self.depth, limits::NESTING, "the depth of nesting", self.start)?;
            limits::check(self.tokens.len(), limits::TOKENS, "the number of tokens", self.start)?;
        }
        Ok(())
    }

    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.position += if found { prefix.len() } else { 0 };
        found
    }

    fn push(&mut self, kind: Kind) {
        // The limit on the file's size keeps offsets far below 2^32.
        let offset = u32::try_from(self.start).unwrap_or(u32::MAX);
        self.tokens.push(Token { kind, offset, spaced: self.spaced, starts_line: self.starts_line });
        (self.spaced, self.starts_line) = (false, false);
        self.depth = (self.depth + usize::from(kind.closer().is_some())).saturating_sub(kind.closes().into());
    }

    fn push_spelling(&mut self, kind: fn(Word) -> Kind) -> Result<()> {
        let what = "the length of a name or number";
        limits::check(self.spelling.len(), limits::WORD_LENGTH, what, self.start)?;
        let word = self.words.intern(&self.spelling);
        self.spelling.clear();
        self.push(kind(word));
        Ok(())
    }

    /// Adds to the spelling every next character that `convert` takes.
    fn gather(&mut self, convert: impl Fn(char) -> Option<char>) {
        for c in self.rest().chars() {
            let Some(converted) = convert(c).filter(|_| self.spelling.len() <= limits::WORD_LENGTH) else {
                break;
            };
            self.spelling.push(converted);
            self.position += c.len_utf8();
        }
    }

    fn step(&mut self, c: char) -> Result<()> {
        let script = self.dialect.is_script();
        if c.is_whitespace()
            || matches!(c, '\u{200B}' | '\u{2060}' | '\u{FEFF}')
            || (c == '~' && self.dialect == Dialect::Latex)
        {
            self.position += c.len_utf8();
            self.spaced = true;
            self.starts_line |= c == '\n';
        } else if is_letter(c) || (c == '_' && self.underscore_starts_name()) {
            self.name()?;
        } else if c.is_ascii_digit() || self.at_decimal_point(c) {
            self.number()?;
        } else if self.comment()? {
            self.spaced = true;
        } else if c == '\\' {
            self.backslash()?;
        } else if let Some(quote) = self.dialect.quotes().iter().find(|quote| self.eat(quote)) {
            self.string(quote)?;
        } else if c == '\'' && self.dialect == Dialect::Oscar && self.rest().get(2..3) == Some("'") {
            self.position += 1;
            self.string("'")?;
        } else if !c.is_ascii() && superscript(c).is_some() {
            self.push(Kind::Symbol('^'));
            self.gather(superscript);
            self.push_spelling(Kind::Number)?;
        } else if script || !self.late_subscript() {
            self.symbol(c)?;
        }
        Ok(())
    }

    /// Outside scripts, only in the `_[1]=` of Singular's listings.
    fn underscore_starts_name(&self) -> bool {
        match self.dialect {
            Dialect::Plain | Dialect::Latex => self.starts_line && self.rest().starts_with("_["),
            dialect => dialect != Dialect::Macaulay2,
        }
    }

    fn comment(&mut self) -> Result<bool> {
        if let Some((open, close)) = self.dialect.block_comments().iter().find(|(open, _)| self.eat(open)) {
            let mut depth = 1;
            while depth > 0 {
                let Some(length) = self.rest().find(close) else {
                    return refuse(
                        self.start,
                        "this comment is never closed",
                        format!("end it with `{close}`"),
                    );
                };
                // Only Julia's comments nest.
                depth += if self.dialect == Dialect::Oscar {
                    self.rest()[..length].matches(open).count()
                } else {
                    0
                };
                depth -= 1;
                self.position += length + close.len();
            }
            return Ok(true);
        }
        let starts = |markers: &[&str]| markers.iter().any(|marker| self.rest().starts_with(marker));
        // Lists of equations are often cut out of a script, along with its comment lines.
        let borrowed = !self.dialect.is_script() && self.starts_line && starts(&["//", "%", "-- "]);
        let found = borrowed || starts(self.dialect.line_comments());
        if found {
            self.position += self.rest().find('\n').unwrap_or(self.rest().len());
        }
        Ok(found)
    }

    /// Whether `c` starts a number such as `.5`, and is not the dot of Magma's `R.5`.
    fn at_decimal_point(&self, c: char) -> bool {
        let after_operand = || {
            self.tokens
                .last()
                .is_some_and(|t| t.kind.closes() || matches!(t.kind, Kind::Name(_) | Kind::Number(_)))
        };
        c == '.'
            && self.rest()[1..].starts_with(|c: char| c.is_ascii_digit())
            && (self.starts_line || !after_operand())
    }

    fn number(&mut self) -> Result<()> {
        self.gather(digit);
        // Magma breaks long integers with a backslash.
        while matches!(self.dialect, Dialect::Magma | Dialect::Plain) && self.eat("\\\n") {
            self.gather(digit);
        }
        if self.rest().strip_prefix('.').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit())) {
            self.position += 1;
            self.spelling.push('.');
            self.gather(digit);
        }
        self.push_spelling(Kind::Number)
    }

    fn name(&mut self) -> Result<()> {
        let script = self.dialect.is_script();
        let primes = !script || self.dialect == Dialect::Macaulay2;
        loop {
            let before = self.position;
            self.gather(|c| match c {
                '\'' | '′' if primes => Some('\''),
                _ => (c.is_ascii_digit() || is_letter(c)).then_some(c),
            });
            if !self.index() && self.eat("_") {
                self.spelling.push('_');
            }
            if self.position == before && !(self.dialect == Dialect::Magma && self.eat("\\\n")) {
                return self.push_spelling(Kind::Name);
            }
        }
    }

    /// Reads `₀`, `_{0}` or `_(1,2)`, and outside scripts `(0)` or `[0]`, as `_0` or `_1_2`.
    fn index(&mut self) -> bool {
        let rest = self.rest();
        if rest.starts_with(|c| subscript(c).is_some()) {
            self.spelling.push('_');
            self.gather(subscript);
            return true;
        }
        let group = match self.dialect {
            Dialect::Plain | Dialect::Latex => rest.strip_prefix('_').unwrap_or(rest),
            Dialect::Macaulay2 => rest.strip_prefix('_').unwrap_or(""),
            _ => return false,
        };
        let marked = group.len() < rest.len();
        let close = match group.bytes().next() {
            Some(b'(') => ')',
            Some(b'[') => ']',
            Some(b'{') if marked => '}',
            _ => return false,
        };
        let belongs = |c: &u8| c.is_ascii_digit() || b", ".contains(c) || (marked && c.is_ascii_alphabetic());
        let (inside, after) = group[1..].split_at(group[1..].bytes().take_while(belongs).count());
        let parts = || inside.split(',').map(str::trim);
        if !after.starts_with(close) || parts().any(|part| part.is_empty() || part.contains(' ')) {
            return false;
        }
        self.spelling.extend(parts().flat_map(|part| ["_", part]));
        self.position = self.text.len() - after.len() + 1;
        true
    }

    /// Gives the index in `x^2_0`, `x^{2}_{0}` or `x²₀` to the name.
    fn late_subscript(&mut self) -> bool {
        if !self.rest().starts_with(|c| c == '_' || subscript(c).is_some()) {
            return false;
        }
        let back = match self.tokens[..] {
            [.., caret, Token { kind: Kind::Number(_), .. }] if caret.is('^') => 3,
            [.., caret, open, _, close] if caret.is('^') && open.is('{') && close.is('}') => 5,
            _ => return false,
        };
        let Some(place) = self.tokens.len().checked_sub(back) else { return false };
        let Kind::Name(stem) = self.tokens[place].kind else { return false };
        if self.words.get(stem).contains('_') {
            return false;
        }
        self.spelling.push_str(self.words.get(stem));
        if !self.index() && self.eat("_") {
            self.spelling.push('_');
            self.gather(digit);
        }
        self.tokens[place].kind = Kind::Name(self.words.intern(&self.spelling));
        self.spelling.clear();
        true
    }

    /// Reads a string from after its opening `quote`. Escapes stay as they are written.
    fn string(&mut self, quote: &str) -> Result<()> {
        let start = self.position;
        loop {
            // Between Macaulay2's `///`, only an odd run of slashes ends the string.
            let slashes =
                if quote == "///" { self.rest().bytes().take_while(|&c| c == b'/').count() } else { 0 };
            self.position += if slashes >= 3 && slashes % 2 == 1 { slashes - 3 } else { slashes };
            if self.rest().starts_with(quote) {
                break;
            }
            _ = quote != "///" && self.eat("\\");
            let Some(c) = self.peek() else {
                return refuse(self.start, "this string is never closed", "add the missing quotation mark");
            };
            self.position += c.len_utf8();
        }
        let word = self.words.intern(&self.text[start..self.position]);
        self.position += quote.len();
        self.push(Kind::Text(word));
        Ok(())
    }

    fn backslash(&mut self) -> Result<()> {
        self.position += 1;
        if self.dialect != Dialect::Latex {
            if !self.eat("\n") {
                self.push(Kind::Symbol('\\'));
            }
            return Ok(());
        }
        let (command, length) = latex::command(self.rest());
        self.position += length;
        match command {
            Command::Token(kind) => self.push(kind),
            Command::Nothing => self.spaced = true,
            Command::Letter(letter) => {
                self.spelling = letter;
                return self.name();
            }
            Command::Unknown => {
                return refuse(
                    self.start,
                    format!(
                        "the LaTeX command `{}` is not read",
                        clip(&self.text[self.start..self.position])
                    ),
                    "keep only the equations; for a root such as \\sqrt{2}, add the line `field: a^2 - 2` and write a",
                );
            }
        }
        Ok(())
    }

    fn symbol(&mut self, c: char) -> Result<()> {
        const LONG: [(&str, Kind); 12] = [
            ("**", Kind::Tensor),
            (":=", Kind::Define),
            ("===", Kind::Relation),
            ("=!=", Kind::Relation),
            ("==", Kind::Compare),
            ("!=", Kind::Relation),
            ("<=", Kind::Relation),
            ("=>", Kind::Arrow),
            ("->", Kind::Maps),
            ("//", Kind::DoubleSlash),
            ("...", Kind::Dots),
            ("..", Kind::Dots),
        ];
        if c == '$'
            && self.dialect == Dialect::Latex
            && self.rest().starts_with("$.")
            && self.rest()[2..].starts_with(|c| digit(c).is_some())
        {
            let advice =
                "name the variables in Magma, as in `P<x,y,z> := ...`, and print the equations again";
            return refuse(self.start, "this is a variable with no name", advice);
        }
        if let Some((_, kind)) = LONG.into_iter().find(|(spelling, _)| self.eat(spelling)) {
            let in_fraction = !self.spaced
                && self.tokens.last().is_some_and(|last| last.kind.is_number())
                && self.peek().is_some_and(|next| next.is_ascii_digit());
            self.push(match kind {
                Kind::Tensor if self.dialect != Dialect::Macaulay2 => Kind::Symbol('^'),
                // OSCAR prints fractions so.
                Kind::DoubleSlash if !self.dialect.is_script() && in_fraction => Kind::Symbol('/'),
                kind => kind,
            });
            return Ok(());
        }
        if self.dialect == Dialect::Latex && (self.eat("$$") || self.eat("$")) {
            self.push(Kind::Fence);
            return Ok(());
        }
        self.position += c.len_utf8();
        self.push(match c {
            '−' | '–' | '‐' | '‑' | '‒' | '－' => Kind::Symbol('-'),
            '·' | '⋅' | '×' | '∗' | '∙' | '\u{2062}' => Kind::Symbol('*'),
            '⁄' | '∕' => Kind::Symbol('/'),
            'ˆ' => Kind::Symbol('^'),
            '⟨' => Kind::Symbol('{'),
            '⟩' => Kind::Symbol('}'),
            '…' | '⋯' => Kind::Dots,
            '&' if self.dialect == Dialect::Latex => Kind::Gap,
            _ => Kind::Symbol(c),
        });
        Ok(())
    }
}
