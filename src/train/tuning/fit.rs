//! One round's weights: the mean of several coordinate ascents, each on its own sample of the
//! sentences.
//!
//! The highest peak of BLEU on a few hundred sentences is mostly luck. The mean scores a little
//! less on those sentences, more on other text, and varies less with the seed.

use rand::{Rng, seq::SliceRandom};
use rand_pcg::Pcg64;

use super::ascent::{SCALE, ascend, rescale};
use super::pool::Candidates;
use crate::train::{Executor, executor};

/// How far a restart may begin from the present weights, as a share of the mean weight.
const SCATTER: f64 = 0.5;

/// New weights within the trust region: no further than about `radius` from the rescaled `weights`.
/// Every sentence must have a candidate. A feature that never tells a sentence's candidates apart
/// keeps its weight.
pub fn fit(
    pool: &[Candidates],
    weights: &[f64],
    radius: f64,
    restarts: usize,
    seed: [u64; 2],
    executor: &dyn Executor,
) -> Vec<f64> {
    let matters = |feature: &usize| pool.iter().any(|candidates| candidates.differ_in(*feature));
    let free: Vec<usize> = (0..weights.len()).filter(matters).collect();
    let mut centre = vec![0.0; weights.len()];
    free.iter().for_each(|&feature| centre[feature] = weights[feature]);
    rescale(&mut centre);

    let generator =
        |stream: usize| Pcg64::new(u128::from(seed[0]) << 64 | u128::from(seed[1]), stream as u128);
    let numbers: Vec<usize> = (0..restarts).collect();
    let peaks = executor::map(executor, &numbers, |&number| {
        // Two ascents share a shuffle and take a half each, so every sentence counts alike.
        let mut sample: Vec<&Candidates> = pool.iter().collect();
        sample.shuffle(&mut generator(restarts + number / 2));
        if number % 2 == 1 {
            sample.reverse();
        }
        sample.truncate(if restarts == 1 { pool.len() } else { pool.len().div_ceil(2) });

        let (mut start, mut random) = (centre.clone(), generator(number));
        let scatter = SCATTER * SCALE / free.len() as f64;
        free.iter().for_each(|&feature| start[feature] += random.random_range(-scatter..scatter));
        ascend(&sample, start, &free, &mut random)
    });

    let sum = |feature: usize| peaks.iter().map(|peak| peak[feature]).sum();
    let mut mean: Vec<f64> = (0..weights.len()).map(sum).collect();
    rescale(&mut mean);
    let distance: f64 = mean.iter().zip(&centre).map(|(to, from)| (to - from).abs()).sum();
    let share = if distance > radius { radius / distance } else { 1.0 };
    mean.iter_mut().zip(&centre).for_each(|(to, from)| *to = from + share * (*to - from));
    rescale(&mut mean);
    let mut fitted = weights.to_vec();
    free.iter().for_each(|&feature| fitted[feature] = mean[feature]);
    fitted
}
