//! A map φ from Ω^{m+1}_R to the ring A of the cover, linear over A, which gives the functional on H^m(Ω^m).

use rand::Rng;
use rustc_hash::FxHashMap;

use crate::algebra::Field;
use crate::algebra::monomial::{Monomial, Term};
use crate::algebra::polynomial::{Modular, Poly};
use crate::algebra::sparse::dependencies;
use crate::attempt::Attempt;
use crate::error::{Failure, Outcome};
use crate::groebner::Module;

/// Relations are looked for up to this many degrees above the last generator.
const PATIENCE: i64 = 100;

pub struct Trace<'a> {
    module: &'a Module,
    /// m + 1, the number of variables of A.
    base: usize,
    /// φ of the module's generators over A.
    values: FxHashMap<Term, Vec<(Monomial, u16)>>,
}

/// The factor of a term in the first `base` variables, and the rest.
pub fn split(term: Term, base: usize) -> (Monomial, Term) {
    let u = term.monomial.head(base);
    (u, Term::new(term.monomial.over(u), term.component))
}

impl<'a> Trace<'a> {
    /// The maps that lower degrees by m + 1 are the traces of locally constant functions. So relations are imposed,
    /// degree by degree, until as many maps are left as there are `components`. A general one pairs perfectly.
    pub fn find(at: &Attempt, module: &'a Module, base: usize, components: usize) -> Outcome<Self> {
        let (fp, generators) = (&at.fp, generators(module, base));
        let monomials = |degree: i64| module.grading.monomials(base, degree);
        // An unknown is the coefficient of a monomial in φ(b). Its column has a row for each relation and monomial.
        let unknowns: Vec<(Term, Monomial)> = generators
            .iter()
            .flat_map(|&b| monomials(b.monomial.degree()).into_iter().map(move |v| (b, v)))
            .collect();
        let mut owned: FxHashMap<Term, Vec<usize>> = FxHashMap::default();
        unknowns.iter().enumerate().for_each(|(j, (b, _))| owned.entry(*b).or_default().push(j));
        let (mut columns, mut count) = (vec![Vec::new(); unknowns.len()], 0);
        let last = generators.iter().map(|b| b.monomial.degree()).max().unwrap_or(0);
        for degree in 1..=(last + PATIENCE).min(module.grading.max_degree() - base as i64) {
            let is_least = |t: &Term| {
                let divisors = (0..base).filter(|&j| t.monomial.exponent(j) > 0);
                let mut lower =
                    divisors.map(|j| Term::new(t.monomial.over(Monomial::variable(j)), t.component));
                !module.is_standard(*t) && lower.all(|term| module.is_standard(term))
            };
            let multiples = |b: &Term| {
                monomials(degree - b.monomial.degree()).into_iter().map(|u| b.times(u)).collect::<Vec<_>>()
            };
            let leads: Vec<Modular> =
                generators.iter().flat_map(multiples).filter(is_least).map(|t| Poly::term(fp, t)).collect();
            for (lead, tail) in leads.iter().zip(module.normal_forms(&leads)?) {
                for &(term, c) in tail.terms().iter().chain(&[(lead.terms()[0].0, fp.neg(&1))]) {
                    let (u, b) = split(term, base);
                    owned[&b].iter().for_each(|&j| columns[j].push(((count, u.times(unknowns[j].1)), c)));
                }
                count += 1;
            }
            if degree <= last || (leads.is_empty() && degree > last + 1) {
                continue;
            }
            let kernel = dependencies(fp.p, &columns);
            if kernel.iter().flatten().count() > components {
                continue;
            }
            let (mut random, mut values) = (at.random(30), FxHashMap::<Term, Vec<_>>::default());
            for (j, combination) in kernel.into_iter().enumerate().filter_map(|(j, own)| Some((j, own?))) {
                let factor = random.random_range(1..fp.p) as u16;
                for (i, c) in combination.into_iter().chain([(j, fp.p - 1)]) {
                    values
                        .entry(unknowns[i].0)
                        .or_default()
                        .push((unknowns[i].1, fp.mul(&factor, &(c as u16))));
                }
            }
            return Ok(Trace { module, base, values });
        }
        Err(Failure::BadPrime("the trace was not found"))
    }

    /// φ of each form, by monomial.
    pub fn apply(&self, forms: &[Modular]) -> Outcome<Vec<FxHashMap<Monomial, u16>>> {
        let fp = &self.module.fp;
        let value = |form: Modular| {
            let mut sum = FxHashMap::default();
            for (term, c) in form.terms() {
                let (u, b) = split(*term, self.base);
                for (v, value) in self.values.get(&b).into_iter().flatten() {
                    let entry = sum.entry(u.times(*v)).or_insert(0);
                    *entry = fp.add(entry, &fp.mul(c, value));
                }
            }
            sum
        };
        Ok(self.module.normal_forms(forms)?.into_iter().map(value).collect())
    }

    /// The sum of the b·φ(b), which is how a certificate holds φ.
    pub fn graph(&self) -> Modular {
        let terms = self.values.iter().flat_map(|(b, value)| value.iter().map(|&(v, c)| (b.times(v), c)));
        Poly::new(&self.module.fp, terms)
    }
}

/// The standard terms that are free of the first `base` variables.
fn generators(module: &Module, base: usize) -> Vec<Term> {
    let mut pending: Vec<_> =
        module.generators.keys().map(|&w| (Term::new(Monomial::ONE, w), base)).collect();
    let mut all = Vec::new();
    while let Some((term, first)) = pending.pop() {
        if module.is_standard(term) {
            all.push(term);
            pending.extend((first..module.variables()).map(|i| (term.times(Monomial::variable(i)), i)));
        }
    }
    all
}
