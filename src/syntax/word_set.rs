//! A set of source positions, as bits.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{BitAnd, BitOr, Sub};

use super::Span;

const BLOCKS: usize = 4;
const CAPACITY: usize = 64 * BLOCKS;
const _: () = assert!(crate::limits::SENTENCE_WORDS < CAPACITY);

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct WordSet([u64; BLOCKS]);

/// The set of the words before each position, so that a span costs two look-ups.
static BEFORE: [WordSet; CAPACITY] = {
    let mut sets = [WordSet([0; BLOCKS]); CAPACITY];
    let mut word = 1;
    while word < CAPACITY {
        sets[word] = sets[word - 1];
        sets[word].0[(word - 1) / 64] |= 1 << ((word - 1) % 64);
        word += 1;
    }
    sets
};

impl WordSet {
    #[inline]
    pub fn contains(&self, word: usize) -> bool {
        self.0[word / 64 % BLOCKS] >> (word % 64) & 1 == 1
    }

    #[inline]
    pub fn insert(&mut self, word: usize) {
        self.0[word / 64] |= 1 << (word % 64);
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.0.iter().map(|block| block.count_ones() as usize).sum()
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |any, block| any | block) == 0
    }

    #[inline]
    pub fn includes(&self, span: Span) -> bool {
        (Self::from(span) - *self).is_empty()
    }

    #[inline]
    pub fn meets(&self, span: Span) -> bool {
        !(Self::from(span) & *self).is_empty()
    }

    #[inline]
    pub fn last(&self) -> Option<usize> {
        let block = self.0.iter().rposition(|&block| block != 0)?;
        Some(block * 64 + self.0[block].ilog2() as usize)
    }

    /// The first position from `start` on that is in the set, or one past any sentence.
    #[inline]
    pub fn next_present(&self, start: usize) -> usize {
        self.scan(start, 0)
    }

    /// The first position from `start` on that is not in the set.
    #[inline]
    pub fn next_absent(&self, start: usize) -> usize {
        self.scan(start, u64::MAX)
    }

    /// The words in the set, left to right.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = usize> + use<> {
        let [mut bits, second, third, fourth] = self.0;
        let (mut later, mut base) = ([second, third, fourth], 0);
        std::iter::from_fn(move || {
            while bits == 0 {
                if later[0] | later[1] | later[2] == 0 {
                    return None;
                }
                (bits, later, base) = (later[0], [later[1], later[2], 0], base + 64);
            }
            let word = base + bits.trailing_zeros() as usize;
            bits &= bits - 1;
            Some(word)
        })
    }

    /// The longest runs of absent words in a sentence of `length` words, left to right.
    #[inline]
    pub fn gaps(self, length: usize) -> impl Iterator<Item = Span> {
        let mut end = 0;
        std::iter::from_fn(move || {
            let start = self.next_absent(end);
            (start < length).then(|| {
                end = self.next_present(start).min(length);
                Span::new(start, end)
            })
        })
    }

    #[inline]
    fn scan(&self, start: usize, invert: u64) -> usize {
        let mut unseen = u64::MAX << (start % 64);
        for block in start / 64..BLOCKS {
            let bits = (self.0[block] ^ invert) & unseen;
            if bits != 0 {
                return block * 64 + bits.trailing_zeros() as usize;
            }
            unseen = u64::MAX;
        }
        CAPACITY
    }

    #[inline]
    fn combine(self, other: Self, blocks: impl Fn(u64, u64) -> u64) -> Self {
        Self(std::array::from_fn(|block| blocks(self.0[block], other.0[block])))
    }
}

impl From<Span> for WordSet {
    #[inline]
    fn from(span: Span) -> Self {
        BEFORE[span.end()] - BEFORE[span.start()]
    }
}

impl FromIterator<usize> for WordSet {
    fn from_iter<I: IntoIterator<Item = usize>>(words: I) -> Self {
        let mut set = Self::default();
        words.into_iter().for_each(|word| set.insert(word));
        set
    }
}

impl BitOr for WordSet {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        self.combine(other, |a, b| a | b)
    }
}

impl BitAnd for WordSet {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        self.combine(other, |a, b| a & b)
    }
}

impl Sub for WordSet {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.combine(other, |a, b| a & !b)
    }
}

impl Hash for WordSet {
    #[inline]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.0.iter().for_each(|&block| hasher.write_u64(block));
    }
}

impl fmt::Debug for WordSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
