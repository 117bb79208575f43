//! The spans that may come next, and in words why each of the others may not.

use pleach::search::{Blocked, NextSpan, RecombinationState};
use pleach::syntax::{Span, all_spans};

use super::Inspector;
use crate::data::{
    BlockedSpan, Candidate, Concept, NextPhrases, Obstacle, OpenSpan, Prose, Snapshot,
};
use crate::prose;

/// Longer spans are listed only if they have translations.
const LONGEST_LISTED: usize = 7;
/// More open spans than this are counted, not named.
const NAMED_SPANS: usize = 3;

impl Inspector {
    pub(super) fn next_phrases(
        &mut self,
        state: RecombinationState,
        parse: usize,
        translations: usize,
    ) -> NextPhrases {
        let mut next = NextPhrases::default();
        let space = self.search.space();
        if space.coverage(state.coverage).covered().len() == self.scene.words.len() {
            return next;
        }
        let mut spans =
            all_spans(self.scene.words.len(), space.decoder().settings().longest_span());
        spans.retain(|&span| span.len() <= LONGEST_LISTED || space.options().of(span).len() > 0);
        for span in spans {
            match self.search.space_mut().check(state, span) {
                Ok(open) => next.open.push(self.open(state, &open, translations)),
                Err(blocked) => next.blocked.push(self.blocked(span, blocked, parse)),
            }
        }
        next.blocked.sort_by_key(|blocked| blocked.obstacle);
        next
    }

    fn open(&mut self, state: RecombinationState, next: &NextSpan, most: usize) -> OpenSpan {
        let space = self.search.space_mut();
        let mut gains: Vec<_> =
            next.options().map(|id| (id, space.extend(state, next, id).gain)).collect();
        gains.sort_by(|a, b| b.1.total_cmp(&a.1));
        let candidate = |&(id, gain)| Candidate {
            target: space.source().target_text(space.options()[id].phrase),
            gain,
        };
        let translations = gains.iter().take(most).map(candidate).collect();
        OpenSpan { span: next.span(), translations, more: gains.len().saturating_sub(most) }
    }

    pub fn blocked(&self, span: Span, blocked: Blocked, parse: usize) -> BlockedSpan {
        let word = |word: usize| match &self.scene.words[word] {
            // Bare punctuation would read as part of the reason.
            mark if !mark.contains(char::is_alphanumeric) => format!("“{mark}”"),
            // The isolating marks keep a right-to-left word from disordering the reason around it.
            form if self.scene.right_to_left => format!("\u{2068}{form}\u{2069}"),
            form => form.clone(),
        };
        let (why, culprits) = self.search.space().reason(parse, span, blocked, word);
        let is_pinned = self.pins_and_bans.pins.iter().any(|pin| pin.span.overlaps(span));
        let is_banned = self.pins_and_bans.bans.iter().any(|ban| ban.span == span);
        let (obstacle, why) = match blocked {
            Blocked::Covered { .. } => (Obstacle::Covered, why),
            Blocked::TooLong { .. } | Blocked::NotAdmitted => (Obstacle::Unlicensed, why),
            Blocked::Splits { .. } | Blocked::Straddles { .. } => (Obstacle::SplitsSubtree, why),
            Blocked::Jump { .. } | Blocked::LeavesGap { .. } | Blocked::DeadEnd { .. } => {
                (Obstacle::TooFar, why)
            }
            Blocked::NoTranslation if is_pinned => {
                (Obstacle::RuledOut, "it overlaps a pinned phrase".into())
            }
            Blocked::NoTranslation if is_banned => {
                (Obstacle::RuledOut, "its translations are banned".into())
            }
            Blocked::NoTranslation => (Obstacle::NoTranslation, why),
            Blocked::Strands => (Obstacle::RuledOut, why),
        };
        BlockedSpan { span, obstacle, why, culprits }
    }

    /// What may follow a hypothesis and why, to end a sentence with.
    pub(crate) fn prospects(&self, snapshot: &Snapshot) -> Prose {
        let (scene, open) = (&self.scene, &snapshot.next.open);
        let is_contiguous = self.search.space().decoder().settings().contiguous;
        let is_any =
            |obstacle| snapshot.next.blocked.iter().any(|blocked| blocked.obstacle == obstacle);
        let cause = match snapshot.constituent.filter(|_| is_contiguous) {
            _ if snapshot.is_complete() => {
                return prose!["every word is covered, so nothing comes next."];
            }
            Some(head) => {
                let (subtree, unfinished) = (
                    Concept::Subtree.called("subtree"),
                    Concept::UnfinishedSubtree.called("unfinished"),
                );
                prose!["the ", subtree, " of ", scene.quote_word(head), " is ", unfinished, ", so "]
            }
            None if is_any(Obstacle::TooFar) => {
                prose!["within the ", Concept::DistortionLimit.called("distortion limit"), ", "]
            }
            None if is_contiguous => {
                prose!["no ", Concept::Subtree.called("subtree"), " is under way, so "]
            }
            None => prose!["subtrees may be split, so "],
        };
        let choices = match open.len() {
            0 => prose!["nothing"],
            count if count > NAMED_SPANS => {
                prose![format!("any of {count} "), Concept::Phrase.called("phrases")]
            }
            count => open.iter().enumerate().fold(prose!["only "], |so_far, (index, open)| {
                let joint = if index == 0 {
                    ""
                } else if index + 1 < count {
                    ", "
                } else {
                    " or "
                };
                so_far.then(prose![joint, scene.quote(open.span)])
            }),
        };
        cause.then(choices).then(prose![" may come next."])
    }
}
