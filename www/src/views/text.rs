//! Words and figures, set the same way in every view.

use pleach::Error;
use pleach::syntax::Span;
use pleach_watch::{Piece, Prose, figure};
use yew::prelude::*;

use crate::highlight::Highlight;

pub fn prose(prose: &Prose) -> Html {
    let piece = |piece: &Piece| match piece {
        Piece::Text(text) => html!({ text }),
        Piece::Source(span, text) => source(*span, text),
        Piece::Target(text) => target(text),
        Piece::Hypothesis(id) => html! {
            <span class="name" data-highlight={Highlight::Hypothesis(*id, Span::default()).attribute()}>
                {name(*id)}
            </span>
        },
    };
    prose.0.iter().map(piece).collect()
}

/// Source words. `bdi` keeps right-to-left text from disordering its neighbours.
pub fn source(span: Span, text: &str) -> Html {
    html! { <bdi class="source" data-highlight={Highlight::Span(span).attribute()}>{text}</bdi> }
}

pub fn target(text: &str) -> Html {
    html! { <bdi class="target">{if text.is_empty() { "ε" } else { text }}</bdi> }
}

pub fn name(hypothesis: u32) -> String {
    format!("h{hypothesis}")
}

pub fn score(value: f64) -> String {
    figure(value, 2)
}

/// Where an error is, what is wrong, and the cure.
pub fn error(error: &Error) -> Html {
    let place = match (error.file(), error.line()) {
        (Some(file), Some(line)) => format!("{file}:{line}: "),
        (Some(file), None) => format!("{file}: "),
        (None, Some(line)) => format!("line {line}: "),
        (None, None) => String::new(),
    };
    html! {
        <span class="error">
            <b>{place}</b>{error.problem()}{"; "}<span class="cure">{error.cure()}</span>
        </span>
    }
}
