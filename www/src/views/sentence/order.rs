//! The marks of pair order and the soft constraints: an arrow for each pair of words whose order is
//! settled, and a bracket for each interrupted subtree and each unlicensed span.

use pleach_watch::{Breach, Concept, PairDecision, Scene};
use yew::prelude::*;

use super::figure::Figure;
use crate::highlight::Highlight;
use crate::views::text::isolated;
use crate::views::tree::LONG_SENTENCE;
use crate::widgets::geometry::{Lanes, Rect, path};
use crate::widgets::measure::{self, SMALLEST};

const LANE_HEIGHT: i32 = 15;

fn lanes(scene: &Scene) -> usize {
    if scene.words.len() > LONG_SENTENCE { 2 } else { 3 }
}

pub fn height(scene: &Scene) -> i32 {
    if scene.weighs_order { lanes(scene) as i32 * LANE_HEIGHT + 4 } else { 0 }
}

/// Where there is no room for every mark, the first kinds are drawn first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Urgency {
    PointedAt,
    OfTheLastPhrase,
    Earlier,
}

struct Mark {
    class: &'static str,
    from: i32,
    to: i32,
    label: String,
    tip: String,
    is_arrow: bool,
    urgency: Urgency,
}

impl Figure {
    pub fn order_marks(&self) -> Html {
        let breaches = self.snapshot.breaches.iter().map(|&breach| self.breach(breach));
        let decisions = self.snapshot.decisions.iter().map(|&decision| self.decision(decision));
        let mut marks: Vec<Mark> = breaches.chain(decisions).collect();
        marks.retain(|mark| {
            mark.urgency < Urgency::Earlier || self.scene.words.len() <= LONG_SENTENCE
        });
        marks.sort_by_key(|mark| mark.urgency);

        let (mut taken, mut drawn) = (Lanes::default(), Vec::new());
        for mark in marks {
            let width = measure::width(&mark.label, SMALLEST) + 6;
            let x = ((mark.from + mark.to - width) / 2).min(self.layout.axis.width - width).max(0);
            let plate = Rect { x, y: 0, width, height: LANE_HEIGHT - 2 };
            let reach =
                Rect { x: mark.from.min(mark.to), width: (mark.to - mark.from).abs(), ..plate };
            if let Some(lane) = taken.place(reach.join(plate), lanes(&self.scene)) {
                drawn.push(mark.draw(Rect { y: 2 + lane * LANE_HEIGHT, ..plate }));
            }
        }
        html!(<g class="order">{for drawn}</g>)
    }

    fn urgency(&self, phrase: usize, is_pointed_at: bool) -> Urgency {
        match (is_pointed_at, phrase + 1 == self.snapshot.phrases.len()) {
            (true, _) => Urgency::PointedAt,
            (_, true) => Urgency::OfTheLastPhrase,
            _ => Urgency::Earlier,
        }
    }

    fn breach(&self, Breach { phrase, subtree }: Breach) -> Mark {
        let own = self.snapshot.phrases[phrase].span;
        let words = isolated(&self.scene.text(own));
        let (class, span, tip) = match subtree {
            Some(head) => (
                "interrupted",
                self.nodes()[head].subtree,
                format!(
                    "The translation left this subtree unfinished to take {words}, and pays a penalty."
                ),
            ),
            None => (
                "unlicensed",
                own,
                format!(
                    "{} {words} is no such span, and pays a penalty.",
                    Concept::Licensed.meaning()
                ),
            ),
        };
        let place = self.layout.axis.span(span);
        let urgency = self
            .urgency(phrase, matches!(self.highlight, Highlight::Word(word) if own.contains(word)));
        Mark {
            class,
            from: place.x,
            to: place.right(),
            label: class.to_owned(),
            tip,
            is_arrow: false,
            urgency,
        }
    }

    fn decision(&self, PairDecision { first, second, probability, phrase }: PairDecision) -> Mark {
        let [from, to] = [first, second].map(|word| self.layout.axis.word(word).centre());
        let inset = 4 * (to - from).signum();
        let percent = format!("{}%", (100.0 * probability).round().clamp(1.0, 99.0));
        let [earlier, later] = [first, second].map(|word| isolated(&self.scene.words[word]));
        let worded = format!("this order: {percent}");
        let has_room = measure::width(&worded, SMALLEST) + 36 < (to - from).abs();
        Mark {
            class: if probability >= 0.5 { "likely" } else { "unlikely" },
            from: from + inset,
            to: to - inset,
            tip: format!(
                "The translation puts {earlier} before {later}. The pair-order model gives that order a probability of {percent}."
            ),
            label: if has_room { worded } else { percent },
            is_arrow: true,
            urgency: self
                .urgency(phrase, [first, second].map(Highlight::Word).contains(&self.highlight)),
        }
    }
}

impl Mark {
    fn draw(&self, plate: Rect) -> Html {
        let (Self { from, to, .. }, y) = (self, plate.middle());
        let line = match self.is_arrow {
            true => format!("M{from} {y}H{to}"),
            false => format!("M{from} {}V{y}H{to}v-6", y - 6),
        };
        html! {
            <g class={classes!("mark", self.class, (self.urgency == Urgency::PointedAt).then_some("highlighted"))}
                data-tip={self.tip.clone()}>
                {path("line", line)}
                if self.is_arrow {
                    {path("arrowhead", format!("M{to} {y}l{} -3.5v7z", 7 * (from - to).signum()))}
                }
                {plate.draw("plate", 4)}{plate.label("label", &self.label)}
            </g>
        }
    }
}
