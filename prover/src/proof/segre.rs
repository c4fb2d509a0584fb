//! The equations of a subvariety of a product in the Segre embedding, in the order that the format fixes.

use itertools::Itertools;

use crate::algebra::Field;
use crate::algebra::grading::Grading;
use crate::algebra::hilbert::binomial;
use crate::algebra::monomial::{Monomial, Term};
use crate::algebra::polynomial::Poly;
use crate::error::{Error, Outcome, too_large};
use crate::exact::Exact;
use crate::exact::number::NumberField;
use crate::variety::product::Product;

/// `grading` is that of the embedding's coordinates.
pub fn equations(
    k: &NumberField,
    product: &Product,
    grading: &Grading,
    given: &[Exact],
) -> Outcome<Vec<Exact>> {
    let coordinates = product.factors.iter().cloned().multi_cartesian_product();
    let coordinates: Vec<Monomial> = coordinates.map(|alpha| monomial(&alpha)).collect();
    let quadric = |(a, b): (usize, usize)| {
        let terms = [(monomial(&[a, b]), 1), (image(product, coordinates[a].times(coordinates[b])), -1)];
        Poly::new(k, terms.map(|(u, c)| (Term::new(u, 0), k.integer(c))))
    };
    let pairs = (0..coordinates.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
    let mut all: Vec<Exact> = pairs.map(quadric).filter(|f| !f.is_zero()).collect();

    let mut bytes = 0usize;
    for f in given {
        let degrees = product.degrees(f);
        let (top, limit) = (degrees.iter().copied().max().unwrap_or(0), grading.max_degree());
        if top as i64 > limit {
            return Err(
                Error::Limit(format!("in the Segre embedding, the limit for degrees is {limit}")).into()
            );
        }
        let missing = || product.factors.iter().zip(&degrees).map(|(own, d)| (own.clone(), top - d));
        let count = missing().map(|(own, d)| binomial((own.len() - 1 + d) as i64, own.len() - 1));
        let size = count.product::<num_bigint::BigInt>() * f.terms().len() * 256;
        bytes = bytes.saturating_add(usize::try_from(size).unwrap_or(usize::MAX));
        too_large(bytes, "the equations of the Segre embedding")?;
        let lists =
            missing().map(|(own, d)| own.combinations_with_replacement(d).map(|u| monomial(&u)).sorted());
        for parts in lists.multi_cartesian_product() {
            let u = parts.into_iter().fold(Monomial::ONE, Monomial::times);
            let terms =
                f.terms().iter().map(|(t, c)| (Term::new(image(product, t.monomial.times(u)), 0), c.clone()));
            all.push(Poly::new(k, terms));
        }
    }
    Ok(all)
}

fn monomial(variables: &[usize]) -> Monomial {
    variables.iter().fold(Monomial::ONE, |u, &i| u.times(Monomial::variable(i)))
}

/// The s-th coordinate in the image of `u` is made of the s-th variable that `u` has in each factor.
fn image(product: &Product, u: Monomial) -> Monomial {
    let mut indices = Vec::new();
    for own in &product.factors {
        let letters = own.clone().flat_map(|i| std::iter::repeat_n(i - own.start, u.exponent(i).into()));
        indices = letters.enumerate().map(|(s, i)| indices.get(s).unwrap_or(&0) * own.len() + i).collect();
    }
    monomial(&indices)
}
