//! Frees a setup from the user's files, by taking from them what its one sentence needs.

use serde::{Deserialize, Serialize};

use super::link;
use crate::excerpt::excerpt;
use crate::format::config::{Config, ModelPaths};
use crate::search::PinsAndBans;
use crate::settings::System;
use crate::syntax::Sentence;
use crate::watch::{Document, Inventory, Question, Setup, Source, Workbench};
use crate::{Decoder, Result};

/// A setup with the same run that opens on any machine.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Portable(pub Setup);

impl Question for Portable {
    const NAME: &'static str = "portable";
    type Answer = Setup;

    fn answer(self, bench: &mut Workbench) -> Result<Setup> {
        let Self(setup) = self;
        if setup.source.files.is_empty() {
            return Ok(setup);
        }
        let ready = bench.prepare(&setup, &mut Inventory::default())?;
        let cut = cut_down(&ready.config, &ready.decoder, &ready.sentence, &setup.steering)?;
        Ok(Setup { system: setup.system, walk_through: setup.walk_through, ..cut })
    }
}

/// The fragment of a link, without its `#`, that opens on this decoder's search of one sentence.
/// `config` gives the weights of the other systems, for whoever turns to them.
pub fn link_to(
    config: &Config,
    system: System,
    decoder: &Decoder,
    sentence: &Sentence,
) -> Result<String> {
    let cut = cut_down(config, decoder, sentence, &PinsAndBans::default())?;
    link::write(&Document { setup: Setup { system: Some(system), ..cut }, ..Document::default() })
}

fn cut_down(
    config: &Config,
    decoder: &Decoder,
    sentence: &Sentence,
    steering: &PinsAndBans,
) -> Result<Setup> {
    let config = Config { models: ModelPaths::default(), ..config.clone() };
    let parts = excerpt(decoder, sentence, steering)?;
    // A blank edit would take its part away.
    let edit = |text: String| if text.is_empty() { "#\n".into() } else { text.into() };
    let source = Source {
        texts: [("pleach.toml".to_owned(), config.to_toml())].into(),
        edits: parts.into_iter().map(|(kind, text)| (kind, edit(text))).collect(),
        ..Source::default()
    };
    Ok(Setup {
        source,
        edited: Some(Sentence { line: 0, ..sentence.clone() }),
        settings: Some(decoder.settings().clone()),
        lowercase: decoder.settings().lowercase,
        steering: steering.clone(),
        ..Setup::default()
    })
}
