//! What a feature is shown of the search: a phrase, a coverage, and the step between two coverages.

use super::SourceSentence;
use crate::model::WordId;
use crate::syntax::{Constituents, Span, TreeState, WordSet};

/// A source span with one translation. [`SourceSentence::target_words`] spells the translation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Phrase {
    pub span: Span,
    /// The entry in the phrase table; `None` for an unknown word, which is copied through.
    pub entry: Option<u32>,
    /// The number of target words.
    pub length: u16,
    /// The entry's first target word, which cube pruning reads too often to look up.
    pub first_word: WordId,
}

/// The source words that a hypothesis has translated, under the parse that it follows.
#[derive(Clone, Copy, Debug, Default)]
pub struct Coverage {
    /// The covered words, and the subtrees that they leave unfinished.
    pub tree_state: TreeState,
    pub parse: u8,
    /// The number of covered words.
    pub words: u8,
    /// The first uncovered word, or the length of the sentence.
    pub first_gap: u8,
}

/// Covering one more span. Source words are counted from 0.
#[derive(Clone, Copy, Debug)]
pub struct Step<'a> {
    pub source: &'a SourceSentence,
    pub from: &'a Coverage,
    pub to: &'a Coverage,
    pub span: Span,
    /// The span's head word, if there is a tree and the span is licensed.
    pub head: Option<u8>,
}

/// A finished translation, for the features that rerank.
#[derive(Clone, Copy, Debug)]
pub struct WholeTranslation<'a> {
    pub words: &'a [String],
    /// From positions in [`SourceSentence::given`] to positions in `words`.
    pub alignment: &'a [(usize, usize)],
    pub parse: usize,
}

impl Coverage {
    #[inline]
    pub fn covered(&self) -> WordSet {
        self.tree_state.covered
    }

    #[inline]
    pub fn uncovered(&self, source: &SourceSentence) -> WordSet {
        WordSet::from(Span::new(0, source.len())) - self.covered()
    }
}

impl Step<'_> {
    /// Whether the step finishes the sentence.
    #[inline]
    pub fn is_last(&self) -> bool {
        usize::from(self.to.words) == self.source.len()
    }

    /// The tree that the step follows. Only for features whose switch has `needs_tree`.
    #[inline]
    pub fn constituents(&self) -> &Constituents {
        self.source.constituents(self.from)
    }
}
