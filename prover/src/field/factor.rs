//! A factor of least degree of a polynomial over K, by Hensel lifting and Zassenhaus's recombination.

use num_bigint::BigInt;

use super::adic::Residues;
use super::lattice::Lattice;
use crate::algebra::prime_field::Fp;
use crate::algebra::splitting::factors;
use crate::algebra::univariate::Univariate;
use crate::attempt::Attempt;
use crate::exact::number::Number;
use crate::primes;

/// How many primes are asked about the possible degrees.
const PRIMES: usize = 8;
/// The most partial products of modular factors that are tried.
const MAX_TRIALS: usize = 50_000;

/// `f` is monic and squarefree. It comes back whole if it is irreducible, or if the trials run out.
pub fn lowest(at: &Attempt, f: &[Number]) -> Vec<Number> {
    let split = |(fp, root): (Fp, u16)| {
        let residues: Vec<u16> =
            Residues(&fp.p.into()).of(f, &root.into()).iter().map(|c| fp.residue(c)).collect();
        let ring = Univariate(&fp);
        let is_good = f.iter().all(|c| fp.residue(&c.denominator) != 0)
            && ring.gcd(&residues, &ring.derivative(&residues)).len() == 1;
        is_good.then(|| (fp, root, factors(fp, &residues, &mut at.random(19)), residues))
    };
    let splittings: Vec<_> =
        primes::auxiliary(at.field, at.options.seed).filter_map(split).take(PRIMES).collect();
    let mut degrees: Vec<usize> = (1..=(f.len() - 1) / 2).collect();
    for (_, _, factors, _) in &splittings {
        let sums = factors.iter().fold(BigInt::from(1), |sums, g| &sums << (g.len() - 1) | sums);
        degrees.retain(|&degree| sums.bit(degree as u64));
    }
    let fewest = splittings.into_iter().min_by_key(|(_, _, factors, _)| factors.len());
    let Some((fp, root, factors, residues)) = fewest.filter(|_| !degrees.is_empty()) else {
        return f.to_vec();
    };

    // A factor is at most about 2^degree times as high as f, and may have the discriminant of F as denominator.
    let height = f.iter().flat_map(|c| c.numerator.iter().chain([&c.denominator])).map(BigInt::bits).max();
    let (n, field_height) = (at.field.degree(), at.field.polynomial.iter().map(BigInt::bits).max());
    let bits = 2 * height.unwrap_or(0) + f.len() as u64 + 4 * n as u64 * (field_height.unwrap_or(0) + 1) + 64;
    let (mut lattice, mut root) = (Lattice::new(n), BigInt::from(root));
    while lattice.modulus.bits() < n as u64 * bits {
        lattice.deepen(fp, &at.field.polynomial, &mut root);
    }
    let whole = Residues(&lattice.modulus).of(f, &root);
    let lifted: Vec<_> = factors.iter().map(|g| hensel(fp, &lattice.modulus, &whole, &residues, g)).collect();
    let mut search = Recombination { at, f, lattice: &lattice, trials: MAX_TRIALS };
    degrees
        .into_iter()
        .find_map(|degree| search.extend(&mut Vec::new(), &lifted, degree))
        .unwrap_or(f.to_vec())
}

/// Newton's iteration on a factor g of f, together with the inverse of f/g modulo g.
fn hensel(fp: Fp, modulus: &BigInt, f: &[BigInt], residues: &[u16], g: &[u16]) -> Vec<BigInt> {
    let widen = |g: &[u16]| g.iter().map(|&c| BigInt::from(c)).collect::<Vec<_>>();
    let inverse = Univariate(&fp).inverse_modulo(&Univariate(&fp).divide(residues, g).0, g);
    let (mut g, mut inverse, mut reached) = (widen(g), widen(&inverse), BigInt::from(fp.p));
    while reached < *modulus {
        reached = reached.pow(2).min(modulus.clone());
        let ring = Univariate(&Residues(&reached));
        let (cofactor, error) = ring.divide(&f.iter().map(|c| c % &reached).collect::<Vec<_>>(), &g);
        let correction = ring.minus(&[2.into()], &ring.mul_modulo(&inverse, &cofactor, &g));
        inverse = ring.mul_modulo(&inverse, &correction, &g);
        g = ring.plus(&g, &1.into(), &ring.mul_modulo(&inverse, &error, &g));
    }
    g
}

struct Recombination<'a> {
    at: &'a Attempt<'a>,
    f: &'a [Number],
    lattice: &'a Lattice,
    trials: usize,
}

impl<'a> Recombination<'a> {
    /// A true factor made of those `chosen`, and of some of the `rest` whose degrees add up to `missing`.
    fn extend(
        &mut self,
        chosen: &mut Vec<&'a [BigInt]>,
        rest: &'a [Vec<BigInt>],
        missing: usize,
    ) -> Option<Vec<Number>> {
        self.trials = self.trials.checked_sub(1)?;
        if missing == 0 {
            return self.confirm(chosen);
        }
        rest.iter().enumerate().filter(|(_, g)| g.len() - 1 <= missing).find_map(|(i, g)| {
            chosen.push(g);
            let found = self.extend(chosen, &rest[i + 1..], missing - (g.len() - 1));
            chosen.pop();
            found
        })
    }

    fn confirm(&self, chosen: &[&[BigInt]]) -> Option<Vec<Number>> {
        // The sum of the roots is cheap, and it betrays almost every false product.
        self.lattice.numbers([&chosen.iter().map(|g| &g[g.len() - 2]).sum()])?;
        let ring = Univariate(&Residues(&self.lattice.modulus));
        let factor =
            self.lattice.numbers(&chosen.iter().fold(vec![1.into()], |product, g| ring.mul(&product, g)))?;
        Univariate(self.at.field).divide(self.f, &factor).1.is_empty().then_some(factor)
    }
}
