//! An experiment's training, development and test sets: given as files, or split from one corpus.

use std::io::Write;
use std::path::{Path, PathBuf};

use pleach::Result;
use pleach::eval::References;
use pleach::format::bitext::Bitext;
use pleach::format::{Sentences, conll};
use pleach::limits::SENTENCE_WORDS;
use pleach::output::TextStyle;
use pleach::syntax::Sentence;
use pleach::train::Corpus;

use super::cache::CacheKey;
use crate::cli::corpus::{
    CorpusFlags, ParallelText, PlainTextFlags, extend_corpus, parse_by_treebanks,
};
use crate::cli::references::TestSet;
use crate::cli::workers::Workers;
use crate::cli::{files, references};

#[derive(clap::Args)]
pub struct DataFlags {
    #[command(flatten)]
    pub corpus: CorpusFlags,
    #[command(flatten)]
    pub plain_text: PlainTextFlags,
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
    /// Keep only the words of the sentences to tune and score on, so that the parser makes their
    /// trees, tags and lemmas
    #[arg(long)]
    from_words: bool,
    /// Keep only the rules that the sentences to tune and score on can use, for a large corpus
    #[arg(long)]
    filter_rules: bool,
}

pub struct TrainingSet {
    pub corpus: Corpus,
    pub key: CacheKey,
    /// Of the sentences that the rules are filtered for, if they are.
    pub filter_key: Option<CacheKey>,
}

/// The sets that are not trained on.
pub struct Datasets {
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
    pub fn read(
        &self,
        experiment: &Path,
        lowercase: bool,
        threads: usize,
    ) -> Result<(TrainingSet, Datasets)> {
        self.check_files()?;
        let (main, raw) = (self.corpus.main(), self.plain_text.raw);
        let (training, dev, test) = if self.dev.is_empty() {
            let folder = files::make_folder(experiment.join("split"))?;
            let [training, dev, test] = deal(&main, raw, self.split, &folder)?;
            (ParallelText::Sides(training), dev.to_vec(), test.to_vec())
        } else {
            (main, self.dev.clone(), self.test.clone())
        };
        let texts = [vec![training], self.corpus.extra()].concat();
        let mut corpus = self.plain_text.read_corpus(&texts, lowercase)?;
        let style = self.plain_text.style(&corpus);
        let (dev, test) = (self.held_out(&dev, &style)?, self.held_out(&test, &style)?);
        parse_by_treebanks(&mut corpus, &Workers::new(threads)?)?;
        let filter_key = self.filter_rules.then(|| {
            corpus.filter_rules([&dev.sentences[..], &test.sentences].concat());
            CacheKey::of(&(&dev.source_key, &test.source_key))
        });
        let key = self.training_key(&texts)?;
        Ok((TrainingSet { corpus, key, filter_key }, Datasets { dev, test }))
    }

    fn check_files(&self) -> Result<()> {
        let texts = self.corpus.all();
        let pairs = texts.iter().flat_map(ParallelText::paths).chain(&self.dev).chain(&self.test);
        for path in pairs.chain(self.plain_text.treebanks().into_iter().flatten()) {
            if path == Path::new("-") || path.exists() && !path.is_file() && !path.is_dir() {
                let problem = "an experiment reads its data twice";
                return Err(files::error(path, problem, "save it as a file"));
            }
            files::check_exists(Some(path))?;
        }
        Ok(())
    }

    fn training_key(&self, texts: &[ParallelText]) -> Result<CacheKey> {
        let pairs = CacheKey::of_files(texts.iter().flat_map(ParallelText::paths))?;
        let languages: Vec<_> = texts.iter().map(ParallelText::languages).collect();
        let [source_trees, target_trees] = self.plain_text.treebanks().map(CacheKey::of_files);
        Ok(CacheKey::of(&(pairs, languages, source_trees?, target_trees?, self.plain_text.raw)))
    }

    /// `paths` are the sentences' file, and then the references'.
    fn held_out(&self, paths: &[PathBuf], style: &TextStyle) -> Result<HeldOut> {
        let TestSet { mut sentences, texts } =
            TestSet::read(&paths[0], &paths[1..])?.in_words(style);
        if self.from_words {
            sentences = sentences.iter().map(Sentence::words_alone).collect();
        }
        Ok(HeldOut {
            name: files::name(&paths[0]),
            source_key: CacheKey::of(&sentences),
            reference_key: CacheKey::of(&texts),
            sentences,
            references: References::for_decoder(&texts),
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
fn deal(
    text: &ParallelText,
    raw: bool,
    shares: [usize; 3],
    folder: &Path,
) -> Result<[[PathBuf; 2]; 3]> {
    // Reading the given files as a corpus reports a mismatch by their names, not by the split
    // files'.
    let pairs = extend_corpus(Corpus::new(false), std::slice::from_ref(text), raw)?.len();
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
