//! The phrase table (Koehn, Och and Marcu 2003): source phrases, their translations, and scores.
//!
//! The decoder asks for the translations of every span of a sentence. Source phrases lie in a trie,
//! so one walk from a start position finds all the spans that begin there, and stops as soon as no
//! phrase continues.
//!
//! A prefix of a phrase need not be a phrase. If the table has only `der große Hund`, then
//! [`PhraseTable::step`] succeeds on `der große`, although [`PhraseTable::entries`] is empty there.
//! So a walk must stop at a failed step, and not at a prefix without entries.
//!
//! The trie and the entries are a few flat arrays with no pointers, which a packed model stores as
//! they lie in memory.

mod builder;
mod pack;

use std::ops::Range;

pub use builder::PhraseTableBuilder;

use super::{Vocabulary, WordId};

/// The least score in a table, as in Moses.
pub const LOWEST_SCORE: f32 = -100.0;

/// A probability as tables store one: the natural log, but at least [`LOWEST_SCORE`].
#[inline]
pub fn log_score(probability: f64) -> f32 {
    (libm::log(probability) as f32).max(LOWEST_SCORE)
}

/// The first words of one or more source phrases: a node of the trie.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Prefix(u32);

/// An immutable phrase table. An *entry* is a phrase pair, numbered from 0; the entries of one
/// source phrase are neighbours, in the order in which they were added.
#[derive(Clone, Debug)]
pub struct PhraseTable {
    source_vocabulary: Vocabulary,
    target_vocabulary: Vocabulary,
    trie: Trie,
    pairs: Pairs,
}

/// Nodes in breadth-first order, so the children of each are neighbours, sorted by word.
#[derive(Clone, Debug)]
struct Trie {
    last_words: Vec<WordId>,
    /// Has one more item than there are nodes.
    first_children: Vec<u32>,
    entries: Vec<[u32; 2]>,
}

/// What each entry holds, in flat arrays. The `starts` have one more item than there are entries.
#[derive(Clone, Debug)]
struct Pairs {
    columns: usize,
    scores: Vec<f32>,
    target_starts: Vec<u32>,
    targets: Vec<WordId>,
    link_starts: Vec<u32>,
    links: Vec<[u8; 2]>,
}

impl PhraseTable {
    /// Scores in each entry.
    pub fn columns(&self) -> usize {
        self.pairs.columns
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.pairs.len()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn source_vocabulary(&self) -> &Vocabulary {
        &self.source_vocabulary
    }

    pub fn target_vocabulary(&self) -> &Vocabulary {
        &self.target_vocabulary
    }

    /// The prefix of no words.
    #[inline]
    pub fn root(&self) -> Prefix {
        Prefix(0)
    }

    /// `prefix` and one more word, if a source phrase begins so.
    #[inline]
    pub fn step(&self, prefix: Prefix, word: WordId) -> Option<Prefix> {
        let children = run(&self.trie.first_children, prefix.0);
        let place = self.trie.last_words[children.clone()].binary_search(&word).ok()?;
        Some(Prefix((children.start + place) as u32))
    }

    /// Whether a longer source phrase begins with `prefix`.
    #[inline]
    pub fn continues(&self, prefix: Prefix) -> bool {
        !run(&self.trie.first_children, prefix.0).is_empty()
    }

    /// The entries whose whole source phrase is `prefix`.
    #[inline]
    pub fn entries(&self, prefix: Prefix) -> Range<u32> {
        let [start, end] = self.trie.entries[prefix.0 as usize];
        start..end
    }

    /// The entries whose source phrase is these words.
    pub fn lookup(&self, source: impl IntoIterator<Item = impl AsRef<str>>) -> Range<u32> {
        let prefix = source.into_iter().try_fold(self.root(), |prefix, word| {
            self.step(prefix, self.source_vocabulary.get(word.as_ref())?)
        });
        prefix.map_or(0..0, |prefix| self.entries(prefix))
    }

    /// An entry's target phrase, which is never empty.
    #[inline]
    pub fn target(&self, entry: u32) -> &[WordId] {
        self.pairs.target(entry)
    }

    /// Where an entry's target words lie, if those of all the entries are put end to end.
    #[inline]
    pub(super) fn target_places(&self, entry: u32) -> Range<usize> {
        run(&self.pairs.target_starts, entry)
    }

    /// Natural logs, as [`log_score`] makes them.
    #[inline]
    pub fn scores(&self, entry: u32) -> &[f32] {
        self.pairs.scores(entry)
    }

    /// Links as `[source, target]`, counted from 0 within the phrases. There may be none.
    #[inline]
    pub fn alignment(&self, entry: u32) -> &[[u8; 2]] {
        self.pairs.alignment(entry)
    }

    /// Every source phrase with its entries, in the order of the entries.
    pub fn sources(&self) -> impl Iterator<Item = (Vec<WordId>, Range<u32>)> {
        let nodes = 0..self.trie.entries.len() as u32;
        let mut parents = vec![0; nodes.len()];
        for node in nodes.clone() {
            parents[run(&self.trie.first_children, node)].fill(node);
        }
        let mut phrases: Vec<u32> =
            nodes.filter(|&node| !self.entries(Prefix(node)).is_empty()).collect();
        phrases.sort_by_key(|&node| self.trie.entries[node as usize]);
        phrases.into_iter().map(move |node| {
            let upward = std::iter::successors(Some(node), |&below| Some(parents[below as usize]));
            let mut words: Vec<WordId> = upward
                .take_while(|&above| above != 0)
                .map(|above| self.trie.last_words[above as usize])
                .collect();
            words.reverse();
            (words, self.entries(Prefix(node)))
        })
    }
}

impl Default for PhraseTable {
    /// No entries, and Moses's four columns.
    fn default() -> Self {
        PhraseTableBuilder::new(4).finish()
    }
}

impl Pairs {
    fn new(columns: usize) -> Self {
        Self {
            columns,
            scores: Vec::new(),
            target_starts: vec![0],
            targets: Vec::new(),
            link_starts: vec![0],
            links: Vec::new(),
        }
    }

    fn len(&self) -> usize {
        self.target_starts.len() - 1
    }

    fn push(&mut self, target: &[WordId], scores: &[f32], alignment: &[[u8; 2]]) {
        self.scores.extend_from_slice(scores);
        self.targets.extend_from_slice(target);
        self.target_starts.push(self.targets.len() as u32);
        self.links.extend_from_slice(alignment);
        self.link_starts.push(self.links.len() as u32);
    }

    #[inline]
    fn target(&self, entry: u32) -> &[WordId] {
        &self.targets[run(&self.target_starts, entry)]
    }

    #[inline]
    fn scores(&self, entry: u32) -> &[f32] {
        &self.scores[entry as usize * self.columns..][..self.columns]
    }

    #[inline]
    fn alignment(&self, entry: u32) -> &[[u8; 2]] {
        &self.links[run(&self.link_starts, entry)]
    }
}

/// From where `item` starts to where the next one does.
#[inline]
fn run(starts: &[u32], item: u32) -> Range<usize> {
    starts[item as usize] as usize..starts[item as usize + 1] as usize
}
