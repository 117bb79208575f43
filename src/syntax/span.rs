//! A run of neighbouring source words.

use std::ops::Range;

use serde::{Deserialize, Serialize};

/// The words from `start` up to but not including `end`, counted from 0. In JSON, `[start, end]`.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct Span(u8, u8);

impl Span {
    /// Positions must be within [`crate::limits::SENTENCE_WORDS`].
    #[inline]
    pub fn new(start: usize, end: usize) -> Self {
        debug_assert!(start <= end && end <= crate::limits::SENTENCE_WORDS);
        Self(start as u8, end as u8)
    }

    /// The span of one word.
    #[inline]
    pub fn word(word: usize) -> Self {
        Self::new(word, word + 1)
    }

    #[inline]
    pub fn start(self) -> usize {
        self.0.into()
    }

    #[inline]
    pub fn end(self) -> usize {
        self.1.into()
    }

    #[inline]
    pub fn words(self) -> Range<usize> {
        self.start()..self.end()
    }

    #[inline]
    pub fn len(self) -> usize {
        self.words().len()
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    #[inline]
    pub fn contains(self, word: usize) -> bool {
        self.words().contains(&word)
    }

    #[inline]
    pub fn encloses(self, other: Self) -> bool {
        self.0 <= other.0 && other.1 <= self.1
    }

    #[inline]
    pub fn overlaps(self, other: Self) -> bool {
        self.0 < other.1 && other.0 < self.1
    }

    /// How many words are skipped, forwards or back, to reach this span from one that ended at `end`.
    #[inline]
    pub fn jump_from(self, end: usize) -> usize {
        self.start().abs_diff(end)
    }

    /// The shortest span that encloses both.
    #[must_use]
    pub fn join(self, other: Self) -> Self {
        Self(self.0.min(other.0), self.1.max(other.1))
    }
}
