//! The parallel files that `train`, `experiment` and `oracle` read.

use std::path::{Path, PathBuf};

use pleach::train::Corpus;
use pleach::{Error, Result};

use super::{files, report};

#[derive(clap::Args)]
pub struct CorpusFlags {
    /// Source sentences: a treebank, or where no tree is needed, plain text with a sentence a line
    #[arg(long, value_name = "FILE")]
    pub source: PathBuf,
    /// The translations, in the same order
    #[arg(long, value_name = "FILE")]
    pub target: PathBuf,
    /// More sentence pairs, which need no trees; may be repeated
    #[arg(long, num_args = 2, value_names = ["SRC", "TGT"])]
    pub extra: Vec<PathBuf>,
}

impl CorpusFlags {
    pub fn main(&self) -> [PathBuf; 2] {
        [self.source.clone(), self.target.clone()]
    }

    /// Source and target files, in turn.
    pub fn all(&self) -> Vec<PathBuf> {
        [&self.main()[..], &self.extra].concat()
    }
}

/// Reads source and target files, which alternate in `paths`, and reports the pairs left out.
pub fn read_corpus(paths: &[PathBuf], lowercase: bool) -> Result<Corpus> {
    if paths.iter().filter(|path| *path == Path::new("-")).count() > 1 {
        return Err(Error::new("only one file can be standard input", "name the others"));
    }
    let mut corpus = Corpus::new(lowercase);
    read_more(&mut corpus, paths).map(|()| corpus)
}

/// Adds pairs to a corpus, from files that alternate in the same way.
pub fn read_more(corpus: &mut Corpus, paths: &[PathBuf]) -> Result<()> {
    for pair in paths.chunks_exact(2) {
        corpus.read(files::open(&pair[0])?, files::open(&pair[1])?)?.iter().for_each(report::warn);
    }
    Ok(())
}
