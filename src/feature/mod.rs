//! The features of the log-linear model. Each file has one: its score, state and future estimate.

mod context;
mod dependency_lm;
mod distortion;
mod language;
mod layout;
mod offset;
mod orientation;
mod pair_order;
mod parse;
mod penalties;
mod set;
mod soft;
mod tally;
mod translation;
mod word_choice;

use std::hash::Hash;

pub use context::{Analysis, Coverage, Phrase, SourceSentence, Step, Whole};
pub use distortion::jump;
pub use layout::{FeatureInfo, Layout, Slot};
pub use offset::HalfTranslated;
pub use orientation::Orientation;
pub use set::{FeatureStates, Features};
pub use tally::{Accumulator, Note, Term, Terms, Values, Weighted};

use crate::{Result, model::Model, settings::Settings};

/// A weighted sum of logarithms; higher is better.
pub type Score = f64;

/// A feature scores as early as its inputs allow, because the earlier hooks run less often.
///
/// The first five hooks are exact, and make up a translation's score. The `future` hooks rank
/// hypotheses within a stack, and the `guess` hooks order the work of cube pruning: both steer the
/// search, and neither changes any score.
#[allow(unused_variables)]
pub trait Feature: Sized {
    /// All that the feature needs of the past. Hypotheses recombine when every state is equal.
    type State: Copy + Default + Eq + Hash;

    /// Whether it has a [`Self::finish`]. The decoder then reranks its best translations.
    const FINISHES: bool = false;

    /// The feature, with its columns claimed in `layout`, or `None` if it is switched off.
    fn new(model: &Model, settings: &Settings, layout: &mut Layout) -> Result<Option<Self>>;

    /// Forgets the last sentence, and prepares for this one.
    fn load(&mut self, source: &SourceSentence) {}

    /// Once for each parse.
    fn start(
        &mut self,
        source: &SourceSentence,
        parse: usize,
        tally: &mut impl Accumulator,
    ) -> Self::State {
        Self::State::default()
    }

    /// What depends on the phrase alone. The table limit ranks by it, and it is kept from sentence
    /// to sentence, so it may read nothing of the sentence.
    fn phrase(&self, source: &SourceSentence, phrase: Phrase, tally: &mut impl Accumulator) {}

    /// What depends on the phrase and on where it stands in the sentence.
    fn situate(&self, source: &SourceSentence, phrase: Phrase, tally: &mut impl Accumulator) {}

    /// What depends on the span and the words covered before it.
    fn cover(&self, step: &Step, tally: &mut impl Accumulator) {}

    /// What depends on the phrase and the state before it.
    fn append(
        &mut self,
        state: Self::State,
        step: &Step,
        phrase: Phrase,
        tally: &mut impl Accumulator,
    ) -> Self::State {
        state
    }

    /// What depends on the whole translation. The search never sees it.
    fn finish(&self, source: &SourceSentence, whole: &Whole, tally: &mut impl Accumulator) {}

    /// The part of the future cost that depends on the covered words alone.
    fn future_of_place(
        &self,
        source: &SourceSentence,
        coverage: &Coverage,
        tally: &mut impl Accumulator,
    ) {
    }

    /// The rest of the future cost.
    fn future_of_state(
        &self,
        state: Self::State,
        source: &SourceSentence,
        coverage: &Coverage,
        tally: &mut impl Accumulator,
    ) {
    }

    /// The share of `append` that the phrase alone suggests. It also ranks the phrase for the
    /// table limit, and counts in the future cost of its span.
    fn guess_phrase(&self, source: &SourceSentence, phrase: Phrase) -> Score {
        -0.0
    }

    /// The part of the state that [`Self::guess_after`] reads.
    fn context(state: Self::State) -> Self::State {
        Self::State::default()
    }

    /// Adds what a context adds to [`Self::guess_phrase`], for each of a span's phrases: entries of
    /// the table, or else its one copied word.
    fn guess_after(
        &self,
        context: Self::State,
        source: &SourceSentence,
        phrase: impl Fn(usize) -> Phrase,
        guesses: &mut [f32],
    ) {
    }

    /// What a lucky context may add, until [`Self::guess_after`] has been asked.
    fn hope(&self) -> Score {
        -0.0
    }

    /// The share of `append` and `future_of_state` that the step suggests, given its best phrase.
    fn guess_step(&mut self, step: &Step, best: Phrase) -> Score {
        -0.0
    }

    /// The share of them that the state adds to that.
    fn guess_state(&self, state: Self::State, step: &Step, best: Phrase) -> Score {
        -0.0
    }
}
