//! Makes a setup independent of the user's files, by copying into the setup an excerpt of the
//! model.

use pleach::Result;
use pleach::excerpt::excerpt;
use pleach::format::config::{Config, ModelPaths};
use pleach::syntax::Sentence;
use serde::{Deserialize, Serialize};

use crate::backend::{Backend, Request};
use crate::data::Inventory;
use crate::document::{Inputs, RunSetup};

/// A setup with the same run that opens on any machine.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Portable(pub RunSetup);

impl Request for Portable {
    const NAME: &'static str = "portable";
    type Response = RunSetup;

    fn respond(self, backend: &mut Backend) -> Result<RunSetup> {
        let Self(setup) = self;
        if setup.inputs.files.is_empty() {
            return Ok(setup);
        }
        let ready = backend.prepare(&setup, &mut Inventory::default())?;
        let config = Config { models: ModelPaths::default(), ..ready.config };
        let parts = excerpt(&ready.decoder, &ready.sentence, &setup.pins_and_bans)?;
        // A blank edit would take its part away.
        let edit = |text: String| if text.is_empty() { "#\n".into() } else { text.into() };
        let settings = ready.decoder.settings();
        Ok(RunSetup {
            inputs: Inputs {
                texts: [("pleach.toml".to_owned(), config.to_toml())].into(),
                edits: parts.into_iter().map(|(kind, text)| (kind, edit(text))).collect(),
                ready: setup.inputs.ready,
                ..Inputs::default()
            },
            sentence: 0,
            edited: Some(Sentence { line: 0, ..ready.sentence }),
            settings: Some(settings.clone()),
            search: None,
            stack: None,
            parses: None,
            lowercase: settings.lowercase,
            ..setup
        })
    }
}
