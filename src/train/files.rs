//! The files that training makes, where they go, and the config that names them.

use std::io::{self, Write};
use std::sync::{Mutex, PoisonError};

use super::{Corpus, TrainingOptions};
use crate::format::Kind;
use crate::format::config::{Config, Layer};
use crate::settings::{Grammar, Settings, System};
use crate::{Error, Result};

/// A file that training makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum TrainedFile {
    Alignments,
    PhraseTable,
    ReorderingTable,
    LanguageModel,
    Offsets,
    Labels,
    PairOrder,
    WordChoice,
    Classes,
    DependencyLm,
    Parser,
    Orthography,
    RuleTable,
    DependencyRuleTable,
}

impl TrainedFile {
    /// The file for a chart system's rules.
    pub(super) fn of_rules(grammar: Grammar) -> Self {
        if grammar == Grammar::Dependency { Self::DependencyRuleTable } else { Self::RuleTable }
    }

    /// The file's name in a model's folder. A [`ModelStore`] on disk compresses a file whose name
    /// ends in `.gz`.
    pub fn file_name(self) -> &'static str {
        match self {
            Self::Alignments => "alignments.txt",
            Self::PhraseTable => "phrase-table.gz",
            Self::ReorderingTable => "reordering-table.gz",
            Self::LanguageModel => "lm.arpa.gz",
            Self::Offsets => "offsets.txt",
            Self::Labels => "labels.txt",
            Self::PairOrder => "pair-order.txt",
            Self::WordChoice => "word-choice.gz",
            Self::Classes => "classes.gz",
            Self::DependencyLm => "dependency-lm.gz",
            Self::Parser => "parser.gz",
            Self::Orthography => "orthography.txt",
            Self::RuleTable => "rule-table.gz",
            Self::DependencyRuleTable => "dependency-rule-table.gz",
        }
    }

    /// Words for a progress bar.
    pub fn name(self) -> &'static str {
        match self {
            Self::Alignments => "word alignment",
            Self::PhraseTable => "phrase table",
            Self::ReorderingTable => "reordering table",
            Self::LanguageModel => "language model",
            Self::Offsets | Self::Labels => "offsets and labels",
            Self::PairOrder => "pair order",
            Self::WordChoice => "word choice",
            Self::Classes => "word classes",
            Self::DependencyLm => "dependency language models",
            Self::Parser => "parser",
            Self::Orthography => "tokens and capitals",
            Self::RuleTable => "rule table",
            Self::DependencyRuleTable => "dependency rule table",
        }
    }

    /// False for the models that need no word links.
    pub(super) fn needs_alignments(self) -> bool {
        !matches!(
            self,
            Self::LanguageModel
                | Self::Offsets
                | Self::Classes
                | Self::DependencyLm
                | Self::Parser
                | Self::Orthography
        )
    }

    /// The kind of model in the file; `None` for the alignments.
    pub fn kind(self) -> Option<Kind> {
        match self {
            Self::Alignments => None,
            Self::PhraseTable => Some(Kind::PhraseTable),
            Self::ReorderingTable => Some(Kind::ReorderingTable),
            Self::LanguageModel => Some(Kind::LanguageModel),
            Self::Offsets => Some(Kind::Offsets),
            Self::Labels => Some(Kind::Labels),
            Self::PairOrder => Some(Kind::PairOrder),
            Self::WordChoice => Some(Kind::WordChoice),
            Self::Classes => Some(Kind::Classes),
            Self::DependencyLm => Some(Kind::DependencyLm),
            Self::Parser => Some(Kind::Parser),
            Self::Orthography => Some(Kind::Orthography),
            Self::RuleTable => Some(Kind::RuleTable),
            Self::DependencyRuleTable => Some(Kind::DependencyRuleTable),
        }
    }
}

/// Writes a file's text.
pub type WriteContent<'a> = &'a dyn Fn(&mut dyn Write) -> io::Result<()>;

/// Where trained files go. Files are streamed, since a phrase table's text can outgrow memory.
pub trait ModelStore: Sync {
    fn put(&self, file: TrainedFile, content: WriteContent) -> Result<()>;
}

/// Keeps each file's text, uncompressed.
#[derive(Default)]
pub struct MemoryStore(Mutex<Vec<(TrainedFile, Vec<u8>)>>);

impl MemoryStore {
    pub fn into_files(self) -> Vec<(TrainedFile, Vec<u8>)> {
        let mut files = self.0.into_inner().unwrap_or_else(PoisonError::into_inner);
        files.sort_by_key(|file| file.0);
        files
    }
}

impl ModelStore for MemoryStore {
    fn put(&self, file: TrainedFile, content: WriteContent) -> Result<()> {
        let mut text = Vec::new();
        content(&mut text).map_err(|error| {
            Error::new(error.to_string(), "train on less text").in_file(file.file_name())
        })?;
        self.0.lock().unwrap_or_else(PoisonError::into_inner).push((file, text));
        Ok(())
    }
}

/// The files that a corpus allows, apart from rules. All but the tables and the n-gram models need
/// trees.
pub fn trainable_files(corpus: &Corpus) -> Vec<TrainedFile> {
    use TrainedFile::*;
    let (source, target) = (corpus.source(), corpus.target());
    let both = (0..corpus.len()).any(|pair| source.tree(pair).and(target.tree(pair)).is_some());
    let mut trained = vec![Alignments, PhraseTable, ReorderingTable, LanguageModel];
    trained.extend(target.has_trees().then_some(Offsets));
    trained.extend(both.then_some(Labels));
    trained.extend(source.has_trees().then_some(PairOrder));
    trained.extend(source.has_trees().then_some(WordChoice));
    trained.push(Classes);
    trained.extend(target.has_trees().then_some(DependencyLm));
    trained.extend(source.has_trees().then_some(Parser));
    trained.push(Orthography);
    trained
}

/// The [`trainable_files`], and the rule tables if the options ask for them.
pub fn wanted_files(corpus: &Corpus, options: &TrainingOptions) -> Vec<TrainedFile> {
    let mut wanted = trainable_files(corpus);
    if options.rules {
        wanted.push(TrainedFile::RuleTable);
        wanted.extend(corpus.target().has_trees().then_some(TrainedFile::DependencyRuleTable));
    }
    wanted
}

/// The `pleach.toml` for a folder with all the [`wanted_files`].
pub fn config(corpus: &Corpus, options: &TrainingOptions) -> Config {
    // The strongest system that takes input with or without trees.
    let system = Some(System::PhraseMsd);
    let mut config = Config { system, lowercase: Some(corpus.lowercase()), ..Config::default() };
    config.shared = Layer::between(&Settings::default(), &options.phrases.settings());
    for file in wanted_files(corpus, options) {
        if let Some(kind) = file.kind() {
            config.models.set(kind, file.file_name().to_owned());
        }
    }
    config
}
