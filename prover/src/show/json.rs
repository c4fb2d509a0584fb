//! The checker's report as JSON, with further keys for the equations, the classes and the witnesses.

use itertools::Itertools;
use serde_json::{Value, json};

use super::bases::{Bases, Basis, Class};
use super::contents::Contents;
use super::notation::{Fraction, Summand};
use super::residues::{Residue, Residues};
use super::witnesses::Entry;

pub fn write(contents: &Contents) -> String {
    let Contents { report, .. } = contents;
    let mut object = json!(report);
    object["paper_pole_order"] = json!(
        contents
            .paper_bound
            .as_ref()
            .map(|bound| { json!({ "value": u64::try_from(bound.value).ok(), "exact": bound.is_exact }) })
    );
    let piece = |Bases { dimension, equations, cover, forms, complement }: &Bases| {
        json!({
            "dimension": dimension,
            "equations": equations,
            "cover": cover,
            "forms": forms.as_ref().map(|forms| basis(forms, report.hodge_filtration.is_some())),
            "complement": complement.as_ref().map(|complement| basis(complement, false)),
        })
    };
    object["bases"] = contents.bases.iter().map(piece).collect();
    object["residues"] = json!(contents.residues.as_ref().map(residues));
    let witness = |Entry { kind, count, size, unit }: &Entry| json!({ "kind": kind, "count": count, "size": size, "unit": unit });
    object["witnesses"] = contents.witnesses.iter().map(witness).collect();
    object["prime"] = contents.prime.into();
    object["bytes"] = contents.bytes.into();
    object["command"] = json!(contents.command);
    format!("{object}\n")
}

fn basis(basis: &Basis, is_adapted: bool) -> Value {
    let class = |Class { level, factors, parts }: &Class| {
        let parts = parts.iter().map(part).collect_vec();
        json!({ "hodge_level": is_adapted.then_some(level), "factors": factors, "parts": parts })
    };
    basis.iter().map(|classes| classes.iter().map(class).collect::<Value>()).collect()
}

fn part(fraction: &Fraction) -> Value {
    let summand = |Summand { coefficient, omega, eta, lambda }: &Summand| json!({ "coefficient": coefficient, "omega": omega, "eta": eta, "lambda": lambda });
    json!({
        "form_degree": fraction.form_degree,
        "chart": fraction.chart(),
        "pole_orders": fraction.poles.iter().map(|pole| pole.1).collect_vec(),
        "numerator": fraction.summands.iter().map(summand).collect_vec(),
        "text": fraction.text(),
    })
}

fn residues(Residues { equations, classes }: &Residues) -> Value {
    let m = classes.len() - 1;
    let class = |q: usize, own: &Residue| json!({ "hodge_level": m - q, "exponents": own.exponents, "pole_orders": own.pole_orders, "text": own.text() });
    let classes =
        classes.iter().enumerate().map(|(q, all)| all.iter().map(|own| class(q, own)).collect_vec());
    json!({ "equations": equations, "classes": classes.collect_vec() })
}
