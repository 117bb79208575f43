//! One step of a chart search: the hypothesis on show, and the step's cell as a stack of cards.

use std::ops::Range;
use std::rc::Rc;

use pleach::search::chart::CellId;
use pleach::search::{HypothesisId, StackId};

use super::{ChartRun, ChartStep};
use crate::data::{At, Card, Cell, Fate, Frame, Rival, Row, StackColumn, Stacks, Token};
use crate::document::Selection;

const MOST_CARDS: usize = 10;

impl ChartRun {
    /// A step past the end is the last, and a selection that this run lacks is passed over.
    pub fn frame(&self, at: &At) -> Frame {
        let step = at.step.min(self.last_step());
        let cell = self.recording.cell_at(step);
        let selected = match at.selection {
            Some(Selection::Hypothesis(id)) if (id as usize) < self.forest().len() => {
                Some(HypothesisId(id))
            }
            _ => None,
        };
        let shown = selected.or_else(|| self.protagonist(step));
        let (shown, snapshot) = match (&at.selection, shown, self.steps()[step]) {
            (Some(Selection::Derivation(derivation)), ..) => {
                (None, self.snapshot_of_pieces(&self.pieces(derivation).0, None))
            }
            (_, Some(id), _) => (shown, self.snapshot(id)),
            (.., ChartStep::Forbidden(point)) => {
                (None, self.snapshot_of_cell(cell, Some(point.bundle)))
            }
            _ => (None, self.snapshot_of_cell(cell, None)),
        };
        let is_contest = selected.is_some() || !matches!(self.steps()[step], ChartStep::Popped(..));
        let rival = shown.filter(|_| is_contest).and_then(|id| self.rival_of(id, step));
        let describe = |id: HypothesisId| {
            let snapshot = self.snapshot(id);
            Rc::new(Rival { id: id.0, phrases: snapshot.phrases, breakdown: snapshot.breakdown })
        };
        let (kind, narration) = self.narrate(step);
        Frame {
            step,
            kind,
            narration,
            snapshot: Rc::new(snapshot),
            stacks: Rc::new(self.stack(cell, step, shown, rival)),
            rival: rival.map(describe),
            cube: self.cube(cell, step, shown).map(Rc::new),
        }
    }

    /// The hypothesis that a step is about, if it is about one.
    pub fn protagonist(&self, step: usize) -> Option<HypothesisId> {
        match self.steps()[step] {
            ChartStep::Popped(_, id)
            | ChartStep::Recombined { loser: id, .. }
            | ChartStep::Finished(id) => Some(id),
            ChartStep::Closed(cell, _) => self.forest().survivors(cell).first().copied(),
            ChartStep::Start | ChartStep::Opened(_) | ChartStep::Forbidden(_) => None,
        }
    }

    /// The hypothesis that `id` loses to, or else the next best of its cell.
    fn rival_of(&self, id: HypothesisId, step: usize) -> Option<HypothesisId> {
        let mut members = self.members(self.cell_of(id), step).into_iter();
        self.recording.beaten_by(id, step).or_else(|| members.find(|&other| other != id))
    }

    /// The hypotheses that a cell has by the end of a step: the kept, best first, and then the recombined.
    fn members(&self, cell: CellId, step: usize) -> Vec<HypothesisId> {
        let popped = |step: &ChartStep| match *step {
            ChartStep::Popped(_, id) => Some(id),
            _ => None,
        };
        let mut members: Vec<HypothesisId> =
            self.recording.history(cell, step).iter().filter_map(popped).collect();
        let is_lost = |id| self.recording.beaten_by(id, step).is_some();
        let by_rank = |a, b| f64::total_cmp(&self.forest()[b].rank, &self.forest()[a].rank);
        members.sort_by(|&a, &b| is_lost(a).cmp(&is_lost(b)).then(by_rank(a, b)));
        members
    }

    /// The cell as the frame's one stack. What the cell prunes never became a hypothesis, and shows
    /// in the cube.
    fn stack(
        &self,
        cell: CellId,
        step: usize,
        shown: Option<HypothesisId>,
        rival: Option<HypothesisId>,
    ) -> Stacks {
        let members = self.members(cell, step);
        let alive = members.partition_point(|&id| self.recording.beaten_by(id, step).is_none());
        let key = StackId { words: self.space()[cell].span.len() as u8, dependencies: 0 };
        let counts = Cell { key, alive, recombined: members.len() - alive, pruned: 0 };

        let winning = self.winning.iter().copied().filter(|&id| self.cell_of(id) == cell);
        let featured =
            shown.into_iter().chain(rival).chain(members.first().copied()).chain(winning);
        let mut places: Vec<usize> = Vec::new();
        let place_of = |id| members.iter().position(|&other| other == id);
        for place in featured.filter_map(place_of).chain(0..alive.min(MOST_CARDS)) {
            if !places.contains(&place) && places.len() < MOST_CARDS {
                places.push(place);
            }
        }
        let cards =
            places.into_iter().map(|place| self.card(members[place], place, step)).collect();
        // Only the goal's hypotheses are complete, since any other still awaits the sentence's ends.
        let is_goal = cell == self.space().goal();
        Stacks {
            extent: if is_goal { key } else { StackId::default() },
            cells: vec![counts],
            chain: shown.map(|id| (key, id.0)).into_iter().collect(),
            columns: vec![StackColumn { cell: counts, cards }],
        }
    }

    /// Some of the hypotheses of the step's cell.
    pub(crate) fn listed(&self, step: usize, places: Range<usize>) -> Vec<Card> {
        let members = self.members(self.recording.cell_at(step), step).into_iter().enumerate();
        let page = members.take(places.end).skip(places.start);
        page.map(|(place, id)| self.card(id, place, step)).collect()
    }

    fn card(&self, id: HypothesisId, place: usize, step: usize) -> Card {
        let (hypothesis, span) = (&self.forest()[id], self.space()[self.cell_of(id)].span);
        let winner = self.recording.beaten_by(id, step);
        let token = Token {
            id: id.0,
            fate: winner.map_or(Fate::Alive, |winner| Fate::Recombined(winner.0)),
            span: Some(span),
            on_best_path: self.winning.contains(&id),
        };
        let row = Row {
            token,
            spans: vec![span],
            text: self.text(id),
            newest_words: 0,
            score: hypothesis.score,
            future: hypothesis.rank - hypothesis.score,
            step: self.recording.loss(id).unwrap_or(self.recording.arrival(id)),
        };
        Card { row, place: winner.is_none().then_some(place) }
    }
}
