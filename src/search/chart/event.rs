//! What a chart search tells its observer.

use super::{CellId, CubePoint};
use crate::feature::Score;
use crate::search::HypothesisId;

/// One thing that happened. Between a cell's `Opened` and `Closed`, every event is about that cell.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ChartEvent {
    Opened {
        cell: CellId,
    },
    /// The point was scored, and joins the frontier. `rank` is what the queue sorts by.
    Queued {
        point: CubePoint,
        rank: Score,
    },
    /// The best point of the frontier leaves it, and becomes a hypothesis of the cell.
    Popped {
        point: CubePoint,
        hypothesis: HypothesisId,
    },
    /// The best point of the frontier leaves it, but a feature forbids its combination.
    Forbidden {
        point: CubePoint,
    },
    /// The two have the same future, so only the better goes on. Either may be the one just popped.
    Recombined {
        loser: HypothesisId,
        winner: HypothesisId,
    },
    /// What is left of the frontier is pruned.
    Closed {
        cell: CellId,
        cause: Closing,
    },
    Finished {
        best: HypothesisId,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Closing {
    /// Every combination was tried.
    Exhausted,
    PopLimit,
    /// The best point of the frontier fell more than the beam below the cell's best.
    Threshold,
}

pub trait ChartObserver {
    fn see(&mut self, event: ChartEvent);
}

/// The empty observer, which costs nothing.
impl ChartObserver for () {
    #[inline]
    fn see(&mut self, _: ChartEvent) {}
}

impl ChartObserver for Vec<ChartEvent> {
    fn see(&mut self, event: ChartEvent) {
        self.push(event);
    }
}
