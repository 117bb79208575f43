//! The translation options of one sentence: for each span that may be a phrase, its best entries
//! in the phrase table.

use std::ops::{Index, Range};

use serde::{Deserialize, Serialize};

use super::PinsAndBans;
use crate::{
    Result,
    feature::{Features, Phrase, Score, SourceSentence, Weighted},
    format::token::unescape,
    hash::HashMap,
    model::{Prefix, WordId},
    syntax::Span,
};

/// So few entries are weighed again sooner than they are kept.
const FEW_ENTRIES: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct OptionId(pub u32);

#[derive(Clone, Copy, Debug)]
pub struct TranslationOption {
    pub phrase: Phrase,
    /// What the phrase scores wherever it goes.
    pub score: Score,
    /// That, and the language model's score for it with no context.
    pub estimate: Score,
    /// Its place among its span's entries in the order that the table limit cuts, from 1.
    pub rank: u32,
}

#[derive(Clone, Debug, Default)]
pub struct TranslationOptions {
    /// By span, best first.
    all: Vec<TranslationOption>,
    /// The spans that have any, in order.
    spans: Vec<(Span, Range<u32>)>,
    /// Common words have thousands of entries, so the best of a span are kept from sentence to
    /// sentence, by the first entry's number.
    shortlists: HashMap<u32, Vec<TranslationOption>>,
}

impl TranslationOptions {
    /// Finds the options of `spans`, which are in order.
    pub(super) fn collect(
        &mut self,
        source: &SourceSentence,
        features: &Features,
        spans: &[Span],
        steering: &PinsAndBans,
        table_limit: usize,
    ) -> Result<()> {
        self.all.clear();
        self.spans.clear();
        let table = &source.model.parts().phrases;
        let find = |form: &String| {
            let known = table.source_vocabulary();
            known.get(form).or_else(|| known.get(&unescape(form)))
        };
        let words: Vec<Option<WordId>> = source.forms.iter().map(find).collect();
        let mut candidates: Vec<TranslationOption> = Vec::new();
        for &span in spans {
            let step = |prefix: Prefix, word: &Option<WordId>| table.step(prefix, (*word)?);
            let prefix = words[span.words()].iter().try_fold(table.root(), step);
            let entries = prefix.map_or(0..0, |prefix| table.entries(prefix));
            let weigh = |phrase: Phrase| {
                let mut score = Weighted::default();
                features.phrase(source, phrase, &mut score);
                let estimate = score.0 + features.guess_phrase(source, phrase);
                TranslationOption { phrase, score: score.0, estimate, rank: 1 }
            };
            let listed = |entry: u32| {
                let target = table.target(entry);
                let length = u16::try_from(target.len()).unwrap_or(u16::MAX);
                let first = target.first().copied().unwrap_or_default();
                Phrase { span, entry: Some(entry), length, first }
            };
            let phrases = entries.clone().map(listed);
            if !steering.is_empty() {
                candidates
                    .extend(phrases.filter(|&phrase| steering.allows(source, phrase)).map(weigh));
                keep_best(&mut candidates, table_limit);
            } else if table_limit == 0 || entries.len() <= FEW_ENTRIES {
                candidates.extend(phrases.map(weigh));
                keep_best(&mut candidates, table_limit);
            } else {
                let shortlist = self.shortlists.entry(entries.start).or_insert_with(|| {
                    let mut best: Vec<TranslationOption> = phrases.map(weigh).collect();
                    keep_best(&mut best, table_limit);
                    best.shrink_to_fit();
                    best
                });
                let here = |&option: &TranslationOption| TranslationOption {
                    phrase: Phrase { span, ..option.phrase },
                    ..option
                };
                candidates.extend(shortlist.iter().map(here));
            }
            let copy = Phrase { span, entry: None, length: 1, first: WordId::default() };
            if candidates.is_empty() && span.len() == 1 && steering.allows(source, copy) {
                candidates.push(weigh(copy));
            }
            for option in &mut candidates {
                let mut here = Weighted::default();
                features.situate(source, option.phrase, &mut here);
                (option.score, option.estimate) = (option.score + here.0, option.estimate + here.0);
            }
            if !candidates.is_sorted_by(|a, b| a.estimate >= b.estimate) {
                candidates.sort_by(|a, b| b.estimate.total_cmp(&a.estimate));
            }
            if !candidates.is_empty() {
                let first = self.all.len() as u32;
                self.all.append(&mut candidates);
                self.spans.push((span, first..self.all.len() as u32));
            }
        }
        steering.check_pins(self)
    }

    /// The spans that have options, in order, each with the numbers of its options.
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

/// Ties go to the entry that comes first in the table.
fn keep_best(options: &mut Vec<TranslationOption>, limit: usize) {
    let order = |a: &TranslationOption, b: &TranslationOption| {
        b.estimate.total_cmp(&a.estimate).then(a.phrase.entry.cmp(&b.phrase.entry))
    };
    if 0 < limit && limit < options.len() {
        options.select_nth_unstable_by(limit, order);
        options.truncate(limit);
    }
    options.sort_unstable_by(order);
    options.iter_mut().zip(1..).for_each(|(option, rank)| option.rank = rank);
}

impl Index<OptionId> for TranslationOptions {
    type Output = TranslationOption;

    #[inline]
    fn index(&self, id: OptionId) -> &TranslationOption {
        &self.all[id.0 as usize]
    }
}
