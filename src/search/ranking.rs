//! The options of a span, ranked for one context. What the language model makes of a phrase's
//! first words can outweigh all else, and many hypotheses end alike, so each ranking is kept.

use super::{NextSpan, OptionId, RecombinationState, SearchSpace, sortable::sortable_bits};
use crate::{feature::FeatureStates, hash::StateHasher};

#[derive(Debug, Default)]
pub struct Rankings {
    /// By context and the span's first option.
    best: hashbrown::HashMap<(FeatureStates, OptionId), Ranked, StateHasher>,
    /// For each ranking, a key for each of the span's options. Few are ever wanted, so they are
    /// not sorted.
    keys: Vec<i32>,
    estimates: Vec<f32>,
}

/// One option in one ranking.
#[derive(Clone, Copy, Debug)]
pub struct Ranked {
    first_key: u32,
    /// It sorts as the option's estimate does, but its last bits name the option. So no two are
    /// equal, and the next best is found by vector instructions.
    key: i32,
}

/// The bits of a key that name one of a move's options. The earlier has the greater number.
#[inline]
fn name_bits(of: &NextSpan) -> i32 {
    of.options().len().next_power_of_two() as i32 - 1
}

impl Ranked {
    #[inline]
    pub fn option(self, of: &NextSpan) -> OptionId {
        OptionId(of.via.first.0 + (!self.key & name_bits(of)) as u32)
    }

    #[inline]
    pub fn estimate(self, of: &NextSpan) -> f32 {
        f32::from_bits(sortable_bits(self.key | name_bits(of)) as u32)
    }
}

impl Rankings {
    pub fn clear(&mut self) {
        self.best.clear();
        self.keys.clear();
    }

    /// A measure of the memory in use, in hypotheses.
    pub fn size(&self) -> usize {
        self.best.len() + self.keys.len() / 12
    }

    #[inline]
    pub fn best(
        &mut self,
        space: &SearchSpace,
        state: RecombinationState,
        next: &NextSpan,
    ) -> Ranked {
        let (Self { best, keys, estimates }, context) = (self, state.features.context());
        *best.entry((context, next.via.first)).or_insert_with(|| {
            space.estimate_after(context, next, estimates);
            let (first_key, bits) = (keys.len(), name_bits(next));
            let key = |(index, estimate): (usize, &f32)| {
                (sortable_bits(estimate.to_bits() as i32) | bits) - index as i32
            };
            keys.extend(estimates.iter().enumerate().map(key));
            let key = keys[first_key..].iter().copied().fold(i32::MIN, i32::max);
            Ranked { first_key: first_key as u32, key }
        })
    }

    /// The next best option.
    #[inline]
    pub fn after(&self, ranked: Ranked, of: &NextSpan) -> Option<Ranked> {
        let keys = &self.keys[ranked.first_key as usize..][..of.options().len()];
        let lower = keys.iter().map(|&key| if key < ranked.key { key } else { i32::MIN });
        let key = lower.fold(i32::MIN, i32::max);
        (key > i32::MIN).then_some(Ranked { key, ..ranked })
    }
}
