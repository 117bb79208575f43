//! Turns [`Inputs`] into a config, a model and sentences.
//!
//! A large model takes seconds to read, and a setup changes at every move of a slider. So each
//! result is cached with the files that gave it, and when one part of the model is edited, only
//! that part is read again.

use std::io::{Cursor, Read};
use std::rc::Rc;
use std::sync::Arc;

use pleach::format::config::Config;
use pleach::format::load::{LooseFiles, check_has_table, read_part_as};
use pleach::format::{CodePage, Kind, Lines, ReadingChoices, Sentences};
use pleach::limits::SENTENCE_WORDS;
use pleach::model::{Model, Parts};
use pleach::syntax::Sentence;
use pleach::{Error, Result, examples};

use crate::data::{FileEntry, Inventory};
use crate::document::{FileHandle, Inputs};
use crate::host::Host;

/// Enough of a file to tell its kind, and to hold a whole config.
pub(crate) const HEAD_BYTES: u64 = 1 << 19;
/// Bad sentences that are reported before any is chosen.
const BAD_SENTENCES: usize = 3;

#[derive(Clone, PartialEq)]
enum File {
    Text(String, Rc<[u8]>),
    Kept(FileHandle),
}

/// A value, the files that it was read from, and the warnings from reading them.
struct Cached<K, T> {
    from: K,
    value: T,
    warnings: Vec<Error>,
}

/// Where one part of the model comes from, and how to read it.
#[derive(PartialEq)]
struct PartSource {
    kind: Kind,
    file: File,
    reading: ReadingChoices,
}

type Classified = Cached<(Vec<File>, Option<CodePage>), (LooseFiles, Vec<FileEntry>)>;
type LoadedModel = Cached<Vec<PartSource>, Arc<Model>>;
type ReadSentences = Cached<(File, Option<CodePage>), Vec<Result<Sentence>>>;

pub struct Files {
    host: Box<dyn Host>,
    classified: Option<Classified>,
    sentences: Option<ReadSentences>,
    model: Option<LoadedModel>,
}

impl File {
    fn name(&self) -> &str {
        match self {
            Self::Text(name, _) | Self::Kept(FileHandle { name, .. }) => name,
        }
    }

    /// Every file of `inputs`, the latest first. Of two files with one name, only the later is
    /// kept.
    fn all(inputs: &Inputs) -> Result<Vec<Self>> {
        let example = inputs.example.as_deref().map(examples::named).transpose()?;
        let text = |name: &str, text: &str| Self::Text(name.to_owned(), text.as_bytes().into());
        let typed = inputs.texts.iter().map(|(name, typed)| text(name, typed));
        let kept = inputs.files.iter().rev().cloned().map(Self::Kept);
        let built_in = example.iter().flat_map(|example| example.files);
        let mut files: Vec<Self> = Vec::new();
        for file in typed.chain(kept).chain(built_in.map(|(name, content)| text(name, content))) {
            if files.iter().all(|later| later.name() != file.name()) {
                files.push(file);
            }
        }
        Ok(files)
    }
}

impl Files {
    pub(crate) fn new(host: Box<dyn Host>) -> Self {
        Self { host, classified: None, sentences: None, model: None }
    }

    pub fn host(&self) -> &dyn Host {
        &*self.host
    }

    /// The bytes of one file of `inputs`, as they were saved.
    pub fn open(&self, inputs: &Inputs, name: &str) -> Result<Box<dyn Read>> {
        self.read(find(&File::all(inputs)?, name)?)
    }

    /// The sentences of the last file of sentences that could be read.
    pub fn sentences(&self) -> &[Result<Sentence>] {
        self.sentences.as_ref().map_or(&[], |sentences| &sentences.value)
    }

    /// Finds out each file's kind, reads the sentences, and returns the config. `inventory` is
    /// filled in as far as possible, even on failure.
    pub(crate) fn classify(
        &mut self,
        inputs: &Inputs,
        inventory: &mut Inventory,
    ) -> Result<Config> {
        let files = File::all(inputs)?;
        let entry = |file: &File| FileEntry { name: file.name().to_owned(), kind: None };
        inventory.files = files.iter().map(entry).collect();
        let wanted = (files, inputs.reading.encoding);
        if self.classified.as_ref().is_none_or(|classified| classified.from != wanted) {
            self.classified = Some(self.classify_afresh(wanted)?);
        }
        let Some(Cached { from: (files, _), value: (dropped, entries), warnings }) =
            &self.classified
        else {
            unreachable!("the files were classified just now");
        };
        (inventory.files, inventory.warnings) = (entries.clone(), warnings.clone());

        let mut config = dropped.config.clone();
        config.models.reading = inputs.reading.or(config.models.reading);

        let chosen = inputs.sentences.as_ref().filter(|name| dropped.sentences.contains(name));
        if let Some(name) = chosen.or(dropped.sentences.first()) {
            let wanted = (find(files, name)?.clone(), config.models.reading.encoding);
            if self.sentences.as_ref().is_none_or(|sentences| sentences.from != wanted) {
                self.sentences = Some(self.read_sentences(wanted)?);
            }
            inventory.sentence_file = Some(name.clone());
            inventory.sentences = self.sentences().len();
            inventory
                .warnings
                .extend(self.sentences.iter().flat_map(|cached| cached.warnings.clone()));
        }
        Ok(config)
    }

    /// The model of the inputs that were classified last.
    pub(crate) fn model(
        &mut self,
        inputs: &Inputs,
        config: &Config,
        warnings: &mut Vec<Error>,
    ) -> Result<Arc<Model>> {
        let wanted = self.parts(inputs, config)?;
        let has_same_parts = |cached: &&LoadedModel| {
            let is_like = |(old, new): (&PartSource, &PartSource)| {
                old.kind == new.kind && (old.kind != Kind::Packed || old == new)
            };
            cached.from.len() == wanted.len() && cached.from.iter().zip(&wanted).all(is_like)
        };
        let cached = match self.model.as_ref().filter(has_same_parts) {
            Some(cached) if cached.from == wanted => {
                warnings.extend(cached.warnings.iter().cloned());
                return Ok(cached.value.clone());
            }
            Some(cached) => self.reload_changed(cached, wanted)?,
            None => self.load(wanted)?,
        };
        warnings.extend(cached.warnings.iter().cloned());
        Ok(self.model.insert(cached).value.clone())
    }

    /// The file or the edit that gives each part, in the order of loading.
    fn parts(&self, inputs: &Inputs, config: &Config) -> Result<Vec<PartSource>> {
        let files = self.classified.as_ref().map_or(&[][..], |classified| &classified.from.0);
        let mut parts = Vec::new();
        for (kind, name) in config.models.clone().slots() {
            let typed = |text: &str| File::Text(part_title(kind), text.as_bytes().into());
            let file = match inputs.edits.get(&kind) {
                None => name.as_ref().map(|name| find(files, name).cloned()).transpose()?,
                Some(text) if !text.trim_ascii().is_empty() => Some(typed(text)),
                // Every model has a table of translations, so a blank one stays, with no entries.
                Some(_) => kind.is_translation_table().then(|| typed("#")),
            };
            let mut reading = config.models.reading;
            // An edited table holds probabilities, however its file is written.
            reading
                .table_scores
                .take_if(|_| !kind.is_translation_table() || inputs.edits.contains_key(&kind));
            parts.extend(file.map(|file| PartSource { kind, file, reading }));
        }
        Ok(parts)
    }

    fn load(&self, wanted: Vec<PartSource>) -> Result<LoadedModel> {
        check_has_table(wanted.iter().map(|part| part.kind))?;
        let (mut parts, mut warnings) = (Parts::default(), Vec::new());
        for part in &wanted {
            warnings.extend(self.read_part(part, &mut parts)?);
        }
        Ok(Cached { from: wanted, value: Arc::new(Model::new(parts)), warnings })
    }

    fn reload_changed(&self, old: &LoadedModel, wanted: Vec<PartSource>) -> Result<LoadedModel> {
        let (mut parts, mut warnings) = (old.value.parts().clone(), old.warnings.clone());
        for (part, before) in wanted.iter().zip(&old.from) {
            // Reading a phrase table drops the reordering table, which must then be read again.
            if part != before || (part.kind == Kind::ReorderingTable && parts.reordering.is_none())
            {
                warnings.retain(|warning| warning.file() != Some(before.file.name()));
                warnings.extend(self.read_part(part, &mut parts)?);
            }
        }
        Ok(Cached { from: wanted, value: Arc::new(Model::new(parts)), warnings })
    }

    fn read_part(&self, part: &PartSource, parts: &mut Parts) -> Result<Vec<Error>> {
        read_part_as(part.kind, part.file.name(), self.read(&part.file)?, part.reading, parts)
    }

    fn classify_afresh(&self, (files, page): (Vec<File>, Option<CodePage>)) -> Result<Classified> {
        let head = |file: &File| Ok((file.name().to_owned(), self.head(file)?));
        let heads = without_displaced(&files, files.iter().map(head).collect::<Result<_>>()?);
        let dropped = LooseFiles::sort_in(&heads, page)?;
        let models = dropped.config.models.named();
        let entry = |(name, head): &(String, Vec<u8>)| {
            let is_no_model =
                |kind: &Kind| kind.is_sentences() || kind.flag() == Kind::Config.flag();
            let by_content = || Kind::of_bytes(name, head).ok().filter(is_no_model);
            let as_model = models.iter().find(|(_, model)| model == name).map(|&(kind, _)| kind);
            FileEntry { name: name.clone(), kind: as_model.or_else(by_content) }
        };
        let (entries, warnings) = (heads.iter().map(entry).collect(), dropped.warnings.clone());
        Ok(Cached { from: (files, page), value: (dropped, entries), warnings })
    }

    fn read_sentences(&self, (file, page): (File, Option<CodePage>)) -> Result<ReadSentences> {
        let lines = Lines::in_code_page(file.name(), self.read(&file)?, page)?;
        let mut sentences = Sentences::new(lines)?.limit_words(SENTENCE_WORDS);
        let value: Vec<_> = sentences.by_ref().collect();
        let faults = value.iter().filter_map(|sentence| sentence.as_ref().err());
        let warnings =
            faults.take(BAD_SENTENCES).cloned().chain(sentences.take_warnings()).collect();
        Ok(Cached { from: (file, page), value, warnings })
    }

    fn head(&self, file: &File) -> Result<Vec<u8>> {
        let mut head = Vec::new();
        self.read(file)?.take(HEAD_BYTES).read_to_end(&mut head).map_err(|error| {
            Error::new(format!("it cannot be read: {error}"), "open it again").in_file(file.name())
        })?;
        Ok(head)
    }

    fn read(&self, file: &File) -> Result<Box<dyn Read>> {
        match file {
            File::Text(_, bytes) => Ok(Box::new(Cursor::new(bytes.clone()))),
            File::Kept(handle) => self.host.read(handle),
        }
    }
}

/// Drops each built-in or typed file whose kind the user has opened too. Otherwise a config that
/// names the built-in file would prefer it to the user's.
fn without_displaced(files: &[File], heads: Vec<(String, Vec<u8>)>) -> Vec<(String, Vec<u8>)> {
    let job = |(name, head): &(String, Vec<u8>)| match Kind::of_bytes(name, head).ok()? {
        Kind::MosesIni => Some(Kind::Config),
        kind => Some(if kind.is_sentences() { Kind::Text } else { kind }),
    };
    let is_opened = |file: &File| matches!(file, File::Kept(_));
    let opened = files.iter().zip(&heads).filter(|(file, _)| is_opened(file));
    let taken: Vec<Kind> = opened.filter_map(|(_, head)| job(head)).collect();
    let stays = |(file, head): &(&File, _)| {
        is_opened(file) || job(head).is_none_or(|job| !taken.contains(&job))
    };
    files.iter().zip(heads).filter(stays).map(|(_, head)| head).collect()
}

fn find<'a>(files: &'a [File], name: &str) -> Result<&'a File> {
    let absent = || Error::new("it is not among the files", "open it too").in_file(name);
    files.iter().find(|file| file.name() == name).ok_or_else(absent)
}

/// The file name that errors in an edited part carry.
pub fn part_title(kind: Kind) -> String {
    let name = kind.to_string();
    match kind {
        Kind::LanguageModel => "Language model".to_owned(),
        Kind::Offsets => "Offsets".to_owned(),
        Kind::Labels => "Labels".to_owned(),
        _ => {
            let noun = name.strip_prefix("a ").unwrap_or(&name);
            noun[..1].to_ascii_uppercase() + &noun[1..]
        }
    }
}
