//! Draws the graph's boxes, phrases and edges.

use pleach::syntax::Span;
use yew::prelude::*;

use super::layout::{Group, OR_WIDTH};
use crate::highlight::Highlight;
use crate::widgets::Memo;
use crate::widgets::geometry::{Rect, descent, label, path};

const WALK_TIP: &str = "The paper's upward walk, dotted, climbs from the last phrase and stops where words are still uncovered. The next phrase must lie at or under a stop.";

/// The box around a word's alternatives.
#[derive(PartialEq)]
pub struct Alternatives {
    pub group: Group,
    pub name: String,
    pub highlight: Highlight,
    pub is_incomplete: bool,
    pub is_highlighted: bool,
}

impl Memo for Alternatives {
    fn draw(&self) -> Html {
        let group = &self.group;
        let class = classes!(
            "group",
            self.is_incomplete.then_some("incomplete"),
            self.is_highlighted.then_some("highlighted"),
        );
        let or = |pair: &[(usize, Rect)]| {
            let left = pair[0].1.right().min(pair[1].1.right());
            label("or", left + OR_WIDTH / 2, pair[0].1.middle(), "or")
        };
        html! {
            <g {class} data-highlight={self.highlight.attribute()}>
                {group.place.draw("box", 9)}
                {group.label.label("label", &self.name)}
                {for group.phrases.windows(2).map(or)}
            </g>
        }
    }
}

/// The edges from a phrase to the boxes that must be covered too.
#[derive(PartialEq)]
pub struct Edges {
    pub from: Rect,
    pub to: Vec<Rect>,
    /// The box from which the upward walk comes.
    pub walked: Option<Rect>,
    pub state: &'static str,
    pub is_and: bool,
    pub is_highlighted: bool,
}

impl Memo for Edges {
    fn draw(&self) -> Html {
        let from = self.from;
        let and = Rect { x: from.centre() - 15, y: from.bottom() + 6, width: 30, height: 13 };
        // Every edge runs straight down past the row of "and" plates, and so crosses none.
        let fork = (from.centre(), and.bottom() + 1);
        let edge = |below: &Rect| descent(fork, (below.centre(), below.y));
        let stem = format!("M{} {}V{}", fork.0, from.bottom(), fork.1);
        let all: String = self.to.iter().map(edge).collect();
        let class = classes!(
            "edges",
            self.state,
            self.walked.map(|_| "walked"),
            self.is_highlighted.then_some("highlighted")
        );
        html! {
            <g {class}>
                {path("line", format!("{stem}{all}"))}
                if let Some(below) = &self.walked {
                    <path class="walk" d={format!("{stem}{}", edge(below))} data-tip={WALK_TIP} />
                    {path("walk-head", format!("M{} {}l-5 8h10z", fork.0, from.bottom()))}
                }
                if self.is_and {
                    {and.draw("and-plate", 2)}
                    {and.label("and", "and")}
                }
            </g>
        }
    }
}

#[derive(PartialEq)]
pub struct Phrase {
    pub span: Span,
    pub text: String,
    pub place: Rect,
    pub state: &'static str,
    pub is_last: bool,
    pub is_highlighted: bool,
    pub stops_the_walk: bool,
}

impl Memo for Phrase {
    fn draw(&self) -> Html {
        let place = self.place;
        let class = classes!(
            "node",
            self.state,
            self.is_last.then_some("last"),
            self.is_highlighted.then_some("highlighted"),
        );
        let stop = Rect { x: place.centre() - 16, y: place.y - 14, width: 32, height: 13 };
        html! {
            <g {class} data-highlight={Highlight::Span(self.span).attribute()}>
                {place.draw("box", 6)}
                {place.label("form", &self.text)}
                if self.stops_the_walk {
                    <g data-tip={WALK_TIP}>{stop.draw("stop-plate", 6)}{stop.label("stop", "stop")}</g>
                }
            </g>
        }
    }
}
