//! The and-or graph of compressions, with the chosen one lit and the upward walk drawn.

pub mod layout;
mod shapes;

use std::rc::Rc;

use pleach_watch::export::dot;
use pleach_watch::{ParseScene, Scene, Snapshot};
use yew::prelude::*;

use super::tree::{LONG_SENTENCE, finished_subtrees};
use crate::highlight::{Highlight, use_highlight};
use crate::widgets::geometry::Rect;
use crate::widgets::{Icon, Notation, Panel, Picture, memos, toggle, use_flag};
use layout::{GraphLayout, Group, with_level_above};
use shapes::{Alternatives, Edges, Phrase};

const TITLE: &str = "And-or graph";
const MOST_EDGES: usize = 12;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub scene: Rc<Scene>,
    pub snapshot: Rc<Snapshot>,
}

#[component]
pub fn GraphView(Props { scene, snapshot }: &Props) -> Html {
    let highlight = use_highlight();
    let folding = use_flag();
    let parse = scene.parses.get(snapshot.parse);
    let folds =
        parse.filter(|_| folding.is_up()).map(|parse| finished_subtrees(&parse.nodes, snapshot));
    let layout =
        use_memo((scene.clone(), snapshot.parse, folds.unwrap_or_default()), |(.., folds)| {
            parse.map(|parse| GraphLayout::new(scene, parse, folds))
        });
    let (Some(parse), Some(layout)) = (parse, &*layout) else {
        return html! {
            <Panel name="graph" title={TITLE}>
                <p class="empty">{"Plain text has no tree, and so no compressions. Open a CoNLL-U file to see them."}</p>
            </Panel>
        };
    };

    let drawing = Drawing { scene, parse, snapshot, layout, highlight };
    let groups =
        || layout.groups.iter().enumerate().filter_map(|(w, group)| Some((w, group.as_ref()?)));
    let phrases = || groups().flat_map(|(_, group)| &group.phrases);
    let is_last =
        |&&(index, _): &&(usize, Rect)| Some(parse.phrases[index].span) == snapshot.last_span();
    let root = groups().find(|(word, _)| parse.nodes[*word].governor.is_none());
    let focus = phrases().find(is_last).map(|&(_, place)| with_level_above(place));
    let focus = focus.or(root.map(|(_, group)| group.label));

    let tools = html! {
        if parse.nodes.len() > LONG_SENTENCE {
            {toggle(Icon::FOLD, "Fold what is finished", folding.is_up(), folding.flip())}
        }
    };
    let note = html!("Take one phrase a box, and follow its edges.");
    let (drawn, index) = (scene.clone(), snapshot.parse);
    let notation = Notation::dot(move |()| dot::graph(&drawn, index));
    html! {
        <Picture name="graph" title={TITLE} description={drawing.describe()} {focus} {note} {tools}
            width={layout.width} height={layout.height} {notation}>
            <g>{memos(groups().map(|(word, group)| drawing.alternatives(word, group)))}</g>
            <g>{memos(phrases().filter_map(|&(index, place)| drawing.edges(index, place)))}</g>
            <g>{memos(phrases().map(|&(index, place)| drawing.phrase(index, place)))}</g>
        </Picture>
    }
}

struct Drawing<'a> {
    scene: &'a Scene,
    parse: &'a ParseScene,
    snapshot: &'a Snapshot,
    layout: &'a GraphLayout,
    highlight: Highlight,
}

impl Drawing<'_> {
    fn state(&self, phrase: usize) -> &'static str {
        let span = self.parse.phrases[phrase].span;
        if self.snapshot.phrases.iter().any(|placed| placed.span == span) {
            "covered"
        } else if self.snapshot.is_open(span) {
            "open"
        } else if span.words().any(|word| self.snapshot.covered[word]) {
            "spent"
        } else {
            "blocked"
        }
    }

    fn alternatives(&self, word: usize, group: &Group) -> Alternatives {
        let governor = self.parse.nodes[word].governor;
        let highlight =
            governor.map_or(Highlight::Word(word), |governor| Highlight::Arc(governor, word));
        Alternatives {
            group: group.clone(),
            name: Group::name(self.parse, word).to_owned(),
            highlight,
            is_incomplete: self.snapshot.constituent == Some(word),
            is_lit: self.highlight == highlight,
        }
    }

    fn edges(&self, index: usize, from: Rect) -> Option<Edges> {
        let phrase = Some(&self.parse.phrases[index]).filter(|own| !own.remaining.is_empty())?;
        let below = |&word: &usize| Some(self.layout.groups[word].as_ref()?.place);
        let (state, is_lit) = (self.state(index), self.highlight == Highlight::Span(phrase.span));
        let is_drawn =
            is_lit || state == "covered" || !self.is_crowded(phrase.head) || phrase.span.len() == 1;
        let to = phrase.remaining.iter().filter(|_| is_drawn).filter_map(below).collect();
        let passed = |word: &&usize| {
            self.snapshot.walk_passes.iter().any(|&below| self.parse.phrases[below].head == **word)
        };
        let walked =
            phrase.remaining.iter().find(passed).filter(|_| self.is_on_walk(index)).and_then(below);
        Some(Edges { from, to, walked, state, is_and: phrase.remaining.len() > 1, is_lit })
    }

    /// Whether a word's phrases have too many edges to tell apart. Then only the word's own, the
    /// chosen phrase's and the one pointed at are drawn.
    fn is_crowded(&self, head: usize) -> bool {
        let phrases = self.layout.groups[head].iter().flat_map(|group| &group.phrases);
        phrases.map(|&(index, _)| self.parse.phrases[index].remaining.len()).sum::<usize>()
            > MOST_EDGES
    }

    fn is_on_walk(&self, phrase: usize) -> bool {
        self.snapshot.walk_passes.contains(&phrase) || self.snapshot.walk_stops.contains(&phrase)
    }

    fn phrase(&self, index: usize, place: Rect) -> Phrase {
        let span = self.parse.phrases[index].span;
        Phrase {
            span,
            text: self.scene.text(span),
            place,
            state: self.state(index),
            is_last: Some(span) == self.snapshot.last_span(),
            is_lit: self.highlight.span(span),
            stops_the_walk: self.snapshot.walk_stops.contains(&index),
        }
    }

    fn describe(&self) -> String {
        let names = |phrases: &[usize]| {
            let text = |&index: &usize| self.scene.text(self.parse.phrases[index].span);
            let names: Vec<String> = phrases.iter().map(text).collect();
            if names.is_empty() { "none".to_owned() } else { names.join(", ") }
        };
        format!(
            "{} phrases. The upward walk passes: {}. It stops at: {}.",
            self.parse.phrases.len(),
            names(&self.snapshot.walk_passes),
            names(&self.snapshot.walk_stops),
        )
    }
}
