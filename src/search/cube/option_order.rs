//! The order of a span's options in one language-model context. Many hypotheses end in the same
//! words, so each order is worked out once and kept.
//!
//! Few options of an order are ever tried, so the options are not sorted. Each gets one integer
//! **key**, and the next best option is the greatest key below the last: a scan that the processor
//! does many keys at a time. A key is the option's estimate as a [sortable](super::sortable)
//! integer, with its last bits replaced by the option's index, counted down. With four options:
//!
//! ```text
//! option   estimate, as bits   key
//!   0      …0110 01            …0110 11
//!   1      …0111 10            …0111 10   the best
//!   2      …0110 10            …0110 01   ties with option 0 but for the last bits, and comes after it
//!   3      …0010 00            …0010 00
//! ```
//!
//! So no two keys are equal, and a key alone names its option.

use super::sortable::sortable_bits;
use crate::feature::{FeatureStates, Features};
use crate::hash::StateHasher;
use crate::search::{NextSpan, OptionId, RecombinationState, SearchSpace};

#[derive(Debug, Default)]
pub struct OptionOrders {
    /// The best option of each order, by context and by the span's first option.
    firsts: hashbrown::HashMap<(FeatureStates, OptionId), RankedOption, StateHasher>,
    /// The keys of every order, one order after another.
    keys: Vec<i32>,
    /// The estimates of the order being made, kept for their memory.
    estimates: Vec<f32>,
}

/// One option in one order.
#[derive(Clone, Copy, Debug)]
pub struct RankedOption {
    /// Where the order starts in [`OptionOrders::keys`].
    order: u32,
    key: i32,
}

/// The mask of the bits of a key that hold the option's index.
#[inline]
fn index_bits(span: &NextSpan) -> i32 {
    span.options().len().next_power_of_two() as i32 - 1
}

impl RankedOption {
    #[inline]
    pub fn id(self, span: &NextSpan) -> OptionId {
        OptionId(span.best_option().0 + (!self.key & index_bits(span)) as u32)
    }

    #[inline]
    pub fn estimate(self, span: &NextSpan) -> f32 {
        f32::from_bits(sortable_bits(self.key | index_bits(span)) as u32)
    }
}

impl OptionOrders {
    pub fn clear(&mut self) {
        self.firsts.clear();
        self.keys.clear();
    }

    /// The memory in use, in units of about one hypothesis.
    pub fn size(&self) -> usize {
        self.firsts.len() + self.keys.len() / 12
    }

    /// The best option of `span` after a hypothesis with `state`.
    #[inline]
    pub fn first(
        &mut self,
        space: &SearchSpace,
        state: RecombinationState,
        span: &NextSpan,
    ) -> RankedOption {
        let Self { firsts, keys, estimates } = self;
        let context = Features::context(state.features);
        *firsts.entry((context, span.best_option())).or_insert_with(|| {
            let options = space.options_of(span);
            estimates.clear();
            estimates.extend(options.iter().map(|option| option.estimate as f32));
            let phrase = |index: usize| options[index].phrase;
            space.features().estimate_context(context, space.source(), phrase, estimates);

            let (order, mask) = (keys.len(), index_bits(span));
            let key = |(index, estimate): (usize, &f32)| {
                (sortable_bits(estimate.to_bits() as i32) | mask) - index as i32
            };
            keys.extend(estimates.iter().enumerate().map(key));
            let key = keys[order..].iter().copied().fold(i32::MIN, i32::max);
            RankedOption { order: order as u32, key }
        })
    }

    /// The next best option after `option`, if any is left.
    #[inline]
    pub fn after(&self, option: RankedOption, span: &NextSpan) -> Option<RankedOption> {
        let keys = &self.keys[option.order as usize..][..span.options().len()];
        let lower = keys.iter().map(|&key| if key < option.key { key } else { i32::MIN });
        let key = lower.fold(i32::MIN, i32::max);
        (key > i32::MIN).then_some(RankedOption { key, ..option })
    }
}
