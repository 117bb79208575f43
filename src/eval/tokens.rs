//! How a line is cased and cut into words before it is scored.

/// How BLEU finds words.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Tokenizer {
    /// At white space alone
    #[default]
    None,
    /// Also at punctuation, as NIST's `mteval-v13a` and sacreBLEU's default
    #[cfg_attr(feature = "cli", value(name = "13a"))]
    Mteval13a,
    /// Also at punctuation and around each Chinese character, as sacreBLEU's `zh`
    Zh,
    /// Each character is a word
    Char,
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
            Tokenizer::Zh => part_punctuation(&set_apart(self.cased(text).trim(), is_chinese)),
            Tokenizer::Char => set_apart(&self.cased(text), |_| true),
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
    part_punctuation(&plain)
}

/// What sacreBLEU takes for Chinese. Its ranges take in punctuation and symbols from U+2001 on, and
/// nothing past U+FFFF.
fn is_chinese(letter: char) -> bool {
    matches!(u32::from(letter),
        0x2001..=0x2a6d | 0x2e80..=0x2fdf | 0x2ff0..=0x303f | 0x3100..=0x312f | 0x31a0..=0x31ef
        | 0x3200..=0x4db5 | 0x4e00..=0x9fbb | 0xf900..=0xfa2d | 0xfa30..=0xfa6a | 0xfa70..=0xfad9
        | 0xfe10..=0xfe1f | 0xfe30..=0xfe4f | 0xff00..=0xffef)
}

/// Puts spaces around each character that `is_word`.
fn set_apart(text: &str, is_word: impl Fn(char) -> bool) -> String {
    let mut spaced = String::new();
    for letter in text.chars() {
        if is_word(letter) {
            spaced.extend([' ', letter, ' ']);
        } else {
            spaced.push(letter);
        }
    }
    spaced
}

fn part_punctuation(text: &str) -> String {
    let spaced =
        set_apart(text, |letter| letter.is_ascii_punctuation() && !"',-.".contains(letter));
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
