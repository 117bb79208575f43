//! Moses's counts: of target words, of phrases, and of words that are copied through.

use super::{Accumulator, Feature, Layout, Note, Phrase, Slot, SourceSentence};
use crate::{
    Result,
    model::Model,
    settings::{Settings, weights},
};

const COPIED_WORD: f64 = -100.0;

#[derive(Clone, Debug)]
pub struct Lengths {
    words: Slot,
    phrases: Slot,
}

impl Feature for Lengths {
    type State = ();

    fn new(_: &Model, _: &Settings, layout: &mut Layout) -> Result<Option<Self>> {
        let words = layout.claim(weights::WORD_PENALTY)?;
        Ok(Some(Self { words, phrases: layout.claim(weights::PHRASE_PENALTY)? }))
    }

    #[inline]
    fn phrase(&self, _: &SourceSentence, phrase: Phrase, tally: &mut impl Accumulator) {
        tally.add(self.words, -f64::from(phrase.length), || Note::TargetWords);
        tally.add(self.phrases, 1.0, || Note::Phrase);
    }
}

#[derive(Clone, Debug)]
pub struct UnknownWords(Slot);

impl Feature for UnknownWords {
    type State = ();

    fn new(_: &Model, _: &Settings, layout: &mut Layout) -> Result<Option<Self>> {
        Ok(Some(Self(layout.claim(weights::UNKNOWN_WORD)?)))
    }

    #[inline]
    fn phrase(&self, _: &SourceSentence, phrase: Phrase, tally: &mut impl Accumulator) {
        if phrase.entry.is_none() {
            tally.add(self.0, COPIED_WORD, || Note::CopiedWord);
        }
    }
}
