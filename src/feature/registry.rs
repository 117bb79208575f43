//! Turns the list of features into one `Features`, which calls each of them in turn.
//!
//! A macro writes out the calls, where a `Vec<Box<dyn Feature>>` would loop over them. So a method
//! that a feature does not implement costs nothing, and all the states fit in one small struct.

macro_rules! register {
    ($($name:ident: $module:ident::$feature:ident $([$cube:ident])? $(($rules:ident))?,)*) => {
        /// The features that are on. Each method calls the [`Feature`], [`CubeEstimate`] or
        /// [`RuleFeature`] method of the same name on all of them.
        #[derive(Clone, Debug)]
        pub struct Features {
            $(pub(crate) $name: Option<$module::$feature>,)*
        }

        /// The state of every feature.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub struct FeatureStates {
            $(pub(crate) $name: <$module::$feature as Feature>::State,)*
        }

        /// Every feature's summary of a span's translation, in a chart search.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub struct FeatureSummaries {
            $($(pub $name: <$module::$feature as $rules>::Summary,)?)*
        }

        /// The switches of the features that only work from left to right.
        pub fn left_to_right_switches() -> impl Iterator<Item = Switch> {
            let marked = [$(($module::$feature::SWITCH, concat!($(stringify!($rules))?))),*];
            marked.into_iter().filter(|(_, mark)| mark.is_empty()).filter_map(|(switch, _)| switch)
        }

        /// The switch of every feature that has one.
        pub fn all_switches() -> impl Iterator<Item = Switch> {
            [$($module::$feature::SWITCH),*].into_iter().flatten()
        }

        /// Every feature's weights, in the order of an n-best line.
        pub fn all_weights() -> impl Iterator<Item = Weight> {
            [$($module::$feature::WEIGHTS),*].into_iter().flatten().copied()
        }

        impl Features {
            pub fn new(
                model: &crate::model::Model,
                settings: &FeatureSettings,
                layout: &mut Layout,
            ) -> crate::Result<Self> {
                Ok(Self { $($name: match $module::$feature::SWITCH {
                    Some(switch) if !settings.switches[switch] => None,
                    _ => $module::$feature::new(model, settings, layout)?,
                },)* })
            }

            pub fn reranks(&self) -> bool {
                $(($module::$feature::RERANKS && self.$name.is_some()))||*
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
                FeatureStates { $($($name: <$module::$feature as $cube>::context(states.$name),)?)* ..Default::default() }
            }

            #[inline]
            pub fn estimate_context(&self, context: FeatureStates, source: &SourceSentence, phrase: impl Fn(usize) -> Phrase + Copy, estimates: &mut [f32]) {
                $($(if let Some(feature) = &self.$name { $cube::estimate_context(feature, context.$name, source, phrase, estimates) })?)*
            }

            pub fn context_bonus(&self) -> Score {
                0.0 $($(+ self.$name.as_ref().map_or(0.0, $cube::context_bonus))?)*
            }

            #[inline]
            pub fn score_rule(&self, source: &SourceSentence, rule: Rule, scores: &mut impl Accumulator) {
                $($(if let Some(feature) = &self.$name { $rules::score_rule(feature, source, rule, scores) })?)*
            }

            #[inline]
            pub fn score_placement(&self, source: &SourceSentence, placement: &Placement, scores: &mut impl Accumulator) {
                $($(if let Some(feature) = &self.$name { $rules::score_placement(feature, source, placement, scores) })?)*
            }

            #[inline]
            pub fn score_placed_rule(&self, source: &SourceSentence, rule: Rule, placement: &Placement, scores: &mut impl Accumulator) {
                $($(if let Some(feature) = &self.$name { $rules::score_placed_rule(feature, source, rule, placement, scores) })?)*
            }

            #[inline]
            pub fn score_combination<'a>(&self, source: &SourceSentence, rule: Rule, filler: impl Fn(usize) -> &'a FeatureSummaries, scores: &mut impl Accumulator) -> Option<FeatureSummaries> {
                Some(FeatureSummaries { $($($name: match &self.$name {
                    Some(feature) => $rules::score_combination(feature, source, rule, |gap| &filler(gap).$name, scores)?,
                    None => Default::default(),
                },)?)* })
            }

            #[inline]
            pub fn estimate_rule(&self, source: &SourceSentence, rule: Rule) -> Score {
                -0.0 $($(+ self.$name.as_ref().map_or(-0.0, |feature| $rules::estimate_rule(feature, source, rule)))?)*
            }

            #[inline]
            pub fn estimate_summary(&self, summaries: &FeatureSummaries) -> Score {
                -0.0 $($(+ self.$name.as_ref().map_or(-0.0, |feature| $rules::estimate_summary(feature, &summaries.$name)))?)*
            }
        }
    };
}

pub(super) use register;
