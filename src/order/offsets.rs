//! The word-reordering model of the paper's section 3.1: the order of a head and its dependents
//! with the greatest product of offset probabilities (its equation 2).

use super::blocks::{Block, arrange};
use super::subsets::{Cost, Subsets, count_above, members, surprisal};
use crate::limits::PERMUTED_BLOCKS;
use crate::model::{Ends, OffsetMixture};
use crate::syntax::Tree;

/// Roots keep their order, and so do the dependents of a head that has too many to search.
pub fn likeliest_order(mixture: &OffsetMixture, tree: &Tree) -> Vec<usize> {
    arrange(tree, |head, blocks| match blocks.iter().position(|block| Some(block.word) == head) {
        Some(head) if blocks.len() <= PERMUTED_BLOCKS => permute(mixture, tree, head, blocks),
        _ => (0..blocks.len()).collect(),
    })
}

/// An offset depends only on which sisters lie between a dependent and the head. So each side is
/// solved for every subset, from the head outwards, and then the best division is taken.
fn permute(mixture: &OffsetMixture, tree: &Tree, head: usize, blocks: &[Block]) -> Vec<usize> {
    let dependents: Vec<usize> = (0..blocks.len()).filter(|&block| block != head).collect();
    let size = |dependent: usize| blocks[dependents[dependent]].words.len();
    let distribution = |&block: &usize| {
        mixture.distribution(&mixture.targets(tree.label(blocks[block].word)), Ends::default())
    };
    let distributions: Vec<_> = dependents.iter().map(distribution).collect();
    let [left, right] = [-1, 1].map(|side: i32| {
        Subsets::new(dependents.len(), |nearer, next| {
            let offset = side * (1 + members(nearer).map(size).sum::<usize>() as i32);
            let later = count_above(nearer, next) + u32::from(next < head);
            Cost {
                model: surprisal(distributions[next].at(offset).max(mixture.floor)),
                swaps: if side > 0 { later } else { nearer.count_ones() + 1 - later },
            }
        })
    });
    let all = (1 << dependents.len()) - 1;
    let cost = |&on_left: &usize| {
        let swaps = members(all ^ on_left).map(|other| count_above(on_left, other)).sum();
        left.cost(on_left) + right.cost(all ^ on_left) + Cost { model: 0, swaps }
    };
    let on_left = (0..=all).min_by_key(cost).unwrap_or_default();
    let block = |dependent: usize| dependents[dependent];
    let before = left.order(on_left).into_iter().rev().map(block);
    before.chain([head]).chain(right.order(all ^ on_left).into_iter().map(block)).collect()
}
