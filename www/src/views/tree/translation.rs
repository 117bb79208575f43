//! Draws the translation so far under the sentence, with its alignment.

use pleach::syntax::Span;
use pleach_watch::{Placed, Snapshot, is_right_to_left};
use yew::prelude::*;

use super::layout::{MARGIN, TreeLayout, WORD_HEIGHT};
use crate::highlight::Highlight;
use crate::widgets::geometry::{Rect, descent, path};
use crate::widgets::measure::{self, LABEL, WORD};
use crate::widgets::{Memo, memos};

const HINT: &str = "The translation goes here.";
const LINK_HEIGHT: i32 = 34;
const SPACE: i32 = 6;
const PHRASE_GAP: i32 = 6;

pub struct TranslationLayout {
    /// Each phrase's box, and its words'.
    phrases: Vec<(Rect, Vec<Rect>)>,
    /// Where the links begin to bend.
    top: i32,
    pub width: i32,
    pub bottom: i32,
}

impl TranslationLayout {
    /// Each phrase moves the next on by the room of its source, so that in a long sentence the
    /// translation keeps pace with the words above it.
    pub fn new(tree: &TreeLayout, snapshot: &Snapshot, top: i32) -> Self {
        let y = top + LINK_HEIGHT;
        let (mut phrases, mut end, mut ideal) = (Vec::new(), MARGIN, MARGIN);
        for phrase in &snapshot.phrases {
            let widths: Vec<i32> = phrase.target.iter().map(|w| measure::width(w, WORD)).collect();
            let width = widths.iter().map(|width| width + SPACE).sum::<i32>() + SPACE + 4;
            let (source, pitch) = tree.room(phrase.span);
            let place =
                Rect { x: end.max(ideal + (source - width) / 2), y, width, height: WORD_HEIGHT };
            let mut x = place.x + SPACE + 2;
            let next = |width: i32| {
                x += width + SPACE;
                Rect { x: x - width - SPACE, width, ..place }
            };
            phrases.push((place, widths.into_iter().map(next).collect::<Vec<_>>()));
            (end, ideal) = (place.right() + PHRASE_GAP, ideal + pitch);
        }
        let width = tree.width.max(end - PHRASE_GAP + MARGIN);
        if is_right_to_left(snapshot.target_words()) {
            for (place, words) in &mut phrases {
                words.iter_mut().chain([place]).for_each(|place| *place = place.mirrored(width));
            }
        }
        Self { phrases, top, width, bottom: y + WORD_HEIGHT }
    }

    pub fn draw(&self, tree: &TreeLayout, snapshot: &Snapshot, highlight: Highlight) -> Html {
        let output = |(phrase, (place, words)): (&Placed, &(Rect, Vec<Rect>))| {
            let link = |from: Rect, to: Rect| {
                let stem = format!("M{} {}V{}", from.centre(), tree.bottom + 2, self.top + 2);
                stem + &descent((from.centre(), self.top + 2), (to.centre(), to.y))
            };
            let links: String = if phrase.alignment.is_empty() {
                link(tree.span(phrase.span), *place)
            } else {
                let ends =
                    |&(from, to): &(usize, usize)| Some(link(tree.word(from), *words.get(to)?));
                phrase.alignment.iter().filter_map(ends).collect()
            };
            Output {
                span: phrase.span,
                place: *place,
                words: phrase.target.iter().cloned().zip(words.iter().copied()).collect(),
                links,
                is_last: Some(phrase.span) == snapshot.last_span(),
                is_lit: highlight.span(phrase.span),
            }
        };
        let empty =
            Rect { x: 0, y: self.bottom - WORD_HEIGHT, width: self.width, height: WORD_HEIGHT };
        html! {
            <g>
                {memos(snapshot.phrases.iter().zip(&self.phrases).map(output))}
                if snapshot.phrases.is_empty() && measure::width(HINT, LABEL) < self.width {
                    {empty.label("hint", HINT)}
                }
            </g>
        }
    }
}

/// A phrase of the translation, and its links to the sentence.
#[derive(PartialEq)]
struct Output {
    span: Span,
    place: Rect,
    words: Vec<(String, Rect)>,
    links: String,
    is_last: bool,
    is_lit: bool,
}

impl Memo for Output {
    fn draw(&self) -> Html {
        let class =
            classes!("output", self.is_last.then_some("last"), self.is_lit.then_some("lit"));
        html! {
            <g {class} data-highlight={Highlight::Span(self.span).attribute()}>
                {path("link", self.links.clone())}
                {self.place.draw("box", 6)}
                {for self.words.iter().map(|(word, place)| place.label("target", word))}
            </g>
        }
    }
}
