//! The derivations in a lattice, best first, each made only when it is asked for.
//!
//! Read from its end, a derivation follows back-pointers except where it takes a detour: a
//! hypothesis that lost by recombination, in place of the winner. A detour costs the difference
//! between their scores. So the next best derivation is an earlier one with one more detour, or
//! with its last detour changed to the next best loser.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::lattice::OrderedScore;
use super::{HypothesisId, Lattice, Path};
use crate::feature::Score;
use crate::hash::HashMap;

#[derive(Debug)]
pub struct Paths<'a> {
    lattice: &'a Lattice,
    derivations: Vec<Derivation>,
    /// The derivations not given out yet; of two equals, the earlier first.
    queue: BinaryHeap<(OrderedScore, Reverse<usize>)>,
    /// The derivation given out last, whose followers are not queued yet.
    latest: Option<usize>,
    /// By winner, best first.
    losers: HashMap<HypothesisId, Vec<HypothesisId>>,
}

#[derive(Clone, Copy, Debug)]
struct Derivation {
    score: Score,
    parse: usize,
    /// From here back to the start, the derivation follows back-pointers.
    last_detour: HypothesisId,
    origin: Option<Detour>,
}

#[derive(Clone, Copy, Debug)]
struct Detour {
    /// The derivation that is the same but for this detour.
    base: usize,
    winner: HypothesisId,
    /// Which of the winner's losers is taken, from 0 for the best.
    rank: usize,
}

impl<'a> Paths<'a> {
    /// `ends` are the whole translations, best first, each with its parse.
    pub(super) fn new(lattice: &'a Lattice, ends: Vec<(HypothesisId, usize)>) -> Self {
        let (derivations, queue, losers) = Default::default();
        let mut paths = Self { lattice, derivations, queue, latest: None, losers };
        for (end, parse) in ends {
            paths.push(Derivation {
                score: lattice[end].score,
                parse,
                last_detour: end,
                origin: None,
            });
        }
        paths
    }

    fn push(&mut self, derivation: Derivation) {
        self.queue.push((OrderedScore(derivation.score), Reverse(self.derivations.len())));
        self.derivations.push(derivation);
    }

    fn push_detour(&mut self, detour: Detour) {
        let lattice = self.lattice;
        let losers = self.losers.entry(detour.winner).or_insert_with(|| {
            let mut losers: Vec<HypothesisId> = lattice.losers(detour.winner).collect();
            losers.sort_by_key(|&id| (Reverse(OrderedScore(lattice[id].score)), id));
            losers
        });
        if let Some(&loser) = losers.get(detour.rank) {
            let base = self.derivations[detour.base];
            let score = base.score - (lattice[detour.winner].score - lattice[loser].score);
            self.push(Derivation { score, last_detour: loser, origin: Some(detour), ..base });
        }
    }

    fn push_followers(&mut self, base: usize) {
        let Derivation { last_detour, origin, .. } = self.derivations[base];
        if let Some(detour) = origin {
            self.push_detour(Detour { rank: detour.rank + 1, ..detour });
        }
        for winner in self.lattice.chain(last_detour).skip(origin.is_some().into()) {
            self.push_detour(Detour { base, winner, rank: 0 });
        }
    }

    fn path(&self, index: usize) -> Path {
        let bases = |derivation: &&Derivation| Some(&self.derivations[derivation.origin?.base]);
        let (mut options, mut until) = (Vec::new(), None);
        // Each derivation in turn gives the stretch that follows the detour of the one before.
        for derivation in std::iter::successors(Some(&self.derivations[index]), bases) {
            let first = options.len();
            let stretch =
                self.lattice.chain(derivation.last_detour).take_while(|&id| Some(id) != until);
            options.extend(stretch.filter_map(|id| Some(self.lattice[id].origin()?.1)));
            options[first..].reverse();
            until = derivation.origin.map(|detour| detour.winner);
        }
        Path { parse: self.derivations[index].parse, options }
    }
}

impl Iterator for Paths<'_> {
    type Item = Path;

    fn next(&mut self) -> Option<Path> {
        if let Some(latest) = self.latest.take() {
            self.push_followers(latest);
        }
        let (_, Reverse(index)) = self.queue.pop()?;
        self.latest = Some(index);
        Some(self.path(index))
    }
}
