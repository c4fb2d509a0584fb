//! The points on which a module with finite support lives, as polynomials in one parameter.

use rand::Rng;
use rand_chacha::ChaCha8Rng;

use crate::algebra::Field;
use crate::algebra::monomial::Monomial;
use crate::algebra::polynomial::{Modular, Poly};
use crate::algebra::sparse::{Numbering, Span, Vector};
use crate::algebra::univariate::Univariate;
use crate::error::Outcome;
use crate::groebner::Module;

/// One point for each root of a squarefree polynomial.
pub struct Points {
    pub polynomial: Vec<u16>,
    pub coordinates: Vec<Vec<u16>>,
}

impl Points {
    pub fn count(&self) -> usize {
        self.polynomial.len() - 1
    }

    /// Uses the parameter t = forms\[1\]/forms\[0\], and gives `None` if it is not general enough. The module's
    /// Gröbner basis must be complete.
    ///
    /// In a high degree the module is a vector space on which t acts. Let μ be the minimal polynomial of t on a
    /// random vector v, and f its squarefree part. Then (μ/f)(t)·v is killed by all nilpotents, so each coordinate
    /// acts on it as a polynomial in t.
    pub fn of(module: &Module, forms: &[Modular], random: &mut ChaCha8Rng) -> Outcome<Option<Points>> {
        let (fp, ring) = (&module.fp, Univariate(&module.fp));
        let (series, at_infinity) = (module.series(), module.cut(&forms[..1]).complete()?.series());
        let is_finite = series.dimension_and_degree().is_some_and(|(dimension, _)| dimension == 0);
        if !is_finite || at_infinity.dimension_and_degree().is_some() {
            return Ok(None);
        }
        let degree = series.stable_degree().max(at_infinity.stable_degree() - 1);
        let (basis, next) = (module.standard(degree), Numbering::new(module.standard(degree + 1)));
        let numbered = |elements: Vec<Modular>| -> Outcome<Vec<Vector>> {
            let number =
                |f: &Modular| f.terms().iter().map(|(term, c)| (next.of(term), (*c).into())).collect();
            Ok(module.normal_forms(&elements)?.iter().map(number).collect())
        };
        let multiples = |l: &Modular| {
            numbered(basis.iter().map(|u| l.shift(u.monomial).in_component(u.component)).collect())
        };
        let (mut chart, times_t) = (Span::new(fp.p, basis.len()), multiples(&forms[1])?);
        let mut work = chart.workspace();
        for (j, image) in multiples(&forms[0])?.iter().enumerate() {
            chart.insert(&mut work, j, image);
        }
        let dense = |combination: Vec<(usize, u32)>, length: usize| {
            let mut vector = vec![0; length];
            combination.into_iter().for_each(|(j, c)| vector[j] = c as u16);
            vector
        };
        let sparse = |vector: &[u16]| (0..).zip(vector.iter().map(|&c| c.into())).collect::<Vector>();

        let (mut krylov, mut powers) = (Span::new(fp.p, basis.len()), Vec::new());
        let mut v: Vec<u16> = basis.iter().map(|_| random.random_range(1..fp.p as u16)).collect();
        while krylov.insert(&mut work, powers.len(), &sparse(&v)) {
            let scaled = times_t.iter().zip(&v).flat_map(|(image, &factor)| {
                image.iter().map(move |&(i, c)| (i, fp.reduce(c * u32::from(factor))))
            });
            let Some(image) = chart.express(&mut work, &scaled.collect::<Vector>()) else { return Ok(None) };
            powers.push(std::mem::replace(&mut v, dense(image, basis.len())));
        }
        let Some(lower) = krylov.express(&mut work, &sparse(&v)) else { return Ok(None) };
        let minimal: Vec<u16> = dense(lower, powers.len()).iter().map(|c| fp.neg(c)).chain([1]).collect();
        let repeated = ring.gcd(&minimal, &ring.derivative(&minimal));
        let socle =
            repeated.iter().zip(&powers).fold(Vec::new(), |sum, (c, power)| ring.plus(&sum, c, power));
        let socle: Modular = Poly::new(fp, basis.iter().copied().zip(socle));

        let images = numbered((0..module.variables()).map(|i| socle.shift(Monomial::variable(i))).collect())?;
        let coordinate = |image: &Vector| {
            let vector = dense(chart.express(&mut work, image)?, basis.len());
            let in_t = dense(krylov.express(&mut work, &sparse(&vector))?, powers.len());
            let (quotient, remainder) = ring.divide(&ring.trim(in_t), &repeated);
            remainder.is_empty().then_some(quotient)
        };
        let coordinates = images.iter().map(coordinate).collect::<Option<_>>();
        Ok(coordinates
            .map(|coordinates| Points { polynomial: ring.divide(&minimal, &repeated).0, coordinates }))
    }
}
