//! The n-best lists of every round so far, merged.

use std::hash::BuildHasher;

use crate::eval::{BleuCounts, total};
use crate::hash::{HashSet, Hasher};

/// The distinct candidates of one sentence, stored feature by feature so that scoring vectorises.
#[derive(Clone, Debug)]
pub struct Candidates {
    columns: Vec<Vec<f32>>,
    counts: Vec<BleuCounts>,
    /// Hashes of whole candidates, which are wide enough never to collide in practice.
    seen: HashSet<u64>,
}

impl Candidates {
    pub fn new(features: usize) -> Self {
        Self { columns: vec![Vec::new(); features], counts: Vec::new(), seen: HashSet::default() }
    }

    pub fn len(&self) -> usize {
        self.counts.len()
    }

    pub fn is_empty(&self) -> bool {
        self.counts.is_empty()
    }

    /// Adds a candidate, if it is new.
    pub fn add(&mut self, values: &[f32], counts: BleuCounts) {
        let bits: Vec<u32> = values.iter().map(|value| value.to_bits()).collect();
        if self.seen.insert(Hasher::default().hash_one((bits, counts))) {
            self.columns.iter_mut().zip(values).for_each(|(column, &value)| column.push(value));
            self.counts.push(counts);
        }
    }

    pub fn differ_in(&self, feature: usize) -> bool {
        self.columns[feature].windows(2).any(|pair| pair[0] != pair[1])
    }

    pub fn counts(&self, candidate: usize) -> BleuCounts {
        self.counts[candidate]
    }

    /// Sets `scores` to each candidate's score under `weights`.
    pub fn score(&self, weights: &[f64], scores: &mut Vec<f32>) {
        scores.clear();
        scores.resize(self.len(), 0.0);
        for (column, &weight) in self.columns.iter().zip(weights).filter(|(_, w)| **w != 0.0) {
            let weight = weight as f32;
            scores.iter_mut().zip(column).for_each(|(score, value)| *score += weight * value);
        }
    }
}

/// The counts of the candidates that `weights` choose.
pub fn chosen_counts(sentences: &[&Candidates], weights: &[f64]) -> BleuCounts {
    let mut scores = Vec::new();
    total(sentences.iter().filter_map(|candidates| {
        candidates.score(weights, &mut scores);
        let best = (0..scores.len()).reduce(|a, b| if scores[b] > scores[a] { b } else { a })?;
        Some(candidates.counts(best))
    }))
}
