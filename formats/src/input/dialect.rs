//! The notations that are read, and the small ways in which they differ.

use num_bigint::BigInt;

use super::error::{Fault, clip};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Plain,
    Latex,
    Macaulay2,
    Singular,
    Magma,
    Sage,
    Oscar,
}

impl Dialect {
    pub fn name(self) -> &'static str {
        match self {
            Dialect::Plain => "plain text",
            Dialect::Latex => "LaTeX",
            Dialect::Macaulay2 => "Macaulay2",
            Dialect::Singular => "Singular",
            Dialect::Magma => "Magma",
            Dialect::Sage => "Sage",
            Dialect::Oscar => "OSCAR",
        }
    }

    /// Whether the text is a series of statements, and not just a list of equations.
    pub fn is_script(self) -> bool {
        !matches!(self, Dialect::Plain | Dialect::Latex)
    }

    pub fn needs_semicolons(self) -> bool {
        matches!(self, Dialect::Singular | Dialect::Magma)
    }

    /// The index of a list's first entry.
    pub fn first_index(self) -> usize {
        usize::from(!matches!(self, Dialect::Macaulay2 | Dialect::Sage))
    }

    /// Whether the system holds the literal `n` in an integer of fixed width.
    pub fn is_machine_integer(self, n: &BigInt) -> bool {
        match self {
            Dialect::Singular => i32::try_from(n).is_ok(),
            Dialect::Oscar => i64::try_from(n).is_ok(),
            _ => false,
        }
    }

    /// The length of the prompt with which `line` starts.
    pub fn prompt(self, line: &str) -> Option<usize> {
        let code = line.trim_start();
        let numbered = |before: &str, after: &str| {
            let rest =
                code.strip_prefix(before).filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))?;
            rest.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix(after)
        };
        let rest = match self {
            Dialect::Macaulay2 => numbered("i", " :").filter(|rest| !rest.starts_with('=')),
            Dialect::Sage => {
                code.strip_prefix("sage:").or(code.strip_prefix(">>>")).or(numbered("In [", "]:"))
            }
            Dialect::Oscar => code.strip_prefix("julia>"),
            // A line such as `>;` closes an angle bracket.
            Dialect::Singular | Dialect::Magma => {
                code.strip_prefix('>').filter(|rest| !rest.starts_with([';', ',', ')', ']']))
            }
            Dialect::Plain | Dialect::Latex => None,
        };
        rest.map(|rest| line.len() - rest.len())
    }

    /// The length of the prompt for a further line of a statement, if `line` starts with one.
    pub fn continuation_prompt(self, line: &str) -> Option<usize> {
        let prompts: &[&str] = match self {
            Dialect::Sage => &["....:", "...:", "... "],
            Dialect::Singular => &[". "],
            _ => &[],
        };
        prompts
            .iter()
            .find_map(|prompt| line.trim_start().strip_prefix(prompt))
            .map(|rest| line.len() - rest.len())
    }

    pub fn line_comments(self) -> &'static [&'static str] {
        match self {
            Dialect::Plain | Dialect::Sage | Dialect::Oscar => &["#"],
            Dialect::Latex => &["%", "#"],
            Dialect::Macaulay2 => &["--"],
            Dialect::Singular | Dialect::Magma => &["//"],
        }
    }

    pub fn block_comments(self) -> &'static [(&'static str, &'static str)] {
        match self {
            Dialect::Plain | Dialect::Singular | Dialect::Magma => &[("/*", "*/")],
            Dialect::Latex | Dialect::Sage => &[],
            Dialect::Macaulay2 => &[("-*", "*-")],
            Dialect::Oscar => &[("#=", "=#")],
        }
    }

    /// What opens and closes a string, longest first.
    pub fn quotes(self) -> &'static [&'static str] {
        match self {
            Dialect::Plain | Dialect::Latex => &[],
            Dialect::Macaulay2 => &["///", "\""],
            Dialect::Singular | Dialect::Magma => &["\""],
            Dialect::Sage => &["\"\"\"", "'''", "\"", "'"],
            Dialect::Oscar => &["\"\"\"", "\""],
        }
    }

    /// The advice for equations that only the system itself can compute.
    pub fn export(self) -> String {
        let export = match self {
            Dialect::Macaulay2 => "`toString ideal gens I`",
            Dialect::Singular => "`short = 0; string(I);`",
            Dialect::Magma => "`Basis(I);` or `DefiningPolynomials(X);`",
            Dialect::Sage => "`list(I.gens())`",
            _ => "`println(join(gens(I), \", \"))`",
        };
        format!("run it in {}, print the equations with {export}, and give those after the ring", self.name())
    }

    /// The refusal of a function, loop or operator.
    pub fn program(self, word: &str, at: usize) -> Fault {
        Fault::new(
            at,
            format!("`{}` is part of a program, and programs are not run", clip(word)),
            self.export(),
        )
    }
}
