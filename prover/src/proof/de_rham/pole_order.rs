//! The modules of forms of a finite complex, the pole order that they certify, and the limit on its size.

use num_bigint::BigInt;

use crate::algebra::hilbert::{Series, binomial};
use crate::algebra::monomial::max_degree;
use crate::algebra::polynomial::Modular;
use crate::attempt::Attempt;
use crate::error::{Error, Failure, Outcome};
use crate::exact::Exact;
use crate::groebner::Module;
use crate::groebner::resolution::Resolution;
use crate::proof::cochains::complex::Sheaves;
use crate::proof::cochains::shape::{Kind, Shape};
use crate::variety::projection::Projection;

/// The most dimensions of a complex, over all its degrees.
const MAX_DIMENSION: usize = 500_000;

/// What the complex of one piece is built from.
pub struct Plan {
    /// At first with the lowest order that is certified for this piece.
    pub shape: Shape,
    pub(super) lines: Vec<Exact>,
    /// The forms of degree 0 to m, and for the double complex m + 1.
    pub modules: Vec<Module>,
    resolutions: Vec<Resolution>,
    /// Whether the cup product shows the classes to be a basis, so that the complex is measured but never built.
    pub by_duality: bool,
}

impl Plan {
    /// The double complex of the projection's cover.
    pub fn forms(at: &Attempt, projection: &Projection) -> Outcome<Self> {
        let by_duality = at.options.allows_version_2() && !at.options.general_route;
        let top = || projection.modules[0].forms(projection.cover.len(), &[])?.complete();
        let plan = || Self::new(at, projection, Kind::DeRham, &projection.cover, &[], by_duality);
        // The route by ranks may be refused, and should be before the last module is computed.
        let (mut plan, top) = match by_duality {
            true => {
                let (plan, top) = rayon::join(plan, top);
                (plan?, top?)
            }
            false => (plan()?, top()?),
        };
        plan.modules.push(top);
        Ok(plan)
    }

    /// The logarithmic complex of hyperplanes with normal crossings.
    pub fn complement(at: &Attempt, projection: &Projection, lines: &[Exact]) -> Outcome<Self> {
        let poles: Vec<Modular> = lines.iter().map(|l| projection.reduce(at, l)).collect::<Outcome<_>>()?;
        Self::new(at, projection, Kind::Logarithmic, lines, &poles, false)
    }

    /// Each module can only raise the order, so a complex that is too large is refused before the costly ones.
    fn new(
        at: &Attempt,
        projection: &Projection,
        kind: Kind,
        lines: &[Exact],
        poles: &[Modular],
        by_duality: bool,
    ) -> Outcome<Self> {
        let (ring, m) = (&projection.modules[0], projection.cover.len() - 1);
        let mut shape = Shape { kind, dimension: m, lines: lines.len(), level: 0, order: 1 };
        let (series, mut modules, mut resolutions) = (ring.series(), Vec::new(), Vec::new());
        for p in 0..=m {
            (at.progress)(&format!("the pole order of the {p}-forms"));
            let module = if p == 0 { ring.clone() } else { ring.forms(p, poles)?.complete()? };
            let resolution =
                if p == 0 { projection.resolution.clone() } else { Resolution::new(&module, m + 1)? };
            let smallest = (p, if kind == Kind::Logarithmic { lines.len() } else { 1 });
            let bound = resolution.vanishing_degree(shape.degree(smallest));
            while shape.degree(smallest) < bound {
                shape.order += 1;
            }
            if !by_duality {
                ensure_small(at, shape, &series)?;
            }
            modules.push(module);
            resolutions.push(resolution);
        }
        Ok(Plan { shape, lines: lines.to_vec(), modules, resolutions, by_duality })
    }

    pub fn sheaves(&self) -> Sheaves<'_> {
        Sheaves { modules: &self.modules, resolutions: &self.resolutions }
    }
}

/// Gives the pieces of each complex one order: the user's, or else the lowest that is certified for them all.
pub fn settle(at: &Attempt, mut complexes: [&mut [Plan]; 2]) -> Outcome<()> {
    let lowest = |plans: &[Plan]| plans.iter().map(|plan| plan.shape.order).max().unwrap_or(1);
    let allowed = lowest(complexes[0]).max(lowest(complexes[1]));
    if let Some(asked) = at.options.pole_order.filter(|&asked| asked < allowed) {
        return Err(Failure::Suspect(Error::Input(format!(
            "the pole order {asked} is below the certified bound; the lowest order allowed is {allowed}"
        ))));
    }
    for plans in &mut complexes {
        let order = at.options.pole_order.unwrap_or(lowest(plans));
        for plan in plans.iter_mut() {
            plan.shape.order = order;
            if !plan.by_duality {
                ensure_small(at, plan.shape, &plan.modules[0].series())?;
            }
        }
    }
    Ok(())
}

fn ensure_small(at: &Attempt, shape: Shape, ring: &Series) -> Outcome<()> {
    let order = shape.order.max(at.options.pole_order.unwrap_or(0));
    let shape = Shape { order, ..shape };
    let layers = || (0..=shape.top()).flat_map(|k| shape.layers(k));
    // The p-forms are a bundle of rank C(m, p), whose sections start about p degrees later than those of O.
    let estimate = |(p, size): (usize, usize)| {
        let sections = ring.function(shape.degree((p, size)) - p as i64);
        sections * binomial(shape.dimension as i64, p) * binomial(shape.lines as i64, size)
    };
    let dimension: BigInt = layers().map(estimate).sum();
    if dimension > MAX_DIMENSION.into() {
        return Err(
            shape.refusal(&format!("about {dimension} dimensions, above the limit of {MAX_DIMENSION}"))
        );
    }
    let degree = layers().map(|layer| shape.degree(layer)).max().unwrap_or(0);
    let limit = max_degree(at.variables);
    if degree > limit {
        return Err(
            shape.refusal(&format!("degree {degree}, above the limit of {limit} for this many variables"))
        );
    }
    if degree >= at.fp.p.into() {
        return Err(Failure::BadPrime("the prime does not exceed the degrees of the complex"));
    }
    Ok(())
}
