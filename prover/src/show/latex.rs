//! A fragment for the appendix of a paper, in plain LaTeX without packages.

use betticert_check::Complex;
use betticert_formats::certificate::Verdict;
use itertools::Itertools;

use super::Contents;
use super::bases::Bases;
use super::notation::{Fraction, bracketed};
use super::typesetting::{Typesetter, verbatim};

/// A numerator or denominator of up to this many characters fits in a fraction, which cannot break.
const SHORT: usize = 70;

const FORMS: &str = r"Write $\Omega_{ij} = x_i\,dx_j - x_j\,dx_i$, where $x_i$ is the coordinate at position $i$,
from $0$, and $\Omega_{ijk\dots}$ for the contraction of $dx_i\wedge dx_j\wedge dx_k\wedge\cdots$ with the Euler field.
Let $U_J$ be the set where the $\ell_j$ with $j\in J$ do not vanish. A class is given by its non-zero parts on the
$U_J$, and is closed under $d + (-1)^p\delta$.";

const COMPLEMENT: &str = r"Write $\eta_i = dx_i - x_i\,dh_0/h_0$ and $\lambda_j = dh_j/h_j - dh_0/h_0$, where $x_i$ is
the coordinate and $h_j$ the hyperplane at that position, from $0$.";

struct Page<'a> {
    contents: &'a Contents,
    typesetter: Typesetter,
    paragraphs: Vec<String>,
}

pub fn write(contents: &Contents) -> String {
    let mut page =
        Page { contents, typesetter: Typesetter::new(&contents.report.statement), paragraphs: Vec::new() };
    page.statement();
    page.claims();
    page.complexes();
    contents.bases.iter().enumerate().for_each(|(i, piece)| page.bases(i, piece));
    page.certificate();
    let body = page.paragraphs.join("\n\n");
    format!("\\begingroup\\raggedright\\setlength{{\\parskip}}{{0.8ex}}\n\n{body}\n\n\\endgroup\n")
}

impl Page<'_> {
    fn say(&mut self, paragraph: impl Into<String>) {
        self.paragraphs.push(paragraph.into());
    }

    /// Indented lines of text and inline mathematics, which unlike a display break by themselves.
    fn indent(&mut self, lines: Vec<String>) {
        let setup = r"\setlength{\leftskip}{4em}\setlength{\parindent}{-2em}\setlength{\lineskip}{0.6ex}";
        self.say(format!("{{{setup}\n{}\\par}}", lines.join("\\par\n")));
    }

    fn list(&self, formulas: &[String]) -> String {
        formulas.iter().map(|formula| format!("${}$", self.typesetter.formula(formula))).join(",\n")
    }

    fn equations(&mut self, equations: impl Iterator<Item = String>) {
        self.indent(equations.map(|f| format!("${} = 0$", self.typesetter.formula(&f))).collect());
    }

    fn statement(&mut self) {
        let report = &self.contents.report;
        let statement = &report.statement;
        let space = format!(
            "the complex projective space $\\mathbf{{P}}^{{{}}}$ with coordinates {}",
            report.ambient_dimension,
            self.list(&statement.variables)
        );
        if statement.equations.is_empty() {
            self.say(format!("\\textbf{{Equations.}} Let $X$ be {space}."));
        } else {
            self.say(format!("\\textbf{{Equations.}} In {space}, let $X$ be the zero set of"));
            self.equations(statement.equations.iter().map(|equation| statement.equation_text(equation)));
        }
        if let Some((field, polynomial)) = statement.field.as_ref().zip(statement.field_text()) {
            self.root(&field.generator, "the irreducible polynomial ", &polynomial);
        }
    }

    fn root(&mut self, name: &str, of: &str, polynomial: &str) {
        let [name, polynomial] = [name, polynomial].map(|plain| self.typesetter.formula(plain));
        self.say(format!("Here ${name}$ is any root of {of}${polynomial}$."));
    }

    fn claims(&mut self) {
        let report = &self.contents.report;
        let verdict = match report.verdict {
            Verdict::Smooth => "smooth",
            Verdict::Singular => "singular",
            Verdict::Empty => "empty",
        };
        let size = report
            .dimension
            .zip(report.degree)
            .map(|(m, d)| format!(", of dimension ${m}$ and degree ${d}$"));
        self.say(format!("\\textbf{{Claims.}} $X$ is {verdict}{}.", size.unwrap_or_default()));
        if let Some(point) = &report.singular_point {
            let factors = report.ambient.split(point.coordinates.iter().map(|c| self.typesetter.formula(c)));
            let coordinates = factors.iter().map(|own| own.join(" :\n")).join(") \\times\n(");
            self.say(format!("It is singular at $({coordinates})$."));
            if let Some((name, polynomial)) = point.parameter.as_ref().zip(point.polynomial.as_ref()) {
                self.root(name, "", polynomial);
            }
        }
        if let Some((betti, hodge)) = report.betti.as_ref().zip(report.hodge.as_ref()) {
            self.say(format!(
                "Its Betti numbers are {}, and its Hodge diamond is\n{}",
                numbers(betti),
                diamond(hodge)
            ));
        }
        if let Some(hyperplanes) = &report.hyperplanes {
            self.say(format!("The hyperplanes {} have normal crossings on $X$.", self.list(hyperplanes)));
        }
        if let Some(betti) = &report.complement_betti {
            self.say(format!("Their complement in $X$ has the Betti numbers {}.", numbers(betti)));
        }
    }

    fn complexes(&mut self) {
        let Contents { report, paper_bound: Some(bound), .. } = self.contents else { return };
        let size = |name: &str, Complex { pole_order, dimensions, ranks, .. }: &Complex| {
            let ranks =
                if ranks.is_empty() { String::new() } else { format!(" and ranks {}", numbers(ranks)) };
            format!(
                "The {name} complex has pole order ${pole_order}$, dimensions {}{ranks}.\n",
                numbers(dimensions)
            )
        };
        let double = report.complex.as_ref().filter(|_| report.form_counts.is_some());
        let mut text = String::from("\\textbf{De Rham cohomology.} ");
        text.extend(double.map(|complex| size(r"\v{C}ech--de Rham", complex)));
        text.extend(report.complement_complex.as_ref().map(|complex| size("logarithmic", complex)));
        let relation = if bound.is_exact { "=" } else { r"\le" };
        text += &format!("Scheiblechner's general pole order is $m(em+1)D {relation} {}$.", bound.value);
        if report.hodge_filtration.is_some() {
            text += "\nThe basis is certified to be adapted to the Hodge filtration~$F$.";
        }
        self.say(text);
        self.paragraphs.extend(double.map(|_| FORMS.into()));
        self.paragraphs.extend(report.complement_complex.as_ref().map(|_| COMPLEMENT.into()));
    }

    fn bases(&mut self, index: usize, piece: &Bases) {
        let Contents { report, bases, .. } = self.contents;
        let name = if bases.len() == 1 { "X".into() } else { format!("X_{{{index}}}") };
        if bases.len() > 1 {
            self.say(format!("The piece ${name}$ has dimension ${}$ and the equations", piece.dimension));
            self.equations(piece.equations.iter().cloned());
        }
        if let Some(basis) = &piece.forms {
            let line = |(j, l): (usize, &String)| format!("$\\ell_{{{j}}} = {}$", self.typesetter.formula(l));
            self.say(format!(
                "A basis for ${name}$, with {}:",
                piece.cover.iter().enumerate().map(line).join(", ")
            ));
            for (k, (i, class)) in
                basis.iter().enumerate().flat_map(|(k, all)| std::iter::repeat(k).zip((1..).zip(all)))
            {
                let level = report.hodge_filtration.map(|_| format!(", in $F^{{{}}}$", class[0].form_degree));
                let part = |part: &Fraction| {
                    format!("{} on~$U_{{{}}}$", self.fraction(part), part.chart().iter().join(","))
                };
                let parts = class.iter().map(part).join(",\\quad\n");
                self.indent(vec![format!(
                    "$H^{{{k}}}$, class {i}{}:\\quad {parts}.",
                    level.unwrap_or_default()
                )]);
            }
        }
        if let Some(basis) = &piece.complement {
            self.say(format!("A basis for ${name}$ minus the hyperplanes:"));
            for (k, classes) in basis.iter().enumerate().filter(|(_, classes)| !classes.is_empty()) {
                let forms = classes.iter().flatten().map(|form| self.fraction(form)).collect_vec();
                self.indent(
                    (1..)
                        .zip(forms)
                        .map(|(i, form)| format!("$H^{{{k}}}$, class {i}:\\quad {form}."))
                        .collect(),
                );
            }
        }
    }

    fn fraction(&self, Fraction { numerator, denominator, .. }: &Fraction) -> String {
        let set = |plain: &str| self.typesetter.formula(plain);
        let is_short = |plain: &str| plain.chars().count() <= SHORT;
        match denominator {
            None => format!("${}$", set(numerator)),
            Some(below) if !is_short(below) => format!("${}/({})$", set(&bracketed(numerator)), set(below)),
            Some(below) if is_short(numerator) => {
                format!(r"$\displaystyle\frac{{{}}}{{{}}}$", set(numerator), set(below))
            }
            Some(below) => format!(r"${{\displaystyle\frac{{1}}{{{}}}}}({})$", set(below), set(numerator)),
        }
    }

    fn certificate(&mut self) {
        let Contents { report, bytes, prime, command, witnesses, .. } = self.contents;
        self.say(format!(
            "\\textbf{{Certificate.}} The file has {bytes} bytes. These claims are verified by"
        ));
        self.indent(vec![verbatim(command)]);
        self.say("which also prints the SHA-256 digests of the equations and of the file:");
        self.indent(
            [&report.statement_sha256, &report.certificate_sha256]
                .map(|digest| format!("{{\\small{}}}", verbatim(digest)))
                .into(),
        );
        let rows = witnesses
            .iter()
            .map(|w| format!("{} & {} & {} & {} \\\\\n", w.kind, w.count, w.size, w.unit))
            .join("");
        self.say(format!(
            "Its witnesses, whose rows are taken modulo ${prime}$, are\n\\begin{{center}}\\small\\begin{{tabular}}{{lrr@{{ }}l}}\n\
             Kind & Count & Size & \\\\ \\hline\n{rows}\\end{{tabular}}\\end{{center}}"
        ));
    }
}

fn numbers(list: &[u64]) -> String {
    list.iter().map(|n| format!("${n}$")).join(", ")
}

/// Row k from the top holds the h^{p,k−p}, with p falling from left to right. The entries have equal widths, and
/// shrink with the dimension so that the widest row fits the page.
fn diamond(hodge: &[Vec<u64>]) -> String {
    let m = hodge.len() - 1;
    let digits = hodge.iter().flatten().map(|h| h.to_string().len()).max().unwrap_or(1);
    let cell = (0.5 * digits as f64 + 1.5).min(34.0 / (m + 1) as f64);
    let size = if cell < 0.5 * digits as f64 + 0.5 { r"\tiny" } else { "" };
    let row = |k: usize| {
        let entries = (k.saturating_sub(m)..=k.min(m)).rev().map(|p| hodge[p][k - p]);
        entries.map(|h| format!(r"\makebox[{cell:.2}em]{{{size}${h}$}}")).join("")
    };
    format!(
        "\\begin{{center}}\\begin{{tabular}}{{@{{}}c@{{}}}}\n{}\n\\end{{tabular}}\\end{{center}}",
        (0..=2 * m).map(row).join("\\\\\n")
    )
}
