//! All the features as one. The list at the end is the only place that names them.

use super::{
    Accumulator, Coverage, Feature, Layout, Phrase, Score, SourceSentence, Step, Whole,
    dependency_lm::DependencyLms,
    distortion::Distortion,
    language::{Classes, Words},
    offset::Offsets,
    orientation::Orientations,
    pair_order::PairOrder,
    parse::ParseProbability,
    penalties::{Lengths, UnknownWords},
    soft::SoftConstraints,
    translation::TranslationModel,
    word_choice::WordChoice,
};
use crate::{Result, model::Model, settings::Settings};

macro_rules! features {
    ($($name:ident: $feature:ty,)*) => {
        /// Each feature that is switched on. Calls are static, so an unused hook costs nothing.
        #[derive(Clone, Debug)]
        pub struct Features {
            $(pub(crate) $name: Option<$feature>,)*
        }

        /// The state of every feature.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub struct FeatureStates {
            $(pub(crate) $name: <$feature as Feature>::State,)*
        }

        impl FeatureStates {
            /// The part that can change the order of a span's options.
            #[inline]
            pub fn context(self) -> Self {
                Self { $($name: <$feature>::context(self.$name),)* }
            }
        }

        impl Features {
            pub fn new(model: &Model, settings: &Settings, layout: &mut Layout) -> Result<Self> {
                Ok(Self { $($name: <$feature>::new(model, settings, layout)?,)* })
            }

            pub fn load(&mut self, source: &SourceSentence) {
                $(if let Some(feature) = &mut self.$name { feature.load(source); })*
            }

            pub fn start(&mut self, source: &SourceSentence, parse: usize, tally: &mut impl Accumulator) -> FeatureStates {
                FeatureStates { $($name: match &mut self.$name {
                    Some(feature) => feature.start(source, parse, tally),
                    None => Default::default(),
                },)* }
            }

            #[inline]
            pub fn phrase(&self, source: &SourceSentence, phrase: Phrase, tally: &mut impl Accumulator) {
                $(if let Some(feature) = &self.$name { feature.phrase(source, phrase, tally); })*
            }

            #[inline]
            pub fn situate(&self, source: &SourceSentence, phrase: Phrase, tally: &mut impl Accumulator) {
                $(if let Some(feature) = &self.$name { feature.situate(source, phrase, tally); })*
            }

            #[inline]
            pub fn cover(&self, step: &Step, tally: &mut impl Accumulator) {
                $(if let Some(feature) = &self.$name { feature.cover(step, tally); })*
            }

            #[inline]
            pub fn append(
                &mut self,
                state: FeatureStates,
                step: &Step,
                phrase: Phrase,
                tally: &mut impl Accumulator,
            ) -> FeatureStates {
                FeatureStates { $($name: match &mut self.$name {
                    Some(feature) => feature.append(state.$name, step, phrase, tally),
                    None => state.$name,
                },)* }
            }

            pub fn finish(&self, source: &SourceSentence, whole: &Whole, tally: &mut impl Accumulator) {
                $(if let Some(feature) = &self.$name { feature.finish(source, whole, tally); })*
            }

            /// Whether any feature scores whole translations.
            pub fn finishes(&self) -> bool {
                false $(|| <$feature>::FINISHES && self.$name.is_some())*
            }

            #[inline]
            pub fn future_of_place(&self, source: &SourceSentence, coverage: &Coverage, tally: &mut impl Accumulator) {
                $(if let Some(feature) = &self.$name {
                    feature.future_of_place(source, coverage, tally);
                })*
            }

            #[inline]
            pub fn future_of_state(
                &self,
                state: FeatureStates,
                source: &SourceSentence,
                coverage: &Coverage,
                tally: &mut impl Accumulator,
            ) {
                $(if let Some(feature) = &self.$name {
                    feature.future_of_state(state.$name, source, coverage, tally);
                })*
            }

            #[inline]
            pub fn guess_phrase(&self, source: &SourceSentence, phrase: Phrase) -> Score {
                // Adding to -0.0 changes nothing, so the compiler drops the unused hooks.
                -0.0 $(+ self.$name.as_ref().map_or(-0.0, |f| f.guess_phrase(source, phrase)))*
            }

            #[inline]
            pub fn guess_after(
                &self,
                context: FeatureStates,
                source: &SourceSentence,
                phrase: impl Fn(usize) -> Phrase + Copy,
                guesses: &mut [f32],
            ) {
                $(if let Some(feature) = &self.$name {
                    feature.guess_after(context.$name, source, phrase, guesses);
                })*
            }

            pub fn hope(&self) -> Score {
                0.0 $(+ self.$name.as_ref().map_or(0.0, |feature| feature.hope()))*
            }

            #[inline]
            pub fn guess_step(&mut self, step: &Step, best: Phrase) -> Score {
                -0.0 $(+ self.$name.as_mut().map_or(-0.0, |f| f.guess_step(step, best)))*
            }

            #[inline]
            pub fn guess_state(&self, state: FeatureStates, step: &Step, best: Phrase) -> Score {
                -0.0 $(+ self.$name.as_ref().map_or(-0.0, |f| f.guess_state(state.$name, step, best)))*
            }
        }
    };
}

// In the order of an n-best line.
features! {
    distortion: Distortion,
    language: Words,
    classes: Classes,
    orientations: Orientations,
    offsets: Offsets,
    pair_order: PairOrder,
    word_choice: WordChoice,
    soft_constraints: SoftConstraints,
    dependency_lms: DependencyLms,
    parse: ParseProbability,
    lengths: Lengths,
    translation: TranslationModel,
    unknown_words: UnknownWords,
}
