//! Minimum error rate training (MERT; Och 2003): the feature weights that give the best BLEU.
//!
//! Decoding is too slow to repeat for every trial of the weights. So each round decodes the tuning
//! set once, adds the n-best lists to a pool of candidates, and fits the weights to that pool
//! ([`fit()`]). New weights bring new candidates, and the next round takes the new candidates into
//! account.
//!
//! BLEU is a step function of the weights, with no gradient to follow. But along a line through
//! weight space, each candidate's score is linear, and a sentence's winner changes only where two
//! scores intersect. A *line search* visits those intersections in order, and finds the best BLEU
//! on the line exactly. *Coordinate ascent* repeats the line search along one direction after
//! another.
//!
//! ```
//! use pleach::eval::References;
//! use pleach::train::Sequential;
//! use pleach::train::tuning::{TuningOptions, tune};
//!
//! // The default weights trust the first column a little too much.
//! let table = "x ||| a b c d ||| 0.2 0.8\nx ||| a b c e ||| 0.9 0.2";
//! let (decoder, _) = pleach::Builder::new().file("table", table).build()?;
//! let sentences = [pleach::Sentence::from_text("x")];
//! let references = References::for_decoder(&[vec!["a b c d".to_owned()]]);
//!
//! let options = TuningOptions::default();
//! let tuned = tune(&decoder, &sentences, &references, &options, &Sequential, &|_| ())?;
//! assert!(tuned.rounds[0].bleu < 100.0);
//! assert_eq!(tuned.bleu, 100.0);
//! # Ok::<(), pleach::Error>(())
//! ```

mod ascent;
mod envelope;
mod fit;
mod pool;

use serde::{Deserialize, Serialize};

pub use ascent::SCALE;
pub use fit::fit;
pub use pool::{Candidates, chosen_counts};

use super::{Executor, executor};
use crate::eval::{BleuCounts, Counts, References, total};
use crate::feature::penalties;
use crate::format::sentences::about_sentence;
use crate::search::{Decoder, Scratch, Translation};
use crate::settings::{Settings, Weights};
use crate::syntax::Sentence;
use crate::syntax::token::unescape;
use crate::{Error, Result, limits};

/// Sentences in one job, which share its scratch space.
const BATCH: usize = 16;
/// The first trust region: how far a round may move the weights, in L1 distance. N-best lists
/// cannot show what distant weights would choose, so the radius halves after each round that brings
/// no gain.
const FIRST_RADIUS: f64 = SCALE / 3.0;
/// Tuning ends after this many rounds without a gain.
const SETBACKS: i32 = 3;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct TuningOptions {
    /// Draws the starting points, directions and samples.
    pub seed: u64,
    /// The most times that the weights are fitted.
    pub rounds: usize,
    /// Translations that each sentence adds in a round.
    pub n_best: usize,
    /// Coordinate ascents in a round.
    pub restarts: usize,
}

impl Default for TuningOptions {
    fn default() -> Self {
        Self { seed: 1, rounds: 8, n_best: 50, restarts: 8 }
    }
}

impl TuningOptions {
    pub fn check(&self) -> Result<()> {
        let flags =
            [("--rounds", self.rounds), ("--n-best", self.n_best), ("--restarts", self.restarts)];
        match flags.iter().find(|(_, value)| !(1..=limits::TUNING_COUNT).contains(value)) {
            None => Ok(()),
            Some((flag, value)) => Err(Error::new(
                format!("{flag} is {value}"),
                format!("give from 1 to the limit of {}", limits::TUNING_COUNT),
            )),
        }
    }
}

/// The BLEU of the tuning set under one round's weights. Round 0 has the weights that were given.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Round {
    pub number: usize,
    pub bleu: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tuned {
    /// The weights of the best round, for every feature that is on.
    pub weights: Weights,
    pub bleu: f64,
    pub rounds: Vec<Round>,
}

/// Tunes a decoder's weights on `sentences`, one for each of `references`. The unknown-word penalty
/// is not tuned, since its job is to make copying the last resort.
pub fn tune(
    decoder: &Decoder,
    sentences: &[Sentence],
    references: &References,
    options: &TuningOptions,
    executor: &dyn Executor,
    report: &dyn Fn(Round),
) -> Result<Tuned> {
    options.check()?;
    let parse = |index: usize, _: &mut Scratch| Ok(decoder.parsed(&sentences[index])?.into_owned());
    let sentences = &each_sentence(sentences, executor, parse)?;
    let tuned =
        decoder.features().iter().filter(|feature| feature.key != penalties::UNKNOWN_WORD.name);
    let columns: Vec<usize> = tuned.flat_map(|feature| feature.columns.clone()).collect();
    let mut all_weights: Vec<f64> = decoder.layout().weights().collect();
    let mut pool = vec![Candidates::new(columns.len()); sentences.len()];
    let mut best = Tuned { weights: Weights::default(), bleu: -1.0, rounds: Vec::new() };
    let (mut centre, mut setbacks) = (Vec::new(), 0);
    for number in 0..=options.rounds {
        let is_last = number == options.rounds;
        let weights = named(decoder, &all_weights)?;
        let settings = Settings { weights: weights.clone(), ..decoder.settings().clone() };
        let decoder = Decoder::new(decoder.model().clone(), settings)?;
        let n_best = if is_last { 1 } else { options.n_best };
        let lists = each_sentence(sentences, executor, |index, scratch| {
            let list = decoder.translate_distinct(&sentences[index], n_best, scratch)?;
            Ok(candidates(&list, &columns, |text| references.bleu(index, &unescape(text))))
        })?;

        let round = Round { number, bleu: total(lists.iter().map(|list| list[0].1)).score() };
        report(round);
        best.rounds.push(round);
        if round.bleu > best.bleu {
            (best.weights, best.bleu) = (weights, round.bleu);
            centre = columns.iter().map(|&column| all_weights[column]).collect();
        } else {
            setbacks += 1;
        }
        if is_last || setbacks == SETBACKS {
            break;
        }

        for (known, list) in pool.iter_mut().zip(&lists) {
            list.iter().for_each(|(values, counts)| known.add(values, *counts));
        }
        let radius = FIRST_RADIUS / f64::from(1 << setbacks);
        let new =
            fit(&pool, &centre, radius, options.restarts, [options.seed, number as u64], executor);
        for (&column, weight) in columns.iter().zip(new) {
            // Short enough to read in a config.
            all_weights[column] = (weight * 1e5).round() / 1e5;
        }
    }
    Ok(best)
}

/// The best translation of each sentence.
pub fn translate_all(
    decoder: &Decoder,
    sentences: &[Sentence],
    executor: &dyn Executor,
) -> Result<Vec<String>> {
    each_sentence(sentences, executor, |index, scratch| {
        Ok(decoder.translate(&sentences[index], 1, scratch)?[0].text())
    })
}

/// `work` on each sentence's index, in batches that the host may run side by side.
pub fn each_sentence<T: Send>(
    sentences: &[Sentence],
    executor: &dyn Executor,
    work: impl Fn(usize, &mut Scratch) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let starts: Vec<usize> = (0..sentences.len()).step_by(BATCH).collect();
    let batches = executor::map(executor, &starts, |&start| {
        let mut scratch = Scratch::default();
        let one = |(index, sentence): (usize, &Sentence)| {
            let locate = |error| about_sentence(&error, index + 1, sentence);
            work(index, &mut scratch).map_err(locate)
        };
        sentences.iter().enumerate().skip(start).take(BATCH).map(one).collect::<Vec<_>>()
    });
    batches.into_iter().flatten().collect()
}

/// The tuned values and the counts of each translation that could win.
fn candidates(
    list: &[Translation],
    columns: &[usize],
    counts: impl Fn(&str) -> BleuCounts,
) -> Vec<(Vec<f32>, BleuCounts)> {
    // A translation that copies more unknown words than the best one loses under any weights of our
    // scale.
    let is_fixed = |column: &usize| !columns.contains(column);
    let fixed: Vec<usize> = (0..list[0].values.len()).filter(is_fixed).collect();
    let could_win =
        |one: &&Translation| fixed.iter().all(|&at| one.values[at] == list[0].values[at]);
    let describe = |one: &Translation| {
        (columns.iter().map(|&column| one.values[column] as f32).collect(), counts(&one.text()))
    };
    list.iter().filter(could_win).map(describe).collect()
}

fn named(decoder: &Decoder, all_weights: &[f64]) -> Result<Weights> {
    let mut weights = Weights::default();
    for feature in decoder.features() {
        weights.set(feature.key, all_weights[feature.columns.clone()].to_vec())?;
    }
    Ok(weights)
}
