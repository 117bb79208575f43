//! Everything that decides the trained models, apart from the corpus.
//!
//! Each stage has its own part, so that a caller can tell which stages a change affects.

use serde::{Deserialize, Serialize};

use crate::settings::{Preorder, Settings};
use crate::{Error, Result, limits};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct TrainingOptions {
    /// Whether words are lower-cased; pass the same value to [`super::Corpus::new`].
    pub lowercase: bool,
    /// Draws the samples of word alignment, and the order of pair-order training.
    pub seed: u64,
    /// The longest n-gram of the language model.
    pub order: usize,
    pub alignment: AlignmentOptions,
    pub phrases: PhraseOptions,
    /// Whether the chart systems' rule tables are trained too.
    #[serde(skip_serializing_if = "is_default")]
    pub rules: bool,
    /// The most frequent rules that each source side keeps; 0 for all.
    #[serde(skip_serializing_if = "is_default")]
    pub rule_limit: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct AlignmentOptions {
    /// A pair of samplers for each entry, which see that many letters of a word; 0 for all.
    pub stems: Vec<usize>,
    /// Sweeps of each sampler under the full model; `None` chooses by the size of the corpus.
    pub sweeps: Option<usize>,
    /// Favours links that keep dependency-linked words together (after Ma and Way).
    pub dependency_prior: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct PhraseOptions {
    /// The longest phrase, on either side.
    pub max_length: usize,
    /// How parsed source sentences are permuted before extraction.
    pub preorder: Preorder,
    pub preorder_rules: String,
    /// Drops a pair whose source is unlicensed and has an unaligned word at an edge (Cao, Finch
    /// and Sumita).
    pub filter: bool,
    pub smoothing: Smoothing,
    /// Adds three scores: the pair's rarity, and its unaligned source and target words.
    pub count_features: bool,
}

/// How p(f|e) and p(e|f) come from counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum Smoothing {
    /// Relative frequencies, as in Moses
    None,
    /// Modified Kneser-Ney, which trusts rare pairs less
    KneserNey,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

impl Default for TrainingOptions {
    fn default() -> Self {
        let (alignment, phrases) = Default::default();
        Self { lowercase: true, seed: 1, order: 4, alignment, phrases, rules: false, rule_limit: 0 }
    }
}

impl Default for AlignmentOptions {
    fn default() -> Self {
        Self { stems: vec![0, 6, 5, 4], sweeps: None, dependency_prior: false }
    }
}

impl Default for PhraseOptions {
    fn default() -> Self {
        Self {
            preorder: Preorder::Off,
            preorder_rules: String::new(),
            max_length: 7,
            filter: false,
            smoothing: Smoothing::None,
            count_features: false,
        }
    }
}

impl PhraseOptions {
    /// Takes the pre-ordering of the settings that will decode.
    pub fn preorder_as(&mut self, settings: &Settings) {
        self.preorder = settings.preorder;
        let is_used = settings.preorder == Preorder::Rules;
        self.preorder_rules = if is_used { settings.preorder_rules.clone() } else { String::new() };
    }

    /// The default settings, with this pre-ordering.
    pub fn settings(&self) -> Settings {
        let (preorder, preorder_rules) = (self.preorder, self.preorder_rules.clone());
        Settings { preorder, preorder_rules, ..Settings::default() }
    }
}

impl TrainingOptions {
    /// Refuses values that the stages cannot work with.
    pub fn check(&self) -> Result<()> {
        let ranges = [
            ("--order", "words", self.order, limits::NGRAM_ORDER),
            ("--max-length", "words", self.phrases.max_length, limits::TRAINED_PHRASE_WORDS),
            ("--stems", "samplers", self.alignment.stems.len(), limits::SAMPLERS),
            ("--sweeps", "sweeps", self.alignment.sweeps.unwrap_or(1), limits::SWEEPS),
        ];
        for (flag, unit, value, limit) in ranges {
            if !(1..=limit).contains(&value) {
                let problem = format!("{flag} asks for {value} {unit}");
                return Err(Error::new(problem, format!("give from 1 to the limit of {limit}")));
            }
        }
        Ok(())
    }
}
