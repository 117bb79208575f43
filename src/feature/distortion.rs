//! Linear distortion: the length of the jump from one source span to the next.

use super::{
    Accumulator, Coverage, Feature, Layout, Note, Phrase, Score, Slot, SourceSentence, Step,
};
use crate::{
    Result,
    model::Model,
    settings::{Settings, weights::DISTORTION},
    syntax::{Span, WordSet},
};

#[derive(Clone, Debug)]
pub struct Distortion {
    /// `None` when jumps are limited but not scored. The limit still needs the state.
    slot: Option<Slot>,
}

/// The jump to `span` after a span that ended at `end`.
#[inline]
pub fn jump(end: u8, span: Span) -> usize {
    span.start().abs_diff(end.into())
}

/// The jumps of the plainest way to finish: back to the first gap, then left to right. Without
/// this a hypothesis that has run ahead looks better than it is (Moore and Quirk 2007).
#[inline]
fn jumps_ahead(end: usize, source: &SourceSentence, coverage: &Coverage) -> f64 {
    let uncovered = WordSet::from(Span::new(0, source.len())) - coverage.tree_state.covered;
    let Some(last) = uncovered.last() else { return 0.0 };
    let first = usize::from(coverage.first_gap);
    let skipped = last + 1 - first - (source.len() - usize::from(coverage.words));
    (end.abs_diff(first) + skipped) as f64
}

impl Feature for Distortion {
    /// Where the last span ended.
    type State = u8;

    fn new(_: &Model, settings: &Settings, layout: &mut Layout) -> Result<Option<Self>> {
        let slot = settings.linear_distortion.then(|| layout.claim(DISTORTION)).transpose()?;
        Ok((slot.is_some() || settings.distortion_limit.is_some()).then_some(Self { slot }))
    }

    #[inline]
    fn append(&mut self, end: u8, step: &Step, _: Phrase, tally: &mut impl Accumulator) -> u8 {
        if let Some(slot) = self.slot {
            let note = || Note::Jump { from: end.into(), to: step.span.start() };
            tally.add(slot, 0.0 - jump(end, step.span) as f64, note);
        }
        step.span.end() as u8
    }

    #[inline]
    fn future_of_state(
        &self,
        end: u8,
        source: &SourceSentence,
        coverage: &Coverage,
        tally: &mut impl Accumulator,
    ) {
        let jumps = jumps_ahead(end.into(), source, coverage);
        if let Some(slot) = self.slot.filter(|_| jumps > 0.0) {
            tally.add(slot, -jumps, || Note::JumpsAhead);
        }
    }

    #[inline]
    fn guess_step(&mut self, step: &Step, _: Phrase) -> Score {
        self.slot.map_or(0.0, |s| -s.weight * jumps_ahead(step.span.end(), step.source, step.to))
    }

    #[inline]
    fn guess_state(&self, end: u8, step: &Step, _: Phrase) -> Score {
        self.slot.map_or(0.0, |slot| -slot.weight * f64::from(jump(end, step.span) as u8))
    }
}
