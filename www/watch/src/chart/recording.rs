//! A chart search's events as the steps of a timeline, indexed by cell and by hypothesis.
//!
//! To score a point is no step of its own. It is part of the step that led to it: the opening of a
//! cell scores each cube's corner, and a pop scores the popped point's neighbours.

use std::ops::Range;

use pleach::Result;
use pleach::search::HypothesisId;
use pleach::search::chart::{CellId, ChartEvent, ChartObserver, ChartSearch, Closing, CubePoint};

use crate::host::{Host, Progress};

/// Progress is reported about this many times.
const REPORTS: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ChartStep {
    Start,
    Opened(CellId),
    Popped(CubePoint, HypothesisId),
    Forbidden(CubePoint),
    Recombined { loser: HypothesisId, winner: HypothesisId },
    Closed(CellId, Closing),
    Finished(HypothesisId),
}

/// A point that the search scored, and the step that did so.
#[derive(Clone, Copy)]
pub(super) struct Scored {
    pub point: CubePoint,
    pub rank: f64,
    pub step: usize,
}

/// One cell's part of the recording.
#[derive(Clone, Default)]
pub(super) struct CellRecord {
    pub steps: Range<usize>,
    scored: Range<usize>,
    pub pops: usize,
    /// Where the cell's last event lies among all the search's events.
    last_event: usize,
}

#[derive(Default)]
pub(super) struct ChartRecording {
    pub steps: Vec<ChartStep>,
    scored: Vec<Scored>,
    cells: Vec<CellRecord>,
    /// By hypothesis: the step that makes it, and the step that recombines it into a better one.
    lives: Vec<(u32, Option<u32>)>,
}

struct Recorder<'a> {
    recording: ChartRecording,
    host: &'a dyn Host,
    /// By cell: whether it covers no words. Such a cell only starts the glue, which one step tells.
    is_empty: Vec<bool>,
    /// The step that the next scored points belong to.
    cause: usize,
    events: usize,
}

impl ChartRecording {
    pub fn of(search: &mut ChartSearch, host: &dyn Host) -> Result<Self> {
        let space = search.space();
        let is_empty = space.cells().map(|cell| space[cell].span.is_empty()).collect();
        let recording = Self { steps: vec![ChartStep::Start], ..Self::default() };
        let mut recorder = Recorder { recording, host, is_empty, cause: 0, events: 0 };
        search.run(&mut recorder)?;
        Ok(recorder.recording)
    }

    pub fn cell(&self, cell: CellId) -> &CellRecord {
        &self.cells[cell.index()]
    }

    /// The cell that a step is about: at the start the first, and at the end the goal.
    pub fn cell_at(&self, step: usize) -> CellId {
        CellId(self.cells.partition_point(|cell| cell.steps.start <= step).saturating_sub(1) as u32)
    }

    /// The step that closes the cell which an event of the search is about.
    pub fn closing_after(&self, event: usize) -> Option<usize> {
        self.cells.iter().find(|cell| cell.last_event >= event).map(|cell| cell.steps.end - 1)
    }

    /// A cell's steps, up to and with `step`.
    pub fn history(&self, cell: CellId, step: usize) -> &[ChartStep] {
        let Range { start, end } = self.cell(cell).steps;
        &self.steps[start..(step + 1).clamp(start, end)]
    }

    /// The points of a cell that have been scored by the end of a step.
    pub fn scored(&self, cell: CellId, step: usize) -> &[Scored] {
        let scored = &self.scored[self.cell(cell).scored.clone()];
        &scored[..scored.partition_point(|one| one.step <= step)]
    }

    /// The points that a cell scored and never popped.
    pub fn left_on_frontier(&self, cell: CellId) -> usize {
        self.cell(cell).scored.len() - self.cell(cell).pops
    }

    pub fn left_on_frontiers(&self) -> usize {
        (0..self.cells.len() as u32).map(|cell| self.left_on_frontier(CellId(cell))).sum()
    }

    pub fn arrival(&self, id: HypothesisId) -> usize {
        self.lives[id.0 as usize].0 as usize
    }

    pub fn loss(&self, id: HypothesisId) -> Option<usize> {
        self.lives[id.0 as usize].1.map(|step| step as usize)
    }

    /// The hypothesis that `id` has been recombined into by the end of a step.
    pub fn beaten_by(&self, id: HypothesisId, step: usize) -> Option<HypothesisId> {
        match self.steps[self.loss(id).filter(|&loss| loss <= step)?] {
            ChartStep::Recombined { winner, .. } => Some(winner),
            _ => None,
        }
    }
}

impl ChartObserver for Recorder<'_> {
    fn see(&mut self, event: ChartEvent) {
        let ChartRecording { steps, scored, cells, lives } = &mut self.recording;
        let next = steps.len();
        match event {
            ChartEvent::Opened { cell } => {
                let count = self.is_empty.len();
                if cell.index().is_multiple_of(count.div_ceil(REPORTS)) {
                    self.host.report(Progress::searching(cell.index() as f64 / count as f64));
                }
                let first = scored.len();
                cells.push(CellRecord {
                    steps: next..next,
                    scored: first..first,
                    ..CellRecord::default()
                });
                steps.extend((!self.is_empty[cell.index()]).then_some(ChartStep::Opened(cell)));
                self.cause = next;
            }
            ChartEvent::Queued { point, rank } => {
                scored.push(Scored { point, rank, step: self.cause });
            }
            ChartEvent::Popped { point, hypothesis } => {
                steps.push(ChartStep::Popped(point, hypothesis));
                lives.push((next as u32, None));
            }
            ChartEvent::Forbidden { point } => steps.push(ChartStep::Forbidden(point)),
            ChartEvent::Recombined { loser, winner } => {
                steps.push(ChartStep::Recombined { loser, winner });
                lives[loser.0 as usize].1 = Some(next as u32);
            }
            ChartEvent::Closed { cell, cause } => {
                let closed = ChartStep::Closed(cell, cause);
                steps.extend((!self.is_empty[cell.index()]).then_some(closed));
            }
            ChartEvent::Finished { best } => return steps.push(ChartStep::Finished(best)),
        }
        let Some(cell) = cells.last_mut() else { return };
        (cell.steps.end, cell.scored.end) = (steps.len(), scored.len());
        cell.last_event = self.events;
        self.events += 1;
        if matches!(event, ChartEvent::Popped { .. } | ChartEvent::Forbidden { .. }) {
            cell.pops += 1;
            self.cause = next;
        }
    }
}
