//! Which of a script's values is the variety.

use std::rc::Rc;

use super::scope::{Definition, Scope, Standing};
use crate::input::algebra::poly::Monomial;
use crate::input::algebra::value::{Ideal, Ring, Value};
use crate::input::error::{Fault, Result, clip, line_of, refuse};
use crate::input::names;

/// How many names a message lists.
const LISTED: usize = 12;

pub fn variety(scope: Scope, name: Option<&str>, text: &str, notes: &mut Vec<String>) -> Result<Ideal> {
    let mut choice = Choice { scope, text };
    let chosen = match name {
        Some(name) => Some(choice.by_name(name)?),
        None => choice.evident()?,
    };
    let ideal = match chosen {
        Some(id) => choice.equations(id)?,
        None => choice.whole_space()?,
    };
    let Choice { scope, .. } = &choice;
    notes.extend(scope.notes.iter().cloned());
    let needed = choice.needed(chosen);
    match needed.iter().filter(|&&is_needed| !is_needed).count() {
        0 => {}
        1 => notes.push("passed over 1 statement that the variety does not depend on".into()),
        n => notes.push(format!("passed over {n} statements that the variety does not depend on")),
    }
    let Some(id) = chosen else {
        notes.push("found no equations, so the variety is the whole projective space".into());
        return choice.as_spelled(ideal, false);
    };
    notes.push(format!("took the equations of {}", choice.mention(id)));
    let derived = choice.derived_from(&[id]);
    let is_left = |&other: &usize| other != id && !derived[other] && scope.definitions[other].value.is_ok();
    if let Some(other) = choice.candidates(Standing::Equations).rfind(is_left).filter(|_| name.is_none()) {
        notes.push(format!("{} is not among them", choice.mention(other)));
    }
    let chosen = &scope.definitions[id];
    choice.check_lmfdb_model(chosen, &ideal)?;
    choice.as_spelled(ideal, chosen.name.is_empty() && chosen.standing == Standing::Equations)
}

struct Choice<'a> {
    scope: Scope,
    text: &'a str,
}

impl Choice<'_> {
    fn get(&self, id: usize) -> &Definition {
        &self.scope.definitions[id]
    }

    /// The values with this standing that have not gone into a later one.
    fn candidates(&self, standing: Standing) -> impl DoubleEndedIterator<Item = usize> {
        // The LMFDB's downloads name the maps out of a curve so.
        let is_map = |name: &str| {
            name.starts_with("map_") && (name.contains("_coord_") || name.ends_with("_codomain"))
        };
        (0..self.scope.definitions.len()).filter(move |&id| {
            let candidate = self.get(id);
            candidate.standing == standing
                && !candidate.replaced
                && !candidate.consumed
                && !is_map(&candidate.name)
        })
    }

    fn mention(&self, id: usize) -> String {
        let line = line_of(self.text, self.get(id).at);
        match &*self.get(id).name {
            "" => format!("the expression on line {line}"),
            name => format!("`{}` on line {line}", clip(name)),
        }
    }

    /// The names that `--variety` takes, ideals and schemes first.
    fn choices(&self) -> String {
        let is_known = |named: &&Definition| !named.replaced && !named.name.is_empty() && named.value.is_ok();
        let mut all: Vec<_> = self
            .scope
            .definitions
            .iter()
            .filter(is_known)
            .filter(|named| named.standing > Standing::Other)
            .collect();
        all.sort_by_key(|named| (named.consumed, named.standing != Standing::Variety));
        let names: Vec<String> = all.iter().take(LISTED).map(|named| clip(&named.name)).collect();
        names.join(", ") + if all.len() > LISTED { ", ..." } else { "" }
    }

    fn advice(&self) -> String {
        match self.choices() {
            choices if choices.is_empty() => String::new(),
            choices => format!("choose with `--variety NAME` among {choices}; or "),
        }
    }

    fn by_name(&self, name: &str) -> Result<usize> {
        let cause = match *self.scope.all_named(name) {
            [id] => return Ok(id),
            [] => format!("the file defines no `{}`", clip(name)),
            _ => format!("`{}` is ambiguous: it is defined in several rings", clip(name)),
        };
        refuse(0, cause, self.advice() + "define it once, outside all loops and functions")
    }

    /// The variety of a file that leaves no doubt, or `None` if it has no equations.
    fn evident(&mut self) -> Result<Option<usize>> {
        let standings = [Standing::Variety, Standing::Equations];
        let best = standings.into_iter().find(|&standing| self.candidates(standing).next().is_some());
        let mut pool: Vec<usize> = best.into_iter().flat_map(|standing| self.candidates(standing)).collect();
        match self.scope.named_last.filter(|&id| self.get(id).standing >= Standing::Other) {
            // A polynomial may be printed next to an ideal, or be meant instead of it.
            Some(id) if Some(self.get(id).standing) < best && self.get(id).value.is_ok() => pool.push(id),
            Some(id) => return Ok(Some(id)),
            None => {}
        }
        let is_known = |id: &usize| self.get(*id).value.is_ok();
        let Some(id) = pool.iter().copied().rfind(is_known) else {
            let Some(id) = pool.pop() else { return Ok(self.candidates(Standing::Other).rfind(is_known)) };
            return self
                .get(id)
                .value
                .as_ref()
                .map(|_| None)
                .map_err(|fault| fault.prefaced("", &self.advice()));
        };
        // What is derived from the variety, or from an ideal that went into it, may be meant instead.
        let needed = self.needed(Some(id));
        let is_source = |&other: &usize| {
            needed[self.get(other).statement] && self.get(other).standing == Standing::Variety
        };
        let sources: Vec<usize> = (0..id).filter(is_source).chain([id]).collect();
        let derived = self.derived_from(&sources);
        let later = self
            .candidates(Standing::Other)
            .chain(self.candidates(Standing::Equations))
            .filter(|&other| derived[other]);
        for rival in pool.iter().copied().chain(later) {
            if let Err(fault) = &self.get(rival).value {
                let cause = format!(
                    "the variety may be {} or {}, which is not known: ",
                    self.mention(id),
                    self.mention(rival)
                );
                return Err(fault.prefaced(&cause, &self.advice()));
            }
        }
        let ideal = self.equations(id);
        for &other in pool.iter().filter(|&&other| other != id) {
            let is_same =
                ideal.as_ref().ok().zip(self.equations(other).ok()).is_some_and(|(ideal, other)| {
                    Rc::ptr_eq(&other.ring, &ideal.ring)
                        && other
                            .generators
                            .iter()
                            .map(|f| &f.poly)
                            .eq(ideal.generators.iter().map(|f| &f.poly))
                });
            if !is_same {
                let cause = format!(
                    "the variety is ambiguous: it may be {} or {}",
                    self.mention(other),
                    self.mention(id)
                );
                return refuse(self.get(id).at, cause, self.advice() + "put the equations into one ideal");
            }
        }
        Ok(Some(id))
    }

    /// For each statement, whether the variety depends on it.
    fn needed(&self, chosen: Option<usize>) -> Vec<bool> {
        let Scope { reads, ring_statement, .. } = &self.scope;
        let mut needed = vec![false; reads.len()];
        let last = chosen.map_or(*ring_statement, |id| self.get(id).statement);
        for statement in (0..reads.len()).rev() {
            needed[statement] |= statement == last;
            if needed[statement] {
                reads[statement].iter().for_each(|&id| needed[self.get(id).statement] = true);
            }
        }
        needed
    }

    /// For each definition, whether it depends on one of `sources`.
    fn derived_from(&self, sources: &[usize]) -> Vec<bool> {
        let mut derived = vec![false; self.scope.definitions.len()];
        let mut is_source = derived.clone();
        sources.iter().for_each(|&id| is_source[id] = true);
        let mut latest = None;
        for (id, definition) in self.scope.definitions.iter().enumerate() {
            let known = latest
                .filter(|&(statement, _)| statement == definition.statement)
                .map(|(_, depends)| depends);
            derived[id] = known.unwrap_or_else(|| {
                self.scope.reads[definition.statement].iter().any(|&read| is_source[read] || derived[read])
            });
            latest = Some((definition.statement, derived[id]));
        }
        derived
    }

    fn equations(&mut self, id: usize) -> Result<Ideal> {
        let (at, value) = (self.get(id).at, self.get(id).value.clone()?);
        let algebra = &mut self.scope.algebra;
        let mut ideal = match value {
            Value::Ring(ring) | Value::Scheme(ring) => Ideal::zero(&ring),
            Value::List(items) if items.iter().any(|item| item.as_element().is_none()) => {
                let cause = format!("{} is ambiguous: it lists more than polynomials", self.mention(id));
                return refuse(at, cause, "make one ideal of the entries that you mean");
            }
            Value::Element(f) if f.poly.degree() == 0 => return Value::Element(f).mismatch("equations", at),
            Value::List(_) if self.scope.definitions[id].standing == Standing::None => {
                return value.mismatch("equations", at);
            }
            other => algebra.ideal(None, vec![other], at)?,
        };
        if ideal.ring.variables.is_empty() {
            ideal.ring = ideal.ring.join(&self.scope.ring, at)?;
        }
        if ideal.ring.variables.is_empty() {
            return Err(ideal.ring.grading().err().unwrap_or_else(no_ring));
        }
        algebra.lift(ideal)
    }

    fn whole_space(&mut self) -> Result<Ideal> {
        self.scope.ring.grading()?;
        let lost = self.scope.definitions.iter().find(|old| old.standing > Standing::Other);
        match self.scope.doubt.clone() {
            Some(fault) => Err(fault),
            None if lost.is_some() => refuse(
                lost.map_or(0, |old| old.at),
                "these equations are not there at the end of the file",
                self.advice() + "keep them under a name",
            ),
            None if self.scope.ring.variables.is_empty() => Err(no_ring()),
            None => self.scope.algebra.lift(Ideal::zero(&self.scope.ring)),
        }
    }

    /// The LMFDB writes all models of a curve in one ring, though a plane model needs only three variables.
    fn check_lmfdb_model(&self, chosen: &Definition, ideal: &Ideal) -> Result<()> {
        let occurs = |slot: usize| {
            ideal.generators.iter().flat_map(|f| f.poly.terms()).any(|term| term.0.exponent(slot) > 0)
        };
        if chosen.name.starts_with("model_")
            && self.text.contains("LMFDB")
            && !(1..=ideal.ring.variables.len()).all(occurs)
        {
            let cause = "this model is ambiguous: it lies in a smaller space than the ring of the download";
            return refuse(
                chosen.at,
                cause,
                "copy its equations into a file of their own, with `variables:` and any `weights:`",
            );
        }
        Ok(())
    }

    /// `ideal` with the variables and the field's generator named as the text names them. Polynomials that the
    /// system `may_have_printed` are in the ring's own names, and those must not mean other variables.
    fn as_spelled(&self, ideal: Ideal, may_have_printed: bool) -> Result<Ideal> {
        let ring = &ideal.ring;
        let mut field = ring.field.clone();
        if let Some(extension) = &mut field.0 {
            extension.generator = self
                .scope
                .alias(ring, Monomial::GENERATOR, &extension.generator)
                .unwrap_or(extension.generator.clone());
        }
        let variables = self.scope.aliases(ring).unwrap_or(ring.variables.clone());
        let is_misleading = |(name, own): (&String, &String)| {
            name != own && ring.variables.iter().any(|other| names::plain(other) == names::plain(name))
        };
        if let Some(first) = ideal
            .generators
            .first()
            .filter(|_| may_have_printed && variables.iter().zip(&ring.variables).any(is_misleading))
        {
            let cause = "these names are ambiguous: the ring prints its variables under other names than the script uses";
            return refuse(
                first.at,
                cause,
                "give the equations with a line `variables:` in place of the ring",
            );
        }
        Ok(Ideal { ring: Ring::new(field, variables, ring.grading()), ..ideal })
    }
}

fn no_ring() -> Fault {
    Fault::new(
        0,
        "there are no variables: no polynomial ring is declared",
        "declare the ring, and then the equations in it",
    )
}
