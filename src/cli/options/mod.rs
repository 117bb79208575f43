//! The options of every command that decodes.

mod input;
mod models;
mod raw;
mod settings;

use std::sync::Arc;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use pleach::format::config::Config;
use pleach::format::{Kind, load};
use pleach::model::Model;
use pleach::settings::{Settings, System};
use pleach::{Decoder, Error, Result};

pub use input::InputFlags;
pub use models::{ModelOptions, is_packed, load_alone, load_parts};
pub use raw::RawFlag;
pub use settings::{SettingFlags, read_rules};

use super::report;

#[derive(Clone, Debug, clap::Args)]
pub struct DecodeOptions {
    #[command(flatten)]
    pub models: ModelOptions,
    /// A preset of the switches below [default: the config's, or phrase]
    #[arg(long, value_name = "NAME", value_parser = system_parser(), help_heading = "Settings")]
    pub system: Option<System>,
    #[command(flatten)]
    pub settings: SettingFlags,
}

/// The system, settings and model that the options select.
pub struct LoadedSystem {
    pub system: System,
    pub settings: Settings,
    pub model: Arc<Model>,
}

impl DecodeOptions {
    /// The system's preset, then the config, then the flags.
    pub fn settings(&self, config: &Config) -> Result<Settings> {
        let mut settings = config.settings(self.system)?;
        self.settings.apply(&mut settings)?;
        settings.check()?;
        Ok(settings)
    }

    /// Reads the config, and loads the model files that the settings and `raw` use.
    pub fn load(&self, raw: RawFlag) -> Result<LoadedSystem> {
        let config = self.models.config()?;
        let (system, settings) = (config.system(self.system), self.settings(&config)?);
        check_files(&config, &settings, system)?;
        let is_used = |kind| load::is_used_among(kind, &settings, &config.models);
        for (kind, path) in self.models.flagged().named() {
            if !is_used(kind) {
                let problem =
                    format!("the system `{system}` with these settings does not use {kind}");
                report::warn(&Error::new(problem, "choose another with --system").in_file(&path));
            }
        }
        let is_wanted = |kind| is_used(kind) || raw.is_on() && kind == Kind::Orthography;
        let parts = load_parts(&config.models, is_wanted)?;
        Ok(LoadedSystem { system, settings, model: Arc::new(Model::new(parts)) })
    }

    /// Warns of each `--weight` that changes nothing. A config's weights may be for other systems.
    pub fn decoder(&self, loaded: &LoadedSystem) -> Result<Decoder> {
        let decoder = Decoder::new(loaded.model.clone(), loaded.settings.clone())?;
        for feature in self.settings.weighted_features() {
            decoder.layout().warn_if_off(feature).inspect(report::warn);
        }
        Ok(decoder)
    }
}

pub fn system_parser() -> impl TypedValueParser<Value = System> {
    PossibleValuesParser::new(System::ALL.map(System::name)).try_map(|name| name.parse::<System>())
}

/// Names a missing file before any is loaded. Some kinds are optional.
fn check_files(config: &Config, settings: &Settings, system: System) -> Result<()> {
    let mut paths = config.models.clone();
    let is_packed = paths.packed.is_some();
    let unnamed = paths.slots().into_iter().filter(|(_, path)| path.is_none() && !is_packed);
    let has_rules = config.models.named().iter().any(|(kind, _)| kind.is_rule_table());
    let is_needed = |&kind: &Kind| match kind {
        Kind::Packed | Kind::LanguageModel | Kind::Labels | Kind::Parser | Kind::GlueGrammar => {
            false
        }
        Kind::RuleTable | Kind::DependencyRuleTable if has_rules => false,
        _ => load::is_used(kind, settings),
    };
    match unnamed.map(|(kind, _)| kind).find(is_needed) {
        None => Ok(()),
        Some(kind) => {
            let flag = kind.flag().unwrap_or_default();
            let hint = if kind.is_rule_table() { ", as `pleach train --rules` writes" } else { "" };
            Err(Error::new(
                format!("the system `{system}` with these settings needs {kind}"),
                format!("give {flag} FILE, or a --config that names one{hint}"),
            ))
        }
    }
}

#[derive(Clone, Copy, Debug, clap::Args)]
pub struct Threads {
    /// Sentences to work on at once; 0 for one a core. The output is the same for any number
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(..=1024))]
    threads: Option<u16>,
}

impl Threads {
    /// The number of threads, or `usual` if the flag is absent.
    pub fn or(self, usual: u16) -> usize {
        match self.threads.unwrap_or(usual) {
            0 => std::thread::available_parallelism().map_or(1, usize::from),
            count => count.into(),
        }
    }
}
