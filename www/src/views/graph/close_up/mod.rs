//! One node of the and-or graph, for a sentence whose whole graph is too large to draw in layers.
//!
//! The upper row is one word's "or": the phrases that the word heads. The lower row is the "and" of
//! the phrase in focus: the subtrees that the phrase leaves out. Words before each row say so.

mod row;

use std::rc::Rc;

use pleach::syntax::Span;
use pleach_watch::{Concept, GraphPhrase, Scene, Snapshot};
use yew::prelude::*;

use self::row::{Row, WordBox};
use super::layout::OR_WIDTH;
use super::shapes::Phrase;
use super::{phrase_in_focus, state_of, translation_of};
use crate::highlight::{Highlight, use_highlight};
use crate::views::text::{self, isolated};
use crate::widgets::geometry::{Rect, path};
use crate::widgets::measure::{self, LABEL};
use crate::widgets::{Memo, memo, memos};

const REGION_NAME: &str = "The graph, close up";
const BOX_HEIGHT: i32 = 18;
const UPPER_ROW: i32 = 3;
const LOWER_ROW: i32 = 36;
const PICTURE_HEIGHT: i32 = LOWER_ROW + BOX_HEIGHT + 1;
/// With the margin that the style sheet gives.
pub const HEIGHT: i32 = PICTURE_HEIGHT + 7;
const AND_WIDTH: i32 = 34;
/// A narrower picture has short words before its rows.
const ROOM_FOR_SENTENCE: i32 = 900;
const SENTENCE_WIDTH: i32 = 372;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub scene: Rc<Scene>,
    pub snapshot: Rc<Snapshot>,
    /// The picture's, in pixels at the usual type size.
    pub width: i32,
    pub scale: f64,
    pub on_pick: Callback<Highlight>,
}

#[component]
pub fn CloseUp(props: &Props) -> Html {
    let Props { scene, snapshot, width, scale, .. } = props;
    let highlight = use_highlight();
    let Some(focus) = phrase_in_focus(scene, snapshot, highlight) else { return Html::default() };
    let node = Node { scene, snapshot, focus, highlight };
    let pixels = |length: i32| (f64::from(length) * scale).to_string();
    html! {
        <section class="close-up strip-of-sentence" aria-label={REGION_NAME}>
            <div class="caption">
                <h2>{text::term(Concept::AndOrGraph, "Graph, close up")}</h2>
                <p>{"Point at any word to see its choices."}</p>
            </div>
            <svg class="picture" width={pixels(*width)} height={pixels(PICTURE_HEIGHT)}
                viewBox={format!("0 0 {width} {PICTURE_HEIGHT}")} role="img" aria-label={node.describe()}
                onclick={props.on_pick.reform(|event: MouseEvent| Highlight::under(&event))}>
                {node.draw(*width)}
            </svg>
        </section>
    }
}

struct Node<'a> {
    scene: &'a Scene,
    snapshot: &'a Snapshot,
    focus: &'a GraphPhrase,
    highlight: Highlight,
}

impl Node<'_> {
    fn alternatives(&self) -> Vec<Span> {
        let phrases = self.scene.parses[self.snapshot.parse].phrases.iter();
        let mut spans: Vec<Span> =
            phrases.filter(|other| other.head == self.focus.head).map(|other| other.span).collect();
        spans.sort_by_key(|span| span.len());
        spans
    }

    fn left_out(&self) -> Vec<Span> {
        let nodes = self.scene.nodes(self.snapshot.parse);
        self.focus.remaining.iter().map(|&word| nodes[word].subtree).collect()
    }

    /// The words before the two rows, and the room that they take.
    fn leads(&self, width: i32) -> ([String; 2], i32) {
        let is_leaf = self.focus.remaining.is_empty();
        if width < ROOM_FOR_SENTENCE {
            let lower = if is_leaf { "and no more" } else { "plus all of" };
            return (["Pick one of", lower].map(str::to_owned), measure::width(lower, LABEL) + 18);
        }
        let verb = if self.alternatives().len() > 1 { "pick one" } else { "take" };
        let upper = |head: &str| format!("To translate “{head}” and its dependents, {verb}:");
        let room = SENTENCE_WIDTH - 16 - measure::width(&upper(""), LABEL);
        let head = &self.scene.words[self.focus.head];
        let upper = match measure::width(head, LABEL) <= room {
            true => upper(&isolated(head)),
            false => format!("For “{}”, {verb}:", isolated(&measure::shortened(head, LABEL, 200))),
        };
        let lower = match is_leaf {
            true => "This pick leaves nothing out.",
            false => "Also translate each part that it leaves out, likewise:",
        };
        ([upper, lower.to_owned()], SENTENCE_WIDTH)
    }

    fn draw(&self, width: i32) -> Html {
        let (leads, left) = self.leads(width);
        let room = width - left - 6;
        let mut upper =
            Row::fitted(self, &self.alternatives(), Some(self.focus.span), OR_WIDTH, room);
        let mut lower = Row::fitted(self, &self.left_out(), None, AND_WIDTH, room);
        upper.move_to(left, UPPER_ROW);
        let pick = upper.boxes.iter().find(|one| one.span == self.focus.span);
        let fork = pick.map_or(left, |pick| pick.place.centre());
        lower.move_to(left, LOWER_ROW);

        let frame = Frame {
            leads,
            left,
            or_box: Rect { x: left, y: UPPER_ROW, width: upper.width, height: BOX_HEIGHT }.grown(2),
            is_unfinished: self.snapshot.constituent == Some(self.focus.head),
            fork,
            ends: lower.boxes.iter().map(|one| one.place.centre()).collect(),
            ors: upper.joints("or"),
            ands: lower.joints("and"),
        };
        let phrase = |one: &WordBox| Phrase {
            span: one.span,
            text: one.text.clone(),
            place: one.place,
            state: self.state(one.span),
            is_last: false,
            is_highlighted: one.span == self.focus.span,
            stops_the_walk: false,
        };
        let subtree = |(one, &word): (&WordBox, &usize)| self.subtree(one, word);
        html! {<>
            {memo(frame)}
            <g>{memos(upper.boxes.iter().map(phrase))}</g>
            <g>{memos(lower.boxes.iter().zip(&self.focus.remaining).map(subtree))}</g>
        </>}
    }

    fn phrase(&self, span: Span) -> Option<&GraphPhrase> {
        self.scene.parses[self.snapshot.parse].phrases.iter().find(|phrase| phrase.span == span)
    }

    /// What the phrase's bar says.
    fn translation(&self, span: Span) -> Option<String> {
        translation_of(self.snapshot, self.phrase(span)?)
    }

    fn state(&self, span: Span) -> &'static str {
        self.translation(span).map_or("spent untranslatable", |_| state_of(self.snapshot, span))
    }

    fn subtree(&self, one: &WordBox, word: usize) -> Subtree {
        let highlight = Highlight::Arc(self.focus.head, word);
        let is_done = self.snapshot.covers(one.span);
        let status = if is_done { "is translated" } else { "has words still to translate" };
        Subtree {
            text: format!("{}{}", if is_done { "✓ " } else { "" }, isolated(&one.text)),
            tip: format!("The subtree {} {status}.", isolated(&self.scene.text(one.span))),
            place: one.place,
            highlight,
            is_done,
            is_highlighted: self.highlight == highlight,
        }
    }

    fn describe(&self) -> String {
        let listed = |spans: Vec<Span>, joint: &str| {
            let texts: Vec<String> = spans.iter().map(|&span| self.scene.text(span)).collect();
            if texts.is_empty() { "nothing".to_owned() } else { texts.join(joint) }
        };
        format!(
            "To translate the subtree of {}, pick one phrase: {}. The pick {} leaves: {}.",
            self.scene.words[self.focus.head],
            listed(self.alternatives(), "; or "),
            self.scene.text(self.focus.span),
            listed(self.left_out(), "; and "),
        )
    }
}

/// All but the boxes of words.
#[derive(PartialEq)]
struct Frame {
    leads: [String; 2],
    left: i32,
    or_box: Rect,
    is_unfinished: bool,
    /// Where the edges leave the upper row, and where each reaches the lower row.
    fork: i32,
    ends: Vec<i32>,
    ors: Vec<(Rect, String)>,
    ands: Vec<(Rect, String)>,
}

impl Memo for Frame {
    fn draw(&self) -> Html {
        let (top, turn) = (UPPER_ROW + BOX_HEIGHT, LOWER_ROW - 8);
        let edge =
            |end: &i32| format!("M{} {top}V{turn}H{end}V{LOWER_ROW}m-3-4l3 4l3-4", self.fork);
        let lead = |text: &str, y: i32| {
            Rect { x: self.left - 10, y, width: 0, height: BOX_HEIGHT }.label("lead", text)
        };
        let joint = |(place, word): &(Rect, String)| place.label("joint", word);
        html! {
            <g class={classes!("group", self.is_unfinished.then_some("incomplete"))}>
                {lead(&self.leads[0], UPPER_ROW)}{lead(&self.leads[1], LOWER_ROW)}
                {self.or_box.draw("box", 8)}
                {path("fork", self.ends.iter().map(edge).collect())}
                {for self.ors.iter().chain(&self.ands).map(joint)}
            </g>
        }
    }
}

#[derive(PartialEq)]
struct Subtree {
    text: String,
    tip: String,
    place: Rect,
    highlight: Highlight,
    is_done: bool,
    is_highlighted: bool,
}

impl Memo for Subtree {
    fn draw(&self) -> Html {
        let class = classes!(
            "group",
            "subtree",
            self.is_done.then_some("done"),
            self.is_highlighted.then_some("highlighted")
        );
        html! {
            <g {class} data-highlight={self.highlight.attribute()} data-tip={self.tip.clone()}>
                {self.place.draw("box", 8)}{self.place.label("form", &self.text)}
            </g>
        }
    }
}
