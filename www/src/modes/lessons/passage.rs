//! A lesson's text.

use pleach_watch::{Paragraph, Style};
use yew::prelude::*;

pub fn paragraphs(paragraphs: &[Paragraph]) -> Html {
    let group = |group: &[Paragraph]| match group[0].is_item {
        true => {
            html!(<ul>{for group.iter().map(|item| html!(<li dir="auto">{inline(item)}</li>))}</ul>)
        }
        false => html!(<p dir="auto">{inline(&group[0])}</p>),
    };
    paragraphs.chunk_by(|a, b| a.is_item && b.is_item).map(group).collect()
}

pub fn inline(paragraph: &Paragraph) -> Html {
    let part = |(style, text): &(Style, String)| {
        let tag = match style {
            Style::Plain => "span",
            Style::Bold => "b",
            Style::Italic => "i",
            Style::Code => "code",
        };
        html!(<@{tag}>{text}</@>)
    };
    paragraph.parts.iter().map(part).collect()
}
