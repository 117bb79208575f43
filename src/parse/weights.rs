//! The weights of a log-linear model, and the one way in which all of them are learnt.
//!
//! A feature is known only by its hash, which picks its slot in a table (the *hashing trick*). Two
//! features may share a slot. That costs little accuracy, and the model needs no list of features.

use rand::{Rng, SeedableRng, seq::SliceRandom};
use rand_pcg::Pcg64;

/// A finished weight is a whole number of these steps, and fits in a byte.
const STEP: f32 = 1.0 / 32.0;

/// A smaller error teaches almost nothing, and most errors are smaller.
const LEAST_ERROR: f32 = 0.01;

/// The hash of a conjunction, such as "the head is a verb, and the dependent is the word *dog*".
/// Stored parsers depend on these hashes, so a change to any feature needs a new file version.
#[derive(Clone, Copy, Debug)]
pub(super) struct Conjunction(u64);

impl Conjunction {
    /// `template` says what the `values` are, so that equal values of two kinds stay apart.
    #[inline]
    pub fn new(template: u64, values: &[u64]) -> Self {
        values.iter().fold(Self(0).and(template), |feature, &value| feature.and(value))
    }

    #[inline]
    #[must_use]
    pub fn and(self, value: u64) -> Self {
        Self((self.0.rotate_left(23) ^ value).wrapping_mul(0x9e37_79b9_7f4a_7c15))
    }

    /// A number below `count`.
    #[inline]
    fn pick(self, count: usize) -> usize {
        (((self.0 >> 32) * count as u64) >> 32) as usize
    }
}

/// Adds a feature for each list of values. The templates are numbered from `first`.
#[inline(always)]
pub(super) fn add_features(features: &mut Vec<Conjunction>, first: u64, templates: &[&[u64]]) {
    let numbered = (first..).zip(templates);
    features.extend(numbered.map(|(template, values)| Conjunction::new(template, values)));
}

/// A weight for each feature and class. A feature's weights lie side by side, from its slot on.
#[derive(Clone, Debug, PartialEq)]
pub struct WeightTable {
    weights: Vec<f32>,
    classes: usize,
}

impl WeightTable {
    /// The table that [`Self::to_bytes`] gave, unless the bytes are too few for the classes.
    pub fn from_bytes(bytes: &[u8], classes: usize) -> Option<Self> {
        let weights = bytes.iter().map(|&byte| f32::from(byte as i8) * STEP).collect();
        (1..=bytes.len()).contains(&classes).then_some(Self { weights, classes })
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        self.weights.iter().map(|weight| (weight / STEP).round() as i8 as u8).collect()
    }

    #[inline]
    fn slot(&self, feature: Conjunction) -> usize {
        feature.pick(self.weights.len() - self.classes + 1)
    }

    /// The score of the first class, which for a part of a tree is the only class.
    #[inline]
    pub(super) fn score(&self, features: &[Conjunction]) -> f32 {
        features.iter().map(|&feature| self.weights[self.slot(feature)]).sum()
    }

    pub(super) fn class_scores(&self, features: &[Conjunction]) -> Vec<f32> {
        let mut scores = vec![0.0; self.classes];
        for &feature in features {
            let weights = &self.weights[self.slot(feature)..];
            scores.iter_mut().zip(weights).for_each(|(score, weight)| *score += weight);
        }
        scores
    }
}

/// How one model is trained.
#[derive(Clone, Copy)]
pub(super) struct Schedule {
    pub epochs: usize,
    pub learning_rate: f32,
    /// The share of the features that are hidden from each example. Without this *dropout*, a few
    /// rare features would explain an example, and the general ones would learn nothing.
    pub dropout: f32,
    /// The size of the table, for each word of the treebank.
    pub slots_per_word: usize,
}

/// Stochastic gradient ascent on the log likelihood, by AdaGrad: each weight takes smaller steps as
/// its errors add up.
pub(super) struct Learner {
    pub table: WeightTable,
    squared_errors: Vec<f32>,
    schedule: Schedule,
    /// Decides which features the present example is not shown.
    dropout_key: u64,
}

impl Learner {
    /// Past this size, a table gains less than its file grows.
    const MOST_SLOTS: usize = 1 << 22;
    /// A small treebank may have hundreds of classes, whose weights would crowd each other.
    const LEAST_SLOTS_PER_CLASS: usize = 512;

    pub fn new(schedule: Schedule, words: usize, classes: usize) -> Self {
        let slots = words.saturating_mul(schedule.slots_per_word);
        let slots = slots.max(classes.saturating_mul(Self::LEAST_SLOTS_PER_CLASS));
        let slots = slots.min(Self::MOST_SLOTS) + classes;
        let table = WeightTable { weights: vec![0.0; slots], classes };
        Self { table, squared_errors: vec![0.1; slots], schedule, dropout_key: 0 }
    }

    /// Calls `learn` on each example in each epoch. The result is the mean of the weights after
    /// each of the later epochs, which is steadier than the last weights alone.
    pub fn fit<T>(mut self, examples: &[T], mut learn: impl FnMut(&mut Self, &T)) -> WeightTable {
        let mut random = Pcg64::seed_from_u64(1);
        let mut order: Vec<&T> = examples.iter().collect();
        let Schedule { epochs, dropout, .. } = self.schedule;
        let averaged = epochs / 3..epochs;
        // Outside training no feature is hidden, so each must count for less.
        let share = (1.0 - dropout) / averaged.len() as f32;
        let mut mean = self.table.clone();
        for epoch in 0..epochs {
            order.shuffle(&mut random);
            for example in &order {
                self.dropout_key = random.random();
                learn(&mut self, example);
            }
            if averaged.contains(&epoch) {
                let pairs = mean.weights.iter_mut().zip(&self.table.weights);
                pairs.for_each(|(mean, weight)| *mean += share * weight);
            }
        }
        WeightTable::from_bytes(&mean.to_bytes(), mean.classes).expect("there is a class")
    }

    /// Removes the features that are hidden from the present example.
    #[inline]
    pub fn drop_out(&self, features: &mut Vec<Conjunction>) {
        let hidden = (self.schedule.dropout * 256.0) as usize;
        // Whether a feature stays is a coin's toss, so a branch here would often be mispredicted.
        let mut kept = 0;
        for index in 0..features.len() {
            features[kept] = features[index];
            kept += usize::from(features[index].and(self.dropout_key).pick(256) >= hidden);
        }
        features.truncate(kept);
    }

    /// Whether [`Self::update`] is worth its time.
    #[inline]
    pub fn matters(error: f32) -> bool {
        error.abs() > LEAST_ERROR
    }

    /// `error` is what the treebank says (1 or 0), less the probability that the model gave.
    pub fn update(&mut self, features: &[Conjunction], class: usize, error: f32) {
        for &feature in features {
            let slot = self.table.slot(feature) + class;
            self.squared_errors[slot] += error * error;
            self.table.weights[slot] +=
                self.schedule.learning_rate * error / self.squared_errors[slot].sqrt();
        }
    }
}

/// The logarithm of the sum of the exponentials of some scores.
pub(super) fn log_sum_exp(scores: &[f32]) -> f32 {
    let best = scores.iter().copied().fold(f32::NEG_INFINITY, f32::max);
    best + libm::logf(scores.iter().map(|score| probability(score - best)).sum())
}

/// The exponential of a log probability. Most are too small to matter, and cost nothing here.
#[inline]
pub(super) fn probability(log_probability: f32) -> f32 {
    if log_probability < -14.0 { 0.0 } else { libm::expf(log_probability) }
}
