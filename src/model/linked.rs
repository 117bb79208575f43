//! The parts of a model, joined so that the search never looks a word up by its spelling.

use std::sync::{Arc, OnceLock};

use super::{
    ClassModel, Glue, Grammar, LabelModel, LanguageModel, LmWord, OffsetModel, OffsetWord,
    PhraseTable, ReorderingTable, RuleTable, WordId, dependency_lm::DependencyLm,
    pair_order::PairOrderModel, stand_in::KnownWords, word_choice::WordChoiceModel,
};
use crate::parse::{Orthography, Parser};
use crate::{Error, Result};

/// Each part is shared, so that replacing one does not copy the others.
#[derive(Clone, Debug, Default)]
pub struct Parts {
    pub phrases: Arc<PhraseTable>,
    /// Rules whose target sides are strings, and rules whose target sides have heads.
    pub rules: Option<Arc<RuleTable>>,
    pub dependency_rules: Option<Arc<RuleTable>>,
    /// `None` stands for [`Glue::default`].
    pub glue: Option<Arc<Glue>>,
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

impl Parts {
    /// The rule table that a chart system translates with. Hiero can ignore a table's heads.
    pub fn rule_table(&self, grammar: Grammar) -> Option<&Arc<RuleTable>> {
        match grammar {
            Grammar::Phrases => None,
            Grammar::Hiero => self.rules.as_ref().or(self.dependency_rules.as_ref()),
            Grammar::Dependency => self.dependency_rules.as_ref(),
        }
    }

    /// The phrase table, or the sides of the rules that stand in its place.
    #[inline]
    pub fn table(&self, grammar: Grammar) -> &PhraseTable {
        self.rule_table(grammar).map_or(&self.phrases, |rules| rules.sides())
    }

    /// Fails if a system has no table of its kind here.
    pub fn check_grammar(&self, grammar: Grammar) -> Result<()> {
        let has_rules = self.rule_table(Grammar::Hiero).is_some();
        match grammar {
            Grammar::Phrases if has_rules && self.phrases.is_empty() => Err(Error::new(
                "this system needs a phrase table, but the model has only rules",
                "use the system hiero, or give a table with --phrase-table",
            )),
            Grammar::Hiero if self.rule_table(grammar).is_none() => Err(Error::new(
                "this system needs a rule table, but the model has none",
                "train one with `pleach train --rules`, or give one with --rule-table",
            )),
            Grammar::Dependency if self.rule_table(grammar).is_none() => Err(Error::new(
                "this system needs rules with target dependency structures, but the model has none",
                "train with `pleach train --rules` on a target side that has trees",
            )),
            _ => Ok(()),
        }
    }
}

/// The tables of translations, and the models that go with them.
#[derive(Debug)]
pub struct Model {
    parts: Parts,
    /// By [`Grammar`]; each is made when a system first needs it.
    tokens: [OnceLock<TargetTokens>; 3],
    known_words: [OnceLock<KnownWords>; 3],
    /// By the phrase table's target words.
    offset_words: Vec<Option<OffsetWord>>,
}

/// The n-gram models' token for each target word of one table.
#[derive(Debug)]
pub(crate) struct TargetTokens {
    pub words: Arc<[LmWord]>,
    pub classes: Arc<[LmWord]>,
}

impl Model {
    #[doc(hidden)]
    pub fn new(parts: Parts) -> Self {
        let offset_words = (parts.offsets.iter())
            .flat_map(|offsets| target_spellings(&parts.phrases).map(|word| offsets.word(word)))
            .collect();
        let (tokens, known_words) = Default::default();
        Self { parts, tokens, known_words, offset_words }
    }

    #[doc(hidden)]
    #[inline]
    pub fn parts(&self) -> &Parts {
        &self.parts
    }

    pub(crate) fn target_tokens(&self, grammar: Grammar) -> &TargetTokens {
        self.tokens[grammar as usize].get_or_init(|| {
            let Parts { language, classes, .. } = &self.parts;
            let spellings = || target_spellings(self.parts.table(grammar));
            let words = language.iter().flat_map(|model| spellings().map(|word| model.word(word)));
            let classes =
                classes.iter().flat_map(|model| spellings().map(|word| model.class_of(word)));
            TargetTokens { words: words.collect(), classes: classes.collect() }
        })
    }

    #[inline]
    pub(crate) fn offset_word(&self, word: WordId) -> Option<OffsetWord> {
        self.offset_words[word.index()]
    }

    pub(crate) fn known_words(&self, grammar: Grammar) -> &KnownWords {
        self.known_words[grammar as usize]
            .get_or_init(|| KnownWords::new(self.parts.table(grammar)))
    }
}

fn target_spellings(table: &PhraseTable) -> impl Iterator<Item = &str> {
    table.target_vocabulary().iter().map(|(_, spelling)| spelling)
}
