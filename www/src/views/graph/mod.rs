//! The and-or graph in layers, as the paper draws it: beside a short sentence, or one subtree at a
//! time in a dialog. The chosen phrases are filled, and the upward walk is dotted. A long sentence
//! gets a close-up of one node.

mod close_up;
mod layout;
mod shapes;

use std::rc::Rc;

use pleach::syntax::Span;
use pleach_watch::{Concept, GraphPhrase, ParseScene, Scene, Snapshot};
use yew::prelude::*;

use super::text;
use crate::highlight::{Highlight, use_highlight};
use crate::widgets::geometry::Rect;
use crate::widgets::{Chooser, Dialog, ExportButton, Icon, Picture, memos, tool, use_flag};
pub use close_up::{CloseUp, HEIGHT as CLOSE_UP_HEIGHT};
use layout::{GraphLayout, Group, with_level_above};
use shapes::{Alternatives, Edges, Phrase};

const TITLE: &str = "The same and-or graph, in layers";
/// Differs from the bars' name, so that a reader of the screen can tell the two regions apart.
const REGION_NAME: &str = "The graph in layers";
const WALK_KEY: &str = "What comes next lies at or under a “stop”, where the dotted walk up from the last phrase ends.";
const READING: &str = "From the top, pick one phrase in a box (or). Then do the same in every box that its lines lead to (and).";
const MOST_EDGES: usize = 12;

/// The width and height of a parse's whole graph.
pub fn size(scene: &Scene, parse: usize) -> Option<(i32, i32)> {
    let layout = GraphLayout::new(scene, scene.parses.get(parse)?, None);
    Some((layout.width, layout.height))
}

/// The class of a phrase: used, free to come next, too late, or made to wait.
pub fn state_of(snapshot: &Snapshot, span: Span) -> &'static str {
    if snapshot.phrases.iter().any(|placed| placed.span == span) {
        "covered"
    } else if snapshot.is_open(span) {
        "open"
    } else if span.words().any(|word| snapshot.covered[word]) {
        "spent"
    } else {
        "blocked"
    }
}

/// The translation that the hypothesis gives a phrase, or else the phrase's best.
pub fn translation_of(snapshot: &Snapshot, phrase: &GraphPhrase) -> Option<String> {
    let placed = snapshot.phrases.iter().find(|placed| placed.span == phrase.span);
    let words = placed.map(|placed| placed.target.join(" ")).or_else(|| phrase.translation.clone());
    words.map(|words| text::or_nothing(&words).to_owned())
}

/// The phrase that is pointed at. Or else the used or the shortest phrase of the word that heads the
/// unfinished subtree, or the whole sentence.
pub fn phrase_in_focus<'a>(
    scene: &'a Scene,
    snapshot: &Snapshot,
    highlight: Highlight,
) -> Option<&'a GraphPhrase> {
    let parse = scene.parses.get(snapshot.parse)?;
    let find = |span: Span| parse.phrases.iter().find(|phrase| phrase.span == span);
    let of_head = |head: usize| {
        let used = snapshot.phrases.iter().find(|placed| placed.span.contains(head));
        used.and_then(|placed| find(placed.span)).or_else(|| find(Span::word(head)))
    };
    let pointed = match highlight {
        Highlight::Span(span) => find(span),
        Highlight::Word(word) => of_head(word),
        _ => None,
    };
    let root = || parse.nodes.iter().position(|node| node.governor.is_none());
    pointed.or_else(|| of_head(snapshot.constituent.or_else(root)?))
}

#[derive(PartialEq, Properties)]
pub struct LayersProps {
    pub scene: Rc<Scene>,
    pub snapshot: Rc<Snapshot>,
    pub scale: f64,
    pub on_pick: Callback<Highlight>,
}

/// The whole graph at its natural size.
#[component]
pub fn Layers(LayersProps { scene, snapshot, scale, on_pick }: &LayersProps) -> Html {
    let (parse, svg) = (&scene.parses[snapshot.parse], use_node_ref());
    let layout =
        use_memo((scene.clone(), snapshot.parse), |_| GraphLayout::new(scene, parse, None));
    let drawing = Drawing { scene, parse, snapshot, layout: &layout, highlight: use_highlight() };
    let pixels = |length: i32| (f64::from(length) * scale).to_string();
    html! {
        <section class="layers" aria-label={REGION_NAME} style={format!("width: {}", text::rem(layout.width.max(300) + 12))}>
            <div class="caption">
                <h2>{text::term(Concept::AndOrGraph, TITLE)}</h2>
                <p>{READING}</p>
                <p class={classes!("walk-key", snapshot.walk_stops.is_empty().then_some("idle"))}>{WALK_KEY}</p>
                <div class="tools"><ExportButton title={TITLE} subject={&svg} /></div>
            </div>
            <svg class="picture" ref={svg} width={pixels(layout.width)} height={pixels(layout.height)}
                viewBox={format!("0 0 {} {}", layout.width, layout.height)} role="img" aria-label={drawing.describe()}
                onclick={on_pick.reform(|event: MouseEvent| Highlight::under(&event))}>
                {drawing.draw()}
            </svg>
        </section>
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub scene: Rc<Scene>,
    pub snapshot: Rc<Snapshot>,
}

#[component]
pub fn LayersButton(Props { scene, snapshot }: &Props) -> Html {
    let shown = use_flag();
    html! {<>
        {tool(Icon::LAYERS, "Show in layers", shown.raise())}
        if shown.is_up() {
            <Dialog title={TITLE} class="wide" on_close={shown.lower()}><SubtreeInLayers {scene} {snapshot} /></Dialog>
        }
    </>}
}

/// Opens on the unfinished subtree.
#[component]
fn SubtreeInLayers(Props { scene, snapshot }: &Props) -> Html {
    let parse = &scene.parses[snapshot.parse];
    let top = use_state(|| snapshot.constituent);
    let heads = (0..parse.nodes.len()).filter(|&word| parse.nodes[word].subtree.len() > 1);
    let tops: Vec<Option<usize>> = [None].into_iter().chain(heads.map(Some)).collect();
    let name = |top: &Option<usize>| {
        top.map_or("the whole sentence".to_owned(), |head| scene.text(parse.nodes[head].subtree))
    };
    let options: Vec<String> = tops.iter().map(name).collect();
    let chosen = tops.iter().position(|other| *other == *top).unwrap_or(0);

    let layout = GraphLayout::new(scene, parse, tops[chosen]);
    let drawing = Drawing { scene, parse, snapshot, layout: &layout, highlight: use_highlight() };
    let last = drawing
        .phrases()
        .find(|&(index, _)| Some(parse.phrases[index].span) == snapshot.last_span());
    let highest = drawing.groups().map(|(_, group)| group.label).min_by_key(|place| place.y);
    let focus = last.map(|(_, place)| with_level_above(place)).or(highest);
    let note = html!(<Chooser label="Subtree" {options} {chosen} on_choose={move |index: usize| top.set(tops[index])} />);
    html! {<>
        <p>{READING}{" "}{WALK_KEY}</p>
        <Picture name="layers" title="Layers" description={drawing.describe()} {focus} {note} width={layout.width} height={layout.height}>
            {drawing.draw()}
        </Picture>
    </>}
}

struct Drawing<'a> {
    scene: &'a Scene,
    parse: &'a ParseScene,
    snapshot: &'a Snapshot,
    layout: &'a GraphLayout,
    highlight: Highlight,
}

impl Drawing<'_> {
    fn groups(&self) -> impl Iterator<Item = (usize, &Group)> {
        self.layout
            .groups
            .iter()
            .enumerate()
            .filter_map(|(word, group)| Some((word, group.as_ref()?)))
    }

    fn phrases(&self) -> impl Iterator<Item = (usize, Rect)> {
        self.groups().flat_map(|(_, group)| group.phrases.iter().copied())
    }

    fn draw(&self) -> Html {
        html! {<>
            <g>{memos(self.groups().map(|(word, group)| self.alternatives(word, group)))}</g>
            <g>{memos(self.phrases().filter_map(|(index, place)| self.edges(index, place)))}</g>
            <g>{memos(self.phrases().map(|(index, place)| self.phrase(index, place)))}</g>
        </>}
    }

    fn state(&self, phrase: usize) -> &'static str {
        state_of(self.snapshot, self.parse.phrases[phrase].span)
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
            is_highlighted: self.highlight == highlight,
        }
    }

    fn edges(&self, index: usize, from: Rect) -> Option<Edges> {
        let phrase = Some(&self.parse.phrases[index]).filter(|own| !own.remaining.is_empty())?;
        let below = |&word: &usize| Some(self.layout.groups[word].as_ref()?.place);
        let (state, is_highlighted) =
            (self.state(index), self.highlight == Highlight::Span(phrase.span));
        let is_drawn = is_highlighted
            || state == "covered"
            || !self.is_crowded(phrase.head)
            || phrase.span.len() == 1;
        let to = phrase.remaining.iter().filter(|_| is_drawn).filter_map(below).collect();
        let passed = |word: &&usize| {
            self.snapshot.walk_passes.iter().any(|&below| self.parse.phrases[below].head == **word)
        };
        let walked =
            phrase.remaining.iter().find(passed).filter(|_| self.is_on_walk(index)).and_then(below);
        Some(Edges { from, to, walked, state, is_and: phrase.remaining.len() > 1, is_highlighted })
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
            is_highlighted: self.highlight.span(span),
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
