//! The verdict in a product of projective spaces: in the product itself if that can be done, and otherwise in its
//! Segre embedding.

use betticert_formats::Statement;
use betticert_formats::certificate::{Claims, Verdict};
use betticert_formats::v2::{self, Proof};
use rand::Rng;

use super::verdict::{self, Found};
use crate::algebra::grading::Grading;
use crate::attempt::Attempt;
use crate::error::{Error, Failure, Outcome};
use crate::exact::Exact;
use crate::groebner::Module;
use crate::primes;
use crate::proof::cells::Strata;
use crate::proof::danilov_khovanskii::Configuration;
use crate::proof::zero_set::redundancy;
use crate::proof::{diamond, segre};
use crate::variety::product::Product;

/// Each cell has its own witness, and each set of factors its own term in the Hodge numbers.
const MAX_CELLS: usize = 1 << 18;

pub fn find(at: &Attempt, statement: &Statement, dimensions: &[u8], equations: &[Exact]) -> Outcome<Found> {
    let product = &Product::new(dimensions);
    let (size, limit) = (product.size(), Statement::MAX_VARIABLES);
    if size.max(1 << dimensions.len()) > MAX_CELLS {
        let text =
            format!("the product has more than {MAX_CELLS} cells or sets of factors, which is the limit");
        return Err(Error::Limit(text).into());
    }
    let cause = if at.options.general_route {
        "--general-route was given"
    } else {
        match directly(at, product, equations)? {
            Ok(found) => return Ok(found),
            Err(cause) => confirm(at, product, equations).map(|()| cause)?,
        }
    };
    if size > limit {
        // The cause may hold only at this prime.
        return Err(Failure::Suspect(Error::Limit(format!(
            "{cause}. That needs the Segre embedding, which has {size} coordinates; the limit is {limit}"
        ))));
    }
    (at.progress)("Segre embedding");
    let grading = &Grading::new(vec![1; size]);
    let image = segre::equations(at.field, product, grading, equations)?;
    verdict::find(&Attempt { variables: size, grading, ..*at }, statement, &image)
}

/// The proof for an empty zero set or a smooth complete intersection, or else the reason why there is none.
fn directly(at: &Attempt, product: &Product, given: &[Exact]) -> Outcome<Result<Found, &'static str>> {
    (at.progress)("dimension");
    let mut strata = Strata::new(at, product, at.reduce_all(given)?)?;
    let found = |claims: Claims, cells, decomposition| {
        let proof = Proof::Product(v2::Product::new(claims.hodge.is_some(), cells));
        Ok(Ok(Found { claims, proof, decomposition, notes: Vec::new() }))
    };
    let empty = Claims {
        verdict: Verdict::Empty,
        dimension: None,
        degree: None,
        betti: None,
        hodge: None,
        complement_betti: None,
    };
    let Some(m) = strata.dimension() else { return found(empty, strata.witnesses()?, None) };

    let factors = product.dimensions();
    let codimension = factors.iter().sum::<usize>() - m;
    let (mut equations, mut decomposition) = (given.to_vec(), None);
    if given.len() != codimension {
        let needed = minimal_generators(at, given)?;
        if needed.len() != codimension {
            return Ok(Err("the equations are not those of a complete intersection"));
        }
        let (kept, witness) = redundancy::keep(at, given, &needed)?;
        strata = Strata::new(at, product, at.reduce_all(&kept)?)?;
        (equations, decomposition) = (kept, Some(witness));
    }

    (at.progress)("smoothness");
    let cells = match strata.witnesses() {
        Err(Failure::NotSmooth) => return Ok(Err("the equations seem to be singular or not reduced")),
        cells => cells?,
    };
    let configuration =
        Configuration { factors, degrees: equations.iter().map(|f| product.degrees(f)).collect() };
    let hodge = (!at.options.smoothness_only).then(|| configuration.diamond()).transpose()?;
    let betti = hodge.as_ref().map(diamond::betti).transpose()?;
    found(
        Claims { verdict: Verdict::Smooth, dimension: Some(m as u64), betti, hodge, ..empty },
        cells,
        decomposition,
    )
}

/// The embedding is far slower than the product, so a bad prime should not lead there. Each prime asks another.
fn confirm(at: &Attempt, product: &Product, equations: &[Exact]) -> Outcome<()> {
    let place = at.random(90).random_range(8..72);
    let Some((fp, root)) = primes::candidates(at.field, at.options.seed, |_| true).nth(place) else {
        return Ok(());
    };
    match directly(&Attempt { fp, root, ..*at }, product, equations)? {
        Ok(_) => Err(Failure::BadPrime(
            "the equations are a smooth complete intersection or empty only at another prime",
        )),
        Err(_) => Ok(()),
    }
}

/// The indices of equations that generate the ideal modulo the prime.
fn minimal_generators(at: &Attempt, equations: &[Exact]) -> Outcome<Vec<usize>> {
    let mut ring = Module::ring(at.fp, at.grading, &at.reduce_all(equations)?);
    ring.run_through(equations.iter().map(Exact::degree).max().unwrap_or(0))?;
    Ok(ring.used_relations())
}
