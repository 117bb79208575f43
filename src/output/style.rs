//! Whether text comes and goes in a model's words, or as people write it.

use std::sync::Arc;

use crate::model::Parts;
use crate::parse::{Orthography, Tokenised};
use crate::search::Translation;
use crate::syntax::Sentence;

#[derive(Clone, Debug)]
pub enum TextStyle {
    /// A space stands between any two words.
    Words,
    Raw(Arc<Orthography>),
}

impl TextStyle {
    /// For raw text, a model that has no orthography gets the general rules.
    pub fn new(parts: &Parts, is_raw: bool) -> Self {
        if is_raw { Self::Raw(parts.orthography.clone().unwrap_or_default()) } else { Self::Words }
    }

    /// A sentence to translate, in the model's words.
    pub fn source(&self, sentence: Sentence) -> Tokenised {
        match self {
            Self::Words => Tokenised { sentence, final_mark: String::new() },
            Self::Raw(orthography) => orthography.source.tokenise(&sentence),
        }
    }

    /// A translation that the user gives, in the model's words.
    pub fn reference(&self, text: String) -> String {
        let Self::Raw(orthography) = self else { return text };
        let tokenised = orthography.target.tokenise(&Sentence::from_text(&text));
        tokenised.sentence.model_forms(false).join(" ")
    }

    /// What is printed for a translation of `source`.
    pub fn text(&self, translation: &Translation, source: &Tokenised) -> String {
        match self {
            Self::Words => translation.text(),
            Self::Raw(orthography) => orthography.write(&translation.words, source),
        }
    }
}
