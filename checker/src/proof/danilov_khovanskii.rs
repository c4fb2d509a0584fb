//! The Hodge numbers of a smooth complete intersection X in a product Y of projective spaces.
//!
//! They are those of the general one with its multidegrees (Ehresmann). For a set F of factors, let X_F ⊂ Y_F be cut
//! out by the general equations that involve no other factor. Write H for Σ h^{p,q}·u^p·v^q, and define C_F by
//!
//! ```text
//! H(X_F) = Σ_{G ⊂ F} C_G · H(Y_{F − G}).
//! ```
//!
//! Then C_F has no term of total degree below dim X_F (Danilov and Khovanskii; `docs/lemmas.md`). So smaller sets give
//! the diamond of X_F below its middle, and Serre duality and the Euler characteristics give the rest.

use std::mem::replace;

use num_bigint::BigInt;

use super::diamond::diamond;
use crate::algebra::{Context, Exact, Monomial, Term, binomial, members};
use crate::budget::{Budget, SCALAR};
use crate::error::{Reason, Result, narrow};

pub struct Configuration {
    /// The dimension of each factor.
    pub factors: Vec<usize>,
    /// For each equation, its degree in each factor.
    pub degrees: Vec<Vec<i64>>,
}

/// The coefficient of u^p·v^q, for p and q up to dim X. Only those with p + q < dim X need be right.
type Table = Vec<Vec<BigInt>>;

impl Configuration {
    /// The multidegrees of the equations of X_F.
    fn within(&self, set: u64) -> impl Iterator<Item = &Vec<i64>> {
        self.degrees.iter().filter(move |d| d.iter().enumerate().all(|(j, &d)| d == 0 || set >> j & 1 == 1))
    }

    /// dim X_F for each set F, by bit mask. None may be negative: then, by Hall's marriage theorem, the product of the
    /// equations' classes in the cohomology of Y is not zero, so X is not empty.
    pub fn dimensions(&self, budget: &Budget) -> Result<Vec<usize>> {
        let sets = 1u64 << self.factors.len();
        budget.terms(narrow(sets)?)?;
        budget.spend(&[narrow(sets)?, self.degrees.len(), self.factors.len(), SCALAR])?;
        let dimension = |set| {
            let ambient: usize = members(set).map(|j| self.factors[j]).sum();
            Ok(ambient.checked_sub(self.within(set).count()).ok_or(Reason::NoPoint)?)
        };
        (0..sets).map(dimension).collect()
    }

    /// The diamond of X. A C_F with dim X_F ≥ dim X does not reach below its middle, and is left out.
    pub fn hodge(&self, cx: &Context, dimensions: &[usize]) -> Result<Vec<Vec<u64>>> {
        cx.rely_on("danilov_khovanskii");
        let (&m, smaller) = dimensions.split_last().expect("the set of all factors comes last");
        let mut parts: Vec<(u64, Table)> = Vec::new();
        for (set, &own) in (0..).zip(smaller).filter(|(_, own)| **own < m) {
            let known = self.sum(&parts, set, m, cx.budget)?;
            let h = self.complete(cx, set, own, &known)?;
            let entry = |p: usize, q: usize| if p.max(q) <= own { h[p][q] } else { 0 };
            parts.push((set, table(m, |p, q| entry(p, q) - &known[p][q])));
        }
        let all = smaller.len() as u64;
        self.complete(cx, all, m, &self.sum(&parts, all, m, cx.budget)?)
    }

    /// Σ C_G·H(Y_{F − G}) over the `parts` G that lie in F. H(P^n) is 1 + uv + ... + (uv)^n.
    fn sum(&self, parts: &[(u64, Table)], set: u64, m: usize, budget: &Budget) -> Result<Table> {
        budget.spend(&[parts.len(), SCALAR])?;
        budget.hold(&[parts.len() + 1, m + 1, m + 1, 2 * size_of::<BigInt>()])?;
        let mut total = table(m, |_, _| BigInt::ZERO);
        for (subset, part) in parts.iter().filter(|(subset, _)| subset & !set == 0) {
            budget.spend(&[self.factors.len(), m + 1, m + 1, m + 1, 4 * SCALAR])?;
            let times = |t: Table, j: usize| {
                table(m, |p, q| (0..=self.factors[j].min(p).min(q)).map(|i| &t[p - i][q - i]).sum())
            };
            let product = members(set - subset).fold(part.clone(), times);
            total = table(m, |p, q| &total[p][q] + &product[p][q]);
        }
        Ok(total)
    }

    /// The diamond of X_F, of dimension m, which agrees with `h` below the middle.
    fn complete(&self, cx: &Context, set: u64, m: usize, h: &Table) -> Result<Vec<Vec<u64>>> {
        let below = |p: usize, q: usize| if p.min(q) == 0 { &BigInt::ZERO } else { &h[p - 1][q - 1] };
        let row = |p: usize| (0..m - p).map(|q| narrow(&h[p][q] - below(p, q))).collect();
        let primitive = (0..m).map(row).collect::<Result<Vec<_>>>()?;
        diamond(cx, m, &primitive, &self.euler(set, m / 2, cx.budget)?)
    }

    /// χ(Ω^p) + χ(Ω^{p−1}) on X_F for p ≤ `top`. With t_j = O(−H_j), the Koszul, Euler and conormal sequences give
    /// Σ Ω^p·y^p = ∏(1 − t^d)/(1 + y·t^d) · ∏(1 + y·t_j)^{n_j + 1}/(1 + y) in the K-theory of Y_F.
    fn euler(&self, set: u64, top: usize, budget: &Budget) -> Result<Vec<BigInt>> {
        let (k, one) = (self.factors.len(), Monomial::one(self.factors.len()));
        let term = |u: Monomial, coefficient: i32| Exact::term(u, 0, coefficient.into());
        let (mut f, mut koszul) = (vec![Exact::zero(); top + 1], term(one.clone(), 1));
        f[0] = koszul.clone();
        let mut divisors = vec![term(one.clone(), -1); members(set).count()];
        for d in self.within(set) {
            let minus = term(Monomial(d.iter().map(|&d| narrow(d)).collect::<Result<_>>()?), -1);
            koszul = koszul.times(&minus, budget)?.plus(koszul);
            divisors.push(minus);
        }
        let mut add_previous = |p: usize, factor: &Exact| {
            f[p - 1].times(factor, budget).map(|more| f[p] = replace(&mut f[p], Exact::zero()).plus(more))
        };
        let lines = members(set).flat_map(|j| vec![Monomial::variable(k, j); self.factors[j] + 1]);
        for factor in lines.chain([one]).map(|u| term(u, 1)) {
            (1..=top).rev().try_for_each(|p| add_previous(p, &factor))?;
        }
        divisors.iter().try_for_each(|factor| (1..=top).try_for_each(|p| add_previous(p, factor)))?;
        // χ(O(−a)) on P^n is the binomial coefficient of n − a and n.
        let line = |n: usize, a: u16| Result::Ok(binomial(narrow::<i64, _>(n)? - i64::from(a), n));
        let euler = |(t, c): (&Term, &BigInt)| {
            budget.terms(self.factors.iter().sum())?;
            members(set)
                .try_fold(c.clone(), |product, j| Ok(product * line(self.factors[j], t.monomial.0[j])?))
        };
        f.iter().map(|class| class.times(&koszul, budget)?.terms().map(euler).sum()).collect()
    }
}

fn table(m: usize, entry: impl Fn(usize, usize) -> BigInt) -> Table {
    (0..=m).map(|p| (0..=m).map(|q| entry(p, q)).collect()).collect()
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;

    use super::*;
    use crate::Limits;
    use crate::algebra::Prime;

    /// Within the default budget of the shortest certificate, which has 17 bytes for each cell.
    fn hodge(configuration: &Configuration) -> Vec<Vec<u64>> {
        let cells: usize = configuration.factors.iter().map(|n| n + 1).product();
        let (budget, prime) = (&Budget::new(&Limits::default(), 17 * cells), Prime::new(2).unwrap());
        let (root, minimal_polynomial, rules) = (prime.residue(0u8), &[], &Mutex::default());
        let cx =
            Context { prime, root, minimal_polynomial, variables: 0, weights: Vec::new(), budget, rules };
        configuration.hodge(&cx, &configuration.dimensions(budget).unwrap()).unwrap()
    }

    /// `BETTICERT_CICY` may name a longer list in the same layout.
    #[test]
    fn calabi_yau_threefolds_have_their_published_numbers() {
        let sample = include_str!("../../data/cicy-sample.txt");
        let other = std::env::var_os("BETTICERT_CICY").map(|path| std::fs::read_to_string(path).unwrap());
        let lines: Vec<_> =
            other.as_deref().unwrap_or(sample).lines().filter(|l| !l.starts_with('#')).collect();
        assert!(lines.len() >= 200);
        for line in lines {
            let words: Vec<&str> = line.split(' ').collect();
            let (a, b, rows) = (words[1].parse().unwrap(), words[2].parse().unwrap(), &words[3..]);
            let degree = |row: &str, i: usize| row.as_bytes()[i] - b'0';
            let count = rows[0].len();
            let dimension = |row: &&str| (0..count).map(|i| usize::from(degree(row, i))).sum::<usize>() - 1;
            let degrees =
                (0..count).map(|i| rows.iter().map(|row| degree(row, i).into()).collect()).collect();
            let found = hodge(&Configuration { factors: rows.iter().map(dimension).collect(), degrees });
            assert_eq!(found, [[1, 0, 0, 1], [0, a, b, 0], [0, b, a, 0], [1, 0, 0, 1]], "{line}");
        }
    }

    /// Künneth's formula, for two points, a quartic K3 surface, a plane quartic, and a line.
    #[test]
    fn a_product_of_hypersurfaces_has_the_product_of_their_diamonds() {
        let degrees = vec![vec![2, 0, 0, 0], vec![0, 4, 0, 0], vec![0, 0, 4, 0]];
        let (surface, curve) = ([[1, 0, 1], [0, 20, 0], [1, 0, 1]], [[1, 3], [3, 1]]);
        let mut expected = vec![vec![0; 5]; 5];
        for (p, q, r, s) in (0..36).map(|i| (i % 3, i / 3 % 3, i / 9 % 2, i / 18)) {
            (0..2).for_each(|l| expected[p + r + l][q + s + l] += 2 * surface[p][q] * curve[r][s]);
        }
        assert_eq!(hodge(&Configuration { factors: vec![1, 3, 2, 1], degrees }), expected);
    }
}
