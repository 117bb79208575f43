//! The and-or graph as bars: a bar for each phrase, under its words, with its best translation.
//!
//! The bars that one word heads hang from one stem, and are that word's "or". A bar's "and" is the
//! subtrees that the bar leaves out. Those are drawn for one bar at a time.

use pleach::syntax::Span;
use pleach_watch::GraphPhrase;
use yew::prelude::*;

use super::figure::Figure;
use super::layout::AND_LANE;
use crate::highlight::Highlight;
use crate::views::text::isolated;
use crate::widgets::geometry::{Rect, path};
use crate::widgets::measure::{self, SMALLEST};
use crate::widgets::{Memo, memo, memos};

/// From the fullest to the briefest.
const AND_LABELS: [&str; 3] = ["and one way to cover these", "and these", "and"];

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
        let text = match (is_alternative, &translation) {
            _ if place.height < SMALLEST + 2 => String::new(),
            (true, Some(text)) => format!("or {text}"),
            (true, None) => "or".to_owned(),
            (false, text) => text.clone().unwrap_or_default(),
        };
        let best = (translation.filter(|_| placed.is_none()))
            .map_or_else(String::new, |text| format!(", at best “{text}”"));
        let head = isolated(&self.scene.words[phrase.head]);
        let words = isolated(&self.scene.text(span));
        Bar {
            span,
            place,
            text: measure::shortened(&text, SMALLEST, place.width - 3),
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
            y: self.layout.graph_height - AND_LANE / 2,
            subtrees: phrase.remaining.iter().map(subtree).collect(),
        }
    }
}

#[derive(PartialEq)]
struct Bar {
    span: Span,
    place: Rect,
    text: String,
    state: &'static str,
    tip: String,
    is_last: bool,
    is_in_focus: bool,
    is_highlighted: bool,
}

impl Memo for Bar {
    fn draw(&self) -> Html {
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
                {self.place.label("target", &self.text)}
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
        let caption = |place: &Rect| {
            let width = |text| measure::width(text, SMALLEST) + 6;
            let text = AND_LABELS.into_iter().find(|text| width(text) + 4 <= place.width)?;
            let plate = Rect {
                x: place.centre() - width(text) / 2,
                y: y - 7,
                width: width(text),
                height: 14,
            };
            Some(html!(<>{plate.draw("plate", 5)}{plate.label("label", text)}</>))
        };
        let tip = "Whoever takes the outlined phrase must also cover each bracketed subtree, in any one of its ways.";
        html!(<g class="and-fork" data-tip={tip}>{path("line", line)}{for subtrees.iter().filter_map(caption)}</g>)
    }
}
