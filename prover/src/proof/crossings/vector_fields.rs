//! Linear vector fields, which make normal crossings cheap on homogeneous varieties.
//!
//! The tangent test of a section of Gr(2,6) has up to 2002 generators. This test has one for each hyperplane.

use betticert_formats::Polynomial;
use betticert_formats::certificate::Tangent;
use itertools::iproduct;

use crate::algebra::Field;
use crate::algebra::hilbert::binomial;
use crate::algebra::monomial::{Monomial, Term};
use crate::algebra::polynomial::{Modular, Poly};
use crate::algebra::sparse::dependencies;
use crate::attempt::Attempt;
use crate::error::Outcome;
use crate::exact::written::write_modular;
use crate::groebner::Module;
use crate::variety::coordinates::Coordinates;
use crate::variety::piece::Piece;

/// Tangent tests with fewer generators than this are quick anyway.
const WORTHWHILE: usize = 20;

/// From this many images of the equations under the x_j·∂/∂x_i on, the search takes noticeable time.
const COSTLY: usize = 2000;

/// A basis of the linear vector fields on the cone, or none if they cannot help.
pub fn linear(at: &Attempt, piece: &Piece) -> Outcome<Vec<Modular>> {
    let (fp, n, m) = (&at.fp, at.variables, piece.dimension);
    // In low dimension there are few sections, and ramification is cheaper than this search.
    let is_costly = at.options.allows_version_2() && m <= 3 && n * n * piece.equations.len() > COSTLY;
    if is_costly || binomial(n as i64, m + 2) < WORTHWHILE.into() {
        return Ok(Vec::new());
    }

    let units: Vec<Term> =
        iproduct!(0..n, 0..n).map(|(i, j)| Term::new(Monomial::variable(j), 1 << i)).collect();
    let differentials: Vec<Modular> = piece.reduced.iter().map(|f| f.derivative(fp, n)).collect();
    let images: Vec<Modular> =
        iproduct!(&units, &differentials).map(|(unit, df)| pair(at, &Poly::term(fp, *unit), df)).collect();
    let stack = |images: &[Modular]| Poly::sum(fp, (0..).zip(images).map(|(k, image)| image.in_component(k)));
    let columns: Vec<Modular> =
        piece.ring.normal_forms(&images)?.chunks(differentials.len()).map(stack).collect();
    let field = |(j, dependency): (usize, Option<Vec<(usize, u32)>>)| {
        Some(Poly::new(
            fp,
            dependency?.into_iter().map(|(k, c)| (units[k], c as u16)).chain([(units[j], fp.neg(&1))]),
        ))
    };
    let fields: Vec<Modular> =
        dependencies(fp.p, &columns).into_iter().enumerate().filter_map(field).collect();
    // With fewer, each point has too small a stabiliser for a compact homogeneous space.
    Ok(if fields.len() > 2 * m { fields } else { Vec::new() })
}

/// The value of a 1-form on a vector field.
fn pair(at: &Attempt, field: &Modular, form: &Modular) -> Modular {
    let matching =
        iproduct!(field.terms(), form.terms()).filter(|((s, _), (t, _))| s.component == t.component);
    Poly::new(
        &at.fp,
        matching.map(|((s, a), (t, b))| (Term::new(s.monomial.times(t.monomial), 0), at.fp.mul(a, b))),
    )
}

/// The witness that the fields span the normal directions of the section by `cuts` everywhere, if they do.
pub fn transversal(
    at: &Attempt,
    equations: &[Modular],
    fields: &[Modular],
    cuts: &[Modular],
) -> Outcome<Option<Tangent>> {
    let Some(section) = Coordinates::section(at.fp, at.grading, cuts) else { return Ok(None) };
    let mut ring = Module::ring(at.fp, &section.grading, &section.apply_all(equations));
    let differentials: Vec<Modular> = cuts.iter().map(|l| l.derivative(&at.fp, at.variables)).collect();
    let values = |field: &Modular| {
        let value = |(j, dl)| section.apply(&pair(at, field, dl)).in_component(j);
        Poly::sum(&at.fp, (0..).zip(&differentials).map(value))
    };
    let vectors: Vec<Modular> = fields.iter().map(values).collect();
    // The cokernel mostly ends long before the ring's basis does.
    let mut degree = 3;
    loop {
        let is_complete = ring.run_through(degree)?;
        let mut cokernel = ring.module((0..cuts.len() as u64).map(|j| (j, 0)).collect(), &vectors);
        if cokernel.run(if is_complete { i64::MAX } else { degree }, &|cokernel| cokernel.is_finite(0))? {
            return Ok(Some(Tangent { ring: ring.derivation(), forms: cokernel.derivation() }));
        }
        if is_complete {
            return Ok(None);
        }
        degree += 1;
    }
}

pub fn write(at: &Attempt, fields: &[Modular]) -> Vec<Polynomial> {
    fields.iter().map(|field| write_modular(at.fp, field, at.variables)).collect()
}
