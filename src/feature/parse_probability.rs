//! The log probability of the parse that a hypothesis follows (Hunter and Resnik, section 4.1.3).

use super::*;
use crate::Result;
use crate::model::Model;

pub const WEIGHT: Weight = Weight {
    name: "ParseProbability0",
    title: "Parse",
    help: "The log probability of the dependency tree that the translation follows.",
    default: 1.0,
};

#[derive(Clone, Debug)]
pub struct ParseProbability(Slot);

impl Feature for ParseProbability {
    type State = ();

    const WEIGHTS: &[Weight] = &[WEIGHT];

    fn new(_: &Model, settings: &FeatureSettings, layout: &mut Layout) -> Result<Option<Self>> {
        settings.uses_tree.then(|| layout.claim(WEIGHT).map(Self)).transpose()
    }

    fn score_start(&self, source: &SourceSentence, parse: usize, scores: &mut impl Accumulator) {
        let value = source.parses[parse].log_probability;
        if value != 0.0 {
            scores.add(self.0, value, Note::default);
        }
    }
}

impl RuleFeature for ParseProbability {
    type Summary = ();

    /// Every derivation has one rule that gives `<s>`.
    fn score_placed_rule(
        &self,
        source: &SourceSentence,
        rule: Rule,
        placement: &Placement,
        scores: &mut impl Accumulator,
    ) {
        if let Rule::Start | Rule::Top(_) = rule {
            self.score_start(source, placement.parse.into(), scores);
        }
    }
}
