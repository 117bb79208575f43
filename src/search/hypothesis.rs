//! Hypotheses, and the lattice that their back-pointers and recombinations make.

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
    /// The score and the future cost, which a stack ranks by.
    pub total: Score,
    previous: HypothesisId,
    option: OptionId,
    /// The next in the list of those that lost to one winner by recombination.
    pub(super) rival: HypothesisId,
    /// Whether it is in its stack.
    pub kept: bool,
}

/// Every hypothesis that a search stored.
#[derive(Clone, Debug, Default)]
pub struct Lattice(pub(super) Vec<Hypothesis>);

impl HypothesisId {
    /// Stands for no hypothesis, where an `Option` would widen every one.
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
        let (total, rival) = (score + future, HypothesisId::NONE);
        Self { state, score, total, previous, option, rival, kept: false }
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

    /// Those that lost to `winner` by recombination: the other ways to reach its node.
    pub fn losers(&self, winner: HypothesisId) -> impl Iterator<Item = HypothesisId> {
        std::iter::successors(self[winner].rival.get(), |&id| self[id].rival.get())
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
