//! The band under the words: an arrow for each pair-order decision, and a bracket for each subtree
//! that was interrupted and each span that is unlicensed.

use pleach_watch::{Breach, PairDecision, Scene, Snapshot};
use yew::prelude::*;

use super::LONG_SENTENCE;
use super::layout::TreeLayout;
use crate::highlight::Highlight;
use crate::widgets::geometry::{Lanes, Rect, path};
use crate::widgets::measure::{self, LABEL};

const LANE_HEIGHT: i32 = 16;

fn lanes(scene: &Scene) -> usize {
    if scene.words.len() > LONG_SENTENCE { 4 } else { 3 }
}

/// It is the same throughout a run, so that stepping moves nothing.
pub fn height(scene: &Scene) -> i32 {
    if scene.weighs_order { lanes(scene) as i32 * LANE_HEIGHT } else { 0 }
}

struct Mark {
    class: &'static str,
    from: i32,
    to: i32,
    label: String,
    highlight: Highlight,
    /// Where there is no room for all, the least goes first.
    urgency: u8,
}

/// The marks, and how many found no room.
pub fn draw(
    layout: &TreeLayout,
    scene: &Scene,
    snapshot: &Snapshot,
    highlight: Highlight,
) -> (Html, usize) {
    let is_fresh = |phrase: usize| phrase + 1 == snapshot.phrases.len();
    let breach = |&Breach { phrase, subtree }: &Breach| {
        let own = snapshot.phrases[phrase].span;
        let (class, span, label) = match subtree {
            Some(head) => {
                ("interrupted", scene.parses[snapshot.parse].nodes[head].subtree, "interrupted")
            }
            None => ("unlicensed", own, "unlicensed"),
        };
        let (place, urgency) = (layout.span(span), if is_fresh(phrase) { 1 } else { 2 });
        let (from, to) = (place.x, place.right());
        Mark { class, from, to, label: label.to_owned(), highlight: Highlight::Span(own), urgency }
    };
    let decision = |&PairDecision { first, second, probability, phrase }: &PairDecision| {
        let (from, to) = (layout.word(first).centre(), layout.word(second).centre());
        let (inset, is_likely) = (4 * (to - from).signum(), probability >= 0.5);
        let urgency = match highlight {
            Highlight::Word(word) if word == first || word == second => 0,
            _ if is_fresh(phrase) => 2,
            _ => 3 + u8::from(is_likely),
        };
        Mark {
            class: if is_likely { "likely" } else { "unlikely" },
            from: from + inset,
            to: to - inset,
            label: format!("{}%", ((100.0 * probability + 0.5) as u8).clamp(1, 99)),
            highlight: Highlight::None,
            urgency,
        }
    };
    let breaches = snapshot.breaches.iter().map(breach);
    let mut marks: Vec<Mark> = breaches.chain(snapshot.decisions.iter().map(decision)).collect();
    // Both ends may lie in one folded subtree.
    marks.retain(|mark| mark.from != mark.to);

    let (mut taken, mut drawn) = (Lanes::default(), Vec::new());
    for mark in (0..5).flat_map(|urgency| marks.iter().filter(move |mark| mark.urgency == urgency))
    {
        let width = measure::width(&mark.label, LABEL) + 4;
        let plate =
            Rect { x: (mark.from + mark.to - width) / 2, y: 0, width, height: LANE_HEIGHT - 2 };
        let reach = Rect { x: mark.from.min(mark.to), width: (mark.to - mark.from).abs(), ..plate };
        if let Some(lane) = taken.place(reach.join(plate), lanes(scene)) {
            drawn.push(mark.draw(Rect { y: layout.bottom + 4 + lane * LANE_HEIGHT, ..plate }));
        }
    }
    let hidden = marks.len() - drawn.len();
    (html!(<g class="order">{for drawn}</g>), hidden)
}

impl Mark {
    fn draw(&self, plate: Rect) -> Html {
        let (Self { from, to, .. }, y) = (self, plate.middle());
        let is_arrow = self.highlight == Highlight::None;
        let line = match is_arrow {
            true => format!("M{from} {y}H{to}"),
            false => format!("M{from} {}V{y}H{to}v-6", y - 6),
        };
        html! {
            <g class={classes!("mark", self.class, (self.urgency == 0).then_some("lit"))}
                data-highlight={(!is_arrow).then(|| self.highlight.attribute())}>
                {path("line", line)}
                if is_arrow {
                    {path("arrowhead", format!("M{to} {y}l{} -4v8z", 7 * (from - to).signum()))}
                }
                {plate.draw("plate", 4)}{plate.label("label", &self.label)}
            </g>
        }
    }
}
