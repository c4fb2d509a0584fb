//! Random damage. Whatever the checker derives from a damaged certificate must still be true.
//!
//! `BETTICERT_FUZZ=N` makes these tests N times as long.

use std::collections::BTreeMap;

use betticert::Options;
use betticert_check::{Error, Limits, Reason, verify_in};
use betticert_formats::Polynomial;
use betticert_formats::certificate::Claims;
use betticert_formats::v2::{Certificate, Proof};
use ciborium::Value;
use num_bigint::BigInt;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::fixtures::bytes;
use crate::tree::{all_names, at, body, encode, entries, seal_as};

fn scale() -> usize {
    std::env::var("BETTICERT_FUZZ").map_or(1, |n| n.parse().expect("BETTICERT_FUZZ is a number"))
}

/// Judges the mutants of one fixture.
struct Judge {
    name: &'static str,
    original: Certificate,
    /// The word that the report has for its verdict.
    verdict: &'static str,
    /// Whether it takes so long to check that it gets few mutants.
    is_slow: bool,
    limits: Limits,
    /// How many mutants the checker gave each exit code.
    exits: BTreeMap<u8, usize>,
}

fn read(file: &[u8]) -> Certificate {
    Certificate::from_bytes(file).unwrap().1
}

impl Judge {
    fn new(name: &'static str) -> Self {
        let mut limits = Limits::default();
        let report = verify_in(&bytes(name), None, &limits).unwrap();
        limits.work = Some(2 * report.work + 100_000_000);
        let (original, is_slow) = (read(&bytes(name)), report.work > 200_000_000);
        Judge { name, original, verdict: report.verdict_name, is_slow, limits, exits: BTreeMap::new() }
    }

    fn judge(&mut self, body: &[u8], damage: &dyn std::fmt::Debug) {
        let file = &seal_as(self.name, body);
        let result = verify_in(file, None, &self.limits);
        *self.exits.entry(result.as_ref().map_or_else(Error::exit_code, |_| 0)).or_default() += 1;
        // A forger would also adjust the claims, so it is not enough that they differ from what was derived.
        if let Ok(_) | Err(Error::Rejected { reason: Reason::WrongClaims, .. }) = result {
            let (mut mutant, context) =
                (read(file), format!("{}: {:.500}", self.name, format!("{damage:?}")));
            let verdict;
            (mutant.claims, verdict) = match self.truth(&mutant) {
                // An exponent in the thousands is past the prover's limit, though not the checker's.
                Err(betticert::Error::Limit(limit)) if limit.contains("limit for degrees") => return,
                truth => truth.unwrap_or_else(|error| panic!("{context}: {error}")),
            };
            let found = verify_in(&mutant.to_bytes(), None, &self.limits).expect(&context).verdict_name;
            assert!(found == verdict || (found, verdict) == ("quasi-smooth", "smooth"), "{context}: {found}");
        }
    }

    /// The fixture's claims and verdict if they still apply, and otherwise what the prover finds from scratch.
    fn truth(&self, mutant: &Certificate) -> Result<(Claims, &'static str), betticert::Error> {
        let subject = |c: &Certificate| {
            let mut statement = c.statement.clone();
            statement.equations.iter_mut().for_each(|equation| equation.denominator.0 = 1.into());
            (statement.sha256_in(&c.ambient), has_numbers(c))
        };
        let (lines, complement) = hyperplanes(mutant);
        let (mut claims, mut verdict) = (self.original.claims.clone(), self.verdict);
        let (known, had_complement) = hyperplanes(&self.original);
        let is_permuted = |lines: &Vec<Polynomial>| {
            known.is_some_and(|own| own.len() == lines.len() && own.iter().all(|l| lines.contains(l)))
        };
        if subject(mutant) != subject(&self.original)
            || lines.is_some_and(|lines| !is_permuted(lines) || complement != had_complement)
        {
            // The prover refuses a complement whose hyperplanes lack normal crossings.
            let mut options = Options::default();
            (options.crossings, options.complement) = (false, lines.cloned());
            (options.ambient, options.format_version) = (mutant.ambient.clone(), Some(2));
            let proved = betticert::prove(&mutant.statement, &options)?;
            (claims, verdict) = (read(&proved.certificate).claims, proved.report.verdict_name);
        }
        claims.complement_betti.take_if(|_| !complement);
        if !has_numbers(mutant) {
            (claims.betti, claims.hodge) = (None, None);
        }
        Ok((claims, verdict))
    }
}

fn has_numbers(certificate: &Certificate) -> bool {
    match &certificate.proof {
        Proof::Smooth(smooth) => smooth.numbers,
        Proof::Product(product) => product.numbers,
        _ => false,
    }
}

/// The hyperplanes, and whether their complement is taken.
fn hyperplanes(certificate: &Certificate) -> (Option<&Vec<Polynomial>>, bool) {
    match &certificate.proof {
        Proof::Smooth(smooth) => (smooth.hyperplanes.as_ref(), smooth.pieces[0].complement.is_some()),
        _ => (None, false),
    }
}

/// A path without its indices, and the kind of value there: one field of the schema.
fn field(path: &str, value: &Value) -> String {
    let kind = [value.is_integer(), value.is_bytes(), value.is_array()].map(u8::from);
    format!("{} {kind:?}", path.replace(char::is_numeric, ""))
}

/// Values near `value`, or equal to it modulo the prime or a machine word.
fn variants(value: &Value, prime: u16) -> Vec<Value> {
    let mut variants = match value {
        Value::Integer(n) => {
            let n = u64::try_from(*n).unwrap();
            let wrapped = [8, 16, 32, 63].map(|bits| n ^ 1 << bits);
            let near = [0, n.wrapping_sub(1), n.wrapping_add(1), n << 1, 63, 255, 65535, u32::MAX.into()];
            near.into_iter().chain(wrapped).map(Value::from).collect()
        }
        Value::Bytes(bytes) => {
            let n = BigInt::from_signed_bytes_be(bytes);
            let near = [0.into(), &n + 1, -&n, &n * 2, &n + prime, &n * prime, &n + (1u128 << 64)];
            near.map(|n| Value::Bytes(n.to_signed_bytes_be())).to_vec()
        }
        Value::Bool(flag) => vec![Value::Bool(!flag)],
        Value::Text(_) => ["smooth", "singular", "empty", "x", "x+1", ""].map(Value::from).to_vec(),
        Value::Array(items) if !items.is_empty() => {
            let (first, last) = (&items[..1], items.len() - 1);
            let (longer, rotated) = ([items, first].concat(), [&items[1..], first].concat());
            [&[], &items[1..], &items[..last], &longer, &rotated].map(|items| items.to_vec().into()).to_vec()
        }
        _ => Vec::new(),
    };
    variants.push(Value::Null);
    variants.retain(|variant| variant != value);
    variants
}

#[test]
fn every_field_is_mutated() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let bodies: Vec<Value> = all_names().into_iter().map(body).collect();
    let mut donors: BTreeMap<String, Vec<&Value>> = BTreeMap::new();
    for (path, value) in bodies.iter().flat_map(entries) {
        donors.entry(path.replace(char::is_numeric, "")).or_default().push(value);
    }
    for (name, body) in all_names().into_iter().zip(&bodies) {
        let mut judge = Judge::new(name);
        let mut fields: BTreeMap<String, Vec<(String, &Value)>> = BTreeMap::new();
        for (path, value) in entries(body) {
            fields.entry(field(&path, value)).or_default().push((path, value));
        }
        let (sites, tries) = if judge.is_slow { (scale(), 1) } else { (4 * scale(), usize::MAX) };
        let chosen: Vec<_> =
            fields.values().flat_map(|all| all.choose_multiple(&mut random, sites)).collect();
        for (path, value) in chosen {
            let mut variants = variants(value, judge.original.prime);
            let grafts = donors[&path.replace(char::is_numeric, "")].choose_multiple(&mut random, 2);
            variants.extend(grafts.map(|&graft| graft.clone()));
            for variant in variants.choose_multiple(&mut random, tries) {
                let mut mutant = body.clone();
                *at(&mut mutant, path) = variant.clone();
                judge.judge(&encode(&mutant), &(path, variant));
            }
        }
        println!("{name}: {} fields, mutants by exit code {:?}", fields.len(), judge.exits);
    }
}

#[test]
fn bytes_are_fuzzed() {
    let mut random = ChaCha8Rng::seed_from_u64(2);
    for name in all_names() {
        let (mut judge, honest) = (Judge::new(name), encode(&body(name)));
        for round in 0..scale() * if judge.is_slow { 100 } else { 2000 } {
            let mut bytes = honest.clone();
            for _ in 0..random.random_range(1..=3) {
                let [i, j] = [(); 2].map(|()| random.random_range(0..bytes.len()));
                match random.random_range(0..8) {
                    0 => bytes[i] = random.random(),
                    1 => bytes.insert(i, random.random()),
                    2 => drop(bytes.remove(i)),
                    3 => bytes.swap(i, j),
                    // A small number for a small number keeps the file readable, so the proof is reached.
                    _ => {
                        let small = bytes[i..].iter_mut().find(|byte| **byte < 24);
                        small.into_iter().for_each(|byte| *byte = random.random_range(0..5));
                    }
                }
            }
            judge.judge(&bytes, &round);
        }
        println!("{name}: files by exit code {:?}", judge.exits);
    }
}
