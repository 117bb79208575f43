//! What features are shown: the sentence, a phrase, and a step from one coverage to the next.

use std::sync::Arc;

use crate::{
    Result,
    format::token::unescape,
    model::{Model, WordId, stand_in::is_known, word_choice::WordContext},
    settings::Settings,
    syntax::{
        Constituents, Parse, Sentence, Span, Tree, TreeState, Word, model_form, positions_in,
    },
};

/// A sentence as one model sees it.
#[derive(Clone, Debug)]
pub struct SourceSentence {
    pub model: Arc<Model>,
    /// The words as the model spells them, or their stand-ins.
    pub forms: Vec<String>,
    /// The sentence as it was given, before any pre-ordering; empty when the system uses no tree.
    pub given: Sentence,
    /// Where each word stands in `given`; empty unless the sentence is pre-ordered.
    pub origins: Vec<usize>,
    /// Empty when the system uses no tree.
    pub analyses: Vec<Analysis>,
}

/// A parse, lifted.
#[derive(Clone, Debug)]
pub struct Analysis {
    pub constituents: Constituents,
    pub log_probability: f64,
}

/// A span with one translation of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Phrase {
    pub span: Span,
    /// Its entry in the phrase table; `None` for a word that is copied through.
    pub entry: Option<u32>,
    /// The number of target words.
    pub length: u16,
    /// The entry's first target word, at hand for guesses about many phrases.
    pub first: WordId,
}

/// The covered words under one parse. All the hypotheses there share what may come next.
#[derive(Clone, Copy, Debug, Default)]
pub struct Coverage {
    /// With no tree, no subtree is ever open.
    pub tree_state: TreeState,
    pub parse: u8,
    /// The number of words covered.
    pub words: u8,
    /// The first uncovered word, or the length of the sentence.
    pub first_gap: u8,
}

/// Covering one span.
#[derive(Clone, Copy, Debug)]
pub struct Step<'a> {
    pub source: &'a SourceSentence,
    pub from: &'a Coverage,
    pub to: &'a Coverage,
    pub span: Span,
    /// The span's head word, if it is licensed.
    pub head: Option<u8>,
}

/// A whole translation.
#[derive(Clone, Copy, Debug)]
pub struct Whole<'a> {
    pub words: &'a [String],
    /// From positions in [`SourceSentence::given`] to positions in `words`.
    pub alignment: &'a [(usize, usize)],
    pub parse: usize,
}

impl SourceSentence {
    pub fn empty(model: &Arc<Model>) -> Self {
        let (forms, given, origins, analyses) = Default::default();
        Self { model: model.clone(), forms, given, origins, analyses }
    }

    pub fn new(model: &Arc<Model>, settings: &Settings, sentence: &Sentence) -> Result<Self> {
        sentence.check(settings.needs_tree())?;
        let mut source =
            Self { forms: sentence.model_forms(settings.lowercase), ..Self::empty(model) };
        if settings.stand_ins {
            for (form, word) in source.forms.iter_mut().zip(&sentence.words) {
                if let Some(other) = stand_in(model, form, word, settings.lowercase) {
                    *form = other;
                }
            }
        }
        if settings.needs_tree() {
            let lift = |parse: &Parse| Analysis {
                constituents: Constituents::new(&parse.tree),
                log_probability: parse.log_probability,
            };
            source.given = sentence.restored().into_owned();
            source.origins.clone_from(&sentence.origins);
            source.analyses = sentence.parses.iter().map(lift).collect();
            if source.analyses.is_empty() {
                // Only an empty sentence gets here.
                source.analyses.push(lift(&Tree::default().into()));
            }
        }
        Ok(source)
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.forms.len()
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.forms.is_empty()
    }

    /// The number of initial hypotheses.
    pub fn parses(&self) -> usize {
        self.analyses.len().max(1)
    }

    /// The lifted tree of a place, under a system that uses trees.
    #[inline]
    pub fn constituents(&self, coverage: &Coverage) -> &Constituents {
        &self.analyses[usize::from(coverage.parse)].constituents
    }

    /// What the word-choice model sees of each word, under the first parse.
    pub fn contexts(&self) -> Vec<WordContext> {
        let Some(first) = self.analyses.first() else { return Vec::new() };
        if self.origins.is_empty() {
            return WordContext::all(&self.forms, &self.given.words, first.constituents.tree());
        }
        // The model knows only the given order.
        let positions = positions_in(&self.origins);
        let forms: Vec<String> = positions.iter().map(|&at| self.forms[at].clone()).collect();
        let given =
            WordContext::all(&forms, &self.given.words, &self.given.parses[0].tree.lifted());
        let mut moved: Vec<_> = positions.into_iter().zip(given).collect();
        moved.sort_by_key(|&(position, _)| position);
        moved.into_iter().map(|(_, context)| context).collect()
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

    /// Source and target positions within the phrase.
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

/// What to translate in place of an unknown word. A name is only ever its lemma, which is also the
/// better one to copy.
fn stand_in(model: &Model, form: &str, word: &Word, lowercase: bool) -> Option<String> {
    let table = &model.parts().phrases;
    if is_known(table, form) || is_known(table, &unescape(form)) {
        return None;
    }
    let lemma = Some(model_form(&word.lemma, lowercase)).filter(|lemma| !lemma.is_empty());
    if word.tag == "PROPN" {
        return lemma;
    }
    let nearest = || model.known_words().nearest(table, form).map(str::to_owned);
    lemma.filter(|lemma| is_known(table, lemma)).or_else(nearest)
}

impl Step<'_> {
    /// Whether the step finishes the sentence.
    #[inline]
    pub fn is_last(&self) -> bool {
        usize::from(self.to.words) == self.source.len()
    }

    #[inline]
    pub fn constituents(&self) -> &Constituents {
        self.source.constituents(self.from)
    }
}
