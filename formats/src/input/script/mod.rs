//! Scripts for Macaulay2, Singular, Magma, Sage and OSCAR.
//!
//! The tokens are cut into statements (`statements`). A declaration is parsed (`forms`) and carried out
//! (`execute`). Any other statement is not run: every name that it may change loses its value (`effects`), and
//! that is a fault only if the variety needs the name (`choose`).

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
mod words;

use super::algebra::value::Ideal;
use super::error::Result;
use super::syntax::token::Source;
use scope::Scope;

pub fn read(source: &Source, variety: Option<&str>, notes: &mut Vec<String>) -> Result<Ideal> {
    notes.push(format!("read as {} input", source.dialect.name()));
    let mut scope = Scope::new(source.dialect, source.tokens.len());
    for span in statements::split(source)? {
        scope.begin(source.get(span.start).at(), span.len());
        effects::check_continuation(source, &mut scope, span.start);
        if !standing::only_asks(source, &scope, span.clone()) {
            let form = forms::parse(source, span.clone());
            let Err(fault) = form.and_then(|form| execute::execute(&mut scope, &form)) else { continue };
            effects::pass_over(source, &mut scope, span, Some(fault))?;
        } else {
            effects::pass_over(source, &mut scope, span, None)?;
        }
    }
    choose::variety(scope, variety, source.text, notes)
}
