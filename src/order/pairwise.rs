//! The linear ordering problem: the cheapest order, when each pair of items has a cost for either
//! way round.
//!
//! Draw an arc from `a` to `b` wherever `a` before `b` is the cheaper way. If the graph has no
//! cycle, a topological order meets every preference. A cycle such as `a < b < c < a` must break
//! one, so only the items of one strongly connected *component* need a search. Components are small
//! even in a long sentence.

use super::subsets::{Cost, Subsets, count_above, members};
use crate::limits::PERMUTED_BLOCKS;

pub struct Solution {
    pub order: Vec<usize>,
    /// False if a component had more than [`PERMUTED_BLOCKS`] items, and was only sorted by each
    /// item's net preference.
    pub is_exact: bool,
}

/// `cost(a, b)` is paid if `a` comes anywhere before `b`. Where the costs leave a choice, the next
/// item is the lowest-numbered one that no unplaced item should precede.
pub fn cheapest_order(items: usize, cost: impl Fn(usize, usize) -> i64) -> Solution {
    // `excess[a][b]`: how much more `a` before `b` costs than `b` before `a`.
    let excess: Vec<Vec<i64>> =
        (0..items).map(|a| (0..items).map(|b| cost(a, b) - cost(b, a)).collect()).collect();
    let leads = closure(excess.iter().map(|row| row.iter().map(|&e| e < 0).collect()).collect());
    let mut solution = Solution { order: Vec::new(), is_exact: true };
    let mut unplaced: Vec<usize> = (0..items).collect();
    while let Some(&next) = unplaced
        .iter()
        .find(|&&item| unplaced.iter().all(|&other| !leads[other][item] || leads[item][other]))
    {
        let is_in_component = |other: &mut usize| *other == next || leads[*other][next];
        let mut component: Vec<usize> = unplaced.extract_if(.., is_in_component).collect();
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
            component.sort_by_cached_key(|&a| others.iter().map(|&b| excess[a][b]).sum::<i64>());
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
