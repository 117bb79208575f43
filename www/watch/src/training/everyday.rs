//! Trains the small model that takes a visitor's first sentence.

use pleach::Result;
use pleach::format::{Lines, config};
use pleach::settings::System;
use pleach::train::{self, Alignment, Corpus, Link, MemoryStore, TrainedFile, TrainingOptions};
use serde::{Deserialize, Serialize};

use super::{pack, reporter};
use crate::backend::{Backend, Request};
use crate::document::FileHandle;

const WEIGHTS_FROM_ENGLISH: &str = include_str!("../../../../samples/everyday/weights.en.toml");
const WEIGHTS_FROM_TURKISH: &str = include_str!("../../../../samples/everyday/weights.tr.toml");

/// Turkish has endings for these, so extraction gives them no entry of their own. In a context that
/// the sample lacks they would be copied into the Turkish. An empty translation lets them go.
const SILENT_WORDS: [&str; 13] =
    ["the", "is", "are", "am", "do", "does", "will", "to", "in", "at", "with", "from", "who"];
const SILENT_SCORES: &str = "0.01 0.01 0.01 0.01";

/// Trains the everyday [`ReadyModel`](crate::ReadyModel), and responds with the packed model. The
/// sample comes with its word links and tuned weights, which would take longer than all the rest.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TrainEveryday {
    /// The files that [`Self::FILES`] names, in that order.
    pub files: [FileHandle; 3],
    pub from_english: bool,
}

impl TrainEveryday {
    /// The files of `samples/everyday`. The site has them gzipped, apart from its programs.
    pub const FILES: [&str; 3] = ["wide.tr.conllu", "wide.en.conllu", "wide.links"];
}

impl Request for TrainEveryday {
    const NAME: &'static str = "train-everyday";
    const BINARY_RESPONSE: bool = true;
    type Response = Vec<u8>;

    fn respond(self, backend: &mut Backend) -> Result<Vec<u8>> {
        let host = backend.files.host();
        let options = TrainingOptions { rules: true, ..TrainingOptions::default() };
        let open = |file: &FileHandle| Lines::new(&file.name, host.read(file)?);
        let read = |source: &FileHandle, target: &FileHandle| {
            let mut corpus = Corpus::new(options.lowercase);
            corpus.read(open(source)?, open(target)?).map(|_| corpus)
        };
        let [turkish, english, links] = &self.files;
        let mut corpus = read(turkish, english)?;
        let mut alignments = corpus.read_alignments(&mut open(links)?, Some(0))?;
        if self.from_english {
            corpus = read(english, turkish)?;
            alignments = alignments.iter().map(reversed).collect();
        }

        let (products, memory) = (train::wanted_files(&corpus, &options), MemoryStore::default());
        train::train(&corpus, Some(&alignments), &options, &products, &reporter(host), &memory)?;
        let mut files = memory.into_files();
        if self.from_english {
            for (file, text) in &mut files {
                let entries = SILENT_WORDS.iter().filter_map(|word| silent_entry(*file, word));
                text.extend(entries.flat_map(String::into_bytes));
            }
        }

        let weights = if self.from_english { WEIGHTS_FROM_ENGLISH } else { WEIGHTS_FROM_TURKISH };
        let mut config = train::config(&corpus, &options);
        (config.system, config.systems) = (Some(System::Best), config::parse(weights)?.systems);
        pack(&config, files)
    }
}

/// The line by which a table drops `word`. A rule must give something, so it keeps what follows the word.
fn silent_entry(file: TrainedFile, word: &str) -> Option<String> {
    let rule = format!("{word} [X][X] [X] ||| [X][X] [X] ||| {SILENT_SCORES} ||| 1-0");
    match file {
        TrainedFile::PhraseTable => Some(format!("{word} |||  ||| {SILENT_SCORES}\n")),
        TrainedFile::RuleTable => Some(rule + "\n"),
        TrainedFile::DependencyRuleTable => Some(rule + " ||| ||| ||| {{Heads 0}}\n"),
        _ => None,
    }
}

fn reversed(alignment: &Alignment) -> Alignment {
    alignment.pairs().map(|(source, target)| Link::new(target, source)).collect::<Vec<_>>().into()
}
