//! Recombination in the open cell. Two hypotheses with equal summaries gain the same from any rule
//! above them, so only the better of the two goes on.

use std::cmp::Reverse;
use std::hash::BuildHasher;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

use super::{ChartEvent, ChartHypothesis, ChartObserver, Forest};
use crate::hash::StateHasher;
use crate::search::HypothesisId;
use crate::search::lattice::OrderedScore;

/// The open cell's best hypothesis so far for each of its summaries.
#[derive(Debug, Default)]
pub(super) struct Winners {
    by_summaries: HashTable<HypothesisId>,
    /// Whether the forest keeps the losers, as an n-best list or an observer needs.
    pub keeps_losers: bool,
}

impl Winners {
    pub fn clear(&mut self) {
        self.by_summaries.clear();
    }

    pub fn is_empty(&self) -> bool {
        self.by_summaries.is_empty()
    }

    /// Adds a popped hypothesis to the cell, or recombines it with the one that has its summaries.
    #[inline]
    pub fn add(
        &mut self,
        new: &ChartHypothesis,
        forest: &mut Forest,
        observer: &mut impl ChartObserver,
    ) {
        let id = HypothesisId(forest.len() as u32);
        let hash = |one: &ChartHypothesis| StateHasher::default().hash_one(one.summaries);
        let is_rival = |&other: &HypothesisId| forest[other].summaries == new.summaries;
        let entry = self.by_summaries.entry(hash(new), is_rival, |&other| hash(&forest[other]));
        let place = match entry {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => {
                entry.insert(id);
                return forest.hypotheses.push(*new);
            }
        };
        let rival = *place;
        if new.score > forest[rival].score {
            forest.hypotheses.push(ChartHypothesis { next_loser: Some(rival), ..*new });
            *place = id;
            observer.see(ChartEvent::Recombined { loser: rival, winner: id });
        } else if self.keeps_losers {
            let next_loser = forest.hypotheses[rival.0 as usize].next_loser.replace(id);
            forest.hypotheses.push(ChartHypothesis { next_loser, ..*new });
            observer.see(ChartEvent::Recombined { loser: id, winner: rival });
        }
    }

    /// Makes the winners the cell's survivors, best first.
    pub fn close_cell(&self, forest: &mut Forest) {
        let Forest { hypotheses, survivors, cells } = forest;
        let first = survivors.len();
        survivors.extend(self.by_summaries.iter());
        survivors[first..]
            .sort_by_cached_key(|&id| (Reverse(OrderedScore(hypotheses[id.0 as usize].rank)), id));
        cells.push(first as u32..survivors.len() as u32);
    }
}
