//! The Segre embedding of a product, whose coordinates z_α are the products of one variable from each factor.
//!
//! It is an isomorphism onto the zero set of the quadrics below. So the verdict, the dimension and the numbers of the
//! image of X are those of X.

use betticert_formats::Statement;

use super::product::multidegree;
use super::scheme::Scheme;
use crate::algebra::{Context, Exact, Monomial, Term, add_exponents, choices, standard_monomials};
use crate::budget::{SCALAR, TERM_BYTES};
use crate::error::{Error, Result, narrow};
use crate::report::Point;

/// The image of X in the projective space of the z_α. `factors` lists the variables of each factor.
pub fn embed<'a>(Scheme { cx, equations, .. }: &Scheme<'a>, factors: &[Vec<usize>]) -> Result<Scheme<'a>> {
    cx.rely_on("segre");
    let count = factors.iter().map(Vec::len).fold(1, usize::saturating_mul);
    if count > Statement::MAX_VARIABLES {
        return Err(Error::Limit("the Segre embedding has more than 48 coordinates".into()));
    }
    let indices = choices(factors, cx.budget)?;
    // A monomial of equal degrees as one in the z_α: each time, take the first variable left in each factor.
    let sorted = |mut u: Monomial| {
        cx.budget.spend(&[narrow(u.length() + 1)?, count, 4 * SCALAR])?;
        let mut image = Monomial::one(count);
        while let Some(a) = indices.iter().position(|alpha| alpha.iter().all(|&i| u.0[i] > 0)) {
            indices[a].iter().for_each(|&i| u.0[i] -= 1);
            image.0[a] = add_exponents(image.0[a], 1)?;
        }
        Result::Ok(image)
    };

    // The quadrics span the same space as the 2 × 2 minors.
    let mut image = Vec::new();
    for (a, b) in (0..count).flat_map(|b| (0..b).map(move |a| (a, b))) {
        let mut u = Monomial::one(cx.variables);
        indices[a].iter().chain(&indices[b]).for_each(|&i| u.0[i] += 1);
        let product = Monomial::variable(count, a).times(&Monomial::variable(count, b))?;
        let quadric = Exact::term(product, 0, 1.into()).plus(Exact::term(sorted(u)?, 0, (-1).into()));
        image.extend((!quadric.is_zero()).then_some(quadric));
    }

    // The monomials of one multidegree have no common zero, so their products with f have the zeros of f.
    let mut terms = 0;
    for f in equations {
        let degrees = multidegree(factors, f)?;
        let top = degrees.iter().copied().max().unwrap_or(0);
        let missing = |(own, d): (&Vec<usize>, i64)| standard_monomials(own.len(), top - d, cx.budget);
        let lists = factors.iter().zip(degrees).map(missing).collect::<Result<Vec<_>>>()?;
        for parts in choices(&lists, cx.budget)? {
            let u = Monomial(parts.into_iter().flat_map(|part| part.0).collect());
            let multiple = f.times(&Exact::term(u, 0, 1.into()), cx.budget)?;
            terms += multiple.terms().map(|(_, c)| 2 + c.iter_u64_digits().len() / 16).sum::<usize>();
            cx.budget.hold(&[terms, TERM_BYTES])?;
            let term = |t: &Term| Result::Ok(Term { monomial: sorted(t.monomial.clone())?, ..*t });
            image.push(multiple.terms().map(|(t, c)| Ok((term(t)?, c.clone()))).collect::<Result<_>>()?);
        }
    }
    Scheme::new(&cx.with_weights(vec![1; count]), image)
}

/// Turns a point of the image into the point of the product. If z_α is not zero, the z_β that differ from it in one
/// factor at most are coordinates of that factor.
pub fn pull_back(cx: &Context, factors: &[Vec<usize>], point: &mut Point) -> Result<()> {
    let indices = choices(factors, cx.budget)?;
    let alpha = &indices[point.unit];
    let coordinates = |j: usize| {
        let is_near = move |beta: &[usize]| (0..factors.len()).all(|l| l == j || beta[l] == alpha[l]);
        indices.iter().zip(&point.coordinates).filter(move |(beta, _)| is_near(beta)).map(|(_, z)| z.clone())
    };
    point.coordinates = (0..factors.len()).flat_map(coordinates).collect();
    Ok(())
}
