//! A search's events, indexed so that the stacks at any step are found without a replay.
//!
//! Each hypothesis arrives in a stack once, and is lost (pruned or recombined) at most once. So two
//! step numbers for each hypothesis tell its fate at any step, and a binary search in a stack's
//! history gives the stack's members and counts.

use std::collections::BTreeMap;

use pleach::search::{Event, HypothesisId, OptionId, Path, Search, SearchSpace, StackId};

use crate::data::{Fate, HypothesisCounts};

const NEVER: u32 = u32::MAX;

/// What the views need of a hypothesis.
#[derive(Clone, Copy, Debug)]
pub struct RecordedHypothesis {
    pub origin: Option<(HypothesisId, OptionId)>,
    pub parse: usize,
    pub stack: StackId,
    pub score: f64,
    /// The score and the future cost.
    pub rank: f64,
}

#[derive(Default)]
pub struct Recording {
    pub events: Vec<Event>,
    /// For each hypothesis, the step at which it arrives and the step at which it is lost.
    lives: Vec<(u32, u32)>,
    pub(crate) stacks: BTreeMap<StackId, History>,
    /// The hypotheses of a walk-through. A search's hypotheses stay in the search's lattice.
    walked: Vec<RecordedHypothesis>,
}

/// One stack's arrivals, and the steps of its losses, in order of time.
#[derive(Default)]
pub(crate) struct History {
    members: Vec<HypothesisId>,
    recombinations: Vec<u32>,
    prunings: Vec<u32>,
}

impl Recording {
    pub(crate) fn of_search(events: Vec<Event>, search: &Search) -> Self {
        let lives = Vec::with_capacity(search.lattice().len());
        Self { events, lives, ..Self::default() }.indexed(search)
    }

    /// The run of a search that made this path and nothing else.
    pub(crate) fn of_walk(path: &Path, search: &mut Search) -> Self {
        let walked = walk(path, search.space_mut());
        let ids = (0..walked.len() as u32).map(HypothesisId);
        let events = ids.map(|hypothesis| Event::Arrived { hypothesis }).collect();
        Self { events, walked, ..Self::default() }.indexed(search)
    }

    fn indexed(mut self, search: &Search) -> Self {
        for step in 0..self.events.len() as u32 {
            let event = self.events[step as usize];
            let (Event::Arrived { hypothesis: id }
            | Event::Pruned { hypothesis: id, .. }
            | Event::Recombined { loser: id, .. }) = event
            else {
                continue;
            };
            let stack = self.entry(id, search).stack;
            let history = self.stacks.entry(stack).or_default();
            match event {
                Event::Arrived { .. } => {
                    history.members.push(id);
                    self.lives.push((step, NEVER));
                    continue;
                }
                Event::Pruned { .. } => history.prunings.push(step),
                _ => history.recombinations.push(step),
            }
            self.lives[id.0 as usize].1 = step;
        }
        self
    }

    pub fn is_walk_through(&self) -> bool {
        !self.walked.is_empty()
    }

    pub fn hypotheses(&self) -> usize {
        self.lives.len()
    }

    pub fn entry(&self, id: HypothesisId, search: &Search) -> RecordedHypothesis {
        self.walked.get(id.0 as usize).copied().unwrap_or_else(|| {
            let (hypothesis, space) = (&search.lattice()[id], search.space());
            RecordedHypothesis {
                origin: hypothesis.origin(),
                parse: space.coverage(hypothesis.state.coverage).parse.into(),
                stack: space.stack_of(hypothesis.state.coverage),
                score: hypothesis.score,
                rank: hypothesis.total,
            }
        })
    }

    pub fn arrival(&self, id: HypothesisId) -> usize {
        self.lives[id.0 as usize].0 as usize
    }

    /// The step at which a hypothesis is pruned or recombined, if it ever is.
    pub fn loss(&self, id: HypothesisId) -> Option<usize> {
        Some(self.lives[id.0 as usize].1).filter(|&step| step != NEVER).map(|step| step as usize)
    }

    /// What has become of a hypothesis by the end of a step.
    pub fn fate(&self, id: HypothesisId, step: usize) -> Fate {
        match self.loss(id).filter(|&loss| loss <= step).map(|loss| self.events[loss]) {
            None => Fate::Alive,
            Some(Event::Recombined { winner, .. }) => Fate::Recombined(winner.0),
            Some(_) => Fate::Pruned,
        }
    }

    /// The hypotheses that have reached a stack by the end of a step.
    pub fn members(&self, stack: StackId, step: usize) -> &[HypothesisId] {
        let members = self.stacks.get(&stack).map_or(&[][..], |history| &history.members);
        &members[..members.partition_point(|&id| self.arrival(id) <= step)]
    }

    /// The steps at which a stack loses a hypothesis by recombination.
    pub(crate) fn recombinations(&self, stack: StackId) -> &[u32] {
        self.stacks.get(&stack).map_or(&[], |history| &history.recombinations)
    }

    /// The steps at which a stack loses a hypothesis by pruning.
    pub(crate) fn prunings(&self, stack: StackId) -> &[u32] {
        self.stacks.get(&stack).map_or(&[], |history| &history.prunings)
    }

    pub fn counts(&self, stack: StackId, step: usize) -> HypothesisCounts {
        let by_then = |steps: &[u32]| steps.partition_point(|&at| at as usize <= step);
        self.stacks.get(&stack).map_or_else(HypothesisCounts::default, |history| HypothesisCounts {
            hypotheses: self.members(stack, step).len(),
            recombined: by_then(&history.recombinations),
            pruned: by_then(&history.prunings),
        })
    }

    /// The last column and row that any hypothesis reaches.
    pub fn extent(&self, words: usize) -> StackId {
        let dependencies = self.stacks.keys().map(|stack| stack.dependencies).max().unwrap_or(0);
        StackId { words: words as u8, dependencies }
    }
}

/// A hypothesis for each prefix of a path that the space allows.
fn walk(path: &Path, space: &mut SearchSpace) -> Vec<RecordedHypothesis> {
    let mut reached = space.start(path.parse);
    let (mut entries, mut origin, mut score) = (Vec::new(), None, 0.0);
    let mut options = path.options.iter();
    loop {
        score += reached.gain;
        let (stack, rank) = (space.stack_of(reached.state.coverage), score + reached.future);
        entries.push(RecordedHypothesis { origin, parse: path.parse, stack, score, rank });
        let Some(&option) = options.next() else { return entries };
        let span = space.options()[option].phrase.span;
        let next = space.check(reached.state, span).expect("the path is allowed");
        reached = space.extend(reached.state, &next, option);
        origin = Some((HypothesisId(entries.len() as u32 - 1), option));
    }
}
