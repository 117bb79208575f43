//! Which spans each span rule admits.

use pleach::settings::{Settings, SpanRule};
use pleach::syntax::{Constituents, Span};

use super::Case;
use crate::data::{Piece, counted};
use crate::prose;
use crate::teach::compare::LONGEST_DRAWN;
use crate::teach::{Diagram, Line, Sheet, Tone};

const RULES: [(SpanRule, &str, &str); 3] = [
    (SpanRule::All, "All spans", "Any run of neighbouring words."),
    (SpanRule::Licensed, "Licensed spans", "A head word with some of its whole subtrees."),
    (
        SpanRule::WellFormed,
        "Well-formed spans",
        "The licensed spans, and runs of whole sister subtrees without their head.",
    ),
];

/// The picture and the table share one limit on a span's length, so that their counts agree.
pub(super) fn study(case: &Case) -> (Vec<Diagram>, Sheet) {
    let constituents = Constituents::new(case.tree);
    let longest = case.settings.longest_span().clamp(2, LONGEST_DRAWN);
    let admitted = |spans: SpanRule| {
        let settings = Settings { spans, max_span: Some(longest), ..case.settings.clone() };
        let mut spans = settings.admitted_spans(&constituents);
        spans.retain(|span| span.len() > 1);
        spans
    };
    let is_floating = |span: Span| constituents.head(span).is_none();
    let drawn = admitted(SpanRule::WellFormed);
    let tone = |span: Span| if is_floating(span) { Tone::Other } else { Tone::Good };
    let floating: Vec<Span> = drawn.iter().copied().filter(|&span| is_floating(span)).collect();
    let key =
        [(Tone::Good, "licensed, and so well-formed"), (Tone::Other, "floating: only well-formed")];
    let diagram = Diagram {
        bars: drawn.iter().map(|&span| (span, tone(span))).collect(),
        note: format!("{} of 2 to {longest} words", counted(floating.len(), "floating span")),
        ..Diagram::new("Spans", case.sentence, Some(constituents.tree())).keyed(&key)
    };

    let words = case.sentence.words.len();
    let count = |(rule, title, help): (SpanRule, &str, &str)| {
        let longer = admitted(rule).len();
        Line::counts(title, &[longer, longer + words]).explained(help).sum()
    };
    let listed = |&span: &Span| {
        let text = Piece::Source(span, diagram.upper.words[span.words()].join(" "));
        Line::new(prose!["floating: ", text], [String::new(), String::new()])
    };
    let lines = RULES.into_iter().map(count).chain(floating.iter().map(listed)).collect();
    let head = ["Rule", &format!("Of 2 to {longest} words"), "With single words"];
    (vec![diagram], Sheet::new(&head, lines))
}
