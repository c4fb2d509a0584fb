//! A fragment for the appendix of a paper, in plain LaTeX without packages.

use itertools::Itertools;

use super::contents::Contents;
use super::page::{Page, numbers};
use super::typesetting::{Typesetter, verbatim};

pub fn write(contents: &Contents) -> String {
    let mut page =
        Page { contents, typesetter: Typesetter::new(&contents.report.statement), paragraphs: Vec::new() };
    page.statement();
    page.claims();
    page.complexes();
    contents.bases.iter().enumerate().for_each(|(i, piece)| page.bases(i, piece));
    contents.residues.iter().for_each(|residues| page.residues(residues));
    page.certificate();
    let body = page.paragraphs.join("\n\n");
    format!("\\begingroup\\raggedright\\setlength{{\\parskip}}{{0.8ex}}\n\n{body}\n\n\\endgroup\n")
}

impl Page<'_> {
    fn statement(&mut self) {
        let report = &self.contents.report;
        let statement = &report.statement;
        let projective = |n: &dyn ToString| format!("\\mathbf{{P}}^{{{}}}", n.to_string());
        let space = match (&report.weights, &report.factors) {
            (Some(weights), _) => {
                format!("weighted projective space $\\mathbf{{P}}({})$", weights.iter().join(", "))
            }
            (_, Some(factors)) => {
                format!("product ${}$", factors.iter().map(|n| projective(n)).join(" \\times "))
            }
            _ => format!("projective space ${}$", projective(&report.ambient_dimension)),
        };
        let factors = report.ambient.split(statement.variables.clone());
        let coordinates = factors.iter().map(|own| self.list(own)).join(";\n");
        let space = format!("the complex {space} with coordinates {coordinates}");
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
        let verdict = report.verdict_name.replace("not-", "not ");
        let dimension = report.dimension.map(|m| format!(", of dimension ${m}$")).unwrap_or_default();
        let degree = report.degree.map(|d| format!(" and degree ${d}$")).unwrap_or_default();
        let meaning = report.verdict_meaning().map(|text| format!("\n{}", text.replace(" X ", " $X$ ")));
        self.say(format!(
            "\\bigskip\\textbf{{Claims.}} $X$ is {verdict}{dimension}{degree}.{}",
            meaning.unwrap_or_default()
        ));
        if let Some(point) = &report.singular_point {
            let factors = report.ambient.split(point.coordinates.iter().map(|c| self.typesetter.formula(c)));
            let coordinates = factors.iter().map(|own| own.join(" :\n")).join(") \\times\n(");
            let subject = if report.weights.is_some() { "The cone" } else { "It" };
            self.say(format!("{subject} is singular at $({coordinates})$."));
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

    fn certificate(&mut self) {
        let Contents { report, bytes, prime, command, witnesses, .. } = self.contents;
        self.say(format!(
            "\\bigskip\\textbf{{Certificate.}} The file has {bytes} bytes. These claims are verified by"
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
