//! Gives a lower-cased translation its capitals.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::APOSTROPHES;
use crate::hash::HashMap;
use crate::syntax::{Sentence, Word, lower_case};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub struct Casing {
    /// The usual spelling of each word that mostly has a capital inside a sentence.
    spellings: BTreeMap<String, String>,
    /// Whether the capital of `i` is `İ`, as in Turkish.
    has_dotted_capital: bool,
}

/// How often each spelling occurs where nothing but the word itself calls for a capital.
#[derive(Clone, Debug, Default)]
pub struct CasingCounts(HashMap<String, usize>);

impl CasingCounts {
    pub fn add(&mut self, words: &[Word]) {
        let is_cased = words.iter().any(|word| word.form.contains(char::is_uppercase));
        for (index, word) in words.iter().enumerate() {
            // A lower-cased treebank may still have capitals in its lemmas.
            if !is_cased && lower_case(&word.lemma) == word.form {
                *self.0.entry_ref(&word.lemma).or_default() += 1;
            } else if index > 0 {
                *self.0.entry_ref(&word.form).or_default() += 1;
            }
        }
    }

    pub fn casing(&self) -> Casing {
        // A word's commonest spelling comes last, and stays. Lower case wins a tie.
        let mut counts: Vec<(&usize, &String)> = self.0.iter().map(|(form, n)| (n, form)).collect();
        counts.sort_unstable();
        let mut spellings: BTreeMap<String, String> =
            counts.into_iter().map(|(_, form)| (lower_case(form), form.clone())).collect();
        spellings.retain(|word, spelling| word != spelling);
        let with = |letter: char| self.0.keys().filter(|form| form.contains(letter)).count();
        Casing { spellings, has_dotted_capital: 100 * with('ı') > self.0.len() }
    }
}

impl Casing {
    /// A word as the corpus spells it, or else as the source does, from which names are copied.
    pub(super) fn restore(&self, word: &str, source: &Sentence) -> String {
        let as_in_source = source.words.iter().enumerate().find_map(|(index, given)| {
            let stem = given.form.split(APOSTROPHES).next()?;
            // Any word has a capital at the start of a sentence, and a single letter is no name.
            let is_name = (index > 0 || stem != given.form) && stem.chars().count() > 1;
            [&given.form, stem].into_iter().find(|name| is_name && lower_case(name) == word)
        });
        self.spellings.get(word).map(String::as_str).or(as_in_source).unwrap_or(word).to_owned()
    }

    /// The text with a capital for its first letter.
    pub(super) fn capitalise(&self, text: &str) -> String {
        let (marks, rest) = text.split_at(text.find(char::is_alphanumeric).unwrap_or(text.len()));
        if keeps_its_case(rest.split(' ').next().unwrap_or_default()) {
            return text.to_owned();
        }
        let mut letters = rest.chars();
        let capital = match letters.next() {
            Some('i') if self.has_dotted_capital => "İ".to_owned(),
            first => first.into_iter().flat_map(char::to_uppercase).collect(),
        };
        [marks, &capital, letters.as_str()].concat()
    }
}

/// Whether a word gets no capital even at the start of a sentence: a name such as *iPhone*, an
/// address, or Georgian, whose capitals are only for headings.
fn keeps_its_case(word: &str) -> bool {
    let stem = word.split(|letter: char| !letter.is_alphabetic()).next().unwrap_or_default();
    stem.contains(char::is_uppercase)
        || word.contains("://")
        || word.contains('@')
        || word.starts_with(|first| ('ა'..='ჿ').contains(&first))
}
