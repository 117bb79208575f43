//! The choices that a file's content cannot settle, and that the user must make.

use std::f64::consts::LN_10;
use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::CodePage;
use super::quote::quote;
use crate::limits::NGRAM_ORDER;
use crate::{Error, Result};

/// How to read a model's text files. The default makes no choice.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct ReadingChoices {
    /// Without a choice, the scores are probabilities.
    pub table_scores: Option<TableScores>,
    /// The code page of the files that are not Unicode.
    pub encoding: Option<CodePage>,
    /// Longer n-grams of the language model are left out, as SRILM and IRSTLM leave them out.
    pub lm_order: Option<usize>,
}

impl ReadingChoices {
    /// The choices' names in a config.
    pub const NAMES: [&str; 3] = ["table-scores", "encoding", "lm-order"];

    /// Makes the choice that has one of the [`Self::NAMES`].
    pub fn set(&mut self, name: &str, value: &str) -> Result<()> {
        match name {
            "table-scores" => self.table_scores = Some(value.parse()?),
            "encoding" => self.encoding = Some(value.parse()?),
            _ => {
                let order = value.parse().ok().filter(|order| (1..=NGRAM_ORDER).contains(order));
                let cure = format!("give a whole number from 1 to {NGRAM_ORDER}");
                self.lm_order =
                    Some(order.ok_or(Error::new(format!("{name} is {}", quote(value)), cure))?);
            }
        }
        Ok(())
    }

    /// These choices, and `fallback`'s where these make none.
    #[must_use]
    pub fn or(self, fallback: Self) -> Self {
        Self {
            table_scores: self.table_scores.or(fallback.table_scores),
            encoding: self.encoding.or(fallback.encoding),
            lm_order: self.lm_order.or(fallback.lm_order),
        }
    }

    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}

/// How a phrase table's scores are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum TableScores {
    /// Probabilities, as Moses writes them
    #[default]
    Prob,
    /// Natural logarithms
    Ln,
    /// Logarithms to base 10
    Log10,
}

impl TableScores {
    /// What turns a score into a natural logarithm; `None` if the score is no logarithm.
    pub(super) fn factor_to_ln(self) -> Option<f64> {
        match self {
            Self::Prob => None,
            Self::Ln => Some(1.0),
            Self::Log10 => Some(LN_10),
        }
    }
}

impl FromStr for TableScores {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let known = [Self::Prob, Self::Ln, Self::Log10].into_iter().find(|s| s.to_string() == name);
        known.ok_or_else(|| {
            Error::new(format!("table-scores is {}", quote(name)), "choose prob, ln or log10")
        })
    }
}

impl fmt::Display for TableScores {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Prob => "prob",
            Self::Ln => "ln",
            Self::Log10 => "log10",
        })
    }
}
