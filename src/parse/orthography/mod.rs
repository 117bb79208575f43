//! Text as people write it: from a line to a model's words, and from a translation back to a line.
//!
//! A model knows only the words of its corpus, cut as that corpus cuts them, and as a rule
//! lower-cased. One treebank keeps *Boston'dan* whole, another parts *what's* into *what* and *'s*,
//! and a third has *de* and *el* for *del*. A [`Tokeniser`] learns such conventions for one
//! language, and applies them in both directions. [`Casing`] knows which target words have
//! capitals. With nothing learnt, both still follow the rules that most languages share.
//!
//! ```
//! use pleach::parse::Orthography;
//! use pleach::syntax::Sentence;
//!
//! let orthography = Orthography::default();
//! let source = orthography.source.tokenise(&Sentence::from_text("Ja, Rex bellt!"));
//! assert_eq!(source.sentence.model_forms(true), ["ja", ",", "rex", "bellt", "!"]);
//!
//! let translation = ["yes", ",", "rex", "barks", "!"].map(String::from);
//! assert_eq!(orthography.write(&translation, &source), "Yes, Rex barks!");
//! ```

mod casing;
mod detokenise;
mod learn;
mod tokenise;

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

pub use casing::{Casing, CasingCounts};
pub use learn::WrittenTokens;

use crate::syntax::Sentence;
use crate::syntax::token::unescape;

const APOSTROPHES: [char; 2] = ['\'', '’'];
const FINAL_MARKS: [char; 9] = ['.', '?', '!', '…', '。', '？', '！', '؟', '।'];

/// How a model's two languages are written.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Orthography {
    pub source: Tokeniser,
    pub target: Tokeniser,
    pub casing: Casing,
}

/// One language's conventions. Every word here is spelt as [`key`] spells it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub struct Tokeniser {
    /// Known words that a rule might otherwise cut: `st.`, `o'clock`.
    words: BTreeSet<String>,
    /// Tokens that stand for several words: `del` for `de` and `el`.
    contractions: BTreeMap<String, Vec<String>>,
    /// The other way round, for the pairs of words that are seldom written apart.
    joined_pairs: BTreeMap<String, String>,
    /// Words that lean on the next word (`l'`), and on the word before (`'s`).
    proclitics: BTreeSet<String>,
    enclitics: BTreeSet<String>,
    splits_hyphens: bool,
    /// Whether the corpus writes `’` rather than `'`.
    has_curly_apostrophes: bool,
    /// Whether the corpus's sentences end without punctuation, as transcripts of speech do.
    lacks_final_marks: bool,
}

/// A sentence in a model's words.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tokenised {
    pub sentence: Sentence,
    /// The punctuation that ended the sentence, if the model would not know what to do with it.
    pub final_mark: String,
}

impl Orthography {
    /// The words of a translation of `source`, cased and detokenised.
    pub fn write(&self, words: &[String], source: &Tokenised) -> String {
        let restore = |word: &String| self.casing.restore(&unescape(word), &source.sentence);
        let text = self.target.detokenise(&words.iter().map(restore).collect::<Vec<_>>());
        let final_mark = if text.ends_with(FINAL_MARKS) { "" } else { &source.final_mark };
        // An edited file may give a word a line end, which would put the output out of step.
        self.casing.capitalise(&text).replace(['\n', '\r'], " ") + final_mark
    }
}

/// A word in lower case, with straight apostrophes.
fn key(word: &str) -> String {
    crate::syntax::lower_case(word).replace('’', "'")
}

fn is_final_mark(word: &str) -> bool {
    word.chars().all(|letter| FINAL_MARKS.contains(&letter))
}
