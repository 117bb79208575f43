//! The options of every command that decodes.

mod input;
mod models;
mod settings;

use std::sync::Arc;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use pleach::format::config::Config;
use pleach::format::{Kind, load};
use pleach::model::Model;
use pleach::settings::{Settings, System};
use pleach::{Error, Result};

pub use input::InputFlags;
pub use models::{ModelOptions, is_packed, load_parts};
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

/// What the options come to.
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

    /// Reads the config, and loads the model files that the settings use.
    pub fn load(&self) -> Result<LoadedSystem> {
        let config = self.models.config()?;
        let (system, settings) = (config.system(self.system), self.settings(&config)?);
        check_files(&config, &settings, system)?;
        for (kind, path) in self.models.flagged().named() {
            if !load::is_used(kind, &settings) {
                let problem =
                    format!("the system `{system}` with these settings does not use {kind}");
                report::warn(&Error::new(problem, "choose another with --system").in_file(&path));
            }
        }
        let parts = load_parts(&config.models, |kind| load::is_used(kind, &settings))?;
        Ok(LoadedSystem { system, settings, model: Arc::new(Model::new(parts)) })
    }
}

pub fn system_parser() -> impl TypedValueParser<Value = System> {
    PossibleValuesParser::new(System::ALL.map(System::name)).try_map(|name| name.parse::<System>())
}

/// Names a missing file before any is loaded. The language model and label counts are optional.
fn check_files(config: &Config, settings: &Settings, system: System) -> Result<()> {
    let named: Vec<Kind> = config.models.named().into_iter().map(|(kind, _)| kind).collect();
    let needed = [
        Kind::PhraseTable,
        Kind::ReorderingTable,
        Kind::Offsets,
        Kind::PairOrder,
        Kind::WordChoice,
        Kind::Classes,
        Kind::DependencyLm,
    ];
    let is_missing = |kind: &Kind| load::is_used(*kind, settings) && !named.contains(kind);
    match needed.into_iter().find(is_missing).filter(|_| !named.contains(&Kind::Packed)) {
        None => Ok(()),
        Some(kind) => Err(Error::new(
            format!("the system `{system}` with these settings needs {kind}"),
            format!("give {} FILE, or a --config that names one", kind.flag().unwrap_or_default()),
        )),
    }
}

#[derive(Clone, Copy, Debug, clap::Args)]
pub struct Threads {
    /// Sentences to work on at once; 0 for one a core. The output does not depend on it
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(..=1024))]
    threads: Option<u16>,
}

impl Threads {
    /// How many, with `usual` if the flag is absent.
    pub fn or(self, usual: u16) -> usize {
        match self.threads.unwrap_or(usual) {
            0 => std::thread::available_parallelism().map_or(1, usize::from),
            count => count.into(),
        }
    }
}
