//! Moses's `msd-bidirectional-fe` reordering tables: `source ||| target ||| six probabilities`.

use std::io::{self, Write};
use std::ops::Range;

use super::Lines;
use super::pair_line::{self, PairLine};
use super::text::fields;
use crate::hash::HashMap;
use crate::model::{PhraseTable, ReorderingTable, WordId};
use crate::syntax::token;
use crate::{Error, Result};

/// Reads the scores of the pairs in `phrases`, and passes over the rest.
pub fn read(lines: &mut Lines, phrases: &PhraseTable) -> Result<ReorderingTable> {
    let mut table = ReorderingTable::new(phrases.len());
    let mut finder = Finder::new(phrases);
    let mut logs = Vec::new();
    let (mut pairs, mut used) = (0, 0);
    pair_line::for_each(lines, |line, _| {
        if line.alignment.contains('-') {
            let problem = "this looks like a phrase table: it has alignment links";
            return Err(Error::new(problem, "give the reordering table here"));
        }
        pair_line::read_scores(line.scores, None, &mut logs)?;
        let scores: [f32; 6] = logs[..].try_into().map_err(|_| wrong_count(logs.len()))?;
        pairs += 1;
        if let Some(entry) = finder.find(&line) {
            table.set(entry, scores);
            used += 1;
        }
        Ok(())
    })?;
    if used == 0 && !phrases.is_empty() {
        let what = if pairs == 0 { "the table is empty" } else { "no pair is in the phrase table" };
        lines.warn(what, "give the reordering table that was trained with the phrase table");
    }
    share_with_repeats(phrases, &mut table);
    Ok(table)
}

pub fn write(
    table: &ReorderingTable,
    phrases: &PhraseTable,
    out: &mut impl Write,
) -> io::Result<()> {
    let mut sources = phrases.sources();
    sources.try_for_each(|(source, entries)| write_source(table, phrases, &source, entries, out))
}

/// Writes some entries of one source phrase.
pub fn write_source(
    table: &ReorderingTable,
    phrases: &PhraseTable,
    source: &[WordId],
    entries: Range<u32>,
    out: &mut impl Write,
) -> io::Result<()> {
    let source = pair_line::spell(phrases.source_vocabulary(), source);
    for (entry, logs) in entries.filter_map(|entry| Some((entry, table.scores(entry)?))) {
        let target = pair_line::spell(phrases.target_vocabulary(), phrases.target(entry));
        pair_line::write(&source, &target, logs, out)?;
        writeln!(out)?;
    }
    Ok(())
}

fn wrong_count(count: usize) -> Error {
    Error::new(
        format!("this pair has {count} scores, and an `msd-bidirectional-fe` table has 6"),
        "give a reordering table of that type",
    )
}

/// Finds a line's entry. Both tables are usually in one order, so the next entry is tried first.
struct Finder<'a> {
    phrases: &'a PhraseTable,
    source_field: String,
    entries: Range<u32>,
    next: u32,
    target: Vec<WordId>,
    /// Entries, keyed by their source phrase's first entry and their target. A source phrase is
    /// indexed when first needed.
    index: HashMap<(u32, &'a [WordId]), u32>,
}

impl<'a> Finder<'a> {
    fn new(phrases: &'a PhraseTable) -> Self {
        let (source_field, target, index) = Default::default();
        Self { phrases, source_field, entries: 0..0, next: 0, target, index }
    }

    fn find(&mut self, line: &PairLine) -> Option<u32> {
        let phrases = self.phrases;
        if line.source != self.source_field {
            line.source.clone_into(&mut self.source_field);
            self.entries = phrases.lookup(fields(line.source).map(token::unescape));
            self.next = self.entries.start;
        }
        let first = self.entries.clone().next()?;
        self.target.clear();
        for word in fields(line.target) {
            self.target.push(phrases.target_vocabulary().get(&token::unescape(word))?);
        }
        if self.next == self.entries.end || phrases.target(self.next) != self.target {
            self.next = self.search(first)?;
        }
        self.next += 1;
        Some(self.next - 1)
    }

    fn search(&mut self, first: u32) -> Option<u32> {
        /// Up to this many entries, a linear search is cheaper than building an index.
        const FEW: usize = 16;
        let phrases = self.phrases;
        if self.entries.len() <= FEW {
            return self.entries.clone().find(|&entry| phrases.target(entry) == self.target);
        }
        if !self.index.contains_key(&(first, phrases.target(first))) {
            let keyed = |entry: u32| ((first, phrases.target(entry)), entry);
            self.index.extend(self.entries.clone().map(keyed));
        }
        self.index.get(&(first, &self.target[..])).copied()
    }
}

/// A pair that the phrase table has twice gets its scores both times.
fn share_with_repeats(phrases: &PhraseTable, table: &mut ReorderingTable) {
    if (0..phrases.len() as u32).all(|entry| table.scores(entry).is_some()) {
        return;
    }
    for (_, entries) in phrases.sources().filter(|(_, entries)| entries.len() > 1) {
        let scored = |entry: u32| Some((phrases.target(entry), *table.scores(entry)?));
        let known: HashMap<&[WordId], [f32; 6]> = entries.clone().filter_map(scored).collect();
        for entry in entries {
            if let (None, Some(&scores)) = (table.scores(entry), known.get(phrases.target(entry))) {
                table.set(entry, scores);
            }
        }
    }
}
