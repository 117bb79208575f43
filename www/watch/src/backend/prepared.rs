//! Lays a setup's settings over the config's, to give a decoder.

use std::sync::Arc;

use pleach::format::config::Config;
use pleach::format::load::InputCheck;
use pleach::format::sentences::about_sentence;
use pleach::model::Model;
use pleach::settings::{Settings, System};
use pleach::syntax::Sentence;
use pleach::{Decoder, Error, Result};

use crate::data::Inventory;
use crate::document::RunSetup;
use crate::host::Host;
use crate::inspector::Inspector;
use crate::run::Run;

/// All that a search needs, resolved from a setup.
pub(crate) struct Prepared {
    pub config: Config,
    pub decoder: Decoder,
    pub sentence: Sentence,
    /// The preset that has the same switches, if one has.
    system: Option<System>,
}

impl Prepared {
    pub fn new(
        setup: &RunSetup,
        config: Config,
        model: Arc<Model>,
        sentence: Sentence,
        inventory: &mut Inventory,
    ) -> Result<Self> {
        let in_its_file = |error: Error, inventory: &Inventory| match &inventory.sentence_file {
            Some(file) if setup.edited.is_none() => error.in_file(file),
            _ => Error::new(error.problem(), error.cure()),
        };
        let preset = config.settings(setup.system)?;
        let mut settings = setup.settings.clone().unwrap_or_else(|| preset.clone());
        let system =
            Some(config.system(setup.system)).filter(|_| same_switches(&settings, &preset));
        settings.search = setup.search.unwrap_or(settings.search);
        settings.stack = setup.stack.unwrap_or(settings.stack);
        settings.lowercase |= setup.lowercase;
        for warning in InputCheck::new(model.parts(), &settings).check(&sentence) {
            let cure = match warning.cure() {
                InputCheck::LOWERCASE => "tick “Lower-case the input” under Files",
                cure => cure,
            };
            let warning = Error::new(warning.problem(), cure);
            inventory.warnings.push(in_its_file(warning.at_line(sentence.line), inventory));
        }
        let decoder = Decoder::new(model, settings)?;
        let parsed = decoder.parsed(&sentence).map_err(|error| {
            in_its_file(
                about_sentence(&error, setup.sentence.saturating_add(1), &sentence),
                inventory,
            )
        })?;
        let sentence = parsed.into_owned();
        Ok(Self { config, decoder, sentence, system })
    }

    pub fn record(&self, setup: &RunSetup, host: &dyn Host) -> Result<Run> {
        let inspector = Inspector::new(&self.decoder, self.sentence.clone(), &setup.pins_and_bans)?;
        Run::record(inspector, self.system, setup.walk_through.as_ref(), host)
    }
}

/// Whether two settings are one system, whatever their weights and their search.
fn same_switches(one: &Settings, other: &Settings) -> bool {
    let Settings { search, stack, beam, table_limit, lowercase, .. } = *other;
    let weights = other.weights.clone();
    Settings { search, stack, beam, table_limit, lowercase, weights, ..one.clone() } == *other
}
