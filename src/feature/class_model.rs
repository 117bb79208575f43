//! A second language model, over classes of words. With few classes it can learn long patterns
//! from little text.
//!
//! Hypotheses seldom share such long contexts, so a `CubeEstimate` would not repay its cost.

use super::{
    Accumulator, Feature, FeatureSettings, Layout, Phrase, Score, SourceSentence, Step, Switch,
    Weight, language_model::NgramScorer,
};
use crate::{
    Result,
    model::{LmState, Model},
};

pub const SWITCH: Switch = Switch {
    name: "class-model",
    title: "Class model",
    help: "Score with a language model over word classes",
    default: false,
    needs_tree: false,
};

pub const WEIGHT: Weight = Weight {
    name: "ClassLM0",
    title: "Class model",
    help: "How fluent the output is when each word is replaced by its class of similar words.",
    default: 0.1,
};

#[derive(Clone, Debug)]
pub struct ClassModelFeature(NgramScorer);

impl Feature for ClassModelFeature {
    type State = LmState;

    const SWITCH: Option<Switch> = Some(SWITCH);
    const WEIGHTS: &[Weight] = &[WEIGHT];

    /// With no model the feature is off, as the language model is.
    fn new(model: &Model, _: &FeatureSettings, layout: &mut Layout) -> Result<Option<Self>> {
        let Some(classes) = &model.parts().classes else { return Ok(None) };
        Ok(Some(Self(NgramScorer::new(
            classes.language.clone(),
            model.lm_classes(),
            layout.claim(WEIGHT)?,
        ))))
    }

    fn begin_sentence(&mut self, source: &SourceSentence) {
        if let Some(classes) = &source.model.parts().classes {
            self.0.begin_sentence(source, |_, word| classes.class_of(word));
        }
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
