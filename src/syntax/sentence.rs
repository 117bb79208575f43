//! A sentence as it was read: words, and any number of parses.

use serde::{Deserialize, Serialize};

use super::Tree;
use crate::{Error, Result, limits};

/// A word with the annotation that treebanks give it. What is not known is empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Word {
    pub form: String,
    pub lemma: String,
    pub tag: String,
    /// As in CoNLL-U: `Case=Acc|Number=Sing`.
    pub morphology: String,
}

impl Word {
    pub fn new(form: impl Into<String>) -> Self {
        Self { form: form.into(), ..Self::default() }
    }
}

/// One analysis of a sentence. Its tree has a node for each word.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Parse {
    pub tree: Tree,
    /// A natural logarithm; 0 when the input gives none.
    pub log_probability: f64,
}

impl From<Tree> for Parse {
    fn from(tree: Tree) -> Self {
        Self { tree, log_probability: 0.0 }
    }
}

/// A source or target sentence. Plain text has no parse.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Sentence {
    /// CoNLL-U's `sent_id`.
    pub id: Option<String>,
    /// The sentence's first line in its file, from 1; 0 when there is no file.
    #[doc(hidden)]
    pub line: usize,
    #[doc(hidden)]
    pub words: Vec<Word>,
    #[doc(hidden)]
    pub parses: Vec<Parse>,
    /// In a pre-ordered sentence, each word's position in the sentence as given; otherwise empty.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub origins: Vec<usize>,
}

impl Sentence {
    /// An unparsed sentence of the words between ASCII white space.
    pub fn from_text(text: &str) -> Self {
        Self { words: text.split_ascii_whitespace().map(Word::new).collect(), ..Self::default() }
    }

    /// The sentence with no tree, and with nothing of each word but its form.
    #[doc(hidden)]
    #[must_use]
    pub fn words_alone(&self) -> Self {
        let words = self.words.iter().map(|word| Word::new(&word.form)).collect();
        Self { id: self.id.clone(), line: self.line, words, ..Self::default() }
    }

    /// Refuses a sentence that cannot be decoded.
    #[doc(hidden)]
    pub fn check(&self, needs_tree: bool) -> Result<()> {
        let (words, parses) = (self.words.len(), self.parses.len());
        let is_sound =
            |parse: &Parse| parse.tree.len() == words && parse.log_probability.is_finite();
        let (problem, cure) = if words > limits::SENTENCE_WORDS {
            let limit = limits::SENTENCE_WORDS;
            (format!("the sentence has {words} words, past the limit of {limit}"), "split it")
        } else if parses > limits::PARSES {
            let limit = limits::PARSES;
            (
                format!("the sentence has {parses} parses, past the limit of {limit}"),
                "keep the best",
            )
        } else if !self.parses.iter().all(is_sound) {
            (
                "a parse does not fit the sentence".to_owned(),
                "give each word a governor, and a finite log probability",
            )
        } else if !self.has_sound_origins() {
            ("the origins are not an order of the words".to_owned(), "leave them out")
        } else if needs_tree && parses == 0 && words > 0 {
            let cure = "give it with heads, as CoNLL-U or Cyro, or choose a system that needs none, such as `phrase`";
            ("this system needs a dependency tree, and the sentence has none".to_owned(), cure)
        } else {
            return Ok(());
        };
        let error = Error::new(problem, cure);
        Err(if self.line > 0 { error.at_line(self.line) } else { error })
    }

    /// The first parse's tree.
    #[doc(hidden)]
    pub fn tree(&self) -> Option<&Tree> {
        self.parses.first().map(|parse| &parse.tree)
    }

    /// The words as models spell them.
    #[doc(hidden)]
    pub fn model_forms(&self, lowercase: bool) -> Vec<String> {
        self.words.iter().map(|word| model_form(&word.form, lowercase)).collect()
    }
}

/// A form as models spell it: one token, so a space becomes `_`.
pub fn model_form(form: &str, lowercase: bool) -> String {
    let token = form.replace(' ', "_");
    if lowercase { lower_case(&token) } else { token }
}

pub fn lower_case(text: &str) -> String {
    // Unicode lowers `İ` to `i` and a combining dot, which no lower-case text has.
    text.replace('İ', "i").to_lowercase()
}

/// Whether most letters belong to scripts that are written from right to left.
pub fn is_right_to_left<'a>(words: impl IntoIterator<Item = &'a String>) -> bool {
    let lean = |letter: char| match u32::from(letter) {
        0x590..=0x8ff | 0xfb1d..=0xfdff | 0xfe70..=0xfeff | 0x1e800..=0x1efff => 1,
        0x41..=0x5a | 0x61..=0x7a | 0xc0..=0x1fff | 0x3040.. => -1,
        _ => 0,
    };
    words.into_iter().flat_map(|word| word.chars()).map(lean).sum::<i32>() > 0
}
