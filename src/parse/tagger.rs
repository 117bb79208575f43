//! The tagger: each word's part of speech, and then its morphology.
//!
//! The first pass goes from left to right. A word's tag is chosen from its spelling, its
//! neighbours' spellings, the two tags before, and the [`TagDictionary`]. The second pass chooses
//! the morphology, such as `Case=Acc|Number=Sing`, as one class, and sees the tags on both sides.

use super::classifier::{Classifier, LabelledWord};
use super::tag_dictionary::{TagCounts, TagDictionary};
use super::token::Tokens;
use super::weights::{Conjunction, Schedule, add_features};
use crate::syntax::{Sentence, Word};

const SCHEDULE: Schedule =
    Schedule { epochs: 10, learning_rate: 0.2, dropout: 0.25, slots_per_word: 10 };

#[derive(Clone, Debug, PartialEq)]
pub struct Tagger {
    /// Empty in a parser from version 1 of the file.
    pub dictionary: TagDictionary,
    pub tags: Classifier,
    pub morphology: Classifier,
}

impl Tagger {
    pub(super) fn train(treebank: &[&Sentence]) -> Self {
        let (mut tags, mut morphology) = (Vec::new(), Vec::new());
        let counts = TagCounts::new(treebank);
        for sentence in treebank {
            let mut tokens = Tokens::new(&sentence.words);
            for (token, word) in tokens.words.iter_mut().zip(&sentence.words) {
                token.possible_tags = counts.possible_tags(word);
            }
            for (index, word) in sentence.words.iter().enumerate() {
                let mut features = tag_features(&tokens, index);
                add_lexical_features(&mut features, &tokens, index);
                tags.push(LabelledWord { features, class: &word.tag });
                let features = morphology_features(&tokens, index);
                morphology.push(LabelledWord { features, class: &word.morphology });
            }
        }
        Self {
            dictionary: counts.dictionary,
            tags: Classifier::train(&tags, SCHEDULE),
            morphology: Classifier::train(&morphology, SCHEDULE),
        }
    }

    /// Fills in each word's tag and morphology.
    pub(super) fn tag(&self, words: &mut [Word]) {
        let mut tokens = Tokens::new(words);
        for (token, word) in tokens.words.iter_mut().zip(&*words) {
            token.possible_tags = self.dictionary.possible_tags(word);
        }
        for (index, word) in words.iter_mut().enumerate() {
            let mut features = tag_features(&tokens, index);
            // The weights of version 1 were learnt without these features.
            if !self.dictionary.tags.is_empty() {
                add_lexical_features(&mut features, &tokens, index);
            }
            word.tag = self.tags.best(&features).to_owned();
            tokens.words[index].set_analysis(&word.tag, "");
        }
        for (index, word) in words.iter_mut().enumerate() {
            word.morphology = self.morphology.best(&morphology_features(&tokens, index)).to_owned();
            tokens.words[index].set_analysis(&word.tag, &word.morphology);
        }
    }
}

/// The features that need no tag. A template that stands twice is the less often hidden by dropout.
fn spelling_features(tokens: &Tokens, index: usize) -> Vec<Conjunction> {
    let [second_before, before, word, after, second_after] =
        [-2, -1, 0, 1, 2].map(|distance| tokens.near(index, distance));
    let mut features = Vec::with_capacity(48);
    #[rustfmt::skip]
    add_features(&mut features, 100, &[
        &[], &[word.form], &[word.form], &[word.shape], &[word.shape, word.suffix[2]],
        &[word.suffix[1]], &[word.suffix[2]], &[word.suffix[3]], &[word.suffix[4]],
        &[word.suffix[5]], &[word.suffix[6]],
        &[word.prefix[2]], &[word.prefix[3]], &[word.prefix[4]], &[word.prefix[6]],
        &[before.form], &[before.suffix[3]], &[second_before.form],
        &[after.form], &[after.suffix[2]], &[after.suffix[3]], &[after.prefix[4]], &[after.shape],
        &[second_after.form],
        &[word.form, before.form], &[word.form, after.form], &[word.form, after.suffix[2]],
        &[word.shape, after.prefix[4]], &[word.shape, before.form],
    ]);
    // Only a capital is evidence, since the input may have been lower-cased.
    if word.is_capitalised {
        add_features(&mut features, 190, &[&[u64::from(index == 0)]]);
    }
    features
}

fn tag_features(tokens: &Tokens, index: usize) -> Vec<Conjunction> {
    let [second_before, before, word] = [-2, -1, 0].map(|distance| tokens.near(index, distance));
    let mut features = spelling_features(tokens, index);
    #[rustfmt::skip]
    add_features(&mut features, 200, &[
        &[before.tag], &[before.tag, second_before.tag],
        &[before.tag, word.form], &[before.tag, word.suffix[2]],
    ]);
    features
}

/// The dictionary's entries, and what a capital means for this word: *Pazar* is Sunday, and *pazar*
/// may be a market.
fn add_lexical_features(features: &mut Vec<Conjunction>, tokens: &Tokens, index: usize) {
    let [word, after] = [0, 1].map(|distance| tokens.near(index, distance));
    if word.is_capitalised {
        let is_first = u64::from(index == 0);
        add_features(features, 810, &[&[is_first, word.form], &[is_first, word.prefix[4]]]);
    }
    let (own, next) = (word.possible_tags, after.possible_tags);
    add_features(features, 820, &[&[own], &[next], &[next, own]]);
}

fn morphology_features(tokens: &Tokens, index: usize) -> Vec<Conjunction> {
    let [before, word, after] = [-1, 0, 1].map(|distance| tokens.near(index, distance));
    let mut features = spelling_features(tokens, index);
    #[rustfmt::skip]
    add_features(&mut features, 300, &[
        &[word.tag], &[word.tag], &[word.tag, word.form],
        &[word.tag, word.suffix[1]], &[word.tag, word.suffix[2]], &[word.tag, word.suffix[3]],
        &[word.tag, before.morphology], &[word.tag, before.case, word.suffix[1]],
        &[word.tag, after.tag], &[word.tag, before.tag, after.tag],
    ]);
    features
}
