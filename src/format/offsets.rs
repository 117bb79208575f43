//! The paper's offset counts: `label|governor|dependent offset count`, with `*` for any word.

use std::io::{self, Write};

use super::quote::quote;
use super::{Lines, counts, number};
use crate::model::{OffsetCount, OffsetCounts};
use crate::syntax::token::unescape;
use crate::{Error, Result};

const ANY: &str = "*";

/// Also reads `label governor dependent offset count` and `label offset count`.
pub fn read(lines: &mut Lines) -> Result<OffsetCounts> {
    let mut offsets = OffsetCounts::default();
    counts::for_each(lines, "label|governor|dependent offset count", |fields, count| {
        let (condition, offset) = match *fields {
            [joined, offset] => (joined.split('|').collect(), offset),
            [label, governor, dependent, offset] => (vec![label, governor, dependent], offset),
            _ => return Ok(false),
        };
        let (label, words) = match condition[..] {
            _ if condition.contains(&"") => return Ok(false),
            [label] => (label, [ANY, ANY]),
            [label, governor, dependent] => (label, [governor, dependent]),
            _ => return Ok(false),
        };
        let [governor, dependent] = words.map(|word| (word != ANY).then(|| unescape(word)));
        let offset = read_offset(offset)?;
        offsets.add(&unescape(label), governor.as_deref(), dependent.as_deref(), offset, count)?;
        Ok(true)
    })?;
    Ok(offsets)
}

fn read_offset(text: &str) -> Result<i32> {
    let whole = number::parse(text).filter(|offset| f64::from(*offset as i32) == *offset);
    let wrong = || Error::new(format!("the offset is {}", quote(text)), "give a whole number");
    whole.map(|offset| offset as i32).ok_or_else(wrong)
}

pub fn write(offsets: &OffsetCounts, out: &mut impl Write) -> io::Result<()> {
    for OffsetCount { label, governor, dependent, offset, count } in offsets.iter() {
        write!(out, "{}", counts::escape(label))?;
        if governor.or(dependent).is_some() {
            let [governor, dependent] =
                [governor, dependent].map(|word| word.map_or(ANY.to_owned(), counts::escape));
            write!(out, "|{governor}|{dependent}")?;
        }
        writeln!(out, "\t{offset}\t{count}")?;
    }
    Ok(())
}
