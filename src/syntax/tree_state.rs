//! What a set of covered words means for the subtrees and dependencies of a tree.

use serde::{Deserialize, Serialize};

use super::{Constituents, Span, WordSet};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TreeState {
    pub covered: WordSet,
    /// The heads of the subtrees that are begun and unfinished.
    pub open: WordSet,
}

/// How far the dependency from a governor to a dependent has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum DependencyState {
    Untouched,
    /// The dependent's subtree is under way, and the governor is still to come.
    Begun,
    /// Half-translated: the governor is placed.
    GovernorPlaced,
    /// Half-translated: the dependent's whole subtree is placed.
    DependentPlaced,
    /// Contained in a phrase, or completed between two.
    Covered,
}

impl TreeState {
    pub fn of(covered: WordSet, constituents: &Constituents) -> Self {
        let add = |so_far: Self, word| so_far.after(Span::word(word), constituents);
        covered.iter().fold(Self::default(), add)
    }

    /// The state once `span` is covered too.
    #[inline]
    #[must_use]
    pub fn after(&self, span: Span, constituents: &Constituents) -> Self {
        let covered = self.covered | span.into();
        let touched = span.words().fold(WordSet::default(), |all, w| all | constituents.lineage(w));
        let mut open = self.open | touched;
        // Only a subtree whose head is covered can be finished.
        for head in (touched & covered).iter() {
            if covered.includes(constituents.subtree(head)) {
                open = open - Span::word(head).into();
            }
        }
        Self { covered, open }
    }

    /// Whether any word of `head`'s subtree is covered.
    #[inline]
    pub fn is_begun(&self, head: usize) -> bool {
        self.covered.contains(head) || self.open.contains(head)
    }

    #[inline]
    pub fn is_finished(&self, head: usize) -> bool {
        self.covered.contains(head) && !self.open.contains(head)
    }

    /// The head of the deepest subtree that is begun and unfinished.
    pub fn minimal_incomplete(&self, constituents: &Constituents) -> Option<usize> {
        self.open.iter().min_by_key(|&head| constituents.subtree(head).len())
    }

    /// The heads of the begun subtrees that `span` would leave unfinished for a word outside them.
    #[inline]
    pub fn interrupted_by(
        &self,
        span: Span,
        constituents: &Constituents,
    ) -> impl Iterator<Item = usize> {
        let covered = self.covered | span.into();
        self.open.iter().filter(move |&head| {
            let subtree = constituents.subtree(head);
            !subtree.encloses(span) && !covered.includes(subtree)
        })
    }

    /// The state of the dependency above `dependent`; `None` for a root.
    #[inline]
    pub fn dependency(
        &self,
        dependent: usize,
        constituents: &Constituents,
    ) -> Option<DependencyState> {
        let governor = constituents.tree().governor(dependent)?;
        Some(match (self.covered.contains(governor), self.is_begun(dependent)) {
            (true, true) => DependencyState::Covered,
            (true, false) => DependencyState::GovernorPlaced,
            (false, false) => DependencyState::Untouched,
            (false, true) if self.open.contains(dependent) => DependencyState::Begun,
            (false, true) => DependencyState::DependentPlaced,
        })
    }

    /// The number of dependencies contained in a phrase or completed.
    pub fn dependencies_covered(&self, constituents: &Constituents) -> usize {
        let add = |all: WordSet, governor| all | constituents.dependents(governor);
        (self.covered.iter().fold(WordSet::default(), add) & (self.covered | self.open)).len()
    }
}
