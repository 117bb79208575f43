//! Cuts text into words.
//!
//! What stands between two spaces is cut until each piece is a known word, or no rule applies. The
//! rules come in this order: contractions, punctuation at either end, marks inside, clitics.

use unicode_segmentation::UnicodeSegmentation;

use super::{APOSTROPHES, Tokenised, Tokeniser, is_final_mark, key};
use crate::syntax::{Sentence, Word};

/// Anything longer is no word of any language, and is left whole. This bounds the work.
const LONGEST_TOKEN_BYTES: usize = 500;

impl Tokeniser {
    /// A sentence that has a tree stays as it is, since the tree is over its words.
    pub fn tokenise(&self, sentence: &Sentence) -> Tokenised {
        let mut sentence = self.split_words(sentence);
        let mut final_mark = String::new();
        while self.lacks_final_marks
            && sentence.parses.is_empty()
            && sentence.words.len() > 1
            && let Some(mark) = sentence.words.pop_if(|word| is_final_mark(&word.form))
        {
            final_mark.insert_str(0, &mark.form);
        }
        Tokenised { sentence, final_mark }
    }

    /// As [`Self::tokenise`], with the final punctuation always among the words.
    pub fn split_words(&self, sentence: &Sentence) -> Sentence {
        if !sentence.parses.is_empty() {
            return sentence.clone();
        }
        let mut words = Vec::new();
        for word in &sentence.words {
            let visible = word.form.replace(is_invisible, "");
            visible.split(is_space).for_each(|token| self.split(token, &mut words));
        }
        let apostrophe = if self.has_curly_apostrophes { "’" } else { "'" };
        let respell = |word: String| match word.contains(char::is_alphanumeric) {
            true => Word::new(word.replace(APOSTROPHES, apostrophe)),
            false => Word::new(word),
        };
        let words = words.into_iter().filter(|word| !word.is_empty()).map(respell).collect();
        Sentence { id: sentence.id.clone(), line: sentence.line, words, ..Sentence::default() }
    }

    fn split(&self, token: &str, words: &mut Vec<String>) {
        let spelling = key(token);
        if let Some(parts) = self.contractions.get(&spelling) {
            return words.extend(spelt_as_in(token, parts));
        }
        let is_whole = self.words.contains(&spelling) || token.len() > LONGEST_TOKEN_BYTES;
        match if is_whole { None } else { self.cut(token) } {
            Some(at) => {
                self.split(&token[..at], words);
                self.split(&token[at..], words);
            }
            None => words.push(token.to_owned()),
        }
    }

    /// Where to cut a token in two. A cut never parts an emoji, or a letter from its accent.
    fn cut(&self, token: &str) -> Option<usize> {
        let signs: Vec<(usize, &str)> = token.grapheme_indices(true).collect();
        let (first, last) = (signs.first()?.1, signs.last()?.1);
        // A run of one mark, such as `...`, is one word.
        let after_first_run = signs.iter().find(|sign| sign.1 != first)?.0;
        let last_run = signs.iter().rev().take_while(|sign| sign.1 == last).last()?.0;
        if !is_letter(last) && !is_abbreviation(token) {
            Some(last_run)
        } else if !is_letter(first) {
            Some(after_first_run)
        } else if token.contains("://") {
            None
        } else {
            let parts_words =
                |three: &&[(usize, &str)]| self.parts_words(three[0].1, three[1].1, three[2].1);
            let inner_mark = signs.windows(3).find(parts_words).map(|three| three[1].0);
            inner_mark.or_else(|| self.clitic_boundary(token, &signs))
        }
    }

    fn parts_words(&self, before: &str, sign: &str, after: &str) -> bool {
        let is_digit = |sign: &str| sign.starts_with(char::is_numeric);
        match sign {
            "'" | "’" | "." | "@" | "_" | "&" => false,
            "-" => self.splits_hyphens,
            "," | ":" | "/" => !(is_digit(before) && is_digit(after)),
            _ => !is_letter(sign),
        }
    }

    /// An apostrophe proves a clitic. Any other clitic counts only beside a known word.
    fn clitic_boundary(&self, token: &str, signs: &[(usize, &str)]) -> Option<usize> {
        let leans_on =
            |clitic: &str, host: &str| clitic.contains('\'') || self.words.contains(host);
        signs.iter().skip(1).map(|sign| sign.0).find(|&at| {
            let (start, end) = (key(&token[..at]), key(&token[at..]));
            self.proclitics.contains(&start) && leans_on(&start, &end)
                || self.enclitics.contains(&end) && leans_on(&end, &start)
        })
    }
}

/// The zero-width space parts words too, and a control character is never part of one.
fn is_space(letter: char) -> bool {
    letter.is_whitespace() || letter.is_control() || letter == '\u{200b}'
}

/// Hints for layout that come with pasted text: the soft hyphen, the word joiner, and the marks of
/// direction. The joiners U+200C and U+200D stay, since Persian and emoji are spelt with them.
fn is_invisible(letter: char) -> bool {
    matches!(letter, '\u{ad}' | '\u{2060}' | '\u{61c}' | '\u{200e}' | '\u{200f}')
        || matches!(letter, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

fn is_letter(sign: &str) -> bool {
    sign.starts_with(char::is_alphanumeric)
}

/// Such as `U.S.` or `p.m.`.
fn is_abbreviation(token: &str) -> bool {
    let is_short = |part: &str| (1..=2).contains(&part.chars().count());
    let is_initial = |part: &str| is_short(part) && part.chars().all(char::is_alphabetic);
    token
        .strip_suffix('.')
        .is_some_and(|rest| rest.contains('.') && rest.split('.').all(is_initial))
}

/// The parts of a contraction, with the token's own capitals if the parts spell the token.
fn spelt_as_in(token: &str, parts: &[String]) -> Vec<String> {
    let mut letters = token.chars();
    let take = |part: &String| letters.by_ref().take(part.chars().count()).collect();
    let spelt: Vec<String> = parts.iter().map(take).collect();
    let is_same = letters.next().is_none() && spelt.iter().map(|part| key(part)).eq(parts.to_vec());
    if is_same { spelt } else { parts.to_vec() }
}
