//! The n-gram models of words and of word classes, from the start of the sentence through its end.

use std::{f64::consts::LN_10, iter::once, sync::Arc};

use super::{Accumulator, Feature, Layout, Note, Phrase, Score, Slot, SourceSentence, Step};
use crate::{
    Result,
    format::token::unescape,
    model::{LanguageModel, LmState, LmWord, Model, WordId},
    settings::{
        Settings,
        weights::{CLASS_MODEL, LANGUAGE_MODEL},
    },
};

/// The natural log of how much likelier a fitting context makes a phrase. More is slower, and
/// less misses translations; this did best on development data.
const LUCKY_CONTEXT: f64 = 3.0;

pub type Words = Language<false>;
pub type Classes = Language<true>;

#[derive(Clone, Debug)]
pub struct Language<const CLASSES: bool> {
    model: Arc<LanguageModel>,
    slot: Slot,
    /// By source position: the word that copying it through would give.
    copies: Vec<LmWord>,
}

impl<const CLASSES: bool> Language<CLASSES> {
    #[inline]
    fn next(
        &self,
        state: LmState,
        word: LmWord,
        tally: &mut impl Accumulator,
        spelling: impl FnOnce() -> Option<String>,
    ) -> LmState {
        let (log10, next) = self.model.score(state, word);
        tally.add(self.slot, f64::from(log10) * LN_10, || Note::Ngram { word: spelling() });
        next
    }
}

impl<const CLASSES: bool> Feature for Language<CLASSES> {
    type State = LmState;

    /// With no model the feature is off, so that a few phrases are enough to decode.
    fn new(model: &Model, settings: &Settings, layout: &mut Layout) -> Result<Option<Self>> {
        let (parts, name) = (model.parts(), if CLASSES { CLASS_MODEL } else { LANGUAGE_MODEL });
        let model = match CLASSES {
            true => {
                parts.classes.as_ref().filter(|_| settings.class_model).map(|c| c.language.clone())
            }
            false => parts.language.clone().filter(|_| settings.language_model),
        };
        let Some(model) = model else { return Ok(None) };
        Ok(Some(Self { model, slot: layout.claim(name)?, copies: Vec::new() }))
    }

    fn load(&mut self, source: &SourceSentence) {
        let classes = source.model.parts().classes.as_ref().filter(|_| CLASSES);
        let word = |form: &str| classes.map_or_else(|| self.model.word(form), |c| c.class_of(form));
        let find = |form: &String| match word(form) {
            known if self.model.spelling(known).is_some() => known,
            _ => word(&unescape(form)),
        };
        self.copies = source.forms.iter().map(find).collect();
    }

    fn start(
        &mut self,
        source: &SourceSentence,
        _: usize,
        tally: &mut impl Accumulator,
    ) -> LmState {
        if source.is_empty() {
            return self.next(self.model.begin(), self.model.end(), tally, || None);
        }
        self.model.begin()
    }

    #[inline]
    fn append(
        &mut self,
        mut state: LmState,
        step: &Step,
        phrase: Phrase,
        tally: &mut impl Accumulator,
    ) -> LmState {
        let source = step.source;
        let spelling = |index: usize| source.target_words(phrase).nth(index).map(str::to_owned);
        match phrase.entry {
            Some(entry) => {
                for (index, &word) in source.model.parts().phrases.target(entry).iter().enumerate()
                {
                    state =
                        self.next(state, source.model.linked(CLASSES)[word.index()], tally, || {
                            spelling(index)
                        });
                }
            }
            None => state = self.next(state, self.copies[step.span.start()], tally, || spelling(0)),
        }
        if step.is_last() { self.next(state, self.model.end(), tally, || None) } else { state }
    }

    #[inline]
    fn guess_phrase(&self, source: &SourceSentence, phrase: Phrase) -> Score {
        let log10 = match phrase.entry {
            Some(entry) => {
                let (words, linked) =
                    (source.model.parts().phrases.target(entry), source.model.linked(CLASSES));
                let add = |(sum, state), word: &WordId| {
                    let (log10, next) = self.model.score(state, linked[word.index()]);
                    (sum + log10, next)
                };
                words.iter().fold((0.0, self.model.empty()), add).0
            }
            None => self.model.score(self.model.empty(), self.copies[phrase.span.start()]).0,
        };
        self.slot.weight * LN_10 * f64::from(log10)
    }

    fn hope(&self) -> Score {
        if CLASSES { -0.0 } else { self.slot.weight.abs() * LUCKY_CONTEXT }
    }

    /// The classes' long contexts are seldom shared, so a guess after them would not repay its cost.
    #[inline]
    fn context(state: LmState) -> LmState {
        if CLASSES { LmState::default() } else { state }
    }

    #[inline]
    fn guess_after(
        &self,
        state: LmState,
        source: &SourceSentence,
        phrase: impl Fn(usize) -> Phrase,
        guesses: &mut [f32],
    ) {
        let Some(sieve) = self.model.sieve(state).filter(|_| !CLASSES) else { return };
        let (table, linked) = (&*source.model.parts().phrases, source.model.linked(CLASSES));
        let weight = (self.slot.weight * LN_10) as f32;
        if let Phrase { entry: None, span, .. } = phrase(0) {
            return guesses[0] += weight * self.model.gain(state, once(self.copies[span.start()]));
        }
        let target = |index: usize| table.target(phrase(index).entry.unwrap_or_default());
        // Sifting them all first spares the processor a branch that it cannot predict.
        for (start, guesses) in (0..).step_by(64).zip(guesses.chunks_mut(64)) {
            let mut passed = 0_u64;
            for (index, guess) in guesses.iter_mut().enumerate() {
                passed |=
                    u64::from(sieve.passes(linked[phrase(start + index).first.index()])) << index;
                *guess += weight * sieve.backoff;
            }
            while passed != 0 {
                let index = passed.trailing_zeros() as usize;
                let words = target(start + index).iter().map(|word| linked[word.index()]);
                guesses[index] += weight * (self.model.gain(state, words) - sieve.backoff);
                passed &= passed - 1;
            }
        }
    }
}
