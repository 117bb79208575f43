//! Draws dependencies.

use pleach_watch::{Dependency, TreeNode, relative};
use yew::prelude::*;

use super::layout::{Arc, TreeLayout};
use crate::highlight::Highlight;
use crate::views::axis::Labels;
use crate::widgets::Memo;
use crate::widgets::geometry::{Rect, path};
use crate::widgets::measure::{self, LABEL, SMALLEST};

const CORNER: i32 = 8;
const LABEL_HEIGHT: i32 = 16;

#[derive(PartialEq)]
pub struct DrawnArc {
    arc: Arc,
    foot: i32,
    label: String,
    labels: Labels,
    is_lifted: bool,
    is_highlighted: bool,
    pub state: Dependency,
    /// Whether the arc lies on the ground of the unfinished subtree.
    pub is_on_band: bool,
    /// Whether another arc's badge has taken the place of this one's.
    pub is_crowded_out: bool,
    pub tip: Option<String>,
}

impl DrawnArc {
    /// An arc that no translation has touched.
    pub fn new(layout: &TreeLayout, arc: Arc, node: &TreeNode, highlight: Highlight) -> Self {
        Self {
            arc,
            foot: layout.foot,
            label: if arc.original { "as parsed" } else { &node.label }.to_owned(),
            labels: layout.labels,
            is_lifted: node.lifted_from.is_some(),
            is_highlighted: highlight.arc(arc.governor, arc.dependent),
            state: Dependency::Untouched,
            is_on_band: false,
            is_crowded_out: false,
            tip: None,
        }
    }

    /// Where the dependent has landed beside its head, and the place of the badge that says so. An
    /// arc with no label gets a badge only at the step that completes the arc.
    pub fn badge(&self) -> Option<(String, Rect)> {
        let Arc { from, to, y, .. } = self.arc;
        let Dependency::Completed { offset: Some(offset), fresh } = self.state else { return None };
        let text = relative(offset);
        let width = measure::width(&text, SMALLEST) + 9;
        let x = match self.labels {
            _ if self.is_crowded_out => return None,
            Labels::OnArcs => (from + to + self.label_width() - width) / 2,
            Labels::OverWords if fresh => {
                if from > to {
                    to - 6
                } else {
                    to + 6 - width
                }
            }
            _ => return None,
        };
        Some((text, Rect { x, y: y - 7, width, height: 14 }))
    }

    fn label_width(&self) -> i32 {
        measure::width(&self.label, LABEL) + 8
    }

    fn caption(&self) -> Html {
        let (Arc { from, to, y, .. }, badge) = (self.arc, self.badge());
        let width = self.label_width();
        let x = badge.as_ref().map_or((from + to - width) / 2, |(_, place)| place.x - width);
        let plate = Rect { x, y: y - LABEL_HEIGHT / 2, width, height: LABEL_HEIGHT };
        html! {<>
            if self.labels == Labels::OnArcs {
                {plate.draw("plate", 4)}{plate.label("label", &self.label)}
            }
            if let Some((text, place)) = badge {
                {place.draw("badge", 7)}{place.label("figure", &text)}
            }
        </>}
    }
}

impl Memo for DrawnArc {
    fn draw(&self) -> Html {
        let Self { arc: Arc { governor, dependent, original, from, to, y }, foot, .. } = *self;
        let corner = CORNER.min((to - from).abs() / 2);
        let (turn, middle) = (corner * (to - from).signum(), (from + to) / 2);
        let half = |x: i32, turn: i32| {
            format!("M{x} {foot}V{}Q{x} {y} {} {y}H{middle}", y + corner, x + turn)
        };
        let (class, placed) = match self.state {
            Dependency::Untouched => ("untouched", [false, false]),
            Dependency::Contained => ("contained", [true, true]),
            Dependency::Completed { fresh: true, .. } => ("completed fresh", [true, true]),
            Dependency::Completed { .. } => ("completed", [true, true]),
            Dependency::HalfTranslated { governor_placed, .. } => {
                ("half", [governor_placed, !governor_placed])
            }
        };
        let line = |placed: bool| if placed { "line placed" } else { "line" };
        let class = classes!(
            "arc",
            class,
            self.is_on_band.then_some("inside"),
            self.is_lifted.then_some(if original { "original" } else { "lifted" }),
            self.is_highlighted.then_some("highlighted"),
        );
        html! {
            <g {class} data-highlight={Highlight::Arc(governor, dependent).attribute()} data-tip={self.tip.clone()}>
                {path("reach", format!("M{from} {y}H{to}V{foot}"))}
                {path(line(placed[0]), half(from, turn))}
                {path(line(placed[1]), half(to, -turn))}
                {arrowhead(to, foot)}
                {self.caption()}
            </g>
        }
    }
}

/// The arrow that marks a word with no governor.
pub fn root(layout: &TreeLayout, word: usize) -> Html {
    let x = layout.word(word).centre();
    html! {
        <g class="arc untouched root">
            {path("line", format!("M{x} 2V{}", layout.foot))}
            {arrowhead(x, layout.foot)}
        </g>
    }
}

fn arrowhead(x: i32, y: i32) -> Html {
    path("arrowhead", format!("M{x} {}l-3.5-7h7z", y + 2))
}
