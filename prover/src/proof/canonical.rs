//! The canonical class as a second class in H^{1,1}.

use crate::algebra::hilbert::Series;

/// Whether K is not a multiple of H, as the intersection numbers on a surface section show.
pub fn is_independent(series: &[Series], m: usize) -> bool {
    let cut = |series: &Series| (2..m).fold(series.clone(), |rest, _| rest.clone().plus(-1, 1, &rest));
    let [below, own, above] = [-1, 0, 1].map(|t| cut(&series[0]).polynomial(t));
    let forms = cut(&series[1]).polynomial(0) - &below * (m - 2) - &own;
    (&below - &above).pow(2) != (below + above - &own * 2) * (own * 10 + forms)
}
