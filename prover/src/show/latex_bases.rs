//! The paragraphs of the LaTeX fragment that give bases of cohomology.

use betticert_check::Complex;
use itertools::Itertools;

use super::bases::{Bases, Class};
use super::notation::{Fraction, bracketed};
use super::page::{Page, numbers};
use super::residues::{Residue, Residues};

/// A numerator or denominator of up to this many characters fits in a fraction, which cannot break.
const SHORT: usize = 70;

const FORMS: &str = r"Number the coordinates $x_0, x_1, \dots$ in the order above. Write
$\Omega_{ij} = x_i\,dx_j - x_j\,dx_i$, and in general $\Omega_{ijk\dots}$ for the contraction of
$dx_i\wedge dx_j\wedge dx_k\wedge\cdots$ with the Euler field $\sum x_i\,\partial/\partial x_i$. Let $U_J$ be the open set
where the linear forms $\ell_j$ below, for $j\in J$, do not vanish. A class in $H^k$ is given by a $p$-form on each $U_J$
with $p + |J| = k + 1$, of which we list those that are not zero. It is closed under $d + (-1)^p\delta$, where $d$ is the
exterior derivative and $\delta$ the \v{C}ech differential,
$(\delta\alpha)_{j_0\dots j_q} = \sum_i (-1)^i\alpha_{j_0\dots j_{i-1}j_{i+1}\dots j_q}$.";

const CUP: &str = r"The cup product is $(\alpha\cup\beta)_{j_0\dots j_r} =
\sum_q (-1)^{pq}\,\alpha_{j_0\dots j_q}\wedge\beta_{j_q\dots j_r}$, where $p$ is the degree of the second form.";

const COMPLEMENT: &str = r"Number the coordinates $x_0, x_1, \dots$ and the hyperplanes $h_0, h_1, \dots$ in the order above.
Write $\eta_i = dx_i - x_i\,dh_0/h_0$ and $\lambda_j = dh_j/h_j - dh_0/h_0$.";

impl Page<'_> {
    pub fn complexes(&mut self) {
        let (report, Some(bound)) = (&self.contents.report, &self.contents.paper_bound) else { return };
        let size = |name: &str, Complex { pole_order, dimensions, ranks, .. }: &Complex| {
            let ranks = match ranks.is_empty() {
                true => String::new(),
                false => format!(", and its differentials have the ranks {}", numbers(ranks)),
            };
            format!(
                "The {name} complex with pole order $s = {pole_order}$ computes it. Its terms have the dimensions {}{ranks}.\n",
                numbers(dimensions)
            )
        };
        let double = report.complex.as_ref().filter(|_| report.form_counts.is_some());
        let mut text = String::from("\\bigskip\\textbf{De Rham cohomology.} ");
        text.extend(
            double.map(|complex| size(r"\v{C}ech--de Rham", complex).replace(" it.", " that of $X$.")),
        );
        let open = |complex| size("logarithmic", complex).replace(" it.", " that of the complement.");
        text.extend(report.complement_complex.as_ref().map(open));
        let (m, e, degree) = (bound.dimension, bound.codimension, bound.degree);
        text += &match bound.is_exact {
            true => format!(
                "For comparison, Scheiblechner's general pole order is $m(em+1)D = {}$, where $m = {m}$ is the dimension \
                 of $X$, $e = {e}$ its codimension and $D = {degree}$ its degree.",
                bound.value
            ),
            false => format!(
                "For comparison, Scheiblechner's general pole order is $m(em+1)D \\le {}$, where $m = {m}$, $e = {e}$ and \
                 $D \\le {degree}$ are the largest dimension, codimension and degree of a component.",
                bound.value
            ),
        };
        if report.hodge_filtration.is_some() {
            text += "\nThe basis is adapted to the Hodge filtration: the classes that are marked with $F^p$ or a higher \
                     step span $F^pH^k$.";
        }
        self.say(text);
        let mut classes = self.contents.bases.iter().flat_map(|piece| piece.forms.iter().flatten().flatten());
        let cup = if classes.any(|class| class.factors.is_some()) { CUP } else { "" };
        self.paragraphs.extend(double.map(|_| format!("{FORMS}\n{cup}").trim_end().into()));
        self.paragraphs.extend(report.complement_complex.as_ref().map(|_| COMPLEMENT.into()));
    }

    pub fn bases(&mut self, index: usize, piece: &Bases) {
        let is_alone = self.contents.bases.len() == 1;
        let name = if is_alone { "X".into() } else { format!("X_{{{index}}}") };
        if !is_alone {
            self.say(format!("The piece ${name}$ has dimension ${}$ and the equations", piece.dimension));
            self.equations(piece.equations.iter().cloned());
        }
        if let Some(basis) = &piece.forms {
            let line = |(j, l): (usize, &String)| format!("$\\ell_{{{j}}} = {}$", self.typesetter.formula(l));
            let cover = piece.cover.iter().enumerate().map(line).join(", ");
            self.say(format!(
                "With {cover}, the classes $\\omega_{{k,i}}$ below are a basis of $H^k({name})$."
            ));
            for (k, classes) in basis.iter().enumerate() {
                classes.iter().enumerate().for_each(|(i, class)| self.class((k, i), class));
            }
        }
        if let Some(basis) = &piece.complement {
            self.say(format!(
                "The forms $\\theta_{{k,i}}$ below are a basis of $H^k$ of ${name}$ minus the hyperplanes."
            ));
            for (k, classes) in basis.iter().enumerate() {
                for (i, form) in (1..).zip(classes.iter().flat_map(|class| &class.parts)) {
                    self.formulas(&format!("$\\theta_{{{k},{i}}} ={{}}$"), &[self.fraction(form)]);
                }
            }
        }
    }

    fn class(&mut self, name: (usize, usize), Class { level, factors, parts }: &Class) {
        let omega = |(k, i): (usize, usize)| format!("\\omega_{{{k},{}}}", i + 1);
        let step = self.contents.report.hodge_filtration.map(|_| format!(" \\in F^{{{level}}}"));
        let heading = format!("${}{}$:\\quad", omega(name), step.unwrap_or_default());
        let part = |part: &Fraction| {
            format!("{}\\quad on~$U_{{{}}}$", self.fraction(part), part.chart().iter().join(","))
        };
        let lines = match factors {
            Some([a, b]) => vec![format!("${} \\cup {}$", omega(*a), omega(*b))],
            None => parts.iter().map(part).collect(),
        };
        self.formulas(&heading, &lines);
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
            Some(below) => format!(r"${{\displaystyle\frac{{1}}{{{}}}}}\,({})$", set(below), set(numerator)),
        }
    }

    pub fn residues(&mut self, Residues { equations, classes }: &Residues) {
        let (report, m) = (&self.contents.report, classes.len() - 1);
        let weights =
            if report.weights.is_some() { ("w_j\\,", " and let $w_j$ be their weights") } else { ("", "") };
        self.say(format!(
            "\\bigskip\\textbf{{Residues.}} Number the coordinates $x_0, \\dots, x_{{{n}}}$ in the order above{}. Let\n\
             $\\Omega = \\sum_j (-1)^j\\,{}x_j\\,dx_0\\wedge\\dots\\wedge\\widehat{{dx_j}}\\wedge\\dots\\wedge dx_{{{n}}}${}",
            weights.1,
            weights.0,
            if equations.is_empty() { "." } else { ", and" },
            n = report.ambient_dimension,
        ));
        let equation = |(i, f): (usize, &String)| format!("$f_{{{i}}} = {}$", self.typesetter.formula(f));
        self.indent((1..).zip(equations).map(equation).collect());
        self.say(format!(
            "The residues of the forms below are a basis of the primitive part of $H^{{{m}}}(X)$. It is adapted to the Hodge \
             filtration: those that are marked with $F^p$ or a higher step span $F^p$."
        ));
        let form = |Residue { monomial, pole_orders, .. }: &Residue| {
            let above = monomial.as_ref().map_or(String::new(), |u| self.typesetter.formula(u) + "\\,");
            let power = |(i, &e): (usize, &u32)| {
                if e == 1 { format!("f_{{{i}}}") } else { format!("f_{{{i}}}^{{{e}}}") }
            };
            format!(
                r"$\displaystyle\frac{{{above}\Omega}}{{{}}}$",
                (1..).zip(pole_orders).map(power).join("\\,")
            )
        };
        // TeX holds a whole paragraph in memory.
        let lists = classes
            .iter()
            .map(|own| own.chunks(400).map(|run| run.iter().map(form).join(",\\quad\n")).collect_vec());
        for (q, lines) in lists.collect_vec().into_iter().enumerate().filter(|(_, lines)| !lines.is_empty()) {
            self.formulas(&format!("$F^{{{}}}$:\\quad", m - q), &lines);
        }
    }
}
