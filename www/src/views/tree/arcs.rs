//! Draws dependencies.

use pleach_watch::{Dependency, TreeNode, signed};
use yew::prelude::*;

use super::layout::{Arc, TreeLayout};
use crate::highlight::Highlight;
use crate::widgets::Memo;
use crate::widgets::geometry::{Rect, path};
use crate::widgets::measure::{self, LABEL};

const CORNER: i32 = 8;
const LABEL_HEIGHT: i32 = 16;

#[derive(PartialEq)]
pub struct DrawnArc {
    arc: Arc,
    foot: i32,
    label: String,
    is_lifted: bool,
    is_lit: bool,
    pub state: Dependency,
    pub is_on_band: bool,
}

impl DrawnArc {
    /// An arc that no translation has touched.
    pub fn new(layout: &TreeLayout, arc: Arc, node: &TreeNode, highlight: Highlight) -> Self {
        Self {
            arc,
            foot: layout.word(arc.dependent).y - 3,
            label: if arc.original { "as parsed" } else { &node.label }.to_owned(),
            is_lifted: node.lifted_from.is_some(),
            is_lit: highlight.arc(arc.governor, arc.dependent),
            state: Dependency::Untouched,
            is_on_band: false,
        }
    }
}

impl Memo for DrawnArc {
    fn draw(&self) -> Html {
        let Self { arc: Arc { governor, dependent, original, from, to, y }, foot, .. } = *self;
        let (turn, middle) = (CORNER * (to - from).signum(), (from + to) / 2);
        let half = |x: i32, turn: i32| {
            format!("M{x} {foot}V{}Q{x} {y} {} {y}H{middle}", y + CORNER, x + turn)
        };

        let (class, figure, placed) = match self.state {
            Dependency::Untouched => ("untouched", None, [false, false]),
            Dependency::Contained => ("contained", None, [true, true]),
            Dependency::Completed { offset, fresh } => (
                if fresh { "completed fresh" } else { "completed" },
                offset.map(signed),
                [true, true],
            ),
            Dependency::HalfTranslated { governor_placed, distance } => {
                ("half", distance.map(|d| d.to_string()), [governor_placed, !governor_placed])
            }
        };
        let line = |placed: bool| if placed { "line placed" } else { "line" };
        let class = classes!(
            "arc",
            class,
            self.is_on_band.then_some("inside"),
            self.is_lifted.then_some(if original { "original" } else { "lifted" }),
            self.is_lit.then_some("lit"),
        );
        html! {
                <g {class} data-highlight={Highlight::Arc(governor, dependent).attribute()}>
                    {path(line(placed[0]), half(from, turn))}
                    {path(line(placed[1]), half(to, -turn))}
                    {arrowhead(to, foot)}
                    {caption(middle, y, &self.label, figure.as_deref())}
                </g>
        }
    }
}

/// The arrow that marks a word with no governor.
pub fn root(layout: &TreeLayout, word: usize) -> Html {
    let place = layout.word(word);
    html! {
        <g class="arc untouched root">
            {path("line", format!("M{} 8V{}", place.centre(), place.y - 3))}
            {arrowhead(place.centre(), place.y - 3)}
        </g>
    }
}

fn arrowhead(x: i32, y: i32) -> Html {
    path("arrowhead", format!("M{x} {}l-4-8h8z", y + 2))
}

/// A label, and beside it a figure on a badge.
fn caption(x: i32, y: i32, label: &str, figure: Option<&str>) -> Html {
    let label_width = measure::width(label, LABEL) + 8;
    let badge_width = figure.map_or(0, |figure| measure::width(figure, LABEL) + 10);
    let x = x - (label_width + badge_width) / 2;
    let plate = Rect { x, y: y - LABEL_HEIGHT / 2, width: label_width, height: LABEL_HEIGHT };
    let badge = Rect { x: plate.right(), width: badge_width, ..plate };
    html! {<>
        {plate.draw("plate", 4)}
        {plate.label("label", label)}
        if let Some(figure) = figure {
            {badge.draw("badge", 8)}
            {badge.label("figure", figure)}
        }
    </>}
}
