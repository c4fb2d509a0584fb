//! The elements found so far, and the search for divisors among their leading terms.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::algebra::monomial::{Monomial, Term};
use crate::algebra::polynomial::Modular;

/// Coefficients on some of the terms of a support. Elements from one matrix share their support.
#[derive(Clone)]
pub struct Element {
    pub support: Arc<[Term]>,
    /// The first is that of the leading term.
    pub positions: Arc<[u32]>,
    pub values: Arc<[u16]>,
}

impl Element {
    pub fn new(f: &Modular) -> Self {
        Element {
            support: f.terms().iter().map(|(term, _)| *term).collect(),
            positions: (0..f.terms().len() as u32).collect(),
            values: f.terms().iter().map(|(_, value)| *value).collect(),
        }
    }

    pub fn from_entries(support: &Arc<[Term]>, entries: &[(u32, u16)]) -> Self {
        let positions = entries.iter().map(|entry| entry.0).collect();
        Element { support: support.clone(), positions, values: entries.iter().map(|entry| entry.1).collect() }
    }

    #[inline]
    pub fn lead(&self) -> Term {
        self.support[self.positions[0] as usize]
    }

    pub fn terms(&self) -> impl Iterator<Item = (Term, u16)> {
        self.positions
            .iter()
            .zip(self.values.iter())
            .map(|(&position, &value)| (self.support[position as usize], value))
    }
}

/// Divides each element of one echelon form by the power of variable 0 in its leading term.
pub fn dehomogenise(elements: &mut [Element]) {
    let power = |element: &Element| element.lead().monomial.head(1);
    for run in elements.chunk_by_mut(|a, b| power(a) == power(b)) {
        let u = power(&run[0]);
        let support: Arc<[Term]> =
            run[0].support.iter().map(|t| Term::new(t.monomial.over(u), t.component)).collect();
        run.iter_mut().for_each(|element| element.support = support.clone());
    }
}

/// The leading monomials in one component, in the order of the elements.
#[derive(Clone, Default)]
pub struct Leads {
    signatures: Vec<u64>,
    pub monomials: Vec<Monomial>,
    pub elements: Vec<u32>,
}

#[derive(Clone)]
pub struct Basis {
    pub variables: usize,
    pub elements: Vec<Element>,
    leads: FxHashMap<u64, Leads>,
    none: Leads,
}

impl Basis {
    pub fn new(variables: usize) -> Self {
        Basis { variables, elements: Vec::new(), leads: FxHashMap::default(), none: Leads::default() }
    }

    pub fn push(&mut self, element: Element) {
        let lead = element.lead();
        let leads = self.leads.entry(lead.component).or_default();
        leads.signatures.push(lead.monomial.signature(self.variables));
        leads.monomials.push(lead.monomial);
        leads.elements.push(self.elements.len() as u32);
        self.elements.push(element);
    }

    #[inline]
    pub fn leads(&self, component: u64) -> &Leads {
        self.leads.get(&component).unwrap_or(&self.none)
    }

    /// The first element whose leading term divides `term`.
    pub fn divisor(&self, term: Term) -> Option<u32> {
        let (leads, absent) = (self.leads(term.component), !term.monomial.signature(self.variables));
        let mut candidates =
            leads.signatures.iter().enumerate().filter(|(_, signature)| *signature & absent == 0);
        candidates.find(|&(k, _)| leads.monomials[k].divides(term.monomial)).map(|(k, _)| leads.elements[k])
    }
}
