//! MERT's inner loop (Och 2003): coordinate ascent on BLEU, by exact line searches.

use rand::{Rng, seq::SliceRandom};

use super::envelope::{Envelope, Intersection};
use super::pool::{Candidates, chosen_counts};
use crate::eval::{BleuCounts, Counts};

/// The weights' L1 norm. Scaling the weights changes no ranking, but does change what the search's
/// `beam` prunes, so the norm stays near the default weights' norm.
pub const SCALE: f64 = 3.0;

/// The most that one line search moves the weights. N-best lists say little about weights far from
/// the weights that made the lists.
const LONGEST_STEP: f32 = 1.0;
const MOST_PASSES: usize = 4;
/// A pass over every direction that gains less BLEU than this is the last.
const LEAST_GAIN: f64 = 0.05;

/// Ascends from `weights` along the axis of each `free` feature, and along random directions in
/// those features. Every sentence must have a candidate.
pub fn ascend(
    sentences: &[&Candidates],
    mut weights: Vec<f64>,
    free: &[usize],
    random: &mut impl Rng,
) -> Vec<f64> {
    let mut search = LineSearch::new(sentences);
    let mut bleu = chosen_counts(sentences, &weights).score();
    for _ in 0..MOST_PASSES {
        rescale(&mut weights);
        search.stand_at(&weights);
        let before = bleu;
        for direction in directions(weights.len(), free, random) {
            let (step, reached) = search.along(&direction);
            if reached > bleu {
                bleu = reached;
                search.advance(step);
                weights.iter_mut().zip(&direction).for_each(|(w, d)| *w += f64::from(step) * d);
            }
        }
        if bleu - before < LEAST_GAIN {
            break;
        }
    }
    rescale(&mut weights);
    weights
}

pub fn rescale(weights: &mut [f64]) {
    let size: f64 = weights.iter().map(|weight| weight.abs()).sum();
    if size > 0.0 {
        weights.iter_mut().for_each(|weight| *weight *= SCALE / size);
    }
}

fn directions(features: usize, free: &[usize], random: &mut impl Rng) -> Vec<Vec<f64>> {
    let axis = |&axis: &usize| (0..features).map(|feature| f64::from(feature == axis)).collect();
    let mut directions: Vec<Vec<f64>> = free.iter().map(axis).collect();
    for _ in 0..free.len().div_ceil(2) {
        let (mut direction, reach) = (vec![0.0; features], 2.0 / free.len() as f64);
        free.iter().for_each(|&feature| direction[feature] = random.random_range(-reach..reach));
        directions.push(direction);
    }
    directions.shuffle(random);
    directions
}

struct LineSearch<'a> {
    sentences: &'a [&'a Candidates],
    /// Each sentence's scores at the present weights, and their slopes along the last direction.
    heights: Vec<Vec<f32>>,
    slopes: Vec<Vec<f32>>,
    envelope: Envelope,
    intersections: Vec<(Intersection, &'a Candidates)>,
}

impl<'a> LineSearch<'a> {
    fn new(sentences: &'a [&'a Candidates]) -> Self {
        Self {
            sentences,
            heights: vec![Vec::new(); sentences.len()],
            slopes: vec![Vec::new(); sentences.len()],
            envelope: Envelope::default(),
            intersections: Vec::new(),
        }
    }

    fn stand_at(&mut self, weights: &[f64]) {
        for (candidates, heights) in self.sentences.iter().zip(&mut self.heights) {
            candidates.score(weights, heights);
        }
    }

    fn advance(&mut self, step: f32) {
        for (heights, slopes) in self.heights.iter_mut().zip(&self.slopes) {
            heights.iter_mut().zip(slopes).for_each(|(height, slope)| *height += step * slope);
        }
    }

    /// The middle of the interval with the best BLEU, and that BLEU.
    fn along(&mut self, direction: &[f64]) -> (f32, f64) {
        let mut counts = BleuCounts::default();
        self.intersections.clear();
        for (at, &candidates) in self.sentences.iter().enumerate() {
            candidates.score(direction, &mut self.slopes[at]);
            let (first, intersections) = self.envelope.of(&self.heights[at], &self.slopes[at]);
            let passed = intersections.iter().take_while(|t| t.step <= -LONGEST_STEP).count();
            let winner =
                intersections[..passed].last().map_or(first, |intersection| intersection.to);
            counts += candidates.counts(winner as usize);
            let ahead = intersections[passed..].iter().take_while(|t| t.step < LONGEST_STEP);
            self.intersections.extend(ahead.map(|&intersection| (intersection, candidates)));
        }
        self.intersections.sort_by(|(one, _), (other, _)| one.step.total_cmp(&other.step));

        let mut best = (0.0, f64::NEG_INFINITY);
        let mut start = -LONGEST_STEP;
        let mut close_interval = |end: f32, counts: &BleuCounts| {
            // Rounding could put the middle of a narrower interval outside the interval.
            if end - start > 1e-5 {
                let (middle, bleu) = ((start + end) / 2.0, counts.score());
                if bleu > best.1 || bleu == best.1 && middle.abs() < f32::abs(best.0) {
                    best = (middle, bleu);
                }
            }
            start = end;
        };
        for (intersection, candidates) in &self.intersections {
            close_interval(intersection.step, &counts);
            counts += candidates.counts(intersection.to as usize);
            counts -= candidates.counts(intersection.from as usize);
        }
        close_interval(LONGEST_STEP, &counts);
        best
    }
}
