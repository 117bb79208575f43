//! All that a user has chosen, in one value: what undo steps through, and what a link holds.
//!
//! A [`Document`] holds no result. Its [`RunSetup`] decides the run, and its other fields say where
//! in that run the user is looking. The fields' serialised names are a stored format: a field may
//! be added, with a default, but a serialised name may not change.

mod address;
mod editing;
mod modes;
mod own_example;
mod own_work;
mod typing;
mod walk_through;

use std::collections::BTreeMap;
use std::sync::Arc;

use pleach::format::{Kind, ReadingChoices};
use pleach::search::{Choice, PinsAndBans, StackId};
use pleach::settings::{Algorithm, Settings, System};
use pleach::syntax::{Parse, Sentence, Span};
use serde::{Deserialize, Serialize};

pub use address::*;
pub use editing::*;
pub use modes::*;
pub use own_example::*;
pub use own_work::*;
pub use typing::*;
pub use walk_through::*;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Document {
    pub setup: RunSetup,
    /// The name of a [`Mode`].
    pub mode: String,
    /// The place on the timeline. Past the end means the end.
    pub step: usize,
    /// What the views show, if not the step's own hypothesis.
    pub selection: Option<Selection>,
    pub breakpoints: Vec<Breakpoint>,
    pub by_hand: Attempts,
    /// The translation that the user has asked about.
    pub why_not: String,
    /// What Compare sets beside the setup. `None` leaves the choice to the back end.
    pub rival: Option<Variant>,
    pub methods: Examine,
    pub lesson: Option<Reading>,
    /// What the model is derived from, in an example of the user's own.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub own_example: Option<OwnExample>,
}

/// All that decides a run. Equal setups give equal runs.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct RunSetup {
    #[serde(rename = "source")]
    pub inputs: Inputs,
    /// Counted from 0.
    pub sentence: usize,
    /// Text as people write it, in place of the file's sentence.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub typed: Option<String>,
    /// The sentence as the user edited it, in place of the file's sentence or the typed text.
    pub edited: Option<Sentence>,
    /// `None` takes the system that the config names.
    pub system: Option<System>,
    /// `None` takes the system's settings, with the config's weights.
    pub settings: Option<Settings>,
    /// `search`, `stack` and `parses` outlast a change of system, and win over `settings`.
    pub search: Option<Algorithm>,
    pub stack: Option<usize>,
    /// How many of the parser's trees are searched.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub parses: Option<usize>,
    /// Lower-cases the input, whatever the settings say.
    pub lowercase: bool,
    #[serde(rename = "steering")]
    pub pins_and_bans: PinsAndBans,
    /// A derivation that the timeline follows in place of the search.
    pub walk_through: Option<Derivation>,
}

/// The files of a run. If two files have the same name or the same kind, the later file wins.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Inputs {
    /// A built-in example's name.
    pub example: Option<String>,
    pub files: Vec<FileHandle>,
    /// Files that the document holds itself, by name.
    pub texts: BTreeMap<String, String>,
    /// Parts of the model that the user typed. An edit wins over any file, and is read as its kind
    /// however broken its text is. A blank edit removes the part.
    pub edits: BTreeMap<Kind, Arc<str>>,
    /// The file to take sentences from, where there are several.
    pub sentences: Option<String>,
    /// The user's choices, which win over a config's. They hold for files, and not for `edits`.
    #[serde(skip_serializing_if = "ReadingChoices::is_empty")]
    pub reading: ReadingChoices,
    /// The ready model that these files are, or are an excerpt of.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ready: Option<ReadyModel>,
}

/// A file whose bytes stay with the [`Host`](crate::Host), since the file may be large.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct FileHandle {
    pub name: String,
    /// Differs whenever the bytes do.
    pub key: String,
}

/// A derivation, in terms that outlast a run.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Derivation {
    pub parse: usize,
    pub choices: Vec<Choice>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Selection {
    /// A hypothesis of the search, by its number.
    Hypothesis(u32),
    Derivation(Derivation),
}

/// Where playing stops.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Breakpoint {
    /// A span is used, with this translation or any.
    Phrase { span: Span, target: Option<String> },
    /// The search turns to a stack.
    Stack(StackId),
    /// The hypothesis with this derivation is pruned or recombined.
    Lost(Derivation),
}

impl Document {
    /// The last step of any run.
    pub const END: usize = u32::MAX as usize;

    /// Turns to other files, and forgets what belonged to the last ones.
    pub fn open(&mut self, inputs: Inputs) {
        let setup = RunSetup { inputs, ..RunSetup::default() };
        let (mode, lesson) = (std::mem::take(&mut self.mode), self.lesson.take());
        let methods = Examine { pair: None, ..std::mem::take(&mut self.methods) };
        *self = Self { setup, mode, methods, lesson, ..Self::default() };
    }

    /// Adds newly opened files to the open ones. A whole model replaces the open files, and any
    /// files replace an unedited example.
    pub fn take_in(&mut self, files: Vec<FileHandle>, kinds: &[Kind]) {
        let has_config = kinds.contains(&Kind::Config) || kinds.contains(&Kind::MosesIni);
        let is_whole = kinds.contains(&Kind::Packed) || (has_config && files.len() > 1);
        let has_sentences = kinds.iter().any(|kind| kind.is_sentences());
        let inputs = &mut self.setup.inputs;
        // A lone open file is taken to be sentences, which were opened before their model.
        let is_waiting = inputs.files.len() == 1
            && inputs.texts.is_empty()
            && inputs.ready.is_none()
            && !has_sentences;
        let is_changed = !inputs.edits.is_empty() || self.setup.edited.is_some();
        if (is_whole && !is_waiting) || (inputs.example.is_some() && !is_changed) {
            return self.open(Inputs { files, ..Inputs::default() });
        }
        let is_replaced = |name: &String| files.iter().any(|file| file.name == *name);
        inputs.files.retain(|file| !is_replaced(&file.name));
        inputs.texts.retain(|name, _| !is_replaced(name));
        inputs.edits.retain(|kind, _| !is_whole && !kinds.contains(kind));
        inputs.files.extend(files);
        inputs.ready.take_if(|_| kinds.iter().any(|kind| !kind.is_sentences()));
        let has_table = kinds.iter().any(|kind| kind.is_translation_table());
        inputs.reading.table_scores.take_if(|_| is_whole || has_table);
        if has_config || is_whole {
            self.setup.settings = None;
        }
        if has_sentences {
            inputs.sentences = None;
            self.choose_sentence(0);
        }
    }

    /// Turns to another sentence of the same files.
    pub fn choose_sentence(&mut self, sentence: usize) {
        (self.setup.sentence, self.setup.typed, self.setup.edited) = (sentence, None, None);
        self.own_example = None;
        self.forget_spans();
    }

    /// Puts an edited sentence in place of the file's.
    pub fn edit_sentence(&mut self, sentence: Sentence, has_new_words: bool) {
        self.revise(|document| document.setup.edited = Some(sentence));
        self.setup.walk_through = None;
        if has_new_words {
            self.setup.typed = None;
            self.forget_spans();
        }
    }

    /// Takes a sentence in which the user has changed one parse. The parser's other trees go.
    pub fn correct(&mut self, changed: ParsedSentence, parse: usize) {
        match changed.is_by_parser {
            true => self.choose_parse(changed.sentence, parse),
            false => self.edit_sentence(changed.sentence, false),
        }
    }

    /// Puts one of a sentence's parses in place of them all, so that no rival can outscore it.
    pub fn choose_parse(&mut self, mut sentence: Sentence, parse: usize) {
        if let Some(Parse { tree, .. }) = sentence.parses.get(parse).cloned() {
            sentence.parses = vec![tree.into()];
            self.edit_sentence(sentence, false);
            self.by_hand = Attempts::default();
        }
    }

    /// Drops everything that refers to words by their position.
    fn forget_spans(&mut self) {
        self.setup.pins_and_bans = PinsAndBans::default();
        self.setup.walk_through = None;
        self.breakpoints.clear();
        (self.by_hand, self.why_not, self.methods.pair) = Default::default();
        self.go_to(0);
    }

    pub fn go_to(&mut self, step: usize) {
        self.step = step;
        self.selection = None;
    }
}

impl Inputs {
    pub fn example(name: &str) -> Self {
        Self { example: Some(name.to_owned()), ..Self::default() }
    }
}
