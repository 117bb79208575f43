//! Reordering oracles (Khalilov and Sima'an): how few of an alignment's links need cross, under any
//! order of the source words and under an order that keeps subtrees contiguous.

use serde::{Deserialize, Serialize};

use super::Preorderer;
use super::blocks::arrange;
use super::pairwise::cheapest_order;
use crate::syntax::{Sentence, positions_in};

/// A source and a target position.
type Link = (usize, usize);

/// Where an order comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum OrderMethod {
    Source,
    Offsets,
    PairOrder,
    Rules,
    /// The oracle that keeps the lifted tree's subtrees contiguous.
    Contiguous,
    /// The oracle that may take any order.
    Free,
}

/// One order of a sentence, measured against its links.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ScoredOrder {
    pub method: OrderMethod,
    pub order: Vec<usize>,
    pub crossings: usize,
    /// Kendall's tau: 1 if no links cross, and -1 if every pair crosses that could.
    pub tau: f64,
}

/// The orders of one sentence, side by side.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct OrderComparison {
    /// The pairs of links that could cross: the pairs that share no word.
    pub pairs: usize,
    /// The source order, the pre-orderings, the contiguous oracle if there is a tree, and the free.
    pub orders: Vec<ScoredOrder>,
    /// False if too many words had cyclic preferences for an oracle to be sure of the best order.
    pub exact: bool,
}

impl OrderMethod {
    pub fn title(self) -> &'static str {
        match self {
            Self::Source => "source order",
            Self::Offsets => "pre-ordered by offsets",
            Self::PairOrder => "pre-ordered by pair order",
            Self::Rules => "pre-ordered by rules",
            Self::Contiguous => "best with contiguous subtrees",
            Self::Free => "best free order",
        }
    }
}

impl OrderComparison {
    /// The links must be distinct, and their sources within the sentence.
    pub fn new(sentence: &Sentence, links: &[Link], preorderers: &[Preorderer]) -> Self {
        let words = sentence.words.len();
        // `crossing[a][b]`: the crossings that result from putting word `a` before word `b`.
        let mut crossing = vec![vec![0; words]; words];
        for (first, second) in pairs_of(links).filter(|(a, b)| a.0 != b.0 && a.1 != b.1) {
            let (late, early) = if first.1 > second.1 { (first, second) } else { (second, first) };
            crossing[late.0][early.0] += 1;
        }
        let pairs = crossing.iter().flatten().sum::<i64>() as usize;

        let mut orders = vec![(OrderMethod::Source, (0..words).collect())];
        for preorderer in preorderers {
            let method = match preorderer {
                Preorderer::Offsets(_) => OrderMethod::Offsets,
                Preorderer::PairOrder(_) => OrderMethod::PairOrder,
                Preorderer::Rules(_) => OrderMethod::Rules,
            };
            orders.push((method, preorderer.order(sentence)));
        }
        let free = cheapest_order(words, |a, b| crossing[a][b]);
        let mut exact = free.is_exact;
        if let Some(tree) = sentence.tree() {
            // Two words are ordered by one head's permutation alone, so each head is solved apart.
            let order = arrange(&tree.lifted(), |_, blocks| {
                let best = cheapest_order(blocks.len(), |a, b| {
                    let rows = blocks[a].words.iter().map(|&word| &crossing[word]);
                    rows.flat_map(|row| blocks[b].words.iter().map(|&word| row[word])).sum()
                });
                exact &= best.is_exact;
                best.order
            });
            orders.push((OrderMethod::Contiguous, order));
        }
        // The contiguous order wins a tie, since that order keeps unaligned words with their
        // subtrees. If the free search was inexact, an earlier order may even be better.
        let known = orders.iter().rev().map(|(_, order)| order).chain([&free.order]);
        let best = known.min_by_key(|order| crossings(order, links)).cloned().unwrap_or_default();
        orders.push((OrderMethod::Free, best));

        let judge = |(method, order): (OrderMethod, Vec<usize>)| {
            let crossings = crossings(&order, links);
            ScoredOrder { method, order, crossings, tau: tau(crossings, pairs) }
        };
        Self { pairs, orders: orders.into_iter().map(judge).collect(), exact }
    }

    pub fn get(&self, method: OrderMethod) -> Option<&ScoredOrder> {
        self.orders.iter().find(|scored| scored.method == method)
    }
}

/// The pairs of links that cross when the source words stand in `order`.
pub fn crossings(order: &[usize], links: &[Link]) -> usize {
    let positions = positions_in(order);
    pairs_of(links).filter(|&(a, b)| cross(&positions, a, b)).count()
}

/// For each link, whether another link crosses that link when the source words stand in `order`.
pub fn crossed_links(order: &[usize], links: &[Link]) -> Vec<bool> {
    let positions = positions_in(order);
    links.iter().map(|&a| links.iter().any(|&b| cross(&positions, a, b))).collect()
}

pub(super) fn tau(crossings: usize, pairs: usize) -> f64 {
    1.0 - 2.0 * crossings as f64 / pairs.max(1) as f64
}

fn cross(positions: &[usize], a: Link, b: Link) -> bool {
    a.0 != b.0 && a.1 != b.1 && (positions[a.0] < positions[b.0]) != (a.1 < b.1)
}

fn pairs_of(links: &[Link]) -> impl Iterator<Item = (Link, Link)> {
    links.iter().enumerate().flat_map(|(at, &a)| links[at + 1..].iter().map(move |&b| (a, b)))
}
