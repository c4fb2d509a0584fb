//! A finite map from a piece to P^m, and its modules of forms as modules over A = F_p\[l_0, ..., l_m\].

use betticert_formats::certificate::{self, Derivation};
use num_bigint::BigInt;
use rayon::prelude::*;

use super::coordinates::Coordinates;
use super::scheme::Scheme;
use crate::algebra::{Context, Exact, Modular, Series, binomial, sign};
use crate::error::{Reason, Result, ensure, narrow, step};
use crate::groebner::{Module, Resolution};

/// A module with a complete Gröbner basis, in the projection's coordinates.
#[derive(Clone)]
pub struct Sheaf<'a> {
    pub module: Module<'a>,
    pub series: Series,
}

pub struct Projection<'a> {
    pub cx: &'a Context<'a>,
    pub m: usize,
    pub piece: &'a Scheme<'a>,
    /// l_0, ..., l_m.
    pub cover: Vec<Exact>,
    pub coordinates: Coordinates<'a>,
    /// R, Ω^1_R, Ω^2_R, ...
    pub sheaves: Vec<Sheaf<'a>>,
}

impl<'a> Projection<'a> {
    /// Noether normalisation: R is finite over A, so the l_j have no common zero on the piece.
    pub fn new(piece: &'a Scheme, m: usize, witness: &certificate::Projection) -> Result<Self> {
        let cx = &piece.cx;
        cx.rely_on("projection");
        ensure(witness.cover.len() == m + 1, Reason::Count("linear forms"))?;
        let cover = cx.read_linear(&witness.cover)?;
        let coordinates = Coordinates::new(cx, &cx.reduce_all(&cover), m + 1)?;
        let ring = coordinates.ring(&piece.reduced, &witness.ring)?;
        ring.ensure_finite(m + 1)?;
        let projection = Projection { cx, m, piece, cover, coordinates, sheaves: vec![Sheaf::new(ring)?] };
        Ok(Projection { sheaves: projection.forms(&[], &witness.modules)?, ..projection })
    }

    /// R, and one module of forms with logarithmic poles along `lines` for each derivation.
    pub fn forms(&self, lines: &[Exact], derivations: &[Derivation]) -> Result<Vec<Sheaf<'a>>> {
        let (ring, lines) = (&self.sheaves[0], self.reduce_all(lines)?);
        let sheaf = |i: usize| Sheaf::new(ring.module.forms(i + 1, &lines, &derivations[i])?);
        let check = |i: usize| step(format_args!("{}-forms", i + 1), || sheaf(i));
        let modules: Vec<_> = (0..derivations.len()).into_par_iter().map(check).collect();
        [Ok(ring.clone())].into_iter().chain(modules).collect()
    }

    /// Exact forms, modulo ℘ and in the projection's coordinates.
    pub fn reduce_all(&self, forms: &[Exact]) -> Result<Vec<Modular>> {
        self.coordinates.apply_all(&self.cx.reduce_all(forms))
    }

    /// The degrees of l_0, ..., l_m.
    pub fn weights(&self) -> &[u16] {
        &self.coordinates.cx.weights[..=self.m]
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
