//! The weights of the log-linear model, by feature name.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::all_weights;
use crate::{Error, Result};

/// Declares a weight of a feature. Tuning, `--weight`, n-best lists and the page all follow from it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Weight {
    /// In Moses's style, such as `LM0`. Configs and links store the name, so it never changes.
    pub name: &'static str,
    /// What the page calls the weighted value.
    pub title: &'static str,
    /// A sentence that tells a student what the value measures.
    pub help: &'static str,
    /// For each column, if the feature claims several under this name.
    pub default: f64,
}

/// The largest weight allowed, so that every score stays finite.
const LARGEST: f64 = 1e9;

/// The weights that differ from the defaults, and any names that a `moses.ini` gave the features.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Weights {
    values: BTreeMap<String, Vec<f64>>,
    /// A feature's own name, and the user's name for it.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    aliases: BTreeMap<String, String>,
}

impl Weights {
    /// Sets the weights of the feature with this name or alias.
    pub fn set(&mut self, name: &str, values: Vec<f64>) -> Result<()> {
        let aliased = self.aliases.iter().find(|(_, alias)| *alias == name);
        let feature = aliased.map_or(name, |(feature, _)| feature).to_owned();
        self.check_one(&feature, &values)?;
        self.values.insert(feature, values);
        Ok(())
    }

    /// The weights of a feature that has `count` values.
    pub fn get(&self, feature: &str, count: usize) -> Result<Vec<f64>> {
        match self.values.get(feature) {
            None => Ok(vec![self.default_of(feature)?; count]),
            Some(values) if values.len() == count => Ok(values.clone()),
            Some(values) => Err(Error::new(
                format!("{} has {} weights for {count} scores", self.name(feature), values.len()),
                format!("give it {count}"),
            )),
        }
    }

    /// The weights that were set, by the feature's own name.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &[f64])> {
        self.values.iter().map(|(feature, values)| (feature.as_str(), values.as_slice()))
    }

    /// Calls a feature by another name, in flags and in n-best lists.
    pub fn alias(&mut self, feature: &str, name: &str) {
        if feature != name {
            self.aliases.insert(feature.to_owned(), name.to_owned());
        }
    }

    /// What the user calls a feature.
    pub fn name<'a>(&'a self, feature: &'a str) -> &'a str {
        self.aliases.get(feature).map_or(feature, String::as_str)
    }

    pub(crate) fn check(&self) -> Result<()> {
        self.iter().try_for_each(|(feature, values)| self.check_one(feature, values))
    }

    fn check_one(&self, feature: &str, values: &[f64]) -> Result<()> {
        self.default_of(feature)?;
        match values.iter().find(|value| value.is_nan() || value.abs() > LARGEST) {
            None => Ok(()),
            Some(value) => Err(Error::new(
                format!("{} has the weight {value}", self.name(feature)),
                format!("use a number between -{LARGEST:e} and {LARGEST:e}"),
            )),
        }
    }

    fn default_of(&self, feature: &str) -> Result<f64> {
        let found = all_weights().find(|weight| weight.name == feature);
        found.map(|weight| weight.default).ok_or_else(|| {
            let names: Vec<&str> = all_weights().map(|weight| self.name(weight.name)).collect();
            Error::new(
                format!("there is no feature `{feature}`"),
                format!("choose one of {}", names.join(", ")),
            )
        })
    }
}
