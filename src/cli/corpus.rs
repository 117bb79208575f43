//! The parallel files that `train`, `experiment` and `oracle` read.

use std::path::{Path, PathBuf};

use pleach::format::bitext::{Bitext, Languages};
use pleach::output::TextStyle;
use pleach::train::{Alignment, Corpus};
use pleach::{Error, Result};

use super::workers::Workers;
use super::{files, report};

#[derive(clap::Args)]
pub struct CorpusFlags {
    /// Source sentences: a treebank, or where no tree is needed, plain text with a sentence a line
    #[arg(long, value_name = "FILE", required_unless_present = "bitext")]
    source: Option<PathBuf>,
    /// The translations, in the same order
    #[arg(long, value_name = "FILE", required_unless_present = "bitext")]
    target: Option<PathBuf>,
    /// Both sides in one file: a pair a line, parted by ||| or a tab; or TMX
    #[arg(long, value_name = "FILE", conflicts_with_all = ["source", "target"])]
    bitext: Option<PathBuf>,
    /// The source's and the target's language in a TMX file [default: the file's two]
    #[arg(long, value_name = "SRC,TGT", conflicts_with_all = ["source", "target"])]
    languages: Option<Languages>,
    /// More sentence pairs, which need no trees; may be repeated
    #[arg(long, num_args = 2, value_names = ["SRC", "TGT"])]
    extra: Vec<PathBuf>,
}

/// The file or files of one parallel text.
#[derive(Clone)]
pub enum ParallelText {
    /// The source and the target.
    Sides([PathBuf; 2]),
    Bitext(PathBuf, Option<Languages>),
}

impl CorpusFlags {
    pub fn main(&self) -> ParallelText {
        match self.bitext.clone() {
            Some(path) => ParallelText::Bitext(path, self.languages.clone()),
            None => ParallelText::Sides(
                [&self.source, &self.target].map(|p| p.clone().unwrap_or_default()),
            ),
        }
    }

    pub fn extra(&self) -> Vec<ParallelText> {
        self.extra.as_chunks().0.iter().cloned().map(ParallelText::Sides).collect()
    }

    pub fn all(&self) -> Vec<ParallelText> {
        [vec![self.main()], self.extra()].concat()
    }
}

impl ParallelText {
    /// The source's file comes first.
    pub fn paths(&self) -> &[PathBuf] {
        match self {
            Self::Sides(paths) => paths,
            Self::Bitext(path, _) => std::slice::from_ref(path),
        }
    }

    pub fn languages(&self) -> Option<&[String; 2]> {
        match self {
            Self::Bitext(_, Some(Languages(codes))) => Some(codes),
            _ => None,
        }
    }

    /// Adds the pairs to a corpus, and reports the pairs left out.
    pub fn read_into(&self, corpus: &mut Corpus) -> Result<()> {
        let warnings = match self {
            Self::Sides([source, target]) => {
                corpus.read(files::open(source)?, files::open(target)?)
            }
            Self::Bitext(path, languages) => {
                corpus.read_bitext(Bitext::new(files::open(path)?, languages.clone())?)
            }
        };
        warnings.map(|warnings| warnings.iter().for_each(report::warn))
    }
}

pub fn read_corpus(texts: &[ParallelText], lowercase: bool) -> Result<Corpus> {
    extend_corpus(Corpus::new(lowercase), texts, false)
}

/// How plain text gets its words and its trees.
#[derive(clap::Args)]
pub struct PlainTextFlags {
    /// More trees of the source language. The parser learns from them, and parses each source
    /// sentence that has no tree
    #[arg(long, value_name = "FILE")]
    source_treebank: Option<PathBuf>,
    /// The same for the target language, whose trees give the offsets
    #[arg(long, value_name = "FILE")]
    target_treebank: Option<PathBuf>,
    /// Plain text is as people write it, and is tokenised as the treebanks are
    #[arg(long)]
    pub raw: bool,
}

impl PlainTextFlags {
    /// The source's and the target's.
    pub fn treebanks(&self) -> [Option<&PathBuf>; 2] {
        [self.source_treebank.as_ref(), self.target_treebank.as_ref()]
    }

    /// How further sentences get the words of a corpus that these flags have read.
    pub fn style(&self, corpus: &Corpus) -> TextStyle {
        if self.raw { TextStyle::Raw(corpus.orthography().into()) } else { TextStyle::Words }
    }

    /// The treebanks are read first, since they say how raw text is to be tokenised.
    pub fn read_corpus(&self, texts: &[ParallelText], lowercase: bool) -> Result<Corpus> {
        let mut corpus = Corpus::new(lowercase);
        for (side, path) in corpus.sides_mut().into_iter().zip(self.treebanks()) {
            if let Some(path) = path {
                side.read_treebank(files::open(path)?)?.iter().for_each(report::warn);
            }
        }
        extend_corpus(corpus, texts, self.raw)
    }
}

/// On each side that has a treebank, parses the sentences that have no tree.
pub fn parse_by_treebanks(corpus: &mut Corpus, workers: &Workers) -> Result<()> {
    corpus.sides_mut().into_iter().try_for_each(|side| side.parse_by_treebank(workers))
}

/// If the texts are `raw`, each is tokenised by the conventions of all that came before.
pub fn extend_corpus(mut corpus: Corpus, texts: &[ParallelText], raw: bool) -> Result<Corpus> {
    if texts.iter().flat_map(ParallelText::paths).filter(|path| *path == Path::new("-")).count() > 1
    {
        return Err(Error::new("only one file can be standard input", "name the others"));
    }
    for text in texts {
        if raw {
            corpus.expect_raw_text();
        }
        text.read_into(&mut corpus)?;
    }
    Ok(corpus)
}

#[derive(clap::Args)]
pub struct AlignmentFlags {
    /// Your own word alignments: a line such as `0-0 1-2` for each pair, those of --extra last; or
    /// GIZA++'s A3 file [default: align the words]
    #[arg(long, value_name = "FILE")]
    alignments: Option<PathBuf>,
    /// The number of a sentence's first word in --alignments [default: 0, unless only 1 fits]
    #[arg(long, value_name = "N", requires = "alignments", value_parser = clap::value_parser!(u8).range(..=1))]
    alignment_base: Option<u8>,
}

impl AlignmentFlags {
    pub fn read(&self, corpus: &Corpus) -> Result<Option<Vec<Alignment>>> {
        let base = self.alignment_base.map(usize::from);
        let read = |path| files::read(path, |lines| corpus.read_alignments(lines, base));
        self.alignments.as_deref().map(read).transpose()
    }
}
