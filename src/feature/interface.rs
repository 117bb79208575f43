//! The traits for a search from left to right: [`Feature`] always, and [`CubeEstimate`] if a feature likes.

use std::hash::Hash;

use super::offset::OffsetRule;
use super::{
    Accumulator, Coverage, Layout, Phrase, SourceSentence, Step, Switch, Switches, Weight,
    WholeTranslation,
};
use crate::Result;
use crate::model::{Grammar, Model, OffsetSmoothing};

/// A weighted sum of logarithms; higher is better.
pub type Score = f64;

/// The settings that features read.
#[derive(Clone, Copy, Debug)]
pub struct FeatureSettings<'a> {
    pub grammar: Grammar,
    pub switches: &'a Switches,
    /// Whether sentences come with a dependency tree.
    pub uses_tree: bool,
    pub lowercase: bool,
    pub stand_ins: bool,
    pub offsets: OffsetRule,
    pub offset_smoothing: OffsetSmoothing,
}

/// One term of the model: its score, its state and its future cost.
///
/// Only `new` is required. Of the `score_` methods, implement the first that is shown all that the
/// feature needs, because the earlier methods run less often. The `future_` methods only rank
/// hypotheses within a stack, and never change a translation's score.
#[allow(unused_variables)]
pub trait Feature: Sized {
    /// All that the feature must remember of the phrases so far; `()` if nothing.
    type State: Copy + Default + Eq + Hash;

    /// What turns the feature on. With `None`, `new` alone decides.
    const SWITCH: Option<Switch> = None;
    /// Every weight that `new` may claim.
    const WEIGHTS: &[Weight];
    /// Whether the feature has a [`Self::score_translation`], so that the decoder must rerank.
    const RERANKS: bool = false;

    /// Claims the feature's columns in `layout`. `None` leaves the feature out of this decoder.
    fn new(model: &Model, settings: &FeatureSettings, layout: &mut Layout) -> Result<Option<Self>>;

    /// Forgets the last sentence, and prepares for this one.
    fn begin_sentence(&mut self, source: &SourceSentence) {}

    /// Scores the empty hypothesis of one parse, and returns the first state.
    fn score_start(
        &self,
        source: &SourceSentence,
        parse: usize,
        scores: &mut impl Accumulator,
    ) -> Self::State {
        Self::State::default()
    }

    /// Scores an entry of the phrase table by itself. The table limit ranks by this score, and the
    /// ranking is kept from sentence to sentence, so the score must not depend on the sentence.
    fn score_phrase(&self, source: &SourceSentence, phrase: Phrase, scores: &mut impl Accumulator) {
    }

    /// Scores a phrase by the source words around it. Runs once for each translation option.
    fn score_in_context(
        &self,
        source: &SourceSentence,
        phrase: Phrase,
        scores: &mut impl Accumulator,
    ) {
    }

    /// Scores covering a span next, whatever its translation. Runs once for each coverage and span.
    fn score_span(&self, step: &Step, scores: &mut impl Accumulator) {}

    /// Scores adding `phrase` to a hypothesis that has `state`, and returns the new state.
    fn score_extension(
        &mut self,
        state: Self::State,
        step: &Step,
        phrase: Phrase,
        scores: &mut impl Accumulator,
    ) -> Self::State {
        state
    }

    /// Scores a whole translation, after the search. Set [`Self::RERANKS`] too.
    fn score_translation(
        &self,
        source: &SourceSentence,
        translation: &WholeTranslation,
        scores: &mut impl Accumulator,
    ) {
    }

    /// Estimates [`Self::score_extension`] from the phrase alone, with the weight applied. The
    /// estimate counts in the future-cost table, and ranks the phrase for the table limit.
    fn future_of_phrase(&self, source: &SourceSentence, phrase: Phrase) -> Score {
        // Adding -0.0 changes no number, so the compiler drops the addition.
        -0.0
    }

    /// The part of the future cost that depends only on which words are covered.
    fn future_of_coverage(
        &self,
        source: &SourceSentence,
        coverage: &Coverage,
        scores: &mut impl Accumulator,
    ) {
    }

    /// The part of the future cost that depends on the feature's state too.
    fn future_of_state(
        &self,
        state: Self::State,
        source: &SourceSentence,
        coverage: &Coverage,
        scores: &mut impl Accumulator,
    ) {
    }
}

/// Cheap estimates of [`Feature::score_extension`] and [`Feature::future_of_state`], with the weights
/// applied, by which cube pruning chooses the extensions to try.
///
/// A feature without this trait is scored just as exactly; cube pruning only cannot foresee its score.
#[allow(unused_variables)]
pub trait CubeEstimate: Feature {
    /// Estimates what the step adds to the score and future cost of any hypothesis.
    fn estimate_step(&self, step: &Step) -> Score {
        -0.0
    }

    /// Estimates how much `state` changes the step's score and future cost, if the span is
    /// translated by its `best` phrase.
    fn estimate_state(&self, state: Self::State, step: &Step, best: Phrase) -> Score {
        -0.0
    }

    /// The part of the state that can change which of a span's phrases is best.
    fn context(state: Self::State) -> Self::State {
        Self::State::default()
    }

    /// Adds to `estimates[i]` how much better `phrase(i)` scores after `context` than by itself.
    /// The phrases are one span's entries in the table, or else its one copied word.
    fn estimate_context(
        &self,
        context: Self::State,
        source: &SourceSentence,
        phrase: impl Fn(usize) -> Phrase,
        estimates: &mut [f32],
    ) {
    }

    /// A bonus for context, used until [`Self::estimate_context`] has seen the real context.
    fn context_bonus(&self) -> Score {
        -0.0
    }
}
