//! The valid next spans of a hypothesis (section 4.1.2), and why any other span is not one.
//!
//! Every constraint but the length of the jump depends only on the coverage. So each coverage's
//! spans are listed on its first visit, and a hypothesis only filters that list by its own jump.

use std::ops::Range;

use super::coverages::{CoverageRecord, Coverages};
use super::span_index::TranslatableSpan;
use super::{Blocked, CoverageId, OptionId, RecombinationState, SearchSpace, TranslationOption};
use crate::feature::{Coverage, Score, SourceSentence, Step, WeightedSum};
use crate::search::StackId;
use crate::settings::OffsetRule;
use crate::syntax::{Span, TreeState};

/// A span that may follow a coverage, if the jump to the span is short enough.
#[derive(Clone, Copy, Debug)]
pub struct NextSpan {
    translatable: TranslatableSpan,
    /// The coverage after the span.
    pub(in crate::search) to: CoverageId,
    /// What covering the span scores, whatever its translation.
    pub(in crate::search) score: Score,
}

impl NextSpan {
    #[inline]
    pub fn span(&self) -> Span {
        self.translatable.span
    }

    /// The span's translations, best first.
    #[inline]
    pub fn options(&self) -> impl ExactSizeIterator<Item = OptionId> + use<> {
        (self.translatable.first_option.0..self.translatable.end_option.0).map(OptionId)
    }

    #[inline]
    pub fn best_option(&self) -> OptionId {
        self.translatable.first_option
    }

    #[inline]
    pub(super) fn step<'a>(
        &self,
        from: CoverageId,
        coverages: &'a Coverages,
        source: &'a SourceSentence,
    ) -> Step<'a> {
        let TranslatableSpan { span, head, .. } = self.translatable;
        Step {
            source,
            from: &coverages[from].coverage,
            to: &coverages[self.to].coverage,
            span,
            head,
        }
    }
}

impl SearchSpace {
    /// The spans that may come next after a hypothesis with `state`, in order.
    pub fn valid_next_spans(&mut self, state: RecombinationState) -> Vec<NextSpan> {
        self.reachable_spans(state).copied().collect()
    }

    /// The number of ways to extend a hypothesis with `state`.
    pub(in crate::search) fn count_extensions(&mut self, state: RecombinationState) -> usize {
        self.reachable_spans(state).map(|next| next.options().len()).sum()
    }

    fn reachable_spans(&mut self, state: RecombinationState) -> impl Iterator<Item = &NextSpan> {
        let numbers = self.next_span_numbers(state.coverage);
        let space = &*self;
        let listed = space.next_spans[numbers.start as usize..numbers.end as usize].iter();
        listed.filter(move |next| space.is_within_distortion_limit(state, next))
    }

    /// `span` as a valid next span of `state`, or else the first constraint that forbids it.
    pub fn check(&mut self, state: RecombinationState, span: Span) -> Result<NextSpan, Blocked> {
        let from = *self.coverage(state.coverage);
        let longest = self.decoder.settings().longest_span();
        if let Some(word) = span.words().find(|&word| from.covered().contains(word)) {
            return Err(Blocked::Covered { word });
        }
        if span.len() > longest {
            return Err(Blocked::TooLong { longest });
        }
        if self.admitted(from.parse.into()).binary_search(&span).is_err() {
            return Err(Blocked::NotAdmitted);
        }
        self.constraints.check_subtrees(&self.source, &from, span)?;
        self.constraints.check_jump(state.last_end, span)?;
        match self.cover(&from, span) {
            Err(Blocked::Strands) if self.options.of(span).len() == 0 => {
                Err(Blocked::NoTranslation)
            }
            Err(blocked) => Err(blocked),
            Ok(_) => self.find_next_span(state.coverage, span).ok_or(Blocked::NoTranslation),
        }
    }

    pub(super) fn find_next_span(&mut self, from: CoverageId, span: Span) -> Option<NextSpan> {
        let numbers = self.next_span_numbers(from);
        numbers.map(|number| *self.next_span(number)).find(|next| next.span() == span)
    }

    /// The numbers of the spans that may follow a coverage, whatever the jump.
    #[inline]
    pub(in crate::search) fn next_span_numbers(&mut self, from: CoverageId) -> Range<u32> {
        if self.coverages[from].next_spans.is_empty() {
            self.list_next_spans(from);
        }
        self.coverages[from].next_spans.clone()
    }

    #[inline]
    pub(in crate::search) fn next_span(&self, number: u32) -> &NextSpan {
        &self.next_spans[number as usize]
    }

    #[inline]
    pub(in crate::search) fn options_of(&self, next: &NextSpan) -> &[TranslationOption] {
        self.options.between(next.translatable.first_option, next.translatable.end_option)
    }

    #[inline]
    pub(in crate::search) fn is_within_distortion_limit(
        &self,
        state: RecombinationState,
        next: &NextSpan,
    ) -> bool {
        self.constraints.check_jump(state.last_end, next.span()).is_ok()
    }

    /// Tries each translatable span that lies within a run of uncovered words.
    fn list_next_spans(&mut self, id: CoverageId) {
        let (from, first) = (*self.coverage(id), self.next_spans.len() as u32);
        let (parse, horizon) = (usize::from(from.parse), self.constraints.horizon(&from));
        for gap in from.covered().gaps(self.source.len()).take_while(|gap| gap.start() < horizon) {
            for index in self.span_indexes[parse].starting_in(gap.start()..gap.end().min(horizon)) {
                let translatable = self.span_indexes[parse].translatable[index];
                if translatable.span.end() <= gap.end()
                    && let Ok(to) = self.cover(&from, translatable.span)
                {
                    let next = NextSpan { translatable, to, score: 0.0 };
                    let mut score = WeightedSum::default();
                    self.features.score_span(&self.step(id, &next), &mut score);
                    self.next_spans.push(NextSpan { score: score.0, ..next });
                }
            }
        }
        self.coverages[id].next_spans = first..self.next_spans.len() as u32;
    }

    /// The coverage after an uncovered span, if the constraints allow the span.
    #[inline]
    fn cover(&mut self, from: &Coverage, span: Span) -> Result<CoverageId, Blocked> {
        self.constraints.check_subtrees(&self.source, from, span)?;
        self.constraints.check_gap(from, span)?;
        let covered = from.covered() | span.into();
        let id = match self.coverages.find(covered, from.parse) {
            Some(id) => id,
            None => {
                let tree_state = match self.source.parses.get(usize::from(from.parse)) {
                    Some(parse) => from.tree_state.after(span, &parse.constituents),
                    None => TreeState { covered, ..TreeState::default() },
                };
                let words = from.words + span.len() as u8;
                let first_gap = covered.next_absent(0) as u8;
                let coverage = Coverage { tree_state, parse: from.parse, words, first_gap };
                self.constraints.check_can_finish(&self.source, &coverage)?;
                self.add_coverage(coverage)
            }
        };
        let can_translate_the_rest = self.coverages[id].future > Score::NEG_INFINITY;
        if can_translate_the_rest { Ok(id) } else { Err(Blocked::Strands) }
    }

    pub(super) fn empty_coverage(&mut self, parse: usize) -> CoverageId {
        let empty = Coverage { parse: parse as u8, ..Coverage::default() };
        self.coverages
            .find(empty.covered(), empty.parse)
            .unwrap_or_else(|| self.add_coverage(empty))
    }

    /// Stores a new coverage, with its future cost and its stack.
    fn add_coverage(&mut self, coverage: Coverage) -> CoverageId {
        let table = &self.span_indexes[usize::from(coverage.parse)].future_costs;
        let gaps = coverage.covered().gaps(self.source.len());
        let mut future = WeightedSum(gaps.map(|gap| table.of(gap)).sum());
        self.features.future_of_coverage(&self.source, &coverage, &mut future);
        // Only offsets make hypotheses with different numbers of dependencies unfair to compare.
        let dependencies = match self.decoder.settings().offsets {
            OffsetRule::Off => 0,
            _ => {
                coverage.tree_state.dependencies_covered(self.source.constituents(&coverage)) as u8
            }
        };
        let stack = StackId { words: coverage.words, dependencies };
        self.coverages.insert(CoverageRecord {
            coverage,
            future: future.0,
            next_spans: 0..0,
            stack,
        })
    }
}
