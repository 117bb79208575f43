//! Lays a setup's settings over the config's, to give a decoder.

use std::sync::Arc;

use pleach::format::config::Config;
use pleach::format::load::InputCheck;
use pleach::format::sentences::about_sentence;
use pleach::model::Model;
use pleach::output::TextStyle;
use pleach::settings::{Settings, System};
use pleach::syntax::Sentence;
use pleach::{Decoder, Error, Result};

use super::Recorded;
use crate::chart::ChartRun;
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
    /// Whether the model's parser made the sentence's trees.
    pub is_by_parser: bool,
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
            Some(file) if setup.edited.is_none() && setup.typed.is_none() => error.in_file(file),
            _ => Error::new(error.problem(), error.cure()),
        };
        let preset = config.settings(setup.system)?;
        let mut settings = setup.settings.clone().unwrap_or_else(|| preset.clone());
        let system =
            Some(config.system(setup.system)).filter(|_| same_switches(&settings, &preset));
        settings.search = setup.search.unwrap_or(settings.search);
        settings.stack = setup.stack.unwrap_or(settings.stack);
        settings.parses = setup.parses.unwrap_or(settings.parses);
        settings.lowercase |= setup.lowercase;
        let is_typed = setup.typed.is_some() && setup.edited.is_none();
        let mut sentence = TextStyle::new(model.parts(), is_typed).source(sentence).sentence;
        let came_unparsed = sentence.parses.is_empty();
        // A typed sentence shows its tree even under a system that needs none.
        match &model.parts().parser {
            Some(parser) if is_typed => sentence = parser.parse(&sentence, settings.parses)?,
            None if is_typed && settings.needs_tree() => {
                let problem = "this system needs a tree, and the model has no parser to make one";
                return Err(Error::new(problem, "choose “No tree”, or draw a tree under Edit"));
            }
            _ => {}
        }
        // The text box has its own way to tell of unknown words.
        let warnings = InputCheck::new(model.parts(), &settings).check(&sentence);
        for warning in warnings.into_iter().filter(|_| setup.typed.is_none()) {
            let cure = match warning.cure() {
                InputCheck::LOWERCASE => "tick “Lower-case the input” under Files",
                cure => cure,
            };
            let warning = Error::new(warning.problem(), cure);
            inventory.warnings.push(in_its_file(warning.at_line(sentence.line), inventory));
        }
        // The library's cure names flags of the command line.
        let cure = "choose a phrase-based system, open a rule table under Files, or tick “Rules with gaps” under Train";
        model
            .parts()
            .check_grammar(settings.grammar)
            .map_err(|error| Error::new(error.problem(), cure))?;
        let decoder = Decoder::new(model, settings)?;
        let parsed = decoder.parsed(&sentence).map_err(|error| {
            in_its_file(
                about_sentence(&error, setup.sentence.saturating_add(1), &sentence),
                inventory,
            )
        })?;
        let sentence = parsed.into_owned();
        let is_by_parser = came_unparsed && !sentence.parses.is_empty();
        Ok(Self { config, decoder, sentence, is_by_parser, system })
    }

    pub fn record(&self, setup: &RunSetup, host: &dyn Host) -> Result<Recorded> {
        // A walk-through is of phrases, so a chart system shows its search instead.
        if self.decoder.settings().grammar.needs_chart() {
            let run = ChartRun::record(
                &self.decoder,
                &self.sentence,
                &setup.pins_and_bans,
                self.system,
                host,
            )?;
            return Ok(Recorded::Chart(Box::new(run)));
        }
        let inspector = Inspector::new(&self.decoder, self.sentence.clone(), &setup.pins_and_bans)?;
        let run = Run::record(inspector, self.system, setup.walk_through.as_ref(), host)?;
        Ok(Recorded::Phrases(Box::new(run)))
    }
}

/// Whether two settings are one system, whatever their weights and their search.
fn same_switches(one: &Settings, other: &Settings) -> bool {
    let Settings { search, stack, beam, table_limit, lowercase, parses, .. } = *other;
    let weights = other.weights.clone();
    Settings { search, stack, beam, table_limit, lowercase, parses, weights, ..one.clone() }
        == *other
}
