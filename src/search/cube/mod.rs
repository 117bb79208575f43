//! Cube pruning: most extensions are never scored, because an estimate says that they would be
//! pruned (Chiang 2007; Williams et al. 2016, section 4.3.5).
//!
//! The [stack search](super::stack) pushes: each hypothesis scores all its extensions, and a later
//! stack throws nearly all of them away. Cube pruning pulls. A hypothesis that survives only queues
//! an **edge** for each valid next span, with an estimate of its best extension. When a column's
//! turn comes, it pops the most promising edge, scores that edge's best untried option, and puts
//! the edge back with the estimate of its next option. It stops at the **pop limit**.
//!
//! The language model can upset the order of a span's options, so they are ranked afresh for each
//! context. That is too dear for every edge, and is put off until the edge is first popped; until
//! then, the edge's estimate carries a bonus for a context that may fit.
//!
//! The estimates come from [`CubeEstimate`](crate::feature::CubeEstimate). They decide only what is
//! tried, never what it scores, so with a wide enough stack the two engines agree:
//!
//! ```
//! let table = "der ||| the ||| 1\nHund ||| dog ||| 0.6\nHund ||| hound ||| 0.4";
//! let n_best = |engine: &str| {
//!     let (decoder, _) = pleach::Builder::new().file("table", table).set("search", engine).build()?;
//!     decoder.translate(&pleach::Sentence::from_text("der Hund"), 4, &mut Default::default())
//! };
//! assert_eq!(n_best("cube")?, n_best("stack")?);
//! # Ok::<(), pleach::Error>(())
//! ```

mod option_order;
mod queue;
mod sortable;
mod tournament;

use self::option_order::OptionOrders;
use self::queue::{Edge, EdgeQueue};
use self::tournament::Tournament;
use super::beam::Stacks;
use super::{CoverageId, Event, HypothesisId, NextSpan, Observer, SearchSpace};
use crate::Result;
use crate::feature::Score;

/// A column's pop limit, as a multiple of the stack size. Most of what is popped recombines.
const POPS_PER_STACK_SIZE: usize = 3;
/// The edges that a column's queue keeps, as a multiple of the stack size.
const EDGES_PER_STACK_SIZE: usize = 5;

/// The engine's working memory, which is kept from sentence to sentence.
#[derive(Debug, Default)]
pub struct CubePruning {
    pop_limit: usize,
    context_bonus: Score,
    /// By the number of words that the extensions would cover.
    queues: Vec<EdgeQueue>,
    /// The [`estimate_span`] of each next span that the space has found, by its number.
    span_estimates: Vec<Score>,
    option_orders: OptionOrders,
    /// Picks the best edge of the column that is being filled.
    frontier: Tournament,
}

impl CubePruning {
    /// Fills the stacks, up to those that cover the whole sentence.
    pub fn search(
        &mut self,
        space: &mut SearchSpace,
        stacks: &mut Stacks,
        observer: &mut impl Observer,
    ) -> Result<()> {
        self.reset(space);
        stacks.add_empty_hypotheses(space, observer);
        for words in 0..space.source().len() {
            while let Some(survivors) = stacks.close_next(words, observer) {
                for hypothesis in survivors {
                    self.queue_edges(space, stacks, hypothesis);
                    stacks.check_limits(space.size() + self.size())?;
                }
            }
            self.fill_column(space, stacks, words + 1, observer)?;
        }
        Ok(())
    }

    /// Queues an edge for each valid next span of a hypothesis.
    fn queue_edges(&mut self, space: &mut SearchSpace, stacks: &mut Stacks, from: HypothesisId) {
        let (state, score) = (stacks.lattice[from].state, stacks.lattice[from].score);
        let words = usize::from(space.coverage(state.coverage).words);
        let numbers = space.next_span_numbers(state.coverage);
        stacks.extensions += numbers.len() as u64;
        // Only a coverage's first visit finds new spans, and they take the next numbers.
        for number in self.span_estimates.len() as u32..numbers.end {
            self.span_estimates.push(estimate_span(space, state.coverage, space.next_span(number)));
        }
        for number in numbers {
            let next = space.next_span(number);
            if space.is_within_distortion_limit(state, next) {
                let best = &space.options()[next.best_option()];
                let step = space.step(state.coverage, next);
                let of_state = space.features().estimate_state(state.features, &step, best.phrase);
                let base = score + self.span_estimates[number as usize] + of_state;
                let estimate = (base + best.estimate + self.context_bonus) as f32;
                let edge =
                    Edge { estimate, base: base as f32, from, next_span: number, option: None };
                self.queues[words + next.span().len()].push(edge);
            }
        }
    }

    /// Scores the most promising extensions that cover `words` words, up to the pop limit.
    fn fill_column(
        &mut self,
        space: &mut SearchSpace,
        stacks: &mut Stacks,
        words: usize,
        observer: &mut impl Observer,
    ) -> Result<()> {
        let other_memory = space.size() + self.size();
        let edges = &mut self.queues[words].edges;
        if !edges.is_empty() {
            observer.see(Event::Filling { words: words as u8 });
        }
        self.frontier.begin(edges.iter().map(|edge| edge.estimate));
        let mut pops = 0;
        while pops < self.pop_limit
            && let Some(best) = self.frontier.winner()
        {
            let edge = &mut edges[best];
            let next = *space.next_span(edge.next_span);
            edge.option = match edge.option {
                None => {
                    Some(self.option_orders.first(space, stacks.lattice[edge.from].state, &next))
                }
                Some(option) => {
                    pops += 1;
                    stacks.extend(space, edge.from, &next, option.id(&next), observer);
                    stacks.check_limits(other_memory)?;
                    self.option_orders.after(option, &next)
                }
            };
            self.frontier
                .revise(best, edge.option.map(|option| edge.base + option.estimate(&next)));
        }
        edges.clear();
        Ok(())
    }

    fn reset(&mut self, space: &SearchSpace) {
        let stack_size = space.decoder().settings().stack;
        self.pop_limit = stack_size.saturating_mul(POPS_PER_STACK_SIZE);
        self.context_bonus = space.features().context_bonus();
        self.span_estimates.clear();
        self.option_orders.clear();
        self.queues
            .resize_with(self.queues.len().max(space.source().len() + 1), EdgeQueue::default);
        for queue in &mut self.queues {
            queue.reset(stack_size.saturating_mul(EDGES_PER_STACK_SIZE));
        }
    }

    /// The memory in use, in units of about one hypothesis.
    fn size(&self) -> usize {
        self.queues.iter().map(|queue| queue.edges.len()).sum::<usize>() + self.option_orders.size()
    }
}

/// Estimates what covering `next` adds to a hypothesis's score and future cost, leaving out the
/// option's own estimate and whatever depends on the hypothesis's feature states.
#[inline]
pub(super) fn estimate_span(space: &SearchSpace, from: CoverageId, next: &NextSpan) -> Score {
    next.score
        + space.features().estimate_step(&space.step(from, next))
        + space.future_of_coverage(next.to)
}
