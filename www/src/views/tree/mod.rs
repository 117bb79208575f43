//! The dependency tree over the sentence, and the translation so far under it.

pub mod arcs;
pub mod layout;
mod order;
mod translation;
mod word;

use std::rc::Rc;

use pleach::syntax::Span;
use pleach_watch::export::tikz;
use pleach_watch::{Placed, Scene, Snapshot, TreeNode};
use yew::prelude::*;

use super::text;
use crate::highlight::{Highlight, use_highlight};
use crate::widgets::geometry::Rect;
use crate::widgets::{Icon, Memo, Notation, Picture, memos, toggle, use_flag};
use arcs::DrawnArc;
use layout::{Slot, TreeLayout};
use translation::TranslationLayout;
use word::Word;

/// Sentences of more words than this are worth folding.
pub const LONG_SENTENCE: usize = 10;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub scene: Rc<Scene>,
    pub snapshot: Rc<Snapshot>,
    #[prop_or("Dependency tree".into())]
    pub title: AttrValue,
    /// A span to ring. If it is blocked, the words in its way are marked, as when one points at it.
    #[prop_or_default]
    pub refused: Option<Span>,
    /// Makes the words buttons.
    #[prop_or_default]
    pub on_word: Option<Callback<usize>>,
    /// Draws over the picture.
    #[prop_or_default]
    pub overlay: Option<Callback<Rc<TreeLayout>, Html>>,
}

#[component]
pub fn TreeView(props: &Props) -> Html {
    let Props { scene, snapshot, .. } = props;
    let highlight = use_highlight();
    let folding = use_flag();
    let nodes = scene.parses.get(snapshot.parse).map_or(&[][..], |parse| &parse.nodes);
    let folds = if folding.is_up() { finished_subtrees(nodes, snapshot) } else { Vec::new() };
    let folds = folds.into_iter().map(|head| nodes[head].subtree).filter(|span| span.len() > 2);
    let layout =
        use_memo((scene.clone(), snapshot.parse, folds.collect::<Vec<_>>()), |(.., folds)| {
            TreeLayout::new(scene, nodes, folds)
        });
    let top = layout.bottom + order::height(scene);
    let translation = TranslationLayout::new(&layout, snapshot, top);
    let (marks, unmarked) = if scene.weighs_order {
        order::draw(&layout, scene, snapshot, highlight)
    } else {
        Default::default()
    };

    let pointed = if let Highlight::Span(span) = highlight { Some(span) } else { props.refused };
    let blocked = |span| snapshot.next.blocked.iter().find(|blocked| Some(blocked.span) == span);
    let refused = blocked(pointed).or(blocked(props.refused));
    let picked = props.refused.filter(|&span| snapshot.is_open(span));
    let constituent = snapshot.constituent.map(|head| nodes[head].subtree);
    let culprits = refused.map_or(&[][..], |blocked| &blocked.culprits);
    let word = |slot: &Slot| Word {
        slot: slot.clone(),
        gloss: scene.glosses.get(slot.span.start()).cloned(),
        state: word::state(slot.span, snapshot),
        is_culprit: culprits.contains(&slot.span.start()),
        is_lit: slot.span.words().any(|word| highlight.word(word)),
        on_press: props.on_word.clone(),
    };
    let arc = |&arc: &layout::Arc| {
        let mut drawn = DrawnArc::new(&layout, arc, &nodes[arc.dependent], highlight);
        if !arc.original {
            drawn.state = snapshot.dependencies.get(arc.dependent).copied().unwrap_or_default();
            drawn.is_on_band = constituent.is_some_and(|span| span.contains(arc.governor));
        }
        drawn
    };
    let ground = |&Placed { span, .. }: &Placed| Ground {
        place: layout.span(span),
        is_last: Some(span) == snapshot.last_span(),
    };
    let roots = (0..nodes.len()).filter(|&word| nodes[word].governor.is_none());

    let note = html! {<>
        if let Some(blocked) = refused {
            <span class="refusal"><bdi class="source">{scene.text(blocked.span)}</bdi>{": "}{&blocked.why}</span>
        } else if !scene.uses_tree && !nodes.is_empty() {
            {"This system makes no use of the tree."}
        } else if scene.parses.len() > 1 {
            {format!("Parse {} of {}. ", snapshot.parse + 1, scene.parses.len())}
        }
        if unmarked > 0 && refused.is_none() {
            {format!("{unmarked} more marks: point at a word for its own. ")}
        }
        if let Some(span) = constituent.filter(|_| refused.is_none()) {
            {"Minimal incomplete constituent: "}{text::source(span, &scene.text(span))}
        }
    </>};
    let tools = html! {
        if nodes.len() > LONG_SENTENCE {
            {toggle(Icon::FOLD, "Fold what is finished", folding.is_up(), folding.flip())}
        }
    };
    let action = props.refused.or(snapshot.last_span()).unwrap_or(Span::word(0));
    let focus = (!scene.words.is_empty())
        .then(|| layout.span(action))
        .map(|place| Rect { height: translation.bottom - place.y, ..place });
    let (drawn, parse) = (scene.clone(), snapshot.parse);
    let notation = Notation::tikz(move |()| tikz::tree(&drawn, parse));
    html! {
        <Picture name="tree" title={&props.title} description={describe(scene, nodes, snapshot)}
            width={translation.width} height={translation.bottom + 8} {focus} {note} {tools} {notation}
            interactive={props.on_word.is_some()}>
            {constituent.map(|span| band(&layout, span)).unwrap_or_default()}
            <g>{for roots.map(|word| arcs::root(&layout, word))}</g>
            <g>{memos(layout.arcs.iter().rev().map(arc))}</g>
            <g>{memos(snapshot.phrases.iter().map(ground))}</g>
            <g>{memos(layout.slots.iter().map(word))}</g>
            {picked.map(|span| layout.span(span).grown(4).draw("picked", 9)).unwrap_or_default()}
            {translation.draw(&layout, snapshot, highlight)}
            {marks}
            {refused.map(|blocked| layout.span(blocked.span).grown(4).draw("refused", 9)).unwrap_or_default()}
            {props.overlay.as_ref().map(|overlay| overlay.emit(layout.clone())).unwrap_or_default()}
        </Picture>
    }
}

/// The heads of the largest covered subtrees that do not hold the last phrase.
pub fn finished_subtrees(nodes: &[TreeNode], snapshot: &Snapshot) -> Vec<usize> {
    let finished = |word: usize| {
        let subtree = nodes[word].subtree;
        snapshot.covers(subtree) && !snapshot.last_span().is_some_and(|last| last.overlaps(subtree))
    };
    (0..nodes.len()).filter(|&w| finished(w) && !nodes[w].governor.is_some_and(finished)).collect()
}

/// The ground under the words of a phrase of the translation.
#[derive(PartialEq)]
struct Ground {
    place: Rect,
    is_last: bool,
}

impl Memo for Ground {
    fn draw(&self) -> Html {
        self.place.grown(1).draw(if self.is_last { "phrase last" } else { "phrase" }, 7)
    }
}

/// The ground behind a subtree's words and arcs.
fn band(layout: &TreeLayout, span: Span) -> Html {
    let words = layout.span(span).grown(4);
    let inside = layout.arcs.iter().filter(|arc| span.contains(arc.governor) && !arc.original);
    let y = inside.map(|arc| arc.y - 10).min().unwrap_or(words.y);
    Rect { y, height: layout.bottom + 4 - y, ..words }.draw("constituent", 9)
}

fn describe(scene: &Scene, nodes: &[TreeNode], snapshot: &Snapshot) -> String {
    let word = |(index, form): (usize, &String)| {
        let arc = nodes.get(index).map_or_else(String::new, |node| match node.governor {
            Some(governor) => format!(", {} of {}", node.label, scene.words[governor]),
            None => ", the root".to_owned(),
        });
        format!(
            "{form}{arc}{}. ",
            if snapshot.covers(Span::word(index)) { ", covered" } else { "" }
        )
    };
    let words: String = scene.words.iter().enumerate().map(word).collect();
    format!("{words}Translation so far: {}", snapshot.text())
}
