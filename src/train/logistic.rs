//! Logistic regression over sparse features, by AdaGrad.

use std::ops::Range;

use rand::{SeedableRng, seq::SliceRandom};
use rand_pcg::Pcg64;

use crate::hash::HashMap;
use crate::model::{SparseFeature, SparseWeights, logistic};

const EPOCHS: usize = 3;
/// Weights are rounded to two decimal places, so that the file stays small and reads back exactly.
const RESOLUTION: f32 = 100.0;

#[derive(Default)]
pub(super) struct Examples {
    numbers: HashMap<SparseFeature, u32>,
    /// Each feature, by its number, with its count.
    seen: Vec<(SparseFeature, u32)>,
    /// The numbers of the features of every example, end to end.
    features: Vec<u32>,
    examples: Vec<(Range<usize>, bool)>,
}

impl Examples {
    pub fn add(&mut self, features: impl Iterator<Item = SparseFeature>, outcome: bool) {
        let start = self.features.len();
        for feature in features {
            let number = *self.numbers.entry(feature).or_insert_with(|| {
                self.seen.push((feature, 0));
                self.seen.len() as u32 - 1
            });
            self.seen[number as usize].1 += 1;
            self.features.push(number);
        }
        self.examples.push((start..self.features.len(), outcome));
    }

    /// Adds an example without the features that [`Self::add`] has not seen.
    pub fn add_known(&mut self, features: impl Iterator<Item = SparseFeature>, outcome: bool) {
        let start = self.features.len();
        self.features.extend(features.filter_map(|feature| self.numbers.get(&feature)));
        self.examples.push((start..self.features.len(), outcome));
    }

    /// The weights of the features that were added at least `least_count` times. `seed` draws the
    /// order of the examples.
    pub fn fit(mut self, least_count: u32, learning_rate: f32, seed: u64) -> SparseWeights {
        let mut random = Pcg64::seed_from_u64(seed);
        // A weight, and the sum of its squared gradients: infinite for a rare feature, whose weight
        // stays 0.
        let start = |&(_, count): &(SparseFeature, u32)| {
            (0.0, if count < least_count { f32::INFINITY } else { 1.0 })
        };
        let mut fitted: Vec<(f32, f32)> = self.seen.iter().map(start).collect();
        for _ in 0..EPOCHS {
            self.examples.shuffle(&mut random);
            for (features, outcome) in &self.examples {
                let features = &self.features[features.clone()];
                let log_odds: f32 =
                    features.iter().map(|&feature| fitted[feature as usize].0).sum();
                let error = f32::from(*outcome) - logistic(log_odds.into()) as f32;
                for &feature in features {
                    let (weight, squares) = &mut fitted[feature as usize];
                    *squares += error * error;
                    *weight += learning_rate * error / squares.sqrt();
                }
            }
        }
        let mut weights = SparseWeights::default();
        for (&(feature, _), &(weight, _)) in self.seen.iter().zip(&fitted) {
            let weight = (weight * RESOLUTION).round() / RESOLUTION;
            if weight != 0.0 {
                weights.add(feature, weight);
            }
        }
        weights
    }
}
