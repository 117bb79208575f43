//! The grid and the frontier of cube pruning, as they stand after a step.

use std::cmp::Reverse;
use std::ops::Range;

use pleach::search::HypothesisId;
use pleach::search::chart::{CellId, CubePoint};

use super::recording::Scored;
use super::{ChartRun, ChartStep};
use crate::data::{Cube, CubeAxis, Square};

/// No screen has room for more squares along an axis.
const MOST_SQUARES: usize = 12;

impl ChartRun {
    /// The cube around the step's point, or around that of the hypothesis on show.
    pub(super) fn cube(
        &self,
        cell: CellId,
        step: usize,
        shown: Option<HypothesisId>,
    ) -> Option<Cube> {
        let (history, scored) =
            (self.recording.history(cell, step), self.recording.scored(cell, step));
        let pop = |step: &ChartStep| match *step {
            ChartStep::Popped(point, id) => Some((point, Some(id))),
            ChartStep::Forbidden(point) => Some((point, None)),
            _ => None,
        };
        let pops: Vec<(CubePoint, Option<HypothesisId>)> = history.iter().filter_map(pop).collect();
        let best_corner =
            || scored.iter().min_by(|a, b| b.rank.total_cmp(&a.rank)).map(|one| one.point);
        let of_shown = pops.iter().find(|&&(_, id)| id.is_some() && id == shown);
        let point = of_shown.or(pops.last()).map(|&(point, _)| point).or_else(best_corner)?;

        let axes = self.drawn_axes(point);
        let windows = axes.map(|axis| axis.map_or(0..1, |axis| self.window(point, axis)));
        let rank_on = |point: &CubePoint, side: usize| {
            axes[side].map_or(0, |axis| point.ranks[axis] as usize)
        };
        let is_held = |axis: &usize| !axes.contains(&Some(*axis));
        let held = || (0..=self.space()[point.bundle].gaps().len()).filter(is_held);
        let place = |other: &CubePoint| {
            let is_in_slice = other.bundle == point.bundle
                && held().all(|axis| other.ranks[axis] == point.ranks[axis]);
            let [row, column] = [0, 1]
                .map(|side| windows[side].clone().position(|rank| rank == rank_on(other, side)));
            row.zip(column).filter(|_| is_in_slice)
        };

        let is_closed = step + 1 >= self.recording.cell(cell).steps.end;
        let mut squares = vec![vec![Square::Unscored; windows[1].len()]; windows[0].len()];
        for Scored { point, rank: total, step: scored_at } in scored.iter().copied() {
            let Some((row, column)) = place(&point) else { continue };
            squares[row][column] = match pops.iter().find(|(popped, _)| *popped == point) {
                Some((_, Some(id))) => Square::Popped { total, hypothesis: id.0 },
                Some((_, None)) => Square::Forbidden,
                None if is_closed => Square::Pruned { total },
                None => Square::Waiting { total, is_new: scored_at == step },
            };
        }
        let [rows, columns] = axes.map(|axis| axis.map(|axis| self.axis(point, axis)));
        let held_at = |axis: usize| {
            let label = self.label(point, axis, point.ranks[axis] as usize);
            if axis == 0 {
                format!("the rule is “{label}”")
            } else {
                format!("[{axis}] is “{label}”")
            }
        };
        let any_rule = self.space()[point.bundle].options().next()?;
        Some(Cube {
            source: (!self.is_glue(cell)).then(|| self.space().source_side_text(any_rule)),
            rows: rows?,
            columns,
            held: held().filter(|&axis| self.length(point, axis) > 1).map(held_at).collect(),
            squares,
            point: place(&point)?,
            cubes: self.space()[cell].bundles().len(),
            frontier: scored.len() - pops.len(),
            pops: pops.len(),
            is_closed,
        })
    }

    /// The axes of the rows and of the columns: the longest two. Axis 0 has the rules, and each
    /// further axis a gap's fillers.
    fn drawn_axes(&self, point: CubePoint) -> [Option<usize>; 2] {
        let mut axes: Vec<usize> = (0..=self.space()[point.bundle].gaps().len()).collect();
        // The start of the glue is a gap too, but it has no words to show.
        axes.retain(|&axis| axis == 0 || !self.space()[self.gap_cell(point, axis)].span.is_empty());
        axes.sort_by_key(|&axis| Reverse(self.length(point, axis)));
        axes.truncate(2);
        axes.sort_unstable();
        [axes.first().copied(), axes.get(1).copied()]
    }

    /// Whether a cell closed with some point of its cubes never popped.
    pub(super) fn has_untried_points(&self, cell: CellId) -> bool {
        let size = |bundle| {
            let corner = CubePoint { bundle, ranks: [0; _] };
            let axes = 0..=self.space()[bundle].gaps().len();
            axes.map(|axis| self.length(corner, axis)).fold(1, usize::saturating_mul)
        };
        let points = self.space()[cell].bundles().map(size).fold(0, usize::saturating_add);
        points > self.recording.cell(cell).pops
    }

    fn gap_cell(&self, point: CubePoint, axis: usize) -> CellId {
        self.space()[point.bundle].gaps()[axis - 1]
    }

    fn length(&self, point: CubePoint, axis: usize) -> usize {
        match axis {
            0 => self.space()[point.bundle].options().len(),
            _ => self.forest().survivors(self.gap_cell(point, axis)).len(),
        }
    }

    /// The ranks that are sent of an axis: the point's, the next, and as many before them as fit.
    fn window(&self, point: CubePoint, axis: usize) -> Range<usize> {
        let end = (point.ranks[axis] as usize + 2).max(MOST_SQUARES).min(self.length(point, axis));
        end.saturating_sub(MOST_SQUARES)..end
    }

    fn axis(&self, point: CubePoint, axis: usize) -> CubeAxis {
        let window = self.window(point, axis);
        CubeAxis {
            gap: axis.checked_sub(1),
            length: self.length(point, axis),
            first: window.start,
            labels: window.map(|rank| self.label(point, axis, rank)).collect(),
        }
    }

    fn label(&self, point: CubePoint, axis: usize, rank: usize) -> String {
        let option = self.space()[point.bundle].options().nth(rank);
        match axis {
            0 => option.map(|option| self.target_name(option)).unwrap_or_default(),
            _ => self.text(self.forest().survivors(self.gap_cell(point, axis))[rank]),
        }
    }
}
