//! The best of a fixed set of guesses, which keep changing. Unlike a heap's, its comparisons need
//! no branches, and the processor could not predict those.

use super::sortable::sortable_bits;

/// A guess and its number in one integer. Of two equal guesses, the earlier is greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Priority(u64);

impl Priority {
    /// Below that of any guess.
    const WITHDRAWN: Self = Self(0);

    #[inline]
    pub fn new(guess: f32, number: usize) -> Self {
        let ordered = sortable_bits(guess.to_bits() as i32).abs_diff(i32::MIN);
        Self(u64::from(ordered) << 32 | u64::from(!(number as u32)))
    }

    #[inline]
    pub fn number(self) -> usize {
        !(self.0 as u32) as usize
    }
}

/// A binary tree with its root at 1 and the guesses in its second half. A node holds the greater
/// of its children.
#[derive(Debug, Default)]
pub struct Tournament(Vec<Priority>);

impl Tournament {
    #[inline]
    pub fn begin(&mut self, guesses: impl ExactSizeIterator<Item = f32>) {
        let leaves = guesses.len().next_power_of_two();
        self.0.clear();
        self.0.resize(leaves, Priority::WITHDRAWN);
        self.0.extend(guesses.enumerate().map(|(number, guess)| Priority::new(guess, number)));
        self.0.resize(2 * leaves, Priority::WITHDRAWN);
        for state in (1..leaves).rev() {
            self.0[state] = self.0[2 * state].max(self.0[2 * state + 1]);
        }
    }

    /// The number of the best guess.
    #[inline]
    pub fn winner(&self) -> Option<usize> {
        (self.0[1] != Priority::WITHDRAWN).then(|| self.0[1].number())
    }

    /// Changes a guess, or with `None`, withdraws it.
    #[inline]
    pub fn revise(&mut self, number: usize, guess: Option<f32>) {
        let mut state = self.0.len() / 2 + number;
        let mut best = guess.map_or(Priority::WITHDRAWN, |guess| Priority::new(guess, number));
        self.0[state] = best;
        while state > 1 {
            best = Priority(best.0.max(self.0[state ^ 1].0));
            state /= 2;
            self.0[state] = best;
        }
    }
}
