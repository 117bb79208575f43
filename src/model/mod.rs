//! The models: immutable tables that searches share.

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
mod sparse;
pub mod stand_in;
mod vocabulary;
pub mod word_choice;

pub use classes::ClassModel;
pub use histogram::Histogram;
pub use labels::LabelModel;
pub use language_model::{
    LanguageModel, LanguageModelBuilder, LmState, LmWord, Ngram, Repairs, UNSEEN_LOG10,
};
pub use linked::{Model, Parts};
pub use mixture::{OffsetDistribution, OffsetMixture, TargetLabel};
pub use offsets::{Ends, OffsetCount, OffsetCounts, OffsetLabel, OffsetModel, OffsetWord};
pub use phrase_table::{LOWEST_SCORE, PhraseTable, PhraseTableBuilder, Prefix, log_score};
pub use reordering::ReorderingTable;
pub use sparse::{SparseFeature, SparseWeights, logistic};
pub use vocabulary::{Vocabulary, WordId};
