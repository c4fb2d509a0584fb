//! The report as text: the equations, then each claim that was proved.

use std::fmt::{Display, Formatter, Result};

use crate::report::{Complex, Report};

impl Display for Report {
    fn fmt(&self, out: &mut Formatter) -> Result {
        self.write_statement(out)?;
        write!(out, "\nProved: X is {}", self.verdict_name.replace("not-", "not "))?;
        match self.dimension {
            Some(m) if self.is_mixed => write!(out, ", with components of dimension {m} and less")?,
            Some(m) => write!(out, ", of dimension {m}")?,
            None => {}
        }
        let words = if self.is_mixed { ". The sum of their degrees is" } else { " and degree" };
        self.degree.iter().try_for_each(|degree| write!(out, "{words} {degree}"))?;
        writeln!(out, ".")?;
        self.verdict_meaning().iter().try_for_each(|meaning| writeln!(out, "{meaning}"))?;
        if let Some(point) = &self.singular_point {
            let place = if self.weights.is_some() { " of the cone" } else { "" };
            writeln!(out, "Singular point{place}: ({})", self.by_factor(&point.coordinates, " : ", ") × ("))?;
            if let (Some(name), Some(polynomial)) = (&point.parameter, &point.polynomial) {
                writeln!(out, "  where {name} is any root of {polynomial}")?;
            }
        }
        list(out, "Betti numbers", self.betti.as_ref())?;
        if let Some(hodge) = &self.hodge {
            writeln!(out, "Hodge diamond:")?;
            diamond(out, hodge)?;
        }
        list(out, "Hyperplanes with normal crossings", self.hyperplanes.as_ref())?;
        list(out, "Betti numbers of X minus these hyperplanes", self.complement_betti.as_ref())?;
        list(out, "Basis classes of the de Rham cohomology of X", self.form_counts.as_ref())?;
        if self.hodge_filtration.is_some() {
            writeln!(out, "The basis is adapted to the Hodge filtration.")?;
        }
        list(out, "Residues in a basis of the primitive middle cohomology", self.residue_counts.as_ref())?;
        let double = self.complex.as_ref().filter(|_| self.form_counts.is_some());
        complex(out, "Čech-de Rham", double)?;
        complex(out, "Logarithmic", self.complement_complex.as_ref())?;
        self.classes.iter().flatten().try_for_each(|line| writeln!(out, "{line}"))?;
        writeln!(out, "\nRules of format version {}: {}", self.format_version, self.rules.join(", "))?;
        writeln!(out, "Statement SHA-256:   {}", self.statement_sha256)?;
        writeln!(out, "Certificate SHA-256: {}", self.certificate_sha256)
    }
}

impl Report {
    /// The ambient space: `P^3`, `P(1, 1, 2)` or `P^1 × P^2`.
    pub fn ambient_name(&self) -> String {
        match (&self.weights, &self.factors) {
            (Some(weights), _) => format!("P({})", joined(weights.iter(), ", ")),
            (_, Some(factors)) => joined(factors.iter().map(|n| format!("P^{n}")), " × "),
            _ => format!("P^{}", self.ambient_dimension),
        }
    }

    /// What a verdict in weighted projective space says, and what it does not.
    pub fn verdict_meaning(&self) -> Option<&'static str> {
        match self.verdict_name {
            "quasi-smooth" => Some(
                "Its affine cone is smooth outside the vertex, so X has quotient singularities at worst.\n\
                 Any numbers below are those of X itself, and not of a resolution.",
            ),
            "not-quasi-smooth" => Some(
                "Its affine cone is singular outside the vertex, at the point below. X itself may be smooth there.",
            ),
            _ => None,
        }
    }

    /// Joins one item for each variable.
    fn by_factor(&self, items: &[String], within: &str, between: &str) -> String {
        joined(self.ambient.split(items).iter().map(|own| joined(own.iter(), within)), between)
    }

    fn write_statement(&self, out: &mut Formatter) -> Result {
        let coordinates = self.by_factor(&self.variables, ", ", " | ");
        writeln!(out, "The zero set X in complex {} with coordinates {coordinates}", self.ambient_name())?;
        for equation in &self.equations {
            writeln!(out, "  {equation} = 0")?;
        }
        if self.equations.is_empty() {
            writeln!(out, "  (no equations)")?;
        }
        let Some((field, f)) = self.statement.field.as_ref().zip(self.field.as_ref()) else { return Ok(()) };
        writeln!(out, "where {} is any root of the irreducible polynomial {f}", field.generator)
    }
}

fn joined(items: impl Iterator<Item = impl ToString>, separator: &str) -> String {
    items.map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

fn list(out: &mut Formatter, label: &str, items: Option<&Vec<impl Display>>) -> Result {
    let Some(items) = items else { return Ok(()) };
    writeln!(out, "{label}: {}", joined(items.iter(), ", "))
}

fn complex(out: &mut Formatter, name: &str, complex: Option<&Complex>) -> Result {
    let Some(Complex { pole_order, dimensions, ranks }) = complex else { return Ok(()) };
    writeln!(out, "{name} complex: pole order {pole_order}, dimensions {dimensions:?}, ranks {ranks:?}")
}

/// Row k from the top holds the h^{p,k−p}, with p falling from left to right.
fn diamond(out: &mut Formatter, hodge: &[Vec<u64>]) -> Result {
    let m = hodge.len() - 1;
    let width = hodge.iter().flatten().map(|h| h.to_string().len()).max().unwrap_or(1) | 1;
    for k in 0..=2 * m {
        let entries = (k.saturating_sub(m)..=k.min(m)).rev().map(|p| format!("{:^width$}", hodge[p][k - p]));
        let row = entries.collect::<Vec<_>>().join(&" ".repeat(width));
        writeln!(out, "  {}{}", " ".repeat(width * k.abs_diff(m)), row.trim_end())?;
    }
    Ok(())
}
