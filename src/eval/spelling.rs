//! Ways of writing a text that would make its score mislead.

use super::Tokenizer;
use super::tokens::words;
use crate::Error;
use crate::syntax::token::unescape;

/// Whether the texts are as Moses's tokeniser leaves them: with escapes, and with no bare quote.
/// Raw text with a stray `&amp;` is not.
pub fn is_escaped(texts: &[String]) -> bool {
    texts.iter().any(|text| unescape(text) != text.as_str())
        && !texts.iter().any(|text| text.contains(['\'', '"']))
}

/// A warning if most of the text is in a script without spaces, so that BLEU would take whole
/// clauses for words.
pub fn unsegmented(texts: &[String], tokenizer: Tokenizer) -> Option<Error> {
    /// Segmented Chinese has under two letters a word, and Thai about four.
    const LONG_WORD: usize = 6;
    let is_unspaced = |letter: &char| match u32::from(*letter) {
        0x3400..=0x9fff | 0xf900..=0xfaff | 0x2_0000..=0x3_ffff => tokenizer != Tokenizer::Zh,
        // Kana; Thai, Lao and Tibetan; Burmese; Khmer.
        0x3040..=0x30ff | 0x0e00..=0x0fff | 0x1000..=0x109f | 0x1780..=0x17ff => true,
        _ => false,
    };
    let (mut letters, mut in_long_words) = (0, 0);
    for word in texts.iter().flat_map(|text| words(text)) {
        let unspaced = word.chars().filter(is_unspaced);
        // The scripts of South-East Asia spell a syllable with several letters.
        let length: usize =
            unspaced.clone().map(|letter| if letter < '\u{3000}' { 1 } else { 2 }).sum();
        letters += word.chars().count();
        in_long_words += if length >= 2 * LONG_WORD { unspaced.count() } else { 0 };
    }
    (tokenizer != Tokenizer::Char && 2 * in_long_words > letters).then(|| {
        Error::new(
            "the text has no spaces between its words, so BLEU takes whole clauses for words",
            "segment it, or score with `eval --tokenize zh` for Chinese, or `--tokenize char`",
        )
    })
}

/// A warning if the sentences have `<s>` or `</s>`, which would match as words.
pub fn marked(texts: &[String]) -> Option<Error> {
    let is_marked = |text: &String| text.starts_with("<s> ") || text.ends_with(" </s>");
    let problem = "the sentences have `<s>` or `</s>`, which are scored as words";
    texts.iter().any(is_marked).then(|| Error::new(problem, "remove them"))
}
