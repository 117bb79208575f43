//! Cube pruning (Chiang 2007; Williams et al. 2016, section 4.3.5): finding a cell's best
//! hypotheses without scoring them all.
//!
//! A bundle's combinations make a grid, the **cube**. One axis has the bundle's rules, and each gap
//! has an axis with the hypotheses that can fill it. Every axis is sorted best first, so without a
//! language model the best combination would be the corner, and scores would fall from there:
//!
//! ```text
//!                 the man  a man   man          1 is popped first. Its neighbours join the frontier.
//!   saw [1]          1       2      f           2 is the best of those, and so on.
//!   sees [1]         3       f      ·           f is scored, but still waits.
//!   [1] saw          f       ·      ·           · is never scored.
//! ```
//!
//! The language model disturbs that order only a little. So the search scores the corner of each of
//! the cell's cubes, and then again and again **pops** the best point of the **frontier** and scores
//! that point's neighbours, until the pop limit. With no limit it scores every point, and is exact.

use std::array;

use super::frontier::{Frontier, Waiting};
use super::recombination::Winners;
use super::{
    BundleId, Category, CellId, ChartEvent, ChartHypothesis, ChartObserver, ChartSpace, Closing,
    Forest, RuleOptionId,
};
use crate::feature::{Score, WeightedSum};
use crate::limits::{CHART_HYPOTHESES, RULE_GAPS};
use crate::search::HypothesisId;
use crate::settings::Settings;
use crate::{Error, Result};

/// One combination of a bundle's cube.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CubePoint {
    pub bundle: BundleId,
    /// From 0 for the best: first among the bundle's options, then among the survivors of each gap's cell.
    pub ranks: [u32; 1 + RULE_GAPS],
}

/// A point that has been scored. `hypothesis` is `None` if a feature forbids the combination.
#[derive(Clone, Debug)]
struct Candidate {
    point: CubePoint,
    hypothesis: Option<ChartHypothesis>,
}

/// The working memory for one cell at a time.
#[derive(Debug)]
pub(super) struct CubePruner {
    pop_limit: usize,
    beam: Score,
    search_limit: u64,
    /// Points scored for this sentence, which `search_limit` bounds.
    scored: u64,
    candidates: Vec<Candidate>,
    frontier: Frontier,
    winners: Winners,
}

impl CubePruner {
    pub fn new(settings: &Settings) -> Self {
        let (pop_limit, beam) = match settings.stack {
            0 => (usize::MAX, Score::INFINITY),
            limit => (limit, settings.beam.unwrap_or(Score::INFINITY)),
        };
        let (scored, candidates, frontier, winners) = Default::default();
        let search_limit = settings.search_limit;
        Self { pop_limit, beam, search_limit, scored, candidates, frontier, winners }
    }

    pub fn begin_sentence(&mut self, keeps_losers: bool) {
        (self.scored, self.winners.keeps_losers) = (0, keeps_losers);
    }

    /// Fills a cell. All the cells before it must be closed.
    pub fn fill(
        &mut self,
        cell: CellId,
        space: &ChartSpace,
        forest: &mut Forest,
        observer: &mut impl ChartObserver,
    ) -> Result<()> {
        observer.see(ChartEvent::Opened { cell });
        self.candidates.clear();
        self.frontier.clear();
        self.winners.clear();
        for bundle in space[cell].bundles() {
            self.queue(CubePoint { bundle, ranks: [0; _] }, space, forest, observer);
        }
        // Glue must not fail, though the first points that it pops be forbidden.
        let is_glue = !matches!(space[cell].category, Category::Label(_));
        let (mut pops, mut best) = (0, Score::NEG_INFINITY);
        let cause = loop {
            let Some(Waiting { rank, place }) = self.frontier.pop() else {
                break Closing::Exhausted;
            };
            if rank < best - self.beam {
                break Closing::Threshold;
            }
            let Candidate { point, ref hypothesis } = self.candidates[place as usize];
            if let Some(hypothesis) = hypothesis {
                best = best.max(rank);
                let id = HypothesisId(forest.len() as u32);
                observer.see(ChartEvent::Popped { point, hypothesis: id });
                self.winners.add(hypothesis, forest, observer);
            } else {
                observer.see(ChartEvent::Forbidden { point });
            }
            pops += 1;
            if pops >= self.pop_limit && !(is_glue && self.winners.is_empty()) {
                break Closing::PopLimit;
            }
            self.queue_neighbours(point, space, forest, observer);
            self.check_limits(forest)?;
        };
        self.winners.close_cell(forest);
        observer.see(ChartEvent::Closed { cell, cause });
        Ok(())
    }

    /// A point could be reached along any of its axes. It is queued only from its neighbour on its
    /// last axis that is not at 0, so that no point is queued twice.
    #[inline]
    fn queue_neighbours(
        &mut self,
        point: CubePoint,
        space: &ChartSpace,
        forest: &Forest,
        observer: &mut impl ChartObserver,
    ) {
        let last_moved = point.ranks.iter().rposition(|&rank| rank > 0).unwrap_or(0);
        for axis in last_moved..=space[point.bundle].gaps().len() {
            self.queue(point.next_along(axis), space, forest, observer);
        }
    }

    /// Scores a point and puts it on the frontier, unless the point lies outside its cube.
    #[inline]
    fn queue(
        &mut self,
        point: CubePoint,
        space: &ChartSpace,
        forest: &Forest,
        observer: &mut impl ChartObserver,
    ) {
        let Some((option, fillers)) = point.parts(space, forest) else { return };
        let gap_count = space[point.bundle].gaps().len();
        let filled = fillers[..gap_count].iter().map(|&filler| &forest[filler]);
        let mut score = WeightedSum(
            space[option].score + filled.clone().map(|filler| filler.score).sum::<Score>(),
        );
        let summaries = space.combine(option, |gap| &forest[fillers[gap]].summaries, &mut score);
        let hypothesis = summaries.map(|summaries| ChartHypothesis {
            option,
            fillers,
            gap_count: gap_count as u8,
            score: score.0,
            rank: score.0 + space.estimate(&summaries),
            summaries,
            next_loser: None,
        });
        // A forbidden point still waits its turn, since its neighbours may be allowed.
        let rank = match &hypothesis {
            Some(hypothesis) => hypothesis.rank,
            None => space[option].estimate + filled.map(|filler| filler.rank).sum::<Score>(),
        };
        self.frontier.push(Waiting { rank, place: self.candidates.len() as u32 });
        self.candidates.push(Candidate { point, hypothesis });
        self.scored += 1;
        observer.see(ChartEvent::Queued { point, rank });
    }

    #[inline]
    fn check_limits(&self, forest: &Forest) -> Result<()> {
        let cure = "use a smaller stack (not 0) or max-span";
        if self.scored > self.search_limit {
            let problem =
                format!("the search would pass its limit of {} extensions", self.search_limit);
            return Err(Error::new(problem, format!("{cure}, or raise search-limit")));
        }
        if forest.len() + self.candidates.len() > CHART_HYPOTHESES {
            let problem =
                format!("the chart would pass its limit of {CHART_HYPOTHESES} hypotheses");
            return Err(Error::new(problem, cure));
        }
        Ok(())
    }
}

impl CubePoint {
    #[inline]
    fn next_along(self, axis: usize) -> Self {
        Self { ranks: array::from_fn(|each| self.ranks[each] + u32::from(each == axis)), ..self }
    }

    /// The point's rule, and the hypothesis in each of the rule's gaps. `None` outside the cube.
    #[inline(always)]
    pub fn parts(
        &self,
        space: &ChartSpace,
        forest: &Forest,
    ) -> Option<(RuleOptionId, [HypothesisId; RULE_GAPS])> {
        let bundle = &space[self.bundle];
        let mut fillers = [HypothesisId(0); RULE_GAPS];
        for (gap, &cell) in bundle.gaps().iter().enumerate() {
            fillers[gap] = *forest.survivors(cell).get(self.ranks[1 + gap] as usize)?;
        }
        Some((bundle.option(self.ranks[0])?, fillers))
    }
}
