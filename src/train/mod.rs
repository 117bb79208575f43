//! From parallel text and treebanks to models.
//!
//! The steps are those of a phrase-based system (Koehn 2010), with more for the trees. [`train`]
//! runs them all, and each can also run alone.
//!
//! 1. [`align()`] links the words of each sentence pair.
//! 2. [`PhrasePairs`] extracts and scores the phrase pairs that agree with the links. On request,
//!    [`Rules`] does the same for phrase pairs with gaps.
//! 3. [`KneserNey`] and [`classes`] estimate language models from the target side.
//! 4. [`count_offsets`] and [`count_labels`] count Hunter and Resnik's reordering model (2009,
//!    sections 3.1 and 3.2.5), and [`pair_order`] and [`word_choice`] fit two classifiers.
//! 5. [`crate::parse::Parser`] learns from the source's trees, so that plain text can be decoded.
//!
//! Afterwards, [`tuning`] fits the features' weights on other sentences.
//!
//! The library has no threads or files of its own. The caller lends an [`Executor`] to run jobs,
//! and a [`ModelStore`] to take each file's text. The files depend only on the corpus and the
//! options.
//!
//! ```
//! use pleach::format::Lines;
//! use pleach::train::{self, Corpus, MemoryStore, Sequential, TrainedFile, TrainingOptions};
//!
//! let mut corpus = Corpus::new(true);
//! corpus.read(Lines::from_str("de", "das Haus"), Lines::from_str("en", "the house"))?;
//! let links = [train::parse_links("0-0 1-1", (2, 2))?];
//!
//! let (options, store) = (TrainingOptions::default(), MemoryStore::default());
//! train::train(&corpus, Some(&links), &options, &[TrainedFile::PhraseTable], &Sequential, &store)?;
//! let table = String::from_utf8(store.into_files().remove(0).1).unwrap();
//! assert!(table.contains("das haus ||| the house ||| 1 1 1 1"));
//! # Ok::<(), pleach::Error>(())
//! ```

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
mod links;
mod logistic;
mod ngram_index;
mod options;
mod orthography;
pub mod pair_order;
mod phrases;
mod pipeline;
mod preorder;
mod read;
mod rules;
mod treebank;
pub mod tuning;
pub mod word_choice;

pub use align::{Cohesion, PriorEffect, align, grow_diag_final_and, prior_effect};
pub use alignment::{Alignment, Link};
pub use corpus::{Corpus, Side};
pub use dependencies::{count_labels, count_offsets};
pub use dependency_lm::estimate_dependency_lm;
pub use executor::{Executor, Job, Sequential};
pub use files::{
    MemoryStore, ModelStore, TrainedFile, WriteContent, config, trainable_files, wanted_files,
};
pub use kneser_ney::KneserNey;
pub use links::parse_links;
pub use options::{AlignmentOptions, PhraseOptions, Smoothing, TrainingOptions};
pub use phrases::{FilterEffect, PhrasePairs, SpanPair, extract, filter_effect};
pub use pipeline::train;
pub use preorder::oracle_summary;
pub use rules::Rules;
