//! The trait that lets a feature score the rules of a chart search.

use std::hash::Hash;

use super::{Accumulator, Feature, Placement, Rule, Score, SourceSentence};

/// A [`Feature`] that also works bottom-up. A feature without this trait is refused by the chart systems.
///
/// As in `Feature`, implement the first `score_` method that is shown all that the feature needs.
/// The `estimate_` methods only decide what cube pruning tries, and never change a score.
#[allow(unused_variables)]
pub trait RuleFeature: Feature {
    /// All that the feature must remember of a span's translation, to score the rules that use it.
    type Summary: Copy + Default + Eq + Hash;

    /// Scores a rule by itself. The table limit ranks by this score, and the ranking is kept from
    /// sentence to sentence, so an entry's score must not depend on the sentence.
    fn score_rule(&self, source: &SourceSentence, rule: Rule, scores: &mut impl Accumulator) {}

    /// Scores applying any rule at a place. Runs once for each bundle.
    fn score_placement(
        &self,
        source: &SourceSentence,
        placement: &Placement,
        scores: &mut impl Accumulator,
    ) {
    }

    /// Scores a rule at a place. Runs once for each rule option.
    fn score_placed_rule(
        &self,
        source: &SourceSentence,
        rule: Rule,
        placement: &Placement,
        scores: &mut impl Accumulator,
    ) {
    }

    /// Scores filling a rule's gaps, where `filler(gap)` sums up what fills a gap, and sums up the
    /// result. `None` forbids the combination.
    fn score_combination<'a>(
        &self,
        source: &SourceSentence,
        rule: Rule,
        filler: impl Fn(usize) -> &'a Self::Summary,
        scores: &mut impl Accumulator,
    ) -> Option<Self::Summary>
    where
        Self::Summary: 'a,
    {
        Some(Self::Summary::default())
    }

    /// Estimates [`Self::score_combination`] from the rule alone, with the weight applied.
    fn estimate_rule(&self, source: &SourceSentence, rule: Rule) -> Score {
        -0.0
    }

    /// Estimates the score that a translation's own words still await, with the weight applied.
    fn estimate_summary(&self, summary: &Self::Summary) -> Score {
        -0.0
    }
}
