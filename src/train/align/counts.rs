//! What a sampler's present links say about translation, jumps and fertility.

use super::UNLINKED;
use super::stem_counts::StemCounts;
use crate::limits::SENTENCE_WORDS;

/// So small a Dirichlet prior makes a word prefer few translations.
const LEXICAL_PRIOR: f32 = 0.01;
const JUMP_PRIOR: f32 = 0.5;
/// The weight, in observations, of all words' fertilities as a prior for one word's fertility.
const FERTILITY_PRIOR: f32 = 4.0;
/// Fertilities from 0 to 7 are told apart. A greater fertility counts as 7.
const FERTILITIES: usize = 8;

/// How often each given stem generates each stem of the other language.
pub(super) struct Lexicon {
    /// By generated stem, so that all the choices for one word probe one small table.
    together: Vec<StemCounts>,
    /// By given stem.
    totals: Vec<i32>,
}

impl Lexicon {
    pub fn new(given_stems: usize, generated_stems: usize) -> Self {
        Self { together: vec![StemCounts::new(); generated_stems], totals: vec![0; given_stems] }
    }

    #[inline]
    pub fn add(&mut self, given: u32, generated: u32, change: i32) {
        self.together[generated as usize].add(given, change);
        self.totals[given as usize] += change;
    }

    pub fn shrink(&mut self) {
        self.together.iter_mut().for_each(StemCounts::shrink);
    }

    /// Multiplies each weight by a smoothed count, which [`Self::scale`] makes a probability.
    #[inline]
    pub fn weigh(&self, given: &[u32], generated: u32, weights: &mut [f32]) {
        let stem_counts = &self.together[generated as usize];
        for (weight, &stem) in weights.iter_mut().zip(given) {
            *weight *= stem_counts.count(stem) as i32 as f32 + LEXICAL_PRIOR;
        }
    }

    #[inline]
    pub fn scale(&self, given: u32) -> f32 {
        1.0 / (self.totals[given as usize] as f32 + LEXICAL_PRIOR * self.together.len() as f32)
    }
}

/// Counts of the jump from each link to the next, by the class of the word that has the earlier
/// link.
pub(super) struct Jumps(Vec<Distances>);

#[derive(Clone)]
struct Distances {
    counts: [i32; 2 * STAY + 1],
    total: i32,
}

/// The place of a jump of 0 among the counts.
const STAY: usize = SENTENCE_WORDS + 1;

/// A generated word's class, and its link as a position that is one more than the given word's. So
/// 0 is the start of the sentence, and the sentence's length plus one is the end.
#[derive(Clone, Copy, Default)]
pub(super) struct Origin {
    pub class: u8,
    pub position: usize,
}

impl Jumps {
    pub fn new() -> Self {
        Self(vec![Distances { counts: [0; 2 * STAY + 1], total: 0 }; 256])
    }

    /// Adds (`change` 1) or removes (-1) the jumps of one sentence's links.
    pub fn count(&mut self, links: &[u8], classes: &[u8], given_length: usize, change: i32) {
        let mut jump = |from: Origin, to: usize| {
            let distances = &mut self.0[usize::from(from.class)];
            distances.counts[STAY + to - from.position] += change;
            distances.total += change;
        };
        let mut from = Origin::default();
        for (&link, &class) in links.iter().zip(classes) {
            if link != UNLINKED {
                let position = usize::from(link) + 1;
                jump(from, position);
                from = Origin { class, position };
            }
        }
        jump(from, given_length + 1);
    }

    /// Multiplies each given word's weight by the probability of jumping from `from` to that word
    /// and on to `to`. The last weight stands for no link, and gets the probability of jumping
    /// straight to `to`.
    #[inline]
    pub fn weigh(&self, from: Origin, class: u8, to: usize, weights: &mut [f32]) {
        let Some((unlinked, words)) = weights.split_last_mut() else { return };
        let smoothed = |count: i32| count as f32 + JUMP_PRIOR;
        let (first, second) = (&self.0[usize::from(from.class)], &self.0[usize::from(class)]);
        let length = words.len();
        let arriving = &first.counts[STAY + 1 - from.position..][..length];
        let leaving = &second.counts[STAY + to - length..][..length];
        for word in 0..length {
            words[word] *= smoothed(arriving[word]) * smoothed(leaving[length - 1 - word]);
        }
        // The words' weights lack the divisor of their second jump.
        let total = second.total as f32 + JUMP_PRIOR * (2 * length + 1) as f32;
        *unlinked *= smoothed(first.counts[STAY + to - from.position]) * total;
    }
}

/// How many words each given stem generates at a time.
pub(super) struct Fertilities {
    by_stem: Vec<[i32; FERTILITIES]>,
    overall: [i32; FERTILITIES],
    total: i32,
}

impl Fertilities {
    pub fn new(given_stems: usize) -> Self {
        Self { by_stem: vec![[0; FERTILITIES]; given_stems], overall: [0; FERTILITIES], total: 0 }
    }

    /// Adds (`change` 1) or removes (-1) the fertilities of one sentence's words.
    pub fn count(&mut self, given: &[u32], fertilities: &[usize], change: i32) {
        for (&stem, &fertility) in given.iter().zip(fertilities) {
            self.by_stem[stem as usize][fertility.min(FERTILITIES - 1)] += change;
            self.overall[fertility.min(FERTILITIES - 1)] += change;
            self.total += change;
        }
    }

    /// How much likelier the stem is to generate one word more than `fertility`.
    #[inline]
    pub fn odds(&self, stem: u32, fertility: usize) -> f32 {
        const ODDS_PAST_THE_LAST: f32 = 0.01;
        let share = FERTILITY_PRIOR / (self.total as f32 + FERTILITIES as f32);
        let weight = |fertility: usize| {
            self.by_stem[stem as usize][fertility] as f32
                + share * (self.overall[fertility] + 1) as f32
        };
        if fertility + 1 < FERTILITIES {
            weight(fertility + 1) / weight(fertility)
        } else {
            ODDS_PAST_THE_LAST
        }
    }
}
