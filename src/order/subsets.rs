//! The cheapest order of every subset of a few items, by dynamic programming.

use std::ops::Add;

/// Costs are whole numbers, so that equal orders tie exactly however they are summed. Of two orders
/// that tie, the order with fewer pairs out of their source order is cheaper.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost {
    pub model: i64,
    pub swaps: u32,
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { model: self.model + other.model, swaps: self.swaps + other.swaps }
    }
}

/// A probability as a cost: its negative logarithm, in millionths.
pub fn surprisal(probability: f64) -> i64 {
    (-1e6 * libm::log(probability)) as i64
}

/// The items of a set, which has a bit for each.
pub fn members(set: usize) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

/// How many of a set's items are numbered above `item`.
pub fn count_above(set: usize, item: usize) -> u32 {
    (set >> (item + 1)).count_ones()
}

/// For each set: the cost of the set's cheapest order, and that order's last item.
pub struct Subsets(Vec<(Cost, usize)>);

impl Subsets {
    /// `step` is the cost of putting an item after a set, which must not depend on the set's order.
    pub fn new(items: usize, step: impl Fn(usize, usize) -> Cost) -> Self {
        let mut best = vec![(Cost::default(), 0); 1 << items];
        for set in 1..best.len() {
            let ending_in = |last: usize| {
                let before = set ^ (1 << last);
                (best[before].0 + step(before, last), last)
            };
            best[set] = members(set).map(ending_in).min().unwrap_or_default();
        }
        Self(best)
    }

    pub fn cost(&self, set: usize) -> Cost {
        self.0[set].0
    }

    pub fn order(&self, mut set: usize) -> Vec<usize> {
        let mut order = Vec::new();
        while set != 0 {
            let last = self.0[set].1;
            order.push(last);
            set ^= 1 << last;
        }
        order.reverse();
        order
    }
}
