//! What the worker keeps between requests: the files that it has read, and one recorded run.
//!
//! [`Backend::open`] takes a setup through three stages. The files give a config, sentences and a
//! model, and only changed files are read again. The setup's own settings are laid over the
//! config's, which gives a decoder. Then the search is run to its end, and recorded. Every other
//! [`Request`] only reads the recording, so stepping back is as cheap as stepping on.

mod prepared;
mod recorded;

use std::rc::Rc;

use pleach::syntax::Sentence;
use pleach::{Error, Result};
use serde::{Serialize, de::DeserializeOwned};

use self::prepared::Prepared;
pub use self::recorded::Recorded;
use crate::data::{Inventory, Opened};
use crate::document::RunSetup;
use crate::files::Files;
use crate::host::Host;
use crate::lexicon::Lexicon;
use crate::run::Run;

/// A run of more steps is freed before the next is recorded, so that memory never holds both.
const STEPS_OF_A_LARGE_RUN: usize = 50_000;
const EXAMPLE_REORDERING_TABLE: &str = "reordering-table.txt";

/// Something that the page asks of a back end. The worker's table of routes lists every request.
///
/// A request may have been made for an earlier run, so `respond` must check every index in it.
pub trait Request: Serialize + DeserializeOwned + 'static {
    /// Tells this type of request from every other.
    const NAME: &'static str;
    /// Whether the response travels as compact bytes, which is quicker when it is large. The bytes
    /// do not name their fields, so the response must hold no `Settings` and skip no field.
    const BINARY_RESPONSE: bool = false;
    type Response: Serialize + DeserializeOwned + 'static;

    fn respond(self, backend: &mut Backend) -> Result<Self::Response>;
}

pub struct Backend {
    pub files: Files,
    /// The last setup that gave a run, and what that setup came to.
    setup: RunSetup,
    prepared: Option<Prepared>,
    /// `None` also after a large run was freed for a search that then failed.
    run: Option<Recorded>,
    /// Of the last table that a sentence was typed for.
    lexicon: Option<Lexicon>,
}

impl Backend {
    pub fn new(host: impl Host + 'static) -> Self {
        let files = Files::new(Box::new(host));
        Self { files, setup: RunSetup::default(), prepared: None, run: None, lexicon: None }
    }

    /// The open run: the last that succeeded. It is recorded again if it was freed.
    pub fn recorded(&mut self) -> Result<&mut Recorded> {
        if let (None, Some(prepared)) = (&self.run, &self.prepared) {
            self.run = Some(prepared.record(&self.setup, self.files.host())?);
        }
        self.run.as_mut().ok_or_else(nothing_decoded)
    }

    /// The decoder and the sentence of the open run.
    pub(crate) fn prepared(&self) -> Result<&Prepared> {
        self.prepared.as_ref().ok_or_else(nothing_decoded)
    }

    /// The source words of the open run's model.
    pub(crate) fn lexicon(&mut self) -> Result<&Lexicon> {
        let decoder = self.prepared()?.decoder.clone();
        self.lexicon.take_if(|lexicon| !lexicon.is_of(&decoder));
        Ok(self.lexicon.get_or_insert_with(|| Lexicon::new(decoder)))
    }

    /// The open run, for a request that only the phrase-based engines can answer.
    pub fn run(&mut self) -> Result<&mut Run> {
        self.recorded()?.phrases()
    }

    /// The setup of the open run.
    pub fn setup(&self) -> &RunSetup {
        &self.setup
    }

    /// Runs a setup, which replaces the open run only if it succeeds.
    pub fn open(&mut self, setup: &RunSetup) -> Opened {
        let mut inventory = Inventory::default();
        let run = self.replace_run(setup, &mut inventory).map(|run| Rc::new(run.overview()));
        inventory.warnings.retain(|warning| Some(warning) != run.as_ref().err());
        Opened { inventory, run }
    }

    fn replace_run(&mut self, setup: &RunSetup, inventory: &mut Inventory) -> Result<&Recorded> {
        let prepared = self.prepare(setup, inventory)?;
        self.run.take_if(|run| run.last_step() > STEPS_OF_A_LARGE_RUN);
        let run = prepared.record(setup, self.files.host())?;
        (self.setup, self.prepared) = (setup.clone(), Some(prepared));
        Ok(self.run.insert(run))
    }

    /// Runs a setup, and leaves the open run as it is.
    pub fn record(&mut self, setup: &RunSetup, inventory: &mut Inventory) -> Result<Recorded> {
        self.prepare(setup, inventory)?.record(setup, self.files.host())
    }

    pub(crate) fn prepare(
        &mut self,
        setup: &RunSetup,
        inventory: &mut Inventory,
    ) -> Result<Prepared> {
        let config = self.files.classify(&setup.inputs, inventory)?;
        let sentence =
            match setup.edited.clone().or(setup.typed.as_deref().map(Sentence::from_text)) {
                None => self.sentence(setup.sentence, inventory),
                Some(empty) if empty.words.is_empty() => {
                    Err(Error::new("the sentence has no words", "type some under Edit"))
                }
                Some(own) => own.check(false).map(|()| own),
            };
        // A faulty sentence is reported before the model is loaded, which may take long. If there
        // are no sentences at all, a fault in the model comes first.
        if inventory.sentences > 0 {
            sentence.as_ref().map_err(Error::clone)?;
        }
        let model = self.files.model(&setup.inputs, &config, &mut inventory.warnings)?;
        // An example's reordering table need not suit a phrase table that the user has put in.
        if setup.inputs.example.is_some() {
            inventory.warnings.retain(|warning| warning.file() != Some(EXAMPLE_REORDERING_TABLE));
        }
        Prepared::new(setup, config, model, sentence?, inventory)
    }

    fn sentence(&self, index: usize, inventory: &Inventory) -> Result<Sentence> {
        let Some(file) = &inventory.sentence_file else {
            let cure = "type one at the top, or open a CoNLL-U, Cyro or plain-text file too";
            return Err(Error::new("there are no sentences among the files", cure));
        };
        let refuse = |what: &str| {
            Error::new(format!("sentence {} {what}", index.saturating_add(1)), "choose another")
                .in_file(file)
        };
        match self.files.sentences().get(index) {
            None => Err(refuse("is not there")),
            Some(Ok(empty)) if empty.words.is_empty() => {
                Err(refuse("is empty").at_line(empty.line))
            }
            Some(sentence) => sentence.clone(),
        }
    }
}

fn nothing_decoded() -> Error {
    Error::new("nothing is decoded yet", "choose an example")
}
