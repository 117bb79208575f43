//! Sums over all trees: the inside-outside algorithm.

use super::{FactorTable, Item, ItemTable, Way};
use crate::parse::weights::{log_sum_exp, probability};

/// The logarithm of the sum of exp(score) over all the trees of a sentence that has words.
pub fn log_partition(scores: &FactorTable) -> f32 {
    inside(scores)[Item::Tree]
}

/// For each factor, the probability that the sentence's tree has that factor.
///
/// The whole tree has probability 1. From the top down, each item shares its probability among its
/// ways, in proportion to their inside scores, and a way passes its share on to its children.
pub fn marginals(scores: &FactorTable) -> FactorTable {
    let (words, inside) = (scores.words(), inside(scores));
    let mut of_factors = FactorTable::zeros(words);
    let mut of_items = ItemTable::<f32>::new(words);
    of_items[Item::Tree] = 1.0;
    for item in Item::bottom_up(words).into_iter().rev() {
        if of_items[item] < NEGLIGIBLE {
            continue;
        }
        for number in 0..item.way_count(words) {
            let way = item.way(number, words);
            let log_share = way_inside(item, &way, scores, &inside) - inside[item];
            let share = of_items[item] * probability(log_share);
            for child in way.children.into_iter().flatten() {
                of_items[child] += share;
            }
            for factor in item.factor().into_iter().chain(way.factor) {
                of_factors[factor] += share;
            }
        }
    }
    of_factors
}

/// Most items are less probable than this, and have nothing worth sharing.
const NEGLIGIBLE: f32 = 1e-6;

/// For each item, the logarithm of the sum of exp(score) over its derivations.
fn inside(scores: &FactorTable) -> ItemTable<f32> {
    let words = scores.words();
    let (mut inside, mut terms) = (ItemTable::new(words), Vec::new());
    for item in Item::bottom_up(words) {
        terms.clear();
        for number in 0..item.way_count(words) {
            terms.push(way_inside(item, &item.way(number, words), scores, &inside));
        }
        inside[item] = log_sum_exp(&terms);
    }
    inside
}

#[inline(always)]
fn way_inside(item: Item, way: &Way, scores: &FactorTable, inside: &ItemTable<f32>) -> f32 {
    let of_child = |index: usize| way.children[index].map_or(0.0, |child| inside[child]);
    item.own_score(way, scores) + of_child(0) + of_child(1)
}
