//! A basis of de Rham cohomology that is adapted to the Hodge filtration, shown to be one by the cup product.
//!
//! A cocycle of degree p + q without parts of form degree below p lies in F^p. Its parts of form degree p are its
//! class in F^p/F^{p+1} = H^q(Ω^p) (Hodge), and those of a cup product are the cup product of its factors'. The
//! cocycles are closed over O, and H^m(Ω^m) has no torsion there. So if some functional on H^m(Ω^m) modulo ℘ pairs
//! the types (p, q) and (m − p, m − q) perfectly, both are independent over K (`docs/lemmas.md`, Duality).

use std::collections::{BTreeMap, BTreeSet};
use std::iter::repeat_n;

use betticert_formats::v2::{Class, Duality};
use rayon::prelude::*;

use super::cochains::{Cochain, Cochains};
use super::de_rham::{self, Cohomology};
use super::diamond;
use super::projection::Projection;
use super::trace::Trace;
use crate::algebra::{Coefficient, Modular, Monomial, Residue, Sparse, Term, rank};
use crate::error::{Reason, Result, ensure, in_order, narrow, step};
use crate::report::Complex;

/// A numerator in normal form, and a denominator. The l_j are the first variables here.
type Fraction = (Modular, Monomial);

/// The leading parts of a class of type (p, q), up to one sign, on the charts {i, ..., i + q} for i = 0, ..., m − q.
/// The cup product on such a chart needs no others.
type Leading = Vec<Fraction>;

pub fn check(complex: &Cochains, hodge: &[Vec<u64>], witness: &Duality) -> Result<Cohomology> {
    let (projection @ &Projection { cx, m, .. }, betti) = (complex.projection, diamond::betti(hodge)?);
    cx.rely_on("duality");
    let total: u128 = betti.iter().map(|&b| u128::from(b)).sum();
    ensure(total == witness.classes.len() as u128, Reason::Count("classes"))?;
    let (mut types, mut levels) = (Vec::new(), vec![Vec::new(); 2 * m + 1]);
    for (k, levels) in levels.iter_mut().enumerate() {
        for p in (k.saturating_sub(m)..=k.min(m)).rev() {
            levels.extend(repeat_n(p, narrow(hodge[p][k - p])?));
        }
        types.extend(levels.iter().map(|&p| (p, k - p)));
    }
    let (measured, (classes, trace)) = rayon::join(
        || de_rham::measure(complex, witness.pole_order),
        || rayon::join(|| leading(complex, &types, &witness.classes), || Trace::new(projection, witness)),
    );
    let ((_, dimensions), classes, trace) = (measured?, classes?, step("trace", || trace)?);

    let of_type = |wanted| classes.iter().zip(&types).filter(move |(_, own)| **own == wanted);
    for (p, q) in types.iter().copied().filter(|&(p, q)| (p, q) <= (m - p, m - q)).collect::<BTreeSet<_>>() {
        let left: Vec<&Fraction> = of_type((p, q)).map(|(class, _)| &class[0]).collect();
        let right: Vec<&Fraction> = of_type((m - p, m - q)).map(|(class, _)| &class[q]).collect();
        cx.budget.hold(&[left.len(), right.len(), size_of::<(usize, Residue)>()])?;
        let rows: Vec<_> = in_order(left.par_iter().map(|a| pairings(&trace, a, &right)))?;
        let is_perfect = rank(&rows, cx.prime, cx.budget)? == left.len().max(right.len());
        step(format_args!("type ({p}, {q})"), || ensure(is_perfect, Reason::DependentClasses))?;
    }

    // T has these Betti numbers, so dim T^k = r_{k−1} + b_k + r_k.
    let mut ranks: Vec<u64> = Vec::new();
    for k in 0..2 * m {
        let below = ranks.last().copied().unwrap_or(0);
        ranks.push(narrow(i128::from(dimensions[k]) - i128::from(betti[k]) - i128::from(below))?);
    }
    Ok(Cohomology { complex: Complex { pole_order: witness.pole_order, dimensions, ranks }, levels })
}

/// Checks that the classes are cocycles, or products of earlier classes, of the given types.
fn leading(complex: &Cochains, types: &[(usize, usize)], classes: &[Class]) -> Result<Vec<Leading>> {
    let Projection { cx, m, sheaves, .. } = complex.projection;
    let close = |(i, (class, &(p, q))): (usize, (&Class, &(usize, usize)))| match class {
        Class::Cocycle(own, least) => step(format_args!("class {i}"), || complex.cocycle(own, p + q, least)),
        _ => Ok(Vec::new()),
    };
    let cocycles: Vec<Cochain<Residue>> = in_order(classes.par_iter().zip(types).enumerate().map(close))?;
    let mut all: Vec<Leading> = Vec::new();
    for ((class, parts), &(p, q)) in classes.iter().zip(cocycles).zip(types) {
        let on_chart = |i: usize| {
            if let Class::Product(a, b) = *class {
                let (a, b) = (a as usize, b as usize);
                ensure(a.max(b) < all.len(), Reason::Malformed("product: a factor does not come before it"))?;
                ensure((types[a].0 + types[b].0, types[a].1 + types[b].1) == (p, q), Reason::HodgeLevel)?;
                let ((front, u), (back, v)) = (&all[a][i], &all[b][i + types[a].1]);
                return Ok((front.times(back, cx.budget)?, u.times(v)?));
            }
            ensure(parts.first().is_some_and(|first| first.place.0 == p), Reason::HodgeLevel)?;
            let (chart, mut poles) = (((2 << q) - 1) << i, Monomial::one(cx.variables));
            let Some(part) = parts.iter().find(|part| part.place == (p, chart)) else {
                return Ok((Modular::zero(), poles));
            };
            poles.0[i..=i + q].fill(part.order);
            Ok((part.numerator.clone(), poles))
        };
        let fractions = step(format_args!("class {}", all.len()), || (0..=m - q).map(on_chart).collect());
        let (numerators, poles): (Vec<Modular>, Vec<Monomial>) = fractions?;
        let numerators = sheaves[p].module.normal_forms(numerators)?.into_iter().map(Modular::from_iter);
        all.push(numerators.zip(poles).collect());
    }
    Ok(all)
}

/// For each b, the coefficient of 1/(l_0···l_m) in φ(dl_0/l_0 ∧ a ∧ b).
fn pairings(trace: &Trace, a: &Fraction, right: &[&Fraction]) -> Result<Sparse<usize>> {
    let (cx, m, mut row) = (&trace.module.cx, trace.m, Vec::new());
    let others = Monomial((0..cx.variables).map(|j| u16::from((1..=m).contains(&j))).collect());
    let front = cx.term(Monomial::one(cx.variables), 1).times(&a.0, cx.budget)?;
    // φ is linear over A, so it is needed only on the generators over A that occur in the b.
    cx.budget.terms(right.iter().map(|(b, _)| b.terms().len() + 1).sum())?;
    let terms = right.iter().flat_map(|(b, _)| b.terms());
    let generators: BTreeSet<Term> = terms.map(|(term, _)| trace.split(term).1).collect();
    let product = |g: &Term| front.times(&cx.term(g.monomial.clone(), g.component), cx.budget);
    let values = trace.apply(generators.iter().map(product).collect::<Result<_>>()?)?;
    let values: BTreeMap<Term, Modular> = generators.into_iter().zip(values).collect();
    for (column, (b, poles)) in right.iter().enumerate() {
        let (poles, mut sum) = (poles.times(&a.1)?, cx.prime.residue(0u8));
        for (term, c) in b.terms() {
            let (u, generator) = trace.split(term);
            let u = u.times(&others)?;
            if u.divides(&poles)
                && let Some(value) = values[&generator].get(&Term::new(poles.without(&u), 0))
            {
                sum.add(&value.times(c));
            }
        }
        row.extend((!sum.is_zero()).then_some((column, sum)));
    }
    Ok(row)
}
