//! A run as a whole, and the files behind it.

use std::rc::Rc;

use pleach::format::Kind;
use pleach::settings::{Settings, System};
use pleach::{Error, Result};
use serde::{Deserialize, Serialize};

use super::Scene;
use crate::document::Derivation;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Overview {
    pub scene: Rc<Scene>,
    /// The settings that the run used.
    pub settings: Settings,
    /// The preset that has the same switches, if one has.
    pub system: Option<System>,
    pub features: Vec<FeatureWeights>,
    pub steps: usize,
    pub marks: Marks,
    pub counts: HypothesisCounts,
    /// The decoder's best translation, also in a walk-through.
    pub best: Outcome,
}

/// The steps that the timeline marks, each list in order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Marks {
    /// Where each stack closes, and the number of words that the stack covers.
    pub stacks: Vec<(usize, u8)>,
    /// Where each of the winner's ancestors is made, from the start to the winner itself.
    pub winner: Vec<usize>,
    /// The search in brief: the winner's growth, and some of the rivals that fall on the way.
    pub story: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FeatureWeights {
    /// The feature's own name, as [`Weights::set`](pleach::settings::Weights::set) takes it.
    pub name: String,
    pub title: String,
    pub help: String,
    pub weights: Vec<f64>,
}

/// The size of a search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct HypothesisCounts {
    pub hypotheses: usize,
    pub recombined: usize,
    pub pruned: usize,
}

/// A finished translation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    pub text: String,
    pub score: f64,
    pub derivation: Derivation,
}

/// What came of a setup.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Opened {
    pub inventory: Inventory,
    pub run: Result<Rc<Overview>>,
}

/// What the files turned out to hold, which is known even when there is no run.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Inventory {
    pub files: Vec<FileEntry>,
    /// The name of the file that the sentences are from.
    pub sentence_file: Option<String>,
    pub sentences: usize,
    pub warnings: Vec<Error>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FileEntry {
    pub name: String,
    /// `None` for a file that is not used, or that could not be read.
    pub kind: Option<Kind>,
}

/// A line of the sentence chooser.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SentenceEntry {
    pub index: usize,
    pub words: usize,
    pub text: Result<String, Error>,
}
