//! The K best trees (Williams, Sennrich, Post and Koehn 2016, section 3.2.4).
//!
//! Each item keeps its K best derivations, best first. A way's best derivation joins the best of
//! each child, and its next best takes the next best of one child. So a queue that starts with one
//! candidate for each way gives the item's derivations in order.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::{FactorTable, Item, ItemTable};

/// An unlabelled tree, with the sum of its factors' scores.
#[derive(Clone, Debug, PartialEq)]
pub struct ScoredTree {
    pub governors: Vec<Option<usize>>,
    pub score: f32,
}

/// One way to make an item, from one derivation of each child.
#[derive(Clone, Copy, PartialEq)]
struct ItemDerivation {
    score: f32,
    way: u16,
    /// The place of each child's derivation in that child's list.
    ranks: [u8; 2],
}

type Chart = ItemTable<Vec<ItemDerivation>>;

/// The `count` best trees, best first, or all the trees if there are fewer. At most 255.
pub fn best_trees(scores: &FactorTable, count: usize) -> Vec<ScoredTree> {
    let (words, count) = (scores.words(), count.min(u8::MAX.into()));
    let mut chart = Chart::new(words);
    for item in Item::bottom_up(words) {
        chart[item] = best_derivations(item, count, scores, &chart);
    }
    let read = |(rank, derivation): (usize, &ItemDerivation)| {
        let mut governors = vec![None; words];
        read_arcs(Item::Tree, rank, &chart, &mut governors);
        ScoredTree { governors, score: derivation.score }
    };
    chart[Item::Tree].iter().enumerate().map(read).collect()
}

fn best_derivations(
    item: Item,
    count: usize,
    scores: &FactorTable,
    chart: &Chart,
) -> Vec<ItemDerivation> {
    // `None` if a child has no derivation of that rank.
    let candidate = |number: u16, ranks: [u8; 2]| {
        let way = item.way(number.into(), chart.words);
        let mut score = item.own_score(&way, scores);
        for (child, rank) in way.children.into_iter().zip(ranks) {
            score += match child {
                Some(child) => chart[child].get(usize::from(rank))?.score,
                None => (rank == 0).then_some(0.0)?,
            };
        }
        Some(ItemDerivation { score, way: number, ranks })
    };
    let ways = 0..item.way_count(chart.words) as u16;
    let mut queue: BinaryHeap<_> = ways.filter_map(|way| candidate(way, [0, 0])).collect();
    let mut best = Vec::new();
    while let Some(derivation) = queue.pop().filter(|_| best.len() < count) {
        best.push(derivation);
        let ItemDerivation { way, ranks: [first, second], .. } = derivation;
        queue.extend(candidate(way, [first, second + 1]));
        // Only the first column steps down, so that no pair of ranks is queued twice.
        if second == 0 {
            queue.extend(candidate(way, [first + 1, 0]));
        }
    }
    best
}

fn read_arcs(item: Item, rank: usize, chart: &Chart, governors: &mut [Option<usize>]) {
    if let Item::Arc { head, dependent } = item {
        governors[dependent] = Some(head);
    }
    let derivation = chart[item][rank];
    let children = item.way(derivation.way.into(), chart.words).children;
    for (child, rank) in children.into_iter().flatten().zip(derivation.ranks) {
        read_arcs(child, rank.into(), chart, governors);
    }
}

impl Eq for ItemDerivation {}

impl Ord for ItemDerivation {
    /// Ties are broken, so that the order of the trees does not depend on the queue's workings.
    fn cmp(&self, other: &Self) -> Ordering {
        let tie = || (other.way, other.ranks).cmp(&(self.way, self.ranks));
        self.score.total_cmp(&other.score).then_with(tie)
    }
}

impl PartialOrd for ItemDerivation {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
