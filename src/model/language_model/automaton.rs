//! The language model's memory layout: one array of 32-bit cells.
//!
//! A state is the place of its record. The empty context, state 0, has a *transition* for every
//! word: the two cells `log10, next state`. Every other record is
//!
//! ```text
//! back-off, suffix state, (first edge, filter) × buckets, (word, log10, next state) × edges
//! ```
//!
//! Each bucket's filter is a Bloom filter with one hash function. A word hashes to one bit of one
//! bucket's filter. Most words do not follow a given context, and a clear bit says so at once.
//! Edges are sorted by their bit, so the set bits below a word's own tell where its edge is, unless
//! two words share a bit: then the edge is a little further on. Most contexts have an edge or two,
//! and fit in one cache line with their edges.

use super::LmWord;
use crate::model::memory;

pub(super) const BACKOFF: usize = 0;
pub(super) const SUFFIX: usize = 1;
/// The first bucket's first edge comes right after the buckets, so that edge's place also gives the
/// number of buckets.
pub(super) const BUCKETS: usize = 2;
pub(super) const EDGE_CELLS: usize = 3;
/// With 32 bits in a filter, about one absent word in nine passes the filter.
const EDGES_PER_BUCKET: usize = 4;
/// Set in the word of a bucket's last edge.
pub(super) const LAST: u32 = 1 << 31;

#[derive(Clone, Debug)]
pub(super) struct Automaton {
    pub(super) cells: Vec<u32>,
}

/// An edge on its way into a record.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub word: u32,
    pub log10: f32,
    /// The n-gram's row in the builder.
    pub row: usize,
}

/// A quick test, with no branch, of whether a word may follow a context. Most words fail, and then
/// only pay the context's back-off weights.
#[derive(Clone, Copy, Debug)]
pub struct SuccessorFilter<'a> {
    /// The buckets of the context's last word.
    buckets: &'a [[u32; 2]],
    /// The context's [gain](Automaton::gain) for any phrase whose first word does not pass.
    pub backoff: f32,
}

impl SuccessorFilter<'_> {
    #[inline]
    pub fn passes(&self, word: LmWord) -> bool {
        let slot = slot(word.0, self.buckets.len());
        self.buckets[slot / 32][1] >> (slot % 32) & 1 == 1
    }
}

impl Automaton {
    /// `None` for the empty context. A pruned model may have an n-gram without its suffix, and the
    /// filter misses such an n-gram, so the filter serves only for estimates.
    #[inline]
    pub fn successor_filter(&self, mut state: u32) -> Option<SuccessorFilter<'_>> {
        let (mut shortest, mut backoff) = (None, 0.0);
        while state != 0 {
            (shortest, backoff) = (Some(state as usize), backoff + self.backoff(state));
            state = self.suffix(state);
        }
        let record = &self.cells[shortest?..];
        Some(SuccessorFilter {
            buckets: record[BUCKETS..record[BUCKETS] as usize].as_chunks().0,
            backoff,
        })
    }

    #[inline]
    pub fn score(&self, mut state: u32, word: u32) -> (f32, u32) {
        // Any next state backs off through the state of `word` alone.
        memory::prefetch(&self.cells, self.cells[Self::unigram(word) + 1] as usize + BUCKETS);
        let mut backoff = 0.0;
        let transition = loop {
            if state == 0 {
                break Self::unigram(word);
            }
            if let Some(transition) = self.find(state as usize, word) {
                break transition;
            }
            backoff += self.backoff(state);
            state = self.suffix(state);
        };
        let cells = &self.cells[transition..transition + 2];
        (backoff + f32::from_bits(cells[0]), cells[1])
    }

    /// How much likelier `words` are in `state` than in the empty context, as a log10.
    #[inline]
    pub fn gain(&self, mut state: u32, words: impl Iterator<Item = u32>) -> f32 {
        let (mut alone, mut gain) = (0, 0.0);
        for word in words {
            // `alone` is a suffix of `state`. Once the two are equal, the context changes no later
            // score.
            let transition = loop {
                if state == alone || state == 0 {
                    return gain;
                }
                if let Some(transition) = self.find(state as usize, word) {
                    break transition;
                }
                gain += self.backoff(state);
                state = self.suffix(state);
            };
            let (without, next) = self.score(alone, word);
            gain += f32::from_bits(self.cells[transition]) - without;
            (state, alone) = (self.cells[transition + 1], next);
        }
        gain
    }

    /// The place of the empty context's transition on `word`.
    #[inline]
    pub fn unigram(word: u32) -> usize {
        2 * word as usize
    }

    #[inline]
    pub fn backoff(&self, state: u32) -> f32 {
        f32::from_bits(self.cells[state as usize + BACKOFF])
    }

    /// The longest proper suffix of `state` that is a state too.
    #[inline]
    pub fn suffix(&self, state: u32) -> u32 {
        self.cells[state as usize + SUFFIX]
    }

    /// Whether the model lists the n-gram of `state`'s words and `word`.
    #[inline]
    pub fn has_edge(&self, state: u32, word: u32) -> bool {
        state == 0 || self.find(state as usize, word).is_some()
    }

    /// The state whose record follows that of `state`, which has this many edges.
    pub fn record_after(&self, state: u32, edges: usize) -> u32 {
        state + self.cells[state as usize + BUCKETS] + (EDGE_CELLS * edges) as u32
    }

    /// The place of a record's own transition on `word`.
    #[inline]
    fn find(&self, record: usize, word: u32) -> Option<usize> {
        let slot = slot(word, self.buckets(record));
        let bucket = record + BUCKETS + 2 * (slot / 32);
        let (filter, bit) = (self.cells[bucket + 1], 1 << (slot % 32));
        if filter & bit == 0 {
            return None;
        }
        let earlier = (filter & (bit - 1)).count_ones() as usize;
        let mut edge = record + self.cells[bucket] as usize + EDGE_CELLS * earlier;
        loop {
            match self.cells[edge] {
                found if found & !LAST == word => return Some(edge + 1),
                found if found & LAST != 0 => return None,
                _ => edge += EDGE_CELLS,
            }
        }
    }

    #[inline]
    fn buckets(&self, record: usize) -> usize {
        (self.cells[record + BUCKETS] as usize - BUCKETS) / 2
    }

    /// The words that have an edge from `state`, in rising order.
    pub fn successors(&self, state: u32) -> Vec<u32> {
        let record = &self.cells[state as usize..];
        let mut words = Vec::new();
        let buckets = record[BUCKETS..record[BUCKETS] as usize].chunks_exact(2);
        for bucket in buckets.filter(|bucket| bucket[1] != 0) {
            for &word in record[bucket[0] as usize..].iter().step_by(EDGE_CELLS) {
                words.push(word & !LAST);
                if word & LAST != 0 {
                    break;
                }
            }
        }
        words.sort_unstable();
        words
    }

    /// Appends a record, and tells `placed` where each edge's transition is. Next states are 0.
    pub fn push(
        &mut self,
        backoff: f32,
        suffix: u32,
        edges: &mut [Edge],
        mut placed: impl FnMut(usize, usize),
    ) {
        let record = self.cells.len();
        let buckets = edges.len().div_ceil(EDGES_PER_BUCKET).max(1);
        edges.sort_unstable_by_key(|edge| hash(edge.word));
        self.cells.extend([backoff.to_bits(), suffix]);
        self.cells.resize(record + BUCKETS + 2 * buckets, 0);
        let mut edges = edges.iter().map(|edge| (slot(edge.word, buckets), edge)).peekable();
        for index in 0..buckets {
            let bucket = record + BUCKETS + 2 * index;
            self.cells[bucket] = (self.cells.len() - record) as u32;
            while let Some((slot, edge)) = edges.next_if(|(slot, _)| slot / 32 == index) {
                self.cells[bucket + 1] |= 1 << (slot % 32);
                placed(edge.row, self.cells.len() + 1);
                self.cells.extend([edge.word, edge.log10.to_bits(), 0]);
            }
            if self.cells[bucket + 1] != 0 {
                let last = self.cells.len() - EDGE_CELLS;
                self.cells[last] |= LAST;
            }
        }
    }
}

/// Fibonacci hashing. No two words have the same hash.
#[inline]
fn hash(word: u32) -> u32 {
    word.wrapping_mul(0x9E37_79B1)
}

/// The word's bit, counted through all of a record's filters.
#[inline]
fn slot(word: u32, buckets: usize) -> usize {
    ((u64::from(hash(word)) * buckets as u64) >> 27) as usize
}
