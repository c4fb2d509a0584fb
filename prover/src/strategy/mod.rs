//! Tries primes until one gives a certificate that the checker accepts.

mod smooth;
mod verdict;

use betticert_check::{Limits, Report, verify};
use betticert_formats::certificate::Verdict;
use betticert_formats::{Certificate, Statement};

use crate::algebra::monomial::max_degree;
use crate::attempt::Attempt;
use crate::error::{Error, Failure, Outcome};
use crate::exact::Exact;
use crate::exact::number::NumberField;
use crate::exact::written::read;
use crate::options::Options;
use crate::{primes, proof};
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
    validate(statement, options)?;
    let (field, variables) = (&NumberField::of(statement), statement.variables.len());
    let equations: Vec<Exact> =
        statement.equations.iter().map(|equation| read(field, &equation.numerator)).collect();
    let (mut last, mut suspicions) = (String::from("the field polynomial has no simple root"), 0);
    proof::field::ensure_squarefree(statement, field)?;
    for (fp, root) in primes::candidates(field, options.seed).take(MAX_PRIMES) {
        let at = Attempt { options, field, variables, fp, root, progress };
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
            Err(Failure::NotSmooth) => last = "the reduced equations were not smooth".into(),
        }
    }
    Err(Error::Limit(format!("{MAX_PRIMES} primes failed; at the last, {last}")))
}

fn validate(statement: &Statement, options: &Options) -> Result<(), Error> {
    statement.validate().map_err(|rule| Error::Input(rule.into()))?;
    let (variables, limit) = (statement.variables.len(), max_degree(statement.variables.len()));
    if statement.equations.iter().any(|equation| statement.degree(&equation.numerator) > Some(limit as u64)) {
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
    if options.pole_order.is_some() && !options.forms && options.complement.is_none() {
        return Err(Error::Input("a pole order needs --forms or --complement".into()));
    }
    Ok(())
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
    let Found { claims, proof, decomposition, mut notes } = verdict::find(at, statement, equations)?;
    for (flag, asked) in [("--forms", at.options.forms), ("--complement", at.options.complement.is_some())] {
        if asked && claims.verdict != Verdict::Smooth {
            notes.push(format!("{flag} does not apply: it needs a zero set that is smooth and not empty"));
        }
    }
    let prime = at.fp.p as u16;
    Ok((Certificate { statement: statement.clone(), claims, prime, field, decomposition, proof }, notes))
}

/// The prover has already done comparable work, so the checker gets no limit on work here.
fn check(
    certificate: &Certificate,
    mut notes: Vec<String>,
    progress: &(dyn Fn(&str) + Sync),
) -> Result<Proved, betticert_check::Error> {
    progress("checking the certificate");
    let (bytes, mut limits) = (certificate.to_bytes(), Limits::default());
    let allowed = limits.work_for(bytes.len());
    limits.work = Some(u64::MAX);
    let report = verify(&bytes, Some(&certificate.statement), &limits)?;
    let needed = report.work.div_ceil(1_000_000_000);
    notes.extend(
        (report.work > allowed).then(|| format!("checking this certificate needs --max-work {needed}")),
    );
    Ok(Proved { certificate: bytes, report, notes })
}
