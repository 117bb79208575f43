//! The n-gram language model: how fluent the output is, from `<s>` through `</s>`. Its state is the last few words, or fewer where the model would back off anyway.

use std::{f64::consts::LN_10, iter::once, sync::Arc};

use super::{
    Accumulator, CubeEstimate, Feature, FeatureSettings, Layout, Note, Phrase, Score, Slot,
    SourceSentence, Step, Switch, Weight,
};
use crate::{
    Result,
    model::{LanguageModel, LmState, LmWord, Model},
    syntax::token::unescape,
};

pub const SWITCH: Switch = Switch {
    name: "language-model",
    title: "Language model",
    help: "Score with the language model",
    default: true,
    needs_tree: false,
};

pub const WEIGHT: Weight = Weight {
    name: "LM0",
    title: "Language model",
    help: "How fluent the output is: the log probability of each word after the words before it.",
    default: 0.5,
};

/// The natural log of how much likelier a fitting context makes a phrase. A larger bonus is slower,
/// and a smaller one misses translations; this value did best on development data.
const CONTEXT_BONUS: f64 = 3.0;

#[derive(Clone, Debug)]
pub struct LanguageModelFeature(NgramScorer);

impl Feature for LanguageModelFeature {
    type State = LmState;

    const SWITCH: Option<Switch> = Some(SWITCH);
    const WEIGHTS: &[Weight] = &[WEIGHT];

    /// With no model the feature is off, so that a few phrases are enough to decode.
    fn new(model: &Model, _: &FeatureSettings, layout: &mut Layout) -> Result<Option<Self>> {
        let Some(ngrams) = model.parts().language.clone() else { return Ok(None) };
        Ok(Some(Self(NgramScorer::new(ngrams, model.lm_words(), layout.claim(WEIGHT)?))))
    }

    fn begin_sentence(&mut self, source: &SourceSentence) {
        self.0.begin_sentence(source, LanguageModel::word);
    }

    fn score_start(
        &self,
        source: &SourceSentence,
        _: usize,
        scores: &mut impl Accumulator,
    ) -> LmState {
        self.0.score_start(source, scores)
    }

    #[inline]
    fn score_extension(
        &mut self,
        state: LmState,
        step: &Step,
        phrase: Phrase,
        scores: &mut impl Accumulator,
    ) -> LmState {
        self.0.score_extension(state, step, phrase, scores)
    }

    #[inline]
    fn future_of_phrase(&self, source: &SourceSentence, phrase: Phrase) -> Score {
        self.0.score_without_context(source, phrase)
    }
}

impl CubeEstimate for LanguageModelFeature {
    #[inline]
    fn context(state: LmState) -> LmState {
        state
    }

    /// Most phrases start with a word that the context has never been seen with, and for those the
    /// context only costs its back-off. So a quick filter picks out the few to look up.
    #[inline]
    fn estimate_context(
        &self,
        context: LmState,
        source: &SourceSentence,
        phrase: impl Fn(usize) -> Phrase,
        estimates: &mut [f32],
    ) {
        let NgramScorer { ngrams, table_words, copied_words, slot } = &self.0;
        let Some(filter) = ngrams.successor_filter(context) else { return };
        let weight = (slot.weight * LN_10) as f32;
        if let Phrase { entry: None, span, .. } = phrase(0) {
            estimates[0] += weight * ngrams.gain(context, once(copied_words[span.start()]));
            return;
        }
        let table = &*source.model.parts().phrases;
        // Filtering 64 phrases into a bit mask first avoids a branch that cannot be predicted.
        for (start, estimates) in (0..).step_by(64).zip(estimates.chunks_mut(64)) {
            let mut passed = 0_u64;
            for (index, estimate) in estimates.iter_mut().enumerate() {
                let first_word = table_words[phrase(start + index).first_word.index()];
                passed |= u64::from(filter.passes(first_word)) << index;
                *estimate += weight * filter.backoff;
            }
            while passed != 0 {
                let index = passed.trailing_zeros() as usize;
                let target = table.target(phrase(start + index).entry.unwrap_or_default());
                let words = target.iter().map(|word| table_words[word.index()]);
                estimates[index] += weight * (ngrams.gain(context, words) - filter.backoff);
                passed &= passed - 1;
            }
        }
    }

    fn context_bonus(&self) -> Score {
        self.0.slot.weight.abs() * CONTEXT_BONUS
    }
}

/// Scores phrases with an n-gram model, whether of words or of word classes.
#[derive(Clone, Debug)]
pub(super) struct NgramScorer {
    ngrams: Arc<LanguageModel>,
    /// The n-gram model's token for each target word of the phrase table.
    table_words: Arc<[LmWord]>,
    /// The n-gram model's token for each source word, in case the word is copied through.
    copied_words: Vec<LmWord>,
    slot: Slot,
}

impl NgramScorer {
    pub fn new(ngrams: Arc<LanguageModel>, table_words: Arc<[LmWord]>, slot: Slot) -> Self {
        Self { ngrams, table_words, copied_words: Vec::new(), slot }
    }

    pub fn begin_sentence(
        &mut self,
        source: &SourceSentence,
        token_of: impl Fn(&LanguageModel, &str) -> LmWord,
    ) {
        let token = |form: &String| match token_of(&self.ngrams, form) {
            known if self.ngrams.spelling(known).is_some() => known,
            _ => token_of(&self.ngrams, &unescape(form)),
        };
        self.copied_words = source.forms.iter().map(token).collect();
    }

    pub fn score_start(&self, source: &SourceSentence, scores: &mut impl Accumulator) -> LmState {
        let state = self.ngrams.begin();
        if source.is_empty() { self.score_end(state, scores) } else { state }
    }

    #[inline]
    pub fn score_extension(
        &self,
        mut state: LmState,
        step: &Step,
        phrase: Phrase,
        scores: &mut impl Accumulator,
    ) -> LmState {
        let note = |index: usize| {
            Note::new(step.source.target_words(phrase).nth(index).unwrap_or_default())
        };
        match phrase.entry {
            Some(entry) => {
                for (index, word) in
                    step.source.model.parts().phrases.target(entry).iter().enumerate()
                {
                    state = self
                        .score_word(state, self.table_words[word.index()], scores, || note(index));
                }
            }
            None => {
                state =
                    self.score_word(state, self.copied_words[step.span.start()], scores, || note(0))
            }
        }
        if step.is_last() { self.score_end(state, scores) } else { state }
    }

    /// The weighted score of a phrase's words when nothing is known of the words before them.
    #[inline]
    pub fn score_without_context(&self, source: &SourceSentence, phrase: Phrase) -> Score {
        let (mut log10, mut state) = (0.0, self.ngrams.empty());
        let mut add = |token: LmWord| {
            let (word_log10, next) = self.ngrams.score(state, token);
            (log10, state) = (log10 + word_log10, next);
        };
        match phrase.entry {
            Some(entry) => {
                for word in source.model.parts().phrases.target(entry) {
                    add(self.table_words[word.index()]);
                }
            }
            None => add(self.copied_words[phrase.span.start()]),
        }
        self.slot.weight * LN_10 * f64::from(log10)
    }

    #[inline]
    fn score_end(&self, state: LmState, scores: &mut impl Accumulator) -> LmState {
        self.score_word(state, self.ngrams.end(), scores, || Note::new("</s>"))
    }

    #[inline]
    fn score_word(
        &self,
        state: LmState,
        token: LmWord,
        scores: &mut impl Accumulator,
        note: impl FnOnce() -> Note,
    ) -> LmState {
        let (log10, next) = self.ngrams.score(state, token);
        scores.add(self.slot, f64::from(log10) * LN_10, note);
        next
    }
}
