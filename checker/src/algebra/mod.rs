//! Arithmetic. Nothing here knows what a variety is.

mod combinatorics;
mod context;
mod exact;
mod hilbert;
mod monomial;
mod polynomial;
mod prime;
mod rank;

pub use self::{combinatorics::*, context::*, exact::*, hilbert::*};
pub use self::{monomial::*, polynomial::*, prime::*, rank::*};
