//! The translation options of one sentence: for each span that may be a phrase, its best entries
//! in the phrase table.

use std::ops::{Index, Range};

use serde::{Deserialize, Serialize};

use super::PinsAndBans;
use crate::Result;
use crate::feature::{Features, Phrase, Score, SourceSentence, WeightedSum};
use crate::hash::HashMap;
use crate::model::{Prefix, WordId};
use crate::syntax::Span;

/// Up to this many entries, scoring again is cheaper than caching.
const FEW_ENTRIES: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct OptionId(pub u32);

#[derive(Clone, Copy, Debug)]
pub struct TranslationOption {
    pub phrase: Phrase,
    /// What the phrase scores wherever it goes in the translation.
    pub score: Score,
    /// `score`, plus the language model's score for the phrase with no context.
    pub estimate: Score,
    /// The least table limit that keeps this option.
    pub rank: u32,
}

#[derive(Clone, Debug, Default)]
pub struct TranslationOptions {
    /// By span, best first.
    all: Vec<TranslationOption>,
    /// The spans that have options, in order, each with the numbers of its options.
    spans: Vec<(Span, Range<u32>)>,
    /// Common words have thousands of entries, so the best are cached from sentence to sentence,
    /// under the number of the source phrase's first entry.
    cache: HashMap<u32, Vec<TranslationOption>>,
}

impl TranslationOptions {
    /// Finds the options of `spans`, which are in order.
    pub(super) fn collect(
        &mut self,
        source: &SourceSentence,
        features: &Features,
        spans: &[Span],
        pins_and_bans: &PinsAndBans,
        table_limit: usize,
    ) -> Result<()> {
        self.all.clear();
        self.spans.clear();
        let (table, words) = (source.table(), source.word_ids());
        let scorer = OptionScorer { source, features, pins_and_bans, table_limit };

        for &span in spans {
            let step = |prefix: Prefix, word: &Option<WordId>| table.step(prefix, (*word)?);
            let prefix = words[span.words()].iter().try_fold(table.root(), step);
            let entries = prefix.map_or(0..0, |prefix| table.entries(prefix));

            let first = self.all.len();
            if entries.len() > FEW_ENTRIES && table_limit > 0 && pins_and_bans.is_empty() {
                let cached = self.cache.entry(entries.start);
                self.all.extend_from_slice(
                    cached.or_insert_with(|| scorer.best_entries(span, entries)),
                );
            } else if !entries.is_empty() {
                self.all.extend(scorer.best_entries(span, entries));
            }
            if self.all.len() == first && span.len() == 1 {
                self.all.extend(scorer.copied_word(span));
            }
            if self.all.len() > first {
                scorer.put_in_context(span, &mut self.all[first..]);
                self.spans.push((span, first as u32..self.all.len() as u32));
            }
        }
        pins_and_bans.check_pins(self)
    }

    pub(super) fn spans(&self) -> &[(Span, Range<u32>)] {
        &self.spans
    }

    /// The options of a span, best first.
    pub fn of(&self, span: Span) -> impl ExactSizeIterator<Item = OptionId> + use<> {
        let found = self.spans.binary_search_by_key(&span, |&(span, _)| span);
        found.map_or(0..0, |index| self.spans[index].1.clone()).map(OptionId)
    }

    #[inline]
    pub(super) fn between(&self, first: OptionId, end: OptionId) -> &[TranslationOption] {
        &self.all[first.0 as usize..end.0 as usize]
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    pub fn get(&self, id: OptionId) -> Option<&TranslationOption> {
        self.all.get(id.0 as usize)
    }
}

impl Index<OptionId> for TranslationOptions {
    type Output = TranslationOption;

    #[inline]
    fn index(&self, id: OptionId) -> &TranslationOption {
        &self.all[id.0 as usize]
    }
}

/// Turns entries of the phrase table into options.
struct OptionScorer<'a> {
    source: &'a SourceSentence,
    features: &'a Features,
    pins_and_bans: &'a PinsAndBans,
    table_limit: usize,
}

impl OptionScorer<'_> {
    /// The entries within the table limit, best first. Ties go to the earlier entry.
    fn best_entries(&self, span: Span, entries: Range<u32>) -> Vec<TranslationOption> {
        let mut options = Vec::with_capacity(entries.len());
        for entry in entries {
            let target = self.source.model.parts().phrases.target(entry);
            let length = u16::try_from(target.len()).unwrap_or(u16::MAX);
            let first_word = target.first().copied().unwrap_or_default();
            options.extend(self.score(Phrase { span, entry: Some(entry), length, first_word }));
        }
        let best_first = |a: &TranslationOption, b: &TranslationOption| {
            b.estimate.total_cmp(&a.estimate).then(a.phrase.entry.cmp(&b.phrase.entry))
        };
        if 0 < self.table_limit && self.table_limit < options.len() {
            options.select_nth_unstable_by(self.table_limit, best_first);
            options.truncate(self.table_limit);
            options.shrink_to_fit();
        }
        options.sort_unstable_by(best_first);
        for (option, rank) in options.iter_mut().zip(1..) {
            option.rank = rank;
        }
        options
    }

    /// An unknown word is copied through, so that every sentence has a translation.
    fn copied_word(&self, span: Span) -> Option<TranslationOption> {
        self.score(Phrase { span, entry: None, length: 1, first_word: WordId::default() })
    }

    /// Scores a phrase by itself; `None` if a pin or a ban rules it out.
    #[inline]
    fn score(&self, phrase: Phrase) -> Option<TranslationOption> {
        self.pins_and_bans.allows(self.source, phrase).then(|| {
            let mut score = WeightedSum::default();
            self.features.score_phrase(self.source, phrase, &mut score);
            let estimate = score.0 + self.features.future_of_phrase(self.source, phrase);
            TranslationOption { phrase, score: score.0, estimate, rank: 1 }
        })
    }

    /// Adds what the options score at this span of this sentence, and puts the best first again.
    fn put_in_context(&self, span: Span, options: &mut [TranslationOption]) {
        for option in options.iter_mut() {
            // A cached option still has the span at which it was first met.
            option.phrase.span = span;
            let mut in_context = WeightedSum::default();
            self.features.score_in_context(self.source, option.phrase, &mut in_context);
            option.score += in_context.0;
            option.estimate += in_context.0;
        }
        options.sort_by(|a, b| b.estimate.total_cmp(&a.estimate));
    }
}
