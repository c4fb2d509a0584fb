//! The report as text: the equations, then each claim that was proved.

use std::fmt::{Display, Formatter, Result};

use crate::report::Report;

impl Display for Report {
    fn fmt(&self, out: &mut Formatter) -> Result {
        self.write_statement(out)?;
        write!(out, "\nProved: X is {}", self.verdict_name.replace("not-", "not "))?;
        match (self.dimension, self.degree, self.is_mixed) {
            (None, ..) => {}
            (Some(m), None, false) => write!(out, ", of dimension {m}")?,
            (Some(m), Some(d), false) => write!(out, ", of dimension {m} and degree {d}")?,
            (Some(m), None, true) => write!(out, ", with components of dimension {m} and less")?,
            (Some(m), Some(d), true) => {
                write!(out, ", with components of dimension {m} and less. The sum of their degrees is {d}")?
            }
        }
        writeln!(out, ".")?;
        if let Some(meaning) = self.verdict_meaning() {
            writeln!(out, "{meaning}")?;
        }
        if let Some(point) = &self.singular_point {
            let factors = self.ambient.split(point.coordinates.clone());
            writeln!(
                out,
                "Singular point{}: ({})",
                if self.weights.is_some() { " of the cone" } else { "" },
                joined(factors.iter().map(|own| own.join(" : ")), ") × (")
            )?;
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
        for (name, complex) in [("Čech-de Rham", double), ("Logarithmic", self.complement_complex.as_ref())]
        {
            if let Some(complex) = complex {
                writeln!(
                    out,
                    "{name} complex: pole order {}, dimensions {:?}, ranks {:?}",
                    complex.pole_order, complex.dimensions, complex.ranks
                )?;
            }
        }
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

    fn write_statement(&self, out: &mut Formatter) -> Result {
        let factors = self.ambient.split(self.variables.clone());
        let coordinates = joined(factors.iter().map(|own| own.join(", ")), " | ");
        writeln!(out, "The zero set X in complex {} with coordinates {coordinates}", self.ambient_name())?;
        for equation in &self.equations {
            writeln!(out, "  {equation} = 0")?;
        }
        if self.equations.is_empty() {
            writeln!(out, "  (no equations)")?;
        }
        if let (Some(field), Some(polynomial)) = (&self.statement.field, &self.field) {
            writeln!(
                out,
                "where {} is any root of the irreducible polynomial {polynomial}",
                field.generator
            )?;
        }
        Ok(())
    }
}

fn joined(items: impl Iterator<Item = impl ToString>, separator: &str) -> String {
    items.map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

fn list(out: &mut Formatter, label: &str, items: Option<&Vec<impl Display>>) -> Result {
    let Some(items) = items else { return Ok(()) };
    writeln!(out, "{label}: {}", joined(items.iter(), ", "))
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
