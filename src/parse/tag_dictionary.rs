//! The tags that each word has in the treebank.
//!
//! The tagger goes from left to right, so it does not yet know the next word's tag. The dictionary
//! says which tags that word may have, and says of a new word that it is new.

use std::collections::{BTreeMap, BTreeSet};

use crate::hash::{HashMap, word_hash};
use crate::syntax::{Sentence, Word, lower_case};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct TagDictionary {
    /// By lower-cased form.
    pub tags: BTreeMap<String, BTreeSet<String>>,
}

/// A dictionary with the counts behind it, for training the tagger.
pub(super) struct TagCounts<'a> {
    pub dictionary: TagDictionary,
    counts: HashMap<(String, &'a str), usize>,
}

impl TagDictionary {
    /// A hash of the set of tags that a word may have.
    pub(super) fn possible_tags(&self, word: &Word) -> u64 {
        hash_of(self.tags_of(word))
    }

    fn tags_of(&self, word: &Word) -> impl Iterator<Item = &String> {
        self.tags.get(&spelling(word)).into_iter().flatten()
    }
}

impl<'a> TagCounts<'a> {
    pub fn new(treebank: &[&'a Sentence]) -> Self {
        let (mut dictionary, mut counts) = (TagDictionary::default(), HashMap::default());
        for word in treebank.iter().flat_map(|sentence| &sentence.words) {
            *counts.entry((spelling(word), word.tag.as_str())).or_default() += 1;
            dictionary.tags.entry(spelling(word)).or_default().insert(word.tag.clone());
        }
        Self { dictionary, counts }
    }

    /// The possible tags of a word of the treebank, with that occurrence left out. Otherwise the
    /// tagger would learn that the dictionary is always right, and would never meet a new word.
    pub fn possible_tags(&self, word: &'a Word) -> u64 {
        let is_unique = self.counts[&(spelling(word), word.tag.as_str())] == 1;
        hash_of(self.dictionary.tags_of(word).filter(|&tag| !is_unique || *tag != word.tag))
    }
}

fn spelling(word: &Word) -> String {
    lower_case(&word.form).replace('’', "'")
}

/// It starts from 1, so that a new word differs from the token beyond the sentence's end.
fn hash_of<'a>(tags: impl Iterator<Item = &'a String>) -> u64 {
    tags.fold(1, |hash, tag| hash ^ word_hash(tag))
}
