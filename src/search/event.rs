//! What a search tells its observer.

use super::{HypothesisId, StackId};

/// One thing that happened. Each new hypothesis first appears in `Arrived`; if it does not stay,
/// the next event says why.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// The hypothesis was made and scored, and reached its stack.
    Arrived {
        hypothesis: HypothesisId,
    },
    /// The two have the same future, so only the better goes on. Either may be the newcomer.
    Recombined {
        loser: HypothesisId,
        winner: HypothesisId,
    },
    Pruned {
        hypothesis: HypothesisId,
        cause: Pruning,
    },
    /// Nothing more can arrive in the stack. Threshold pruning against its final best follows.
    Closed {
        stack: StackId,
    },
    /// The stack search now tries every extension of this hypothesis.
    Expanding {
        hypothesis: HypothesisId,
    },
    /// Cube pruning now tries the most promising extensions that cover this many words.
    Filling {
        words: u8,
    },
    Finished {
        best: HypothesisId,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pruning {
    /// The stack was full, and the hypothesis was its worst.
    Histogram,
    /// The hypothesis fell more than the beam below the stack's best.
    Threshold,
}

pub trait Observer {
    /// Whether the search must keep every hypothesis that an event names.
    const WATCHING: bool = true;

    fn see(&mut self, event: Event);

    /// How many more hypotheses the lattice should make room for; asked after each stack closes.
    /// WebAssembly never gives memory back, so the page makes room once rather than by doubling.
    fn hypotheses_expected(&mut self) -> usize {
        0
    }
}

/// The empty observer, which costs nothing.
impl Observer for () {
    const WATCHING: bool = false;

    #[inline]
    fn see(&mut self, _: Event) {}
}

impl Observer for Vec<Event> {
    fn see(&mut self, event: Event) {
        self.push(event);
    }
}
