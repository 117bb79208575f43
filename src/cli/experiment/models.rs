//! An experiment's models. Each file is trained when a system first needs it, and loaded when a
//! system has to decode.

use std::path::PathBuf;
use std::sync::Arc;

use pleach::experiment::SystemSetup;
use pleach::format::{config::ModelPaths, load};
use pleach::model::Model;
use pleach::order::OracleSummary;
use pleach::train::{self, Corpus, ModelStore, TrainedFile, TrainingOptions, WriteContent};
use pleach::{Decoder, Result};

use super::cache::{Cache, CacheKey};
use super::data::TrainingSet;
use crate::cli::workers::Workers;
use crate::cli::{files, options::load_parts, report};

pub struct ModelCache<'a> {
    cache: &'a Cache,
    corpus: Corpus,
    corpus_key: CacheKey,
    filter_key: Option<CacheKey>,
    /// The kinds of file that some system uses.
    wanted: Vec<TrainedFile>,
    threads: usize,
    /// The model last loaded. No other is kept, since a model may be large.
    loaded: Option<(TrainingOptions, Arc<Model>)>,
    /// Whether some sentence to translate has no tree. Otherwise no parser is trained.
    pub needs_parser: bool,
    /// Whether the text is raw, so that `pleach decode` will need the orthography.
    pub is_raw: bool,
}

impl<'a> ModelCache<'a> {
    pub fn new(cache: &'a Cache, training: TrainingSet, threads: usize) -> Self {
        Self {
            cache,
            corpus: training.corpus,
            corpus_key: training.key,
            filter_key: training.filter_key,
            wanted: Vec::new(),
            threads,
            loaded: None,
            needs_parser: false,
            is_raw: false,
        }
    }

    pub fn corpus(&self) -> &Corpus {
        &self.corpus
    }

    /// Notes that a system will run, so that one loading serves all the systems with the same
    /// training options.
    pub fn expect(&mut self, setup: &SystemSetup) {
        self.wanted.extend(self.used_by(setup));
        self.wanted.sort_unstable();
        self.wanted.dedup();
    }

    fn used_by(&self, setup: &SystemSetup) -> Vec<TrainedFile> {
        let is_used = |file: &TrainedFile| match file {
            TrainedFile::Parser if !self.needs_parser => false,
            TrainedFile::Orthography => self.is_raw,
            _ => file.kind().is_some_and(|kind| load::is_used(kind, &setup.settings)),
        };
        let with_rules = TrainingOptions { rules: true, ..TrainingOptions::default() };
        train::wanted_files(&self.corpus, &with_rules).into_iter().filter(is_used).collect()
    }

    /// The files that a system uses, by their names in the cache. The names are hashes of all that
    /// the files depend on.
    pub fn names(&self, setup: &SystemSetup) -> ModelPaths {
        paths(&self.used_by(setup), |file| {
            self.key(file, &setup.training).file_name(file.file_name())
        })
    }

    fn key(&self, file: TrainedFile, options: &TrainingOptions) -> CacheKey {
        let usual = TrainingOptions::default();
        let all = TrainingOptions { rule_limit: usual.rule_limit, ..options.clone() };
        let relevant = match file {
            TrainedFile::RuleTable | TrainedFile::DependencyRuleTable => {
                let relevant = TrainingOptions { order: usual.order, ..options.clone() };
                return CacheKey::of(&(&self.corpus_key, relevant, &self.filter_key));
            }
            TrainedFile::LanguageModel => {
                TrainingOptions { lowercase: all.lowercase, order: all.order, ..usual }
            }
            TrainedFile::Offsets
            | TrainedFile::Classes
            | TrainedFile::DependencyLm
            | TrainedFile::Orthography => TrainingOptions { lowercase: all.lowercase, ..usual },
            TrainedFile::Parser => usual,
            TrainedFile::PhraseTable | TrainedFile::ReorderingTable => {
                TrainingOptions { order: usual.order, ..all }
            }
            _ => TrainingOptions { order: usual.order, phrases: usual.phrases, ..all },
        };
        CacheKey::of(&(&self.corpus_key, relevant))
    }

    fn path(&self, file: TrainedFile, options: &TrainingOptions) -> PathBuf {
        self.cache.path(&self.key(file, options), file.file_name())
    }

    pub fn decoder(&mut self, setup: &SystemSetup) -> Result<Decoder> {
        let options = &setup.training;
        let model = match self.loaded.take().filter(|(loaded, _)| loaded == options) {
            Some((_, model)) => model,
            None => {
                self.train(options)?;
                let paths = paths(&self.wanted, |file| files::name(&self.path(file, options)));
                Arc::new(Model::new(load_parts(&paths, |_| true)?))
            }
        };
        self.loaded = Some((options.clone(), model.clone()));
        Decoder::new(model, setup.settings.clone())
    }

    /// The oracles and pre-orderings on the training pairs, if the source has trees. The system's
    /// files must have been trained.
    pub fn oracle_summary(
        &self,
        SystemSetup { settings, training }: &SystemSetup,
    ) -> Result<Option<OracleSummary>> {
        let key =
            CacheKey::of(&(self.key(TrainedFile::Alignments, training), &settings.preorder_rules));
        let make = || {
            let path = self.path(TrainedFile::Alignments, training);
            let alignments =
                files::read(&path, |lines| self.corpus.read_alignments(lines, Some(0)))?;
            train::oracle_summary(&self.corpus, &alignments, training, &settings.preorder_rules)
        };
        let has_trees = self.corpus.source().has_trees();
        has_trees.then(|| self.cache.value(&key, "oracles.json", make)).transpose()
    }

    /// Makes the files that are not in the cache.
    fn train(&self, options: &TrainingOptions) -> Result<()> {
        let mut missing = [&[TrainedFile::Alignments], &self.wanted[..]].concat();
        missing.retain(|&file| !self.path(file, options).exists());
        if missing.is_empty() {
            return Ok(());
        }
        let names: Vec<&str> = missing.iter().map(|file| file.file_name()).collect();
        report::note(format_args!("training {}", names.join(", ")));
        let aligned =
            Some(self.path(TrainedFile::Alignments, options)).filter(|path| path.exists());
        let read =
            |path: PathBuf| files::read(&path, |lines| self.corpus.read_alignments(lines, Some(0)));
        let alignments = aligned.map(read).transpose()?;
        let (workers, shelf) = (Workers::new(self.threads)?, CacheStore(self, options));
        let warnings =
            train::train(&self.corpus, alignments.as_deref(), options, &missing, &workers, &shelf);
        drop(workers);
        warnings?.iter().for_each(report::warn);
        Ok(())
    }
}

fn paths(trained: &[TrainedFile], path: impl Fn(TrainedFile) -> String) -> ModelPaths {
    let mut paths = ModelPaths::default();
    for (file, kind) in trained.iter().filter_map(|&file| Some((file, file.kind()?))) {
        paths.set(kind, path(file));
    }
    paths
}

/// Puts the files trained under these options into the cache.
struct CacheStore<'a>(&'a ModelCache<'a>, &'a TrainingOptions);

impl ModelStore for CacheStore<'_> {
    fn put(&self, file: TrainedFile, content: WriteContent) -> Result<()> {
        files::write_atomically(&self.0.path(file, self.1), |out| content(out))
    }
}
