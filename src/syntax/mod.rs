//! Sentences, their dependency trees, and what a tree allows.

mod constituents;
mod graph;
mod permutation;
mod projection;
mod sentence;
mod span;
mod span_rule;
mod tree;
mod tree_state;
mod word_set;

pub use constituents::Constituents;
pub use graph::{AndOrGraph, PhraseNode, Walk};
pub use permutation::positions_in;
pub use sentence::{Parse, Sentence, Word, lower_case, model_form};
pub use span::Span;
pub use span_rule::{admitted_spans, all_spans};
pub use tree::{Tree, TreeFault};
pub use tree_state::{DependencyState, TreeState};
pub use word_set::WordSet;
