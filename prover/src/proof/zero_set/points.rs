//! The points on which a module with finite support lives, as polynomials in one parameter.

use rand::Rng;
use rand_chacha::ChaCha8Rng;

use crate::algebra::Field;
use crate::algebra::monomial::{Monomial, Term};
use crate::algebra::polynomial::{Modular, Poly};
use crate::algebra::sparse::{Numbering, Span, Vector};
use crate::algebra::univariate::Univariate;
use crate::error::{Error, Outcome};
use crate::groebner::Module;

/// The most points, counted with their multiplicities.
const MAX_POINTS: usize = 10_000;

/// One point of the cone for each root of a squarefree polynomial.
pub struct Points {
    pub polynomial: Vec<u16>,
    pub coordinates: Vec<Vec<u16>>,
}

impl Points {
    pub fn count(&self) -> usize {
        self.polynomial.len() - 1
    }

    /// Those where the form `chart` is 1, with t = `parameter`, a combination of variables of any weights. Gives
    /// `None` if they are not general enough. The module's Gröbner basis must be complete.
    ///
    /// As many high degrees of the module as the chart's degree make a vector space on which t acts. Let μ be the
    /// minimal polynomial of t on a random vector v, and f its squarefree part. Then (μ/f)(t)·v is killed by all
    /// nilpotents, so each coordinate acts on it as a polynomial in t.
    pub fn of(
        module: &Module,
        chart: &Modular,
        parameter: &Modular,
        random: &mut ChaCha8Rng,
    ) -> Outcome<Option<Points>> {
        let (fp, ring, grading) = (&module.fp, Univariate(&module.fp), &module.grading);
        let (series, at_infinity) =
            (module.series(), module.cut(std::slice::from_ref(chart)).complete()?.series());
        let is_finite = series.dimension_and_degree().is_some_and(|(dimension, _)| dimension == 0);
        if !is_finite || at_infinity.dimension_and_degree().is_some() {
            return Ok(None);
        }
        let (period, heaviest) =
            (grading.of(chart), grading.weights().iter().max().map_or(1, |&w| i64::from(w)));
        let first = series.stable_degree().max(at_infinity.stable_degree() - period);
        let (degrees, reached) = (first..first + period, first + 1..first + period + heaviest);
        let count: num_bigint::BigInt = degrees.clone().map(|degree| series.function(degree)).sum();
        if count > MAX_POINTS.into() || reached.end > grading.max_degree() {
            return Err(Error::Limit(format!(
                "a finite section has {count} points and reaches degree {}, above the limit of {MAX_POINTS} points \
                 or degree {}",
                reached.end,
                grading.max_degree()
            ))
            .into());
        }
        let basis: Vec<Term> = degrees.flat_map(|degree| module.standard(degree)).collect();
        let next = Numbering::new(reached.clone().flat_map(|degree| module.standard(degree)));
        let numbered = |elements: &[Modular]| -> Vec<Vector> {
            let number =
                |f: &Modular| f.terms().iter().map(|(term, c)| (next.of(term), (*c).into())).collect();
            elements.iter().map(number).collect()
        };
        let units: Vec<Modular> = basis.iter().map(|&u| Poly::term(fp, u)).collect();
        let times = |l: &Modular, all: &[Modular]| {
            module.normal_forms(&all.iter().map(|f| f.mul(fp, l)).collect::<Vec<_>>())
        };

        // The multiples of the basis by powers of the chart span the degrees that a variable reaches.
        let (mut span, mut multiples) = (Span::new(fp.p, next.len()), units.clone());
        let mut work = span.workspace();
        for shift in (0..).map(|power| power * period).take_while(|shift| first + shift < reached.end) {
            let degree =
                |j: usize| grading.degree(basis[j].monomial) + module.generators[&basis[j].component] + shift;
            multiples.truncate((0..multiples.len()).take_while(|&j| degree(j) < reached.end).count());
            if shift > 0 {
                multiples = times(chart, &multiples)?;
            }
            for j in (0..multiples.len()).filter(|&j| reached.contains(&degree(j))) {
                span.insert(&mut work, j, &numbered(&multiples[j..=j])[0]);
            }
        }
        let dense = |combination: Vec<(usize, u32)>, length: usize| {
            let mut vector = vec![0; length];
            combination.into_iter().for_each(|(j, c)| vector[j] = fp.add(&vector[j], &(c as u16)));
            vector
        };
        let sparse = |vector: &[u16]| (0..).zip(vector.iter().map(|&c| c.into())).collect::<Vector>();

        let times_t = numbered(&times(parameter, &units)?);
        let (mut krylov, mut powers) = (Span::new(fp.p, basis.len()), Vec::new());
        let mut cyclic = krylov.workspace();
        let mut v: Vec<u16> = basis.iter().map(|_| random.random_range(1..fp.p as u16)).collect();
        while krylov.insert(&mut cyclic, powers.len(), &sparse(&v)) {
            let scaled = times_t.iter().zip(&v).flat_map(|(image, &factor)| {
                image.iter().map(move |&(i, c)| (i, fp.reduce(c * u32::from(factor))))
            });
            let Some(image) = span.express(&mut work, &scaled.collect::<Vector>()) else { return Ok(None) };
            powers.push(std::mem::replace(&mut v, dense(image, basis.len())));
        }
        let Some(lower) = krylov.express(&mut cyclic, &sparse(&v)) else { return Ok(None) };
        let minimal: Vec<u16> = dense(lower, powers.len()).iter().map(|c| fp.neg(c)).chain([1]).collect();
        let repeated = ring.gcd(&minimal, &ring.derivative(&minimal));
        let socle =
            repeated.iter().zip(&powers).fold(Vec::new(), |sum, (c, power)| ring.plus(&sum, c, power));
        let socle: Modular = Poly::new(fp, basis.iter().copied().zip(socle));

        let images: Vec<Modular> =
            (0..module.variables()).map(|i| socle.shift(Monomial::variable(i))).collect();
        let coordinate = |image: &Vector| {
            let vector = dense(span.express(&mut work, image)?, basis.len());
            let in_t = dense(krylov.express(&mut cyclic, &sparse(&vector))?, powers.len());
            let (quotient, remainder) = ring.divide(&ring.trim(in_t), &repeated);
            remainder.is_empty().then_some(quotient)
        };
        let coordinates =
            numbered(&module.normal_forms(&images)?).iter().map(coordinate).collect::<Option<_>>();
        Ok(coordinates
            .map(|coordinates| Points { polynomial: ring.divide(&minimal, &repeated).0, coordinates }))
    }
}
