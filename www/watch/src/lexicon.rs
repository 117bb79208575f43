//! The source words of a phrase table or a rule table, as help for someone who types a sentence.
//!
//! A model keeps no counts of its source language. But a common word stands in many phrases, so the
//! number of phrases serves as the word's frequency, and likewise for a pair of words.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use pleach::Decoder;
use pleach::model::{PhraseTable, WordId};
use serde::{Deserialize, Serialize};

/// A longer word is compared with no other, which bounds the work.
const LONGEST_WORD: usize = 40;

/// A word that the model can translate alone, and its likeliest translation.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct KnownWord {
    pub word: String,
    pub gloss: String,
}

pub struct Lexicon {
    decoder: Decoder,
    /// The commonest first.
    words: Vec<KnownWord>,
    /// By a word and the word after it.
    pair_counts: BTreeMap<(u32, u32), usize>,
}

impl Lexicon {
    pub fn new(decoder: Decoder) -> Self {
        let table = table_of(&decoder);
        let vocabulary = table.source_vocabulary();
        let (mut counts, mut pair_counts) = (vec![0; vocabulary.len()], BTreeMap::new());
        for (phrase, _) in table.sources() {
            phrase.iter().for_each(|word| counts[word.index()] += 1);
            for pair in phrase.windows(2) {
                *pair_counts.entry((pair[0].0, pair[1].0)).or_default() += 1;
            }
        }
        let mut ids: Vec<WordId> = vocabulary.iter().map(|(id, _)| id).collect();
        ids.sort_by_key(|id| Reverse(counts[id.index()]));
        let words = ids.into_iter().filter_map(|id| known_word(table, id)).collect();
        Self { decoder, words, pair_counts }
    }

    pub fn is_of(&self, decoder: &Decoder) -> bool {
        std::ptr::eq(table_of(&self.decoder), table_of(decoder))
    }

    /// Whether any phrase has the word.
    pub fn has(&self, word: &str) -> bool {
        table_of(&self.decoder).source_vocabulary().get(word).is_some()
    }

    /// The words that most often follow `word`, and then the commonest words of all.
    pub fn after(&self, word: &str, count: usize) -> Vec<KnownWord> {
        let mut pairs = Vec::new();
        if let Some(WordId(first)) = table_of(&self.decoder).source_vocabulary().get(word) {
            pairs.extend(self.pair_counts.range((first, 0)..=(first, u32::MAX)));
        }
        pairs.sort_by_key(|(_, count)| Reverse(**count));
        let next = pairs
            .into_iter()
            .filter_map(|(pair, _)| known_word(table_of(&self.decoder), WordId(pair.1)));
        first_distinct(next.chain(self.words.iter().cloned()), count)
    }

    /// The longer words that begin with `start`.
    pub fn completions(&self, start: &str, count: usize) -> Vec<KnownWord> {
        let completes = |known: &&KnownWord| known.word.starts_with(start) && known.word != start;
        self.words.iter().filter(completes).take(count).cloned().collect()
    }

    /// The words that `word` translates, in case the user typed the other language, and then the
    /// words that are spelt most like `word`.
    pub fn nearest(&self, word: &str, count: usize) -> Vec<KnownWord> {
        let letters: Vec<char> = word.chars().collect();
        if letters.len() > LONGEST_WORD {
            return Vec::new();
        }
        let distance = |known: &KnownWord| match known.gloss.rsplit(' ').next() {
            Some(gloss) if gloss == word => 0,
            _ => edit_distance(&letters, &known.word),
        };
        let mut near: Vec<_> = self.words.iter().map(|known| (distance(known), known)).collect();
        // A word in which no letter stays is not near.
        near.retain(|(distance, _)| *distance < letters.len());
        near.sort_by_key(|(distance, _)| *distance);
        near.into_iter().take(count).map(|(_, known)| known.clone()).collect()
    }
}

fn table_of(decoder: &Decoder) -> &PhraseTable {
    decoder.model().parts().table(decoder.settings().grammar)
}

/// `None` for punctuation, for a rule's gap, and for a word that has no entry of its own.
fn known_word(table: &PhraseTable, id: WordId) -> Option<KnownWord> {
    let word = table.source_vocabulary().word(id);
    let score = |entry: &u32| table.scores(*entry).iter().sum::<f32>();
    let best = table.lookup([word]).max_by(|one, other| score(one).total_cmp(&score(other)))?;
    let gloss = table.target_vocabulary().phrase(table.target(best));
    let is_gap = word.starts_with(' ');
    (word.contains(char::is_alphanumeric) && !is_gap)
        .then(|| KnownWord { word: word.to_owned(), gloss })
}

fn first_distinct(words: impl Iterator<Item = KnownWord>, count: usize) -> Vec<KnownWord> {
    let mut distinct = Vec::new();
    for word in words {
        if distinct.len() == count {
            break;
        } else if !distinct.contains(&word) {
            distinct.push(word);
        }
    }
    distinct
}

/// Levenshtein's distance: the letters to add, drop or change.
fn edit_distance(letters: &[char], other: &str) -> usize {
    let mut row: Vec<usize> = (0..=letters.len()).collect();
    for letter in other.chars() {
        let mut diagonal = row[0];
        row[0] += 1;
        for (index, &own) in letters.iter().enumerate() {
            let changed = diagonal + usize::from(own != letter);
            diagonal = row[index + 1];
            row[index + 1] = changed.min(diagonal + 1).min(row[index] + 1);
        }
    }
    row[letters.len()]
}
