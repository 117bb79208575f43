//! The hypotheses of a chart search. They form a hypergraph (Williams et al. 2016, section 4.2.2):
//! a hypothesis that wins its recombinations is a vertex, and it and its losers are that vertex's edges.

use std::ops::{Index, Range};

use super::{CellId, ChartSpace, RuleOptionId, RuleTree};
use crate::feature::{FeatureSummaries, Score};
use crate::limits::RULE_GAPS;
use crate::search::HypothesisId;

/// A translation of one cell's span: a rule, with a hypothesis in each gap.
#[derive(Clone, Copy, Debug)]
pub struct ChartHypothesis {
    pub option: RuleOptionId,
    pub(super) fillers: [HypothesisId; RULE_GAPS],
    pub(super) gap_count: u8,
    /// The score of the rule and of all the rules below it.
    pub score: Score,
    /// The score, plus an estimate of what the hypothesis's own words still await.
    pub rank: Score,
    /// All that the hypothesis's future depends on. Within a cell, equal summaries recombine.
    pub summaries: FeatureSummaries,
    /// The next in the chain of a winner's losers.
    pub(super) next_loser: Option<HypothesisId>,
}

#[derive(Clone, Debug, Default)]
pub struct Forest {
    pub(super) hypotheses: Vec<ChartHypothesis>,
    /// The winners of each closed cell, best first, one cell after another.
    pub(super) survivors: Vec<HypothesisId>,
    /// By cell: its place in `survivors`.
    pub(super) cells: Vec<Range<u32>>,
}

impl ChartHypothesis {
    /// The hypothesis in each gap, from left to right in the source.
    #[inline]
    pub fn fillers(&self) -> &[HypothesisId] {
        &self.fillers[..self.gap_count.into()]
    }
}

impl Forest {
    pub(super) fn clear(&mut self) {
        self.hypotheses.clear();
        self.survivors.clear();
        self.cells.clear();
    }

    /// The number of hypotheses. They are numbered in the order in which they were popped.
    pub fn len(&self) -> usize {
        self.hypotheses.len()
    }

    pub fn is_empty(&self) -> bool {
        self.hypotheses.is_empty()
    }

    /// The hypotheses that a closed cell offers to the gaps above it, best first.
    #[inline]
    pub fn survivors(&self, cell: CellId) -> &[HypothesisId] {
        let Range { start, end } = self.cells[cell.index()];
        &self.survivors[start as usize..end as usize]
    }

    /// A winner, and then the hypotheses that were recombined into it.
    pub fn edges(&self, winner: HypothesisId) -> impl Iterator<Item = HypothesisId> {
        std::iter::successors(Some(winner), |&id| self[id].next_loser)
    }

    /// The derivation of a hypothesis.
    pub fn tree(&self, id: HypothesisId) -> RuleTree {
        let fillers = self[id].fillers().iter().map(|&filler| self.tree(filler)).collect();
        RuleTree { option: self[id].option, fillers }
    }

    pub fn cell_of(&self, space: &ChartSpace, id: HypothesisId) -> CellId {
        space.cell_of(self[id].option)
    }
}

impl Index<HypothesisId> for Forest {
    type Output = ChartHypothesis;

    #[inline]
    fn index(&self, id: HypothesisId) -> &ChartHypothesis {
        &self.hypotheses[id.0 as usize]
    }
}
