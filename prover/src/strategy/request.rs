//! Refuses, before any work, what cannot be asked.

use betticert_formats::{Ambient, Statement};

use crate::algebra::grading::Grading;
use crate::error::Error;
use crate::options::Options;

pub fn validate(statement: &Statement, grading: &Grading, options: &Options) -> Result<(), Error> {
    statement.validate_in(&options.ambient).map_err(|rule| Error::Input(rule.into()))?;
    compatible(options)?;
    let (variables, limit) = (statement.variables.len(), grading.max_degree());
    let degrees =
        statement.equations.iter().flat_map(|f| statement.degrees_in(&options.ambient, &f.numerator));
    if degrees.map(|degrees| degrees.iter().sum::<u64>()).any(|degree| degree > limit as u64) {
        return Err(Error::Limit(format!("with {variables} variables, the limit for degrees is {limit}")));
    }
    if let Some(forms) = &options.complement {
        if forms.is_empty() || forms.iter().any(|l| statement.degree(l) != Some(1)) {
            return Err(Error::Input("a complement needs one or more non-zero linear forms".into()));
        }
        if variables + forms.len() > 64 {
            return Err(Error::Limit("variables and hyperplanes together exceed the limit of 64".into()));
        }
    }
    Ok(())
}

fn compatible(options: &Options) -> Result<(), Error> {
    let has_complex = options.forms || options.complement.is_some();
    if options.pole_order.is_some() && !has_complex {
        return Err(Error::Input("a pole order needs --forms or --complement".into()));
    }
    if options.smoothness_only && (has_complex || options.residues) {
        return Err(Error::Input(
            "--smoothness-only cannot go with --forms, --complement or --residues".into(),
        ));
    }
    match (options.format_version, options.beyond_version_1()) {
        (Some(1), Some(what)) => return Err(Error::Input(format!("{what} needs format version 2"))),
        (None | Some(1 | 2), _) => {}
        (Some(other), _) => return Err(Error::Input(format!("the format version is 1 or 2, not {other}"))),
    }
    if options.residues && options.ambient.factors() > 1 {
        return Err(Error::Input(
            "--residues needs a complete intersection in one projective space, and not in a product; --forms gives \
             a basis for the equations of its Segre embedding"
                .into(),
        ));
    }
    if has_complex && options.ambient != Ambient::Projective {
        return Err(Error::Limit(
            "--forms and --complement need ordinary projective space; for a weighted complete intersection, \
             --residues gives a basis"
                .into(),
        ));
    }
    Ok(())
}
