//! Word choice: the log odds of each target word, given where its source word stands in the tree.
//! It reads the first parse, so that a phrase scores the same wherever it goes.

use std::sync::Arc;

use super::{Accumulator, Feature, Layout, Note, Phrase, Slot, SourceSentence};
use crate::{
    Result,
    model::word_choice::{UNLISTED_LOG_ODDS, WordChoiceModel, WordContext, owner},
    model::{Model, WordId},
    settings::{Settings, weights::WORD_CHOICE},
};

#[derive(Clone, Debug)]
pub struct WordChoice {
    model: Arc<WordChoiceModel>,
    slot: Slot,
    /// By source position, the log odds of its candidates; `None` if the model has no opinion.
    odds: Vec<Option<Vec<(WordId, f64)>>>,
}

impl Feature for WordChoice {
    type State = ();

    /// With no model the feature is off, as the language model's is.
    fn new(model: &Model, settings: &Settings, layout: &mut Layout) -> Result<Option<Self>> {
        let Some(model) = model.parts().word_choice.clone().filter(|_| settings.word_choice) else {
            return Ok(None);
        };
        Ok(Some(Self { model, slot: layout.claim(WORD_CHOICE)?, odds: Vec::new() }))
    }

    fn load(&mut self, source: &SourceSentence) {
        let vocabulary = source.model.parts().phrases.target_vocabulary();
        let judge = |(form, context): (&String, WordContext)| {
            let candidates = self.model.candidates_of(form);
            let odds =
                |word: &String| Some((vocabulary.get(word)?, self.model.log_odds(&context, word)));
            (!candidates.is_empty()).then(|| candidates.iter().filter_map(odds).collect())
        };
        self.odds = source.forms.iter().zip(source.contexts()).map(judge).collect();
    }

    #[inline]
    fn situate(&self, source: &SourceSentence, phrase: Phrase, tally: &mut impl Accumulator) {
        let Some(entry) = phrase.entry else { return };
        let table = &source.model.parts().phrases;
        let links = || table.alignment(entry).iter().map(|&[from, to]| (from.into(), to.into()));
        for (position, &word) in table.target(entry).iter().enumerate() {
            let within = if phrase.span.len() == 1 { Some(0) } else { owner(links(), position) };
            let Some(from) = within.map(|within| phrase.span.start() + within) else { return };
            let Some(odds) = &self.odds[from] else { continue };
            let value =
                odds.iter().find(|listed| listed.0 == word).map_or(UNLISTED_LOG_ODDS, |l| l.1);
            tally.add(self.slot, value, || Note::WordChoice {
                source: from,
                word: table.target_vocabulary().word(word).to_owned(),
            });
        }
    }
}
