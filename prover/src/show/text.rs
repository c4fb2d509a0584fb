//! The checker's report as text, followed by the classes and the witnesses.

use itertools::Itertools;

use super::bases::Basis;
use super::contents::Contents;
use super::notation::subscript;
use super::residues::Residues;

const FORMS: &str = "\
Notation: x_i is the coordinate at position i, from 0. Ω_ij = x_i dx_j - x_j dx_i, and Ω_ijk... is the contraction
of dx_i∧dx_j∧dx_k∧... with the Euler field. U_J is where the l_j with j in J do not vanish. A class lists its
non-zero parts on the U_J, and is closed under d + (-1)^p δ, where δ is the Čech differential. ∪ is the cup product.";

const RESIDUES: &str = "\
Notation: Ω is the sum of the (-1)^j w_j x_j dx_0∧...∧dx_n without dx_j, where x_j is the coordinate at position j,
from 0, and w_j its weight.";

const COMPLEMENT: &str = "\
Notation: x_i is the coordinate at position i, from 0, and h_j the hyperplane at position j.
η_i = dx_i - x_i dh_0/h_0 and λ_j = dh_j/h_j - dh_0/h_0.";

pub fn write(contents: &Contents) -> String {
    let Contents { report, bases, .. } = contents;
    let mut lines = vec![report.to_string()];
    if let Some(bound) = &contents.paper_bound {
        let relation = if bound.is_exact { "is" } else { "is at most" };
        lines.push(format!(
            "The paper's pole order m(em+1)D {relation} {}, for dimension m, codimension e and degree D.\n",
            bound.value
        ));
    }
    lines.extend(report.form_counts.as_ref().map(|_| format!("{FORMS}\n")));
    lines.extend(report.complement_betti.as_ref().map(|_| format!("{COMPLEMENT}\n")));
    for (i, piece) in bases.iter().enumerate() {
        let name = if bases.len() == 1 { "X".into() } else { format!("piece {i}") };
        if bases.len() > 1 {
            lines.push(format!("Piece {i}, of dimension {}:", piece.dimension));
            lines.extend(piece.equations.iter().map(|f| format!("  {f} = 0")).chain([String::new()]));
        }
        if let Some(basis) = &piece.forms {
            let cover = piece.cover.iter().enumerate().map(|(j, l)| format!("l_{j} = {l}")).join(", ");
            lines.push(format!("De Rham cohomology of {name}, with the cover {cover}:"));
            forms(&mut lines, basis, piece.cover.len(), report.hodge_filtration.is_some());
        }
        if let Some(basis) = &piece.complement {
            lines.push(format!("De Rham cohomology of {name} minus the hyperplanes:"));
            for (k, classes) in basis.iter().enumerate() {
                let numbered = (1..).zip(classes.iter().flat_map(|class| &class.parts));
                lines.extend(numbered.map(|(i, form)| format!("  H^{k}, class {i}:  {}", form.text())));
            }
            lines.push(String::new());
        }
    }
    contents.residues.iter().for_each(|own| residues(&mut lines, own));
    lines.push(format!("Witnesses, in {} bytes, with rows modulo {}:", contents.bytes, contents.prime));
    let width = contents.witnesses.iter().map(|entry| entry.kind.len()).max().unwrap_or(0);
    lines.push(format!("  {:width$} {:>7} {:>9}", "kind", "count", "size"));
    for entry in &contents.witnesses {
        lines.push(format!("  {:width$} {:>7} {:>9} {}", entry.kind, entry.count, entry.size, entry.unit));
    }
    lines.push(format!("\nTo verify: {}\n", contents.command));
    lines.join("\n")
}

fn forms(lines: &mut Vec<String>, basis: &Basis, charts: usize, is_adapted: bool) {
    for (k, classes) in basis.iter().enumerate() {
        for (i, class) in (1..).zip(classes) {
            let level = if is_adapted { format!(", in F^{}", class.level) } else { String::new() };
            lines.push(format!("  H^{k}, class {i}{level}"));
            if let Some(factors) = class.factors {
                let mut names = factors.iter().map(|(k, i)| format!("(H^{k}, class {})", i + 1));
                lines.push(format!("    {}", names.join(" ∪ ")));
            }
            for part in &class.parts {
                lines.push(format!("    U{}:  {}", subscript(&part.chart(), charts), part.text()));
            }
        }
    }
    lines.push(String::new());
}

fn residues(lines: &mut Vec<String>, Residues { equations, classes }: &Residues) {
    let m = classes.len() - 1;
    lines.push(format!("{RESIDUES}\n\nPrimitive cohomology of X in degree {m}, with"));
    lines.extend((1..).zip(equations).map(|(i, f)| format!("  f_{i} = {f}")));
    let levels = classes.iter().enumerate().flat_map(|(q, all)| all.iter().map(move |class| (m - q, class)));
    lines
        .extend((1..).zip(levels).map(|(i, (p, class))| format!("  class {i}, in F^{p}:  {}", class.text())));
    lines.push(String::new());
}
