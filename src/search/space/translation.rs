//! A path through the search space, and the translation that it spells.

use serde::{Deserialize, Serialize};

use super::{Choice, OptionId, RecombinationState, SearchSpace};
use crate::feature::{FeatureValues, Score, WholeTranslation};
use crate::search::{Segment, Translation};

/// A derivation, whole or partial: a parse, and options in the order of the translation.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Path {
    pub parse: usize,
    pub options: Vec<OptionId>,
}

impl SearchSpace {
    pub fn text(&self, path: &Path) -> String {
        let phrases = path.options.iter().map(|&option| self.options[option].phrase);
        phrases.flat_map(|phrase| self.source.target_words(phrase)).collect::<Vec<_>>().join(" ")
    }

    pub fn choices_on(&self, path: &Path) -> Vec<Choice> {
        let phrases = path.options.iter().map(|&option| self.options[option].phrase);
        phrases
            .map(|phrase| Choice { span: phrase.span, text: self.source.target_text(phrase) })
            .collect()
    }

    /// The state and score of each prefix of a path, from the empty one, as far as the path is allowed.
    pub fn follow(&mut self, path: &Path) -> Vec<(RecombinationState, Score)> {
        let start = self.start(path.parse);
        let mut prefixes = vec![(start.state, start.gain)];
        for (&option, done) in path.options.iter().zip(0..) {
            let (state, score) = prefixes[done];
            let Ok(next) = self.check(state, self.options[option].phrase.span) else { break };
            let to = self.extend(state, &next, option);
            prefixes.push((to.state, score + to.gain));
        }
        prefixes
    }

    /// Scores a path that this space allows, feature by feature.
    pub fn translation(&mut self, path: &Path) -> Translation {
        let mut values = FeatureValues(vec![0.0; self.decoder().layout().width()]);
        let (mut words, mut phrases, mut alignment) = (Vec::new(), Vec::new(), Vec::new());
        let mut state = self.score_start(path.parse, &mut values);
        for &option in &path.options {
            let phrase = self.options[option].phrase;
            let next =
                self.find_next_span(state.coverage, phrase.span).expect("the path is allowed");
            state = self.score_afresh(state, &next, option, &mut values);
            let (source, first) = (phrase.span.words(), words.len());
            let links = self.source.alignment(phrase).iter();
            alignment.extend(
                links.map(|&[f, e]| (source.start + usize::from(f), first + usize::from(e))),
            );
            words.extend(self.source.target_words(phrase).map(str::to_owned));
            phrases.push(Segment { source, target: first..words.len() });
        }
        let (order, parse) = (self.source.origins.clone(), path.parse);
        if !order.is_empty() {
            alignment.iter_mut().for_each(|(source, _)| *source = order[*source]);
        }
        if usize::from(self.coverage(state.coverage).words) == self.source.len() {
            let whole = WholeTranslation { words: &words, alignment: &alignment, parse };
            self.features.score_translation(&self.source, &whole, &mut values);
        }
        let score = self.decoder().layout().total(&values.0);
        Translation {
            words,
            score,
            values: values.0,
            phrases,
            alignment,
            parse,
            order,
            ..Translation::empty()
        }
    }
}
