//! The spans that each rule admits as phrases.

use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_pcg::Pcg32;
use serde::{Deserialize, Serialize};

use super::{Constituents, Span};

/// Which spans may be translated as one phrase.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum SpanRule {
    All,
    /// A head with some of its whole dependent subtrees.
    Licensed,
    /// The licensed spans, and runs of whole sister subtrees.
    WellFormed,
    /// Every word, and a seeded sample of as many longer spans as are licensed.
    Random,
}

impl SpanRule {
    pub fn default_max_span(self) -> usize {
        if self == Self::All { 7 } else { 4 }
    }

    /// The spans of up to `longest` words that the rule admits under a tree, in order.
    pub fn admitted(self, constituents: &Constituents, longest: usize, seed: u64) -> Vec<Span> {
        let mut spans = all_spans(constituents.tree().len(), longest);
        let is_licensed = |span: &Span| constituents.head(*span).is_some();
        match self {
            Self::All => {}
            Self::Licensed => spans.retain(is_licensed),
            Self::WellFormed => {
                spans.retain(|span| is_licensed(span) || constituents.is_floating(*span))
            }
            Self::Random => {
                // Every single word stays, or a sentence could have no translation.
                let longer: Vec<Span> = spans.extract_if(.., |span| span.len() > 1).collect();
                let count = longer.iter().filter(|span| is_licensed(span)).count();
                spans.extend(longer.choose_multiple(&mut generator(constituents, seed), count));
                spans.sort();
            }
        }
        spans
    }
}

/// Every span of up to `longest` words, in order.
pub fn all_spans(length: usize, longest: usize) -> Vec<Span> {
    let from = |start: usize| {
        (start + 1..=start.saturating_add(longest).min(length))
            .map(move |end| Span::new(start, end))
    };
    (0..length).flat_map(from).collect()
}

/// Seeded by the tree too, so that a draw does not depend on the sentence's place in its file.
fn generator(constituents: &Constituents, seed: u64) -> Pcg32 {
    let mix = |seed: u64, head: usize| seed.wrapping_mul(257).wrapping_add(head as u64);
    Pcg32::seed_from_u64(constituents.tree().heads().into_iter().fold(seed, mix))
}
