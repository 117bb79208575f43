//! What the worker keeps between questions.

mod prepared;

use std::rc::Rc;
use std::sync::Arc;

use pleach::model::Model;
use pleach::syntax::Sentence;
use pleach::{Error, Result, examples};
use serde::{Serialize, de::DeserializeOwned};

use self::prepared::Prepared;
use crate::data::{FileEntry, Inventory, Opened};
use crate::document::{Inputs, RunSetup};
use crate::files::Files;
use crate::host::Host;
use crate::run::Run;

const STEPS_OF_A_LARGE_RUN: usize = 50_000;

/// A question may have been framed for an earlier run, so it must not trust its own indices.
pub trait Request: Serialize + DeserializeOwned + 'static {
    /// Tells it from every other question.
    const NAME: &'static str;
    type Response: Serialize + DeserializeOwned + 'static;

    fn respond(self, backend: &mut Backend) -> Result<Self::Response>;
}

pub struct Backend {
    pub files: Files,
    /// A large run is let go while the next is recorded, so that memory never holds both. If that
    /// one fails, this is recorded again from `prepared`.
    run: Option<Run>,
    prepared: Option<Prepared>,
    setup: RunSetup,
}

impl Backend {
    pub fn new(host: impl Host + 'static) -> Self {
        Self {
            files: Files::new(Box::new(host)),
            run: None,
            prepared: None,
            setup: RunSetup::default(),
        }
    }

    /// The last run that succeeded.
    pub fn run(&mut self) -> Result<&mut Run> {
        if let (None, Some(prepared)) = (&self.run, &self.prepared) {
            self.run = Some(prepared.record(&self.setup, self.files.host())?);
        }
        self.run.as_mut().ok_or_else(|| Error::new("nothing is decoded yet", "choose an example"))
    }

    /// The setup of that run.
    pub fn setup(&self) -> &RunSetup {
        &self.setup
    }

    /// Runs a setup, which replaces the open run only if it succeeds.
    pub fn open(&mut self, setup: &RunSetup) -> Opened {
        let mut inventory = Inventory::default();
        let prepared = self.prepare(setup, &mut inventory);
        self.replace_run(setup, prepared, inventory)
    }

    /// [`open`](Self::open) for a built-in example as it stands, which takes much less code. `None`
    /// for any other setup.
    pub fn open_example(&mut self, setup: &RunSetup) -> Option<Opened> {
        let example = examples::named(setup.inputs.example.as_ref()?).ok()?;
        if setup.inputs != Inputs::example(example.name) || setup.edited.is_some() {
            return None;
        }
        let examples::Contents { config, parts, sentences, kinds } = example.read().ok()?;
        let entry = |(file, kind): (&(&str, &str), _)| FileEntry {
            name: file.0.to_owned(),
            kind: Some(kind),
        };
        let mut inventory = Inventory {
            files: example.files.iter().zip(kinds).map(entry).collect(),
            sentence_file: Some(example.input().0.to_owned()),
            sentences: sentences.len(),
            warnings: Vec::new(),
        };
        let (model, sentence) = (Model::new(parts), sentences.into_iter().nth(setup.sentence)?);
        let prepared = Prepared::new(setup, config, Arc::new(model), sentence, &mut inventory);
        Some(self.replace_run(setup, prepared, inventory))
    }

    fn replace_run(
        &mut self,
        setup: &RunSetup,
        prepared: Result<Prepared>,
        mut inventory: Inventory,
    ) -> Opened {
        let run = prepared.and_then(|prepared| {
            self.run.take_if(|run| run.last_step() > STEPS_OF_A_LARGE_RUN);
            let run = prepared.record(setup, self.files.host())?;
            self.setup.clone_from(setup);
            self.prepared = Some(prepared);
            Ok(Rc::new(self.run.insert(run).overview()))
        });
        inventory.warnings.retain(|warning| Some(warning) != run.as_ref().err());
        Opened { inventory, run }
    }

    /// Runs a setup, and leaves the open run as it is.
    pub fn record(&mut self, setup: &RunSetup, inventory: &mut Inventory) -> Result<Run> {
        self.prepare(setup, inventory)?.record(setup, self.files.host())
    }

    pub(crate) fn prepare(
        &mut self,
        setup: &RunSetup,
        inventory: &mut Inventory,
    ) -> Result<Prepared> {
        let config = self.files.sort(&setup.inputs, inventory)?;
        let sentence = match &setup.edited {
            None => self.sentence(setup.sentence, inventory),
            Some(empty) if empty.words.is_empty() => {
                Err(Error::new("the sentence has no words", "type some under Edit"))
            }
            Some(edited) => edited.check(false).map(|()| edited.clone()),
        };
        // A fault in the sentence is told before the model's, but their absence after it.
        if inventory.sentences > 0 {
            sentence.as_ref().map_err(Error::clone)?;
        }
        let model = self.files.model(&setup.inputs, &config, &mut inventory.warnings)?;
        Prepared::new(setup, config, model, sentence?, inventory)
    }

    fn sentence(&self, index: usize, inventory: &Inventory) -> Result<Sentence> {
        let Some(file) = &inventory.sentence_file else {
            let cure = "open a CoNLL-U, Cyro or plain-text file too";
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
