//! Moses's phrase tables: `source ||| target ||| scores [||| alignment [||| counts …]]`.
//!
//! As in Moses, a pair with an empty target deletes its source words.

use std::io::{self, Write};
use std::ops::Range;

use super::pair_line::{self, PairLine};
use super::text::fields;
use super::{Kind, Lines, TableScores};
use crate::limits::{PHRASE_TABLE_ITEMS, PHRASE_WORDS};
use crate::model::{PhraseTable, PhraseTableBuilder, Vocabulary, WordId};
use crate::syntax::token;
use crate::{Error, Result};

/// The log of a score that is plainly above 2.718, the phrase penalty of old tables.
const SUSPICIOUS_LOG: f32 = 1.01;

/// Reads a table of probabilities.
pub fn read(lines: &mut Lines) -> Result<PhraseTable> {
    read_as(lines, TableScores::Prob)
}

/// A text with no pairs gives an empty table of four columns, and a warning.
pub fn read_as(lines: &mut Lines, scores: TableScores) -> Result<PhraseTable> {
    let mut reader = Reader { scores, only_distributions: true, ..Reader::default() };
    pair_line::for_each(lines, |line, lines| reader.pair(&line, lines))?;
    if scores != TableScores::Prob && reader.has_positive && !reader.has_negative {
        let problem = format!("no score is below 0, so they do not look like {scores} scores");
        lines.warn(problem, "if they are probabilities, use `--table-scores prob`");
    }
    match reader.builder {
        None => {
            lines.warn("the table has no pairs, so every word is copied through", "add some");
            Ok(PhraseTable::default())
        }
        Some(_) if reader.only_distributions => {
            let problem = "this looks like a reordering table: each pair has two sets of three scores that sum to 1";
            Err(Error::new(problem, "give the phrase table here").in_file(lines.name()))
        }
        Some(builder) => Ok(builder.finish()),
    }
}

pub fn write(table: &PhraseTable, out: &mut impl Write) -> io::Result<()> {
    table.sources().try_for_each(|(source, entries)| write_source(table, &source, entries, out))
}

/// Writes some entries of one source phrase.
pub fn write_source(
    table: &PhraseTable,
    source: &[WordId],
    entries: Range<u32>,
    out: &mut impl Write,
) -> io::Result<()> {
    let source = pair_line::spell(table.source_vocabulary(), source);
    for entry in entries {
        let target = pair_line::spell(table.target_vocabulary(), table.target(entry));
        pair_line::write(&source, &target, table.scores(entry), out)?;
        for (place, [from, to]) in table.alignment(entry).iter().enumerate() {
            write!(out, "{} {from}-{to}", if place == 0 { " |||" } else { "" })?;
        }
        writeln!(out)?;
    }
    Ok(())
}

#[derive(Default)]
struct Reader {
    /// Made at the first pair, which sets the number of columns.
    builder: Option<PhraseTableBuilder>,
    /// The last source field, as written. `source` still holds that field's words.
    source_field: String,
    source: Vec<WordId>,
    target: Vec<WordId>,
    logs: Vec<f32>,
    links: Vec<[u8; 2]>,
    items: usize,
    /// Whether every line so far could belong to a reordering table.
    only_distributions: bool,
    warned_of_costs: bool,
    scores: TableScores,
    /// Whether a score that is written as a logarithm has been above 0, and below.
    has_positive: bool,
    has_negative: bool,
}

impl Reader {
    fn pair(&mut self, line: &PairLine, lines: &Lines) -> Result<()> {
        if fields(line.source).next().is_none() {
            lines.warn("a pair with an empty source is left out", "give the source a word");
            return Ok(());
        }
        refuse_rule(line)?;
        pair_line::read_scores(line.scores, Some(self.scores), &mut self.logs)?;
        self.check_scores(line, lines)?;
        let builder = self.builder.get_or_insert_with(|| PhraseTableBuilder::new(self.logs.len()));
        if line.source != self.source_field {
            read_phrase(line.source, &mut builder.source_vocabulary, &mut self.source)?;
            line.source.clone_into(&mut self.source_field);
        }
        read_phrase(line.target, &mut builder.target_vocabulary, &mut self.target)?;
        pair_line::read_links(
            line.alignment,
            [self.source.len(), self.target.len()],
            &mut self.links,
        )?;
        self.items += self.source.len() + self.target.len() + self.links.len();
        if self.items > PHRASE_TABLE_ITEMS {
            let problem =
                format!("the table passes the limit of {PHRASE_TABLE_ITEMS} words and links");
            return Err(Error::new(problem, "filter or prune it"));
        }
        builder.add(&self.source, &self.target, &self.logs, &self.links);
        Ok(())
    }

    fn check_scores(&mut self, line: &PairLine, lines: &Lines) -> Result<()> {
        let found = self.logs.len();
        if found == 0 {
            return Err(Error::new("this pair has no scores", "give it at least one, such as 0.5"));
        }
        let columns = self.builder.as_ref().map_or(found, PhraseTableBuilder::columns);
        if found != columns {
            let problem =
                format!("this pair has {found} scores, and those before it have {columns}");
            return Err(Error::new(problem, "give every pair the same number"));
        }
        self.only_distributions = self.only_distributions
            && line.alignment.trim_ascii().is_empty()
            && are_orientations(&self.logs);
        if self.scores != TableScores::Prob {
            self.has_positive |= self.logs.iter().any(|&log| log > 0.0);
            self.has_negative |= self.logs.iter().any(|&log| log < 0.0);
        } else if !self.warned_of_costs && self.logs.iter().take(4).any(|&log| log > SUSPICIOUS_LOG)
        {
            self.warned_of_costs = true;
            lines.warn(
                "a score is well above 1, as if the table held counts or negated logarithms",
                "give probabilities, unless this is meant",
            );
        }
        Ok(())
    }
}

fn are_orientations(logs: &[f32]) -> bool {
    let total = |logs: &[f32]| logs.iter().map(|&log| libm::expf(log)).sum::<f32>();
    logs.len() == 6 && logs.chunks(3).all(|logs| (total(logs) - 1.0).abs() < 1e-3)
}

/// A rule of a hierarchical model would be read as a pair with odd words, and never be used.
fn refuse_rule(line: &PairLine) -> Result<()> {
    let is_gap = |word: &str| {
        let is_labelled = |rest: &str| rest.starts_with(|first: char| first.is_ascii_uppercase());
        let inner = word.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        inner.is_some_and(|inner| {
            is_labelled(inner) && (inner.contains("][") || inner.ends_with(",1"))
        })
    };
    if line.source.contains('[') && fields(line.source).chain(fields(line.target)).any(is_gap) {
        return Err(Kind::RuleTable.mistaken_for(Kind::PhraseTable));
    }
    Ok(())
}

#[inline]
fn read_phrase(field: &str, vocabulary: &mut Vocabulary, words: &mut Vec<WordId>) -> Result<()> {
    words.clear();
    for word in fields(field) {
        if words.len() == PHRASE_WORDS {
            let problem = format!("a phrase passes the limit of {PHRASE_WORDS} words");
            return Err(Error::new(problem, "remove the pair"));
        }
        words.push(vocabulary.intern(&token::unescape(word)));
    }
    Ok(())
}
