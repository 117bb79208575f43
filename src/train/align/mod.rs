//! Word alignment. Samplers work in pairs, one for each direction, and reward each other's links.
//! All their samples vote, and the winners of the two directions are merged.

mod counts;
mod dependency_prior;
mod sampler;
mod stem_counts;
mod stems;
mod symmetrise;

use std::ops::Range;

pub use dependency_prior::{Cohesion, PriorEffect, prior_effect};
use sampler::{AlignmentModel, Sampler};
use stems::StemmedSide;
pub use symmetrise::grow_diag_final_and;

use super::executor::{self, ProgressMeter};
use super::{Alignment, AlignmentOptions, Corpus, Executor, TrainingStage};

/// In place of a position, which is always less.
const UNLINKED: u8 = u8::MAX;
/// The most samples that one sampler keeps.
const VOTES: usize = 16;

/// A link for each word of the generated text.
type Sample = Vec<u8>;

/// An alignment for each pair of the corpus.
pub fn align(
    corpus: &Corpus,
    options: &AlignmentOptions,
    seed: u64,
    executor: &dyn Executor,
) -> Vec<Alignment> {
    let sides = [corpus.source(), corpus.target()];
    let sweeps = options.sweeps.unwrap_or_else(|| default_sweeps(corpus.len()));
    let warm_up = sweeps.div_ceil(4);
    let meter = ProgressMeter::new(
        executor,
        TrainingStage::Alignment,
        options.stems.len() * (2 * warm_up + sweeps),
    );
    let stages = [
        (AlignmentModel::Lexical, warm_up),
        (AlignmentModel::Jumps, warm_up),
        (AlignmentModel::Fertility, sweeps),
    ];

    let chains: Vec<(u64, usize)> = (0..)
        .step_by(2)
        .map(|index| seed << 16 | index)
        .zip(options.stems.iter().copied())
        .collect();
    let samples = executor::map(executor, &chains, |&(seed, letters)| {
        let [source, target] = sides.map(|side| StemmedSide::new(side, letters));
        let mut forward = Sampler::new(&source, &target, options.dependency_prior, seed);
        let mut backward = Sampler::new(&target, &source, options.dependency_prior, seed + 1);
        let (mut of_target, mut of_source) = (Vec::new(), Vec::new());
        for (model, sweeps) in stages {
            forward.shrink();
            backward.shrink();
            for remaining in (0..sweeps).rev() {
                forward.sweep(model, backward.links());
                backward.sweep(model, forward.links());
                if model == AlignmentModel::Fertility && remaining % sweeps.div_ceil(VOTES) == 0 {
                    of_target.push(forward.links().to_vec());
                    of_source.push(backward.links().to_vec());
                }
                meter.advance(1);
            }
        }
        (of_target, of_source)
    });
    let (of_target, of_source): (Vec<_>, Vec<_>) = samples.into_iter().unzip();
    let merge = |pair: usize| {
        let (source, target) = (sides[0].range(pair), sides[1].range(pair));
        let target_of = majority_vote(&of_source, source.clone(), target.len());
        grow_diag_final_and(&target_of, &majority_vote(&of_target, target, source.len()))
    };
    (0..corpus.len()).map(merge).collect()
}

/// A large corpus needs few sweeps, since each one visits a word's other occurrences many times.
fn default_sweeps(pairs: usize) -> usize {
    ((1600.0 / libm::sqrt(pairs as f64)) as usize).clamp(4, 60)
}

/// For each of these generated words, the choice with the most votes.
fn majority_vote(
    samples: &[Vec<Sample>],
    words: Range<usize>,
    given_length: usize,
) -> Vec<Option<usize>> {
    let mut votes = vec![0_u32; given_length + 1];
    let winner = |word: usize| {
        votes.fill(0);
        samples
            .iter()
            .flatten()
            .for_each(|sample| votes[given_length.min(sample[word].into())] += 1);
        (0..=given_length)
            .max_by_key(|&choice| votes[choice])
            .filter(|&choice| choice < given_length)
    };
    words.map(winner).collect()
}
