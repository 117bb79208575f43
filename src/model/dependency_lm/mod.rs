//! Two language models over dependency trees, in back-off form: Shen, Xu and Weischedel's over
//! sisters, and Graham and van Genabith's over governors.

mod events;

pub use events::{TreeNgram, TreeTable, TreeToken, governor_events, sister_events};

use super::{UNSEEN_LOG10, Vocabulary, WordId};
use crate::hash::HashMap;

/// Each gram has its log10 probability. A gram that ends in [`TreeToken::Other`] has its context's
/// back-off weight, or with no context, the probability of an unseen word.
#[derive(Clone, Debug, Default)]
pub struct DependencyLm {
    vocabulary: Vocabulary,
    entries: HashMap<TreeNgram<WordId>, f32>,
}

impl DependencyLm {
    /// Of two entries for one gram, the first stays.
    pub fn add(&mut self, gram: TreeNgram<&str>, log10: f32) {
        let gram = gram.map(|word| TreeToken::Word(self.vocabulary.intern(word)));
        self.entries.entry(gram).or_insert(log10);
    }

    /// Every entry, in a fixed order.
    pub fn entries(&self) -> Vec<(TreeNgram<&str>, f32)> {
        let spell = |word: WordId| TreeToken::Word(self.vocabulary.word(word));
        let mut entries: Vec<_> =
            self.entries.iter().map(|(gram, &log10)| (gram.map(spell), log10)).collect();
        entries.sort_by_key(|&(gram, _)| gram);
        entries
    }

    /// A word as the model knows it.
    pub fn token(&self, spelling: &str) -> TreeToken<WordId> {
        self.vocabulary.get(spelling).map_or(TreeToken::Other, TreeToken::Word)
    }

    /// The log10 probability of a gram's word in its context.
    pub fn log10(&self, gram: TreeNgram<WordId>) -> f64 {
        let entry = |gram: TreeNgram<WordId>| self.entries.get(&gram).copied().map(f64::from);
        let listed = entry(gram).filter(|_| gram.word != TreeToken::Other);
        listed.unwrap_or_else(|| match gram.shorter() {
            Some(shorter) => entry(gram.other()).unwrap_or(0.0) + self.log10(shorter),
            None => entry(gram.other()).unwrap_or(UNSEEN_LOG10.into()),
        })
    }

    /// The least model that scores trees over the wanted words as this one does, in the tables
    /// that are on.
    #[must_use]
    pub fn restricted_to(
        &self,
        is_on: impl Fn(TreeTable) -> bool,
        is_wanted: impl Fn(&str) -> bool,
    ) -> Self {
        let mut kept = Self::default();
        for (gram, log10) in self.entries() {
            let is_usable =
                |token: &TreeToken<&str>| !matches!(token, TreeToken::Word(w) if !is_wanted(w));
            if is_on(gram.table) && gram.context.iter().chain([&gram.word]).all(is_usable) {
                kept.add(gram, log10);
            }
        }
        kept
    }
}
