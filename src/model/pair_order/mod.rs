//! Whether two related source words keep their order in translation: a logistic model over every
//! governor with each of its dependents, and every two sisters.

mod features;

use serde::{Deserialize, Serialize};

pub use super::sparse::{SparseFeature, logistic};
pub use features::{PairFeatures, SLOT_NAMES};

use super::SparseWeights;
use crate::syntax::{Tree, Word};

/// The most that the log odds may be either way, so that no order is ever impossible.
const LARGEST_LOG_ODDS: f64 = 9.0;

/// How the two words of a pair are related.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum PairKind {
    /// One governs the other.
    Governor,
    /// They share a governor, or both are roots.
    Sisters,
}

/// Two related words, `left` before `right` in the source.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct OrderedPair {
    pub left: usize,
    pub right: usize,
    pub kind: PairKind,
    /// The probability that `left`'s translation precedes `right`'s; never 0 or 1.
    pub keep: f64,
}

/// A weight for each input. The log odds of keeping a pair's order are the sum over its inputs.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PairOrderModel {
    pub weights: SparseWeights,
}

impl PairOrderModel {
    pub fn add(&mut self, feature: SparseFeature, weight: f32) {
        self.weights.add(feature, weight);
    }

    pub fn entries(&self) -> Vec<(SparseFeature, f32)> {
        self.weights.entries()
    }

    /// Every pair of the lifted `tree` over `words`, ordered by `left` and then by `right`.
    pub fn pairs(&self, words: &[Word], tree: &Tree) -> Vec<OrderedPair> {
        let features = PairFeatures::new(words, tree);
        let judge = |(left, right, kind)| {
            let log_odds = self.weights.sum(features.of(left, right));
            let keep = logistic(log_odds.clamp(-LARGEST_LOG_ODDS, LARGEST_LOG_ODDS));
            OrderedPair { left, right, kind, keep }
        };
        related_pairs(tree).map(judge).collect()
    }

    /// The least model that judges these lifted trees over `words` as this one does.
    #[must_use]
    pub fn restricted_to<'a>(&self, words: &[Word], trees: impl Iterator<Item = &'a Tree>) -> Self {
        let used = trees.flat_map(|tree| {
            let features = PairFeatures::new(words, tree);
            related_pairs(tree).flat_map(move |(left, right, _)| features.of(left, right))
        });
        Self { weights: self.weights.restricted_to(used) }
    }
}

/// The pairs of a tree as `(left, right, kind)`, ordered by `left` and then by `right`.
pub fn related_pairs(tree: &Tree) -> impl Iterator<Item = (usize, usize, PairKind)> {
    let kind = |left: usize, right: usize| match (tree.governor(left), tree.governor(right)) {
        (above_left, above_right) if above_left == above_right => Some(PairKind::Sisters),
        (above_left, above_right) if above_left == Some(right) || above_right == Some(left) => {
            Some(PairKind::Governor)
        }
        _ => None,
    };
    (0..tree.len()).flat_map(move |left| {
        (left + 1..tree.len()).filter_map(move |right| Some((left, right, kind(left, right)?)))
    })
}
