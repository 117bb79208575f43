//! The steps worth stopping at, among a search's many thousands.

use pleach::search::{Event, HypothesisId};

use super::Run;
use crate::data::Marks;

/// A story aims at a step for each word of the sentence, and this many more.
const STEPS_BEYOND_THE_WORDS: usize = 5;
/// However many phrases the winner has, its story has room for this many losses.
const FEWEST_LOSSES: usize = 4;

impl Run {
    pub(super) fn find_marks(&self) -> Marks {
        let events = &self.recording.events;
        if self.recording.is_walk_through() {
            let all: Vec<usize> = (0..events.len()).collect();
            return Marks { stacks: Vec::new(), winner: all.clone(), story: all };
        }
        let closing = |(step, event): (usize, &Event)| match event {
            Event::Closed { stack } => Some((step, stack.words)),
            _ => None,
        };
        let winner: Vec<usize> =
            self.best_chain.iter().map(|&id| self.recording.arrival(id)).collect();
        let stacks: Vec<_> = events.iter().enumerate().filter_map(closing).collect();
        Marks { story: self.story(&winner, &stacks), stacks, winner }
    }

    /// The winner's growth and the ending, with the narrowest defeats of its ancestors' rivals.
    /// Any room that is left goes to the stacks that the winner's longer phrases jump over.
    fn story(&self, winner: &[usize], closings: &[(usize, u8)]) -> Vec<usize> {
        let mut story = [winner, &[0, self.last_step()]].concat();
        let is_expansion = |event: &Event| matches!(event, Event::Expanding { .. });
        story.extend(self.recording.events.iter().position(is_expansion));
        let aim = self.inspector.scene.words.len() + STEPS_BEYOND_THE_WORDS;
        let room = aim.saturating_sub(winner.len() + 1).max(FEWEST_LOSSES);

        let ancestors = || self.best_chain.iter().copied();
        let recombinations: Vec<usize> =
            ancestors().filter_map(|id| self.closest_recombination(id)).collect();
        let mut prunings: Vec<usize> =
            ancestors().filter_map(|id| self.closest_pruning(id)).collect();
        if prunings.is_empty() {
            let is_pruning = |event: &Event| matches!(event, Event::Pruned { .. });
            prunings.extend(self.recording.events.iter().position(is_pruning));
        }
        let prunings = spread(&prunings, (room / 2).max(room.saturating_sub(recombinations.len())));
        let losses = [spread(&recombinations, room - prunings.len()), prunings].concat();

        let is_jumped = |words: u8| ancestors().all(|id| self.entry(id).stack.words != words);
        let columns = closings.chunk_by(|a, b| a.1 == b.1).filter(|column| is_jumped(column[0].1));
        let jumped: Vec<usize> = columns.map(|column| column[column.len() - 1].0).collect();
        story.extend(spread(&jumped, room - losses.len()));
        story.extend(losses);
        story.sort_unstable();
        story.dedup();
        story
    }

    /// The step at which the best of the hypotheses that recombine into `ancestor` does so.
    fn closest_recombination(&self, ancestor: HypothesisId) -> Option<usize> {
        let is_won = |&step: &usize| matches!(self.recording.events[step], Event::Recombined { winner, .. } if winner == ancestor);
        let steps = self.recording.recombinations(self.entry(ancestor).stack);
        self.best_loss(steps.iter().map(|&step| step as usize).filter(is_won))
    }

    /// The step at which the stack of `ancestor` prunes the best hypothesis that it ever prunes.
    fn closest_pruning(&self, ancestor: HypothesisId) -> Option<usize> {
        let steps = self.recording.prunings(self.entry(ancestor).stack);
        let is_later = |&step: &usize| step > self.recording.arrival(ancestor);
        self.best_loss(steps.iter().map(|&step| step as usize).filter(is_later))
    }

    fn best_loss(&self, steps: impl Iterator<Item = usize>) -> Option<usize> {
        let total = |step| self.entry(self.protagonist(step)).rank;
        steps.max_by(|&a, &b| total(a).total_cmp(&total(b)))
    }
}

/// Up to `count` of the steps, evenly spaced.
pub fn spread(steps: &[usize], count: usize) -> Vec<usize> {
    let count = count.min(steps.len());
    (0..count).map(|index| steps[(2 * index + 1) * steps.len() / (2 * count)]).collect()
}
