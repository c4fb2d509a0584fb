//! The witness that the field polynomial F is irreducible, or else a factor.
//!
//! A factor with the chosen root stays in the lattice however large M grows. Without one, all vectors grow
//! long, and the dual basis becomes short enough for the checker.

use betticert_formats::certificate::FieldWitness;
use betticert_formats::{Integer, Statement};
use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::Signed;

use crate::algebra::polynomial::Poly;
use crate::algebra::prime_field::Fp;
use crate::algebra::sparse::profile;
use crate::algebra::univariate::Univariate;
use crate::error::{Error, Failure, Outcome};
use crate::exact::number::{Number, NumberField};
use crate::exact::written::write_all;
use crate::field::lattice::Lattice;
use crate::primes::RANK_PRIME;

/// Refuses an F with a repeated factor, which may have a simple root modulo no prime.
pub fn ensure_squarefree(statement: &Statement, k: &NumberField) -> Result<(), Error> {
    let derivative: Vec<BigInt> = k.polynomial.iter().enumerate().skip(1).map(|(i, c)| c * i).collect();
    ensure_coprime(statement, k, &derivative)
}

/// `g` is not zero, and of lower degree than F.
fn ensure_coprime(statement: &Statement, k: &NumberField, g: &[BigInt]) -> Result<(), Error> {
    let fp = Fp::new(RANK_PRIME);
    let residues = |f: &[BigInt]| Univariate(&fp).trim(f.iter().map(|c| fp.residue(c)).collect());
    let f = residues(&k.polynomial);
    if f.len() == k.polynomial.len() && Univariate(&fp).gcd(&f, &residues(g)).len() == 1 {
        return Ok(());
    }
    let rationals = NumberField::rationals();
    let ring = Univariate(&rationals);
    let numbers = |f: &[BigInt]| ring.trim(f.iter().cloned().map(Number::integer).collect());
    let common = ring.gcd(&numbers(&k.polynomial), &numbers(g));
    let Some(field) = statement.field.as_ref().filter(|_| common.len() > 1) else { return Ok(()) };
    let factor = &write_all(&[Poly::univariate(&rationals, &common)], 1)[0];
    Err(Error::Input(format!(
        "the field polynomial is reducible: it has the factor {}. Give the minimal polynomial of {}, because \
         different factors can give different varieties.",
        statement.polynomial_text(factor, std::slice::from_ref(&field.generator)),
        field.generator
    )))
}

pub fn witness(statement: &Statement, k: &NumberField, fp: Fp, root: u16) -> Outcome<FieldWitness> {
    let n = k.degree();
    let bound: BigInt = k.polynomial.iter().map(BigInt::abs).sum::<BigInt>() << n;
    let (mut lattice, mut root) = (Lattice::new(n), BigInt::from(root));
    // By the resultant, a short vector prime to F is impossible well before this precision.
    let most = n as u64 * (2 * bound.bits() + n as u64 + 16) / u64::from(fp.p.ilog2());
    for precision in 1..=u16::try_from(most).unwrap_or(u16::MAX) {
        lattice.deepen(fp, &k.polynomial, &mut root);
        ensure_coprime(statement, k, &lattice.basis[0])?;
        let multipliers: Vec<BigInt> =
            lattice.multipliers.iter().map(|c| c.mod_floor(&lattice.modulus)).collect();
        if are_short_and_independent(&multipliers, &root, &lattice.modulus, &bound) {
            let multipliers = multipliers.into_iter().map(Integer).collect();
            return Ok(FieldWitness { root: Integer(root), precision, multipliers, rank_prime: RANK_PRIME });
        }
    }
    Err(Failure::BadPrime("the field polynomial was neither factored nor shown to be irreducible"))
}

fn are_short_and_independent(
    multipliers: &[BigInt],
    root: &BigInt,
    modulus: &BigInt,
    bound: &BigInt,
) -> bool {
    let fp = Fp::new(RANK_PRIME);
    let entry = |(i, residue): (usize, BigInt)| {
        let centred = if &residue * 2 > *modulus { residue - modulus } else { residue };
        (centred.abs() * bound < *modulus).then(|| (i, fp.residue(&centred)))
    };
    let vector = |c: &BigInt| {
        let residues = std::iter::successors(Some(c.clone()), |residue| Some(residue * root % modulus));
        residues.take(multipliers.len()).enumerate().map(entry).collect::<Option<Vec<_>>>()
    };
    let vectors: Option<Vec<_>> = multipliers.iter().map(vector).collect();
    vectors.is_some_and(|vectors| !profile(fp.p, &vectors).contains(&false))
}
