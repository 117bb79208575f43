//! Synchronous grammars. Each line is a rule, in Moses's notation or in Joshua's and cdec's:
//!
//! ```text
//! [X][X] SAW [X] ||| saw [X][X] [X] ||| 0.5 ||| 0-1 1-0
//! [X] ||| [X,1] SAW ||| saw [X,1] ||| 0.693 ||| 1-0
//! ```
//!
//! A later field may give the target side's dependency structure, as in `{{Heads 0 1}}`.
//!
//! ```
//! use pleach::format::{Lines, rule_table};
//!
//! let joshua = "[X] ||| [X,1] SAW ||| saw [1] ||| 0 ||| 1-0";
//! let table = rule_table::read(&mut Lines::from_str("grammar", joshua))?;
//! let mut moses = Vec::new();
//! rule_table::write(&table, &mut moses).unwrap();
//! assert_eq!(moses, b"[X][X] SAW [X] ||| saw [X][X] [X] ||| 1 ||| 0-1 1-0\n");
//! # Ok::<(), pleach::Error>(())
//! ```

pub mod glue;
mod heads;
mod line;
mod scores;
mod write;

use std::collections::BTreeMap;

pub use heads::HeadsProperty;
pub(super) use line::is_rule;
pub use write::{write, write_rule};

use self::line::{Item, RuleLine};
use self::scores::ScoreReader;
use super::quote::{quote, shorten};
use super::{Kind, Lines, TableScores, pair_line};
use crate::limits::PHRASE_TABLE_ITEMS;
use crate::model::{Head, NewRule, RuleTable, RuleTableBuilder, UnaryCycle, WordId};
use crate::syntax::token::unescape;
use crate::{Error, Result};

/// Reads a table whose scores are written as is usual in its notation.
pub fn read(lines: &mut Lines) -> Result<RuleTable> {
    read_as(lines, None)
}

/// A text with no rules gives an empty table of four columns, and a warning.
pub fn read_as(lines: &mut Lines, written: Option<TableScores>) -> Result<RuleTable> {
    let mut reader = Reader { scores: ScoreReader::new(written), ..Reader::default() };
    pair_line::for_each(lines, |line, lines| reader.add(&RuleLine::parse(&line)?, lines))?;
    reader.scores.warn_of_signs(lines);
    let builder = reader.builder.unwrap_or_else(|| {
        lines.warn("the table has no rules, so every word is copied through", "add some");
        RuleTableBuilder::new(4)
    });
    builder.finish().map_err(|cycle| cycle_error(&cycle, &reader.unary_lines).in_file(lines.name()))
}

/// The kind of a file that starts with these rules. `is_whole` says that it has no others.
pub(super) fn kind_of(rows: &[&str], is_whole: bool) -> Kind {
    if glue::is_recognised(rows, is_whole) {
        Kind::GlueGrammar
    } else if rows.iter().any(|row| row.contains(heads::OPENING)) {
        Kind::DependencyRuleTable
    } else {
        Kind::RuleTable
    }
}

/// The first line of a unary rule, by the label that it takes and the label that it gives.
type UnaryLines = BTreeMap<(String, String), usize>;

#[derive(Default)]
struct Reader {
    /// Made at the first rule.
    builder: Option<RuleTableBuilder>,
    scores: ScoreReader,
    /// Whether the first rule had heads.
    has_heads: Option<bool>,
    unary_lines: UnaryLines,
    items: usize,
    warned_of_markers: bool,
    source: Vec<WordId>,
    target: Vec<WordId>,
    heads: Vec<Head>,
}

impl Reader {
    fn add(&mut self, rule: &RuleLine, lines: &Lines) -> Result<()> {
        self.check(rule, lines)?;
        let logs = self.scores.read(rule)?;
        let builder = self.builder.get_or_insert_with(|| RuleTableBuilder::new(logs.len()));
        builder.widen(logs.len());
        self.source.clear();
        for &item in &rule.source {
            self.source.push(match item {
                Item::Word(token) => builder.source_word(&plain_word(token)?),
                Item::Gap { label, .. } => {
                    let label = builder.label(label);
                    builder.source_gap(label)
                }
            });
        }
        self.target.clear();
        for &item in &rule.target {
            self.target.push(match item {
                Item::Word(token) => builder.target_word(&plain_word(token)?),
                Item::Gap { number, .. } => RuleTableBuilder::target_gap(number),
            });
        }
        let (source, target, heads) = (&self.source, &self.target, &self.heads);
        let label = builder.label(rule.label);
        builder.add(NewRule { label, source, target, logs, links: &rule.links, heads });
        Ok(())
    }

    /// Reads the rule's heads, and checks what depends on the rules before it.
    fn check(&mut self, rule: &RuleLine, lines: &Lines) -> Result<()> {
        let has_heads = heads::read(rule.properties, rule.target.len(), &mut self.heads)?;
        if *self.has_heads.get_or_insert(has_heads) != has_heads {
            let problem = match has_heads {
                true => "this rule has `{{Heads …}}`, and those before it have none",
                false => "this rule has no `{{Heads …}}`, and those before it have",
            };
            return Err(Error::new(problem, "give heads to every rule, or to none"));
        }
        self.items += rule.source.len() + rule.target.len() + rule.links.len();
        if self.items > PHRASE_TABLE_ITEMS {
            let problem =
                format!("the table passes the limit of {PHRASE_TABLE_ITEMS} words and links");
            return Err(Error::new(problem, "filter or prune it"));
        }
        if let [Item::Gap { label, .. }] = rule.source[..] {
            self.unary_lines.entry((label.into(), rule.label.into())).or_insert(lines.number());
        }
        if rule.has_marker() && !std::mem::replace(&mut self.warned_of_markers, true) {
            lines.warn(
                "here `<s>` and `</s>` are ordinary words, so this rule cannot glue",
                "put the glue rules in a file of their own, and give it as `--glue-grammar`",
            );
        }
        Ok(())
    }
}

/// A table tells its gaps from its words by a space, so no word may have one.
fn plain_word(token: &str) -> Result<std::borrow::Cow<'_, str>> {
    let word = unescape(token);
    if word.len() < token.len() && word.contains(' ') {
        let problem = format!("the word {} has an escaped space", quote(token));
        return Err(Error::new(problem, "write `_` for a space"));
    }
    Ok(word)
}

/// The error stands at the rule that closes the cycle.
fn cycle_error(UnaryCycle(labels): &UnaryCycle, unary_lines: &UnaryLines) -> Error {
    let round: Vec<&String> = labels.iter().chain(labels.first()).collect();
    let line_of = |step: &[&String]| unary_lines.get(&(step[0].clone(), step[1].clone()));
    let line = round.windows(2).filter_map(line_of).max().copied().unwrap_or(1);
    let path = round.iter().map(|label| label.as_str()).collect::<Vec<_>>().join(" to ");
    let problem = format!("this rule closes a cycle of unary rules, from {}", shorten(&path));
    Error::new(problem, "remove one rule of the cycle, or give its source side a word")
        .at_line(line)
}
