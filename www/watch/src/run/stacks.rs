//! The stacks as they stand after a step.

use std::cmp::Ordering;
use std::ops::Range;

use pleach::search::{Event, HypothesisId, StackId};
use pleach::settings::Algorithm;

use super::Run;
use crate::data::{Card, Cell, Fate, Row, StackColumn, Stacks, Token};

/// No screen has room for more, so a frame stays small however large the search is.
const MOST_COLUMNS: usize = 5;
const MOST_CARDS: usize = 10;

impl Run {
    /// The stacks around the hypothesis on show, and the stack that the user has asked for.
    pub(super) fn stacks(
        &self,
        step: usize,
        shown: Option<HypothesisId>,
        rival: Option<HypothesisId>,
        asked: Option<StackId>,
    ) -> Stacks {
        let chain = shown.map(|id| self.chain(id)).unwrap_or_default();
        let cells: Vec<Cell> =
            self.recording.stacks.keys().filter_map(|&key| self.cell(key, step)).collect();
        let featured: Vec<HypothesisId> = chain.iter().rev().copied().chain(rival).collect();
        let chain: Vec<_> = chain.iter().map(|&id| (self.entry(id).stack, id.0)).collect();
        let columns = (self.stacks_that_matter(&cells, &chain, step, asked).into_iter())
            .map(|cell| StackColumn { cell, cards: self.cards(cell.key, step, &featured) })
            .collect();
        Stacks { extent: self.extent(), cells, chain, columns }
    }

    /// The stack of the hypothesis on show and that of its parent, or else the stack asked for. Then
    /// come the earlier stacks of the winner's ancestors. Other hypotheses get the neighbours of the
    /// stack that the search is working on, since those change least from one event to the next.
    fn stacks_that_matter(
        &self,
        cells: &[Cell],
        chain: &[(StackId, u32)],
        step: usize,
        asked: Option<StackId>,
    ) -> Vec<Cell> {
        let ancestry: Vec<StackId> = chain.iter().rev().map(|&(stack, _)| stack).collect();
        let is_expansion = matches!(self.recording.events[step], Event::Expanding { .. });
        let near = &ancestry[..ancestry.len().min(if is_expansion { 1 } else { 2 })];
        let is_cube = self.settings().search == Algorithm::Cube;
        let worked_on = if is_cube { near.first() } else { near.last() };
        let centre = asked.or(worked_on.copied()).unwrap_or_default();
        let (earlier, later) = cells.split_at(cells.partition_point(|cell| cell.key <= centre));

        let is_winning =
            chain.last().is_some_and(|&(_, id)| self.best_chain.contains(&HypothesisId(id)));
        let mut wanted: Vec<StackId> = match asked {
            Some(asked) => vec![asked],
            None if is_cube && is_winning => ancestry.clone(),
            None => near.to_vec(),
        };
        wanted.extend(later.iter().chain(earlier.iter().rev()).map(|cell| cell.key));
        let is_reached = |key| cells.iter().find(|cell| cell.key == key).copied();
        first_distinct(wanted.into_iter().filter_map(is_reached), MOST_COLUMNS)
    }

    /// The featured hypotheses that are in a stack, then its best, with its latest loss to pruning.
    fn cards(&self, stack: StackId, step: usize, featured: &[HypothesisId]) -> Vec<Card> {
        let kept = self.kept(stack, step);
        let is_here = |&id: &HypothesisId| {
            self.entry(id).stack == stack && self.recording.arrival(id) <= step
        };
        let prunings = self.recording.prunings(stack);
        let latest_pruning = prunings[..prunings.partition_point(|&at| at as usize <= step)].last();
        let (leaders, followers) = kept.split_at(kept.len().min(2));

        let mut wanted: Vec<HypothesisId> = featured.iter().copied().filter(is_here).collect();
        wanted.extend(leaders);
        wanted.extend(self.best_chain.iter().copied().filter(is_here));
        wanted.extend(followers.first());
        wanted.extend(latest_pruning.map(|&at| self.protagonist(at as usize)));
        wanted.extend(followers.iter().take(MOST_CARDS));
        let card = |id| Card {
            row: self.row(id, step),
            place: kept.iter().position(|&other| other == id),
        };
        first_distinct(wanted, MOST_CARDS).into_iter().map(card).collect()
    }

    /// The hypotheses that a stack holds after a step, best first.
    pub(super) fn kept(&self, stack: StackId, step: usize) -> Vec<HypothesisId> {
        let mut kept = self.recording.members(stack, step).to_vec();
        kept.retain(|&id| self.recording.loss(id).is_none_or(|loss| loss > step));
        kept.sort_by(|&a, &b| self.order(a, b, step));
        kept
    }

    /// Some of all the hypotheses that have reached a stack, in the order of [`Self::ranked`].
    pub(crate) fn listed(&self, stack: StackId, step: usize, places: Range<usize>) -> Vec<Card> {
        let card = |(place, id)| {
            let row = self.row(id, step);
            Card { place: (row.token.fate == Fate::Alive).then_some(place), row }
        };
        self.ranked(stack, step, places.end)
            .into_iter()
            .enumerate()
            .skip(places.start)
            .map(card)
            .collect()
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

    fn cell(&self, key: StackId, step: usize) -> Option<Cell> {
        let counts = self.recording.counts(key, step);
        (counts.hypotheses > 0).then_some(Cell {
            key,
            alive: counts.hypotheses - counts.recombined - counts.pruned,
            recombined: counts.recombined,
            pruned: counts.pruned,
        })
    }

    pub fn row(&self, id: HypothesisId, step: usize) -> Row {
        let (path, entry, space) = (self.path(id), self.entry(id), self.inspector.search.space());
        let length = |&option| space.source().target_words(space.options()[option].phrase).count();
        Row {
            token: self.token(id, step),
            spans: path.options.iter().map(|&option| space.options()[option].phrase.span).collect(),
            text: space.text(&path),
            newest_words: path.options.last().map_or(0, length),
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
            on_best_path: self.best_chain.contains(&id),
        }
    }
}

fn first_distinct<T: PartialEq>(items: impl IntoIterator<Item = T>, most: usize) -> Vec<T> {
    let mut distinct = Vec::new();
    for item in items {
        if distinct.len() < most && !distinct.contains(&item) {
            distinct.push(item);
        }
    }
    distinct
}
