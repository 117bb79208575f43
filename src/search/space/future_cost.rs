//! The future-cost table: for every span, the best score that its words
//! could get, ignoring their order and context. That is the span's best option or its best split.

use crate::feature::Score;
use crate::syntax::Span;

#[derive(Clone, Debug)]
pub struct FutureCostTable {
    stride: usize,
    /// At `start * stride + end`.
    best: Vec<Score>,
}

impl FutureCostTable {
    /// `phrases` gives the best estimate of each span that has options, last span first.
    pub fn new(length: usize, phrases: impl Iterator<Item = (Span, Score)>) -> Self {
        let stride = length + 1;
        let mut best = vec![Score::NEG_INFINITY; stride * stride];
        for start in 0..stride {
            best[start * stride + start] = 0.0;
        }
        // Any split is a first phrase and a shorter span, whose cost is already final.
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
