//! The future cost of uncovered words: for each span, its best option or its best split.

use crate::{feature::Score, syntax::Span};

#[derive(Clone, Debug)]
pub struct FutureCostTable {
    stride: usize,
    best: Vec<Score>,
}

impl FutureCostTable {
    /// `phrases` gives the best estimate of each span that has options, last span first.
    pub fn new(length: usize, phrases: impl Iterator<Item = (Span, Score)>) -> Self {
        let stride = length + 1;
        let mut best = vec![Score::NEG_INFINITY; stride * stride];
        (0..stride).for_each(|start| best[start * stride + start] = 0.0);
        // Any split is a first phrase and a shorter gap, whose cost is already final.
        for (span, estimate) in phrases {
            for end in span.end()..stride {
                let with_first = estimate + best[span.end() * stride + end];
                let cell = &mut best[span.start() * stride + end];
                *cell = cell.max(with_first);
            }
        }
        Self { stride, best }
    }

    /// Minus infinity if no phrases cover the gap exactly.
    #[inline]
    pub fn of(&self, gap: Span) -> Score {
        self.best[gap.start() * self.stride + gap.end()]
    }
}
