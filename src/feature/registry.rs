//! Turns the list of features into one `Features`, which calls each of them in turn.
//!
//! A macro writes out the calls, where a `Vec<Box<dyn Feature>>` would loop over them. So a method
//! that a feature does not implement costs nothing, and all the states fit in one small struct.

macro_rules! register {
    ($($name:ident: $feature:ty $([$cube:ident])?,)*) => {
        /// The features that are on. Each method calls the [`Feature`] or [`CubeEstimate`] method
        /// of the same name on all of them.
        #[derive(Clone, Debug)]
        pub struct Features {
            $(pub(crate) $name: Option<$feature>,)*
        }

        /// The state of every feature.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub struct FeatureStates {
            $(pub(crate) $name: <$feature as Feature>::State,)*
        }

        /// The switch of every feature that has one.
        pub fn all_switches() -> impl Iterator<Item = Switch> {
            [$(<$feature>::SWITCH),*].into_iter().flatten()
        }

        /// Every feature's weights, in the order of an n-best line.
        pub fn all_weights() -> impl Iterator<Item = Weight> {
            [$(<$feature>::WEIGHTS),*].into_iter().flatten().copied()
        }

        impl Features {
            pub fn new(
                model: &crate::model::Model,
                settings: &FeatureSettings,
                layout: &mut Layout,
            ) -> crate::Result<Self> {
                Ok(Self { $($name: match <$feature>::SWITCH {
                    Some(switch) if !settings.switches[switch] => None,
                    _ => <$feature>::new(model, settings, layout)?,
                },)* })
            }

            pub fn reranks(&self) -> bool {
                $((<$feature>::RERANKS && self.$name.is_some()))||*
            }

            pub fn begin_sentence(&mut self, source: &SourceSentence) {
                $(if let Some(feature) = &mut self.$name { feature.begin_sentence(source) })*
            }

            pub fn score_start(&self, source: &SourceSentence, parse: usize, scores: &mut impl Accumulator) -> FeatureStates {
                FeatureStates { $($name: match &self.$name {
                    Some(feature) => feature.score_start(source, parse, scores),
                    None => Default::default(),
                },)* }
            }

            #[inline]
            pub fn score_phrase(&self, source: &SourceSentence, phrase: Phrase, scores: &mut impl Accumulator) {
                $(if let Some(feature) = &self.$name { feature.score_phrase(source, phrase, scores) })*
            }

            #[inline]
            pub fn score_in_context(&self, source: &SourceSentence, phrase: Phrase, scores: &mut impl Accumulator) {
                $(if let Some(feature) = &self.$name { feature.score_in_context(source, phrase, scores) })*
            }

            #[inline]
            pub fn score_span(&self, step: &Step, scores: &mut impl Accumulator) {
                $(if let Some(feature) = &self.$name { feature.score_span(step, scores) })*
            }

            #[inline]
            pub fn score_extension(&mut self, states: FeatureStates, step: &Step, phrase: Phrase, scores: &mut impl Accumulator) -> FeatureStates {
                FeatureStates { $($name: match &mut self.$name {
                    Some(feature) => feature.score_extension(states.$name, step, phrase, scores),
                    None => states.$name,
                },)* }
            }

            pub fn score_translation(&self, source: &SourceSentence, translation: &WholeTranslation, scores: &mut impl Accumulator) {
                $(if let Some(feature) = &self.$name { feature.score_translation(source, translation, scores) })*
            }

            #[inline]
            pub fn future_of_phrase(&self, source: &SourceSentence, phrase: Phrase) -> Score {
                -0.0 $(+ self.$name.as_ref().map_or(-0.0, |feature| feature.future_of_phrase(source, phrase)))*
            }

            #[inline]
            pub fn future_of_coverage(&self, source: &SourceSentence, coverage: &Coverage, scores: &mut impl Accumulator) {
                $(if let Some(feature) = &self.$name { feature.future_of_coverage(source, coverage, scores) })*
            }

            #[inline]
            pub fn future_of_state(&self, states: FeatureStates, source: &SourceSentence, coverage: &Coverage, scores: &mut impl Accumulator) {
                $(if let Some(feature) = &self.$name { feature.future_of_state(states.$name, source, coverage, scores) })*
            }

            #[inline]
            pub fn estimate_step(&self, step: &Step) -> Score {
                -0.0 $($(+ self.$name.as_ref().map_or(-0.0, |feature| $cube::estimate_step(feature, step)))?)*
            }

            #[inline]
            pub fn estimate_state(&self, states: FeatureStates, step: &Step, best: Phrase) -> Score {
                -0.0 $($(+ self.$name.as_ref().map_or(-0.0, |feature| $cube::estimate_state(feature, states.$name, step, best)))?)*
            }

            #[inline]
            pub fn context(states: FeatureStates) -> FeatureStates {
                FeatureStates { $($($name: <$feature as $cube>::context(states.$name),)?)* ..Default::default() }
            }

            #[inline]
            pub fn estimate_context(&self, context: FeatureStates, source: &SourceSentence, phrase: impl Fn(usize) -> Phrase + Copy, estimates: &mut [f32]) {
                $($(if let Some(feature) = &self.$name { $cube::estimate_context(feature, context.$name, source, phrase, estimates) })?)*
            }

            pub fn context_bonus(&self) -> Score {
                0.0 $($(+ self.$name.as_ref().map_or(0.0, $cube::context_bonus))?)*
            }
        }
    };
}

pub(super) use register;
