//! Label normalisation (Hunter and Resnik 2009, section 3.2.5): which target labels a source label
//! turns into.

use std::collections::BTreeMap;

type Counts = BTreeMap<String, f64>;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct LabelModel {
    by_source: BTreeMap<String, Counts>,
    overall: Counts,
}

impl LabelModel {
    /// Counts a source label realised as a target label. Only a positive count has an effect.
    pub fn add(&mut self, source: &str, target: &str, count: f64) {
        if count > 0.0 {
            let targets = self.by_source.entry(source.to_owned()).or_default();
            for counts in [targets, &mut self.overall] {
                *counts.entry(target.to_owned()).or_default() += count;
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.overall.is_empty()
    }

    /// In order.
    pub fn source_labels(&self) -> impl Iterator<Item = &str> {
        self.by_source.keys().map(String::as_str)
    }

    pub fn target_labels(&self) -> impl Iterator<Item = &str> {
        self.overall.keys().map(String::as_str)
    }

    /// Source label, target label and count, in order.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str, f64)> {
        self.by_source.iter().flat_map(|(source, targets)| {
            targets.iter().map(|(target, &count)| (source.as_str(), target.as_str(), count))
        })
    }

    /// The probability of each target label. An unseen source label takes the overall
    /// distribution, and under an empty model a label maps to itself.
    pub fn targets<'a>(&'a self, source: &'a str) -> Vec<(&'a str, f64)> {
        if self.is_empty() {
            return vec![(source, 1.0)];
        }
        let counts = self.by_source.get(source).unwrap_or(&self.overall);
        let total: f64 = counts.values().sum();
        counts.iter().map(|(target, count)| (target.as_str(), count / total)).collect()
    }
}
