//! The paragraphs of a LaTeX fragment, and their layout.

use itertools::Itertools;

use super::contents::Contents;
use super::typesetting::Typesetter;

pub struct Page<'a> {
    pub contents: &'a Contents,
    pub typesetter: Typesetter,
    pub paragraphs: Vec<String>,
}

pub fn numbers(list: &[u64]) -> String {
    list.iter().map(|n| format!("${n}$")).join(", ")
}

impl Page<'_> {
    pub fn say(&mut self, paragraph: impl Into<String>) {
        self.paragraphs.push(paragraph.into());
    }

    /// Indented lines of text and inline mathematics, which unlike a display break by themselves.
    pub fn indent(&mut self, lines: Vec<String>) {
        let setup = r"\setlength{\leftskip}{4em}\setlength{\parindent}{-2em}\setlength{\lineskip}{0.6ex}";
        if !lines.is_empty() {
            self.say(format!("{{{setup}\n{}\\par}}", lines.join("\\par\n")));
        }
    }

    /// Tall formulas, one below the other and with room between them, after a label in the margin.
    pub fn formulas(&mut self, label: &str, lines: &[String]) {
        let setup = r"\medskip\setlength{\leftskip}{8em}\setlength{\lineskip}{1.2ex}\setlength{\lineskiplimit}{0.8ex}";
        let lines = lines.iter().map(|line| format!("{line}\\par")).join("\n");
        self.say(format!("{{{setup}\n\\leavevmode\\llap{{{label}}}{lines}}}"));
    }

    pub fn list(&self, formulas: &[String]) -> String {
        formulas.iter().map(|formula| format!("${}$", self.typesetter.formula(formula))).join(",\n")
    }

    pub fn equations(&mut self, equations: impl Iterator<Item = String>) {
        self.indent(equations.map(|f| format!("${} = 0$", self.typesetter.formula(&f))).collect());
    }
}
