//! Sets of small numbers, as bit masks.

/// The members of a set that is stored as a bit mask, in rising order.
#[inline]
pub fn members(set: u64) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)))
        .take_while(|&rest| rest != 0)
        .map(|rest| rest.trailing_zeros() as usize)
}

/// The sets of `size` numbers below n, in rising order of their masks (Gosper).
pub fn subsets(n: usize, size: usize) -> impl Iterator<Item = u64> {
    let next = |&set: &u128| {
        let carried = set + (set & set.wrapping_neg());
        (set != 0).then(|| carried | (set ^ carried) >> (set.trailing_zeros() + 2))
    };
    std::iter::successors(Some((1u128 << size) - 1), next)
        .take_while(move |set| set >> n == 0)
        .map(|set| set as u64)
}

/// Whether sorting the factors of `left` ∧ `right` changes the sign.
#[inline]
pub fn wedge_is_odd(left: u64, right: u64) -> bool {
    members(right).map(|i| (left >> i).count_ones()).sum::<u32>() % 2 == 1
}
