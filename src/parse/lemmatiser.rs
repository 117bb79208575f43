//! The lemmatiser: a word's ending says how to rewrite the word as its lemma.
//!
//! *flies* becomes *fly* by the rule "strip 3 letters, add `y`". Training counts the rules under
//! each tag and each ending (`s`, `es`, `ies` and so on, up to the whole word). A new word follows
//! the commonest rule of its longest known ending, so *spies* becomes *spy*.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::hash::HashMap;
use crate::syntax::{Sentence, Word, lower_case};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lemmatiser {
    /// By tag, and then by lower-cased ending. An ending that starts with a space is a whole word.
    pub rules: BTreeMap<String, BTreeMap<String, LemmaRule>>,
}

/// How a form becomes its lemma.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct LemmaRule {
    strip: usize,
    add: String,
    lowercase: bool,
}

impl LemmaRule {
    fn of(word: &Word) -> Self {
        let lowercase = word.lemma == lower_case(&word.lemma);
        let form = if lowercase { lower_case(&word.form) } else { word.form.clone() };
        let shared = form.chars().zip(word.lemma.chars()).take_while(|(a, b)| a == b).count();
        let add = word.lemma.chars().skip(shared).collect();
        Self { strip: form.chars().count() - shared, add, lowercase }
    }

    fn apply(&self, form: &str) -> String {
        let form = if self.lowercase { lower_case(form) } else { form.to_owned() };
        let kept = form.chars().count().saturating_sub(self.strip);
        form.chars().take(kept).chain(self.add.chars()).collect()
    }
}

impl Lemmatiser {
    pub(super) fn train(treebank: &[&Sentence]) -> Self {
        let words = treebank.iter().flat_map(|sentence| &sentence.words);
        let mut counts: HashMap<(&str, String), HashMap<LemmaRule, usize>> = HashMap::default();
        for word in words.filter(|word| !word.lemma.is_empty()) {
            let (rule, spelling) = (LemmaRule::of(word), spelling(&word.form));
            // A rule says nothing of an ending that is shorter than what the rule strips.
            for ending in endings(&spelling).filter(|ending| ending.chars().count() >= rule.strip) {
                let rules = counts.entry((&word.tag, ending.to_owned())).or_default();
                *rules.entry(rule.clone()).or_default() += 1;
            }
        }
        // Short endings go first, so that a longer ending is kept only as an exception.
        let mut counts: Vec<_> = counts.into_iter().collect();
        counts.sort_by_key(|((_, ending), _)| ending.len());
        let mut lemmatiser = Self::default();
        for ((tag, ending), rules) in counts {
            let commonest = rules.into_iter().map(|(rule, count)| (Reverse(count), rule)).min();
            let (_, rule) = commonest.expect("the ending was counted");
            if lemmatiser.rule(tag, &ending) != Some(&rule) {
                lemmatiser.rules.entry(tag.to_owned()).or_default().insert(ending, rule);
            }
        }
        lemmatiser
    }

    /// The lemma of a tagged word. Where no rule applies, the form is its own lemma.
    pub(super) fn lemma(&self, word: &Word) -> String {
        let lemma = self.rule(&word.tag, &spelling(&word.form)).map(|rule| rule.apply(&word.form));
        lemma.filter(|lemma| !lemma.is_empty()).unwrap_or_else(|| word.form.clone())
    }

    fn rule(&self, tag: &str, spelling: &str) -> Option<&LemmaRule> {
        let rules = self.rules.get(tag)?;
        endings(spelling).find_map(|ending| rules.get(ending))
    }
}

fn spelling(form: &str) -> String {
    format!(" {}", lower_case(form).replace('’', "'"))
}

/// The endings from the longest to the empty one. No real word is longer than the first.
fn endings(spelling: &str) -> impl Iterator<Item = &str> {
    const LONGEST_BYTES: usize = 100;
    let starts = spelling.len().saturating_sub(LONGEST_BYTES)..=spelling.len();
    starts.filter_map(|start| spelling.get(start..))
}
