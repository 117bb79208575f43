//! From parallel text and treebanks to models.
//!
//! [`train`] runs every stage. Each can also run alone: [`align`], [`PhrasePairs`], [`KneserNey`],
//! [`count_offsets`], [`count_labels`] and [`pair_order::train`].

mod align;
mod alignment;
pub mod classes;
mod corpus;
pub mod data;
mod dependencies;
mod dependency_lm;
mod discounts;
mod executor;
mod files;
mod kneser_ney;
mod line;
mod logistic;
mod ngram_index;
mod options;
pub mod pair_order;
mod phrases;
mod pipeline;
mod preorder;
mod read;
pub mod tuning;
pub mod word_choice;

pub use align::{Cohesion, PriorEffect, align, grow_diag_final_and, prior_effect};
pub use alignment::{Alignment, Link};
pub use corpus::{Corpus, Side};
pub use dependencies::{count_labels, count_offsets};
pub use dependency_lm::estimate_dependency_lm;
pub use executor::{Executor, Job, Sequential, TrainingStage};
pub use files::{MemoryStore, ModelStore, TrainedFile, WriteContent, config, trainable_files};
pub use kneser_ney::KneserNey;
pub use options::{AlignmentOptions, PhraseOptions, Smoothing, TrainingOptions};
pub use phrases::{FilterEffect, PhrasePairs, SpanPair, extract, filter_effect};
pub use pipeline::train;
pub use preorder::oracle_summary;
pub use read::parse_links;
