//! The probability of an unlabelled tree, given tagged words: a conditional random field.
//!
//! P(tree) is exp(score) over the sum of exp(score) of all trees. To make the treebank's tree
//! likelier, training raises the weights of that tree's factors, and lowers the weights of every
//! factor by the probability that the model gives the factor.

use super::eisner;
use super::factor::{Factor, FactorTable};
use super::factor_features::collect;
use super::token::Tokens;
use super::weights::{Learner, Schedule, WeightTable};
use crate::syntax::Tree;

const SCHEDULE: Schedule =
    Schedule { epochs: 9, learning_rate: 0.07, dropout: 0.4, slots_per_word: 28 };

/// A sentence of the treebank as the models of trees and labels learn from it.
pub(super) struct TrainingTree {
    pub tokens: Tokens,
    /// Projective, and with one root.
    pub tree: Tree,
}

pub(super) fn factor_scores(weights: &WeightTable, tokens: &Tokens) -> FactorTable {
    let mut features = Vec::new();
    FactorTable::from_fn(tokens.words.len(), |factor| {
        collect(tokens, factor, &mut features);
        weights.score(&features)
    })
}

pub(super) fn train(treebank: &[TrainingTree]) -> WeightTable {
    let words = treebank.iter().map(|example| example.tree.len()).sum();
    Learner::new(SCHEDULE, words, 1).fit(treebank, learn)
}

fn learn(learner: &mut Learner, TrainingTree { tokens, tree }: &TrainingTree) {
    let mut features = Vec::new();
    let scores = FactorTable::from_fn(tree.len(), |factor| {
        collect(tokens, factor, &mut features);
        learner.drop_out(&mut features);
        learner.table.score(&features)
    });
    let mut excess = eisner::marginals(&scores);
    for factor in Factor::of_tree(tree.governors()) {
        excess[factor] -= 1.0;
    }
    Factor::for_each(tree.len(), |factor| {
        if Learner::matters(excess[factor]) {
            collect(tokens, factor, &mut features);
            learner.drop_out(&mut features);
            learner.update(&features, 0, -excess[factor]);
        }
    });
}
