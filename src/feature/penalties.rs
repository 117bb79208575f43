//! Moses's counts: of target words, of phrases, and of unknown words that are copied through.

use super::*;
use crate::Result;
use crate::model::{Model, Symbol};

pub const WORD: Weight = Weight {
    name: "WordPenalty0",
    title: "Number of words",
    help: "The word penalty: minus the number of output words. A negative weight makes it a bonus, which offsets the language model's taste for short output.",
    default: -1.0,
};

pub const PHRASE: Weight = Weight {
    name: "PhrasePenalty0",
    title: "Number of phrases",
    help: "The number of phrases. Its weight chooses between many short phrases and few long ones.",
    default: 0.2,
};

pub const UNKNOWN_WORD: Weight = Weight {
    name: "UnknownWordPenalty0",
    title: "Unknown words",
    help: "Minus 100 for each word that the phrase table lacks, and that is copied untranslated.",
    default: 1.0,
};

const COPIED_WORD_COST: f64 = -100.0;

#[derive(Clone, Debug)]
pub struct LengthPenalties {
    words: Slot,
    phrases: Slot,
}

impl Feature for LengthPenalties {
    type State = ();

    const WEIGHTS: &[Weight] = &[WORD, PHRASE];

    fn new(_: &Model, _: &FeatureSettings, layout: &mut Layout) -> Result<Option<Self>> {
        Ok(Some(Self { words: layout.claim(WORD)?, phrases: layout.claim(PHRASE)? }))
    }

    #[inline]
    fn score_phrase(&self, _: &SourceSentence, phrase: Phrase, scores: &mut impl Accumulator) {
        scores.add(self.words, -f64::from(phrase.length), Note::default);
        scores.add(self.phrases, 1.0, Note::default);
    }
}

/// As in Moses's chart decoder, `<s>` and `</s>` count as words, and a glue rule as a phrase.
impl RuleFeature for LengthPenalties {
    type Summary = ();

    #[inline]
    fn score_rule(&self, source: &SourceSentence, rule: Rule, scores: &mut impl Accumulator) {
        let words =
            source.target_symbols(rule).filter(|symbol| !matches!(symbol, Symbol::Gap(_))).count();
        if words > 0 {
            scores.add(self.words, -(words as f64), Note::default);
        }
        scores.add(self.phrases, 1.0, Note::default);
    }
}

#[derive(Clone, Debug)]
pub struct UnknownWordPenalty(Slot);

impl Feature for UnknownWordPenalty {
    type State = ();

    const WEIGHTS: &[Weight] = &[UNKNOWN_WORD];

    fn new(_: &Model, _: &FeatureSettings, layout: &mut Layout) -> Result<Option<Self>> {
        Ok(Some(Self(layout.claim(UNKNOWN_WORD)?)))
    }

    #[inline]
    fn score_phrase(&self, _: &SourceSentence, phrase: Phrase, scores: &mut impl Accumulator) {
        if phrase.entry.is_none() {
            scores.add(self.0, COPIED_WORD_COST, Note::default);
        }
    }
}

impl RuleFeature for UnknownWordPenalty {
    type Summary = ();

    #[inline]
    fn score_rule(&self, _: &SourceSentence, rule: Rule, scores: &mut impl Accumulator) {
        if let Rule::Copy(_) = rule {
            scores.add(self.0, COPIED_WORD_COST, Note::default);
        }
    }
}
