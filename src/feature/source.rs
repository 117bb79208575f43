//! The sentence as features see it: spelt as the model spells words, with its trees lifted.

use std::sync::Arc;

use super::{Coverage, FeatureSettings, Phrase};
use crate::Result;
use crate::model::stand_in::is_known;
use crate::model::word_choice::WordContext;
use crate::model::{Grammar, Model, PhraseTable, RuleTable, WordId};
use crate::syntax::token::unescape;
use crate::syntax::{
    Constituents, Parse, Sentence, Tree, Word, is_right_to_left, model_form, positions_in,
};

/// Positions are those of the search, which differ from the user's only under pre-ordering.
#[derive(Clone, Debug)]
pub struct SourceSentence {
    pub model: Arc<Model>,
    /// Under a chart system, the model's rule table for that system.
    rules: Option<Arc<RuleTable>>,
    /// The words as the model spells them, or their stand-ins.
    pub forms: Vec<String>,
    /// The sentence as the user gave it, before any pre-ordering.
    pub given: Sentence,
    /// Where each word stands in `given`; empty unless the sentence is pre-ordered.
    pub origins: Vec<usize>,
    /// Empty when the system uses no tree.
    pub parses: Vec<LiftedParse>,
}

/// A parse whose tree has been made projective.
#[derive(Clone, Debug)]
pub struct LiftedParse {
    pub constituents: Constituents,
    pub log_probability: f64,
}

impl SourceSentence {
    pub fn empty(model: &Arc<Model>) -> Self {
        let (forms, given, origins, parses) = Default::default();
        Self { model: model.clone(), rules: None, forms, given, origins, parses }
    }

    pub fn new(
        model: &Arc<Model>,
        settings: &FeatureSettings,
        sentence: &Sentence,
    ) -> Result<Self> {
        sentence.check(settings.uses_tree)?;
        let mut forms = sentence.model_forms(settings.lowercase);
        if settings.stand_ins {
            for (form, word) in forms.iter_mut().zip(&sentence.words) {
                if let Some(other) =
                    stand_in(model, settings.grammar, form, word, settings.lowercase)
                {
                    *form = other;
                }
            }
        }
        let lift = |parse: &Parse| LiftedParse {
            constituents: Constituents::new(&parse.tree),
            log_probability: parse.log_probability,
        };
        let parses = match &sentence.parses[..] {
            _ if !settings.uses_tree => Vec::new(),
            // Only an empty sentence passes the check without a parse.
            [] => vec![lift(&Tree::default().into())],
            parses => parses.iter().map(lift).collect(),
        };
        let (given, origins) = (sentence.restored().into_owned(), sentence.origins.clone());
        let rules = model.parts().rule_table(settings.grammar).cloned();
        Ok(Self { model: model.clone(), rules, forms, given, origins, parses })
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.forms.len()
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.forms.is_empty()
    }

    /// The phrase table, or under a chart system, the sides of its rules.
    #[inline]
    pub fn table(&self) -> &PhraseTable {
        self.rules.as_ref().map_or(&self.model.parts().phrases, |rules| rules.sides())
    }

    /// Only under a chart system.
    #[inline]
    pub fn rules(&self) -> &RuleTable {
        self.rules.as_ref().expect("a chart decoder has a rule table")
    }

    /// Each word's number in the table's source vocabulary; `None` for a word that no entry has.
    pub fn word_ids(&self) -> Vec<Option<WordId>> {
        let vocabulary = self.table().source_vocabulary();
        let find = |form: &String| vocabulary.get(form).or_else(|| vocabulary.get(&unescape(form)));
        self.forms.iter().map(find).collect()
    }

    /// The number of initial hypotheses: one for each parse, or just one with no tree.
    pub fn parse_count(&self) -> usize {
        self.parses.len().max(1)
    }

    /// The lifted tree that a coverage follows, under a system that uses trees.
    #[inline]
    pub fn constituents(&self, coverage: &Coverage) -> &Constituents {
        &self.parses[usize::from(coverage.parse)].constituents
    }

    /// What the word-choice model sees of each word, under the first parse.
    pub fn contexts(&self) -> Vec<WordContext> {
        let Some(first) = self.parses.first() else { return Vec::new() };
        if self.origins.is_empty() {
            return WordContext::all(&self.forms, &self.given.words, first.constituents.tree());
        }
        // The word-choice model knows only the given order.
        let positions = positions_in(&self.origins);
        let forms: Vec<String> = positions.iter().map(|&at| self.forms[at].clone()).collect();
        let given =
            WordContext::all(&forms, &self.given.words, &self.given.parses[0].tree.lifted());
        let mut moved: Vec<_> = positions.into_iter().zip(given).collect();
        moved.sort_by_key(|&(position, _)| position);
        moved.into_iter().map(|(_, context)| context).collect()
    }

    /// A source word as the user wrote it, for a note. A word in a right-to-left script is set in
    /// Unicode's isolates, so that it does not reorder the English around it.
    pub fn spelling(&self, word: usize) -> String {
        let form = &self.given.words[self.origins.get(word).copied().unwrap_or(word)].form;
        if is_right_to_left([form]) { format!("\u{2068}{form}\u{2069}") } else { form.clone() }
    }

    pub fn target_words(&self, phrase: Phrase) -> impl Iterator<Item = &str> {
        let table = &self.model.parts().phrases;
        let listed = phrase.entry.map_or(&[][..], |entry| table.target(entry));
        let copied = phrase.entry.is_none().then(|| self.forms[phrase.span.start()].as_str());
        listed.iter().map(|&word| table.target_vocabulary().word(word)).chain(copied)
    }

    pub fn target_text(&self, phrase: Phrase) -> String {
        self.target_words(phrase).collect::<Vec<_>>().join(" ")
    }

    /// The phrase's word alignment, as source and target positions within the phrase.
    #[inline]
    pub fn alignment(&self, phrase: Phrase) -> &[[u8; 2]] {
        phrase.entry.map_or(&[[0, 0]], |entry| self.model.parts().phrases.alignment(entry))
    }

    /// The positions in the phrase of the target words aligned to the source word `word`.
    #[inline]
    pub fn aligned_to(&self, phrase: Phrase, word: usize) -> impl Iterator<Item = usize> {
        let within = word - phrase.span.start();
        let links =
            self.alignment(phrase).iter().filter(move |link| usize::from(link[0]) == within);
        links.map(|link| usize::from(link[1]))
    }

    /// The target word that offsets are measured from: the last one aligned to the head word, or
    /// else the phrase's last.
    #[inline]
    pub fn anchor(&self, phrase: Phrase, head: usize) -> usize {
        let last = usize::from(phrase.length).saturating_sub(1);
        self.aligned_to(phrase, head).max().unwrap_or(last)
    }
}

/// What to translate in place of an unknown word. A proper noun only ever becomes its lemma, which
/// is also the better form to copy through.
fn stand_in(
    model: &Model,
    grammar: Grammar,
    form: &str,
    word: &Word,
    lowercase: bool,
) -> Option<String> {
    let table = model.parts().table(grammar);
    if is_known(table, form) || is_known(table, &unescape(form)) {
        return None;
    }
    let lemma = Some(model_form(&word.lemma, lowercase)).filter(|lemma| !lemma.is_empty());
    if word.tag == "PROPN" {
        return lemma;
    }
    let nearest = || model.known_words(grammar).nearest(table, form).map(str::to_owned);
    lemma.filter(|lemma| is_known(table, lemma)).or_else(nearest)
}
