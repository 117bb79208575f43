//! One stack, and the three ways in which a hypothesis can drop out of it.
//!
//! - **Recombination**: the stack holds a better hypothesis with the same future.
//! - **Histogram pruning**: the stack is full, and the hypothesis is its worst.
//! - **Threshold pruning**: the hypothesis is more than the beam below the stack's best.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::BuildHasher;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use serde::{Deserialize, Serialize};

use crate::feature::Score;
use crate::hash::StateHasher;
use crate::search::lattice::OrderedScore;
use crate::search::{Event, HypothesisId, Lattice, Observer, Pruning};
use crate::settings::Settings;

/// Hypotheses compete when they cover as many words and as many dependencies.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct StackId {
    pub words: u8,
    /// Always 0 under a system that scores no offsets.
    pub dependencies: u8,
}

/// How much a stack keeps.
#[derive(Clone, Copy, Debug)]
pub struct StackLimits {
    size: usize,
    beam: Score,
}

#[derive(Debug, Default)]
pub struct Stack {
    pub id: StackId,
    /// Hashed by recombination state, so that each state has one member.
    members: HashTable<HypothesisId>,
    /// Built when the stack first fills. It may still list members that have since been recombined.
    worst_first: BinaryHeap<Reverse<Rank>>,
    /// The best score plus future cost so far.
    best: Score,
}

/// Orders hypotheses from worst to best. Of two equals, the earlier is the better.
pub type Rank = (OrderedScore, Reverse<HypothesisId>);

#[inline]
pub fn rank(lattice: &Lattice, id: HypothesisId) -> Rank {
    (OrderedScore(lattice[id].total), Reverse(id))
}

#[inline]
fn hash(lattice: &Lattice, id: HypothesisId) -> u64 {
    StateHasher::default().hash_one(lattice[id].state)
}

impl StackLimits {
    pub fn new(settings: &Settings) -> Self {
        match settings.stack {
            0 => Self { size: usize::MAX, beam: Score::INFINITY },
            size => Self { size, beam: settings.beam.unwrap_or(Score::INFINITY) },
        }
    }
}

impl Stack {
    pub fn reset(&mut self, id: StackId) {
        self.id = id;
        self.members.clear();
        self.worst_first.clear();
        self.best = Score::NEG_INFINITY;
    }

    /// Takes a new hypothesis or turns it away. Returns whether the lattice must keep the newcomer:
    /// either it joined the stack, or it lost by recombination and `keeps_losers` is set.
    #[inline]
    pub fn offer(
        &mut self,
        lattice: &mut Lattice,
        new: HypothesisId,
        limits: StackLimits,
        keeps_losers: bool,
        observer: &mut impl Observer,
    ) -> bool {
        let (state, total) = (lattice[new].state, lattice[new].total);
        let is_full = self.members.len() >= limits.size;
        let has_same_state = |&member: &HypothesisId| lattice[member].state == state;
        match self
            .members
            .entry(hash(lattice, new), has_same_state, |&member| hash(lattice, member))
        {
            Entry::Occupied(mut rival) if total > lattice[*rival.get()].total => {
                let loser = std::mem::replace(rival.get_mut(), new);
                lattice[loser].kept = false;
                lattice[new].next_loser = loser;
                observer.see(Event::Recombined { loser, winner: new });
            }
            Entry::Occupied(rival) => {
                let winner = *rival.get();
                if keeps_losers {
                    lattice[new].next_loser =
                        std::mem::replace(&mut lattice[winner].next_loser, new);
                }
                observer.see(Event::Recombined { loser: new, winner });
                return keeps_losers;
            }
            Entry::Vacant(_) if total < self.best - limits.beam => {
                observer.see(Event::Pruned { hypothesis: new, cause: Pruning::Threshold });
                return false;
            }
            Entry::Vacant(_) if is_full => {
                let pruned = self.displace_worst(lattice, new);
                observer.see(Event::Pruned { hypothesis: pruned, cause: Pruning::Histogram });
                if pruned == new {
                    return false;
                }
            }
            Entry::Vacant(room) => {
                room.insert(new);
            }
        }
        lattice[new].kept = true;
        self.best = self.best.max(total);
        if !self.worst_first.is_empty() {
            self.worst_first.push(Reverse(rank(lattice, new)));
        }
        true
    }

    /// Prunes the members that a later, better arrival has put outside the beam, and returns the
    /// rest, best first.
    pub fn close(
        &self,
        lattice: &mut Lattice,
        limits: StackLimits,
        observer: &mut impl Observer,
    ) -> Vec<HypothesisId> {
        observer.see(Event::Closed { stack: self.id });
        let mut ranks: Vec<Rank> = self.members.iter().map(|&id| rank(lattice, id)).collect();
        ranks.sort_unstable();
        let mut survivors = Vec::with_capacity(ranks.len());
        for (OrderedScore(total), Reverse(id)) in ranks.into_iter().rev() {
            if total < self.best - limits.beam {
                lattice[id].kept = false;
                observer.see(Event::Pruned { hypothesis: id, cause: Pruning::Threshold });
            } else {
                survivors.push(id);
            }
        }
        survivors
    }

    /// Puts `new` in place of the worst member, if `new` is better. Returns whichever is left out.
    fn displace_worst(&mut self, lattice: &mut Lattice, new: HypothesisId) -> HypothesisId {
        if self.worst_first.is_empty() {
            self.worst_first.extend(self.members.iter().map(|&id| Reverse(rank(lattice, id))));
        }
        while let Some(&Reverse(worst_rank @ (_, Reverse(worst)))) = self.worst_first.peek() {
            let is_member = lattice[worst].kept;
            if is_member && worst_rank > rank(lattice, new) {
                break;
            }
            self.worst_first.pop();
            if is_member {
                lattice[worst].kept = false;
                if let Ok(entry) = self.members.find_entry(hash(lattice, worst), |&id| id == worst)
                {
                    entry.remove();
                }
                self.members.insert_unique(hash(lattice, new), new, |&id| hash(lattice, id));
                return worst;
            }
        }
        new
    }
}
