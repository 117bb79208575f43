//! An example of one's own: a sentence with its tree, a gloss for each word, and the translation
//! that is wanted. The model is derived from those.
//!
//! [`AlignedExample`] finds each word's gloss in the translation, which makes the example a corpus
//! of one aligned sentence pair. [`derive_model`] reads the model's parts off that pair.
//!
//! ```
//! use pleach::format::Kind;
//! use pleach::syntax::Sentence;
//! use pleach_watch::{AlignedExample, OwnExample, derive_model};
//!
//! let example = OwnExample { glosses: "barks dog".into(), translation: "the dog barks".into() };
//! let aligned = AlignedExample::new(&Sentence::from_text("štěká pes"), &example);
//! assert_eq!(aligned.places, [Some(2..3), Some(0..2)]);
//! assert!(derive_model(&aligned)[&Kind::PhraseTable].contains("pes ||| the dog"));
//! ```

mod alignment;
mod model;

use std::collections::BTreeMap;
use std::sync::Arc;

use pleach::format::Kind;
use pleach::syntax::{Sentence, Tree};
use serde::{Deserialize, Serialize};

pub use alignment::AlignedExample;
pub use model::derive_model;

use super::{Document, Inputs, Mode, wording};

/// The settings of the built-in examples. Arcs need no labels, since offsets go by the words.
const CONFIG: &str = r#"version = 1
system = "dep-lex"

[models]

[settings]
search = "stack"
stack = 5

[weights]
DependencyOffset0 = 1.0
TranslationModel0 = 1.0
Distortion0 = 0.1
WordPenalty0 = -0.3
PhrasePenalty0 = 0.0
"#;

const FIRST_WORDS: &str = "den Hund jagt die Katze";

/// What the user has typed beside the sentence.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct OwnExample {
    /// One for each word. `_` joins the words of one gloss.
    pub glosses: String,
    pub translation: String,
}

impl Document {
    /// Opens the editor on a small example, which shows what to type over it.
    pub fn begin_own_example(&mut self) {
        let mut sentence = Sentence::from_text(FIRST_WORDS);
        let governors = vec![Some(1), Some(2), None, Some(4), Some(2)];
        let labels = ["det", "obj", "root", "det", "nsubj"].map(String::from).to_vec();
        sentence.parses.push(Tree::new(governors, labels).expect("this is a tree").into());
        let texts = [("pleach.toml".to_owned(), CONFIG.to_owned())].into();
        self.open(Inputs { texts, ..Inputs::default() });
        self.set_mode(Mode::Edit);
        self.revise(|document| {
            document.setup.edited = Some(sentence);
            document.own_example = Some(OwnExample {
                glosses: "the dog chases the cat".to_owned(),
                translation: "the cat chases the dog".to_owned(),
            });
        });
    }

    /// Whether this is an own example that still has the words that it began with.
    pub fn is_new_example(&self) -> bool {
        let has_first_words = |sentence: &Sentence| wording(sentence) == FIRST_WORDS;
        self.own_example.is_some() && self.setup.edited.as_ref().is_some_and(has_first_words)
    }

    /// Changes the glosses or the wanted translation.
    pub fn edit_own_example(&mut self, edit: impl FnOnce(&mut OwnExample)) {
        self.revise(|document| document.own_example.as_mut().map(edit).unwrap_or_default());
    }

    pub fn aligned_example(&self) -> Option<AlignedExample> {
        Some(AlignedExample::new(self.setup.edited.as_ref()?, self.own_example.as_ref()?))
    }

    /// Makes a change, and derives again each part of the model that the user has not edited.
    pub(super) fn revise(&mut self, change: impl FnOnce(&mut Self)) {
        let before = self.derived_parts();
        change(self);
        for (kind, text) in self.derived_parts() {
            if self.setup.inputs.edits.get(&kind) == before.get(&kind) {
                self.setup.inputs.edits.insert(kind, text);
            }
        }
    }

    fn derived_parts(&self) -> BTreeMap<Kind, Arc<str>> {
        self.aligned_example().as_ref().map(derive_model).unwrap_or_default()
    }
}
