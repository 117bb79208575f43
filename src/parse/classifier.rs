//! Multinomial logistic regression, which chooses a word's tag, its morphology and its label.

use super::weights::{Conjunction, Learner, Schedule, WeightTable, log_sum_exp, probability};
use crate::hash::Interner;

/// Names the class that a list of features speaks for.
#[derive(Clone, Debug, PartialEq)]
pub struct Classifier {
    classes: Vec<String>,
    weights: WeightTable,
}

/// One word of the treebank: its features, and its right class.
pub(super) struct LabelledWord<'a> {
    pub features: Vec<Conjunction>,
    pub class: &'a str,
}

impl Classifier {
    /// `None` if there is no class, or the weights are too few.
    pub fn from_parts(classes: Vec<String>, weights: &[u8]) -> Option<Self> {
        Some(Self { weights: WeightTable::from_bytes(weights, classes.len())?, classes })
    }

    pub fn classes(&self) -> &[String] {
        &self.classes
    }

    pub fn weights(&self) -> &WeightTable {
        &self.weights
    }

    /// There must be at least one word.
    pub(super) fn train(words: &[LabelledWord], schedule: Schedule) -> Self {
        let classes: Interner<&str> = words.iter().map(|word| word.class).collect();
        let learner = Learner::new(schedule, words.len(), classes.len());
        let weights = learner.fit(words, |learner, word| {
            let mut features = word.features.clone();
            learner.drop_out(&mut features);
            let scores = learner.table.class_scores(&features);
            let (total, right) = (log_sum_exp(&scores), classes.get_index_of(word.class));
            for (class, score) in scores.iter().enumerate() {
                let error = f32::from(Some(class) == right) - probability(score - total);
                if Learner::matters(error) {
                    learner.update(&features, class, error);
                }
            }
        });
        Self { classes: classes.into_iter().map(str::to_owned).collect(), weights }
    }

    /// The likeliest class that `is_allowed`, or the first class if none is allowed.
    pub(super) fn best_of(
        &self,
        features: &[Conjunction],
        is_allowed: impl Fn(&str) -> bool,
    ) -> &str {
        let mut best = (f32::NEG_INFINITY, &self.classes[0]);
        for (score, class) in self.weights.class_scores(features).into_iter().zip(&self.classes) {
            if score > best.0 && is_allowed(class) {
                best = (score, class);
            }
        }
        best.1
    }

    pub(super) fn best(&self, features: &[Conjunction]) -> &str {
        self.best_of(features, |_| true)
    }
}
