//! The offset distribution of a source dependency: a mixture over target labels (appendix C).

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Ends, Histogram, LabelModel, OffsetLabel, OffsetModel};

/// How the target labels of one source label combine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum LabelMixture {
    /// As the paper's appendix C.
    Sum,
    /// As its section A.2.11.
    Max,
}

/// How sparse counts of offsets become probabilities.
#[derive(Clone, Copy, Debug)]
pub struct OffsetSmoothing {
    pub label_mixture: LabelMixture,
    /// Observations that a lexical condition needs, or it backs off.
    pub lexical_threshold: u32,
    /// The least probability of an offset.
    pub floor: f64,
}

/// The offset and label models, with the settings that say how to combine the two.
#[derive(Clone, Debug)]
pub struct OffsetMixture {
    pub offsets: Arc<OffsetModel>,
    labels: Option<Arc<LabelModel>>,
    rule: LabelMixture,
    pub threshold: u32,
    pub floor: f64,
}

/// One target label of a source label.
#[derive(Clone, Debug)]
pub struct TargetLabel {
    pub name: String,
    /// The target label's probability, given the source label.
    pub share: f64,
    id: OffsetLabel,
}

/// The probability of each offset, before the floor.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct OffsetDistribution {
    /// Offsets -1, -2, and so on.
    pub left: Vec<f64>,
    /// Offsets 1, 2, and so on.
    pub right: Vec<f64>,
}

impl OffsetMixture {
    pub fn new(
        offsets: Arc<OffsetModel>,
        labels: Option<Arc<LabelModel>>,
        smoothing: OffsetSmoothing,
    ) -> Self {
        let OffsetSmoothing { label_mixture: rule, lexical_threshold, floor } = smoothing;
        Self { offsets, labels, rule, threshold: lexical_threshold, floor }
    }

    /// The target labels of a source label that have any offsets.
    pub fn targets(&self, source: &str) -> Vec<TargetLabel> {
        let identity = LabelModel::default();
        let targets = self.labels.as_deref().unwrap_or(&identity).targets(source);
        let known = |(name, share): (&str, f64)| {
            Some(TargetLabel { name: name.to_owned(), share, id: self.offsets.label(name)? })
        };
        targets.into_iter().filter_map(known).collect()
    }

    /// The two words of a dependency, as the model numbers them. An unseen word counts as `*`.
    pub fn ends(&self, governor: Option<&str>, dependent: Option<&str>) -> Ends {
        let known = |word: Option<&str>| self.offsets.word(word?);
        Ends { governor: known(governor), dependent: known(dependent) }
    }

    /// The condition that one target label backs off to, and its histogram.
    pub fn component(&self, target: &TargetLabel, ends: Ends) -> (Ends, &Histogram) {
        self.offsets.back_off(target.id, ends, self.threshold)
    }

    pub fn distribution(&self, targets: &[TargetLabel], ends: Ends) -> OffsetDistribution {
        let mut distribution = OffsetDistribution::default();
        for target in targets {
            self.component(target, ends).1.for_each_probability(|offset, probability| {
                let mixed = distribution.entry(offset);
                *mixed = match self.rule {
                    LabelMixture::Sum => *mixed + target.share * probability,
                    LabelMixture::Max => mixed.max(target.share * probability),
                };
            });
        }
        distribution
    }

    /// The probability of one offset, with the floor.
    pub fn probability(&self, source_label: &str, ends: Ends, offset: i32) -> f64 {
        self.distribution(&self.targets(source_label), ends).at(offset).max(self.floor)
    }
}

impl OffsetDistribution {
    pub fn at(&self, offset: i32) -> f64 {
        let side = if offset < 0 { &self.left } else { &self.right };
        side.get((offset.unsigned_abs() as usize).wrapping_sub(1)).copied().unwrap_or(0.0)
    }

    fn entry(&mut self, offset: i32) -> &mut f64 {
        let side = if offset < 0 { &mut self.left } else { &mut self.right };
        let distance = offset.unsigned_abs() as usize;
        if side.len() < distance {
            side.resize(distance, 0.0);
        }
        &mut side[distance - 1]
    }
}
