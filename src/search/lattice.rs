//! Hypotheses, and the lattice that their back-pointers and recombinations make.
//!
//! A hypothesis stores only its last phrase, and points back to the hypothesis that it extends. A
//! winner of recombination also heads a list of its losers: the other ways to reach its state.

use std::cmp::Ordering;
use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};

use super::{OptionId, RecombinationState};
use crate::feature::Score;

/// Hypotheses are numbered in order of arrival.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct HypothesisId(pub u32);

/// A partial translation.
#[derive(Clone, Copy, Debug)]
pub struct Hypothesis {
    pub state: RecombinationState,
    pub score: Score,
    /// The score plus the future cost, which a stack ranks by.
    pub total: Score,
    previous: HypothesisId,
    option: OptionId,
    /// The next hypothesis in a winner's list of losers.
    pub(super) next_loser: HypothesisId,
    /// Whether the hypothesis is still in its stack.
    pub kept: bool,
}

/// Every hypothesis that a search stored.
#[derive(Clone, Debug, Default)]
pub struct Lattice(pub(super) Vec<Hypothesis>);

/// A score that can be sorted.
#[derive(Clone, Copy, Debug)]
pub(super) struct OrderedScore(pub Score);

impl Ord for OrderedScore {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.total_cmp(&other.0)
    }
}

impl PartialOrd for OrderedScore {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for OrderedScore {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for OrderedScore {}

impl HypothesisId {
    /// Stands for no hypothesis, where an `Option` would make every hypothesis larger.
    pub(super) const NONE: Self = Self(u32::MAX);

    #[inline]
    fn get(self) -> Option<Self> {
        (self != Self::NONE).then_some(self)
    }
}

impl Hypothesis {
    #[inline]
    pub(super) fn new(
        state: RecombinationState,
        score: Score,
        future: Score,
        origin: Option<(HypothesisId, OptionId)>,
    ) -> Self {
        let (previous, option) = origin.unwrap_or((HypothesisId::NONE, OptionId(0)));
        let (total, next_loser) = (score + future, HypothesisId::NONE);
        Self { state, score, total, previous, option, next_loser, kept: false }
    }

    /// The hypothesis that this one extends, and the option it adds; `None` for an initial one.
    #[inline]
    pub fn origin(&self) -> Option<(HypothesisId, OptionId)> {
        Some((self.previous.get()?, self.option))
    }
}

impl Lattice {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// `id`, the hypothesis that it extends, and so on back to an initial one.
    pub fn chain(&self, id: HypothesisId) -> impl Iterator<Item = HypothesisId> {
        std::iter::successors(Some(id), |&id| self[id].previous.get())
    }

    /// The hypotheses that lost to `winner` by recombination.
    pub fn losers(&self, winner: HypothesisId) -> impl Iterator<Item = HypothesisId> {
        std::iter::successors(self[winner].next_loser.get(), |&id| self[id].next_loser.get())
    }
}

impl Index<HypothesisId> for Lattice {
    type Output = Hypothesis;

    #[inline]
    fn index(&self, id: HypothesisId) -> &Hypothesis {
        &self.0[id.0 as usize]
    }
}

impl IndexMut<HypothesisId> for Lattice {
    #[inline]
    fn index_mut(&mut self, id: HypothesisId) -> &mut Hypothesis {
        &mut self.0[id.0 as usize]
    }
}
