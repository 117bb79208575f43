//! The and-or graph as bars: a bar for each phrase, under its words, with its best translation.
//!
//! The bars that one word heads hang from one stem, and are that word's "or". A bar's "and" is the
//! subtrees that the bar leaves out. Those are drawn for one bar at a time.

use pleach::syntax::Span;
use pleach_watch::GraphPhrase;
use yew::prelude::*;

use super::figure::Figure;
use super::layout::{AND_LANE, READING_LINE};
use crate::highlight::Highlight;
use crate::views::text::isolated;
use crate::widgets::geometry::{Rect, path};
use crate::widgets::measure::{self, SMALLEST};
use crate::widgets::{Memo, memo, memos};

const OR_TAG_WIDTH: i32 = 18;
const NO_ENTRY: &str = "(not in the table)";

impl Figure<'_> {
    fn phrases(&self) -> &[GraphPhrase] {
        &self.scene.parses[self.snapshot.parse].phrases
    }

    pub fn graph(&self) -> Html {
        let (phrases, height) = (self.phrases(), self.layout.graph_height);
        let focus = self.focus();
        let bleeding = |place: Rect| Rect { y: -8, height: height + 16, ..place };
        let band = |span| {
            let words =
                self.layout.axis.span(span).grown(if self.layout.axis.is_roomy() { 3 } else { 1 });
            Rect { height: height + 8, ..bleeding(words) }.draw("unfinished", 7)
        };
        let stem = |(phrase, bar): (&GraphPhrase, &Rect)| {
            format!("M{} 8V{}", self.layout.axis.word(phrase.head).centre(), bar.y)
        };
        let stems =
            phrases.iter().zip(&self.layout.bars).filter(|(phrase, _)| phrase.span.len() > 1);
        let content = html! {<>
            {self.unfinished().map(band).unwrap_or_default()}
            <g>{memos(self.grounds(-8, height + 16))}</g>
            {path("stem", stems.map(stem).collect())}
            {focus.map(|focus| memo(self.and(focus))).unwrap_or_default()}
            <g>{memos((0..phrases.len()).map(|index| self.bar(index, focus)))}</g>
            {focus.map(|focus| self.reading(focus)).unwrap_or_default()}
        </>};
        let open = phrases.iter().filter(|phrase| self.snapshot.is_open(phrase.span)).count();
        self.svg(
            "bars",
            height,
            format!("{} phrases, of which {open} may come next.", phrases.len()),
            content,
        )
    }

    /// The phrase whose "and" is drawn: the one pointed at, or else the chosen or the shortest
    /// phrase of the word that heads the unfinished subtree, or the whole sentence.
    fn focus(&self) -> Option<usize> {
        let phrases = self.phrases();
        let find = |span: Span| phrases.iter().position(|phrase| phrase.span == span);
        let of_head = |head: usize| {
            let chosen = self.snapshot.phrases.iter().find(|placed| placed.span.contains(head));
            chosen.and_then(|placed| find(placed.span)).or_else(|| find(Span::word(head)))
        };
        let pointed = match self.highlight {
            Highlight::Span(span) => find(span),
            Highlight::Word(word) => of_head(word),
            _ => None,
        };
        let root = || self.nodes().iter().position(|node| node.governor.is_none());
        pointed.or_else(|| of_head(self.snapshot.constituent.or_else(root)?))
    }

    /// What the graph says about the phrase in focus, in as many words as fit.
    fn reading(&self, focus: usize) -> Html {
        let phrase = &self.phrases()[focus];
        let words = isolated(&self.scene.text(phrase.span));
        let has_alternatives =
            self.phrases().iter().filter(|other| other.head == phrase.head).count() > 1;
        let is_taken = self.snapshot.phrases.iter().any(|placed| placed.span == phrase.span);
        let and = if phrase.remaining.is_empty() { "" } else { ", and translate each bracket too" };
        let (whole, brief) = match (is_taken, has_alternatives) {
            (true, true) => (
                format!("The bar for {words} was taken, not one marked “or”"),
                format!("{words} was taken"),
            ),
            (true, false) => {
                (format!("The bar for {words} was taken"), format!("{words} was taken"))
            }
            (false, true) => (
                format!("Take the bar for {words}{and}; or take one marked “or”"),
                format!("Take {words}{and}"),
            ),
            (false, false) => (format!("Take the bar for {words}{and}"), format!("Take {words}")),
        };
        let end = if is_taken && !and.is_empty() {
            "; each bracket must be translated too."
        } else {
            "."
        };
        let across = self.layout.axis.width;
        let width = |text: &str| measure::width(text, SMALLEST) + 10;
        let Some(text) = [whole + end, brief + end].into_iter().find(|text| width(text) <= across)
        else {
            return Html::default();
        };
        let y = self.layout.graph_height - READING_LINE - 1;
        let plate =
            Rect { x: (across - width(&text)) / 2, y, width: width(&text), height: READING_LINE };
        html!(<g class="reading">{plate.draw("plate", 4)}{plate.label("text", &text)}</g>)
    }

    fn bar(&self, index: usize, focus: Option<usize>) -> Bar {
        let (phrase, place) = (&self.phrases()[index], self.layout.bars[index]);
        let span = phrase.span;
        let placed = self.snapshot.phrases.iter().find(|placed| placed.span == span);
        let translation =
            placed.map(|placed| placed.target.join(" ")).or_else(|| phrase.translation.clone());
        let state = match &translation {
            _ if placed.is_some() => "covered",
            None => "untranslatable",
            _ if self.snapshot.is_open(span) => "open",
            _ if span.words().any(|word| self.snapshot.covered[word]) => "spent",
            _ => "blocked",
        };
        let is_alternative =
            focus.is_some_and(|focus| focus != index && self.phrases()[focus].head == phrase.head);
        let is_thin = place.height < SMALLEST + 2;
        let has_tag = is_alternative && !is_thin;
        let room = place.width - 3 - if has_tag { OR_TAG_WIDTH } else { 0 };
        let text = match &translation {
            _ if is_thin => String::new(),
            Some(text) => measure::shortened(text, SMALLEST, room),
            None => Some(NO_ENTRY)
                .filter(|text| measure::width(text, SMALLEST) <= room)
                .unwrap_or_default()
                .to_owned(),
        };
        let best = (translation.filter(|_| placed.is_none()))
            .map_or_else(String::new, |text| format!(", at best “{text}”"));
        let head = isolated(&self.scene.words[phrase.head]);
        let words = isolated(&self.scene.text(span));
        Bar {
            span,
            place,
            text,
            has_tag,
            state,
            tip: format!("The phrase {words}, headed by {head}{best}. {}", self.status(span)),
            is_last: Some(span) == self.snapshot.last_span(),
            is_in_focus: focus == Some(index),
            is_highlighted: self.highlight == Highlight::Span(span),
        }
    }

    fn and(&self, index: usize) -> And {
        let phrase = &self.phrases()[index];
        let subtree = |&word: &usize| self.layout.axis.span(self.nodes()[word].subtree);
        And {
            from: (self.layout.axis.word(phrase.head).centre(), self.layout.bars[index].bottom()),
            y: self.layout.graph_height - READING_LINE - AND_LANE / 2,
            subtrees: phrase.remaining.iter().map(subtree).collect(),
        }
    }
}

#[derive(PartialEq)]
struct Bar {
    span: Span,
    place: Rect,
    text: String,
    /// Whether the bar is marked as an alternative to the bar in focus.
    has_tag: bool,
    state: &'static str,
    tip: String,
    is_last: bool,
    is_in_focus: bool,
    is_highlighted: bool,
}

impl Memo for Bar {
    fn draw(&self) -> Html {
        let tag = Rect {
            width: if self.has_tag { OR_TAG_WIDTH.min(self.place.width) } else { 0 },
            ..self.place
        };
        let class = classes!(
            "option",
            self.state,
            self.is_last.then_some("last"),
            self.is_in_focus.then_some("focus"),
            self.is_highlighted.then_some("highlighted"),
        );
        html! {
            <g {class} data-highlight={Highlight::Span(self.span).attribute()} data-tip={self.tip.clone()}>
                {self.place.draw("box", 4)}
                {Rect { x: tag.right(), width: self.place.width - tag.width, ..tag }.label("target", &self.text)}
                if self.has_tag {
                    {tag.draw("tag", 4)}{tag.label("or", "or")}
                }
            </g>
        }
    }
}

/// A fork from a bar to a bracket under each subtree that must be covered as well.
#[derive(PartialEq)]
struct And {
    from: (i32, i32),
    y: i32,
    subtrees: Vec<Rect>,
}

impl Memo for And {
    fn draw(&self) -> Html {
        let (&Self { from: (x, top), y, .. }, subtrees) = (self, &self.subtrees);
        let Some(reach) = subtrees.iter().copied().reduce(Rect::join) else { return html!(<g />) };
        let mut line = format!("M{x} {top}V{y}M{} {y}H{}", reach.x.min(x), reach.right().max(x));
        for place in subtrees {
            line += &format!("M{} {y}v-6M{} {y}v-6", place.x, place.right());
        }
        let width = measure::width("and", SMALLEST) + 6;
        let caption = |place: &Rect| {
            let plate = Rect { x: place.centre() - width / 2, y: y - 7, width, height: 14 };
            (width + 10 <= place.width)
                .then(|| html!(<>{plate.draw("tag", 4)}{plate.label("and", "and")}</>))
        };
        let tip = "Whoever takes the outlined phrase must also cover each bracketed subtree, in any one of its ways.";
        html!(<g class="and-fork" data-tip={tip}>{path("line", line)}{for subtrees.iter().filter_map(caption)}</g>)
    }
}
