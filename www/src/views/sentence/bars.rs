//! The and-or graph as bars: a bar for each phrase, under its words, with its best translation.
//!
//! The graph's edges are left to `graph`, which draws the whole graph or one node of it.

use pleach::syntax::Span;
use pleach_watch::GraphPhrase;
use yew::prelude::*;

use super::figure::Figure;
use super::layout::{BAR_PADDING, Companion, LEGIBLE_BAR};
use crate::highlight::Highlight;
use crate::views::graph::{phrase_in_focus, state_of, translation_of};
use crate::views::text::{NOTHING, isolated};
use crate::widgets::geometry::Rect;
use crate::widgets::measure::{self, SMALLEST};
use crate::widgets::{Memo, keyed_memos, memos};

const NO_ENTRY: &str = "(no translation)";

impl Figure {
    fn phrases(&self) -> &[GraphPhrase] {
        &self.scene.parses[self.snapshot.parse].phrases
    }

    pub fn graph(&self) -> Html {
        let (phrases, height) = (self.phrases(), self.layout.graph_height);
        let band = |span| {
            let words =
                self.layout.axis.span(span).grown(if self.layout.axis.is_roomy() { 3 } else { 1 });
            Rect { y: -8, height: height + 8, ..words }.draw("unfinished", 7)
        };
        let outlined = phrase_in_focus(&self.scene, &self.snapshot, self.highlight)
            .filter(|_| self.layout.companion == Companion::CloseUp)
            .map(|phrase| phrase.span);
        let mut bars: Vec<Bar> =
            (0..phrases.len()).map(|index| self.bar(index, outlined)).collect();
        self.enlarge_used(&mut bars);
        let pointed = bars.iter().find(|bar| bar.is_highlighted && !bar.fits());
        let loupe =
            pointed.map(|bar| Bar { place: self.enlarged(bar), is_loupe: true, ..bar.clone() });
        let mut bars: Vec<(usize, Bar)> = bars.into_iter().enumerate().collect();
        bars.sort_by_key(|(_, bar)| bar.is_enlarged);

        let content = html! {<>
            {self.unfinished().map(band).unwrap_or_default()}
            <g>{memos(self.grounds(-8, height + 16))}</g>
            <g>{keyed_memos(bars.into_iter())}</g>
            <g class="loupe">{memos(loupe)}</g>
        </>};
        let open = phrases.iter().filter(|phrase| self.snapshot.is_open(phrase.span)).count();
        let description = format!("{} phrases, of which {open} may come next.", phrases.len());
        self.svg("bars", height, description, content)
    }

    /// `outlined` is the pick of the close-up.
    fn bar(&self, index: usize, outlined: Option<Span>) -> Bar {
        let phrase = &self.phrases()[index];
        let span = phrase.span;
        let translation = translation_of(&self.snapshot, phrase);
        let state = translation.as_ref().map_or(UNTRANSLATABLE, |_| state_of(&self.snapshot, span));
        let best = (translation.as_ref().filter(|_| state != "covered"))
            .map_or_else(String::new, |text| format!(", at best “{text}”"));
        let head = isolated(&self.scene.words[phrase.head]);
        let words = isolated(&self.scene.text(span));
        Bar {
            span,
            place: self.layout.bars[index],
            state,
            text: translation.unwrap_or_else(|| NO_ENTRY.to_owned()),
            in_sight: None,
            tip: format!("The phrase {words}, headed by {head}{best}. {}", self.status(span)),
            is_last: Some(span) == self.snapshot.last_span(),
            is_outlined: outlined == Some(span),
            is_highlighted: self.highlight == Highlight::Span(span),
            is_enlarged: false,
            is_loupe: false,
        }
    }

    /// Where a bar would be if it were large enough for its whole translation.
    fn enlarged(&self, bar: &Bar) -> Rect {
        let across = self.layout.axis.width;
        let width = (measure::width(&bar.text, SMALLEST) + 2 * BAR_PADDING)
            .max(bar.place.width)
            .min(across);
        let height = bar.place.height.max(LEGIBLE_BAR);
        let x = (bar.place.centre() - width / 2).clamp(0, across - width);
        Rect { x, y: bar.place.y.min(self.layout.graph_height - height), width, height }
    }

    /// Lets each used bar that is too small for its translation grow over its neighbours, though
    /// not over another used bar: it then moves up or down to a free lane.
    fn enlarge_used(&self, bars: &mut [Bar]) {
        let mut used: Vec<usize> =
            (0..bars.len()).filter(|&index| bars[index].state == "covered").collect();
        used.sort_by_key(|&index| !bars[index].fits());
        let mut taken: Vec<Rect> = Vec::new();
        for index in used {
            if !bars[index].fits() {
                let wanted = self.enlarged(&bars[index]);
                let mut tops: Vec<i32> = self.layout.bars.iter().map(|bar| bar.y).collect();
                tops.retain(|top| top + wanted.height <= self.layout.graph_height);
                tops.push(wanted.y);
                tops.sort_by_key(|top| (top - wanted.y).abs());
                let mut places = tops.into_iter().map(|y| Rect { y, ..wanted });
                if let Some(free) =
                    places.find(|place| !taken.iter().any(|other| other.meets(*place)))
                {
                    bars.iter_mut().for_each(|bar| bar.hide_behind(free));
                    let bar = &mut bars[index];
                    (bar.place, bar.in_sight, bar.is_enlarged) = (free, None, true);
                }
            }
            taken.push(bars[index].place);
        }
    }
}

const UNTRANSLATABLE: &str = "untranslatable";

#[derive(Clone, PartialEq)]
struct Bar {
    span: Span,
    place: Rect,
    text: String,
    /// The part that no enlarged bar hides, if any does.
    in_sight: Option<Rect>,
    state: &'static str,
    tip: String,
    is_last: bool,
    is_outlined: bool,
    is_highlighted: bool,
    is_enlarged: bool,
    /// Whether this is an enlarged copy of the bar that is pointed at.
    is_loupe: bool,
}

impl Bar {
    fn room(&self) -> Rect {
        self.in_sight.filter(|_| !self.is_loupe).unwrap_or(self.place)
    }

    fn fits(&self) -> bool {
        let room = self.room();
        room.height >= LEGIBLE_BAR
            && measure::width(&self.text, SMALLEST) + BAR_PADDING <= room.width
    }

    fn hide_behind(&mut self, cover: Rect) {
        let room = self.room();
        if room.meets(cover) {
            let left = Rect { width: cover.x - room.x, ..room };
            let right = Rect { x: cover.right(), width: room.right() - cover.right(), ..room };
            self.in_sight = Some(if left.width > right.width { left } else { right });
        }
    }
}

impl Memo for Bar {
    fn draw(&self) -> Html {
        let room = self.room();
        let text = if self.fits() {
            self.text.clone()
        } else if room.height < LEGIBLE_BAR || self.state == UNTRANSLATABLE {
            String::new()
        } else if self.text == NOTHING {
            "–".to_owned()
        } else {
            measure::shortened(&self.text, SMALLEST, room.width - BAR_PADDING)
        };
        let class = classes!(
            "option",
            self.state,
            self.is_last.then_some("last"),
            self.is_outlined.then_some("outlined"),
            self.is_highlighted.then_some("highlighted"),
        );
        html! {
            <g {class} data-highlight={Highlight::Span(self.span).attribute()} data-tip={self.tip.clone()}>
                {self.place.draw("box", 4)}{room.label("target", &text)}
            </g>
        }
    }
}
