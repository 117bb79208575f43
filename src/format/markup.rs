//! The loose XML of Cyro files and SGML test sets. Real files have bare `&` and `<` in words, and no
//! root element, so a conforming parser would refuse the files.

use crate::{Error, Result};

/// A start tag.
pub(super) struct Tag<'a> {
    /// Names and values, still escaped.
    attributes: Vec<(&'a str, &'a str)>,
    /// Whether the tag ends in `/>`.
    pub is_empty: bool,
}

impl<'a> Tag<'a> {
    /// Reads the start tag `name` from the front of `text`, if the tag is there.
    pub fn take(text: &mut &'a str, name: &str) -> Result<Option<Self>> {
        let Some(mut rest) = after_start(text, name) else { return Ok(None) };
        let broken = || {
            Error::new(
                format!("a <{name}> tag is broken"),
                "write its attributes as name=\"value\", and end it with `>`",
            )
        };
        let mut attributes = Vec::new();
        loop {
            rest = rest.trim_start();
            if let Some(after) = rest.strip_prefix("/>").or(rest.strip_prefix('>')) {
                *text = after;
                return Ok(Some(Self { attributes, is_empty: rest.starts_with('/') }));
            }
            let (key, value) = rest.split_once('=').ok_or_else(broken)?;
            let (key, value) = (key.trim_end(), value.trim_start());
            if key.contains(['<', '>', ' ', '"']) {
                return Err(broken());
            }
            // Word processors curl the quotes.
            let quotes: &[char] =
                if value.starts_with('\'') { &['\''] } else { &['"', '“', '”', '„'] };
            let (value, after) = match value.strip_prefix(quotes) {
                Some(quoted) => quoted.split_once(quotes),
                None => value.find([' ', '\t', '\n', '>']).map(|end| value.split_at(end)),
            }
            .ok_or_else(broken)?;
            attributes.push((key, value));
            rest = after;
        }
    }

    /// The value under any of these names, still escaped.
    pub fn get(&self, names: &[&str]) -> Option<&'a str> {
        let is_named = |key: &str| names.iter().any(|name| key.eq_ignore_ascii_case(name));
        self.attributes.iter().find(|(key, _)| is_named(key)).map(|&(_, value)| value)
    }
}

/// What follows `<name`, if `text` starts with that tag. For an end tag, `name` starts with `/`.
pub(super) fn after_start<'a>(text: &'a str, name: &str) -> Option<&'a str> {
    let (found, rest) = text.strip_prefix('<')?.split_at_checked(name.len())?;
    let is_whole =
        rest.chars().next().is_none_or(|next| next.is_whitespace() || "/>".contains(next));
    (found.eq_ignore_ascii_case(name) && is_whole).then_some(rest)
}

/// Where the first tag `name` starts.
pub(super) fn find(text: &str, name: &str) -> Option<usize> {
    text.match_indices('<').map(|(at, _)| at).find(|&at| after_start(&text[at..], name).is_some())
}

const ENTITIES: [(&str, char); 5] =
    [("amp", '&'), ("lt", '<'), ("gt", '>'), ("quot", '"'), ("apos", '\'')];

pub(super) fn unescape(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let known = piece.split_once(';').and_then(|(name, rest)| Some((entity(name)?, rest)));
        let (character, rest) = known.unwrap_or(('&', piece));
        plain.push(character);
        plain.push_str(rest);
    }
    plain
}

fn entity(name: &str) -> Option<char> {
    let code = match name.strip_prefix('#') {
        None => return ENTITIES.iter().find(|entry| entry.0 == name).map(|entry| entry.1),
        Some(digits) => match digits.strip_prefix(['x', 'X']) {
            Some(digits) => u32::from_str_radix(digits, 16),
            None => digits.parse(),
        },
    };
    char::from_u32(code.ok()?).filter(|character| !character.is_control())
}

pub(super) fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match ENTITIES.iter().find(|entry| entry.1 == character && character != '\'') {
            Some((name, _)) => escaped.extend(["&", name, ";"]),
            None if character.is_control() => escaped.push(' '),
            None if "“”„".contains(character) => {
                escaped += &format!("&#{};", u32::from(character))
            }
            None => escaped.push(character),
        }
    }
    escaped
}
