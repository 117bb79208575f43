//! Words and figures, set the same way in every view.

use pleach::Error;
use pleach::syntax::Span;
use pleach_watch::{Concept, Piece, Prose, figure};
use yew::prelude::*;

use crate::highlight::Highlight;

pub fn prose(prose: &Prose) -> Html {
    let piece = |piece: &Piece| match piece {
        Piece::Text(text) => html!({ text }),
        Piece::Source(span, text) => source(*span, text),
        Piece::Target(text) => target(text),
        Piece::Rule(source, target) => rule(source, target),
        Piece::Term(concept, text) => term(*concept, text),
        Piece::Hypothesis(id) => html! {
            <span class="name" data-tip={Concept::Hypothesis.meaning()}
                data-highlight={Highlight::Hypothesis(*id, Span::default()).attribute()}>
                {name(*id)}
            </span>
        },
    };
    prose.0.iter().map(piece).collect()
}

/// Words that name a concept of the glossary, which they explain on hover or focus.
pub fn term(concept: Concept, words: &str) -> Html {
    explained(words, concept.meaning())
}

/// Words or a number, with an explanation that appears on hover or focus.
pub fn explained(words: &str, tip: &str) -> Html {
    html!(<span class="explained" tabindex="0" data-tip={tip.to_owned()}>{words}</span>)
}

/// The user's words for use in plain text, between the marks that do there what `bdi` does.
pub fn isolated(words: &str) -> String {
    format!("\u{2068}{words}\u{2069}")
}

/// Source words. `bdi` keeps right-to-left text from disordering its neighbours.
pub fn source(span: Span, text: &str) -> Html {
    html! { <bdi class="source" data-highlight={Highlight::Span(span).attribute()}>{text}</bdi> }
}

pub fn target(text: &str) -> Html {
    html! { <bdi class="target">{or_nothing(text)}</bdi> }
}

/// A phrase may drop its words, and an empty box would not say so.
pub const NOTHING: &str = "(nothing)";

pub fn or_nothing(translation: &str) -> &str {
    if translation.is_empty() { NOTHING } else { translation }
}

/// One side of a rule, with each gap in its own colour.
pub fn side(class: &'static str, symbols: &str) -> Html {
    let symbol = |(index, symbol): (usize, &str)| {
        let gap = ["[1]", "[2]", "[3]", "[4]"].iter().position(|&gap| gap == symbol);
        html! {<>
            if index > 0 { {" "} }
            if let Some(gap) = gap { <span class={classes!("gap-mark", gap_class(gap))}>{symbol}</span> } else { {symbol} }
        </>}
    };
    html!(<bdi {class}>{for symbols.split(' ').enumerate().map(symbol)}</bdi>)
}

pub fn rule(source: &str, target: &str) -> Html {
    html!(<span class="rule-text">{side("", source)}{" → "}{side("target", target)}</span>)
}

/// The class that gives a gap its colour. `gap` counts from 0.
pub fn gap_class(gap: usize) -> String {
    format!("gap-{}", gap + 1)
}

pub fn name(hypothesis: u32) -> String {
    format!("h{hypothesis}")
}

pub fn score(value: f64) -> String {
    figure(value, 2)
}

/// What is added to a score, with its sign.
pub fn gain(value: f64) -> String {
    let digits = score(value);
    if digits.starts_with('−') || digits == score(0.0) { digits } else { format!("+{digits}") }
}

/// A length in pixels at the usual type size, as CSS that grows with the type.
pub fn rem(pixels: i32) -> String {
    format!("{}rem", f64::from(pixels) / 16.0)
}

/// Where an error is, what is wrong, and the cure.
pub fn error(error: &Error) -> Html {
    let place = match (error.file(), error.line()) {
        (Some(file), Some(line)) => format!("{file}:{line}: "),
        (Some(file), None) => format!("{file}: "),
        (None, Some(line)) => format!("line {line}: "),
        (None, None) => String::new(),
    };
    // The library's cure names a flag of the command line.
    let cure = match error.missing_choice() {
        Some("encoding") => "choose the file's code page under Encoding",
        Some("table-scores") => "say how they are written under Table scores",
        Some("languages") => "name the source's and the target's under Languages, as in es,en",
        _ => error.cure(),
    };
    html! {
        <span class="error">
            <b>{place}</b>{error.problem()}{"; "}<span class="cure">{cure}</span>
        </span>
    }
}
