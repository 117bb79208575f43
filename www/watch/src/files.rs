//! Turns a [`Inputs`] into a config, a model and sentences, and reads again only what has changed.

use std::io::{Cursor, Read};
use std::rc::Rc;
use std::sync::Arc;

use pleach::format::config::{Config, ModelPaths};
use pleach::format::load::{Dropped, load, read_part};
use pleach::format::{Kind, Lines, Sentences};
use pleach::limits::SENTENCE_WORDS;
use pleach::model::Model;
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

/// What was made of some files, with the warnings that came of it.
struct Made<K, T> {
    from: K,
    value: T,
    warnings: Vec<Error>,
}

type Sorted = Made<Vec<File>, (Dropped, Vec<FileEntry>)>;
type LoadedModel = Made<Vec<(Kind, File)>, Arc<Model>>;

pub struct Files {
    host: Box<dyn Host>,
    sorted: Option<Sorted>,
    sentences: Option<Made<File, Vec<Result<Sentence>>>>,
    model: Option<LoadedModel>,
}

impl File {
    fn name(&self) -> &str {
        match self {
            Self::Text(name, _) | Self::Kept(FileHandle { name, .. }) => name,
        }
    }

    /// The files of a inputs, the latest first, and no two with one name.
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
        Self { host, sorted: None, sentences: None, model: None }
    }

    pub fn host(&self) -> &dyn Host {
        &*self.host
    }

    /// The bytes of one of a inputs's files, as they were saved.
    pub fn open(&self, inputs: &Inputs, name: &str) -> Result<Box<dyn Read>> {
        self.read(find(&File::all(inputs)?, name)?)
    }

    /// Those of the last inputs whose sentences could be read.
    pub fn sentences(&self) -> &[Result<Sentence>] {
        self.sentences.as_ref().map_or(&[], |sentences| &sentences.value)
    }

    /// Finds out what each file is, and reads the sentences. What it learns goes into `inventory`
    /// even if it then fails.
    pub(crate) fn sort(&mut self, inputs: &Inputs, inventory: &mut Inventory) -> Result<Config> {
        let files = File::all(inputs)?;
        let entry = |file: &File| FileEntry { name: file.name().to_owned(), kind: None };
        inventory.files = files.iter().map(entry).collect();
        if self.sorted.as_ref().is_none_or(|sorted| sorted.from != files) {
            self.sorted = Some(self.sort_afresh(files)?);
        }
        let Some(Made { from: files, value: (dropped, entries), warnings }) = &self.sorted else {
            unreachable!("the files were sorted just now");
        };
        (inventory.files, inventory.warnings) = (entries.clone(), warnings.clone());

        let chosen = inputs.sentences.as_ref().filter(|name| dropped.sentences.contains(name));
        if let Some(name) = chosen.or(dropped.sentences.first()) {
            let file = find(files, name)?;
            if self.sentences.as_ref().is_none_or(|sentences| sentences.from != *file) {
                self.sentences = Some(self.read_sentences(file)?);
            }
            inventory.sentence_file = Some(name.clone());
            inventory.sentences = self.sentences().len();
            inventory.warnings.extend(self.sentences.iter().flat_map(|made| made.warnings.clone()));
        }
        Ok(dropped.config.clone())
    }

    /// The model of the inputs that was sorted last.
    pub(crate) fn model(
        &mut self,
        inputs: &Inputs,
        config: &Config,
        warnings: &mut Vec<Error>,
    ) -> Result<Arc<Model>> {
        let wanted = self.parts(inputs, config)?;
        let can_be_renewed = |made: &&LoadedModel| {
            let is_like = |(old, new): (&(Kind, File), &(Kind, File))| {
                old.0 == new.0 && (old.0 != Kind::Packed || old.1 == new.1)
            };
            made.from.len() == wanted.len() && made.from.iter().zip(&wanted).all(is_like)
        };
        let made = match self.model.as_ref().filter(can_be_renewed) {
            Some(made) if made.from == wanted => {
                warnings.extend(made.warnings.iter().cloned());
                return Ok(made.value.clone());
            }
            Some(made) => self.renew(made, wanted)?,
            None => self.load(wanted)?,
        };
        warnings.extend(made.warnings.iter().cloned());
        Ok(self.model.insert(made).value.clone())
    }

    /// The file or the edit that gives each part, in the order of loading.
    fn parts(&self, inputs: &Inputs, config: &Config) -> Result<Vec<(Kind, File)>> {
        let files = self.sorted.as_ref().map_or(&[][..], |sorted| &sorted.from);
        let mut parts = Vec::new();
        for (kind, name) in config.models.clone().slots() {
            let typed = |text: &str| File::Text(part_title(kind), text.as_bytes().into());
            let file = match inputs.edits.get(&kind) {
                None => name.as_ref().map(|name| find(files, name).cloned()).transpose()?,
                Some(text) if !text.trim_ascii().is_empty() => Some(typed(text)),
                // No model can do without one, so it stays, with no pairs.
                Some(_) => (kind == Kind::PhraseTable).then(|| typed("#")),
            };
            parts.extend(file.map(|file| (kind, file)));
        }
        Ok(parts)
    }

    fn load(&self, parts: Vec<(Kind, File)>) -> Result<LoadedModel> {
        let mut paths = ModelPaths::default();
        for (kind, file) in &parts {
            paths.set(*kind, file.name().to_owned());
        }
        let files: Vec<File> = parts.iter().map(|part| part.1.clone()).collect();
        let loaded = load(&paths, |name| self.read(find(&files, name)?), |_, _| {})?;
        let value = Arc::new(Model::new(loaded.parts));
        Ok(Made { from: parts, value, warnings: loaded.warnings })
    }

    fn renew(&self, old: &LoadedModel, wanted: Vec<(Kind, File)>) -> Result<LoadedModel> {
        let (mut parts, mut warnings) = (old.value.parts().clone(), old.warnings.clone());
        for ((kind, file), (_, before)) in wanted.iter().zip(&old.from) {
            // A new phrase table takes the reordering table away with it.
            if file != before || (*kind == Kind::ReorderingTable && parts.reordering.is_none()) {
                warnings.retain(|warning| warning.file() != Some(before.name()));
                warnings.extend(read_part(*kind, file.name(), self.read(file)?, &mut parts)?);
            }
        }
        Ok(Made { from: wanted, value: Arc::new(Model::new(parts)), warnings })
    }

    fn sort_afresh(&self, files: Vec<File>) -> Result<Sorted> {
        let head = |file: &File| Ok((file.name().to_owned(), self.head(file)?));
        let heads = without_displaced(&files, files.iter().map(head).collect::<Result<_>>()?);
        let dropped = Dropped::sort(&heads)?;
        let models = dropped.config.models.named();
        let entry = |(name, head): &(String, Vec<u8>)| {
            let is_no_model =
                |kind: &Kind| kind.is_sentences() || kind.flag() == Kind::Config.flag();
            let by_content = || Kind::of_bytes(name, head).ok().filter(is_no_model);
            let as_model = models.iter().find(|(_, model)| model == name).map(|&(kind, _)| kind);
            FileEntry { name: name.clone(), kind: as_model.or_else(by_content) }
        };
        let (entries, warnings) = (heads.iter().map(entry).collect(), dropped.warnings.clone());
        Ok(Made { from: files, value: (dropped, entries), warnings })
    }

    fn read_sentences(&self, file: &File) -> Result<Made<File, Vec<Result<Sentence>>>> {
        let lines = Lines::new(file.name(), self.read(file)?)?;
        let value: Vec<_> = Sentences::new(lines)?.limit_words(SENTENCE_WORDS).collect();
        let faults = value.iter().filter_map(|sentence| sentence.as_ref().err());
        Ok(Made {
            from: file.clone(),
            warnings: faults.take(BAD_SENTENCES).cloned().collect(),
            value,
        })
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

/// Leaves out each of the document's own files whose job an opened file does. A config that names
/// it would otherwise prefer it.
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
