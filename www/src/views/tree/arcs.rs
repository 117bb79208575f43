//! Draws dependencies.

use pleach_watch::{Dependency, TreeNode, signed};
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
            tip: None,
        }
    }

    /// The label, and beside it the offset once that is known.
    fn caption(&self) -> Html {
        let Arc { from, to, y, .. } = self.arc;
        let (offset, is_fresh) = match self.state {
            Dependency::Completed { offset, fresh } => (offset.map(signed), fresh),
            _ => (None, false),
        };
        let badge_width = offset.as_ref().map_or(0, |offset| measure::width(offset, SMALLEST) + 9);
        let badge = |place: Rect| {
            html! {
                if let Some(offset) = &offset {
                    {place.draw("badge", 8)}{place.label("figure", offset)}
                }
            }
        };
        match self.labels {
            Labels::OnArcs => {
                let width = measure::width(&self.label, LABEL) + 8;
                let x = (from + to - width - badge_width) / 2;
                let plate = Rect { x, y: y - LABEL_HEIGHT / 2, width, height: LABEL_HEIGHT };
                html! {<>
                    {plate.draw("plate", 4)}{plate.label("label", &self.label)}
                    {badge(Rect { x: plate.right(), width: badge_width, ..plate })}
                </>}
            }
            Labels::OverWords if is_fresh => {
                badge(Rect { x: to - badge_width / 2, y: y - 6, width: badge_width, height: 13 })
            }
            _ => Html::default(),
        }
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
