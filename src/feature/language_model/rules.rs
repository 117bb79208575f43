//! The n-gram models in a chart search. A rule scores its own words, and corrects the score of each
//! filler's first words, which now have words before them.

use std::f64::consts::LN_10;

use super::Ngrams;
use crate::feature::{Accumulator, Note, Rule, RuleFeature, Score, SourceSentence};
use crate::model::{Fragment, LmWord, Symbol};

impl<const OF_CLASSES: bool> RuleFeature for Ngrams<OF_CLASSES> {
    type Summary = Fragment;

    #[inline]
    fn score_combination<'a>(
        &self,
        source: &SourceSentence,
        rule: Rule,
        filler: impl Fn(usize) -> &'a Fragment,
        scores: &mut impl Accumulator,
    ) -> Option<Fragment> {
        let mut fragment = Fragment::default();
        for symbol in source.target_symbols(rule) {
            let log10 = match symbol {
                Symbol::Begin => {
                    fragment = self.ngrams.begin_fragment();
                    continue;
                }
                Symbol::Gap(gap) => self.ngrams.push_fragment(&mut fragment, filler(gap)),
                _ => self.ngrams.push_word(&mut fragment, self.token(rule, symbol)),
            };
            scores.add(self.slot, log10 * LN_10, || note(source, rule, symbol));
        }
        Some(fragment)
    }

    /// The rule's words, when nothing is known of its gaps.
    fn estimate_rule(&self, source: &SourceSentence, rule: Rule) -> Score {
        let (mut sum, mut state) = (0.0, self.ngrams.empty());
        for symbol in source.target_symbols(rule) {
            let (log10, next) = match symbol {
                Symbol::Begin | Symbol::Gap(_) => (0.0, self.ngrams.empty()),
                _ => self.ngrams.score(state, self.token(rule, symbol)),
            };
            (sum, state) = (sum + log10, next);
        }
        self.slot.weight * LN_10 * f64::from(sum)
    }
}

impl<const OF_CLASSES: bool> Ngrams<OF_CLASSES> {
    #[inline]
    fn token(&self, rule: Rule, symbol: Symbol) -> LmWord {
        match (rule, symbol) {
            (_, Symbol::Word(word)) => self.table_words[word.index()],
            (Rule::Copy(word), _) => self.copied_words[usize::from(word)],
            _ => self.ngrams.end(),
        }
    }
}

fn note(source: &SourceSentence, rule: Rule, symbol: Symbol) -> Note {
    Note::new(match symbol {
        Symbol::Gap(gap) => format!("the start of [{}], in its new context", gap + 1),
        Symbol::Copy => source.target_side_text(rule),
        _ => source.rules().target_text(&[symbol.id()]),
    })
}
