//! The stacks in which hypotheses compete, for both engines (Hunter and Resnik, section 4.3).
//!
//! Every phrase lowers the score, so a hypothesis can fairly be compared only with those that have
//! come as far. An ordinary decoder has a stack for each number of covered words. With offsets,
//! each completed dependency lowers the score too, so the stacks form a grid: a **column** for each
//! number of words, and in it a stack for each number of dependencies.
//!
//! Within a stack, hypotheses are ranked by score plus future cost; `stack.rs` has the rules of
//! recombination and pruning. This file routes each hypothesis to its stack, and holds the search
//! to its limits of time and memory.

mod stack;

use std::cmp::Reverse;

pub use stack::StackId;

use self::stack::{Stack, StackLimits};
use super::{Event, Hypothesis, HypothesisId, Lattice, NextSpan, Observer, OptionId, SearchSpace};
use crate::settings::Settings;
use crate::{Error, Result, limits};

#[derive(Debug)]
pub struct Stacks {
    pub(super) lattice: Lattice,
    /// The extensions scored or estimated so far, which `search_limit` bounds.
    pub(super) extensions: u64,
    search_limit: u64,
    limits: StackLimits,
    /// Whether the lattice keeps the losers of recombination, as an n-best list needs.
    keeps_losers: bool,
    /// The open stacks, by the number of words covered.
    columns: Vec<Vec<Stack>>,
    /// Closed stacks, kept for their memory.
    spare: Vec<Stack>,
}

impl Stacks {
    pub(super) fn new(settings: &Settings) -> Self {
        Self {
            lattice: Lattice::default(),
            extensions: 0,
            search_limit: settings.search_limit,
            limits: StackLimits::new(settings),
            keeps_losers: false,
            columns: Vec::new(),
            spare: Vec::new(),
        }
    }

    /// Empties the stacks for a sentence of `length` words.
    pub(super) fn reset(&mut self, length: usize, keeps_losers: bool) {
        self.lattice.0.clear();
        self.extensions = 0;
        self.keeps_losers = keeps_losers;
        for column in &mut self.columns {
            self.spare.append(column);
        }
        self.columns.resize_with(length + 1, Vec::new);
    }

    /// Adds the empty hypothesis of each parse.
    pub(super) fn add_empty_hypotheses(
        &mut self,
        space: &mut SearchSpace,
        observer: &mut impl Observer,
    ) {
        for parse in 0..space.source().parse_count() {
            let start = space.start(parse);
            let hypothesis = Hypothesis::new(start.state, start.gain, start.future, None);
            self.add(hypothesis, space.stack_of(start.state.coverage), observer);
        }
    }

    /// Extends a hypothesis by one option of `next`, and offers the result to its stack.
    #[inline]
    pub(super) fn extend(
        &mut self,
        space: &mut SearchSpace,
        from: HypothesisId,
        next: &NextSpan,
        option: OptionId,
        observer: &mut impl Observer,
    ) {
        let Hypothesis { state, score, .. } = self.lattice[from];
        let to = space.extend(state, next, option);
        let hypothesis =
            Hypothesis::new(to.state, score + to.gain, to.future, Some((from, option)));
        self.add(hypothesis, space.stack_of(to.state.coverage), observer);
    }

    #[inline]
    fn add<O: Observer>(&mut self, hypothesis: Hypothesis, stack: StackId, observer: &mut O) {
        let id = HypothesisId(self.lattice.len() as u32);
        self.lattice.0.push(hypothesis);
        self.extensions += 1;
        observer.see(Event::Arrived { hypothesis: id });
        let column = &mut self.columns[usize::from(stack.words)];
        let row = column.iter().position(|other| other.id == stack).unwrap_or_else(|| {
            let mut fresh = self.spare.pop().unwrap_or_default();
            fresh.reset(stack);
            column.push(fresh);
            column.len() - 1
        });
        let keeps_losers = self.keeps_losers || O::WATCHING;
        let is_needed =
            column[row].offer(&mut self.lattice, id, self.limits, keeps_losers, observer);
        if !is_needed && !O::WATCHING {
            self.lattice.0.pop();
        }
    }

    /// Closes the open stack that covers `words` words and the fewest dependencies, and returns its
    /// survivors, best first. `None` once the whole column is closed.
    pub(super) fn close_next(
        &mut self,
        words: usize,
        observer: &mut impl Observer,
    ) -> Option<Vec<HypothesisId>> {
        let column = &mut self.columns[words];
        let row = (0..column.len()).min_by_key(|&row| column[row].id)?;
        let stack = column.swap_remove(row);
        let survivors = stack.close(&mut self.lattice, self.limits, observer);
        self.spare.push(stack);
        self.lattice.0.reserve_exact(observer.hypotheses_expected());
        Some(survivors)
    }

    /// Closes the last column, and returns the whole translations, best first. Parses with different
    /// numbers of roots have different numbers of dependencies, so the column may have several stacks.
    pub(super) fn close_last(&mut self, observer: &mut impl Observer) -> Vec<HypothesisId> {
        let mut whole = Vec::new();
        while let Some(survivors) = self.close_next(self.columns.len() - 1, observer) {
            whole.extend(survivors);
        }
        whole.sort_by_key(|&id| Reverse(stack::rank(&self.lattice, id)));
        whole
    }

    /// Refuses a search that has grown too large. `other_memory` is what the search holds besides
    /// its hypotheses, in units of about one hypothesis.
    #[inline]
    pub(super) fn check_limits(&self, other_memory: usize) -> Result<()> {
        self.check_room_for(0)?;
        if self.lattice.len() + other_memory > limits::HYPOTHESES {
            let problem =
                format!("the search passed the limit of {} hypotheses", limits::HYPOTHESES);
            return Err(Error::new(problem, "use a smaller stack (not 0) or a distortion limit"));
        }
        Ok(())
    }

    /// Refuses a search that `more_extensions` would take past the search limit.
    #[inline]
    pub(super) fn check_room_for(&self, more_extensions: u64) -> Result<()> {
        if self.extensions + more_extensions > self.search_limit {
            let problem =
                format!("the search would pass its limit of {} extensions", self.search_limit);
            let cure = "use a smaller stack (not 0) or a distortion limit, or raise search-limit";
            return Err(Error::new(problem, cure));
        }
        Ok(())
    }
}
