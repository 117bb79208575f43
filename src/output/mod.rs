//! Results as they are printed: translations as Moses's n-best lines, and as JSON.

pub mod explanation;
mod style;

use std::collections::BTreeMap;

use serde::Serialize;

pub use style::TextStyle;

use crate::feature::FeatureInfo;
use crate::limits::N_BEST;
use crate::parse::Tokenised;
use crate::search::{Decoder, Scratch, Translation};
use crate::syntax::Sentence;
use crate::syntax::token;
use crate::{Error, Result};

/// Which of a sentence's translations are wanted.
#[derive(Clone, Copy)]
pub struct NBestRequest {
    /// `None` for the best alone.
    pub n_best: Option<u64>,
    /// Whether a text is listed only once.
    pub distinct: bool,
}

impl NBestRequest {
    /// Any number may be asked for, so as to get every translation; only a list that is too long
    /// fails.
    pub fn translate(
        self,
        decoder: &Decoder,
        sentence: &Sentence,
        scratch: &mut Scratch,
    ) -> Result<Vec<Translation>> {
        let wanted = self.n_best.unwrap_or(1).min(N_BEST as u64 + 1) as usize;
        let search = if self.distinct { Decoder::translate_distinct } else { Decoder::translate };
        let translations = search(decoder, sentence, wanted, scratch)?;
        if translations.len() > N_BEST {
            let problem = format!("its list passes the limit of {N_BEST} translations");
            return Err(Error::new(problem, "ask for fewer"));
        }
        Ok(translations)
    }
}

/// `0 ||| text ||| Distortion0= -13 LM0= -39.03 … ||| total`, with unweighted values.
pub fn nbest_line(
    index: usize,
    text: &str,
    translation: &Translation,
    features: &[FeatureInfo],
) -> String {
    let words = text.split(' ');
    let words: Vec<_> = words
        .map(|word| if word.contains("|||") { token::escape(word) } else { word.into() })
        .collect();
    let mut line = format!("{index} ||| {} |||", words.join(" "));
    for feature in features.iter().filter(|feature| feature.is_listed(&translation.values)) {
        line.extend([" ", &feature.name, "="]);
        for &value in &translation.values[feature.columns.clone()] {
            line.extend([" ", &decimal(value)]);
        }
    }
    line + " ||| " + &decimal(translation.score)
}

/// To six places, without trailing zeros.
fn decimal(value: f64) -> String {
    let fixed = format!("{value:.6}");
    let short = fixed.trim_end_matches('0').trim_end_matches('.');
    if short == "-0" { "0" } else { short }.to_owned()
}

/// A sentence's result. Positions are counted from 0, and a span is `[start, end)`.
#[derive(Serialize)]
pub struct SentenceReport<'a> {
    index: usize,
    id: Option<&'a str>,
    source: Vec<&'a str>,
    #[serde(flatten)]
    best: Option<Entry<'a>>,
    /// The n-best list, if one was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    n_best: Option<Vec<Entry<'a>>>,
}

impl<'a> SentenceReport<'a> {
    pub fn new(
        index: usize,
        source: &'a Tokenised,
        style: &TextStyle,
        translations: &'a [Translation],
        features: &'a [FeatureInfo],
        lists: bool,
    ) -> Self {
        let entry = |translation| Entry {
            text: style.text(translation, source),
            ..Entry::new(translation, features)
        };
        let (sentence, entries) = (&source.sentence, || translations.iter().map(entry));
        Self {
            index,
            id: sentence.id.as_deref(),
            source: sentence.words.iter().map(|word| word.form.as_str()).collect(),
            best: entries().next(),
            n_best: lists.then(|| entries().collect()),
        }
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a report is plain data")
    }
}

#[derive(Serialize)]
struct Entry<'a> {
    text: String,
    score: f64,
    words: &'a [String],
    features: BTreeMap<&'a str, &'a [f64]>,
    phrases: Vec<Phrase>,
    alignment: &'a [(usize, usize)],
    parse: usize,
    /// Of a pre-ordered sentence, the order that the phrases' source spans count in.
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    order: &'a [usize],
    /// Under a chart system, the derivation's rules apart from glue, each before those in its gaps.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    rules: Vec<RuleEntry<'a>>,
    /// Under a system that builds a target tree, the position of each word's head.
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    heads: &'a [Option<usize>],
}

#[derive(Serialize)]
struct RuleEntry<'a> {
    rule: &'a str,
    source: [usize; 2],
    target: [usize; 2],
    /// The place in the list of the rule whose gap this one fills.
    parent: Option<usize>,
}

#[derive(Serialize)]
struct Phrase {
    source: [usize; 2],
    target: [usize; 2],
}

impl<'a> Entry<'a> {
    fn new(translation: &'a Translation, features: &'a [FeatureInfo]) -> Self {
        let values = |feature: &'a FeatureInfo| {
            (feature.name.as_str(), &translation.values[feature.columns.clone()])
        };
        let phrases = translation.phrases.iter().map(|phrase| Phrase {
            source: [phrase.source.start, phrase.source.end],
            target: [phrase.target.start, phrase.target.end],
        });
        let rules = translation.rules.iter().map(|applied| RuleEntry {
            rule: &applied.rule,
            source: [applied.source.start, applied.source.end],
            target: [applied.target.start, applied.target.end],
            parent: applied.parent,
        });
        Self {
            text: translation.text(),
            score: translation.score,
            words: &translation.words,
            features: features.iter().map(values).collect(),
            phrases: phrases.collect(),
            alignment: &translation.alignment,
            parse: translation.parse,
            order: &translation.order,
            rules: rules.collect(),
            heads: &translation.heads,
        }
    }
}
