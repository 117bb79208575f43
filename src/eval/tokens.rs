//! How a line is cased and cut into words before it is scored.

/// How BLEU finds words.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tokenizer {
    /// At white space alone.
    #[default]
    None,
    /// Also at punctuation, as NIST's `mteval-v13a` and sacreBLEU's default.
    Mteval13a,
}

/// The default is lower case, and the words as they stand.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Preparation {
    pub keep_case: bool,
    pub tokenizer: Tokenizer,
}

impl Preparation {
    pub(super) fn cased(self, text: &str) -> String {
        if self.keep_case { text.to_owned() } else { crate::syntax::lower_case(text) }
    }

    pub(super) fn tokenised(self, text: &str) -> String {
        match self.tokenizer {
            Tokenizer::None => self.cased(text),
            Tokenizer::Mteval13a => mteval_13a(&self.cased(text)),
        }
    }
}

/// Splits as Python does, which counts four control characters as white space too.
pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    let is_space = |letter: char| letter.is_whitespace() || ('\x1c'..='\x1f').contains(&letter);
    text.split(is_space).filter(|word| !word.is_empty())
}

fn mteval_13a(text: &str) -> String {
    let entities =
        [("<skipped>", ""), ("&quot;", "\""), ("&amp;", "&"), ("&lt;", "<"), ("&gt;", ">")];
    let plain =
        entities.iter().fold(format!(" {text} "), |text, (from, to)| text.replace(from, to));
    let mut spaced = String::new();
    for letter in plain.chars() {
        if letter.is_ascii_punctuation() && !"',-.".contains(letter) {
            spaced.extend([' ', letter, ' ']);
        } else {
            spaced.push(letter);
        }
    }
    let is_stop = |letter: char| matches!(letter, '.' | ',');
    let after = |first, second| [first, ' ', second, ' '];
    let before = |first, second| [' ', first, ' ', second];
    let spaced = part_pairs(&spaced, |a, b| !a.is_ascii_digit() && is_stop(b), after);
    let spaced = part_pairs(&spaced, |a, b| is_stop(a) && !b.is_ascii_digit(), before);
    part_pairs(&spaced, |a, b| a.is_ascii_digit() && b == '-', after)
}

/// Rewrites each pair of characters that fits, left to right and without overlap.
fn part_pairs(
    text: &str,
    fits: impl Fn(char, char) -> bool,
    rewrite: impl Fn(char, char) -> [char; 4],
) -> String {
    let mut parted = String::new();
    let mut letters = text.chars().peekable();
    while let Some(first) = letters.next() {
        match letters.next_if(|&second| fits(first, second)) {
            Some(second) => parted.extend(rewrite(first, second)),
            None => parted.push(first),
        }
    }
    parted
}
