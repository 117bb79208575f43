//! The offset feature's state: the dependencies that have one end translated (section 4.1.2).

use std::hash::BuildHasher;

use hashbrown::HashTable;

use super::probabilities::{Condition, End};
use crate::feature::Step;
use crate::hash::Hasher;

/// A dependency with one end translated, named by its dependent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct OpenDependency {
    pub dependent: u8,
    pub placed: Placed,
    /// How many target words back the placed end lies; 0 for [`Placed::Dependent`].
    pub distance: u16,
    /// The label, and the target words at the translated end.
    pub condition: Condition,
}

/// Which end of a dependency is translated. The first two are the paper's half-translated cases.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub enum Placed {
    Governor,
    /// The dependent's whole subtree.
    Subtree,
    /// The dependent, but not yet all of its subtree.
    Dependent,
}

/// What one more phrase does to an open dependency.
pub enum AfterPhrase {
    /// The phrase supplies this end, and so fixes the offset.
    Completed {
        offset: i32,
        end: End,
    },
    StillOpen(OpenDependency),
}

impl OpenDependency {
    /// The offset if the other end came next; `None` if the other end cannot come next.
    #[inline]
    pub fn nearest_offset(self) -> Option<i32> {
        match self.placed {
            Placed::Governor => Some(i32::from(self.distance)),
            Placed::Subtree => Some(-i32::from(self.distance)),
            Placed::Dependent => None,
        }
    }

    /// The step's phrase has `length` target words, and its anchor is word number `anchor`.
    #[inline]
    pub fn after_phrase(self, step: &Step, length: u16, anchor: u16) -> AfterPhrase {
        let (dependent, tree_state) = (usize::from(self.dependent), &step.to.tree_state);
        let has_governor = || {
            let governor = step.constituents().tree().governor(dependent);
            governor.is_some_and(|governor| step.span.contains(governor))
        };
        let distance = i32::from(self.distance);
        match self.placed {
            Placed::Governor if tree_state.is_begun(dependent) => {
                AfterPhrase::Completed { offset: distance, end: End::Dependent }
            }
            Placed::Subtree if has_governor() => {
                AfterPhrase::Completed { offset: -distance - i32::from(anchor), end: End::Governor }
            }
            Placed::Governor | Placed::Subtree => AfterPhrase::StillOpen(Self {
                distance: self.distance.saturating_add(length),
                ..self
            }),
            Placed::Dependent if tree_state.is_finished(dependent) => {
                AfterPhrase::StillOpen(Self { placed: Placed::Subtree, distance: 1, ..self })
            }
            Placed::Dependent => AfterPhrase::StillOpen(self),
        }
    }
}

/// Names a set of open dependencies. Equal sets have equal numbers, so a hypothesis keeps only the
/// number. The default is the empty set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct OpenSetId(u32);

/// The sets that one search has met, each stored once.
#[derive(Clone, Debug, Default)]
pub struct OpenSets {
    members: Vec<OpenDependency>,
    /// Set `n` is `members[ends[n - 1]..ends[n]]`.
    ends: Vec<u32>,
    index: HashTable<OpenSetId>,
}

impl OpenSets {
    pub fn clear(&mut self) {
        self.members.clear();
        self.ends.clear();
        self.ends.push(0);
        self.index.clear();
    }

    #[inline]
    pub fn get(&self, id: OpenSetId) -> &[OpenDependency] {
        slice(&self.members, &self.ends, id)
    }

    /// `set` must be in order of dependent.
    #[inline]
    pub fn intern(&mut self, set: &[OpenDependency]) -> OpenSetId {
        if set.is_empty() {
            return OpenSetId::default();
        }
        let Self { members, ends, index } = self;
        let hash_of = |set: &[OpenDependency]| Hasher::default().hash_one(set);
        let hash = hash_of(set);
        if let Some(&found) = index.find(hash, |&other| slice(members, ends, other) == set) {
            return found;
        }
        let id = OpenSetId(ends.len() as u32);
        members.extend_from_slice(set);
        ends.push(members.len() as u32);
        index.insert_unique(hash, id, |&other| hash_of(slice(members, ends, other)));
        id
    }
}

#[inline]
fn slice<'a>(members: &'a [OpenDependency], ends: &[u32], id: OpenSetId) -> &'a [OpenDependency] {
    let id = id.0 as usize;
    &members[ends[id.saturating_sub(1)] as usize..ends[id] as usize]
}
