//! The columns of a translation's vector of values: which feature owns each, and with what weight.

use std::ops::Range;

use super::{Score, Weight, Weights, parse_probability, penalties};
use crate::{Error, Result};

/// A column that a feature has claimed, with its weight.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Slot {
    pub column: usize,
    pub weight: f64,
}

/// A feature that is switched on.
#[derive(Clone, Debug, PartialEq)]
pub struct FeatureInfo {
    /// As its [`Weight`] declares them.
    pub key: &'static str,
    pub title: &'static str,
    pub help: &'static str,
    /// The same as `key`, unless a `moses.ini` has renamed the feature.
    pub name: String,
    /// The feature's positions among a translation's values.
    pub columns: Range<usize>,
    pub weights: Vec<f64>,
}

#[derive(Clone, Debug)]
pub struct Layout {
    given: Weights,
    features: Vec<FeatureInfo>,
}

impl Layout {
    pub fn new(given: &Weights) -> Self {
        Self { given: given.clone(), features: Vec::new() }
    }

    /// Gives a feature the next `count` columns.
    pub fn claim_many(&mut self, declared: Weight, count: usize) -> Result<Vec<Slot>> {
        let Weight { name: key, title, help, .. } = declared;
        let weights = self.given.get(key, count)?;
        let columns = self.width()..self.width() + count;
        let slots = columns.clone().zip(&weights).map(|(column, &weight)| Slot { column, weight });
        let slots = slots.collect();
        let name = self.given.name(key).to_owned();
        self.features.push(FeatureInfo { key, title, help, name, columns, weights });
        Ok(slots)
    }

    /// Gives a feature the next column.
    pub fn claim(&mut self, declared: Weight) -> Result<Slot> {
        Ok(self.claim_many(declared, 1)?[0])
    }

    /// In the order of an n-best line.
    pub fn features(&self) -> &[FeatureInfo] {
        &self.features
    }

    /// A warning if `name`, for which the user has given a weight, is a feature that is off.
    pub fn warn_if_off(&self, name: &str) -> Option<Error> {
        let is_on = self.features.iter().any(|feature| feature.key == name || feature.name == name);
        (!is_on).then(|| {
            let problem = format!("the feature {name} is off, so its weight changes nothing");
            Error::new(problem, "turn the feature on, or choose a system that has the feature")
        })
    }

    pub fn width(&self) -> usize {
        self.features.last().map_or(0, |feature| feature.columns.end)
    }

    /// A weight for each column.
    pub fn weights(&self) -> impl Iterator<Item = f64> {
        self.features.iter().flat_map(|feature| feature.weights.iter().copied())
    }

    pub fn total(&self, values: &[f64]) -> Score {
        self.weights().zip(values).fold(0.0, |sum, (weight, value)| sum + weight * value)
    }
}

impl FeatureInfo {
    /// The feature's share of the score, given all of a translation's values.
    pub fn score(&self, values: &[f64]) -> Score {
        let products = self.weights.iter().zip(&values[self.columns.clone()]);
        products.fold(0.0, |sum, (weight, value)| sum + weight * value)
    }

    /// Whether an n-best line shows the feature. Moses leaves out the unknown-word penalty, and
    /// most input has no parse probabilities.
    pub fn is_listed(&self, values: &[f64]) -> bool {
        let is_unused_parse =
            self.key == parse_probability::WEIGHT.name && values[self.columns.start] == 0.0;
        self.key != penalties::UNKNOWN_WORD.name && !is_unused_parse
    }
}
