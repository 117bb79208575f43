//! The spans that each rule admits as phrases.

use rand::{SeedableRng, seq::IndexedRandom};
use rand_pcg::Pcg32;

use super::{Constituents, Span};
use crate::settings::{Settings, SpanRule};

/// Every span of up to `longest` words, in order.
pub fn all_spans(length: usize, longest: usize) -> Vec<Span> {
    let from = |start: usize| {
        (start + 1..=start.saturating_add(longest).min(length))
            .map(move |end| Span::new(start, end))
    };
    (0..length).flat_map(from).collect()
}

/// The spans that the settings admit under a tree, in order.
pub fn admitted_spans(constituents: &Constituents, settings: &Settings) -> Vec<Span> {
    let mut spans = all_spans(constituents.tree().len(), settings.longest_span());
    let licensed = |span: &Span| constituents.head(*span).is_some();
    match settings.spans {
        SpanRule::All => {}
        SpanRule::Licensed => spans.retain(licensed),
        SpanRule::WellFormed => spans.retain(|s| licensed(s) || constituents.is_floating(*s)),
        SpanRule::Random => {
            // Single words all stay, as they do under licensing, or a sentence could go untranslated.
            let longer: Vec<Span> = spans.extract_if(.., |span| span.len() > 1).collect();
            let count = longer.iter().filter(|span| licensed(span)).count();
            spans
                .extend(longer.choose_multiple(&mut generator(constituents, settings.seed), count));
            spans.sort();
        }
    }
    spans
}

/// Seeded by the tree too, so that a draw does not depend on the sentence's place in its file.
fn generator(constituents: &Constituents, seed: u64) -> Pcg32 {
    let mix = |seed: u64, head: usize| seed.wrapping_mul(257).wrapping_add(head as u64);
    Pcg32::seed_from_u64(constituents.tree().heads().into_iter().fold(seed, mix))
}
