//! The glue grammar of Moses, Joshua or cdec. The decoder has the glue rules built in, so the file
//! only gives their scores, and any rule of another shape is refused.

use std::io::{self, Write};

use super::line::{Item, RuleLine};
use super::scores::ScoreReader;
use crate::format::{Lines, pair_line};
use crate::model::{Glue, LOWEST_SCORE};
use crate::{Error, Result};

/// The shapes of glue rule, where `S` is the rule's own label.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape<'a> {
    /// `S → <s>`
    Start,
    /// `S → X`, with which cdec starts, as it has no `<s>`.
    First,
    /// `S → S X`
    Join,
    /// `S → S </s>`
    End,
    /// `S → <s> TOP </s>`
    Top(&'a str),
}

pub fn read(lines: &mut Lines) -> Result<Glue> {
    let (mut start, mut first, mut join, mut end) = (None, None, None, None);
    let mut top: Vec<(String, f32)> = Vec::new();
    pair_line::for_each(lines, |line, _| {
        let rule = RuleLine::parse(&line)?;
        let shape = shape_of(&rule).ok_or_else(|| {
            let cure = "keep only `S → <s>`, `S → S X`, `S → S </s>` and `S → <s> X </s>` here";
            Error::new("this is not a glue rule", cure)
        })?;
        let &[score] = ScoreReader::new(None).read(&rule)?.to_vec().as_slice() else {
            return Err(Error::new("this glue rule has several scores", "keep one"));
        };
        let earlier = match shape {
            Shape::Start => start.replace(score),
            Shape::First => first.replace(score),
            Shape::Join => join.replace(score),
            Shape::End => end.replace(score),
            Shape::Top(label) => {
                let earlier = top.iter().find(|(own, _)| own == label).map(|&(_, score)| score);
                top.extend(earlier.is_none().then(|| (label.to_owned(), score)));
                earlier
            }
        };
        if earlier.is_some_and(|earlier| earlier != score) {
            let problem = "an earlier glue rule of this shape has another score";
            return Err(Error::new(problem, "give both the same score, whatever their labels"));
        }
        Ok(())
    })?;
    let join = join.ok_or_else(|| {
        let cure = "add `[X][S] [X][X] [X] ||| [X][S] [X][X] [S] ||| 2.718 ||| 0-0 1-1`";
        Error::new("the glue grammar has no rule that joins two spans", cure).in_file(lines.name())
    })?;
    // The decoder joins the first span to `<s>` like any other, so the start pays that join back.
    let start = start
        .or(first.map(|first| (first - join).clamp(LOWEST_SCORE, -LOWEST_SCORE)))
        .unwrap_or(0.0);
    Ok(Glue { start, join, end: end.unwrap_or(0.0), top })
}

/// Writes Moses's notation.
pub fn write(glue: &Glue, out: &mut impl Write) -> io::Result<()> {
    let mut rule = |side: &str, score: f32, links: &str| {
        pair_line::write(&format!("{side} [X]"), &format!("{side} [S]"), &[score], out)?;
        writeln!(out, " ||| {links}")
    };
    rule("<s>", glue.start, "0-0")?;
    rule("[X][S] </s>", glue.end, "0-0 1-1")?;
    rule("[X][S] [X][X]", glue.join, "0-0 1-1")?;
    let top = |(label, score): &(String, f32)| {
        rule(&format!("<s> [X][{label}] </s>"), *score, "0-0 1-1 2-2")
    };
    glue.top.iter().try_for_each(top)
}

/// A sorted grammar with labels may also start with many rules that have no words, but not with `<s>`.
pub(super) fn is_recognised(rows: &[&str], is_whole: bool) -> bool {
    let is_glue = |row: &&str| {
        let line = pair_line::split(row);
        line.is_some_and(|line| RuleLine::parse(&line).is_ok_and(|rule| shape_of(&rule).is_some()))
    };
    rows.iter().all(is_glue) && (is_whole || rows.iter().any(|row| row.contains("<s>")))
}

fn shape_of<'a>(rule: &RuleLine<'a>) -> Option<Shape<'a>> {
    use Item::{Gap, Word};
    let shape = match rule.source[..] {
        [Word("<s>")] => Shape::Start,
        [Gap { label, .. }] if label != rule.label => Shape::First,
        [Gap { label, .. }, Gap { .. }] if label == rule.label => Shape::Join,
        [Gap { label, .. }, Word("</s>")] if label == rule.label => Shape::End,
        [Word("<s>"), Gap { label, .. }, Word("</s>")] => Shape::Top(label),
        _ => return None,
    };
    (rule.source == rule.target).then_some(shape)
}
