//! A language model over classes of target words. Few classes allow a long context, and evidence
//! about one city or weekday carries over to all cities or weekdays.

use std::{collections::BTreeMap, sync::Arc};

use super::{LanguageModel, LmWord};

#[derive(Clone, Debug)]
pub struct ClassModel {
    /// The name of each word's class.
    pub classes: BTreeMap<String, String>,
    /// An n-gram model whose words are the classes' names.
    pub language: Arc<LanguageModel>,
}

impl ClassModel {
    /// [`LmWord::UNKNOWN`] for a word that has no class.
    pub fn class_of(&self, word: &str) -> LmWord {
        self.classes.get(word).map_or(LmWord::UNKNOWN, |class| self.language.word(class))
    }
}
