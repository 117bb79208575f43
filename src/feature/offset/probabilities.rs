//! A cache of P(offset | condition), where a condition is a label and the target words at both ends.
//!
//! Mixing the labels' histograms and backing off is slow, so each condition that a search meets is
//! tabulated once, and kept from sentence to sentence.

use crate::hash::Interner;
use crate::model::{Ends, OffsetDistribution, OffsetMixture, OffsetWord, TargetLabel};

/// When the cache holds more numbers than this, the next sentence starts with an empty cache.
const MOST_CELLS: usize = 1 << 21;

/// Names the set of target words aligned to one source word. Of several words, the one that gives
/// the highest probability counts (appendix A.2.4).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct AlignedWords(u32);

/// Names a source label with the target words at each end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Condition(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Governor,
    Dependent,
}

#[derive(Clone, Debug)]
pub struct OffsetProbabilities {
    mixture: OffsetMixture,
    log_floor: f64,
    labels: Interner<String>,
    /// By source label.
    targets: Vec<Vec<TargetLabel>>,
    words: Interner<Vec<Option<OffsetWord>>>,
    keys: Interner<Key>,
    /// By condition: the start and length in `cells` of its negative offsets, then its positive.
    sides: Vec<[(u32, u32); 2]>,
    cells: Vec<Cell>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Key {
    label: u32,
    /// By [`End`].
    words: [AlignedWords; 2],
}

#[derive(Clone, Copy, Debug)]
struct Cell {
    log_probability: f64,
    /// The best log probability of this offset and all that are further out.
    best_onward: f64,
}

impl AlignedWords {
    /// The paper's `*`.
    pub const ANY: Self = Self(0);
}

impl OffsetProbabilities {
    pub fn new(mixture: OffsetMixture) -> Self {
        Self {
            log_floor: libm::log(mixture.floor),
            mixture,
            labels: Interner::default(),
            targets: Vec::new(),
            words: [vec![None]].into_iter().collect(),
            keys: Interner::default(),
            sides: Vec::new(),
            cells: Vec::new(),
        }
    }

    pub fn mixture(&self) -> &OffsetMixture {
        &self.mixture
    }

    /// Bounds the memory of a long run. Any earlier `Condition` or `AlignedWords` is then void.
    pub fn trim(&mut self) {
        if self.cells.len() + self.keys.len() + self.words.len() > MOST_CELLS {
            *self = Self::new(self.mixture.clone());
        }
    }

    /// The condition of a source label with no words.
    pub fn label_condition(&mut self, label: &str) -> Condition {
        let index = self.labels.get_index_of(label).unwrap_or_else(|| {
            self.targets.push(self.mixture.targets(label));
            self.labels.insert_full(label.to_owned()).0
        });
        self.intern(Key { label: index as u32, words: [AlignedWords::ANY; 2] })
    }

    /// Names `words` as a governor and as a dependent. A word too rare to be conditioned on becomes
    /// `*`, so that more hypotheses recombine.
    pub fn aligned_words(&mut self, words: &[Option<OffsetWord>]) -> [AlignedWords; 2] {
        let OffsetMixture { offsets, threshold, .. } = &self.mixture;
        [End::Governor, End::Dependent].map(|end| {
            let telling = |word: &Option<OffsetWord>| {
                let ends = offsets.informative_ends((*word)?, *threshold);
                if end == End::Governor { ends.governor } else { ends.dependent }
            };
            if words.iter().all(|word| telling(word).is_none()) {
                return AlignedWords::ANY;
            }
            let mut set: Vec<Option<OffsetWord>> = words.iter().map(telling).collect();
            set.sort();
            set.dedup();
            AlignedWords(self.words.insert_full(set).0 as u32)
        })
    }

    /// `condition` with `words` at an end that has none yet.
    #[inline]
    pub fn with_words(&mut self, condition: Condition, end: End, words: AlignedWords) -> Condition {
        if words == AlignedWords::ANY {
            return condition;
        }
        let mut key = self.keys[condition.0 as usize];
        key.words[end as usize] = words;
        self.intern(key)
    }

    #[inline]
    pub fn log_probability(&self, condition: Condition, offset: i32) -> f64 {
        self.cell(condition, offset).map_or(self.log_floor, |cell| cell.log_probability)
    }

    /// The best log probability of `nearest` and the offsets beyond it.
    #[inline]
    pub fn best_from(&self, condition: Condition, nearest: i32) -> f64 {
        self.cell(condition, nearest).map_or(self.log_floor, |cell| cell.best_onward)
    }

    /// The governor and dependent words that gave `offset` its probability.
    pub fn spellings(&self, condition: Condition, offset: i32) -> [Option<String>; 2] {
        let key = self.keys[condition.0 as usize];
        let probability = |ends: Ends| self.distribution(key, ends).at(offset);
        let best = self.pairs(key).max_by(|&a, &b| probability(a).total_cmp(&probability(b)));
        let Ends { governor, dependent } = best.unwrap_or_default();
        [governor, dependent].map(|word| Some(self.mixture.offsets.spelling(word?).to_owned()))
    }

    #[inline]
    fn cell(&self, condition: Condition, offset: i32) -> Option<&Cell> {
        let (start, length) = self.sides[condition.0 as usize][usize::from(offset > 0)];
        let index = offset.unsigned_abs() - 1;
        (index < length).then(|| &self.cells[(start + index) as usize])
    }

    fn pairs(&self, key: Key) -> impl Iterator<Item = Ends> {
        let [governors, dependents] = key.words.map(|words| &self.words[words.0 as usize]);
        governors.iter().flat_map(move |&governor| {
            dependents.iter().map(move |&dependent| Ends { governor, dependent })
        })
    }

    fn distribution(&self, key: Key, ends: Ends) -> OffsetDistribution {
        self.mixture.distribution(&self.targets[key.label as usize], ends)
    }

    #[inline]
    fn intern(&mut self, key: Key) -> Condition {
        let (index, is_new) = self.keys.insert_full(key);
        if is_new {
            self.tabulate(key);
        }
        Condition(index as u32)
    }

    #[cold]
    fn tabulate(&mut self, key: Key) {
        let all: Vec<OffsetDistribution> =
            self.pairs(key).map(|ends| self.distribution(key, ends)).collect();
        let reach = all.iter().map(|one| one.left.len().max(one.right.len())).max().unwrap_or(0);
        let sides = [-1, 1].map(|sign: i32| {
            let start = self.cells.len();
            let mut onward = self.log_floor;
            for distance in (1..=reach as i32).rev() {
                let best = all.iter().map(|one| one.at(sign * distance)).fold(0.0, f64::max);
                let here = if best > self.mixture.floor { libm::log(best) } else { self.log_floor };
                onward = onward.max(here);
                if onward > self.log_floor {
                    self.cells.push(Cell { log_probability: here, best_onward: onward });
                }
            }
            self.cells[start..].reverse();
            (start as u32, (self.cells.len() - start) as u32)
        });
        self.sides.push(sides);
    }
}
