//! The hypothesis to compare another with, to explain why one of the two goes on.

use pleach::search::{Event, HypothesisId, Pruning};

use super::Run;
use crate::data::Rival;

impl Run {
    /// For a lost hypothesis, the one that it lost to. For a kept one, the best in its stack that
    /// reads differently.
    pub(super) fn rival_of(&self, id: HypothesisId, step: usize) -> Option<HypothesisId> {
        let stack = self.entry(id).stack;
        let Some(loss) = self.recording.loss(id).filter(|&loss| loss <= step) else {
            let text = |id| self.inspector.search.space().text(&self.path(id));
            let own = text(id);
            let mut members = self.recording.members(stack, step).to_vec();
            members.sort_by(|&a, &b| self.entry(b).rank.total_cmp(&self.entry(a).rank));
            return members.into_iter().find(|&other| text(other) != own);
        };
        match self.recording.events[loss] {
            Event::Recombined { winner, .. } => Some(winner),
            Event::Pruned { cause: Pruning::Histogram, .. } => self.kept(stack, loss).pop(),
            _ => self.kept(stack, loss).first().copied(),
        }
    }

    pub(super) fn describe_rival(&mut self, id: HypothesisId) -> Rival {
        let snapshot = self.snapshot(id);
        Rival { id: id.0, phrases: snapshot.phrases, breakdown: snapshot.breakdown }
    }
}
