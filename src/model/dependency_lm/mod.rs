//! Two language models over dependency trees.
//!
//! An n-gram model predicts a word from the words just before, and misses a governor that stands
//! further off. A dependency language model takes its context from the tree. Take *the boy will
//! find it interesting*:
//!
//! - The *sister* model (Shen, Xu and Weischedel 2010, section 5.4) predicts the root, and then
//!   each head's dependents from the head outwards. Here *boy* is predicted from its nearer sister
//!   *will* and its head *find*.
//! - The *governor* model (Graham and van Genabith 2010) predicts each word from the two words
//!   above. Here *the* is predicted from *find* and *boy*.
//!
//! [`sister_events`] and [`governor_events`] list a tree's factors, and [`DependencyLm`] scores
//! each factor by backing off, as an ARPA model does.

mod events;

pub use events::{TreeNgram, TreeTable, TreeToken, governor_events, sister_events};

use super::{UNSEEN_LOG10, Vocabulary, WordId};
use crate::hash::HashMap;

/// Each n-gram has its log10 probability. An n-gram that ends in [`TreeToken::Other`] has its
/// context's back-off weight, or with no context, the probability of an unseen word.
#[derive(Clone, Debug, Default)]
pub struct DependencyLm {
    vocabulary: Vocabulary,
    entries: HashMap<TreeNgram<WordId>, f32>,
}

impl DependencyLm {
    /// Of two entries for one n-gram, the first stays.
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

    /// The inverse of [`Self::token`], for a note.
    pub fn spelling(&self, token: TreeToken<WordId>) -> &str {
        match token {
            TreeToken::Word(word) => self.vocabulary.word(word),
            _ => "an unseen word",
        }
    }

    /// The log10 probability of an n-gram's word in its context.
    pub fn log10(&self, gram: TreeNgram<WordId>) -> f64 {
        let entry = |gram: TreeNgram<WordId>| self.entries.get(&gram).copied().map(f64::from);
        let listed = entry(gram).filter(|_| gram.word != TreeToken::Other);
        listed.unwrap_or_else(|| match gram.shorter() {
            Some(shorter) => entry(gram.other()).unwrap_or(0.0) + self.log10(shorter),
            None => entry(gram.other()).unwrap_or(UNSEEN_LOG10.into()),
        })
    }

    /// The smallest model that scores trees over the wanted words as this one does, in the tables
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
