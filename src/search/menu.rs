//! The spans that one parse offers as phrases.

use super::{OptionId, TranslationOptions, gaps::FutureCostTable};
use crate::{feature::SourceSentence, syntax::Span};

#[derive(Debug)]
pub struct SpanIndex {
    pub admitted: Vec<Span>,
    pub candidates: Vec<Candidate>,
    /// By word, and one past the last: the first candidate that starts there or later.
    pub first_from: Vec<usize>,
    pub gaps: FutureCostTable,
}

/// A span that has options and that a parse admits.
#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    pub span: Span,
    pub head: Option<u8>,
    pub first: OptionId,
    pub end: OptionId,
}

impl SpanIndex {
    pub fn new(
        source: &SourceSentence,
        parse: usize,
        admitted: Vec<Span>,
        options: &TranslationOptions,
    ) -> Self {
        let constituents = source.analyses.get(parse).map(|analysis| &analysis.constituents);
        let candidates: Vec<Candidate> = (options.spans().iter())
            .filter(|(span, _)| admitted.binary_search(span).is_ok())
            .map(|(span, ids)| {
                let head = constituents.and_then(|tree| tree.head(*span)).map(|head| head as u8);
                Candidate { span: *span, head, first: OptionId(ids.start), end: OptionId(ids.end) }
            })
            .collect();
        let first_from = (0..=source.len())
            .map(|word| candidates.partition_point(|candidate| candidate.span.start() < word))
            .collect();
        let best = candidates.iter().rev().map(|one| (one.span, options[one.first].estimate));
        Self { gaps: FutureCostTable::new(source.len(), best), admitted, candidates, first_from }
    }
}
