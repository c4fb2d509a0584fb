//! An exact singular point in its simplest form, with its tangent vectors.

use betticert_formats::Polynomial;
use betticert_formats::certificate::SingularPoint;

use crate::algebra::Field;
use crate::algebra::polynomial::Poly;
use crate::algebra::univariate::Univariate;
use crate::attempt::Attempt;
use crate::exact::Exact;
use crate::exact::number::Number;
use crate::exact::written::{denominator, write_all, write_scaled};
use crate::field::extension::{Algebraic, Extension};
use crate::variety::piece::Piece;

pub struct Point<'a> {
    pub field: Extension<'a>,
    pub coordinates: Vec<Algebraic>,
}

impl<'a> Point<'a> {
    pub fn integral(at: &'a Attempt, coordinates: Vec<i32>) -> Self {
        let constant = |c: i32| Univariate(at.field).trim(vec![Number::integer(c)]);
        let field = Extension { at, polynomial: vec![Number::integer(0), Number::integer(1)] };
        Point { field, coordinates: coordinates.into_iter().map(constant).collect() }
    }

    /// `None` if the point is seen not to be singular. Only a rational point, which may be a mere guess, is
    /// tested in full.
    pub fn witness(self, pieces: &[Piece], on: &[usize]) -> Option<SingularPoint> {
        let point = self.simplified()?;
        let vanishes = |f: &Exact| point.field.values(f, &point.coordinates)[0].is_empty();
        if point.field.degree() == 1 && !on.iter().flat_map(|&i| &pieces[i].equations).all(vanishes) {
            return None;
        }
        let tangents = if let [i] = on { point.tangents(&pieces[*i])? } else { Vec::new() };
        Some(SingularPoint {
            polynomial: write_all(&[Poly::univariate(point.field.at.field, &point.field.polynomial)], 1)
                .remove(0),
            coordinates: point.write(&point.coordinates),
            pieces: on.iter().map(|&i| i as u32).collect(),
            tangents: tangents.iter().map(|vector| point.write(vector)).collect(),
        })
    }

    /// Makes the last non-zero coordinate 1, and another one the parameter if it generates the field.
    fn simplified(self) -> Option<Self> {
        let Point { field, coordinates } = self;
        let coordinates = field.divide(&coordinates, coordinates.iter().rfind(|x| !x.is_empty())?)?;
        let (k, degree) = (field.at.field, field.degree());
        let t = vec![k.integer(0), k.integer(1)];
        let in_terms_of = |generator: &Algebraic| {
            let mut powers = field.progression(vec![k.integer(1)], generator, degree);
            let targets = [&coordinates[..], &[t.clone(), powers.pop()?]].concat();
            let mut found = field.express(&powers, &targets)?;
            let polynomial = found.pop()?.iter().map(|c| k.neg(c)).chain([k.integer(1)]).collect();
            let coordinates =
                found.into_iter().take(coordinates.len()).map(|x| Univariate(k).trim(x)).collect();
            Some(Point { field: Extension { at: field.at, polynomial }, coordinates })
        };
        let is_simple = degree == 1 || coordinates.contains(&t);
        let better = coordinates.iter().filter(|x| !is_simple && x.len() > 1).find_map(in_terms_of);
        Some(better.unwrap_or(Point { field, coordinates }))
    }

    /// m + 2 vectors in the kernel of the Jacobian matrix, from its reduced echelon form.
    fn tangents(&self, piece: &Piece) -> Option<Vec<Vec<Algebraic>>> {
        let (field, n) = (&self.field, self.coordinates.len());
        let (k, highest_rank) = (field.at.field, n.checked_sub(piece.dimension + 2)?);
        let cancel = |row: &mut Vec<Algebraic>, pivot: usize, by: &[Algebraic]| {
            let factor = row[pivot].clone();
            row.iter_mut().zip(by).for_each(|(x, y)| *x = Univariate(k).minus(x, &field.mul(&factor, y)));
        };
        let mut rows: Vec<(usize, Vec<Algebraic>)> = Vec::new();
        for f in &piece.equations {
            if rows.len() > highest_rank || (rows.len() == highest_rank && field.degree() > 1) {
                break;
            }
            let mut row = field.values(&f.derivative(k, n), &self.coordinates);
            rows.iter().for_each(|(pivot, by)| cancel(&mut row, *pivot, by));
            if let Some(pivot) = row.iter().position(|x| !x.is_empty()) {
                let row = field.divide(&row, &row[pivot])?;
                rows.iter_mut().for_each(|(_, other)| cancel(other, pivot, &row));
                rows.push((pivot, row));
            }
        }
        let vector = |free: usize| {
            let mut vector = vec![Vec::new(); n];
            vector[free] = vec![Number::integer(1)];
            rows.iter().for_each(|(pivot, row)| vector[*pivot] = Univariate(k).minus(&[], &row[free]));
            vector
        };
        let free = (0..n).filter(|i| rows.iter().all(|(pivot, _)| pivot != i));
        (rows.len() <= highest_rank).then(|| free.take(piece.dimension + 2).map(vector).collect())
    }

    fn write(&self, vector: &[Algebraic]) -> Vec<Polynomial> {
        let entries: Vec<Exact> = vector.iter().map(|x| Poly::univariate(self.field.at.field, x)).collect();
        let scale = denominator(&entries);
        entries.iter().map(|x| write_scaled(x, &scale, 1)).collect()
    }
}
