//! Word alignment: which words of each sentence pair translate each other.
//!
//! The model is generative. Each word of the *generated* sentence picks one word of the *given*
//! sentence, or none, and translates that word. IBM model 1 (Brown and others 1993) scores only the
//! translation. The HMM (Vogel, Ney and Tillmann 1996) adds the jump from the previous link, and
//! the last model adds fertility: how many words one given word generates.
//!
//! Inference is by collapsed Gibbs sampling (Östling and Tiedemann 2016): take one link out of the
//! counts, and draw the link again given all the others. Sparse priors make each word prefer few
//! translations.
//!
//! One direction cannot link a generated word to two given words. So samplers work in pairs, one
//! for each direction, and each rewards the links that the other has. The samples of all the pairs
//! vote on each link, and [`grow_diag_final_and`] merges the two directions.
//!
//! ```
//! use pleach::format::Lines;
//! use pleach::train::{AlignmentOptions, Corpus, Sequential, align};
//!
//! let french = "maison bleue\nfleur bleue\nmaison rouge\nfleur rouge\n".repeat(10);
//! let english = "blue house\nblue flower\nred house\nred flower\n".repeat(10);
//! let mut corpus = Corpus::new(true);
//! corpus.read(Lines::from_str("fr", &french), Lines::from_str("en", &english))?;
//!
//! let alignments = align(&corpus, &AlignmentOptions::default(), 1, &Sequential);
//! assert_eq!(alignments[0].to_string(), "0-1 1-0");
//! # Ok::<(), pleach::Error>(())
//! ```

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
use super::{Alignment, AlignmentOptions, Corpus, Executor, TrainedFile};

/// The link of an unaligned word. Every real position is smaller.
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
        TrainedFile::Alignments,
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

/// A large corpus needs few sweeps, since each sweep visits a word's other occurrences many times.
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
