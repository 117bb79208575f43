//! What a document keeps for By hand, Compare, Methods and Lessons.

use pleach::settings::{Algorithm, Settings, System};
use serde::{Deserialize, Serialize};

use super::{Derivation, RunSetup};

/// The derivations that the user has tried under By hand. Taking a phrase back keeps its branch.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Attempts {
    pub shown: Derivation,
    /// The oldest first. No branch is a prefix of another.
    pub branches: Vec<Derivation>,
}

impl Derivation {
    pub fn starts_with(&self, prefix: &Self) -> bool {
        self.parse == prefix.parse && self.choices.starts_with(&prefix.choices)
    }

    /// The derivation's first `phrases` phrases.
    #[must_use]
    pub fn prefix(&self, phrases: usize) -> Self {
        Self { parse: self.parse, choices: self.choices.iter().take(phrases).cloned().collect() }
    }
}

impl Attempts {
    pub fn go_to(&mut self, derivation: Derivation) {
        let is_known = self.branches.iter().any(|branch| branch.starts_with(&derivation));
        if !is_known && !derivation.choices.is_empty() {
            match self.branches.iter_mut().find(|branch| derivation.starts_with(branch)) {
                Some(grown) => grown.clone_from(&derivation),
                None => self.branches.push(derivation.clone()),
            }
        }
        self.shown = derivation;
    }
}

/// The part of a [`RunSetup`] that says how to decode, and not what.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Variant {
    pub system: Option<System>,
    pub settings: Option<Settings>,
    pub search: Option<Algorithm>,
    pub stack: Option<usize>,
}

impl RunSetup {
    pub fn variant(&self) -> Variant {
        let Self { system, search, stack, .. } = *self;
        Variant { system, settings: self.settings.clone(), search, stack }
    }

    /// Takes a variant's system and settings. Any walk-through is dropped, since the new settings
    /// may forbid its phrases.
    pub fn vary(&mut self, Variant { system, settings, search, stack }: Variant) {
        (self.system, self.settings, self.search, self.stack) = (system, settings, search, stack);
        self.walk_through = None;
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Topic {
    #[default]
    Spans,
    DependencyLms,
    Preordering,
    Oracles,
    Filter,
    Prior,
}

/// What the user has chosen and typed in the Methods mode.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Examine {
    pub topic: Topic,
    /// Pre-ordering rules as typed, perhaps with errors. `None` takes the settings' rules, or else
    /// the rules for English.
    pub rules: Option<String>,
    /// A translation and its links, in place of the decoder's.
    pub pair: Option<[String; 2]>,
}

/// The lesson that a document has open, and how far its reader has come.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Reading {
    pub name: String,
    /// The whole file, so that it travels in a link.
    pub text: String,
    pub page: usize,
    /// By page: the answer that was given.
    pub answers: Vec<Option<usize>>,
}

impl Reading {
    /// The answer given on the present page.
    pub fn answer(&self) -> Option<usize> {
        self.answers.get(self.page).copied().flatten()
    }
}
