//! What features may ask of a word, as hashes.

use crate::hash::word_hash;
use crate::syntax::Word;

/// The longest prefix and suffix that features see, in letters.
const AFFIX_LETTERS: usize = 6;

/// The default is the token beyond either end of the sentence.
#[derive(Clone, Copy, Default)]
pub(super) struct Token {
    /// Lower-cased, like every hash here.
    pub form: u64,
    /// `prefix[2]` is the first two letters.
    pub prefix: [u64; AFFIX_LETTERS + 1],
    pub suffix: [u64; AFFIX_LETTERS + 1],
    /// The form with each run of letters as `a` and each run of digits as `0`: `0:0'a`.
    pub shape: u64,
    pub is_capitalised: bool,
    /// The set of tags that the tag dictionary has for the word. Only the tagger fills this in.
    pub possible_tags: u64,
    pub lemma: u64,
    pub tag: u64,
    /// The tag with the case, which in many languages says most about a word's governor.
    pub case: u64,
    /// The tag with all of the morphology.
    pub morphology: u64,
}

impl Token {
    fn new(word: &Word) -> Self {
        let form = word.form.replace('’', "'");
        let starts: Vec<usize> = form.char_indices().map(|(start, _)| start).collect();
        let cut = |letters: usize| starts.get(letters).copied().unwrap_or(form.len());
        let mut token = Self {
            form: word_hash(&form),
            prefix: std::array::from_fn(|letters| word_hash(&form[..cut(letters)])),
            suffix: std::array::from_fn(|letters| {
                word_hash(&form[cut(starts.len().saturating_sub(letters))..])
            }),
            shape: word_hash(&shape(&form)),
            is_capitalised: form.starts_with(char::is_uppercase),
            lemma: word_hash(if word.lemma.is_empty() { &word.form } else { &word.lemma }),
            ..Self::default()
        };
        token.set_analysis(&word.tag, &word.morphology);
        token
    }

    pub fn set_analysis(&mut self, tag: &str, morphology: &str) {
        let case = morphology.split('|').find(|feature| feature.starts_with("Case="));
        self.tag = word_hash(tag);
        self.case = self.tag.rotate_left(1) ^ word_hash(case.unwrap_or_default());
        self.morphology = self.tag.rotate_left(1) ^ word_hash(morphology);
    }
}

fn shape(form: &str) -> String {
    let kind = |letter: char| match letter {
        _ if letter.is_numeric() => '0',
        _ if letter.is_alphabetic() => 'a',
        _ => letter,
    };
    let mut kinds: Vec<char> = form.chars().map(kind).collect();
    kinds.dedup();
    kinds.into_iter().collect()
}

/// A sentence's tokens.
pub(super) struct Tokens {
    pub words: Vec<Token>,
    outside: Token,
}

impl Tokens {
    pub fn new(words: &[Word]) -> Self {
        Self { words: words.iter().map(Token::new).collect(), outside: Token::default() }
    }

    /// The token at some distance from `word`, even beyond the sentence.
    #[inline]
    pub fn near(&self, word: usize, distance: isize) -> &Token {
        self.or_outside(word.checked_add_signed(distance))
    }

    #[inline]
    pub fn or_outside(&self, word: Option<usize>) -> &Token {
        word.and_then(|word| self.words.get(word)).unwrap_or(&self.outside)
    }
}

/// A distance in words: exact up to 5, and roughly beyond.
#[inline]
pub(super) fn rough_distance(from: usize, to: usize) -> u64 {
    match from.abs_diff(to) {
        near @ 0..=5 => near as u64,
        6..=9 => 6,
        _ => 7,
    }
}
