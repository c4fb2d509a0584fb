//! A finite map from a piece to P^m, and its modules of forms as modules over A = F_p\[l_0, ..., l_m\].

use betticert_formats::certificate::{self, Derivation};
use num_bigint::BigInt;
use rayon::prelude::*;

use super::coordinates::Coordinates;
use crate::algebra::Context;
use crate::algebra::combinatorics::{binomial, sign};
use crate::algebra::exact::{Exact, Modular};
use crate::algebra::hilbert::Series;
use crate::error::{Reason, Result, ensure, narrow, step};
use crate::groebner::module::Module;
use crate::groebner::resolution::Resolution;

/// A module with a complete Gröbner basis, in the projection's coordinates.
pub struct Sheaf<'a> {
    pub module: Module<'a>,
    pub series: Series,
}

pub struct Projection<'a> {
    pub cx: &'a Context<'a>,
    pub m: usize,
    pub equations: &'a [Exact],
    /// l_0, ..., l_m.
    pub cover: Vec<Exact>,
    pub coordinates: Coordinates<'a>,
    /// R, Ω^1_R, Ω^2_R, ...
    pub sheaves: Vec<Sheaf<'a>>,
}

impl<'a> Projection<'a> {
    /// Noether normalisation: R is finite over A, so the l_j have no common zero on the piece.
    pub fn new(
        cx: &'a Context,
        equations: &'a [Exact],
        m: usize,
        witness: &certificate::Projection,
    ) -> Result<Self> {
        cx.rely_on("projection");
        ensure(witness.cover.len() == m + 1, Reason::Count("linear forms"))?;
        let cover = cx.read_linear(&witness.cover)?;
        let coordinates = Coordinates::starting_with(cx, &cx.reduce_all(&cover))?;
        let moved = coordinates.apply_all(&cx.reduce_all(equations))?;
        let ring = Module::ring(cx, &coordinates.weights, moved, &witness.ring)?;
        ring.ensure_finite(m + 1)?;
        let sheaves = vec![Sheaf::new(ring)?];
        let mut projection = Projection { cx, m, equations, cover, coordinates, sheaves };
        projection.sheaves = projection.forms(&[], &witness.modules)?;
        Ok(projection)
    }

    /// R, and one module of forms with logarithmic poles along `lines` for each derivation.
    pub fn forms(&self, lines: &[Exact], derivations: &[Derivation]) -> Result<Vec<Sheaf<'a>>> {
        let Sheaf { module: ring, series } = &self.sheaves[0];
        let lines = lines.iter().map(|l| self.reduce(l)).collect::<Result<Vec<_>>>()?;
        let check = |(i, derivation)| {
            step(format_args!("{}-forms", i + 1), || Sheaf::new(ring.forms(i + 1, &lines, derivation)?))
        };
        let modules: Vec<_> = derivations.par_iter().enumerate().map(check).collect();
        std::iter::once(Ok(Sheaf { module: ring.clone(), series: series.clone() })).chain(modules).collect()
    }

    /// An exact form, modulo ℘ and in the projection's coordinates.
    pub fn reduce(&self, form: &Exact) -> Result<Modular> {
        self.coordinates.apply(&self.cx.reduce(form))
    }

    /// The degrees of l_0, ..., l_m.
    pub fn weights(&self) -> &[u16] {
        &self.coordinates.weights[..=self.m]
    }

    /// χ(F^p(t)) on the section by `cuts` general hyperplanes, from their Koszul complex.
    pub fn euler_on_section(&self, cuts: usize, p: usize, t: i64) -> Result<BigInt> {
        let term = |j: usize| {
            let value = self.sheaves[p].series.polynomial(t - narrow::<i64, _>(j)?, self.cx.budget)?;
            Ok(value * binomial(narrow(cuts)?, j) * sign(j))
        };
        (0..=cuts).map(term).sum()
    }

    /// Every sheaf here is a module over R, and so is finite over A.
    pub fn resolve(&self, sheaf: &Sheaf<'a>) -> Result<Resolution<'a>> {
        Resolution::new(&sheaf.module, self.m + 1)
    }
}

impl<'a> Sheaf<'a> {
    fn new(module: Module<'a>) -> Result<Self> {
        module.ensure_complete()?;
        Ok(Sheaf { series: module.series()?, module })
    }
}
