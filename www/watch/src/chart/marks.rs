//! The steps of a chart search that are worth stopping at.

use pleach::search::HypothesisId;
use pleach::search::chart::Closing;
use pleach::syntax::Span;

use super::{ChartRun, ChartStep};
use crate::data::Marks;
use crate::run::spread;

/// The story has every rule of the winner, and up to this many each of glue, recombination and pruning.
const STEPS_OF_A_KIND: usize = 2;

impl ChartRun {
    pub(super) fn find_marks(&self) -> Marks {
        let space = self.space();
        let closing = |(step, what): (usize, &ChartStep)| match *what {
            // The glue cells make one group of ticks, and the other cells a group for each width.
            ChartStep::Closed(cell, _) if self.is_glue(cell) => Some((step, 0)),
            ChartStep::Closed(cell, _) => Some((step, space[cell].span.len() as u8)),
            _ => None,
        };
        let stacks = self.steps().iter().enumerate().filter_map(closing).collect();
        let has_words = |&id: &HypothesisId| !space[self.cell_of(id)].span.is_empty();
        let parts: Vec<HypothesisId> = self.winning.iter().copied().filter(has_words).collect();
        let winner: Vec<usize> = parts.iter().map(|&id| self.recording.arrival(id)).collect();

        let first_defeat = |&id: &HypothesisId| {
            self.forest().edges(id).filter_map(|loser| self.recording.loss(loser)).min()
        };
        let pruning = |&id: &HypothesisId| {
            let step = self.recording.cell(self.cell_of(id)).steps.end - 1;
            self.prunes(step).then_some(step)
        };
        let recombinations: Vec<usize> = parts.iter().filter_map(first_defeat).collect();
        let prunings: Vec<usize> = parts.iter().filter_map(pruning).collect();
        let (glued, ruled): (Vec<usize>, Vec<usize>) =
            winner.iter().partition(|&&step| self.is_glue(self.recording.cell_at(step)));
        let mut story = [ruled, vec![0, self.last_step()]].concat();
        story.extend(
            [glued, recombinations, prunings]
                .iter()
                .flat_map(|steps| spread(steps, STEPS_OF_A_KIND)),
        );
        story.sort_unstable();
        story.dedup();
        Marks { stacks, winner, story }
    }

    pub(crate) fn marks(&self) -> &Marks {
        &self.marks
    }

    /// Whether a step closes a cell before all its combinations are popped.
    pub(crate) fn prunes(&self, step: usize) -> bool {
        match self.steps()[step] {
            ChartStep::Closed(_, Closing::Exhausted) => false,
            ChartStep::Closed(cell, _) => self.has_untried_points(cell),
            _ => false,
        }
    }

    /// The step at which an event that `explain` names shows in the page.
    pub(crate) fn step_of_event(&self, event: usize) -> Option<usize> {
        self.recording.closing_after(event)
    }

    /// The span of the cell that a step is about.
    pub(crate) fn span_at(&self, step: usize) -> Span {
        self.space()[self.recording.cell_at(step)].span
    }

    /// The step at which a hypothesis is recombined into a better one, if there is such a hypothesis and step.
    pub(crate) fn loss(&self, id: HypothesisId) -> Option<usize> {
        self.recording.loss(Some(id).filter(|id| (id.0 as usize) < self.forest().len())?)
    }
}
