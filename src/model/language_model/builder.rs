//! Collects n-grams in any order, and links them into the automaton.

use super::automaton::{Automaton, Edge};
use super::rows::Rows;
use super::{LanguageModel, LmWord, UNSEEN_LOG10};
use crate::limits;
use crate::model::{Vocabulary, memory};

/// Makes a [`LanguageModel`], whose order is that of the longest n-gram.
#[derive(Clone, Debug, Default)]
pub struct LanguageModelBuilder {
    vocabulary: Vocabulary,
    /// The unigrams, the bigrams, and so on.
    orders: Vec<Rows>,
}

/// What was wrong with the n-grams that a model was built from.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Repairs {
    /// N-grams that had been added before. The first of each counts.
    pub repeats: usize,
    /// Words and markers that have no unigram. Each gets the probability of `<unk>`.
    pub unlisted: Vec<LmWord>,
}

impl LanguageModelBuilder {
    /// An ordinary word, even if it is spelt `<s>`. The markers are constants of [`LmWord`].
    #[inline]
    pub fn word(&mut self, spelling: &str) -> LmWord {
        LmWord::ordinary(self.vocabulary.intern(spelling))
    }

    /// Adds an n-gram. The n-gram's context and suffix need not be added. Both numbers are finite
    /// log10 values; the back-off is ignored on the highest order.
    ///
    /// # Panics
    /// If there are no words, or more than [`limits::NGRAM_ORDER`].
    #[inline]
    pub fn add(&mut self, words: &[LmWord], log10: f32, backoff: f32) {
        assert!((1..=limits::NGRAM_ORDER).contains(&words.len()));
        self.ensure_order(words.len());
        self.orders[words.len() - 1].push(words.iter().map(|word| word.0), log10, backoff);
    }

    /// Like [`Self::add`], from plain words with spaces between them. Here `<s>`, `</s>` and
    /// `<unk>` are the markers.
    pub fn add_text(&mut self, ngram: &str, log10: f32, backoff: f32) {
        let word = |spelling: &str| match spelling {
            "<unk>" => LmWord::UNKNOWN,
            "<s>" => LmWord::BEGIN,
            "</s>" => LmWord::END,
            _ => self.word(spelling),
        };
        let words: Vec<LmWord> = ngram.split_ascii_whitespace().map(word).collect();
        self.add(&words, log10, backoff);
    }

    /// Makes the order at least `order`, so that the back-offs of shorter n-grams count.
    #[inline]
    pub fn ensure_order(&mut self, order: usize) {
        while self.orders.len() < order {
            self.orders.push(Rows::new(self.orders.len() + 1));
        }
    }

    pub fn finish(self) -> LanguageModel {
        self.finish_with_repairs().0
    }

    pub fn finish_with_repairs(mut self) -> (LanguageModel, Repairs) {
        self.ensure_order(1);
        let words = self.vocabulary.len() + LmWord::MARKERS as usize;
        let repeats = self.orders.iter_mut().map(|rows| rows.sort(words)).sum();
        let unlisted = list_every_word(&mut self.orders[0], words);
        for order in (2..self.orders.len()).rev() {
            let (shorter, longer) = self.orders.split_at_mut(order);
            shorter[order - 1].add_contexts(&longer[0], words);
        }

        // Enough for nearly any model, and unused pages are never touched.
        let ngrams: usize = self.orders.iter().map(Rows::len).sum();
        let mut cells = memory::reserve(2 * words + 6 * ngrams).unwrap_or_default();
        let mut orders = self.orders.into_iter();
        let mut rows = orders.next().expect("there are unigrams");
        cells.extend((0..words).flat_map(|word| [rows.log10(word).to_bits(), 0]));
        let mut automaton = Automaton { cells };
        let mut transitions: Vec<u32> =
            (0..words as u32).map(|word| Automaton::unigram(word) as u32).collect();
        let mut levels = vec![automaton.cells.len() as u32];
        for longer in orders {
            transitions = add_level(&mut automaton, &rows, &transitions, &longer);
            levels.push(automaton.cells.len() as u32);
            rows = longer;
        }
        automaton.cells.shrink_to_fit();
        let model = LanguageModel::new(self.vocabulary, automaton, levels);
        (model, Repairs { repeats, unlisted })
    }
}

/// Adds a unigram for each word that has none, so that row `n` belongs to word `n`. Returns the
/// added words.
fn list_every_word(unigrams: &mut Rows, words: usize) -> Vec<LmWord> {
    let mut listed = vec![false; words];
    (0..unigrams.len()).for_each(|row| listed[unigrams.last_word(row) as usize] = true);
    let unknown = if listed[LmWord::UNKNOWN.index()] { unigrams.log10(0) } else { UNSEEN_LOG10 };
    let unlisted: Vec<LmWord> =
        (0..words as u32).map(LmWord).filter(|word| !listed[word.index()]).collect();
    unlisted.iter().for_each(|word| unigrams.push([word.0].into_iter(), unknown, 0.0));
    unigrams.sort(words);
    unlisted
}

/// Gives a record to each n-gram of `rows` that is a state, with edges from the n-grams of
/// `longer`. `transitions` holds the cell of each transition for `rows`, and the result holds the
/// same for `longer`.
///
/// As in the Aho-Corasick construction, a transition first leads to its n-gram's longest proper
/// suffix that is a state. If the n-gram then gets a record, that state becomes the record's
/// suffix.
fn add_level(
    automaton: &mut Automaton,
    rows: &Rows,
    transitions: &[u32],
    longer: &Rows,
) -> Vec<u32> {
    let mut placed = vec![0; longer.len()];
    let mut states = vec![0; longer.len()];
    let mut edges = Vec::new();
    let mut next = 0;
    for (row, &transition) in transitions.iter().enumerate() {
        let state = automaton.cells.len() as u32;
        edges.clear();
        while next < longer.len() && longer.context(next) == rows.words(row) {
            edges.push(Edge { word: longer.last_word(next), log10: longer.log10(next), row: next });
            states[next] = state;
            next += 1;
        }
        if !edges.is_empty() || rows.backoff(row) != 0.0 {
            let suffix = std::mem::replace(&mut automaton.cells[transition as usize + 1], state);
            automaton
                .push(rows.backoff(row), suffix, &mut edges, |row, at| placed[row] = at as u32);
        }
    }
    for (row, (&state, &transition)) in states.iter().zip(&placed).enumerate() {
        let (log10, suffix) = automaton.score(automaton.suffix(state), longer.last_word(row));
        automaton.cells[transition as usize + 1] = suffix;
        if longer.log10(row).is_nan() {
            automaton.cells[transition as usize] = (automaton.backoff(state) + log10).to_bits();
        }
    }
    placed
}
