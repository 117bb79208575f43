//! The n-gram language models: how fluent the output is, from `<s>` through `</s>`. The state is the
//! last few words, or fewer where the model would back off anyway.
//!
//! One model is over words. A second is over classes of words, and with few classes it can learn
//! long patterns from little text. Hypotheses seldom share such long contexts, so only the first
//! repays a [`CubeEstimate`].

mod rules;

use std::f64::consts::LN_10;
use std::iter::once;
use std::sync::Arc;

use super::*;
use crate::limits::CHART_NGRAM_ORDER;
use crate::model::{LanguageModel, LmState, LmWord, Model, Parts};
use crate::syntax::token::unescape;
use crate::{Error, Result};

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

pub const CLASS_SWITCH: Switch = Switch {
    name: "class-model",
    title: "Class model",
    help: "Score with a language model over word classes",
    default: false,
    needs_tree: false,
};

pub const CLASS_WEIGHT: Weight = Weight {
    name: "ClassLM0",
    title: "Class model",
    help: "How fluent the output is when each word is replaced by its class of similar words.",
    default: 0.1,
};

/// The natural log of how much likelier a fitting context makes a phrase. A larger bonus is slower,
/// and a smaller one misses translations; this value did best on development data.
const CONTEXT_BONUS: f64 = 3.0;

pub type WordNgrams = Ngrams<false>;
pub type ClassNgrams = Ngrams<true>;

#[derive(Clone, Debug)]
pub struct Ngrams<const OF_CLASSES: bool> {
    ngrams: Arc<LanguageModel>,
    /// The n-gram model's token for each target word of the table.
    table_words: Arc<[LmWord]>,
    /// The n-gram model's token for each source word, in case the word is copied through.
    copied_words: Vec<LmWord>,
    slot: Slot,
}

impl<const OF_CLASSES: bool> Feature for Ngrams<OF_CLASSES> {
    type State = LmState;

    const SWITCH: Option<Switch> = Some(if OF_CLASSES { CLASS_SWITCH } else { SWITCH });
    const WEIGHTS: &[Weight] = &[if OF_CLASSES { CLASS_WEIGHT } else { WEIGHT }];

    /// With no model the feature is off, so that a few phrases are enough to decode.
    fn new(model: &Model, settings: &FeatureSettings, layout: &mut Layout) -> Result<Option<Self>> {
        let Parts { language, classes, .. } = model.parts();
        let tokens = model.target_tokens(settings.grammar);
        let (ngrams, table_words) = match (OF_CLASSES, language, classes) {
            (false, Some(language), _) => (language.clone(), tokens.words.clone()),
            (true, _, Some(classes)) => (classes.language.clone(), tokens.classes.clone()),
            _ => return Ok(None),
        };
        if settings.grammar.needs_chart() && ngrams.order() > CHART_NGRAM_ORDER {
            let problem = format!("the language model's order is {}", ngrams.order());
            let cure = format!("give a chart system one of order {CHART_NGRAM_ORDER} or less");
            return Err(Error::new(problem, cure));
        }
        let slot = layout.claim(Self::WEIGHTS[0])?;
        Ok(Some(Self { ngrams, table_words, copied_words: Vec::new(), slot }))
    }

    fn begin_sentence(&mut self, source: &SourceSentence) {
        let token_of = |word: &str| match &source.model.parts().classes {
            Some(classes) if OF_CLASSES => classes.class_of(word),
            _ => self.ngrams.word(word),
        };
        let known_token = |form: &String| match token_of(form) {
            known if self.ngrams.spelling(known).is_some() => known,
            _ => token_of(&unescape(form)),
        };
        self.copied_words = source.forms.iter().map(known_token).collect();
    }

    fn score_start(
        &self,
        source: &SourceSentence,
        _: usize,
        scores: &mut impl Accumulator,
    ) -> LmState {
        let state = self.ngrams.begin();
        if source.is_empty() { self.score_end(state, scores) } else { state }
    }

    #[inline]
    fn score_extension(
        &mut self,
        mut state: LmState,
        step: &Step,
        phrase: Phrase,
        scores: &mut impl Accumulator,
    ) -> LmState {
        self.for_each_token(step.source, phrase, |index, token| {
            let (log10, next) = self.ngrams.score(state, token);
            let note = || Note::new(step.source.target_words(phrase).nth(index).unwrap_or(""));
            scores.add(self.slot, f64::from(log10) * LN_10, note);
            state = next;
        });
        if step.is_last() { self.score_end(state, scores) } else { state }
    }

    /// The phrase's words, when nothing is known of the words before them.
    #[inline]
    fn future_of_phrase(&self, source: &SourceSentence, phrase: Phrase) -> Score {
        let (mut sum, mut state) = (0.0, self.ngrams.empty());
        self.for_each_token(source, phrase, |_, token| {
            let (log10, next) = self.ngrams.score(state, token);
            (sum, state) = (sum + log10, next);
        });
        self.slot.weight * LN_10 * f64::from(sum)
    }
}

impl<const OF_CLASSES: bool> Ngrams<OF_CLASSES> {
    /// Calls `visit` with the position and the token of each of a phrase's target words.
    #[inline]
    fn for_each_token(
        &self,
        source: &SourceSentence,
        phrase: Phrase,
        mut visit: impl FnMut(usize, LmWord),
    ) {
        let Some(entry) = phrase.entry else {
            return visit(0, self.copied_words[phrase.span.start()]);
        };
        for (index, word) in source.model.parts().phrases.target(entry).iter().enumerate() {
            visit(index, self.table_words[word.index()]);
        }
    }

    fn score_end(&self, state: LmState, scores: &mut impl Accumulator) -> LmState {
        let (log10, next) = self.ngrams.score(state, self.ngrams.end());
        scores.add(self.slot, f64::from(log10) * LN_10, || Note::new("</s>"));
        next
    }
}

impl CubeEstimate for WordNgrams {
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
        let Self { ngrams, table_words, copied_words, slot } = self;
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
                let Phrase { first_word, length, .. } = phrase(start + index);
                let passes = length == 0 || filter.passes(table_words[first_word.index()]);
                passed |= u64::from(passes) << index;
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
        self.slot.weight.abs() * CONTEXT_BONUS
    }
}
