//! Where features put their values.
//!
//! The search wants only their weighted sum, an n-best list wants a column for each, and the page
//! wants every value with its reason. A feature serves all three with the same code, by writing to
//! an [`Accumulator`], so the page's arithmetic cannot differ from the search's.

use super::{Score, Slot};

pub trait Accumulator {
    /// Adds an unweighted value. Only [`Terms`] calls `note`, so the wording costs the search nothing.
    fn add(&mut self, slot: Slot, value: f64, note: impl FnOnce() -> Note);
}

/// Sums the values, each times its weight.
#[derive(Clone, Copy, Debug, Default)]
pub struct WeightedSum(pub Score);

/// Sums the unweighted values in each column.
#[derive(Clone, Debug)]
pub struct FeatureValues(pub Vec<f64>);

/// Keeps every value apart, with its note.
#[derive(Clone, Debug, Default)]
pub struct Terms(pub Vec<Term>);

/// One product in a score.
#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    /// The column, among those of [`super::Layout::features`].
    pub column: usize,
    pub weight: f64,
    pub value: f64,
    pub note: Note,
}

/// The reason for a value. The default says nothing, for a feature whose title says it all.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Note {
    /// A few words for the page, such as "MAN before SAW".
    pub text: String,
    pub mark: Option<Mark>,
}

/// A reason that the page can also draw on the tree. Source words are counted from 0, and a
/// dependency is named by its dependent.
#[derive(Clone, Debug, PartialEq)]
pub enum Mark {
    /// A completed dependency. `words` are the governor's and the dependent's translations that
    /// the probability was conditioned on, with `None` for the paper's `*`.
    Offset { dependent: usize, offset: i32, words: [Option<String>; 2] },
    /// The future cost of a dependency that already has one end in place.
    BegunDependency,
    /// Two source words, in the order that the translation gives them.
    PairOrder { first: usize, second: usize },
    /// The phrase's span is not licensed.
    UnlicensedSpan,
    /// The heads of the subtrees that the phrase leaves unfinished.
    Interruption { heads: Vec<usize> },
}

impl Note {
    pub fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), mark: None }
    }

    #[must_use]
    pub fn with_mark(self, mark: Mark) -> Self {
        Self { mark: Some(mark), ..self }
    }
}

impl Term {
    pub fn score(&self) -> Score {
        self.weight * self.value
    }
}

impl Accumulator for WeightedSum {
    #[inline]
    fn add(&mut self, slot: Slot, value: f64, _: impl FnOnce() -> Note) {
        self.0 += slot.weight * value;
    }
}

impl Accumulator for FeatureValues {
    fn add(&mut self, slot: Slot, value: f64, _: impl FnOnce() -> Note) {
        self.0[slot.column] += value;
    }
}

impl Accumulator for Terms {
    fn add(&mut self, slot: Slot, value: f64, note: impl FnOnce() -> Note) {
        self.0.push(Term { column: slot.column, weight: slot.weight, value, note: note() });
    }
}
