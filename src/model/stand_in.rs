//! Known words that stand in for unknown ones. Most unknown words of an inflected language are new
//! forms of known words, and nearly the right translation beats none.

use super::{PhraseTable, WordId};

/// Letters that a stand-in must share with the unknown word, from its start.
const SHORTEST_STEM: usize = 5;
/// Letters that either word may have after the shared stem.
const LONGEST_ENDING: usize = 3;

/// The source words that a table can translate alone, in alphabetical order.
#[derive(Debug)]
pub struct KnownWords(Vec<WordId>);

impl KnownWords {
    pub fn new(table: &PhraseTable) -> Self {
        let vocabulary = table.source_vocabulary();
        let known = vocabulary.iter().filter(|(_, word)| is_known(table, word));
        let mut words: Vec<WordId> = known.map(|(id, _)| id).collect();
        words.sort_by_key(|&id| vocabulary.word(id));
        Self(words)
    }

    /// The word that shares the longest stem with `form`, and among such words the nearest in
    /// length.
    pub fn nearest<'t>(&self, table: &'t PhraseTable, form: &str) -> Option<&'t str> {
        // One number is no guide to another.
        if form.contains(char::is_numeric) {
            return None;
        }
        let spell = |id: &WordId| table.source_vocabulary().word(*id);
        let length = form.chars().count();
        let ends =
            [form.len()].into_iter().chain(form.char_indices().rev().map(|(start, _)| start));
        let stems = (length + 1).saturating_sub(SHORTEST_STEM).min(LONGEST_ENDING + 1);
        ends.take(stems).find_map(|end| {
            let stem = &form[..end];
            let first = self.0.partition_point(|id| spell(id) < stem);
            let kin = self.0[first..].iter().map(spell).take_while(|word| word.starts_with(stem));
            let near = kin.filter(|word| word[end..].chars().count() <= LONGEST_ENDING);
            near.min_by_key(|word| word.chars().count().abs_diff(length))
        })
    }
}

pub fn is_known(table: &PhraseTable, word: &str) -> bool {
    !table.lookup([word]).is_empty()
}
