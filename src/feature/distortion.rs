//! Linear distortion: a translation pays for each source word that it jumps over.

use super::*;
use crate::Result;
use crate::model::Model;

pub const SWITCH: Switch = Switch {
    name: "linear-distortion",
    title: "Linear distortion",
    help: "Charge for each word jumped",
    default: true,
    needs_tree: false,
};

pub const WEIGHT: Weight = Weight {
    name: "Distortion0",
    title: "Distortion",
    help: "Minus the number of source words jumped over, forwards or back.",
    default: 0.3,
};

#[derive(Clone, Debug)]
pub struct Distortion {
    slot: Slot,
}

impl Feature for Distortion {
    /// Where the last span ended.
    type State = u8;

    const SWITCH: Option<Switch> = Some(SWITCH);
    const WEIGHTS: &[Weight] = &[WEIGHT];

    fn new(_: &Model, _: &FeatureSettings, layout: &mut Layout) -> Result<Option<Self>> {
        Ok(Some(Self { slot: layout.claim(WEIGHT)? }))
    }

    #[inline]
    fn score_extension(
        &mut self,
        last_end: u8,
        step: &Step,
        _: Phrase,
        scores: &mut impl Accumulator,
    ) -> u8 {
        let jump = step.span.jump_from(last_end.into());
        let note = || {
            Note::new(format!("a jump of {jump} to {}", step.source.spelling(step.span.start())))
        };
        // Subtracting gives 0 for no jump, where negating would give a -0 that prints its sign.
        scores.add(self.slot, 0.0 - jump as f64, note);
        step.span.end() as u8
    }

    #[inline]
    fn future_of_state(
        &self,
        last_end: u8,
        source: &SourceSentence,
        coverage: &Coverage,
        scores: &mut impl Accumulator,
    ) {
        let jumps = jumps_to_finish(last_end.into(), source, coverage);
        if jumps > 0.0 {
            scores.add(self.slot, -jumps, || Note::new("jumps still to make"));
        }
    }
}

impl CubeEstimate for Distortion {
    #[inline]
    fn estimate_step(&self, step: &Step) -> Score {
        -self.slot.weight * jumps_to_finish(step.span.end(), step.source, step.to)
    }

    #[inline]
    fn estimate_state(&self, last_end: u8, step: &Step, _: Phrase) -> Score {
        -self.slot.weight * f64::from(step.span.jump_from(last_end.into()) as u8)
    }
}

/// The jumps of the plainest way to finish: back to the first gap, then left to right. Without
/// them, a hypothesis that has run ahead looks better than it is (Moore and Quirk 2007).
#[inline]
fn jumps_to_finish(last_end: usize, source: &SourceSentence, coverage: &Coverage) -> f64 {
    let Some(last_gap) = coverage.uncovered(source).last() else { return 0.0 };
    let first_gap = usize::from(coverage.first_gap);
    let uncovered = source.len() - usize::from(coverage.words);
    let covered_between = last_gap + 1 - first_gap - uncovered;
    (last_end.abs_diff(first_gap) + covered_between) as f64
}
