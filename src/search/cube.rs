//! Cube pruning: most extensions are never scored, because a cheap guess says that they would be
//! pruned. Each column of stacks tries the extensions with the best guesses, up to a budget.
//!
//! A surviving hypothesis queues each of its moves, with a hopeful guess. When one reaches the
//! front, its options are ranked in the hypothesis's context, and it goes back with the best of
//! them. When that option is tried, the next takes its place.

use super::{
    Event, HypothesisId, Observer, SearchSpace,
    ranking::{Ranked, Rankings},
    stacks::Stacks,
    tournament::{Priority, Tournament},
};
use crate::feature::Score;

/// The extensions that a column tries for each hypothesis that a stack may keep. Most recombine.
const TRIES_PER_PLACE: usize = 3;
/// The moves that it keeps waiting for each.
const MOVES_PER_PLACE: usize = 5;

#[derive(Debug, Default)]
pub struct Cube {
    tries: usize,
    room: usize,
    hope: Score,
    /// By the number of words that the extensions would cover.
    queues: Vec<Queue>,
    waiting: usize,
    rankings: Rankings,
    front: Tournament,
}

#[derive(Debug, Default)]
struct Queue {
    edges: Vec<Edge>,
    /// Enough better guesses are waiting already.
    floor: f32,
}

/// A hypothesis and a move, whose options are not all tried yet.
#[derive(Clone, Copy, Debug)]
struct Edge {
    guess: f32,
    /// The part of the guess that is not the option's.
    base: f32,
    from: HypothesisId,
    move_number: u32,
    next: Option<Ranked>,
}

impl Cube {
    pub fn reset(&mut self, space: &SearchSpace, capacity: usize) {
        let length = space.source().len();
        self.tries = capacity.saturating_mul(TRIES_PER_PLACE);
        self.room = capacity.saturating_mul(MOVES_PER_PLACE);
        self.hope = space.features.hope();
        self.waiting = 0;
        self.rankings.clear();
        self.queues.resize_with(self.queues.len().max(length + 1), Queue::default);
        for queue in &mut self.queues {
            queue.edges.clear();
            queue.floor = f32::NEG_INFINITY;
        }
    }

    /// A measure of the memory in use, in hypotheses.
    pub fn size(&self) -> usize {
        self.waiting + self.rankings.size()
    }

    pub fn expand(&mut self, space: &mut SearchSpace, stacks: &mut Stacks, from: HypothesisId) {
        let (state, score) = (stacks.lattice[from].state, stacks.lattice[from].score);
        let words = usize::from(space.coverage(state.coverage).words);
        let moves = space.moves(state.coverage);
        stacks.work += moves.len() as u64;
        for move_number in moves {
            let next = space.get_move(move_number);
            if space.reaches(state, next) {
                let base = score + next.outlook + space.guess(state, next);
                let guess = (base + space.options()[next.via.first].estimate + self.hope) as f32;
                let queue = &mut self.queues[words + next.span().len()];
                if guess > queue.floor {
                    queue.edges.push(Edge {
                        guess,
                        base: base as f32,
                        from,
                        move_number,
                        next: None,
                    });
                    self.waiting += 1;
                    if queue.edges.len() / 2 > self.room {
                        self.waiting -= queue.keep_best(self.room);
                    }
                }
            }
        }
    }

    /// Tries the most promising extensions that cover `words` words, while `may_go_on` allows.
    pub fn fill<O: Observer>(
        &mut self,
        space: &mut SearchSpace,
        stacks: &mut Stacks,
        words: usize,
        may_go_on: impl Fn(&Stacks) -> bool,
        observer: &mut O,
    ) {
        let edges = &mut self.queues[words].edges;
        if !edges.is_empty() {
            observer.see(Event::Filling { words: words as u8 });
        }
        self.front.begin(edges.iter().map(|edge| edge.guess));
        let mut tries = 0;
        while tries < self.tries && may_go_on(stacks) {
            let Some(index) = self.front.winner() else { break };
            let edge = &mut edges[index];
            let next = *space.get_move(edge.move_number);
            edge.next = match edge.next {
                None => Some(self.rankings.best(space, stacks.lattice[edge.from].state, &next)),
                Some(ranked) => {
                    tries += 1;
                    stacks.extend(space, edge.from, &next, ranked.option(&next), observer);
                    self.rankings.after(ranked, &next)
                }
            };
            self.front.revise(index, edge.next.map(|ranked| edge.base + ranked.estimate(&next)));
        }
        self.waiting -= edges.len();
        edges.clear();
    }
}

impl Queue {
    /// Returns how many it drops. The rest keep their order, which breaks ties.
    fn keep_best(&mut self, count: usize) -> usize {
        let mut priorities: Vec<Priority> = self
            .edges
            .iter()
            .enumerate()
            .map(|(index, edge)| Priority::new(edge.guess, index))
            .collect();
        let first_dropped = *priorities.select_nth_unstable_by(count, |a, b| b.cmp(a)).1;
        self.floor = self.edges[first_dropped.number()].guess;
        let mut numbers = 0..;
        self.edges.retain(|edge| {
            numbers.next().is_some_and(|index| Priority::new(edge.guess, index) > first_dropped)
        });
        priorities.len() - count
    }
}
