//! The parts of a model, joined so that the search never looks a word up by its spelling.

use std::sync::{Arc, OnceLock};

use super::{
    ClassModel, LabelModel, LanguageModel, LmWord, OffsetModel, OffsetWord, PhraseTable,
    ReorderingTable, WordId, dependency_lm::DependencyLm, pair_order::PairOrderModel,
    stand_in::KnownWords, word_choice::WordChoiceModel,
};
use crate::parse::{Orthography, Parser};

/// Each part is shared, so that replacing one does not copy the others.
#[derive(Clone, Debug, Default)]
pub struct Parts {
    pub phrases: Arc<PhraseTable>,
    pub language: Option<Arc<LanguageModel>>,
    pub reordering: Option<Arc<ReorderingTable>>,
    pub offsets: Option<Arc<OffsetModel>>,
    pub labels: Option<Arc<LabelModel>>,
    pub pair_order: Option<Arc<PairOrderModel>>,
    pub word_choice: Option<Arc<WordChoiceModel>>,
    pub classes: Option<Arc<ClassModel>>,
    pub dependency_lm: Option<Arc<DependencyLm>>,
    /// Of the source language.
    pub parser: Option<Arc<Parser>>,
    pub orthography: Option<Arc<Orthography>>,
}

/// A phrase table and the models that go with it.
#[derive(Debug)]
pub struct Model {
    parts: Parts,
    /// These three are indexed by the phrase table's target words.
    words: Arc<[LmWord]>,
    classes: Arc<[LmWord]>,
    offset_words: Vec<Option<OffsetWord>>,
    /// Sorted when a stand-in is first needed.
    known_words: OnceLock<KnownWords>,
}

impl Model {
    #[doc(hidden)]
    pub fn new(parts: Parts) -> Self {
        let spellings = || parts.phrases.target_vocabulary().iter().map(|(_, spelling)| spelling);
        let words = (parts.language.iter())
            .flat_map(|language| spellings().map(|spelling| language.word(spelling)))
            .collect();
        let classes = (parts.classes.iter())
            .flat_map(|classes| spellings().map(|spelling| classes.class_of(spelling)))
            .collect();
        let offset_words = (parts.offsets.iter())
            .flat_map(|offsets| spellings().map(|spelling| offsets.word(spelling)))
            .collect();
        Self { parts, words, classes, offset_words, known_words: OnceLock::new() }
    }

    #[doc(hidden)]
    #[inline]
    pub fn parts(&self) -> &Parts {
        &self.parts
    }

    /// The language model's token for each target word of the phrase table.
    pub(crate) fn lm_words(&self) -> Arc<[LmWord]> {
        self.words.clone()
    }

    /// The class model's token for each target word of the phrase table.
    pub(crate) fn lm_classes(&self) -> Arc<[LmWord]> {
        self.classes.clone()
    }

    #[inline]
    pub(crate) fn offset_word(&self, word: WordId) -> Option<OffsetWord> {
        self.offset_words[word.index()]
    }

    pub(crate) fn known_words(&self) -> &KnownWords {
        self.known_words.get_or_init(|| KnownWords::new(&self.parts.phrases))
    }
}
