//! A target side's dependency structure, as one of Moses's properties: `{{Heads 2 0 2}}`.
//!
//! Each word or gap has its head's position, from 1, or 0 if it is the root. A floating structure
//! has no root. Its sisters have `<` if their head will come to the left, and `>` if to the right.

use std::fmt;

use crate::format::quote::quote;
use crate::model::Head;
use crate::{Error, Result};

pub(super) const OPENING: &str = "{{Heads";

/// Prints as the property.
pub struct HeadsProperty<'a>(pub &'a [Head]);

impl fmt::Display for HeadsProperty<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(OPENING)?;
        self.0.iter().try_for_each(|head| match *head {
            Head::Symbol(position) => write!(f, " {}", usize::from(position) + 1),
            Head::Root => f.write_str(" 0"),
            Head::ToLeft => f.write_str(" <"),
            Head::ToRight => f.write_str(" >"),
        })?;
        f.write_str("}}")
    }
}

/// Replaces `heads` with those of a target side of this length. False if there is no such property.
pub(super) fn read(properties: &str, length: usize, heads: &mut Vec<Head>) -> Result<bool> {
    heads.clear();
    let Some((_, rest)) = properties.split_once(OPENING) else { return Ok(false) };
    let (list, _) = (rest.split_once("}}"))
        .ok_or_else(|| Error::new("`{{Heads` is not closed", "end the heads with `}}`"))?;
    for text in list.split_ascii_whitespace() {
        heads.push(match (text, text.parse::<u8>()) {
            ("<", _) => Head::ToLeft,
            (">", _) => Head::ToRight,
            (_, Ok(0)) => Head::Root,
            (_, Ok(position)) => Head::Symbol(position - 1),
            _ => {
                let cure = "give a position from 1, 0 for the root, or `<` or `>` for a sister";
                return Err(Error::new(format!("{} is not a head", quote(text)), cure));
            }
        });
    }
    if heads.len() != length {
        let problem = format!("there are {} heads for a target side of {length}", heads.len());
        return Err(Error::new(problem, "give one for each word and gap, and none for the label"));
    }
    Head::check_structure(heads).map(|()| true)
}
