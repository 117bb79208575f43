//! The pair-order model: whether two related source words keep their order in translation.
//!
//! The paper's offsets say where the target language puts a dependent, whatever the source order
//! was. This model, which is not in the paper, asks instead whether the source order survives. Two
//! words are *related* if one governs the other, or if they are sisters. For each related pair,
//! logistic regression over the words' labels, tags and forms gives the probability that the left
//! word's translation comes first.
//!
//! In MAN THE WOMAN TALL THE SAW, the object WOMAN precedes its governor SAW. A weight of -3 on the
//! feature `pair=governor-right left.label=obj`, and no other weight, keeps that order with
//! probability 1 / (1 + e³) = 0.05.
//!
//! A pair's order is settled when the first of its two words is translated. So coverage alone
//! decides the score, and the search needs no state for this model.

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
    /// One word governs the other.
    Governor,
    /// The two words share a governor, or both are roots.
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

/// Logistic regression: the log odds of keeping a pair's order are the sum of its features'
/// weights.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PairOrderModel {
    pub weights: SparseWeights,
}

impl PairOrderModel {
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

    /// The smallest model that scores these lifted trees over `words` as this one does.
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
