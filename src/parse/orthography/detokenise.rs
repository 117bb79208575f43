//! Joins words into text.

use super::{Tokeniser, is_final_mark, key};

const CLOSERS: &str = ",;:%)]}»”’،؛、，";
const OPENERS: &str = "([{«„‘¿¡$£#";

impl Tokeniser {
    pub(super) fn detokenise(&self, words: &[String]) -> String {
        let (mut text, mut wants_space) = (String::new(), false);
        let (mut double_quotes, mut single_quotes) = (0, 0);
        // A `'` with no partner is an apostrophe, as in "the boys' dog".
        let has_single_quotes = words.iter().filter(|word| *word == "'").count() % 2 == 0;
        for word in self.contracted(words) {
            let (joins_before, joins_after) = match word.as_str() {
                // Some languages open a quotation with the mark that closes it in others.
                "\"" | "“" | "”" | "„" => open_or_close(&mut double_quotes),
                "'" if has_single_quotes => open_or_close(&mut single_quotes),
                "'" => (true, false),
                _ => self.joins(&word),
            };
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

/// How a quotation mark joins its neighbours. `marks` counts the marks of its kind so far.
fn open_or_close(marks: &mut usize) -> (bool, bool) {
    *marks += 1;
    let closes = marks.is_multiple_of(2);
    (closes, !closes)
}
