//! Phrase extraction and scoring (Koehn, Och and Marcu 2003), with the results of Moses's training
//! script.
//!
//! A source span and a target span make a phrase pair if they are *consistent* with the word
//! alignment: at least one link joins them, and no link leads from either span to a word outside
//! the other.
//!
//! Each pair gets four scores. p(f|e) and p(e|f) are relative frequencies over all the extracted
//! pairs. A long pair that was seen once gets 1 for both, so two *lexical weights* also judge the
//! pair word by word.
//!
//! Unaligned words are the trap. No link ties such a word down, so the word may join the phrase on
//! either side, and one link gives several pairs:
//!
//! ```
//! use pleach::train::{Alignment, extract};
//!
//! let (source, target) = (["Haus"], ["the", "house"]);
//! let pairs = extract(&Alignment::from_iter([(0, 1)]), (source.len(), target.len()), 7);
//! let targets: Vec<_> = pairs.iter().map(|pair| target[pair.target.words()].join(" ")).collect();
//! assert_eq!(targets, ["the house", "house"]);
//! ```

mod extract;
mod filter;
mod frequency;
mod lexical;
mod tables;

use std::ops::Range;

pub use extract::{SpanPair, extract};
pub use filter::{FilterEffect, filter_effect};
pub(super) use lexical::word_weights;

use super::ngram_index::NgramIndex;
use super::{Alignment, Corpus, PhraseOptions, Side};
use crate::syntax::{Constituents, Span};

/// Every occurrence of a phrase pair in an aligned corpus, from which both tables are written.
pub struct PhrasePairs<'a> {
    corpus: &'a Corpus,
    alignments: &'a [Alignment],
    options: PhraseOptions,
    /// Sorted by source phrase, and then by target phrase.
    occurrences: Vec<Occurrence>,
    target_phrases: usize,
}

#[derive(Clone, Copy)]
struct Occurrence {
    /// The two phrases' numbers in [`NgramIndex`].
    source: u32,
    target: u32,
    sentence: u32,
    spans: SpanPair,
}

impl<'a> PhrasePairs<'a> {
    /// `alignments` go pair for pair with the corpus, and stay inside its sentences.
    pub fn extract(
        corpus: &'a Corpus,
        alignments: &'a [Alignment],
        options: &PhraseOptions,
    ) -> Self {
        let (source, target) = (corpus.source(), corpus.target());
        let ngram_index = |side: &Side| {
            let sentences = (0..side.len()).map(|sentence| side.range(sentence));
            NgramIndex::new(side.text(), sentences, side.spellings(), options.max_length)
        };
        let (source_index, target_index) = (ngram_index(source), ngram_index(target));
        let mut occurrences = Vec::new();
        for (sentence, alignment) in alignments.iter().enumerate() {
            let number = |ngram_index: &NgramIndex, side: &Side, span: Span| {
                ngram_index.number(side.range(sentence).start + span.start(), span.len()) as u32
            };
            let mut pairs = extract(alignment, corpus.lengths(sentence), options.max_length);
            if let Some(tree) =
                source.tree(sentence).filter(|_| options.filter).map(Constituents::new)
            {
                pairs.retain(|&pair| filter::keeps(pair, alignment, &tree));
            }
            occurrences.extend(pairs.into_iter().map(|spans| Occurrence {
                source: number(&source_index, source, spans.source),
                target: number(&target_index, target, spans.target),
                sentence: sentence as u32,
                spans,
            }));
        }
        occurrences
            .sort_unstable_by_key(|one| (u64::from(one.source) << 32) | u64::from(one.target));
        let target_phrases = target_index.count();
        Self { corpus, alignments, options: options.clone(), occurrences, target_phrases }
    }

    pub fn is_empty(&self) -> bool {
        self.occurrences.is_empty()
    }

    fn alignment(&self, occurrence: &Occurrence) -> &'a Alignment {
        &self.alignments[occurrence.sentence as usize]
    }

    /// Where an occurrence lies in the source text and in the target text.
    fn places(&self, occurrence: &Occurrence) -> (Range<usize>, Range<usize>) {
        let place = |side: &Side, span: Span| {
            let start = side.range(occurrence.sentence as usize).start;
            start + span.start()..start + span.end()
        };
        let spans = occurrence.spans;
        (place(self.corpus.source(), spans.source), place(self.corpus.target(), spans.target))
    }
}

fn by_source(occurrences: &[Occurrence]) -> impl Iterator<Item = &[Occurrence]> {
    occurrences.chunk_by(|a, b| a.source == b.source)
}

fn by_pair(occurrences: &[Occurrence]) -> impl Iterator<Item = &[Occurrence]> {
    occurrences.chunk_by(|a, b| (a.source, a.target) == (b.source, b.target))
}
