//! The translation model: the scores that the table gives each phrase pair or rule.

use super::*;
use crate::Result;
use crate::model::Model;

pub const WEIGHT: Weight = Weight {
    name: "TranslationModel0",
    title: "Phrase table",
    help: "How well each phrase translates its source words: the logs of the phrase table's scores.",
    default: 0.2,
};

#[derive(Clone, Debug)]
pub struct TranslationModel {
    /// One for each column of the table.
    slots: Vec<Slot>,
}

impl Feature for TranslationModel {
    type State = ();

    const WEIGHTS: &[Weight] = &[WEIGHT];

    fn new(model: &Model, settings: &FeatureSettings, layout: &mut Layout) -> Result<Option<Self>> {
        let table = model.parts().table(settings.grammar);
        if table.is_empty() {
            // An empty table has no columns, and claiming none would refuse any weights given.
            return Ok(None);
        }
        Ok(Some(Self { slots: layout.claim_many(WEIGHT, table.columns())? }))
    }

    #[inline]
    fn score_phrase(&self, source: &SourceSentence, phrase: Phrase, scores: &mut impl Accumulator) {
        if let Some(entry) = phrase.entry {
            self.add(source.model.parts().phrases.scores(entry), scores);
        }
    }
}

impl RuleFeature for TranslationModel {
    type Summary = ();

    #[inline]
    fn score_rule(&self, source: &SourceSentence, rule: Rule, scores: &mut impl Accumulator) {
        if let Rule::Entry(entry) = rule {
            self.add(source.table().scores(entry), scores);
        }
    }
}

impl TranslationModel {
    #[inline]
    fn add(&self, logs: &[f32], scores: &mut impl Accumulator) {
        for (&slot, &log) in self.slots.iter().zip(logs) {
            scores.add(slot, log.into(), Note::default);
        }
    }
}
