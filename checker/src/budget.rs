//! Limits on work and memory, so that a small certificate cannot demand a huge computation.

use std::sync::atomic::{AtomicU64, Ordering};

use betticert_formats::{Equation, Integer, Statement};

use crate::error::{Error, Result};

/// The work of handling one term. A unit is one product in the vector kernel, about 0.05 ns.
pub const TERM: usize = 4000;
/// The work of one scalar product or comparison of monomials.
pub const SCALAR: usize = 60;
/// A generous size for a stored term.
pub const TERM_BYTES: usize = 128;
/// The most memory that one byte of a certificate takes once it is decoded.
pub const DECODED_BYTES: usize = 64;

/// How much [`verify`](crate::verify) may spend before it gives up with [`Error::Limit`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Units of work. With `None`, it grows with the size of the certificate: see [`Limits::work_for`].
    pub work: Option<u64>,
    /// The size in bytes of any one polynomial, basis or matrix. The default is 4 GiB.
    pub memory: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Limits { work: None, memory: 4 << 30 }
    }
}

impl Limits {
    /// The size of the largest certificate that is read.
    pub fn file_size(&self) -> u64 {
        self.memory / DECODED_BYTES as u64
    }

    /// The work allowed for a certificate of this many bytes. By default it is 5·10^9, and for each byte the
    /// lesser of 1000·`bytes` and 2·10^8: honest certificates that need much work are long.
    pub fn work_for(&self, bytes: usize) -> u64 {
        let each = bytes.min(200_000) as u64 * 1000;
        self.work.unwrap_or(each.saturating_mul(bytes as u64).saturating_add(5_000_000_000))
    }
}

/// Work is counted and not timed, so a certificate passes or fails alike on every machine.
pub struct Budget {
    spent: AtomicU64,
    work: u64,
    memory: u64,
}

impl Budget {
    pub fn new(limits: &Limits, bytes: usize) -> Self {
        Budget { spent: AtomicU64::new(0), work: limits.work_for(bytes), memory: limits.memory }
    }

    pub fn spent(&self) -> u64 {
        self.spent.load(Ordering::Relaxed)
    }

    /// Pays, before it is done, for work that is the product of `factors`.
    pub fn spend(&self, factors: &[usize]) -> Result<()> {
        let add = |spent: u64| spent.checked_add(product(factors)?).filter(|total| *total <= self.work);
        let exceeded = || format!("the check needs more than {} units of work; raise --max-work", self.work);
        let update = self.spent.fetch_update(Ordering::Relaxed, Ordering::Relaxed, add);
        update.map(drop).map_err(|_| Error::Limit(exceeded()))
    }

    /// Allows one object whose size in bytes is the product of `factors`.
    pub fn hold(&self, factors: &[usize]) -> Result<()> {
        let exceeded =
            || format!("the check needs a table of more than {} MiB; raise --max-memory", self.memory >> 20);
        product(factors).filter(|size| *size <= self.memory).map(drop).ok_or_else(|| Error::Limit(exceeded()))
    }

    /// Pays for the greatest common divisors that validating and printing a statement take.
    pub fn fractions(&self, statement: &Statement) -> Result<()> {
        let fraction = |a: &Integer, b: &Integer| {
            let words = a.0.iter_u64_digits().len() + b.0.iter_u64_digits().len();
            self.spend(&[words, words, 40 * SCALAR])
        };
        for Equation { numerator, denominator } in &statement.equations {
            numerator.terms().iter().try_for_each(|term| fraction(&term.coefficient, denominator))?;
        }
        let field = statement.field.as_ref().map_or(&[][..], |field| &field.polynomial);
        field.iter().try_for_each(|coefficient| fraction(coefficient, &field[field.len() - 1]))
    }

    /// Pays for building a list of `count` terms.
    pub fn terms(&self, count: usize) -> Result<()> {
        self.spend(&[count, TERM])?;
        self.hold(&[count, TERM_BYTES])
    }
}

fn product(factors: &[usize]) -> Option<u64> {
    factors.iter().try_fold(1u64, |product, &factor| product.checked_mul(factor as u64))
}
