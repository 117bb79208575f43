//! Moses's lexicalised reordering model, `msd-bidirectional-fe`.

use std::io;

use super::packing::{Packer, Unpacker, every, is_bounded, require};
use crate::Result;

/// Marks an entry without scores. No logarithm that a table holds is this large.
const ABSENT: f32 = f32::MAX;

/// For the entries of one [`super::PhraseTable`], the natural logs of the probabilities of
/// monotone, swapped and discontinuous order: with the phrase before, then with the phrase after.
#[derive(Clone, Debug, Default)]
pub struct ReorderingTable {
    scores: Vec<[f32; 6]>,
}

impl ReorderingTable {
    /// A table for a phrase table of this length, with no scores yet.
    pub fn new(entries: usize) -> Self {
        Self { scores: vec![[ABSENT; 6]; entries] }
    }

    /// Gives an entry its logs, as [`super::log_score`] makes them.
    pub fn set(&mut self, entry: u32, scores: [f32; 6]) {
        self.scores[entry as usize] = scores;
    }

    #[inline]
    pub fn scores(&self, entry: u32) -> Option<&[f32; 6]> {
        self.scores.get(entry as usize).filter(|scores| scores[0] != ABSENT)
    }

    pub(crate) fn pack(&self, out: &mut Packer) -> io::Result<()> {
        out.array(&self.scores)
    }

    pub(crate) fn unpack(from: &mut Unpacker, entries: usize) -> Result<Self> {
        let scores: Vec<[f32; 6]> = from.array()?;
        let is_sound = |logs: &[f32; 6]| logs[0] == ABSENT || every(logs, |&log| is_bounded(log));
        let fits = scores.len() == entries && every(&scores, is_sound);
        require(fits, "its reordering table does not fit its phrase table")?;
        Ok(Self { scores })
    }
}
