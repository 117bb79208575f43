//! What the text box shows about the typed sentence.

use std::ops::Range;

use pleach::Result;
use pleach::syntax::{Sentence, model_form};
use serde::{Deserialize, Serialize};

use crate::backend::{Backend, Request};
use crate::lexicon::{KnownWord, Lexicon};

const SUGGESTIONS: usize = 6;
const NEAREST: usize = 3;
/// Finding the nearest words reads the whole vocabulary, so only the first unknown words get them.
const MOST_CORRECTED: usize = 4;

/// Asks about the open run's typed text. The response is `None` if nothing is typed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct AboutTyped;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TypingHelp {
    /// The text that all the rest is about.
    pub text: String,
    /// The best translation, cased and detokenised.
    pub translation: String,
    pub unknown: Vec<UnknownWord>,
    /// Ways to finish the last word, or else words to go on with.
    pub suggestions: Vec<KnownWord>,
    /// The bytes of the text that a suggestion replaces; empty if a suggestion is a further word.
    pub unfinished: Range<usize>,
}

/// A word that no phrase of the model has.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct UnknownWord {
    /// In bytes of the text.
    pub place: Range<usize>,
    pub nearest: Vec<KnownWord>,
}

impl TypingHelp {
    /// The text with a known word at `place`, and ready for the next word if that is the end.
    pub fn with_word(&self, place: Range<usize>, word: &str) -> String {
        let (before, after) = (&self.text[..place.start], &self.text[place.end..]);
        let is_glued = place.is_empty() && !before.ends_with(char::is_whitespace);
        let after = if after.is_empty() { " " } else { after };
        [before, if is_glued { " " } else { "" }, word, after].concat()
    }
}

impl Request for AboutTyped {
    const NAME: &'static str = "about-typed";
    const BINARY_RESPONSE: bool = true;
    type Response = Option<TypingHelp>;

    fn respond(self, backend: &mut Backend) -> Result<Option<TypingHelp>> {
        let Some(text) = backend.setup().typed.clone() else { return Ok(None) };
        let best = backend.recorded()?.best().text.clone();
        let decoder = &backend.prepared()?.decoder;
        let lowercase = decoder.settings().lowercase;
        let orthography = decoder.model().parts().orthography.clone().unwrap_or_default();
        let source = orthography.source.tokenise(&Sentence::from_text(&text));
        let words: Vec<String> = best.split_whitespace().map(String::from).collect();
        let translation = orthography.write(&words, &source);
        let words = locate(&text, &source.sentence, lowercase);
        Ok(Some(help(text, translation, &words, backend.lexicon()?)))
    }
}

/// A word as the model spells it, and its bytes in the text.
struct TypedWord {
    form: String,
    place: Range<usize>,
}

/// A word that the tokeniser has respelt, as `de` from `del`, stands nowhere and is left out.
fn locate(text: &str, sentence: &Sentence, lowercase: bool) -> Vec<TypedWord> {
    let (mut words, mut end) = (Vec::new(), 0);
    for word in &sentence.words {
        let apostrophes = [word.form.replace('’', "'"), word.form.replace('\'', "’")];
        let find = |form: &String| text[end..].find(form).map(|at| end + at..end + at + form.len());
        if let Some(place) = apostrophes.iter().filter_map(find).min_by_key(|place| place.start) {
            end = place.end;
            words.push(TypedWord { form: model_form(&word.form, lowercase), place });
        }
    }
    words
}

fn help(text: String, translation: String, words: &[TypedWord], lexicon: &Lexicon) -> TypingHelp {
    let mut unknown = Vec::new();
    for TypedWord { form, place } in words.iter().filter(|word| !lexicon.has(&word.form)) {
        let is_corrected = unknown.len() < MOST_CORRECTED;
        let nearest = if is_corrected { lexicon.nearest(form, NEAREST) } else { Vec::new() };
        unknown.push(UnknownWord { place: place.clone(), nearest });
    }
    let (mut suggestions, mut unfinished) = (Vec::new(), text.len()..text.len());
    if let Some(TypedWord { form, place }) = words.last() {
        if place.end == text.len() && !lexicon.has(form) {
            suggestions = lexicon.completions(form, SUGGESTIONS);
        }
        let has_ended = text.trim_end().ends_with(['.', '?', '!']);
        if !suggestions.is_empty() {
            unfinished = place.clone();
        } else if !has_ended {
            suggestions = lexicon.after(form, SUGGESTIONS);
        }
    }
    TypingHelp { text, translation, unknown, suggestions, unfinished }
}
