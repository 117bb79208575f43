//! The probability of one side of a phrase pair given the other, from counts.

use super::{Occurrence, by_pair};
use crate::train::Smoothing;
use crate::train::discounts::Discounts;

/// The totals over all the pairs that share one phrase.
#[derive(Clone, Copy, Default)]
pub(super) struct Marginal {
    pub occurrences: u32,
    pairs: u32,
    discounted: f32,
}

pub(super) struct Frequencies {
    discounts: Discounts,
    pairs: f64,
}

impl Frequencies {
    pub fn new(occurrences: &[Occurrence], smoothing: Smoothing) -> Self {
        let counts = || by_pair(occurrences).map(|pair| pair.len() as u32);
        let discounts = match smoothing {
            Smoothing::None => Discounts::NONE,
            Smoothing::KneserNey => Discounts::estimate(counts()).unwrap_or(Discounts::FALLBACK),
        };
        Self { discounts, pairs: counts().count() as f64 }
    }

    /// Adds a pair that occurs `count` times to the marginal of one of its phrases.
    pub fn add(&self, marginal: &mut Marginal, count: u32) {
        marginal.occurrences += count;
        marginal.pairs += 1;
        marginal.discounted += self.discounts.of(count) as f32;
    }

    /// The discounted probability goes to phrases by how many distinct partners they have (Foster,
    /// Kuhn and Johnson 2006). With no discounts this is the relative frequency.
    pub fn probability(&self, count: u32, predicted: Marginal, given: Marginal) -> f64 {
        let shared = f64::from(given.discounted) * f64::from(predicted.pairs) / self.pairs;
        (f64::from(count) - self.discounts.of(count) + shared) / f64::from(given.occurrences)
    }
}
