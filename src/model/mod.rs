//! The models: immutable tables that any number of searches share.
//!
//! A translation's score is a weighted sum of features (the log-linear model of Williams, Sennrich,
//! Post and Koehn 2016, section 1.3.2). Most features look their values up in one of these tables.
//! A table knows nothing of weights, files or the search.
//!
//! | model | says |
//! | --- | --- |
//! | [`PhraseTable`] | how a run of source words translates |
//! | [`RuleTable`], [`Glue`] | how source words with gaps translate, for the chart decoder |
//! | [`LanguageModel`], [`ClassModel`] | how likely a target word is after the words before |
//! | [`ReorderingTable`] | whether a phrase pair follows its neighbours or swaps with them |
//! | [`OffsetModel`], [`LabelModel`] | how far from its governor the target language puts a dependent |
//! | [`pair_order`] | whether two related source words keep their order |
//! | [`word_choice`] | which target words a source word gives at its place in the tree |
//! | [`dependency_lm`] | how likely a target tree is |
//!
//! [`Parts`] holds one of each. Every table numbers its words in its own way, so [`Model`] adds
//! maps from the phrase table's numbers to the other tables' numbers, and the search never compares
//! strings.
//!
//! ```
//! use pleach::model::{Model, Parts, PhraseTableBuilder};
//!
//! let mut builder = PhraseTableBuilder::new(1);
//! builder.add_text("der Hund", "the dog", &[0.8], &[[0, 0], [1, 1]]);
//! let model = Model::new(Parts { phrases: builder.finish().into(), ..Parts::default() });
//!
//! let table = &model.parts().phrases;
//! let entry = table.lookup(["der", "Hund"]).start;
//! assert_eq!(table.target_vocabulary().phrase(table.target(entry)), "the dog");
//! assert_eq!(table.scores(entry), [pleach::model::log_score(0.8)]);
//! ```

mod classes;
pub mod dependency_lm;
mod histogram;
mod labels;
mod language_model;
mod linked;
mod memory;
mod mixture;
mod offsets;
pub(crate) mod packing;
pub mod pair_order;
mod phrase_table;
mod reordering;
mod rule_table;
mod sparse;
pub mod stand_in;
mod vocabulary;
pub mod word_choice;

pub use classes::ClassModel;
pub use histogram::Histogram;
pub use labels::LabelModel;
pub use language_model::{
    Fragment, LanguageModel, LanguageModelBuilder, LmState, LmWord, Ngram, Repairs, UNSEEN_LOG10,
};
pub use linked::{Model, Parts};
pub use mixture::{LabelMixture, OffsetDistribution, OffsetMixture, OffsetSmoothing, TargetLabel};
pub use offsets::{Ends, OffsetCount, OffsetCounts, OffsetLabel, OffsetModel, OffsetWord};
pub use phrase_table::{LOWEST_SCORE, PhraseTable, PhraseTableBuilder, Prefix, log_score};
pub use reordering::ReorderingTable;
pub use rule_table::{
    Glue, Grammar, Head, Label, NewRule, RuleTable, RuleTableBuilder, Symbol, UnaryCycle,
};
pub use sparse::{SparseFeature, SparseWeights, logistic};
pub use vocabulary::{Vocabulary, WordId};
