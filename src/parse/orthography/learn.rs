//! Learns a language's conventions from its tokenised sentences, and from how a treebank says that
//! they were written.

use std::collections::{BTreeMap, BTreeSet};

use super::{APOSTROPHES, Tokeniser, is_final_mark, key};
use crate::hash::HashMap;

/// A clitic must be seen against so many different words.
const LEAST_HOSTS: usize = 5;

/// The tokens of a treebank that hold several words: its multiword tokens, and its runs of words
/// with `SpaceAfter=No`.
#[derive(Clone, Debug, Default)]
pub struct WrittenTokens {
    /// How often each token stood for each list of words.
    counts: BTreeMap<(String, Vec<String>), usize>,
}

impl WrittenTokens {
    pub fn add(&mut self, token: &str, words: &[&str]) {
        if words.len() > 1 && words.iter().all(|word| !word.is_empty()) {
            let words = words.iter().map(|word| key(word)).collect();
            *self.counts.entry((key(token), words)).or_default() += 1;
        }
    }

    pub fn extend(&mut self, other: Self) {
        for (entry, count) in other.counts {
            *self.counts.entry(entry).or_default() += count;
        }
    }
}

impl Tokeniser {
    pub fn learn<'a>(
        sentences: impl Iterator<Item = Vec<&'a str>> + Clone,
        written: &WrittenTokens,
    ) -> Self {
        let mut forms: HashMap<&str, usize> = HashMap::default();
        sentences.clone().flatten().for_each(|form| *forms.entry(form).or_default() += 1);
        let with = |mark: char| forms.keys().filter(|form| form.contains(mark)).count();
        let mut counts: BTreeMap<String, usize> = BTreeMap::new();
        forms.iter().for_each(|(form, count)| *counts.entry(key(form)).or_default() += count);
        let ends: Vec<bool> = sentences
            .clone()
            .filter_map(|words| words.last().copied().map(is_final_mark))
            .collect();
        let hyphenated = counts.keys().filter(|word| word.trim_matches('-').contains('-')).count();
        let is_hyphenated = |words: &[String]| words[1..words.len() - 1].iter().any(|w| w == "-");
        let parted = written.counts.keys().filter(|(_, words)| is_hyphenated(words)).count();

        let mut tokeniser = Self {
            splits_hyphens: parted > hyphenated,
            has_curly_apostrophes: with(APOSTROPHES[1]) > with(APOSTROPHES[0]),
            lacks_final_marks: 20 * ends.iter().filter(|&&is_mark| is_mark).count() < ends.len(),
            ..Self::default()
        };
        tokeniser.learn_contractions(written, &counts, sentences);
        tokeniser.learn_clitics(written, &counts);
        tokeniser.learn_words(&counts);
        tokeniser
    }

    fn learn_contractions<'a>(
        &mut self,
        written: &WrittenTokens,
        counts: &BTreeMap<String, usize>,
        sentences: impl Iterator<Item = Vec<&'a str>>,
    ) {
        let mut tokens: Vec<_> = written.counts.iter().collect();
        // The commonest reading of a token comes last, and stays.
        tokens.sort_by_key(|&(_, count)| count);
        tokens.retain(|((_, words), _)| words.iter().all(|word| has_letters(word)));
        if tokens.is_empty() {
            return;
        }
        let mut pairs: HashMap<String, usize> = HashMap::default();
        for words in sentences {
            words.windows(2).for_each(|pair| *pairs.entry(key(&pair.join(" "))).or_default() += 1);
        }
        for ((token, words), &count) in tokens {
            if count > counts.get(token).copied().unwrap_or(0) {
                self.contractions.insert(token.clone(), words.clone());
            }
            if pairs.get(&words.join(" ")).is_some_and(|&all| 2 * count > all) {
                self.joined_pairs.insert(words.join(" "), token.clone());
            }
        }
    }

    fn learn_clitics(&mut self, written: &WrittenTokens, counts: &BTreeMap<String, usize>) {
        let mut hosts: [BTreeMap<&String, BTreeSet<&String>>; 2] = Default::default();
        let pairs = written.counts.keys().flat_map(|(_, words)| words.windows(2));
        for pair in pairs.filter(|pair| pair.iter().all(|word| has_letters(word))) {
            // Of two words that are written as one, the shorter is the clitic.
            let clitic = usize::from(pair[1].chars().count() <= pair[0].chars().count());
            hosts[clitic].entry(&pair[clitic]).or_default().insert(&pair[1 - clitic]);
        }
        [self.proclitics, self.enclitics] = hosts.map(|hosts| {
            let common = hosts.into_iter().filter(|(_, hosts)| hosts.len() >= LEAST_HOSTS);
            common.map(|(clitic, _)| clitic.clone()).collect()
        });
        // Even where a corpus does not say how it was written, these can only be clitics.
        let is_short = |word: &&String| word.chars().count() <= 3 && has_letters(word);
        for word in counts.keys().filter(is_short) {
            if word.starts_with('\'') || word == "n't" {
                self.enclitics.insert(word.clone());
            } else if word.ends_with('\'') {
                self.proclitics.insert(word.clone());
            }
        }
    }

    fn learn_words(&mut self, counts: &BTreeMap<String, usize>) {
        let mut clitics = self.proclitics.iter().chain(&self.enclitics);
        let needs_hosts = clitics.any(|clitic| !clitic.contains('\''));
        for (word, count) in counts {
            // `monday.` is a slip if the corpus has `monday` more often.
            let bare = word.trim_end_matches(['.', ',', '?', '!']);
            let is_slip = has_letters(bare) && counts.get(bare).is_some_and(|bare| bare > count);
            if !is_slip && (needs_hosts || !word.chars().all(char::is_alphanumeric)) {
                self.words.insert(word.clone());
            }
        }
    }
}

fn has_letters(word: &str) -> bool {
    word.contains(char::is_alphabetic)
}
