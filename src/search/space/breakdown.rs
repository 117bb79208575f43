//! A score taken apart into its terms, for the page and for `explain`.

use super::{Blocked, NextSpan, OptionId, RecombinationState, SearchSpace};
use crate::feature::offset::HalfTranslated;
use crate::feature::{Accumulator, Score, Term, Terms};
use crate::model::OffsetMixture;
use crate::syntax::Span;

/// A hypothesis's future cost, taken apart.
#[derive(Clone, Debug, PartialEq)]
pub struct FutureCost {
    /// Each run of uncovered words, with its entry in the future-cost table.
    pub gaps: Vec<(Span, Score)>,
    /// The features' own estimates.
    pub terms: Vec<Term>,
}

impl FutureCost {
    pub fn total(&self) -> Score {
        let gaps = self.gaps.iter().map(|&(_, cost)| cost);
        gaps.chain(self.terms.iter().map(Term::score)).fold(0.0, |sum, part| sum + part)
    }
}

impl SearchSpace {
    /// The state of a parse's empty hypothesis, and the terms of its score.
    pub fn explain_start(&mut self, parse: usize) -> (RecombinationState, Vec<Term>) {
        let mut terms = Terms::default();
        (self.score_start(parse, &mut terms), terms.0)
    }

    /// The state after an option, and the terms that the option adds, by column.
    pub fn explain(
        &mut self,
        state: RecombinationState,
        option: OptionId,
    ) -> Result<(RecombinationState, Vec<Term>), Blocked> {
        let next = self.check(state, self.options[option].phrase.span)?;
        let mut terms = Terms::default();
        let state = self.score_afresh(state, &next, option, &mut terms);
        terms.0.sort_by_key(|term| term.column);
        Ok((state, terms.0))
    }

    pub fn explain_future(&self, state: RecombinationState) -> FutureCost {
        let coverage = self.coverage(state.coverage);
        let table = &self.span_indexes[usize::from(coverage.parse)].future_costs;
        let gaps = coverage.covered().gaps(self.source.len());
        let mut terms = Terms::default();
        self.features.future_of_coverage(&self.source, coverage, &mut terms);
        self.features.future_of_state(state.features, &self.source, coverage, &mut terms);
        terms.0.sort_by_key(|term| term.column);
        FutureCost { gaps: gaps.map(|gap| (gap, table.of(gap))).collect(), terms: terms.0 }
    }

    /// Empty under a system that scores no offsets.
    pub fn half_translated(&self, state: RecombinationState) -> Vec<HalfTranslated> {
        let offsets = self.features.offsets.iter();
        offsets.flat_map(|offsets| offsets.half_translated(state.features.offsets)).collect()
    }

    /// The models behind the offsets, if this system scores offsets.
    pub fn offset_mixture(&self) -> Option<&OffsetMixture> {
        self.features.offsets.as_ref().map(|offsets| offsets.mixture())
    }

    /// As [`Self::extend`], but the option and the span are scored again rather than looked up, so
    /// that `scores` sees every term.
    pub(super) fn score_afresh(
        &mut self,
        state: RecombinationState,
        next: &NextSpan,
        option: OptionId,
        scores: &mut impl Accumulator,
    ) -> RecombinationState {
        let phrase = self.options[option].phrase;
        self.features.score_phrase(&self.source, phrase, scores);
        self.features.score_in_context(&self.source, phrase, scores);
        self.features.score_span(&self.step(state.coverage, next), scores);
        self.score_extension(state, next, option, scores)
    }
}
