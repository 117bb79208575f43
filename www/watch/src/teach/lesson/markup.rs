//! The three marks of a lesson's text. All else is text, HTML too.

use std::fmt;

use crate::teach::{Paragraph, Style};

const MARKS: [(&str, Style); 3] = [("**", Style::Bold), ("*", Style::Italic), ("`", Style::Code)];

impl Paragraph {
    pub(super) fn parse(text: &str, is_item: bool) -> Self {
        let (mut parts, mut plain, mut rest) = (Vec::new(), String::new(), text.trim());
        while let Some(letter) = rest.chars().next() {
            if let Some((style, inside, after)) = MARKS.iter().find_map(|&mark| marked(rest, mark))
            {
                parts.extend([(Style::Plain, std::mem::take(&mut plain)), (style, inside.into())]);
                rest = after;
            } else {
                plain.push(letter);
                rest = &rest[letter.len_utf8()..];
            }
        }
        parts.push((Style::Plain, plain));
        parts.retain(|(_, text)| !text.is_empty());
        Self { is_item, parts }
    }
}

/// What lies between a mark at the start and its twin, and what follows. As in Markdown, a mark
/// before a space is no mark, so `2 * 3 * 4` stays a product.
fn marked<'a>(text: &'a str, (mark, style): (&str, Style)) -> Option<(Style, &'a str, &'a str)> {
    let (inside, after) = text.strip_prefix(mark)?.split_once(mark)?;
    (!inside.is_empty() && inside.trim() == inside).then_some((style, inside, after))
}

impl fmt::Display for Paragraph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.parts.iter().try_for_each(|(_, text)| f.write_str(text))
    }
}
