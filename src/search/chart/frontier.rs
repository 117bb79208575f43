//! The frontier of cube pruning: a priority queue of the points that are scored but not yet popped.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::mem;

use crate::feature::Score;

/// Most pops are followed by the push of a neighbour that is nearly as good. So a popped point stays
/// on top of the heap until that neighbour takes its place, which moves far less of the heap.
#[derive(Debug, Default)]
pub(super) struct Frontier {
    heap: BinaryHeap<Waiting>,
    top_is_popped: bool,
}

impl Frontier {
    pub fn clear(&mut self) {
        self.heap.clear();
        self.top_is_popped = false;
    }

    #[inline]
    pub fn push(&mut self, waiting: Waiting) {
        if !mem::take(&mut self.top_is_popped) {
            self.heap.push(waiting);
        } else if let Some(mut top) = self.heap.peek_mut() {
            *top = waiting;
        }
    }

    #[inline]
    pub fn pop(&mut self) -> Option<Waiting> {
        if self.top_is_popped {
            self.heap.pop();
        }
        self.top_is_popped = !self.heap.is_empty();
        self.heap.peek().copied()
    }
}

/// A candidate on the frontier, by its place among the cell's candidates. Of two equal ranks, the
/// earlier is popped first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Waiting {
    pub rank: Score,
    pub place: u32,
}

impl Ord for Waiting {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let by_rank = self.rank.partial_cmp(&other.rank).unwrap_or(Ordering::Equal);
        by_rank.then(other.place.cmp(&self.place))
    }
}

impl PartialOrd for Waiting {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }

    /// The heap chooses between two children by this method. `|` and `&` spare it
    /// branches that cannot be predicted.
    #[inline]
    fn le(&self, other: &Self) -> bool {
        (self.rank < other.rank) | ((self.rank == other.rank) & (self.place >= other.place))
    }
}

impl Eq for Waiting {}
