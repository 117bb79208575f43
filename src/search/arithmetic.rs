//! The search space, one step at a time and with reasons: for the page and for `explain`.

use super::{Blocked, NextSpan, OptionId, RecombinationState, SearchSpace};
use crate::{
    feature::{Accumulator, HalfTranslated, Score, Term, Terms},
    model::OffsetMixture,
    syntax::Span,
};

/// A node's future cost, taken apart.
#[derive(Clone, Debug, PartialEq)]
pub struct FutureCost {
    /// Each run of uncovered words, with the estimate of its best options.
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
    /// The move that covers a span of the sentence next, or the first rule that forbids it.
    pub fn check(&mut self, state: RecombinationState, span: Span) -> Result<NextSpan, Blocked> {
        let from = *self.coverage(state.coverage);
        let longest = self.decoder().settings().longest_span();
        if let Some(word) = span.words().find(|&word| from.tree_state.covered.contains(word)) {
            return Err(Blocked::Covered { word });
        }
        if span.len() > longest {
            return Err(Blocked::TooLong { longest });
        }
        if self.admitted(from.parse.into()).binary_search(&span).is_err() {
            return Err(Blocked::NotAdmitted);
        }
        self.rules.check_subtrees(&self.source, &from, span)?;
        self.rules.check_jump(state.features.distortion, span)?;
        match self.cover(&from, span) {
            Err(Blocked::Strands) if self.options.of(span).len() == 0 => {}
            other => _ = other?,
        }
        let mut moves = self.moves(state.coverage).map(|number| *self.get_move(number));
        moves.find(|next| next.span() == span).ok_or(Blocked::NoTranslation)
    }

    /// The moves that a node reaches: its valid next phrases.
    pub fn choices(&mut self, state: RecombinationState) -> Vec<NextSpan> {
        let moves = self.moves(state.coverage).map(|number| *self.get_move(number));
        moves.filter(|next| self.reaches(state, next)).collect()
    }

    /// The initial node of a parse, with each value that it starts with.
    pub fn explain_start(&mut self, parse: usize) -> (RecombinationState, Vec<Term>) {
        let mut terms = Terms::default();
        (self.start_with(parse, &mut terms), terms.0)
    }

    /// The node after an option, with each value that it adds, by column.
    pub fn explain(
        &mut self,
        state: RecombinationState,
        option: OptionId,
    ) -> Result<(RecombinationState, Vec<Term>), Blocked> {
        let next = self.check(state, self.options[option].phrase.span)?;
        let mut terms = Terms::default();
        let state = self.extend_with(state, &next, option, &mut terms);
        terms.0.sort_by_key(|term| term.column);
        Ok((state, terms.0))
    }

    pub fn explain_future(&self, state: RecombinationState) -> FutureCost {
        let coverage = self.coverage(state.coverage);
        let costs = &self.menus[usize::from(coverage.parse)].gaps;
        let gaps = coverage.tree_state.covered.gaps(self.source.len());
        let mut terms = Terms::default();
        self.features.future_of_place(&self.source, coverage, &mut terms);
        self.features.future_of_state(state.features, &self.source, coverage, &mut terms);
        terms.0.sort_by_key(|term| term.column);
        FutureCost { gaps: gaps.map(|gap| (gap, costs.of(gap))).collect(), terms: terms.0 }
    }

    /// Empty under a system that scores no offsets.
    pub fn half_translated(&self, state: RecombinationState) -> Vec<HalfTranslated> {
        let offsets = self.features.offsets.iter();
        offsets.flat_map(|offsets| offsets.half_translated(state.features.offsets)).collect()
    }

    /// The models behind the offsets, if this system scores them.
    pub fn offset_mixture(&self) -> Option<&OffsetMixture> {
        self.features.offsets.as_ref().map(|offsets| offsets.mixture())
    }

    /// As [`Self::extend`], but with every stage scored afresh into `tally`.
    pub(super) fn extend_with(
        &mut self,
        state: RecombinationState,
        next: &NextSpan,
        option: OptionId,
        tally: &mut impl Accumulator,
    ) -> RecombinationState {
        let phrase = self.options[option].phrase;
        let step = self.coverages.step(&self.source, state.coverage, next.to, next.via);
        self.features.phrase(&self.source, phrase, tally);
        self.features.situate(&self.source, phrase, tally);
        self.features.cover(&step, tally);
        RecombinationState {
            coverage: next.to,
            features: self.features.append(state.features, &step, phrase, tally),
        }
    }
}
