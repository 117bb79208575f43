//! The translation so far, with each of its phrases joined to the words that it translates: the last
//! by a ribbon, and the others by lines, which can cross and still be followed.

use pleach::syntax::Span;
use pleach_watch::{Placed, Scene};
use yew::prelude::*;

use super::figure::Figure;
use super::layout::PHRASE_PADDING;
use super::order;
use crate::highlight::Highlight;
use crate::views::text::{isolated, or_nothing};
use crate::widgets::geometry::{Rect, descent, label, path};
use crate::widgets::measure;
use crate::widgets::{Memo, memos};

const RIBBON_HEIGHT: i32 = 26;
const ROW_HEIGHT: i32 = 22;
/// The room of the "…" that stands for phrases which do not fit.
const ELISION: i32 = 16;
const LONGEST_LINE: i32 = 200;

impl Figure {
    pub fn translation_height(&self) -> i32 {
        height(&self.scene)
    }

    pub fn translation(&self) -> Html {
        let (places, height) = (self.places(), self.translation_height());
        let phrases = &self.snapshot.phrases;
        let first = phrases.len() - places.len();
        let (width, middle) = (self.layout.axis.width, height - ROW_HEIGHT / 2 - 1);
        let start =
            if self.layout.target_right_to_left { width - ELISION / 2 } else { ELISION / 2 };
        let outputs =
            phrases[first..].iter().zip(places).map(|(phrase, place)| self.output(phrase, place));
        let content = html! {<>
            <g style={format!("font-size: {}px", self.layout.target_size)}>{memos(outputs)}</g>
            if phrases.is_empty() {
                {label("hint", width / 2, middle, "nothing yet")}
            } else if first > 0 && !self.layout.scrolls {
                {label("hint", start, middle, "…")}
            }
            if self.scene.weighs_order {
                {self.order_marks()}
            }
        </>};
        self.svg(
            "outputs",
            height,
            format!("Translation so far: {}", self.snapshot.text()),
            content,
        )
    }

    /// Whether the translation is too long for the axis, and has lost its first phrases.
    pub fn is_translation_cut(&self) -> bool {
        self.places().len() < self.snapshot.phrases.len()
    }

    /// The boxes of as many of the last phrases as fit. Each phrase moves the next one on by the
    /// width of its source, so that a translation in the same order lies under its words.
    fn places(&self) -> Vec<Rect> {
        let (axis, phrases) = (&self.layout.axis, &self.snapshot.phrases);
        let width_of = |phrase: &Placed| {
            measure::width(&target_text(phrase), self.layout.target_size) + PHRASE_PADDING
        };
        let widths: Vec<i32> = phrases.iter().map(width_of).collect();
        let width_from = |first: usize| {
            widths[first..].iter().sum::<i32>() + if first > 0 { ELISION } else { 0 }
        };
        let first = (0..phrases.len())
            .find(|&first| width_from(first) < axis.width)
            .unwrap_or(phrases.len());

        let gap = if axis.is_roomy() { 8 } else { 2 };
        let (mut places, mut end, mut pace) =
            (Vec::new(), if first > 0 { ELISION } else { 1 }, gap / 2 + 1);
        for (index, phrase) in phrases.iter().enumerate() {
            let source = axis.span(phrase.span).width;
            if index >= first {
                let latest = axis.width - widths[index..].iter().sum::<i32>();
                let width = widths[index] - 2;
                let x = (pace + (source - width) / 2).min(latest).max(end);
                let place = Rect {
                    x,
                    y: self.translation_height() - ROW_HEIGHT - 1,
                    width,
                    height: ROW_HEIGHT,
                };
                places.push(if self.layout.target_right_to_left {
                    place.mirrored(axis.width)
                } else {
                    place
                });
                end = x + widths[index];
            }
            pace += source + gap;
        }
        if self.layout.scrolls {
            self.slide_under_source(&mut places);
        }
        places
    }

    /// Only part of a scrolling axis is in sight, so the last phrase must lie under its own words.
    fn slide_under_source(&self, places: &mut Vec<Rect>) {
        let axis = &self.layout.axis;
        let Some((&last, span)) = places.last().zip(self.snapshot.last_span()) else { return };
        let x = (axis.span(span).centre() - last.width / 2).min(axis.width - last.width - 1).max(1);
        places.iter_mut().for_each(|place| place.x += x - last.x);
        places.retain(|place| place.x == x || (place.x >= 0 && place.right() <= axis.width));
    }

    fn output(&self, phrase: &Placed, place: Rect) -> Output {
        let is_highlighted = self.highlight.span(phrase.span);
        let is_last = Some(phrase.span) == self.snapshot.last_span();
        let has_ribbon = is_highlighted || (is_last && !self.snapshot.is_complete());
        let is_roomy = self.layout.axis.is_roomy();
        let has_links = phrase.alignment.len() > 1 && (is_highlighted || (has_ribbon && is_roomy));
        let text = target_text(phrase);
        // Between scripts of opposite directions every line would cross every other.
        let is_opposed = self.scene.right_to_left != self.layout.target_right_to_left;
        let source = self.layout.axis.span(phrase.span);
        // A used bar has its phrase's words too, so a line that would lie almost flat can be spared.
        let is_spared =
            !self.layout.bars.is_empty() && (source.centre() - place.centre()).abs() > LONGEST_LINE;
        Output {
            has_ribbon,
            has_line: is_roomy || !(is_opposed || is_spared),
            span: phrase.span,
            source,
            place,
            links: if has_links { self.links(phrase, place) } else { String::new() },
            tip: format!("“{text}” translates {}.", isolated(&self.scene.text(phrase.span))),
            text,
            is_last,
            is_highlighted,
        }
    }

    /// The word alignment inside a phrase.
    fn links(&self, phrase: &Placed, place: Rect) -> String {
        let width = |words: &[String]| measure::width(&words.join(" "), self.layout.target_size);
        let link = |&(from, to): &(usize, usize)| {
            let along = width(phrase.target.get(..=to)?) - width(&phrase.target[to..=to]) / 2
                + PHRASE_PADDING / 2;
            let x = if self.layout.target_right_to_left {
                place.right() - along
            } else {
                place.x + along
            };
            Some(descent((self.layout.axis.word(from).centre(), 0), (x, place.y)))
        };
        phrase.alignment.iter().filter_map(link).collect()
    }
}

fn target_text(phrase: &Placed) -> String {
    or_nothing(&phrase.target.join(" ")).to_owned()
}

/// The same throughout a run.
pub fn height(scene: &Scene) -> i32 {
    RIBBON_HEIGHT.max(order::height(scene)) + ROW_HEIGHT + 2
}

#[derive(PartialEq)]
struct Output {
    span: Span,
    source: Rect,
    place: Rect,
    text: String,
    has_ribbon: bool,
    has_line: bool,
    links: String,
    tip: String,
    is_last: bool,
    is_highlighted: bool,
}

impl Memo for Output {
    fn draw(&self) -> Html {
        let (from, to) = (self.source, self.place);
        let (bend, y) = (to.y / 2, to.y + 1);
        let ribbon = format!(
            "M{0} 0C{0} {bend} {1} {bend} {1} {y}H{2}C{2} {bend} {3} {bend} {3} 0z",
            from.x,
            to.x + 2,
            to.right() - 2,
            from.right(),
        );
        let class = classes!(
            "output",
            self.is_last.then_some("last"),
            self.is_highlighted.then_some("highlighted")
        );
        html! {
            <g {class} data-highlight={Highlight::Span(self.span).attribute()} data-tip={self.tip.clone()}>
                if self.has_ribbon {
                    {path("ribbon", ribbon)}
                } else if self.has_line {
                    {path("thread", descent((from.centre(), 0), (to.centre(), to.y)))}
                }
                if !self.links.is_empty() {
                    {path("link", self.links.clone())}
                }
                {to.draw("box", 5)}
                {to.label("target", &self.text)}
            </g>
        }
    }
}
