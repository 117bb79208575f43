//! Which spans each span rule admits.

use pleach::settings::{Settings, SpanRule};
use pleach::syntax::{Constituents, Span};

use super::Case;
use crate::data::{Piece, counted};
use crate::prose;
use crate::teach::compare::LONGEST_DRAWN;
use crate::teach::{Diagram, Line, Sheet, Tone};

pub(super) fn study(case: &Case) -> (Vec<Diagram>, Sheet) {
    let constituents = Constituents::new(case.tree);
    let admitted = |spans: SpanRule, max_span: Option<usize>| {
        Settings { spans, max_span, ..case.settings.clone() }.admitted_spans(&constituents)
    };
    let is_floating = |span: Span| constituents.head(span).is_none();
    let mut drawn = admitted(SpanRule::WellFormed, Some(LONGEST_DRAWN));
    drawn.retain(|span| span.len() > 1);
    let tone = |span: Span| if is_floating(span) { Tone::Other } else { Tone::Good };
    let floating: Vec<Span> = drawn.iter().copied().filter(|&span| is_floating(span)).collect();
    let key =
        [(Tone::Good, "licensed, and so well-formed"), (Tone::Other, "floating: only well-formed")];
    let diagram = Diagram {
        bars: drawn.iter().map(|&span| (span, tone(span))).collect(),
        note: format!("{} of 2 to {LONGEST_DRAWN} words", counted(floating.len(), "floating span")),
        ..Diagram::new("Spans", case.sentence, Some(constituents.tree())).keyed(&key)
    };

    let rules = [
        ("All spans", SpanRule::All),
        ("Licensed spans", SpanRule::Licensed),
        ("Well-formed spans", SpanRule::WellFormed),
    ];
    let longest = |rule: SpanRule| case.settings.max_span.unwrap_or(rule.default_max_span());
    let count = |(title, rule): (&str, SpanRule)| {
        Line::counts(title, &[longest(rule), admitted(rule, Some(longest(rule))).len()]).sum()
    };
    let listed = |&span: &Span| {
        let words = Piece::Source(span, diagram.upper.words[span.words()].join(" "));
        let remark = if span.len() > longest(SpanRule::WellFormed) { "too long" } else { "" };
        Line::new(prose!["floating: ", words], [span.len().to_string(), remark.to_owned()])
    };
    let lines = rules.into_iter().map(count).chain(floating.iter().map(listed)).collect();
    (vec![diagram], Sheet::new(&["Rule", "Words, at most", "Spans"], lines))
}
