//! What phrase and reordering tables share: lines of `source ||| target ||| scores ||| …`.

use std::io::{self, Write};

use memchr::memchr;

use super::quote::quote;
use super::{Lines, TableScores, number};
use crate::limits::PHRASE_COLUMNS;
use crate::model::{LOWEST_SCORE, Vocabulary, WordId, log_score};
use crate::syntax::token;
use crate::{Error, Result};

const SEPARATOR: &str = "|||";
/// A table is written with probabilities, and e to a larger power is not finite.
const LARGEST_LOG: f64 = 700.0;

/// A line's fields, untrimmed. The fields after the alignment are counts, which decoding ignores.
pub(super) struct PairLine<'a> {
    pub source: &'a str,
    pub target: &'a str,
    pub scores: &'a str,
    pub alignment: &'a str,
}

/// Gives `take` each line but the blank ones and comments, and adds the line's place to any error.
pub(super) fn for_each(
    lines: &mut Lines,
    mut take: impl FnMut(PairLine, &Lines) -> Result<()>,
) -> Result<()> {
    while lines.advance()? {
        let line = lines.current();
        let (source, rest) = field(line);
        let outcome = match rest.map(field) {
            Some((target, Some(rest))) => {
                let (scores, rest) = field(rest);
                let alignment = rest.map_or("", |rest| field(rest).0);
                take(PairLine { source, target, scores, alignment }, lines)
            }
            _ if matches!(line.trim_ascii_start().bytes().next(), None | Some(b'#')) => continue,
            _ => Err(Error::new(
                "this line does not have three fields",
                "write `source ||| target ||| scores`, or start a comment with `#`",
            )),
        };
        outcome.map_err(|error| lines.locate(error))?;
    }
    Ok(())
}

/// The text before the first separator, and the text after the separator if there is one.
#[inline]
fn field(text: &str) -> (&str, Option<&str>) {
    let mut from = 0;
    while let Some(bar) = memchr(b'|', &text.as_bytes()[from..]).map(|place| from + place) {
        if let Some(rest) = text[bar..].strip_prefix(SEPARATOR) {
            return (&text[..bar], Some(rest));
        }
        from = bar + 1;
    }
    (text, None)
}

/// Replaces `logs` with the natural logs of the scores in `field`. `written` is `None` for a table
/// that can only hold probabilities.
#[inline]
pub(super) fn read_scores(
    field: &str,
    written: Option<TableScores>,
    logs: &mut Vec<f32>,
) -> Result<()> {
    logs.clear();
    let factor = written.and_then(TableScores::factor_to_ln);
    for text in field.split_ascii_whitespace() {
        match (number::parse(text), factor) {
            (Some(score), None) if score >= 0.0 && score.is_finite() => logs.push(log_score(score)),
            (Some(score), Some(factor)) if score * factor <= LARGEST_LOG => {
                logs.push(((score * factor) as f32).max(LOWEST_SCORE));
            }
            (other, _) => return Err(bad_score(text, other, written.is_some())),
        }
        if logs.len() > PHRASE_COLUMNS {
            let problem = format!("this line passes the limit of {PHRASE_COLUMNS} scores");
            return Err(Error::new(problem, "remove the columns that you do not need"));
        }
    }
    Ok(())
}

#[cold]
fn bad_score(text: &str, value: Option<f64>, may_be_logs: bool) -> Error {
    let quoted = quote(text);
    if value.is_some_and(|value| value < 0.0) {
        let problem = format!("the score {quoted} is negative, so the scores look like logarithms");
        let cure = match may_be_logs {
            true => "name their base with `--table-scores ln` or `--table-scores log10`",
            false => "give probabilities: raise e, or 10, to each score",
        };
        Error::new(problem, cure)
    } else if text.starts_with('(') {
        let problem = "this looks like an early Moses table, with alignments before the scores";
        Error::new(problem, "remove the third and fourth fields")
    } else {
        let cure = "give probabilities with spaces between them, such as `0.5 1e-3`";
        Error::new(format!("{quoted} is not a score"), cure)
    }
}

/// A phrase as files spell it.
pub(super) fn spell(vocabulary: &Vocabulary, words: &[WordId]) -> String {
    words.iter().map(|&word| token::escape(vocabulary.word(word))).collect::<Vec<_>>().join(" ")
}

/// Writes the first three fields, with no line end.
pub(super) fn write(
    source: &str,
    target: &str,
    logs: &[f32],
    out: &mut impl Write,
) -> io::Result<()> {
    write!(out, "{source} {SEPARATOR} {target} {SEPARATOR}")?;
    logs.iter().try_for_each(|&log| write!(out, " {}", probability(log)))
}

/// A short spelling of the probability that reads back as exactly this log.
fn probability(log: f32) -> String {
    let exact = if log <= LOWEST_SCORE { 0.0 } else { libm::exp(log.into()) };
    // Most tables were written with six digits, and most typed by hand with fewer.
    let rounded = (5..17).filter_map(|decimals| format!("{exact:.decimals$e}").parse::<f64>().ok());
    let value = rounded.into_iter().find(|&value| log_score(value) == log).unwrap_or(exact);
    if value == 0.0 || (1e-4..1e6).contains(&value) {
        value.to_string()
    } else {
        format!("{value:e}")
    }
}
