//! Requests about the other sentences of the open file.

use std::ops::Range;

use pleach::Result;
use pleach::eval::{Counts, References};
use pleach::syntax::{Sentence, model_form};
use serde::{Deserialize, Serialize};

use crate::backend::{Backend, Request};
use crate::data::SentenceEntry;

/// Asks for a page of the sentences that contain some text. A number also finds the sentence with
/// that number.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ListSentences {
    pub containing: String,
    pub first: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SentencePage {
    pub total: usize,
    pub entries: Vec<SentenceEntry>,
}

impl ListSentences {
    pub const PAGE: usize = 50;
}

impl Request for ListSentences {
    const NAME: &'static str = "sentences";
    type Response = SentencePage;

    fn respond(self, backend: &mut Backend) -> Result<SentencePage> {
        let wanted = model_form(self.containing.trim(), true);
        let entries = backend.files.sentences().iter().enumerate().map(|(index, sentence)| {
            let words = sentence.as_ref().map_or(0, |sentence| sentence.words.len());
            let text = sentence.as_ref().map(|sentence| {
                sentence.words.iter().map(|word| word.form.as_str()).collect::<Vec<_>>().join(" ")
            });
            SentenceEntry { index, words, text: text.map_err(Clone::clone) }
        });
        let matches = |entry: &SentenceEntry| {
            let has_it = |text: &String| model_form(text, true).contains(&wanted);
            wanted.is_empty()
                || wanted.parse() == Ok(entry.index + 1)
                || entry.text.as_ref().is_ok_and(has_it)
        };
        let found: Vec<SentenceEntry> = entries.filter(matches).collect();
        let total = found.len();
        Ok(SentencePage {
            total,
            entries: found.into_iter().skip(self.first).take(Self::PAGE).collect(),
        })
    }
}

/// Asks for the translations and scores of a range of sentences, under the open run's decoder.
/// Nothing is recorded, and pins and bans do not apply.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Translate(pub Range<usize>);

impl Request for Translate {
    const NAME: &'static str = "translate";
    type Response = Vec<Result<(String, f64)>>;

    fn respond(self, backend: &mut Backend) -> Result<Self::Response> {
        let decoder = backend.recorded()?.decoder().clone();
        let mut scratch = pleach::Scratch::default();
        let translate = |sentence: &Result<Sentence>| {
            let best =
                &decoder.translate(sentence.as_ref().map_err(Clone::clone)?, 1, &mut scratch)?[0];
            Ok((best.text(), best.score))
        };
        Ok(backend
            .files
            .sentences()
            .get(self.0)
            .unwrap_or_default()
            .iter()
            .map(translate)
            .collect())
    }
}

/// Asks for the BLEU of some translations, each with its reference, as `pleach eval` gives it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bleu(pub Vec<(String, String)>);

impl Request for Bleu {
    const NAME: &'static str = "bleu";
    type Response = f64;

    fn respond(self, _: &mut Backend) -> Result<f64> {
        let (outputs, references): (Vec<_>, Vec<_>) =
            self.0.into_iter().map(|(output, reference)| (output, vec![reference])).unzip();
        Ok(References::for_decoder(&references).evaluate(&outputs).total_bleu().score())
    }
}
