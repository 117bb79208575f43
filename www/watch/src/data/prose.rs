//! Sentences in which the user's words stay apart from ours.

use std::fmt;

use pleach::syntax::Span;
use serde::{Deserialize, Serialize};

use super::Concept;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Prose(pub Vec<Piece>);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Piece {
    Text(String),
    Source(Span, String),
    Target(String),
    /// A rule's source side and its target side, with gaps written as `[1]`.
    Rule(String, String),
    Hypothesis(u32),
    /// Words that name a concept of the glossary.
    Term(Concept, String),
}

/// Makes [`Prose`] of pieces and strings.
#[doc(hidden)]
#[macro_export]
macro_rules! prose {
    ($($piece:expr),* $(,)?) => {
        $crate::Prose(vec![$($crate::Piece::from($piece)),*])
    };
}

impl Prose {
    #[must_use]
    pub fn then(mut self, more: Self) -> Self {
        self.0.extend(more.0);
        self
    }

    /// Capitalises the first letter, unless the prose starts with the user's words.
    #[must_use]
    pub fn capitalised(mut self) -> Self {
        if let Some(Piece::Text(text)) = self.0.first_mut() {
            text.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
        }
        self
    }
}

impl Concept {
    /// The concept under these words, for use in prose.
    pub fn called(self, words: &str) -> Piece {
        Piece::Term(self, words.to_owned())
    }
}

impl From<&str> for Piece {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<String> for Piece {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl fmt::Display for Prose {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|piece| match piece {
            Piece::Text(text) | Piece::Source(_, text) | Piece::Term(_, text) => f.write_str(text),
            Piece::Target(text) => write!(f, "“{text}”"),
            Piece::Rule(source, target) => write!(f, "{source} → {target}"),
            Piece::Hypothesis(id) => write!(f, "h{id}"),
        })
    }
}

/// A score to so many decimals, with a true minus sign, and none before a zero.
pub fn figure(value: f64, decimals: usize) -> String {
    let digits = format!("{:.decimals$}", value.abs());
    let is_zero = digits.bytes().all(|digit| matches!(digit, b'0' | b'.'));
    if value < 0.0 && !is_zero { format!("−{digits}") } else { digits }
}

/// An offset, always with its sign.
pub fn signed(offset: i32) -> String {
    format!("{}{}", if offset < 0 { '−' } else { '+' }, offset.unsigned_abs())
}

/// An offset in words: "1 before", "2 after".
pub fn relative(offset: i32) -> String {
    format!("{} {}", offset.unsigned_abs(), if offset < 0 { "before" } else { "after" })
}

/// "1 word", "1,200 words", "2 dependencies", "3 hypotheses".
pub fn counted(count: usize, noun: &str) -> String {
    let number = grouped(count);
    match (count, noun.strip_suffix('y'), noun.strip_suffix("is")) {
        (1, ..) => format!("1 {noun}"),
        (_, Some(stem), _) => format!("{number} {stem}ies"),
        (_, _, Some(stem)) => format!("{number} {stem}es"),
        _ => format!("{number} {noun}s"),
    }
}

/// A count with commas between its thousands.
pub fn grouped(count: usize) -> String {
    match count / 1000 {
        0 => count.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), count % 1000),
    }
}
