//! One row of a diagram's words, with its tree above it or below it.

use pleach::syntax::Span;
use pleach_watch::{Scene, Tier, is_right_to_left};
use yew::prelude::*;

use crate::highlight::Highlight;
use crate::views::tree::layout::{Arc, TreeLayout, WORD_HEIGHT};
use crate::widgets::geometry::{Rect, path};
use crate::widgets::measure::{self, LABEL};

const CORNER: i32 = 8;

pub struct TierLayout {
    tree: TreeLayout,
    left: i32,
    /// For a row whose tree hangs under it, the top of its words.
    hangs_from: Option<i32>,
}

impl TierLayout {
    pub fn new(tier: &Tier) -> Self {
        let (words, right_to_left) = (tier.words.clone(), is_right_to_left(&tier.words));
        let scene = Scene { words, right_to_left, ..Scene::default() };
        Self { tree: TreeLayout::roomy(&scene, &tier.nodes), left: 0, hangs_from: None }
    }

    pub fn width(&self) -> i32 {
        self.tree.width
    }

    /// Centres it. Words without arcs spread out, so that they lie near those they are linked to.
    pub fn fill(&mut self, width: i32) {
        let own = self.tree.width.max(1);
        let spread = if self.tree.arcs.is_empty() { width.min(2 * own) } else { own };
        for place in &mut self.tree.places {
            place.x += place.centre() * spread / own - place.centre();
        }
        self.left = (width - spread) / 2;
    }

    pub fn hang_from(&mut self, top: i32) {
        self.hangs_from = Some(top);
    }

    pub fn bottom(&self) -> i32 {
        self.hangs_from.map_or(self.tree.bottom, |top| top + self.tree.bottom - 8)
    }

    fn y(&self, y: i32) -> i32 {
        self.hangs_from.map_or(y, |top| top + self.tree.bottom - y)
    }

    pub fn span(&self, span: Span) -> Rect {
        let place = self.tree.span(span);
        Rect { x: place.x + self.left, y: self.hangs_from.unwrap_or(place.y), ..place }
    }

    pub fn word(&self, word: usize) -> Rect {
        self.span(Span::word(word))
    }

    pub fn draw(&self, tier: &Tier, origins: &[usize], highlight: Highlight) -> Html {
        let word = |(index, text): (usize, &String)| {
            let (place, origin) = (self.word(index), origins.get(index).copied());
            let class = classes!(
                "word",
                if self.hangs_from.is_some() { "lower" } else { "upper" },
                tier.odd_words.contains(&index).then_some("other"),
                origin.is_some_and(|origin| highlight.word(origin)).then_some("highlighted"),
            );
            html! {
                <g {class} data-highlight={origin.map(|origin| Highlight::Word(origin).attribute())}>
                    {place.draw("box", 6)}{place.label("form", text)}
                </g>
            }
        };
        html! {
            <g>
                {for self.tree.arcs.iter().rev().map(|arc| self.arc(tier, arc))}
                {for tier.words.iter().enumerate().map(word)}
            </g>
        }
    }

    fn arc(&self, tier: &Tier, arc: &Arc) -> Html {
        let (from, to, y) = (arc.from + self.left, arc.to + self.left, self.y(arc.y));
        let foot = self.y(self.tree.bottom - WORD_HEIGHT - 1);
        let (turn, down) = (CORNER * (to - from).signum(), CORNER * (foot - y).signum());
        let (knee, start, end) = (y + down, from + turn, to - turn);
        let line = format!(
            "M{from} {foot}V{knee}Q{from} {y} {start} {y}H{end}Q{to} {y} {to} {knee}V{}",
            foot - down
        );
        let label = &tier.nodes[arc.dependent].label;
        let width = measure::width(label, LABEL) + 8;
        let plate = Rect { x: (from + to - width) / 2, y: y - 8, width, height: 16 };
        let is_good = tier.good_arcs.contains(&arc.dependent);
        html! {
            <g class={if is_good { "arc completed" } else { "arc untouched" }}>
                {path("line placed", line)}
                {path("arrowhead", format!("M{to} {foot}l-4 {}h8z", -down))}
                if !label.is_empty() {
                    {plate.draw("plate", 4)}{plate.label("label", label)}
                }
            </g>
        }
    }
}
