//! The places that a search has reached, each stored once.

use std::{
    hash::BuildHasher,
    ops::{Index, IndexMut, Range},
};

use hashbrown::HashTable;

use super::menu::Candidate;
use crate::{
    feature::{Coverage, Score, SourceSentence, Step},
    hash::Hasher,
    syntax::WordSet,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CoverageId(u32);

#[derive(Debug)]
pub struct PlaceRecord {
    pub coverage: Coverage,
    /// The part of the future cost that depends on the place alone.
    pub future: Score,
    /// Empty until they are first asked for.
    pub moves: Range<u32>,
    pub dependencies: u8,
}

#[derive(Debug, Default)]
pub struct Places {
    records: Vec<PlaceRecord>,
    index: HashTable<CoverageId>,
}

impl Places {
    pub fn clear(&mut self) {
        self.records.clear();
        self.index.clear();
    }

    pub fn len(&self) -> usize {
        self.records.len()
    }

    #[inline]
    pub fn find(&self, covered: WordSet, parse: u8) -> Option<CoverageId> {
        let is_same = |&id: &CoverageId| key(&self[id].coverage) == (covered, parse);
        self.index.find(Hasher::default().hash_one((covered, parse)), is_same).copied()
    }

    /// The place must be new.
    #[inline]
    pub fn insert(&mut self, record: PlaceRecord) -> CoverageId {
        let id = CoverageId(self.records.len() as u32);
        self.records.push(record);
        let hash = |id: &CoverageId| {
            Hasher::default().hash_one(key(&self.records[id.0 as usize].coverage))
        };
        self.index.insert_unique(hash(&id), id, hash);
        id
    }

    #[inline]
    pub fn step<'a>(
        &'a self,
        source: &'a SourceSentence,
        from: CoverageId,
        to: CoverageId,
        via: Candidate,
    ) -> Step<'a> {
        Step {
            source,
            from: &self[from].coverage,
            to: &self[to].coverage,
            span: via.span,
            head: via.head,
        }
    }
}

#[inline]
fn key(coverage: &Coverage) -> (WordSet, u8) {
    (coverage.tree_state.covered, coverage.parse)
}

impl Index<CoverageId> for Places {
    type Output = PlaceRecord;

    #[inline]
    fn index(&self, id: CoverageId) -> &PlaceRecord {
        &self.records[id.0 as usize]
    }
}

impl IndexMut<CoverageId> for Places {
    #[inline]
    fn index_mut(&mut self, id: CoverageId) -> &mut PlaceRecord {
        &mut self.records[id.0 as usize]
    }
}
