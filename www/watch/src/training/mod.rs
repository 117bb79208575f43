//! Training as the page does it: from two files to one packed model and some held-out sentences.

mod everyday;

use std::io::Read;

use pleach::format::bitext::Bitext;
use pleach::format::config::Config;
use pleach::format::load::read_part;
use pleach::format::{CodePage, Lines, Sentences, packed};
use pleach::limits::SENTENCE_WORDS;
use pleach::model::Parts;
use pleach::settings::System;
use pleach::train::data::{SAMPLE, TREEBANKS};
use pleach::train::{self, Corpus, Executor, MemoryStore, TrainedFile, TrainingOptions};
use pleach::{Error, Result};
use serde::{Deserialize, Serialize};

use crate::backend::{Backend, Request};
use crate::document::{FileHandle, wording};
use crate::host::{Host, Progress};
pub use everyday::TrainEveryday;

/// If a corpus has no test set, one pair in this many is held out, up to `MOST_HELD_OUT`.
const PAIRS_PER_HELD_OUT: usize = 10;
const MOST_HELD_OUT: usize = 100;

/// Trains a model. The back end's open run stays as it is.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Train {
    pub treebanks: Treebanks,
    /// Whether source and target change places.
    pub reversed: bool,
    pub options: TrainingOptions,
    /// Leaves out the parser, which takes most of the time on a large treebank.
    #[serde(default)]
    pub no_parser: bool,
    /// The code page of the user's own files, where they are not Unicode.
    pub encoding: Option<CodePage>,
}

/// Each list has a source and a target to train on, and then perhaps another two to hold out.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Treebanks {
    /// The built-in Turkish and English sample.
    Sample,
    Own(Vec<FileHandle>),
    /// Both sides in one file. `languages` is as `--languages` takes it, or blank.
    Bitext {
        file: FileHandle,
        languages: String,
    },
    /// Files of the catalogue, which must have the catalogue's checksums.
    Fetched(Vec<FileHandle>),
}

#[derive(Serialize, Deserialize)]
pub struct Trained {
    pub packed: Vec<u8>,
    /// Source sentences that training did not see, in the format that they came in.
    pub held_out: String,
    /// The held-out sentences' translations, a line each.
    pub references: String,
    pub warnings: Vec<Error>,
}

impl Request for Train {
    const NAME: &'static str = "train";
    const BINARY_RESPONSE: bool = true;
    type Response = Trained;

    fn respond(self, backend: &mut Backend) -> Result<Trained> {
        let host = backend.files.host();
        let mut warnings = Vec::new();
        let mut files = self.treebanks.read(host, self.encoding, &mut warnings)?.into_iter();
        let mut next_pair = || {
            let (one, other) = files.next().zip(files.next())?;
            Some(if self.reversed { [other, one] } else { [one, other] })
        };
        let pair =
            next_pair().ok_or_else(|| Error::new("training needs two files", "choose both"))?;
        let mut trained = train(pair, next_pair(), &self, &reporter(host))?;
        warnings.extend(trained.warnings.into_iter().filter(|warning| !self.repeats(warning)));
        trained.warnings = warnings;
        Ok(trained)
    }
}

impl Train {
    /// A bitext's warnings were given when it was split, with the lines of the file itself.
    fn repeats(&self, warning: &Error) -> bool {
        matches!(&self.treebanks, Treebanks::Bitext { file, .. } if warning.file() == Some(&file.name))
    }
}

/// Tells the host how far training has come.
fn reporter(host: &dyn Host) -> impl Executor {
    move |stage: TrainedFile, done: usize, total: usize| {
        let activity = format!("Training the {}", stage.name());
        host.report(Progress { activity, fraction: done as f64 / total.max(1) as f64 });
    }
}

impl Treebanks {
    fn read(
        &self,
        host: &dyn Host,
        page: Option<CodePage>,
        warnings: &mut Vec<Error>,
    ) -> Result<Vec<TextFile>> {
        let open = |file: &FileHandle| Lines::in_code_page(&file.name, host.read(file)?, page);
        match self {
            Self::Sample => {
                let part = |part| SAMPLE.iter().filter(move |(name, _)| name.starts_with(part));
                let files = part("train.").chain(part("test."));
                files.map(|(name, text)| TextFile::read(Lines::from_str(name, text))).collect()
            }
            Self::Own(files) => files.iter().map(|file| TextFile::read(open(file)?)).collect(),
            Self::Bitext { file, languages } => {
                let languages = Some(languages.trim()).filter(|text| !text.is_empty());
                let bitext = || Bitext::new(open(file)?, languages.map(str::parse).transpose()?);
                warnings.extend(Corpus::new(false).read_bitext(bitext()?)?);
                TextFile::sides_of(bitext()?)
            }
            Self::Fetched(files) => files.iter().map(|file| read_checked(file, host)).collect(),
        }
    }
}

fn read_checked(file: &FileHandle, host: &dyn Host) -> Result<TextFile> {
    let mut bytes = Vec::new();
    host.read(file)?
        .read_to_end(&mut bytes)
        .map_err(|error| Error::new(error.to_string(), "fetch it again").in_file(&file.name))?;
    let mut catalogue = TREEBANKS.iter().flat_map(|treebank| treebank.files);
    if let Some(listed) = catalogue.find(|listed| listed.name == file.name) {
        listed.check(&bytes, &file.name)?;
    }
    TextFile::read(Lines::new(&file.name, &bytes[..])?)
}

struct TextFile {
    name: String,
    text: String,
}

impl TextFile {
    fn read(mut lines: Lines) -> Result<Self> {
        let mut text = String::new();
        while let Some(line) = lines.next_line()? {
            text.extend([line, "\n"]);
        }
        Ok(Self { name: lines.name().to_owned(), text })
    }

    /// The source and the target as plain text. A side that cannot be read is an empty line.
    fn sides_of(bitext: Bitext) -> Result<Vec<Self>> {
        let mut sides =
            [0, 1].map(|_| Self { name: bitext.name().to_owned(), text: String::new() });
        for pair in bitext {
            for (side, sentence) in sides.iter_mut().zip(pair?) {
                side.text.extend([&wording(&sentence.unwrap_or_default()), "\n"]);
            }
        }
        Ok(sides.into())
    }

    fn lines(&self) -> Lines<'_> {
        Lines::from_str(&self.name, &self.text)
    }

    /// The line on which each sentence starts; `None` for one that is empty or cannot be read.
    fn starts(&self) -> Result<Vec<Option<usize>>> {
        let sentences = Sentences::new(self.lines())?.limit_words(SENTENCE_WORDS);
        let sound = sentences.map(|sentence| sentence.ok().filter(|s| !s.words.is_empty()));
        Ok(sound.map(|sentence| Some(sentence?.line)).collect())
    }

    /// Takes away the text from a line on.
    fn split_off(&mut self, line: usize) -> Self {
        let at = self.text.split_inclusive('\n').take(line - 1).map(str::len).sum();
        Self { name: self.name.clone(), text: self.text.split_off(at) }
    }
}

/// Each pair of files is a source and a target. With no `test`, the last pairs are held out.
fn train(
    mut files: [TextFile; 2],
    test: Option<[TextFile; 2]>,
    Train { options, no_parser, .. }: &Train,
    host: &dyn Executor,
) -> Result<Trained> {
    let [held_out, references] = test.map_or_else(|| hold_out(&mut files), Ok)?;
    let mut corpus = Corpus::new(options.lowercase);
    let mut warnings = corpus.read(files[0].lines(), files[1].lines())?;
    drop(files);
    let mut products = train::wanted_files(&corpus, options);
    products.retain(|&file| !(*no_parser && file == TrainedFile::Parser));
    let memory = MemoryStore::default();
    warnings.extend(train::train(&corpus, None, options, &products, host, &memory)?);

    let mut config = train::config(&corpus, options);
    if products.contains(&TrainedFile::PairOrder) {
        config.system = Some(System::Best);
    }
    drop(corpus);
    let packed = pack(&config, memory.into_files())?;
    let references = Sentences::new(references.lines())?
        .map(|sentence| wording(&sentence.unwrap_or_default()) + "\n")
        .collect();
    Ok(Trained { packed, held_out: held_out.text, references, warnings })
}

fn pack(config: &Config, files: Vec<(TrainedFile, Vec<u8>)>) -> Result<Vec<u8>> {
    let mut parts = Parts::default();
    for (product, text) in files {
        if let Some(kind) = product.kind() {
            read_part(kind, product.file_name(), &text[..], &mut parts)?;
        }
    }
    let mut packed = Vec::new();
    packed::write(config, &parts, &mut packed)
        .map_err(|error| Error::new(error.to_string(), "train on less text"))?;
    Ok(packed)
}

fn hold_out(files: &mut [TextFile; 2]) -> Result<[TextFile; 2]> {
    // The whole files are read first, so that a fault in the pairing is reported at its true line.
    Corpus::new(false).read(files[0].lines(), files[1].lines())?;
    let starts = files[0].starts()?.into_iter().zip(files[1].starts()?);
    let starts: Vec<_> = starts.filter_map(|(source, target)| source.zip(target)).collect();
    if starts.len() < 2 {
        let problem = "there are not two sentence pairs: one to train on, and one to hold out";
        let cure = "give a source and a target with the same sentences in the same order";
        return Err(Error::new(problem, cure).in_file(&files[0].name));
    }
    let count = (starts.len() / PAIRS_PER_HELD_OUT).clamp(1, MOST_HELD_OUT);
    let (source, target) = starts[starts.len() - count];
    Ok([files[0].split_off(source), files[1].split_off(target)])
}
