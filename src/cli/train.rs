//! `pleach train`: from parallel treebanks or text to a folder of models.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use pleach::limits::SENTENCE_WORDS;
use pleach::output::TextStyle;
use pleach::settings::Preorder;
use pleach::train::{
    self, AlignmentOptions, ModelStore, PhraseOptions, Smoothing, TrainedFile, TrainingOptions,
    WriteContent,
};
use pleach::{Result, Sentence};

use super::corpus::{AlignmentFlags, CorpusFlags, PlainTextFlags, parse_by_treebanks};
use super::files::{self, Staged};
use super::options::read_rules;
use super::report::{self, Outcome};
use super::workers::Workers;

const EXAMPLES: &str = "\
Examples:
  pleach train --source train.tr.conllu --target train.en.conllu --out model
  pleach train --source train.cs.conllu --target train.en.conllu --extra news.cs.gz news.en.gz --out model
  pleach train --source train.de --target train.en --alignments train.align --out model
  pleach train --source train.tr.conllu --target train.en.conllu --rules --out model
  pleach train --bitext memory.tmx --languages de,en --out model
  pleach train --source train.de --target train.en --source-treebank de.conllu --out model";

/// Train every model from two treebanks, or from parallel text
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("rule_limit", |arg| arg.requires("rules")))]
#[command(mut_arg("alignments", |arg| arg.conflicts_with_all(["stems", "sweeps", "dependency_prior", "raw"])))]
pub struct TrainArguments {
    #[command(flatten)]
    corpus: CorpusFlags,
    #[command(flatten)]
    plain_text: PlainTextFlags,
    /// Leave the parser out of the model, which saves most of the time on a small treebank
    #[arg(long)]
    no_parser: bool,
    /// Also extract rules with gaps, for hiero and hiero-tree; with target trees, for string-to-dep too
    #[arg(long)]
    rules: bool,
    /// Keep only the rules that these source sentences can use; repeat the flag for several files
    #[arg(long, value_name = "FILE", requires = "rules")]
    filter_rules: Vec<PathBuf>,
    /// The folder for pleach.toml and the models
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    #[command(flatten)]
    alignments: AlignmentFlags,
    /// Permute each parsed source sentence before phrases are extracted; the config records the
    /// method
    #[arg(long, value_enum, value_name = "METHOD")]
    preorder: Option<Preorder>,
    /// Pre-order by these rules: lines such as `VERB: nsubj < head < obj`
    #[arg(long, value_name = "FILE", required_if_eq("preorder", "rules"))]
    preorder_rules: Option<PathBuf>,
    #[command(flatten)]
    training: TrainingFlags,
    /// Draws the samples of word alignment
    #[arg(long, value_name = "N", default_value_t = TrainingOptions::default().seed)]
    seed: u64,
    /// Jobs side by side; the models are the same for any number [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
}

/// The flags that change what is trained.
#[derive(clap::Args)]
#[command(next_help_heading = "Training")]
pub struct TrainingFlags {
    /// Keep capital letters, rather than lower-case all words
    #[arg(long)]
    keep_case: bool,
    /// The longest n-gram of the language model
    #[arg(long, value_name = "N", default_value_t = TrainingOptions::default().order)]
    order: usize,
    /// The longest phrase, on either side
    #[arg(long, value_name = "N", default_value_t = TrainingOptions::default().phrases.max_length)]
    max_length: usize,
    /// The aligner's samplers, by how many letters of a word each sees; 0 for whole words
    #[arg(long, value_name = "N,…", value_delimiter = ',', default_values_t = TrainingOptions::default().alignment.stems)]
    stems: Vec<usize>,
    /// Sweeps of each sampler [default: fewer for a larger corpus]
    #[arg(long, value_name = "N")]
    sweeps: Option<usize>,
    /// Favour word links that keep dependency-linked words together (after Ma and Way)
    #[arg(long)]
    dependency_prior: bool,
    /// Drop unlicensed phrases with an unaligned word at an edge (Cao, Finch and Sumita)
    #[arg(long)]
    extraction_filter: bool,
    /// How phrase probabilities come from counts
    #[arg(long, value_enum, value_name = "METHOD", default_value_t = TrainingOptions::default().phrases.smoothing)]
    smoothing: Smoothing,
    /// Add three phrase scores: rarity, and unaligned source and target words
    #[arg(long)]
    count_features: bool,
    /// The most frequent rules that each source side keeps; 0 for all
    #[arg(long, value_name = "N", default_value_t = TrainingOptions::default().rule_limit)]
    rule_limit: usize,
}

impl TrainingFlags {
    pub fn options(&self, seed: u64) -> Result<TrainingOptions> {
        let Self { order, max_length, sweeps, dependency_prior, smoothing, count_features, .. } =
            *self;
        let options = TrainingOptions {
            lowercase: !self.keep_case,
            seed,
            order,
            alignment: AlignmentOptions { stems: self.stems.clone(), sweeps, dependency_prior },
            phrases: PhraseOptions {
                max_length,
                filter: self.extraction_filter,
                smoothing,
                count_features,
                ..PhraseOptions::default()
            },
            rules: false,
            rule_limit: self.rule_limit,
        };
        options.check().map(|()| options)
    }
}

pub fn run(arguments: TrainArguments) -> Outcome {
    let mut options = arguments.training.options(arguments.seed)?;
    options.rules = arguments.rules;
    if let Some(path) = &arguments.preorder_rules {
        (options.phrases.preorder, options.phrases.preorder_rules) =
            (Preorder::Rules, read_rules(path)?);
    }
    options.phrases.preorder = arguments.preorder.unwrap_or(options.phrases.preorder);
    let mut corpus =
        arguments.plain_text.read_corpus(&arguments.corpus.all(), options.lowercase)?;
    let alignments = arguments.alignments.read(&corpus)?;
    if !arguments.filter_rules.is_empty() {
        let inputs = read_inputs(&arguments.filter_rules, &arguments.plain_text.style(&corpus))?;
        corpus.filter_rules(inputs);
    }

    let folder = StagedFolder::new(&arguments.out)?;
    let workers = Workers::new(arguments.threads.unwrap_or(0))?;
    parse_by_treebanks(&mut corpus, &workers)?;
    let mut trained = train::wanted_files(&corpus, &options);
    let mut settings = train::config(&corpus, &options);
    if arguments.no_parser {
        trained.retain(|&file| file != TrainedFile::Parser);
        settings.models.parser = None;
    }
    let warnings =
        train::train(&corpus, alignments.as_deref(), &options, &trained, &workers, &folder);
    drop(workers);
    warnings?.iter().for_each(report::warn);
    let config = arguments.out.join("pleach.toml");
    folder.add_config(&config, &settings.to_toml())?;
    folder.commit()?;

    let pairs = (0..corpus.len()).filter(|&pair| corpus.lengths(pair).0 > 0).count();
    report::note(format_args!("trained on {pairs} sentence pairs; wrote {}", config.display()));
    let unparsed = pairs - (0..corpus.len()).filter_map(|pair| corpus.source().tree(pair)).count();
    if options.phrases.preorder != Preorder::Off && unparsed > 0 {
        report::note(format_args!(
            "{unparsed} of them have no source tree, and were not pre-ordered"
        ));
    }
    if !trained.contains(&TrainedFile::Offsets) {
        report::note("the target has no trees, so there are no offsets for the `dep` systems");
    }
    let treeless = pairs - (0..corpus.len()).filter_map(|pair| corpus.target().tree(pair)).count();
    if options.rules && treeless > 0 {
        report::note(format_args!(
            "{treeless} pairs have no target tree, and give no rules for `string-to-dep`; --target-treebank gives them trees"
        ));
    }
    if !trained.contains(&TrainedFile::PairOrder) {
        report::note(
            "the source has no trees, so there is no label model, pair order, word choice or parser; --source-treebank gives it trees",
        );
    }
    Ok(())
}

/// The sentences of these files, in the model's words.
fn read_inputs(paths: &[PathBuf], style: &TextStyle) -> Result<Vec<Sentence>> {
    let mut inputs = Vec::new();
    for path in paths {
        for sentence in files::sentences(Some(path))?.limit_words(SENTENCE_WORDS) {
            inputs.push(style.source(sentence?).sentence);
        }
    }
    Ok(inputs)
}

/// A model's folder. Nothing in the folder changes until every new file is whole.
pub struct StagedFolder {
    path: PathBuf,
    staged: Mutex<Vec<Staged>>,
}

impl StagedFolder {
    pub fn new(path: &Path) -> Result<Self> {
        Ok(Self { path: files::make_folder(path.to_owned())?, staged: Mutex::default() })
    }

    /// Stages a file whose path is relative to the folder.
    pub fn add(&self, name: &str, content: WriteContent) -> Result<()> {
        let staged = Staged::write(&self.path.join(name), |out| content(out))?;
        self.staged.lock().unwrap_or_else(PoisonError::into_inner).push(staged);
        Ok(())
    }

    /// An earlier config that differs holds someone's tuned weights or edits, so a copy stays.
    fn add_config(&self, path: &Path, text: &str) -> Result<()> {
        if let Some(earlier) = fs::read(path).ok().filter(|earlier| earlier != text.as_bytes()) {
            let mut names = (1..).map(|number| format!("pleach.{number}.toml"));
            let name = names.find(|name| !self.path.join(name).exists()).unwrap_or_default();
            self.add(&name, &|out| out.write_all(&earlier))?;
            report::note(format_args!("the earlier pleach.toml is kept as {name}"));
        }
        self.add("pleach.toml", &|out| out.write_all(text.as_bytes()))
    }

    pub fn commit(self) -> Result<()> {
        let staged = self.staged.into_inner().unwrap_or_else(PoisonError::into_inner);
        staged.into_iter().try_for_each(Staged::commit)
    }
}

impl ModelStore for StagedFolder {
    fn put(&self, file: TrainedFile, content: WriteContent) -> Result<()> {
        self.add(file.file_name(), content)
    }
}
