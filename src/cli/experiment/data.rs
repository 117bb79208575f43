//! An experiment's training, development and test sets: given as files, or split from one corpus.

use std::io::Write;
use std::path::{Path, PathBuf};

use pleach::Result;
use pleach::eval::References;
use pleach::format::bitext::Bitext;
use pleach::format::{Sentences, conll};
use pleach::limits::SENTENCE_WORDS;
use pleach::syntax::Sentence;

use super::cache::CacheKey;
use crate::cli::corpus::{CorpusFlags, ParallelText, read_corpus};
use crate::cli::{files, references};

#[derive(clap::Args)]
pub struct DataFlags {
    #[command(flatten)]
    pub corpus: CorpusFlags,
    /// Sentences to tune on, then one or more files of references
    #[arg(long, num_args = 2.., value_names = ["SRC", "REF"], requires = "test")]
    dev: Vec<PathBuf>,
    /// Sentences to score on, then one or more files of references
    #[arg(long, num_args = 2.., value_names = ["SRC", "REF"], requires = "dev")]
    test: Vec<PathBuf>,
    /// Without --dev and --test, split the pairs in this ratio into training, development and test
    /// sets
    #[arg(long, value_name = "N,N,N", value_parser = parse_split, default_value = "8,1,1", conflicts_with = "dev")]
    split: [usize; 3],
}

pub struct Datasets {
    pub training: Vec<ParallelText>,
    pub dev: HeldOut,
    pub test: HeldOut,
}

pub struct HeldOut {
    pub name: String,
    pub sentences: Vec<Sentence>,
    pub references: References,
    pub source_key: CacheKey,
    pub reference_key: CacheKey,
}

impl DataFlags {
    pub fn read(&self, experiment: &Path) -> Result<Datasets> {
        let (main, all) = (self.corpus.main(), self.corpus.all());
        for path in all.iter().flat_map(ParallelText::paths).chain(&self.dev).chain(&self.test) {
            if path == Path::new("-") || path.exists() && !path.is_file() && !path.is_dir() {
                let problem = "an experiment reads its data twice";
                return Err(files::error(path, problem, "save it as a file"));
            }
            files::check_exists(Some(path))?;
        }
        let (training, dev, test) = if self.dev.is_empty() {
            let folder = files::make_folder(experiment.join("split"))?;
            let [training, dev, test] = deal(&main, self.split, &folder)?;
            (ParallelText::Sides(training), dev.to_vec(), test.to_vec())
        } else {
            (main, self.dev.clone(), self.test.clone())
        };
        let training = [vec![training], self.corpus.extra()].concat();
        Ok(Datasets { training, dev: HeldOut::read(&dev)?, test: HeldOut::read(&test)? })
    }
}

impl HeldOut {
    fn read(paths: &[PathBuf]) -> Result<Self> {
        let sentences = references::sources(&paths[0])?;
        let texts = references::read(&paths[1..], &paths[0], sentences.len())?;
        Ok(Self {
            name: files::name(&paths[0]),
            sentences,
            references: References::for_decoder(&texts),
            source_key: CacheKey::of_files(&paths[..1])?,
            reference_key: CacheKey::of_files(&paths[1..])?,
        })
    }
}

fn parse_split(text: &str) -> Result<[usize; 3], &'static str> {
    let share = |share: &str| share.trim().parse::<u16>().ok().filter(|&n| n > 0).map(usize::from);
    let shares: Option<Vec<usize>> = text.split(',').map(share).collect();
    shares.and_then(|shares| shares.try_into().ok()).ok_or("give three numbers above 0, as 8,1,1")
}

/// The sentences of side 0 or 1. A sentence that cannot be read has been reported, and is empty.
fn read_side(text: &ParallelText, side: usize) -> Result<Vec<Sentence>> {
    match text {
        ParallelText::Sides(paths) => {
            let sentences = Sentences::new(files::open(&paths[side])?)?.limit_words(SENTENCE_WORDS);
            Ok(sentences.map(Result::unwrap_or_default).collect())
        }
        ParallelText::Bitext(path, languages) => {
            Bitext::new(files::open(path)?, languages.clone())?
                .map(|pair| Ok(pair?[side].clone().unwrap_or_default()))
                .collect()
        }
    }
}

/// Writes the source and target of each set into `folder`.
fn deal(text: &ParallelText, shares: [usize; 3], folder: &Path) -> Result<[[PathBuf; 2]; 3]> {
    // Reading the given files as a corpus reports a mismatch by their names, not by the split
    // files'.
    let pairs = read_corpus(std::slice::from_ref(text), false)?.len();
    let round: usize = shares.iter().sum();
    if pairs <= shares[0] + shares[1] {
        let problem = format!("{pairs} sentence pairs leave none to score on");
        return Err(files::error(
            &text.paths()[0],
            problem,
            "give more, or a --split of smaller numbers",
        ));
    }
    let mut sets: [[PathBuf; 2]; 3] = Default::default();
    for (index, side) in ["source", "target"].into_iter().enumerate() {
        let all = read_side(text, index)?;
        let is_parsed = all.iter().any(|sentence| sentence.tree().is_some());
        for (set, name) in ["train", "dev", "test"].into_iter().enumerate() {
            let first: usize = shares[..set].iter().sum();
            let dealt = all.iter().take(pairs).enumerate();
            let mut dealt =
                dealt.filter(|(at, _)| (first..first + shares[set]).contains(&(at % round)));
            let file =
                folder.join(format!("{name}.{side}.{}", if is_parsed { "conllu" } else { "txt" }));
            files::write_atomically(&file, |out| {
                dealt.try_for_each(|(_, sentence): (_, &Sentence)| match is_parsed {
                    true => conll::write(out, sentence),
                    false => writeln!(out, "{}", references::text_of(sentence)),
                })
            })?;
            sets[set][index] = file;
        }
    }
    Ok(sets)
}
