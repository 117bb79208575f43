//! Sentences, their dependency trees, and what a tree allows a phrase-based decoder to do.
//!
//! In a dependency [`Tree`] every word but the root depends on a **governor**, under a label such
//! as `subj`. A word with everything below it is a **subtree**. Where arcs cross, a subtree has a
//! hole in it, so the decoder first *lifts* the tree until every subtree is a [`Span`] of
//! neighbouring words ([`Constituents`]).
//!
//! Hunter and Resnik let that tree decide two things. A span may be a phrase only if it is
//! **licensed**: one head word, with some of its whole dependent subtrees (their section 3.2.2).
//! The [`AndOrGraph`] holds every way to cut the sentence into such spans. And a subtree, once
//! begun, must be finished before any word outside it (section 3.2.3); [`TreeState`] says which
//! subtrees a set of covered words leaves unfinished.
//!
//! ```
//! use pleach::syntax::{Constituents, Span, Tree, TreeState};
//!
//! // The paper's sentence:  MAN      THE      WOMAN    TALL     THE      SAW
//! let governors = vec![Some(5), Some(0), Some(5), Some(2), Some(2), None];
//! let labels = ["subj", "det", "obj", "amod", "det", "root"].map(String::from).to_vec();
//! let constituents = Constituents::new(&Tree::new(governors, labels).unwrap());
//!
//! let (woman_tall, the_saw) = (Span::new(2, 4), Span::new(4, 6));
//! assert_eq!(constituents.head(woman_tall), Some(2)); // licensed, with WOMAN as its head
//! assert_eq!(constituents.head(the_saw), None); // neither word depends on the other
//!
//! // After WOMAN TALL, the subtree of WOMAN must be finished.
//! let state = TreeState::default().after(woman_tall, &constituents);
//! assert_eq!(state.minimal_incomplete(&constituents), Some(2));
//! ```

mod constituents;
mod graph;
mod permutation;
mod projection;
mod sentence;
mod span;
mod span_rule;
pub mod token;
mod tree;
mod tree_state;
mod word_set;

pub use constituents::Constituents;
pub use graph::{AndOrGraph, PhraseNode, Walk};
pub use permutation::positions_in;
pub use sentence::{Parse, Sentence, Word, is_right_to_left, lower_case, model_form};
pub use span::Span;
pub use span_rule::{SpanRule, all_spans};
pub use tree::{Tree, TreeFault};
pub use tree_state::{DependencyState, TreeState};
pub use word_set::WordSet;
