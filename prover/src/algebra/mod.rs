//! Rings, polynomials, forms and linear algebra.

pub mod forms;
pub mod grading;
pub mod hilbert;
pub mod monomial;
pub mod polynomial;
pub mod prime_field;
pub mod sets;
pub mod sparse;
pub mod splitting;
pub mod univariate;

/// A field of coefficients. The field is a value, so that its elements can stay small.
pub trait Field: Sync {
    type Element: Clone + PartialEq + Send + Sync;

    fn integer(&self, n: i64) -> Self::Element;
    fn is_zero(&self, a: &Self::Element) -> bool;
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn neg(&self, a: &Self::Element) -> Self::Element;
    /// `a` must not be zero.
    fn inverse(&self, a: &Self::Element) -> Self::Element;
}
