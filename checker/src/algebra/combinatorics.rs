//! Binomial coefficients, subsets and lists of monomials.

use num_bigint::BigInt;

use super::monomial::Monomial;
use crate::budget::{Budget, TERM, TERM_BYTES};
use crate::error::{Result, narrow};

/// n(n−1)···(n−k+1)/k!, for any integer n.
pub fn binomial(n: i64, k: usize) -> BigInt {
    (0..k).fold(BigInt::from(1), |product, i| product * (BigInt::from(n) - i) / (i + 1))
}

/// (−1)^n.
pub fn sign(n: usize) -> i32 {
    if n.is_multiple_of(2) { 1 } else { -1 }
}

pub fn size(set: u64) -> usize {
    set.count_ones() as usize
}

pub fn members(set: u64) -> impl Iterator<Item = usize> {
    (0..64 - set.leading_zeros() as usize).filter(move |i| set >> i & 1 == 1)
}

/// Whether all members of `set` are below `n`.
pub fn is_within(set: u64, n: usize) -> bool {
    n >= 64 || set >> n == 0
}

/// The value that all the items have, if there are any and they agree.
pub fn common<T: PartialEq>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|first| items.all(|other| other == *first))
}

/// The sets of `k` numbers below `n`, as bit masks in rising order. `n` is at most 64.
pub fn subsets(n: usize, k: usize, budget: &Budget) -> Result<Vec<u64>> {
    fn extend(n: usize, k: usize, chosen: u64, all: &mut Vec<u64>) {
        if k == 0 {
            all.push(chosen);
        } else {
            (k - 1..n).for_each(|top| extend(top, k - 1, chosen | 1 << top, all));
        }
    }
    budget.terms(narrow(binomial(narrow(n)?, k))?)?;
    let mut all = Vec::new();
    extend(n, k, 0, &mut all);
    Ok(all)
}

/// The ways to take one item from each list, the last varying fastest.
pub fn choices<T: Clone>(lists: &[Vec<T>], budget: &Budget) -> Result<Vec<Vec<T>>> {
    budget.terms(lists.iter().map(Vec::len).fold(lists.len(), usize::saturating_mul))?;
    let longer = |start: &[T], item: &T| start.iter().chain([item]).cloned().collect();
    Ok(lists.iter().fold(vec![Vec::new()], |all, list| {
        all.iter().flat_map(|start| list.iter().map(|item| longer(start, item))).collect()
    }))
}

/// The monomials of `degree` in the first of `variables` variables. These have `weights`.
pub fn monomials(variables: usize, weights: &[u16], degree: i64, budget: &Budget) -> Result<Vec<Monomial>> {
    // Monomials in the variables from i on, each with the degree that it leaves for the others.
    let mut partial = Vec::from_iter((degree >= 0).then(|| (Monomial::one(variables), degree)));
    for (i, weight) in weights.iter().map(|&w| i64::from(w)).enumerate().rev() {
        let mut longer = Vec::new();
        for (mut u, left) in partial {
            let least = if i == 0 { left / weight } else { 0 };
            for exponent in least..=left / weight {
                u.0[i] = narrow(exponent)?;
                longer.push((u.clone(), left - exponent * weight));
            }
            budget.spend(&[narrow(left / weight - least + 1)?, TERM])?;
            budget.hold(&[longer.len(), TERM_BYTES])?;
        }
        partial = longer;
    }
    Ok(partial.into_iter().filter(|(_, left)| *left == 0).map(|(u, _)| u).collect())
}

/// The monomials of `degree` in variables of weight 1, in rising order.
pub fn standard_monomials(variables: usize, degree: i64, budget: &Budget) -> Result<Vec<Monomial>> {
    let mut all = monomials(variables, &vec![1; variables], degree, budget)?;
    all.sort_unstable();
    Ok(all)
}
