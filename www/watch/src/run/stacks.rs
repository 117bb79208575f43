//! The stacks as they stand after a step.

use std::cmp::Ordering;

use pleach::search::{Event, HypothesisId, StackId};

use super::Run;
use crate::data::{Cell, Listing, Row, Snapshot, Stacks, Token};

impl Run {
    /// Lists the stack and row asked for, or else the page that holds the hypothesis on show.
    pub(super) fn stacks(
        &self,
        step: usize,
        shown: &Snapshot,
        listing: Option<(StackId, usize)>,
    ) -> Stacks {
        let id = shown.recorded.then(|| HypothesisId(shown.id()));
        let chain = id.map(|id| self.chain(id)).unwrap_or_default();
        let extent = self.extent();
        let cell = |&key: &StackId| self.cell(key, step, Stacks::room(extent, key), &chain);
        let cells: Vec<Cell> = self.recording.stacks.keys().filter_map(cell).collect();
        let worked_on = |event: &Event| match *event {
            Event::Closed { stack } => Some(stack),
            Event::Expanding { hypothesis } => Some(self.entry(hypothesis).stack),
            Event::Arrived { hypothesis } => {
                let entry = self.entry(hypothesis);
                Some(entry.origin.map_or(entry.stack, |(previous, _)| self.entry(previous).stack))
            }
            _ => None,
        };
        let current = self.recording.events[..=step].iter().rev().find_map(worked_on);

        let is_reached = |key: &StackId| cells.iter().any(|cell| cell.key == *key);
        let listing = match listing.filter(|(key, _)| is_reached(key)) {
            Some((key, first)) => self.listing(key, step, first),
            None if is_reached(&shown.stack) => {
                let members = self.recording.members(shown.stack, step);
                let id = id.filter(|id| members.binary_search(id).is_ok());
                let ahead = |id| {
                    members.iter().filter(|&&other| self.order(other, id, step).is_lt()).count()
                };
                self.listing(shown.stack, step, id.map_or(0, ahead) / Listing::PAGE * Listing::PAGE)
            }
            None => self.listing(cells[0].key, step, 0),
        };
        let chain = chain.iter().map(|&id| (self.entry(id).stack, id.0)).collect();
        Stacks { extent, cells, current, chain, listing }
    }

    /// The first `count` of a stack's hypotheses: the kept ones by rank, then the pruned and
    /// recombined ones, latest first.
    pub(super) fn ranked(&self, stack: StackId, step: usize, count: usize) -> Vec<HypothesisId> {
        let mut members = self.recording.members(stack, step).to_vec();
        let order = |&a: &HypothesisId, &b: &HypothesisId| self.order(a, b, step);
        if count < members.len() {
            members.select_nth_unstable_by(count, order);
            members.truncate(count);
        }
        members.sort_by(order);
        members
    }

    fn order(&self, a: HypothesisId, b: HypothesisId, step: usize) -> Ordering {
        let loss = |id| self.recording.loss(id).filter(|&loss| loss <= step).unwrap_or(usize::MAX);
        let by_rank = || self.entry(b).rank.total_cmp(&self.entry(a).rank);
        loss(b).cmp(&loss(a)).then_with(by_rank).then(a.cmp(&b))
    }

    fn cell(&self, key: StackId, step: usize, room: usize, chain: &[HypothesisId]) -> Option<Cell> {
        let counts =
            Some(self.recording.counts(key, step)).filter(|counts| counts.hypotheses > 0)?;
        let room = if counts.hypotheses > room { room.saturating_sub(1) } else { room };
        let mut ids = if room == 0 { Vec::new() } else { self.ranked(key, step, room) };
        let is_here = |&&id: &&HypothesisId| {
            self.entry(id).stack == key && self.recording.arrival(id) <= step
        };
        if let Some(link) = chain.iter().find(is_here).filter(|link| !ids.contains(link))
            && let Some(last) = ids.last_mut()
        {
            *last = *link;
        }
        Some(Cell {
            key,
            alive: counts.hypotheses - counts.recombined - counts.pruned,
            recombined: counts.recombined,
            pruned: counts.pruned,
            tokens: ids.into_iter().map(|id| self.token(id, step)).collect(),
        })
    }

    fn listing(&self, key: StackId, step: usize, first: usize) -> Listing {
        let ids = self.ranked(key, step, first.saturating_add(Listing::PAGE));
        let rows = ids.into_iter().skip(first).map(|id| self.row(id, step)).collect();
        Listing { key, first, total: self.recording.members(key, step).len(), rows }
    }

    pub fn row(&self, id: HypothesisId, step: usize) -> Row {
        let (path, entry, space) = (self.path(id), self.entry(id), self.inspector.search.space());
        Row {
            token: self.token(id, step),
            spans: path.options.iter().map(|&option| space.options()[option].phrase.span).collect(),
            text: space.text(&path),
            score: entry.score,
            future: entry.rank - entry.score,
            step: self.recording.loss(id).unwrap_or(self.recording.arrival(id)),
        }
    }

    pub fn token(&self, id: HypothesisId, step: usize) -> Token {
        let options = self.inspector.search.space().options();
        Token {
            id: id.0,
            fate: self.recording.fate(id, step),
            span: self.entry(id).origin.map(|(_, option)| options[option].phrase.span),
            // Marking the best path before the last step would give the ending away.
            on_best_path: step == self.last_step() && self.best_chain.contains(&id),
        }
    }
}
