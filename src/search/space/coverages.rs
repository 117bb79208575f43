//! The coverages that a search has reached, each stored once.

use std::hash::BuildHasher;
use std::ops::{Index, IndexMut, Range};

use hashbrown::HashTable;

use crate::feature::{Coverage, Score};
use crate::hash::Hasher;
use crate::search::StackId;
use crate::syntax::WordSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CoverageId(u32);

#[derive(Debug)]
pub struct CoverageRecord {
    pub coverage: Coverage,
    /// The part of the future cost that depends only on the coverage.
    pub future: Score,
    /// The numbers of the spans that may follow; empty until the first visit.
    pub next_spans: Range<u32>,
    pub stack: StackId,
}

#[derive(Debug, Default)]
pub struct Coverages {
    records: Vec<CoverageRecord>,
    index: HashTable<CoverageId>,
}

impl Coverages {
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

    /// The coverage must be new.
    #[inline]
    pub fn insert(&mut self, record: CoverageRecord) -> CoverageId {
        let id = CoverageId(self.records.len() as u32);
        self.records.push(record);
        let hash = |id: &CoverageId| {
            Hasher::default().hash_one(key(&self.records[id.0 as usize].coverage))
        };
        self.index.insert_unique(hash(&id), id, hash);
        id
    }
}

#[inline]
fn key(coverage: &Coverage) -> (WordSet, u8) {
    (coverage.covered(), coverage.parse)
}

impl Index<CoverageId> for Coverages {
    type Output = CoverageRecord;

    #[inline]
    fn index(&self, id: CoverageId) -> &CoverageRecord {
        &self.records[id.0 as usize]
    }
}

impl IndexMut<CoverageId> for Coverages {
    #[inline]
    fn index_mut(&mut self, id: CoverageId) -> &mut CoverageRecord {
        &mut self.records[id.0 as usize]
    }
}
