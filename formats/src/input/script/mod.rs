//! Scripts for Macaulay2, Singular, Magma, Sage and OSCAR.
//!
//! The tokens are cut into statements (`statements`). A declaration is parsed (`forms`) and carried out
//! (`execute`). Any other statement is not run: every name that it may change loses its value (`trace`, `effects`), and
//! that is a fault only if the variety needs the name (`choose`).

mod assignments;
mod choose;
mod effects;
mod evaluate;
mod execute;
mod fields;
mod forms;
mod functions;
mod rings;
mod scope;
mod standing;
mod statements;
mod trace;
mod words;

use super::algebra::value::Ideal;
use super::error::Result;
use super::syntax::token::Source;
use execute::execute;
use scope::Scope;

pub fn read(source: &Source, variety: Option<&str>, notes: &mut Vec<String>) -> Result<Ideal> {
    notes.push(format!("read as {} input", source.dialect.name()));
    let mut scope = Scope::new(source.dialect, source.tokens.len());
    for span in statements::split(source)? {
        scope.begin(source.get(span.start).at(), span.len());
        effects::check_continuation(source, &mut scope, span.start);
        if standing::only_asks(source, &scope, span.clone()) {
            effects::pass_over(source, &mut scope, span, None)?;
        } else if let Err(fault) =
            forms::parse(source, span.clone()).and_then(|form| execute(&mut scope, &form))
        {
            effects::pass_over(source, &mut scope, span, Some(fault))?;
        }
    }
    choose::variety(scope, variety, source.text, notes)
}
