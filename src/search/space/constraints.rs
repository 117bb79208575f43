//! The hard constraints on the order of phrases, each with the reason that it gives: contiguous
//! subtrees (Hunter and Resnik, section 3.2.3), and Moses's distortion limit.

use serde::{Deserialize, Serialize};

use crate::feature::{Coverage, SourceSentence};
use crate::settings::Settings;
use crate::syntax::{Span, WordSet};

/// Why a span cannot come next. Words are counted from 0, and a subtree is named by its head.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "reason", rename_all = "kebab-case")]
pub enum Blocked {
    /// This word of the span is translated already.
    Covered {
        word: usize,
    },
    TooLong {
        longest: usize,
    },
    /// The span rule does not admit the span under this parse.
    NotAdmitted,
    /// The span would split this subtree, which is begun and unfinished.
    Splits {
        head: usize,
    },
    /// The span would begin both of these subtrees, and finishing either would split the other.
    Straddles {
        heads: [usize; 2],
    },
    /// The jump to the span passes the distortion limit.
    Jump {
        length: usize,
        limit: usize,
    },
    /// The span ends too far past the first uncovered word for a jump back.
    LeavesGap {
        gap: usize,
        limit: usize,
    },
    /// The span begins this subtree, which ends too far past the first uncovered word.
    DeadEnd {
        head: usize,
        gap: usize,
        limit: usize,
    },
    /// The phrase table has nothing for the span, or nothing that pins and bans leave.
    NoTranslation,
    /// Pins and bans leave no way to translate the words beside the span.
    Strands,
}

#[derive(Clone, Copy, Debug)]
pub struct OrderConstraints {
    contiguous: bool,
    limit: Option<usize>,
}

impl OrderConstraints {
    pub fn new(settings: &Settings) -> Self {
        Self { contiguous: settings.contiguous, limit: settings.distortion_limit }
    }

    /// No span that starts here or later can follow `coverage`.
    #[inline]
    pub fn horizon(&self, coverage: &Coverage) -> usize {
        self.limit
            .map_or(usize::MAX, |limit| limit.max(1).saturating_add(coverage.first_gap.into()))
    }

    /// What a hypothesis must remember for [`Self::check_jump`]. With no limit that is nothing, so
    /// that more hypotheses recombine.
    #[inline]
    pub fn last_end(&self, span: Span) -> u8 {
        if self.limit.is_some() { span.end() as u8 } else { 0 }
    }

    /// The one constraint that depends on more than coverage: the jump from where the last span ended.
    #[inline]
    pub fn check_jump(&self, last_end: u8, span: Span) -> Result<(), Blocked> {
        match (span.jump_from(last_end.into()), self.limit) {
            (length, Some(limit)) if length > limit => Err(Blocked::Jump { length, limit }),
            _ => Ok(()),
        }
    }

    /// A subtree that is begun must be finished first.
    #[inline]
    pub fn check_subtrees(
        &self,
        source: &SourceSentence,
        from: &Coverage,
        span: Span,
    ) -> Result<(), Blocked> {
        if !self.contiguous {
            return Ok(());
        }
        let constituents = source.constituents(from);
        let split = from.tree_state.interrupted_by(span, constituents);
        match split.min_by_key(|&head| constituents.subtree(head).len()) {
            Some(head) => Err(Blocked::Splits { head }),
            None => Ok(()),
        }
    }

    /// A span that leaves a gap behind must end within a jump of that gap.
    #[inline]
    pub fn check_gap(&self, from: &Coverage, span: Span) -> Result<(), Blocked> {
        let gap = usize::from(from.first_gap);
        match self.limit {
            Some(limit) if span.start() != gap && span.end() - gap > limit => {
                Err(Blocked::LeavesGap { gap, limit })
            }
            _ => Ok(()),
        }
    }

    /// Refuses a coverage from which no translation can be finished. This check removes no
    /// translation, and without it a stack could fill with hypotheses that all lead nowhere.
    #[inline]
    pub fn check_can_finish(
        &self,
        source: &SourceSentence,
        coverage: &Coverage,
    ) -> Result<(), Blocked> {
        if !self.contiguous {
            return Ok(());
        }
        let (constituents, tree_state) = (source.constituents(coverage), &coverage.tree_state);
        let Some(deepest) = tree_state.minimal_incomplete(constituents) else { return Ok(()) };
        if let Some(other) = (tree_state.open - constituents.lineage(deepest)).last() {
            return Err(Blocked::Straddles { heads: [deepest.min(other), deepest.max(other)] });
        }
        let (gap, Some(limit)) = (usize::from(coverage.first_gap), self.limit) else {
            return Ok(());
        };
        let out_of_reach = |&head: &usize| {
            let subtree = constituents.subtree(head);
            let last = (WordSet::from(subtree) - tree_state.covered).last();
            !subtree.contains(gap) && last.is_some_and(|last| last + 1 - gap > limit)
        };
        match tree_state.open.iter().find(out_of_reach) {
            Some(head) => Err(Blocked::DeadEnd { head, gap, limit }),
            None => Ok(()),
        }
    }
}
