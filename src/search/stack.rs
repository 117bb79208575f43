//! One stack: the hypotheses that compete, with recombination and pruning.

use std::{cmp::Reverse, collections::BinaryHeap, hash::BuildHasher};

use hashbrown::{HashTable, hash_table::Entry};
use serde::{Deserialize, Serialize};

use super::{Event, HypothesisId, Lattice, Observer, Pruning, sortable::sortable};
use crate::{feature::Score, hash::StateHasher, settings::Settings};

/// Hypotheses compete when they cover as many words and as many dependencies (section 4.3).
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
pub struct Width {
    pub capacity: usize,
    pub beam: Score,
}

#[derive(Debug, Default)]
pub struct Stack {
    pub id: StackId,
    members: HashTable<HypothesisId>,
    /// Built when the stack first fills. It may hold hypotheses that have since been recombined.
    worst_first: BinaryHeap<Reverse<Rank>>,
    best: Score,
}

/// Orders hypotheses from worst to best. Of two equals, the earlier is the better.
pub type Rank = (i64, Reverse<HypothesisId>);

#[inline]
pub fn rank(lattice: &Lattice, id: HypothesisId) -> Rank {
    (sortable(lattice[id].total), Reverse(id))
}

#[inline]
fn hash(lattice: &Lattice, id: HypothesisId) -> u64 {
    StateHasher::default().hash_one(lattice[id].state)
}

impl Width {
    pub fn new(settings: &Settings) -> Self {
        match settings.stack {
            0 => Self { capacity: usize::MAX, beam: Score::INFINITY },
            capacity => Self { capacity, beam: settings.beam.unwrap_or(Score::INFINITY) },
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

    /// Takes the newest hypothesis or turns it away. Returns whether the lattice must hold on to
    /// it: it stayed, or it lost by recombination and `keep_losers` is set.
    #[inline]
    pub fn offer<O: Observer>(
        &mut self,
        lattice: &mut Lattice,
        id: HypothesisId,
        width: Width,
        keep_losers: bool,
        observer: &mut O,
    ) -> bool {
        let (state, total, is_full) =
            (lattice[id].state, lattice[id].total, self.members.len() >= width.capacity);
        let is_same = |&other: &HypothesisId| lattice[other].state == state;
        match self.members.entry(hash(lattice, id), is_same, |&other| hash(lattice, other)) {
            Entry::Occupied(mut entry) if total > lattice[*entry.get()].total => {
                let loser = std::mem::replace(entry.get_mut(), id);
                lattice[loser].kept = false;
                lattice[id].rival = loser;
                observer.see(Event::Recombined { loser, winner: id });
            }
            Entry::Occupied(entry) => {
                let winner = *entry.get();
                if keep_losers {
                    lattice[id].rival = std::mem::replace(&mut lattice[winner].rival, id);
                }
                observer.see(Event::Recombined { loser: id, winner });
                return keep_losers;
            }
            Entry::Vacant(_) if total < self.best - width.beam => {
                observer.see(Event::Pruned { hypothesis: id, cause: Pruning::Threshold });
                return false;
            }
            Entry::Vacant(entry) if !is_full => _ = entry.insert(id),
            Entry::Vacant(_) => {
                let pruned = self.displace_worst(lattice, id);
                observer.see(Event::Pruned { hypothesis: pruned, cause: Pruning::Histogram });
                if pruned == id {
                    return false;
                }
            }
        }
        lattice[id].kept = true;
        self.best = self.best.max(total);
        if !self.worst_first.is_empty() {
            self.worst_first.push(Reverse(rank(lattice, id)));
        }
        true
    }

    /// Adds the survivors of threshold pruning to `survivors`, best first.
    pub fn close<O: Observer>(
        &self,
        lattice: &mut Lattice,
        width: Width,
        survivors: &mut Vec<HypothesisId>,
        observer: &mut O,
    ) {
        observer.see(Event::Closed { stack: self.id });
        let mut ranks: Vec<Rank> = self.members.iter().map(|&id| rank(lattice, id)).collect();
        ranks.sort_unstable();
        for (_, Reverse(id)) in ranks.into_iter().rev() {
            if lattice[id].total < self.best - width.beam {
                lattice[id].kept = false;
                observer.see(Event::Pruned { hypothesis: id, cause: Pruning::Threshold });
            } else {
                survivors.push(id);
            }
        }
    }

    /// Puts `id` in place of the worst member if it is better. Returns the one that is left out.
    fn displace_worst(&mut self, lattice: &mut Lattice, id: HypothesisId) -> HypothesisId {
        if self.worst_first.is_empty() {
            self.worst_first.extend(self.members.iter().map(|&id| Reverse(rank(lattice, id))));
        }
        while let Some(&Reverse(lowest @ (_, Reverse(worst)))) = self.worst_first.peek() {
            if lattice[worst].kept && lowest > rank(lattice, id) {
                break;
            }
            self.worst_first.pop();
            if std::mem::take(&mut lattice[worst].kept) {
                if let Ok(entry) = self.members.find_entry(hash(lattice, worst), |&m| m == worst) {
                    entry.remove();
                }
                self.members.insert_unique(hash(lattice, id), id, |&other| hash(lattice, other));
                return worst;
            }
        }
        id
    }
}
