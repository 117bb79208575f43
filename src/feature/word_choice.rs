//! Word choice: the log odds of each target word, given where its source word stands in the tree.
//! Only the first parse counts, so that a translation option has one score under every parse.

use std::sync::Arc;

use super::*;
use crate::Result;
use crate::model::word_choice::{UNLISTED_LOG_ODDS, WordChoiceModel, WordContext, owner};
use crate::model::{Model, Symbol, WordId};

pub const SWITCH: Switch = Switch {
    name: "word-choice",
    title: "Word choice",
    help: "Score each target word by its source word's place in the tree",
    default: false,
    needs_tree: true,
};

pub const WEIGHT: Weight = Weight {
    name: "WordChoice0",
    title: "Word choice",
    help: "The log odds of each output word, given its source word's neighbours in the tree.",
    default: 0.1,
};

#[derive(Clone, Debug)]
pub struct WordChoiceFeature {
    model: Arc<WordChoiceModel>,
    slot: Slot,
    /// For each source word, its candidate translations with their log odds; `None` if the model
    /// does not know the source word.
    candidates: Vec<Option<Vec<(WordId, f64)>>>,
}

impl Feature for WordChoiceFeature {
    type State = ();

    const SWITCH: Option<Switch> = Some(SWITCH);
    const WEIGHTS: &[Weight] = &[WEIGHT];

    /// With no model the feature is off, as the language model is.
    fn new(model: &Model, _: &FeatureSettings, layout: &mut Layout) -> Result<Option<Self>> {
        let Some(model) = model.parts().word_choice.clone() else { return Ok(None) };
        Ok(Some(Self { model, slot: layout.claim(WEIGHT)?, candidates: Vec::new() }))
    }

    fn begin_sentence(&mut self, source: &SourceSentence) {
        let vocabulary = source.table().target_vocabulary();
        let score_candidates = |(form, context): (&String, WordContext)| {
            let words = self.model.candidates_of(form);
            let scored =
                |word: &String| Some((vocabulary.get(word)?, self.model.log_odds(&context, word)));
            (!words.is_empty()).then(|| words.iter().filter_map(scored).collect())
        };
        self.candidates =
            source.forms.iter().zip(source.contexts()).map(score_candidates).collect();
    }

    #[inline]
    fn score_in_context(
        &self,
        source: &SourceSentence,
        phrase: Phrase,
        scores: &mut impl Accumulator,
    ) {
        let Some(entry) = phrase.entry else { return };
        let table = &source.model.parts().phrases;
        let links = || table.alignment(entry).iter().map(|&[from, to]| (from.into(), to.into()));
        for (position, &word) in table.target(entry).iter().enumerate() {
            let within = if phrase.span.len() == 1 { Some(0) } else { owner(links(), position) };
            let Some(source_word) = within.map(|within| phrase.span.start() + within) else {
                return;
            };
            self.score_word(source, source_word, word, scores);
        }
    }
}

impl RuleFeature for WordChoiceFeature {
    type Summary = ();

    #[inline]
    fn score_placed_rule(
        &self,
        source: &SourceSentence,
        rule: Rule,
        placement: &Placement,
        scores: &mut impl Accumulator,
    ) {
        let only_word = (placement.span.len() == 1).then_some(placement.span.start());
        for (position, symbol) in source.target_symbols(rule).enumerate() {
            if let Symbol::Word(word) = symbol
                && let Some(source_word) =
                    only_word.or_else(|| owner(source.rule_links(rule, placement), position))
            {
                self.score_word(source, source_word, word, scores);
            }
        }
    }
}

impl WordChoiceFeature {
    #[inline]
    fn score_word(
        &self,
        source: &SourceSentence,
        source_word: usize,
        word: WordId,
        scores: &mut impl Accumulator,
    ) {
        let Some(candidates) = &self.candidates[source_word] else { return };
        let listed = candidates.iter().find(|&&(candidate, _)| candidate == word);
        scores.add(self.slot, listed.map_or(UNLISTED_LOG_ODDS, |&(_, log_odds)| log_odds), || {
            let target = source.table().target_vocabulary().word(word);
            Note::new(format!("{target} for {}", source.spelling(source_word)))
        });
    }
}
