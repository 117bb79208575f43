//! The grid of stacks, with a column for each number of words covered.

use super::{
    Event, Hypothesis, HypothesisId, Lattice, NextSpan, Observer, OptionId, SearchSpace, StackId,
    stack::{Stack, Width},
};

#[derive(Debug)]
pub struct Stacks {
    pub lattice: Lattice,
    pub width: Width,
    /// The extensions tried or queued, which the search limit bounds.
    pub work: u64,
    keep_losers: bool,
    columns: Vec<Vec<Stack>>,
    /// Closed stacks, kept for their memory.
    spare: Vec<Stack>,
}

impl Stacks {
    pub fn new(width: Width) -> Self {
        let (columns, spare) = (Vec::new(), Vec::new());
        Self { lattice: Lattice::default(), width, work: 0, keep_losers: false, columns, spare }
    }

    pub fn reset(&mut self, length: usize, keep_losers: bool) {
        self.lattice.0.clear();
        self.work = 0;
        self.keep_losers = keep_losers;
        self.columns.iter_mut().for_each(|column| self.spare.append(column));
        self.columns.resize_with(self.columns.len().max(length + 1), Vec::new);
    }

    /// Extends a hypothesis by one option, and offers the result to its stack.
    #[inline]
    pub fn extend<O: Observer>(
        &mut self,
        space: &mut SearchSpace,
        from: HypothesisId,
        next: &NextSpan,
        option: OptionId,
        observer: &mut O,
    ) {
        let Hypothesis { state, score, .. } = self.lattice[from];
        let to = space.extend(state, next, option);
        let hypothesis =
            Hypothesis::new(to.state, score + to.gain, to.future, Some((from, option)));
        self.add(hypothesis, space.stack_of(to.state.coverage), observer);
    }

    #[inline]
    pub fn add<O: Observer>(&mut self, hypothesis: Hypothesis, stack: StackId, observer: &mut O) {
        let id = HypothesisId(self.lattice.len() as u32);
        self.lattice.0.push(hypothesis);
        self.work += 1;
        observer.see(Event::Arrived { hypothesis: id });
        let column = &mut self.columns[usize::from(stack.words)];
        let row = column.iter().position(|other| other.id == stack).unwrap_or_else(|| {
            let mut fresh = self.spare.pop().unwrap_or_default();
            fresh.reset(stack);
            column.push(fresh);
            column.len() - 1
        });
        let keep_losers = self.keep_losers || O::WATCHING;
        let is_needed = column[row].offer(&mut self.lattice, id, self.width, keep_losers, observer);
        if !is_needed && !O::WATCHING {
            self.lattice.0.pop();
        }
    }

    /// Closes the open stack with the fewest dependencies among those that cover `words` words,
    /// and adds its survivors to `survivors`. Returns whether there was one.
    pub fn close_next<O: Observer>(
        &mut self,
        words: usize,
        survivors: &mut Vec<HypothesisId>,
        observer: &mut O,
    ) -> bool {
        let column = &mut self.columns[words];
        let Some(row) = (0..column.len()).min_by_key(|&row| column[row].id) else { return false };
        let stack = column.swap_remove(row);
        stack.close(&mut self.lattice, self.width, survivors, observer);
        self.spare.push(stack);
        true
    }
}
