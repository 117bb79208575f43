//! The edges that wait for one column's turn.

use super::option_order::RankedOption;
use super::tournament::Priority;
use crate::search::HypothesisId;

/// A hypothesis and a next span, whose options have not all been tried.
#[derive(Clone, Copy, Debug)]
pub struct Edge {
    /// The estimated score plus future cost of the edge's best extension.
    pub estimate: f32,
    /// The part of `estimate` that is the same for every option.
    pub base: f32,
    pub from: HypothesisId,
    /// The span's number in the search space.
    pub next_span: u32,
    /// The best untried option; `None` until the options are ranked in the hypothesis's context.
    pub option: Option<RankedOption>,
}

/// Keeps at least the `size` best edges. It trims itself only when it has doubled, so that a push
/// costs constant time on average.
#[derive(Debug, Default)]
pub struct EdgeQueue {
    pub edges: Vec<Edge>,
    size: usize,
    /// The estimate of the best edge that was trimmed. An edge that is no better need not enter.
    floor: f32,
}

impl EdgeQueue {
    pub fn reset(&mut self, size: usize) {
        self.edges.clear();
        self.size = size;
        self.floor = f32::NEG_INFINITY;
    }

    #[inline]
    pub fn push(&mut self, edge: Edge) {
        if edge.estimate > self.floor {
            self.edges.push(edge);
            if self.edges.len() / 2 > self.size {
                self.trim();
            }
        }
    }

    /// The edges that stay keep their order, which breaks ties.
    fn trim(&mut self) {
        let priority = |(index, edge): (usize, &Edge)| Priority::new(edge.estimate, index);
        let mut priorities: Vec<Priority> = self.edges.iter().enumerate().map(priority).collect();
        let best_trimmed = *priorities.select_nth_unstable_by(self.size, |a, b| b.cmp(a)).1;
        self.floor = self.edges[best_trimmed.number()].estimate;
        let mut index = 0;
        self.edges.retain(|edge| {
            index += 1;
            priority((index - 1, edge)) > best_trimmed
        });
    }
}
