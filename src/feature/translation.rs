//! The phrase table's scores.

use super::{Accumulator, Feature, Layout, Note, Phrase, Slot, SourceSentence};
use crate::{
    Result,
    model::Model,
    settings::{Settings, weights::TRANSLATION_MODEL},
};

#[derive(Clone, Debug)]
pub struct TranslationModel {
    slots: Vec<Slot>,
}

impl Feature for TranslationModel {
    type State = ();

    fn new(model: &Model, _: &Settings, layout: &mut Layout) -> Result<Option<Self>> {
        let table = &model.parts().phrases;
        if table.is_empty() {
            // It has no columns for the weights to disagree with.
            return Ok(None);
        }
        Ok(Some(Self { slots: layout.claim_many(TRANSLATION_MODEL, table.columns())? }))
    }

    #[inline]
    fn phrase(&self, source: &SourceSentence, phrase: Phrase, tally: &mut impl Accumulator) {
        let Some(entry) = phrase.entry else { return };
        let scores = source.model.parts().phrases.scores(entry);
        for (column, (&slot, &score)) in self.slots.iter().zip(scores).enumerate() {
            tally.add(slot, score.into(), || Note::Table { column });
        }
    }
}
