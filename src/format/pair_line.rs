//! What phrase, reordering and rule tables share: lines of `source ||| target ||| scores ||| …`.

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

/// A line's fields, untrimmed.
pub(super) struct PairLine<'a> {
    pub source: &'a str,
    pub target: &'a str,
    pub scores: &'a str,
    pub alignment: &'a str,
    /// The alignment and all later fields, such as counts and properties.
    pub after_scores: &'a str,
}

/// Gives `take` each line but the blank ones and comments, and adds the line's place to any error.
pub(super) fn for_each(
    lines: &mut Lines,
    mut take: impl FnMut(PairLine, &Lines) -> Result<()>,
) -> Result<()> {
    while lines.advance()? {
        let line = lines.current();
        let outcome = match split(line) {
            Some(fields) => take(fields, lines),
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

/// `None` for a line with fewer than three fields.
#[inline]
pub(super) fn split(line: &str) -> Option<PairLine<'_>> {
    let (source, rest) = field(line);
    let (target, rest) = field(rest?);
    let (scores, rest) = field(rest?);
    let after_scores = rest.unwrap_or_default();
    Some(PairLine { source, target, scores, alignment: field(after_scores).0, after_scores })
}

/// The text before the first separator, and the text after the separator if there is one.
#[inline]
pub(super) fn field(text: &str) -> (&str, Option<&str>) {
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
        let score = number::parse(text);
        let log = score.and_then(|score| as_log(score, factor));
        logs.push(log.ok_or_else(|| bad_score(text, score, written.is_some()))?);
        if logs.len() > PHRASE_COLUMNS {
            let problem = format!("this line passes the limit of {PHRASE_COLUMNS} scores");
            return Err(Error::new(problem, "remove the columns that you do not need"));
        }
    }
    Ok(())
}

/// A score as tables store one, if it is in range. `factor` turns a logarithm into a natural one,
/// and is `None` for a probability.
#[inline]
pub(super) fn as_log(score: f64, factor: Option<f64>) -> Option<f32> {
    match factor.map(|factor| score * factor) {
        None => (score >= 0.0 && score.is_finite()).then(|| log_score(score)),
        Some(log) => (log <= LARGEST_LOG).then(|| (log as f32).max(LOWEST_SCORE)),
    }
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

#[inline]
pub(super) fn read_links(field: &str, lengths: [usize; 2], links: &mut Vec<[u8; 2]>) -> Result<()> {
    links.clear();
    for text in field.split_ascii_whitespace() {
        let dash = text.bytes().position(|byte| byte == b'-');
        let link = dash.and_then(|dash| {
            Some([text[..dash].parse::<usize>().ok()?, text[dash + 1..].parse::<usize>().ok()?])
        });
        match link {
            Some([from, to]) if from < lengths[0] && to < lengths[1] => {
                links.push([from as u8, to as u8]);
            }
            _ => return Err(bad_link(text, link.is_some(), lengths)),
        }
    }
    Ok(())
}

#[cold]
fn bad_link(text: &str, is_link: bool, [source, target]: [usize; 2]) -> Error {
    let link = quote(text);
    let problem = if is_link {
        format!("the link {link} is outside phrases of {source} and {target} words")
    } else {
        format!("{link} is not an alignment link")
    };
    Error::new(problem, "write links as `source-target`, counted from 0 within the phrases")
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
