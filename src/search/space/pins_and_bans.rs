//! Pins and bans: a user's say in the options of one sentence.

use serde::{Deserialize, Serialize};

use super::TranslationOptions;
use crate::feature::{Phrase, SourceSentence};
use crate::syntax::Span;
use crate::{Error, Result};

/// A span with a translation, as a user names it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Choice {
    pub span: Span,
    /// Target words with one space between them.
    pub text: String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct PinsAndBans {
    /// The translation must use each of these.
    pub pins: Vec<Choice>,
    /// The translation may use none of these.
    pub bans: Vec<Choice>,
}

impl PinsAndBans {
    pub fn is_empty(&self) -> bool {
        self.pins.is_empty() && self.bans.is_empty()
    }

    #[inline]
    pub(super) fn allows(&self, source: &SourceSentence, phrase: Phrase) -> bool {
        let is = |choice: &Choice| {
            choice.span == phrase.span && choice.text == source.target_text(phrase)
        };
        self.pins.iter().all(|pin| !pin.span.overlaps(phrase.span) || is(pin))
            && !self.bans.iter().any(is)
    }

    pub(super) fn check_pins(&self, options: &TranslationOptions) -> Result<()> {
        let Some(pin) = self.pins.iter().find(|pin| options.of(pin.span).len() == 0) else {
            return Ok(());
        };
        let (first, last) = (pin.span.start() + 1, pin.span.end());
        let problem = format!(
            "“{}” is pinned to words {first} to {last}, but this system has no such option",
            pin.text
        );
        Err(Error::new(problem, "remove the pin, or any pin or ban that it conflicts with"))
    }
}
