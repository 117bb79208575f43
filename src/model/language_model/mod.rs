//! A back-off n-gram language model, as an automaton whose states are the contexts that matter.
//!
//! The model lists log10 p(word | context) for the n-grams that training saw. For any other n-gram
//! the model *backs off* (Katz 1987): add the context's back-off weight, drop the context's first
//! word, and look again.
//!
//! Two hypotheses recombine only if their language-model states are equal, so a state should forget
//! all that it can (Heafield 2011). A trigram model could keep the last two words. But if no
//! trigram begins with `saw the`, every next word backs off to the context `the`, and the state
//! `the` is enough.
//!
//! The trap is the back-off weight. If `saw the` has a weight of -0.5, the next word still pays
//! that weight, so `saw the` must stay a state although no n-gram extends it:
//!
//! ```
//! use pleach::model::LanguageModelBuilder;
//!
//! let mut builder = LanguageModelBuilder::default();
//! builder.ensure_order(3);
//! builder.add_text("the", -1.0, 0.0);
//! builder.add_text("the dog", -0.25, 0.0);
//! builder.add_text("fed the", -0.75, 0.0);
//! builder.add_text("saw the", -0.75, -0.5);
//! let model = builder.finish();
//!
//! let next = |state, word: &str| model.score(state, model.word(word)).1;
//! let after = |text: &str| text.split(' ').fold(model.empty(), next);
//! assert_eq!(after("fed the"), after("the"));
//! assert_ne!(after("saw the"), after("the"));
//! assert_eq!(model.score(after("saw the"), model.word("dog")).0, -0.5 - 0.25);
//! ```

mod automaton;
mod builder;
mod fragment;
mod pack;
mod rows;

use std::sync::OnceLock;

use automaton::{Automaton, SuccessorFilter};
pub use builder::{LanguageModelBuilder, Repairs};
pub use fragment::Fragment;

use super::{Vocabulary, WordId};

/// The log10 probability of a word that the model does not list, if the model lacks `<unk>` too.
pub const UNSEEN_LOG10: f32 = -100.0;

/// A word of one [`LanguageModel`], or one of the three markers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LmWord(u32);

impl LmWord {
    /// `<unk>`
    pub const UNKNOWN: Self = Self(0);
    /// `<s>`
    pub const BEGIN: Self = Self(1);
    /// `</s>`
    pub const END: Self = Self(2);

    /// The markers have no spelling, so that a text may have `<s>` as an ordinary word.
    const MARKERS: u32 = 3;

    fn ordinary(id: WordId) -> Self {
        Self(id.0 + Self::MARKERS)
    }

    /// Dense, from 0.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The longest suffix of the words so far that can change a later score: one that a longer
/// n-gram begins with, or that has a back-off weight. The default is the empty context.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LmState(u32);

/// One line of an ARPA file.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ngram<'a> {
    pub words: &'a [LmWord],
    pub log10: f32,
    /// `None` if the n-gram is not a state.
    pub backoff: Option<f32>,
}

/// An immutable language model. Look-ups compare whole keys, so scores are exact.
#[derive(Clone, Debug)]
pub struct LanguageModel {
    vocabulary: Vocabulary,
    automaton: Automaton,
    /// Where the records of the states of 1, 2, … words start; last, where they all end.
    levels: Vec<u32>,
    /// Found when a chart decoder first asks.
    has_every_suffix: OnceLock<bool>,
}

impl LanguageModel {
    fn new(vocabulary: Vocabulary, automaton: Automaton, levels: Vec<u32>) -> Self {
        Self { vocabulary, automaton, levels, has_every_suffix: OnceLock::new() }
    }

    pub fn order(&self) -> usize {
        self.levels.len()
    }

    /// [`LmWord::UNKNOWN`] for an unseen word. Here `<s>` is an ordinary word, not the marker.
    #[inline]
    pub fn word(&self, spelling: &str) -> LmWord {
        self.vocabulary.get(spelling).map_or(LmWord::UNKNOWN, LmWord::ordinary)
    }

    /// `None` for the three markers.
    pub fn spelling(&self, word: LmWord) -> Option<&str> {
        word.0.checked_sub(LmWord::MARKERS).map(|id| self.vocabulary.word(WordId(id)))
    }

    /// The state at the start of a sentence.
    #[inline]
    pub fn begin(&self) -> LmState {
        self.score(self.empty(), LmWord::BEGIN).1
    }

    /// The state in which nothing is known of the words before.
    #[inline]
    pub fn empty(&self) -> LmState {
        LmState::default()
    }

    /// The marker that ends a sentence.
    #[inline]
    pub fn end(&self) -> LmWord {
        LmWord::END
    }

    /// The log10 probability of `word` in `state`, and the next state.
    #[inline]
    pub fn score(&self, state: LmState, word: LmWord) -> (f32, LmState) {
        let (log10, next) = self.automaton.score(state.0, word.0);
        (log10, LmState(next))
    }

    /// The log10 probability of `words` in `state`, minus their log10 probability with no context.
    #[inline]
    pub fn gain(&self, state: LmState, words: impl Iterator<Item = LmWord>) -> f32 {
        self.automaton.gain(state.0, words.map(|word| word.0))
    }

    /// For estimating the [gain](Self::gain) of many phrases in one state.
    #[inline]
    pub(crate) fn successor_filter(&self, state: LmState) -> Option<SuccessorFilter<'_>> {
        self.automaton.successor_filter(state.0)
    }

    /// How many words `state` remembers. If the state remembers fewer words than a phrase has
    /// supplied so far, the rest of the phrase scores the same after any words.
    #[inline]
    pub fn context_len(&self, state: LmState) -> usize {
        self.levels.iter().filter(|&&start| start <= state.0).count()
    }

    /// Calls `visit` with each n-gram of up to `longest` words, a context before its extensions. If
    /// `visit` returns false, the extensions are skipped. A context that the ARPA file lacked is
    /// visited too, with the probability that backing off gives.
    pub fn walk(&self, longest: usize, visit: &mut impl FnMut(Ngram) -> bool) {
        let unigrams = 0..self.vocabulary.len() as u32 + LmWord::MARKERS;
        self.walk_from(self.empty(), unigrams.collect(), &mut Vec::new(), longest, visit);
    }

    fn walk_from(
        &self,
        state: LmState,
        successors: Vec<u32>,
        words: &mut Vec<LmWord>,
        longest: usize,
        visit: &mut impl FnMut(Ngram) -> bool,
    ) {
        for word in successors.into_iter().map(LmWord) {
            words.push(word);
            let (log10, next) = self.score(state, word);
            let is_state = self.context_len(next) == words.len();
            let backoff = is_state.then(|| self.automaton.backoff(next.0));
            if visit(Ngram { words, log10, backoff }) && is_state && words.len() < longest {
                self.walk_from(next, self.automaton.successors(next.0), words, longest, visit);
            }
            words.pop();
        }
    }
}
