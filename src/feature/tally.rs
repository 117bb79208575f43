//! Where features put their values. The search sums them, n-best lists keep them apart, and the
//! page shows each with its reason, all from the same code.

use serde::{Deserialize, Serialize};

use super::{Orientation, Score, Slot};
use crate::{model::pair_order::PairKind, syntax::Span};

pub trait Accumulator {
    /// `note` says where the value came from. It is called only by a tally that keeps notes.
    fn add(&mut self, slot: Slot, value: f64, note: impl FnOnce() -> Note);
}

/// The weighted sum.
#[derive(Clone, Copy, Debug, Default)]
pub struct Weighted(pub Score);

/// The unweighted sum in each column.
#[derive(Clone, Debug)]
pub struct Values(pub Vec<f64>);

/// Every value on its own.
#[derive(Clone, Debug, Default)]
pub struct Terms(pub Vec<Term>);

/// One product in a score.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Term {
    /// The column, among those of [`super::Layout::features`].
    pub column: usize,
    pub weight: f64,
    pub value: f64,
    pub note: Note,
}

/// The reason for a value. Source words are counted from 0, and a dependency is named by its
/// dependent. A target word of `None` is `*`: untranslated, or too rare to matter.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Note {
    /// The logarithm of a score in the phrase table.
    Table {
        column: usize,
    },
    TargetWords,
    Phrase,
    CopiedWord,
    /// The language model's logarithm for the next word, or for the end of the sentence.
    Ngram {
        word: Option<String>,
    },
    /// From the end of the last span to the start of this one.
    Jump {
        from: usize,
        to: usize,
    },
    /// How this phrase follows the last, by this phrase's scores, or by the last one's.
    Orientation {
        orientation: Orientation,
        by_previous: bool,
    },
    Offset {
        dependent: usize,
        offset: i32,
        words: [Option<String>; 2],
    },
    PairOrder {
        left: usize,
        right: usize,
        kind: PairKind,
        kept: bool,
    },
    /// The log odds that this source word gives this target word.
    WordChoice {
        source: usize,
        word: String,
    },
    UnlicensedSpan {
        span: Span,
    },
    /// The heads of the subtrees left unfinished.
    Interruption {
        heads: Vec<usize>,
    },
    Parse {
        parse: usize,
    },
    /// A factor of the projected tree's probability.
    Dependency,
    /// Future: the jumps back to the first gap and on through the others.
    JumpsAhead,
    /// Future: the likeliest offset from `nearest` outwards, or on either side with `None`.
    BestOffset {
        dependent: usize,
        nearest: Option<i32>,
    },
    /// Future: the likelier order of a pair of uncovered words.
    BestPairOrder {
        left: usize,
        right: usize,
    },
}

impl Term {
    pub fn score(&self) -> Score {
        self.weight * self.value
    }
}

impl Accumulator for Weighted {
    #[inline]
    fn add(&mut self, slot: Slot, value: f64, _: impl FnOnce() -> Note) {
        self.0 += slot.weight * value;
    }
}

impl Accumulator for Values {
    fn add(&mut self, slot: Slot, value: f64, _: impl FnOnce() -> Note) {
        self.0[slot.index] += value;
    }
}

impl Accumulator for Terms {
    fn add(&mut self, slot: Slot, value: f64, note: impl FnOnce() -> Note) {
        self.0.push(Term { column: slot.index, weight: slot.weight, value, note: note() });
    }
}
