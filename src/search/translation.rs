//! What every engine gives: a translation, with its score and its alignment.

use std::ops::Range;

use serde::{Deserialize, Serialize};

/// A translation of one sentence. Positions are counted from 0.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Translation {
    /// The target words.
    pub words: Vec<String>,
    /// The weighted sum of the features, a logarithm; higher is better.
    pub score: f64,
    /// Each feature's unweighted value, in the order of [`crate::Decoder::features`].
    #[doc(hidden)]
    pub values: Vec<f64>,
    /// The phrases, in the order of the translation. Under a chart system, the spans that glue joins.
    pub phrases: Vec<Segment>,
    /// Pairs of a source and a target position, from the phrase table's alignments.
    pub alignment: Vec<(usize, usize)>,
    /// Which of the sentence's parses the translation follows; 0 under a system that uses none.
    pub parse: usize,
    /// The sentence's positions in the order that pre-ordering gave them; empty without it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub order: Vec<usize>,
    /// Under a chart system, the derivation's rules apart from glue, each before those in its gaps.
    #[doc(hidden)]
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rules: Vec<AppliedRule>,
    /// Under a system that builds a target tree, the position of each word's head; `None` for a root.
    #[doc(hidden)]
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub heads: Vec<Option<usize>>,
}

/// Source words that were translated as one phrase, and the target words that they gave.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Segment {
    /// Positions in the sentence, or if it was pre-ordered, in [`Translation::order`].
    pub source: Range<usize>,
    /// Positions in the translation.
    pub target: Range<usize>,
}

/// One rule of a chart derivation. Positions are those of a [`Segment`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct AppliedRule {
    pub source: Range<usize>,
    pub target: Range<usize>,
    /// The place in [`Translation::rules`] of the rule whose gap this one fills; `None` under glue.
    pub parent: Option<usize>,
    /// As in `[1] THE SAW → saw the [1]`.
    pub rule: String,
}

impl Translation {
    pub(super) fn empty() -> Self {
        let (words, score, values, phrases, alignment, parse, order, rules, heads) =
            Default::default();
        Self { words, score, values, phrases, alignment, parse, order, rules, heads }
    }

    /// The words, with a space between them.
    pub fn text(&self) -> String {
        self.words.join(" ")
    }
}
