//! The translation that is asked about, and the options that can spell a part of it.

use crate::search::{OptionId, SearchSpace};
use crate::syntax::model_form;
use crate::syntax::token::unescape;
use crate::{Error, Result, limits};

pub struct Target {
    pub words: Vec<String>,
    /// With Moses's escapes undone, as the model's words are.
    plain: Vec<String>,
    /// False once forced decoding has had to drop a partial derivation.
    pub is_exhaustive: bool,
}

impl Target {
    pub fn new(text: &str, lowercase: bool) -> Result<Self> {
        let words = text.split_ascii_whitespace().map(|word| model_form(word, lowercase));
        let words: Vec<String> = words.collect();
        if words.len() > limits::TARGET_WORDS {
            let (count, limit) = (words.len(), limits::TARGET_WORDS);
            let problem = format!("the translation has {count} words, past the limit of {limit}");
            return Err(Error::new(problem, "give the translation of one sentence"));
        }
        let plain = words.iter().map(|word| unescape(word).into_owned()).collect();
        Ok(Self { words, plain, is_exhaustive: true })
    }

    /// Whether the word at `position` is `word`, as the model spells it.
    pub fn has(&self, position: usize, word: &str) -> bool {
        self.words.get(position).is_some_and(|own| own == word || self.plain[position] == word)
    }

    /// Whether `words` are the target's from `start` on.
    pub fn has_from<'a>(&self, start: usize, words: impl Iterator<Item = &'a str>) -> bool {
        words.zip(start..).all(|(word, at)| self.has(at, word))
    }

    pub fn is(&self, words: &[String]) -> bool {
        words.len() == self.words.len()
            && words.iter().enumerate().all(|(at, word)| self.has(at, word))
    }

    /// By position: the options whose words are the target's from there on, in order. An option
    /// with no words fits everywhere, even after the last word.
    pub fn matches(&self, space: &SearchSpace) -> Vec<Vec<OptionId>> {
        let options = || (0..space.options().len() as u32).map(OptionId);
        let starting_at = |start: usize| {
            let fits = |&option: &OptionId| {
                self.has_from(start, space.source().target_words(space.options()[option].phrase))
            };
            options().filter(fits).collect()
        };
        (0..=self.words.len()).map(starting_at).collect()
    }
}
