//! Scoring target words that may yet get more words on their left, as in a chart decoder.
//!
//! A **fragment** is scored as if nothing came before it. When words do come before it, only its
//! first few words change their score, so a fragment's state is those *left words*, and the usual
//! state at its right end (Williams et al. 2016, section 4.3).
//!
//! The fewer the left words, the more fragments recombine. If the model lacks the bigram
//! `dog saw`, it lacks every `… dog saw` too. So in `dog saw the`, `dog` is the only left word.
//!
//! The trap is again the back-off weight. After `the` is put in front, `saw` backs off from the
//! context `the dog`, and pays that context's weight. The weight does not depend on `saw`, so it is
//! enough to remember that the left words are *closed* by some further word:
//!
//! ```
//! use pleach::model::{Fragment, LanguageModelBuilder};
//!
//! let mut builder = LanguageModelBuilder::default();
//! builder.ensure_order(3);
//! for word in ["the", "dog", "saw"] {
//!     builder.add_text(word, -1.0, 0.0);
//! }
//! builder.add_text("the dog", -0.25, -0.5);
//! let model = builder.finish();
//!
//! let (mut the, mut dog_saw) = (Fragment::default(), Fragment::default());
//! model.push_word(&mut the, model.word("the"));
//! model.push_word(&mut dog_saw, model.word("dog"));
//! model.push_word(&mut dog_saw, model.word("saw"));
//! assert_eq!(dog_saw.left_words(), [model.word("dog")]);
//! // `dog` goes from -1 to -0.25, and `saw` pays -0.5.
//! assert_eq!(model.push_fragment(&mut the, &dog_saw), 0.75 - 0.5);
//! ```

use std::hash::{Hash, Hasher};

use super::{LanguageModel, LmState, LmWord};
use crate::limits::CHART_NGRAM_ORDER;

/// All that the model must remember of some target words. The default is that of no words.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Fragment {
    left: [LmWord; CHART_NGRAM_ORDER - 1],
    left_count: u8,
    /// Whether the fragment can get no more left words.
    is_closed: bool,
    right: LmState,
}

/// Two left words nearly always tell a cell's fragments apart, and hashing all five is slower.
impl Hash for Fragment {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.left[0], self.left[1], self.right).hash(state);
    }
}

impl Fragment {
    /// The first words, whose scores may still change.
    #[inline]
    pub fn left_words(&self) -> &[LmWord] {
        &self.left[..self.left_count.into()]
    }
}

/// These methods need a model of at most [`CHART_NGRAM_ORDER`].
impl LanguageModel {
    /// The fragment `<s>`, which nothing can come before.
    #[inline]
    pub fn begin_fragment(&self) -> Fragment {
        Fragment { is_closed: true, right: self.begin(), ..Fragment::default() }
    }

    /// Puts `word` at the end of `fragment`, and returns the word's log10 probability.
    #[inline]
    pub fn push_word(&self, fragment: &mut Fragment, word: LmWord) -> f64 {
        if !fragment.is_closed {
            self.note_left_word(fragment, word);
        }
        let (log10, right) = self.score(fragment.right, word);
        fragment.right = right;
        log10.into()
    }

    /// Puts `next` at the end of `fragment`, and returns the change in `next`'s log10 probability.
    #[inline]
    pub fn push_fragment(&self, fragment: &mut Fragment, next: &Fragment) -> f64 {
        if fragment.left_count == 0 && !fragment.is_closed {
            *fragment = *next;
            return 0.0;
        }
        // The state that `next`'s words had reached with nothing before them.
        let mut alone = self.empty();
        let mut change = 0.0;
        for &word in next.left_words() {
            if fragment.is_closed && fragment.right == alone {
                fragment.right = next.right;
                return change;
            }
            let (log10, after) = self.score(alone, word);
            change += self.push_word(fragment, word) - f64::from(log10);
            alone = after;
        }
        if next.is_closed {
            let mut context = fragment.right.0;
            while context != alone.0 && context != 0 {
                change += f64::from(self.automaton.backoff(context));
                context = self.automaton.suffix(context);
            }
            (fragment.is_closed, fragment.right) = (true, next.right);
        }
        change
    }

    /// Makes `word` a left word of an open fragment, or else closes the fragment.
    #[inline]
    fn note_left_word(&self, fragment: &mut Fragment, word: LmWord) {
        let (count, most) = (usize::from(fragment.left_count), self.order() - 1);
        let is_listed = || {
            self.context_len(fragment.right) == count
                && self.automaton.has_edge(fragment.right.0, word.0)
        };
        if count < most && (count == 0 || is_listed() || !self.has_every_suffix()) {
            fragment.left[count] = word;
            fragment.left_count += 1;
            fragment.is_closed = count + 1 == most;
        } else {
            fragment.is_closed = true;
        }
    }

    /// A pruned model may list `the dog saw` without `dog saw`. Then no left word can be spared.
    #[inline]
    fn has_every_suffix(&self) -> bool {
        *self.has_every_suffix.get_or_init(|| {
            let (mut state, end) = (self.levels[0], self.levels[self.order() - 1]);
            while state < end {
                let (words, suffix) =
                    (self.automaton.successors(state), self.automaton.suffix(state));
                let is_next_shorter =
                    self.context_len(LmState(suffix)) + 1 == self.context_len(LmState(state));
                if !words
                    .iter()
                    .all(|&word| is_next_shorter && self.automaton.has_edge(suffix, word))
                {
                    return false;
                }
                state = self.automaton.record_after(state, words.len());
            }
            true
        })
    }
}
