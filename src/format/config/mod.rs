//! What a `pleach.toml` or a `moses.ini` says: where the models are, and the settings.

mod layer;
mod read;
mod write;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

pub use layer::Layer;
pub use read::parse;
pub use write::store_weights;

use super::{Kind, Lines, ReadingChoices, moses_ini};
use crate::settings::{Settings, System};
use crate::{Error, Result};

/// The version of `pleach.toml` that this release writes, and the newest that it reads.
pub const VERSION: i64 = 1;

/// The name of each model file, as the config or the user spells it, and how to read the files.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct ModelPaths {
    /// Supplies every part that has no file of its own.
    pub packed: Option<String>,
    pub phrase_table: Option<String>,
    pub reordering_table: Option<String>,
    pub language_model: Option<String>,
    pub offsets: Option<String>,
    pub labels: Option<String>,
    pub pair_order: Option<String>,
    pub word_choice: Option<String>,
    pub classes: Option<String>,
    pub dependency_lm: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub parser: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub orthography: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rule_table: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dependency_rule_table: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub glue_grammar: Option<String>,
    #[serde(skip_serializing_if = "ReadingChoices::is_empty")]
    pub reading: ReadingChoices,
}

impl ModelPaths {
    /// Each kind of model file with its place here, in the order of loading.
    pub fn slots(&mut self) -> [(Kind, &mut Option<String>); 15] {
        [
            (Kind::Packed, &mut self.packed),
            (Kind::PhraseTable, &mut self.phrase_table),
            (Kind::ReorderingTable, &mut self.reordering_table),
            (Kind::RuleTable, &mut self.rule_table),
            (Kind::DependencyRuleTable, &mut self.dependency_rule_table),
            (Kind::GlueGrammar, &mut self.glue_grammar),
            (Kind::LanguageModel, &mut self.language_model),
            (Kind::Offsets, &mut self.offsets),
            (Kind::Labels, &mut self.labels),
            (Kind::PairOrder, &mut self.pair_order),
            (Kind::WordChoice, &mut self.word_choice),
            (Kind::Classes, &mut self.classes),
            (Kind::DependencyLm, &mut self.dependency_lm),
            (Kind::Parser, &mut self.parser),
            (Kind::Orthography, &mut self.orthography),
        ]
    }

    /// The files that are named.
    pub fn named(&self) -> Vec<(Kind, String)> {
        let mut paths = self.clone();
        paths.slots().into_iter().filter_map(|(kind, path)| Some((kind, path.take()?))).collect()
    }

    /// Whether a file of this kind is named.
    pub fn has(&self, kind: Kind) -> bool {
        self.named().iter().any(|(own, _)| *own == kind)
    }

    /// Forgets the files of the kinds that are not `wanted`.
    pub fn retain(&mut self, wanted: impl Fn(Kind) -> bool) {
        self.slots().into_iter().filter(|slot| !wanted(slot.0)).for_each(|slot| *slot.1 = None);
    }

    /// The system that files are for when nothing else says: `hiero` if their only table has rules.
    fn usual_system(&self) -> System {
        let has_rules = self.rule_table.is_some() || self.dependency_rule_table.is_some();
        let has_phrases = self.phrase_table.is_some() || self.packed.is_some();
        if has_rules && !has_phrases { System::Hiero } else { System::Phrase }
    }

    /// Names the file of this kind. False if `kind` is no kind of model.
    pub fn set(&mut self, kind: Kind, path: String) -> bool {
        let slot = self.slots().into_iter().find(|(own, _)| *own == kind);
        slot.map(|(_, slot)| *slot = Some(path)).is_some()
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Config {
    pub models: ModelPaths,
    /// The system to use when none is asked for.
    pub system: Option<System>,
    /// Whether the models are lower-cased, if the config says.
    pub lowercase: Option<bool>,
    /// Changes to every system's preset.
    pub shared: Layer,
    /// Further changes, to one system.
    pub systems: BTreeMap<System, Layer>,
    /// Of a `moses.ini`, the switches that hold unless a system is asked for.
    pub moses: Option<Layer>,
    /// Why the table that a `moses.ini` declares cannot be read. Another file may stand in.
    #[serde(skip)]
    pub table_refusal: Option<Error>,
}

impl Config {
    /// Fails if the config's table cannot be read, and no other has been named since.
    pub fn check_table(&self) -> Result<()> {
        let has_table = self.models.named().iter().any(|(kind, _)| kind.is_translation_table());
        let refusal = self.table_refusal.clone().filter(|_| !has_table);
        refusal.map_or(Ok(()), Err)
    }

    /// The system that runs when `asked` is asked for.
    pub fn system(&self, asked: Option<System>) -> System {
        asked.or(self.system).unwrap_or_else(|| self.models.usual_system())
    }

    /// That system's preset with the config's changes. The settings are not checked as a whole,
    /// since the caller may have changes of its own.
    pub fn settings(&self, asked: Option<System>) -> Result<Settings> {
        let system = self.system(asked);
        let mut settings = system.settings();
        settings.lowercase = self.lowercase.unwrap_or(false);
        let moses = self.moses.as_ref().filter(|_| asked.is_none());
        for layer in [Some(&self.shared), self.systems.get(&system), moses].into_iter().flatten() {
            layer.apply(&mut settings)?;
        }
        Ok(settings)
    }
}

/// Reads a `pleach.toml` or a `moses.ini`, whichever the content shows it to be.
pub fn read(lines: &mut Lines) -> Result<Config> {
    match Kind::of_lines(lines)? {
        Kind::MosesIni => moses_ini::read(lines),
        kind if kind != Kind::Config && kind.is_distinctive() => {
            Err(kind.mistaken_for("a pleach.toml or a moses.ini").in_file(lines.name()))
        }
        _ => parse(&lines.rest()?).map_err(|error| error.in_file(lines.name())),
    }
}
