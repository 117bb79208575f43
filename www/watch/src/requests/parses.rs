//! The open run's trees: for correcting one, and for setting them side by side.

use pleach::syntax::Sentence;
use pleach::{Result, Scratch};
use serde::{Deserialize, Serialize};

use crate::backend::{Backend, Request};
use crate::document::ParsedSentence;

/// Asks for the open run's sentence, tokenised and parsed, before any lifting or pre-ordering.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct AsParsed;

impl Request for AsParsed {
    const NAME: &'static str = "as-parsed";
    type Response = ParsedSentence;

    fn respond(self, backend: &mut Backend) -> Result<ParsedSentence> {
        let prepared = backend.prepared()?;
        let (sentence, is_by_parser) = (prepared.sentence.clone(), prepared.is_by_parser);
        Ok(ParsedSentence { sentence, is_by_parser })
    }
}

/// Asks for the best translation under each of the open run's parses, and its score, which counts
/// the parse's probability. A parse that lost is searched again alone, with no pins or bans.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TranslateEachParse;

impl Request for TranslateEachParse {
    const NAME: &'static str = "translate-each-parse";
    type Response = Vec<Result<(String, f64)>>;

    fn respond(self, backend: &mut Backend) -> Result<Self::Response> {
        let winner = backend.recorded()?.best().clone();
        let (prepared, mut scratch) = (backend.prepared()?, Scratch::default());
        let translate = |parse: usize| {
            if parse == winner.derivation.parse {
                return Ok((winner.text.clone(), winner.score));
            }
            let parses = vec![prepared.sentence.parses[parse].clone()];
            let alone = Sentence { parses, ..prepared.sentence.clone() };
            let best = &prepared.decoder.translate(&alone, 1, &mut scratch)?[0];
            Ok((best.text(), best.score))
        };
        Ok((0..prepared.sentence.parses.len()).map(translate).collect())
    }
}
