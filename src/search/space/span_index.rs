//! The spans that may be phrases under one parse, indexed by their first word.

use std::ops::Range;

use super::future_cost::FutureCostTable;
use super::{OptionId, TranslationOptions};
use crate::feature::SourceSentence;
use crate::syntax::Span;

#[derive(Debug)]
pub struct SpanIndex {
    /// The spans that the span rule admits, in order.
    pub admitted: Vec<Span>,
    /// The admitted spans that have a translation, in order.
    pub translatable: Vec<TranslatableSpan>,
    /// For each word, and one past the last: the first translatable span that starts there or later.
    first_from: Vec<usize>,
    pub future_costs: FutureCostTable,
}

#[derive(Clone, Copy, Debug)]
pub struct TranslatableSpan {
    pub span: Span,
    /// The head word, if there is a tree and the span is licensed.
    pub head: Option<u8>,
    /// The span's options have the numbers from `first_option` up to but not including `end_option`.
    pub first_option: OptionId,
    pub end_option: OptionId,
}

impl SpanIndex {
    pub fn new(
        source: &SourceSentence,
        parse: usize,
        admitted: Vec<Span>,
        options: &TranslationOptions,
    ) -> Self {
        let constituents = source.parses.get(parse).map(|parse| &parse.constituents);
        let translatable: Vec<TranslatableSpan> = (options.spans().iter())
            .filter(|(span, _)| admitted.binary_search(span).is_ok())
            .map(|(span, numbers)| TranslatableSpan {
                span: *span,
                head: constituents.and_then(|tree| tree.head(*span)).map(|head| head as u8),
                first_option: OptionId(numbers.start),
                end_option: OptionId(numbers.end),
            })
            .collect();
        let first_from = (0..=source.len())
            .map(|word| translatable.partition_point(|one| one.span.start() < word))
            .collect();
        let best =
            translatable.iter().rev().map(|one| (one.span, options[one.first_option].estimate));
        Self {
            future_costs: FutureCostTable::new(source.len(), best),
            admitted,
            translatable,
            first_from,
        }
    }

    /// The indices in `translatable` of the spans that start at one of these words.
    #[inline]
    pub fn starting_in(&self, words: Range<usize>) -> Range<usize> {
        self.first_from[words.start]..self.first_from[words.end]
    }
}
