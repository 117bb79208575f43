//! A language model in a packed model.

use std::io;

use super::automaton::{Automaton, BACKOFF, BUCKETS, EDGE_CELLS, LAST, SUFFIX};
use super::{LanguageModel, LmWord};
use crate::Result;
use crate::limits::NGRAM_ORDER;
use crate::model::Vocabulary;
use crate::model::packing::{Packer, Unpacker, every, is_bounded, require};

impl LanguageModel {
    pub(crate) fn pack(&self, out: &mut Packer) -> io::Result<()> {
        self.vocabulary.pack(out)?;
        out.array(&self.levels)?;
        out.array(&self.automaton.cells)
    }

    pub(crate) fn unpack(from: &mut Unpacker) -> Result<Self> {
        let vocabulary = Vocabulary::unpack(from)?;
        let levels: Vec<u32> = from.array()?;
        let cells: Vec<u32> = from.array()?;
        let words = vocabulary.len() + LmWord::MARKERS as usize;
        let is_sound = (1..=NGRAM_ORDER).contains(&levels.len())
            && levels.is_sorted()
            && levels[0] as usize == 2 * words
            && levels[levels.len() - 1] as usize == cells.len()
            && Validator::new(&cells, words).passes(&levels).is_some();
        require(is_sound, "its language model does not fit together")?;
        Ok(Self::new(vocabulary, Automaton { cells }, levels))
    }
}

/// Checks in one pass that every state in the cells is the start of a record, so that a damaged
/// file cannot make a look-up panic.
struct Validator<'a> {
    cells: &'a [u32],
    words: usize,
    /// A bit for each cell.
    records: Vec<u64>,
    pointed_at: Vec<u64>,
}

impl<'a> Validator<'a> {
    fn new(cells: &'a [u32], words: usize) -> Self {
        let bits = || vec![0; cells.len().div_ceil(64)];
        Self { cells, words, records: bits(), pointed_at: bits() }
    }

    fn passes(mut self, levels: &[u32]) -> Option<()> {
        mark(&mut self.records, 0)?;
        for &[log10, next] in self.cells[..2 * self.words].as_chunks().0 {
            self.transition(log10, next)?;
        }
        for level in levels.windows(2) {
            let mut record = level[0] as usize;
            while record < level[1] as usize {
                record += self.record(record, level[0])?;
            }
            holds(record == level[1] as usize)?;
        }
        let bits = self.pointed_at.iter().zip(&self.records);
        holds(every(bits, |(pointed_at, records)| pointed_at & !records == 0))
    }

    /// Returns the record's length.
    #[inline]
    fn record(&mut self, place: usize, level_start: u32) -> Option<usize> {
        let record = &self.cells[place..];
        let mut end = *record.get(BUCKETS)? as usize;
        let (buckets, odd) = record.get(BUCKETS..end)?.as_chunks();
        holds(!buckets.is_empty() & odd.is_empty() & is_bounded(f32::from_bits(record[BACKOFF])))?;
        // Each suffix is shorter, so backing off comes to an end.
        holds(record[SUFFIX] < level_start)?;
        mark(&mut self.records, place as u32)?;
        mark(&mut self.pointed_at, record[SUFFIX])?;
        for &[first, mut filter] in buckets {
            holds(first as usize == end)?;
            let mut more = filter != 0;
            while more {
                let &[word, log10, next] = record.get(end..)?.first_chunk::<EDGE_CELLS>()?;
                holds(((word & !LAST) as usize) < self.words)?;
                self.transition(log10, next)?;
                end += EDGE_CELLS;
                // Each edge accounts for one bit of the filter, and none may be left over.
                filter &= filter.wrapping_sub(1);
                more = word & LAST == 0;
            }
            holds(filter == 0)?;
        }
        Some(end)
    }

    #[inline]
    fn transition(&mut self, log10: u32, next: u32) -> Option<()> {
        holds(is_bounded(f32::from_bits(log10)))?;
        mark(&mut self.pointed_at, next)
    }
}

#[inline]
fn holds(condition: bool) -> Option<()> {
    condition.then_some(())
}

#[inline]
fn mark(bits: &mut [u64], place: u32) -> Option<()> {
    *bits.get_mut(place as usize / 64)? |= 1 << (place % 64);
    Some(())
}
