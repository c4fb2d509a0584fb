//! Tries primes until one gives a certificate that the checker accepts.

mod cohomology;
mod product;
mod request;
mod smooth;
mod verdict;
mod version;

use betticert_check::{Limits, Report, verify_in};
use betticert_formats::certificate::Verdict;
use betticert_formats::v2::Certificate;
use betticert_formats::{Ambient, Statement};

use crate::algebra::grading::Grading;
use crate::attempt::Attempt;
use crate::error::{Error, Failure, Outcome};
use crate::exact::Exact;
use crate::exact::number::NumberField;
use crate::exact::written::read;
use crate::options::Options;
use crate::{primes, proof};
pub use smooth::SMOOTHNESS_FOUND;
use verdict::Found;

/// How many primes may fail before the prover gives up.
const MAX_PRIMES: usize = 24;
/// A request that fails in the same way at this many primes is refused.
const WITNESSES: usize = 4;

/// A certificate that the checker has accepted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Proved {
    /// The bytes of the file.
    pub certificate: Vec<u8>,
    /// What the checker proved from them.
    pub report: Report,
    /// Remarks for the user, which are not certified.
    pub notes: Vec<String>,
}

pub fn run(
    statement: &Statement,
    options: &Options,
    progress: &(dyn Fn(&str) + Sync),
) -> Result<Proved, Error> {
    let (field, variables) = (&NumberField::of(statement), statement.variables.len());
    let grading = &Grading::new(options.ambient.grading(variables).into_iter().map(|(_, weight)| weight));
    request::validate(statement, grading, options)?;
    let equations: Vec<Exact> =
        statement.equations.iter().map(|equation| read(field, &equation.numerator)).collect();
    let (mut last, mut suspicions) = (String::from("the field polynomial has no simple root"), 0);
    proof::field::ensure_squarefree(statement, field)?;
    let suitable = |order: u32| {
        let is_tame = move |p: u32| grading.weights().iter().all(|&w| u32::from(w) % p != 0);
        primes::candidates(field, options.seed, move |p| is_tame(p) && (p - 1) % order == 0)
    };
    let mut primes = suitable(1);
    for _ in 0..MAX_PRIMES {
        let Some((fp, root)) = primes.next() else { break };
        let at = Attempt { options, field, variables, grading, fp, root, progress };
        match certificate(&at, statement, &equations)
            .map(|(certificate, notes)| check(&certificate, notes, progress))
        {
            Ok(Ok(proved)) => return Ok(proved),
            Ok(Err(betticert_check::Error::Limit(limit))) => return Err(Error::Limit(limit)),
            Ok(Err(rejection)) => last = format!("the certificate was {rejection}"),
            Err(Failure::Fatal(error)) => return Err(error),
            Err(Failure::Suspect(error)) if suspicions + 1 == WITNESSES => return Err(error),
            Err(Failure::Suspect(_)) => suspicions += 1,
            Err(Failure::BadPrime(cause)) => last = cause.into(),
            Err(Failure::NeedsRootsOfUnity(order)) => primes = suitable(order),
            Err(Failure::NotSmooth) => last = "the reduced equations were not smooth".into(),
        }
    }
    Err(Error::Limit(format!("{MAX_PRIMES} primes failed; at the last, {last}")))
}

fn certificate(
    at: &Attempt,
    statement: &Statement,
    equations: &[Exact],
) -> Outcome<(Certificate, Vec<String>)> {
    // This comes first: only an irreducible polynomial gives a field, in which numbers can be inverted.
    let field = statement.field.as_ref().map(|_| {
        (at.progress)("number field");
        proof::field::witness(statement, at.field, at.fp, at.root)
    });
    let field = field.transpose()?;
    let Found { mut claims, proof, decomposition, mut notes } = match &at.options.ambient {
        Ambient::Factors(dimensions) => product::find(at, statement, dimensions, equations)?,
        _ => verdict::find(at, statement, equations)?,
    };
    let Options { forms, complement, residues, ambient, .. } = at.options;
    claims.degree.take_if(|_| *ambient != Ambient::Projective);
    for (flag, asked) in
        [("--forms", *forms), ("--complement", complement.is_some()), ("--residues", *residues)]
    {
        if asked && claims.verdict != Verdict::Smooth {
            notes.push(format!("{flag} does not apply: it needs a zero set that is smooth and not empty"));
        }
    }
    let prime = at.fp.p as u16;
    Ok((
        Certificate::new(statement.clone(), ambient.clone(), claims, prime, field, decomposition, proof),
        notes,
    ))
}

/// The prover has already done comparable work, so the checker gets no limit on work here.
fn check(
    certificate: &Certificate,
    mut notes: Vec<String>,
    progress: &(dyn Fn(&str) + Sync),
) -> Result<Proved, betticert_check::Error> {
    progress("checking the certificate");
    let (bytes, mut limits) = (version::earliest(certificate), Limits::default());
    let allowed = limits.work_for(bytes.len());
    limits.work = Some(u64::MAX);
    let report = verify_in(&bytes, Some((&certificate.statement, &certificate.ambient)), &limits)?;
    let needed = report.work.div_ceil(1_000_000_000);
    notes.extend(
        (report.work > allowed).then(|| format!("checking this certificate needs --max-work {needed}")),
    );
    Ok(Proved { certificate: bytes, report, notes })
}
