//! Joins words into text.

use super::{Tokeniser, is_final_mark, key};

const CLOSERS: &str = ",;:%)]}»”’،؛、，";
const OPENERS: &str = "([{«„¿¡$£#";

impl Tokeniser {
    pub(super) fn detokenise(&self, words: &[String]) -> String {
        let (mut text, mut wants_space, mut is_in_quote) = (String::new(), false, false);
        for word in self.contracted(words) {
            // Some languages open a quotation with the mark that closes it in others.
            let is_quote = matches!(word.as_str(), "\"" | "“" | "”" | "„");
            let (joins_before, joins_after) = match is_quote {
                true => (is_in_quote, !is_in_quote),
                false => self.joins(&word),
            };
            is_in_quote ^= is_quote;
            if wants_space && !joins_before {
                text.push(' ');
            }
            text.push_str(&word);
            wants_space = !joins_after;
        }
        text
    }

    /// Whether a word is written against the word before, and against the word after.
    fn joins(&self, word: &str) -> (bool, bool) {
        let spelling = key(word);
        let is_among = |marks: &str| word.chars().all(|letter| marks.contains(letter));
        let is_hyphen = word == "-" && self.splits_hyphens;
        let is_closer = is_among(CLOSERS) || is_final_mark(word);
        // A clitic of letters alone may be a word of its own too.
        let has_apostrophe = spelling.contains('\'');
        (
            is_hyphen || is_closer || has_apostrophe && self.enclitics.contains(&spelling),
            is_hyphen || is_among(OPENERS) || has_apostrophe && self.proclitics.contains(&spelling),
        )
    }

    fn contracted(&self, words: &[String]) -> Vec<String> {
        let mut tokens: Vec<String> = Vec::new();
        for word in words {
            let pair = tokens.last().map(|before| format!("{before} {word}"));
            match (pair.and_then(|pair| self.joined_pairs.get(&pair)), tokens.last_mut()) {
                (Some(contraction), Some(before)) => before.clone_from(contraction),
                _ => tokens.push(word.clone()),
            }
        }
        tokens
    }
}
