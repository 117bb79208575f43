//! The cheapest order, when each pair of items has a cost for either way round.
//!
//! Only items whose preferences run in a circle need a search. Such knots are small even in a long
//! sentence, and every preference between two knots can be met.

use super::subsets::{Cost, Subsets, count_above, members};
use crate::limits::PERMUTED_BLOCKS;

pub struct Solution {
    pub order: Vec<usize>,
    /// False if a knot passed [`PERMUTED_BLOCKS`], and was only sorted by its items' leanings.
    pub is_exact: bool,
}

/// `cost(a, b)` is paid if `a` comes anywhere before `b`. Where nothing decides, the earliest item
/// that waits for no other comes next.
pub fn cheapest_order(items: usize, cost: impl Fn(usize, usize) -> i64) -> Solution {
    // What it costs to put one before another, above the other way round.
    let excess: Vec<Vec<i64>> =
        (0..items).map(|a| (0..items).map(|b| cost(a, b) - cost(b, a)).collect()).collect();
    let leads = closure(excess.iter().map(|row| row.iter().map(|&e| e < 0).collect()).collect());
    let mut solution = Solution { order: Vec::new(), is_exact: true };
    let mut left: Vec<usize> = (0..items).collect();
    while let Some(&next) = left
        .iter()
        .find(|&&item| left.iter().all(|&other| !leads[other][item] || leads[item][other]))
    {
        let is_tied = |other: &mut usize| *other == next || leads[*other][next];
        let mut component: Vec<usize> = left.extract_if(.., is_tied).collect();
        if component.len() <= PERMUTED_BLOCKS {
            let best = Subsets::new(component.len(), |before, last| Cost {
                model: members(before).map(|first| excess[component[first]][component[last]]).sum(),
                swaps: count_above(before, last),
            });
            component = best
                .order((1 << component.len()) - 1)
                .iter()
                .map(|&member| component[member])
                .collect();
        } else {
            let others = component.clone();
            component.sort_by_key(|&item| others.iter().map(|&b| excess[item][b]).sum::<i64>());
            solution.is_exact = false;
        }
        solution.order.extend(component);
    }
    solution
}

/// The transitive closure of a relation.
fn closure(mut holds: Vec<Vec<bool>>) -> Vec<Vec<bool>> {
    for via in 0..holds.len() {
        let onward = holds[via].clone();
        for row in holds.iter_mut().filter(|row| row[via]) {
            row.iter_mut().zip(&onward).for_each(|(cell, onward)| *cell |= onward);
        }
    }
    holds
}
