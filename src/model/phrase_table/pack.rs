//! A phrase table in a packed model.

use std::io;

use super::{Pairs, PhraseTable, Prefix, Trie, run};
use crate::Result;
use crate::limits::{PHRASE_COLUMNS, PHRASE_WORDS};
use crate::model::Vocabulary;
use crate::model::packing::{Packer, Unpacker, every, is_bounded, require};

impl PhraseTable {
    pub(crate) fn pack(&self, out: &mut Packer) -> io::Result<()> {
        self.source_vocabulary.pack(out)?;
        self.target_vocabulary.pack(out)?;
        out.array(&self.trie.last_words)?;
        out.array(&self.trie.first_children)?;
        out.array(&self.trie.entries)?;
        out.number(self.pairs.columns)?;
        out.array(&self.pairs.scores)?;
        out.array(&self.pairs.target_starts)?;
        out.array(&self.pairs.targets)?;
        out.array(&self.pairs.link_starts)?;
        out.array(&self.pairs.links)
    }

    pub(crate) fn unpack(from: &mut Unpacker) -> Result<Self> {
        let table = Self {
            source_vocabulary: Vocabulary::unpack(from)?,
            target_vocabulary: Vocabulary::unpack(from)?,
            trie: Trie {
                last_words: from.array()?,
                first_children: from.array()?,
                entries: from.array()?,
            },
            pairs: Pairs {
                columns: from.number()?,
                scores: from.array()?,
                target_starts: from.array()?,
                targets: from.array()?,
                link_starts: from.array()?,
                links: from.array()?,
            },
        };
        require(table.pairs_are_sound(), "its phrase pairs do not fit together")?;
        require(table.trie_is_sound(), "its source phrases do not fit together")?;
        Ok(table)
    }

    fn pairs_are_sound(&self) -> bool {
        let Pairs { columns, scores, target_starts, targets, link_starts, links } = &self.pairs;
        let is_phrase = |ends: &[u32]| (ends[1] - ends[0]) as usize <= PHRASE_WORDS;
        divides(target_starts, 0, targets.len())
            && divides(link_starts, 0, links.len())
            && link_starts.len() == target_starts.len()
            && *columns <= PHRASE_COLUMNS
            && self.len().checked_mul(*columns) == Some(scores.len())
            && every(scores, |&log| is_bounded(log))
            && every(target_starts.windows(2), is_phrase)
            && every(targets, |word| word.index() < self.target_vocabulary.len())
    }

    fn trie_is_sound(&self) -> bool {
        let Trie { last_words, first_children, entries } = &self.trie;
        let nodes = entries.len();
        let is_shaped = last_words.len() == nodes
            && first_children.len() == nodes + 1
            && divides(first_children, 1, nodes)
            && every(&last_words[1..], |word| word.index() < self.source_vocabulary.len())
            && every(entries, |&[start, end]| start <= end && end as usize <= self.len())
            && self.entries(self.root()).is_empty()
            && entries.iter().map(|[start, end]| u64::from(end - start)).sum::<u64>()
                == self.len() as u64;
        // In breadth-first order, the children of a level's first node start the next level.
        let (mut depth, mut next_level) = (0, 1);
        is_shaped
            && (0..nodes as u32).all(|node| {
                if node == next_level {
                    (depth, next_level) = (depth + 1, first_children[node as usize]);
                }
                let children = run(first_children, node);
                children.start > node as usize
                    && depth <= PHRASE_WORDS
                    && last_words[children].is_sorted_by(|left, right| left < right)
                    && self.entries(Prefix(node)).all(|entry| self.links_fit(entry, depth))
            })
    }

    fn links_fit(&self, entry: u32, source_words: usize) -> bool {
        let target_words = self.target(entry).len();
        every(self.alignment(entry), |&[from, to]| {
            (usize::from(from) < source_words) & (usize::from(to) < target_words)
        })
    }
}

/// Whether `starts` cuts the items from `first` up to `end` into runs.
fn divides(starts: &[u32], first: u32, end: usize) -> bool {
    starts.first() == Some(&first)
        && starts.last().is_some_and(|&last| last as usize == end)
        && starts.is_sorted()
}
