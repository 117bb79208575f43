//! BLEU (Papineni et al. 2002), with sacreBLEU's exponential smoothing.

use std::ops::{AddAssign, SubAssign};

use super::{Counts, ngrams, tokens::words};
use crate::hash::HashMap;

const ORDER: usize = 4;

/// N-grams matched and proposed, by order, and the length of the nearest reference.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct BleuCounts {
    pub matched: [u32; ORDER],
    pub proposed: [u32; ORDER],
    pub reference_length: u32,
}

impl BleuCounts {
    pub fn length(&self) -> u32 {
        self.proposed[0]
    }

    pub fn brevity_penalty(&self) -> f64 {
        match self.length() {
            length if length >= self.reference_length => 1.0,
            0 => 0.0,
            length => libm::exp(1.0 - f64::from(self.reference_length) / f64::from(length)),
        }
    }

    /// From 0 to 1. The first order with no match counts half a match, the next a quarter.
    pub fn precisions(&self) -> [f64; ORDER] {
        let mut credit = 1.0;
        std::array::from_fn(|n| match (self.matched[n], self.proposed[n]) {
            _ if self.matched[0] == 0 => 0.0,
            (_, 0) => 0.0,
            (0, proposed) => {
                credit /= 2.0;
                credit / f64::from(proposed)
            }
            (matched, proposed) => f64::from(matched) / f64::from(proposed),
        })
    }

    /// The score of one sentence, without the orders that the sentence is too short for.
    pub fn sentence_score(&self) -> f64 {
        let orders = (self.length() as usize).clamp(1, ORDER);
        let product: f64 = self.precisions()[..orders].iter().product();
        100.0 * self.brevity_penalty() * libm::pow(product, 1.0 / orders as f64)
    }

    fn combine(&mut self, other: Self, operation: impl Fn(u32, u32) -> u32) {
        for n in 0..ORDER {
            self.matched[n] = operation(self.matched[n], other.matched[n]);
            self.proposed[n] = operation(self.proposed[n], other.proposed[n]);
        }
        self.reference_length = operation(self.reference_length, other.reference_length);
    }
}

impl Counts for BleuCounts {
    fn score(&self) -> f64 {
        100.0 * self.brevity_penalty() * self.precisions().iter().product::<f64>().sqrt().sqrt()
    }
}

impl AddAssign for BleuCounts {
    fn add_assign(&mut self, other: Self) {
        self.combine(other, |own, other| own + other);
    }
}

impl SubAssign for BleuCounts {
    fn sub_assign(&mut self, other: Self) {
        self.combine(other, |own, other| own - other);
    }
}

/// The references of one sentence.
#[derive(Clone)]
pub struct BleuReference {
    /// The references' words, numbered from 1, so that 0 stands for any other word.
    numbers: HashMap<String, u32>,
    ngrams: [Vec<u128>; ORDER],
    lengths: Vec<u32>,
}

impl BleuReference {
    pub fn new(tokenised: &[String]) -> Self {
        let mut numbers = HashMap::default();
        let mut ngrams: [Vec<u128>; ORDER] = Default::default();
        let mut lengths = Vec::new();
        for text in tokenised {
            let number = |word: &str| {
                let next = numbers.len() as u32 + 1;
                *numbers.entry_ref(word).or_insert(next)
            };
            let symbols: Vec<u32> = words(text).map(number).collect();
            for (n, known) in ngrams.iter_mut().enumerate() {
                *known = ngrams::union(known, &ngrams::bag(&symbols, n + 1));
            }
            lengths.push(symbols.len() as u32);
        }
        Self { numbers, ngrams, lengths }
    }

    pub fn counts(&self, tokenised: &str) -> BleuCounts {
        let number = |word: &str| self.numbers.get(word).copied().unwrap_or(0);
        let symbols: Vec<u32> = words(tokenised).map(number).collect();
        let length = symbols.len() as u32;
        let nearest = self.lengths.iter().min_by_key(|&&other| (other.abs_diff(length), other));
        let matched = |n: usize| {
            ngrams::common(&ngrams::bag(&symbols, n + 1), &self.ngrams[n]).count() as u32
        };
        BleuCounts {
            matched: std::array::from_fn(matched),
            proposed: std::array::from_fn(|n| length.saturating_sub(n as u32)),
            reference_length: nearest.copied().unwrap_or(0),
        }
    }
}
