//! The translation model: the scores that the phrase table gives each phrase pair.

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

    fn new(model: &Model, _: &FeatureSettings, layout: &mut Layout) -> Result<Option<Self>> {
        let table = &model.parts().phrases;
        if table.is_empty() {
            // An empty table has no columns, and claiming none would refuse any weights given.
            return Ok(None);
        }
        Ok(Some(Self { slots: layout.claim_many(WEIGHT, table.columns())? }))
    }

    #[inline]
    fn score_phrase(&self, source: &SourceSentence, phrase: Phrase, scores: &mut impl Accumulator) {
        let Some(entry) = phrase.entry else { return };
        for (&slot, &log) in self.slots.iter().zip(source.model.parts().phrases.scores(entry)) {
            scores.add(slot, log.into(), Note::default);
        }
    }
}
