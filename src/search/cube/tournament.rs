//! A tournament tree: the best of a fixed set of estimates that keep changing.
//!
//! The estimates are the leaves, and each node above holds the better of its two children. To
//! change an estimate is to replay its matches up to the root. A binary heap would do the same job,
//! but its comparisons are branches that the processor cannot predict, and these are not.
//!
//! ```text
//!        9                       7
//!     9     7     9 → 2       4     7
//!    4 9   7 1               4 2   7 1
//! ```

use super::sortable::sortable_bits;

/// An estimate and its number in one integer. Of two equal estimates, the earlier is greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Priority(u64);

impl Priority {
    /// Below that of any estimate.
    const WITHDRAWN: Self = Self(0);

    #[inline]
    pub fn new(estimate: f32, number: usize) -> Self {
        let ordered = sortable_bits(estimate.to_bits() as i32).abs_diff(i32::MIN);
        Self(u64::from(ordered) << 32 | u64::from(!(number as u32)))
    }

    #[inline]
    pub fn number(self) -> usize {
        !(self.0 as u32) as usize
    }
}

/// The root is at 1, node `n` has the children `2n` and `2n + 1`, and the leaves fill the second half.
#[derive(Debug, Default)]
pub struct Tournament(Vec<Priority>);

impl Tournament {
    #[inline]
    pub fn begin(&mut self, estimates: impl ExactSizeIterator<Item = f32>) {
        let leaves = estimates.len().next_power_of_two();
        self.0.clear();
        self.0.resize(leaves, Priority::WITHDRAWN);
        self.0.extend(
            estimates.enumerate().map(|(number, estimate)| Priority::new(estimate, number)),
        );
        self.0.resize(2 * leaves, Priority::WITHDRAWN);
        for state in (1..leaves).rev() {
            self.0[state] = self.0[2 * state].max(self.0[2 * state + 1]);
        }
    }

    /// The number of the best estimate.
    #[inline]
    pub fn winner(&self) -> Option<usize> {
        (self.0[1] != Priority::WITHDRAWN).then(|| self.0[1].number())
    }

    /// Changes an estimate, or with `None`, withdraws it.
    #[inline]
    pub fn revise(&mut self, number: usize, estimate: Option<f32>) {
        let mut state = self.0.len() / 2 + number;
        let mut best =
            estimate.map_or(Priority::WITHDRAWN, |estimate| Priority::new(estimate, number));
        self.0[state] = best;
        while state > 1 {
            best = Priority(best.0.max(self.0[state ^ 1].0));
            state /= 2;
            self.0[state] = best;
        }
    }
}
