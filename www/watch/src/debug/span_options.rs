//! What there is to pin, to ban or to break at.

use pleach::Result;
use pleach::search::StackId;
use pleach::syntax::{Span, all_spans};
use serde::{Deserialize, Serialize};

use crate::backend::{Backend, Request};
use crate::data::Candidate;

/// The options of a span, or of the first span that has any.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SpanOptionsOf(pub Option<Span>);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SpanOptions {
    /// Every span that has options.
    pub spans: Vec<Span>,
    pub span: Span,
    /// Best first, each with its score in isolation.
    pub options: Vec<Candidate>,
    /// Every stack that the run reaches.
    pub stacks: Vec<StackId>,
}

impl Request for SpanOptionsOf {
    const NAME: &'static str = "span-options";
    type Response = SpanOptions;

    fn respond(self, backend: &mut Backend) -> Result<SpanOptions> {
        let run = backend.run()?;
        let space = run.inspector.search.space();
        let mut spans = all_spans(space.source().len(), space.decoder().settings().longest_span());
        spans.retain(|&span| space.options().of(span).len() > 0);
        let span = self.0.filter(|span| spans.contains(span)).unwrap_or(spans[0]);
        let options = space.options().of(span).map(|id| space.options()[id]);
        let options = options.map(|option| Candidate {
            target: space.source().target_text(option.phrase),
            gain: option.estimate,
        });
        Ok(SpanOptions {
            spans,
            span,
            options: options.collect(),
            stacks: run.recording.stacks.keys().copied().collect(),
        })
    }
}
