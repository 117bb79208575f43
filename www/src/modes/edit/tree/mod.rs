//! The tree as it is given: drag a word onto its new governor, or click the one and then the other.

mod editor;

use pleach::syntax::{Sentence, Span, Tree};
use pleach_watch::export::tikz;
use pleach_watch::{ParseScene, ParsedSentence, Scene, TreeNode, is_right_to_left, loose_parse};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::sentence::Props;
use crate::highlight::use_highlight;
use crate::modes::arc_dragging::{ArcDragging, MovedArc, move_arc};
use crate::session::use_session;
use crate::views::tree::arcs;
use crate::views::tree::layout::{Arc, TreeLayout};
use crate::widgets::{Memo, Notation, Panel, Picture};
use editor::{Editor, Hand};

const TITLE: &str = "Tree";

#[component]
pub fn TreeEditor(props: &Props) -> Html {
    let (session, highlight, label_field) = (use_session(), use_highlight(), use_node_ref());
    let (hand, parse) = (use_state(Hand::default), use_state(|| 0));
    // A refusal is about one state of the work, and a word in hand about one sentence.
    use_effect_with(session.document.setup.clone(), {
        let hand = hand.clone();
        move |_| {
            if hand.refusal.is_some() {
                hand.set(Hand::default());
            }
        }
    });
    use_effect_with(props.parsed.sentence.words.clone(), {
        let hand = hand.setter();
        move |_| hand.set(Hand::default())
    });
    let sentence = use_memo(props.parsed.clone(), |given| {
        let mut sentence = given.sentence.clone();
        let words = sentence.words.len();
        sentence.parses.retain(|parse| parse.tree.len() == words);
        sentence.parses.extend(sentence.parses.is_empty().then(|| loose_parse(words)));
        sentence
    });
    let shown = (*parse).min(sentence.parses.len() - 1);
    let drawn = use_memo((sentence.clone(), shown), |(sentence, shown)| {
        let scene = scene(sentence, &sentence.parses[*shown].tree);
        (TreeLayout::roomy(&scene, &scene.parses[0].nodes), scene)
    });
    if sentence.check(false).is_err() || sentence.words.is_empty() {
        let advice = "Type a sentence above, of up to 255 words.";
        return html!(<Panel name="tree" title={TITLE}><p class="empty">{advice}</p></Panel>);
    }
    let (layout, scene) = &*drawn;
    let nodes = &scene.parses[0].nodes;
    let is_there = hand.word.is_none_or(|word| word < nodes.len());
    let (set_hand, hand) =
        (hand.setter(), if is_there { (*hand).clone() } else { Hand::default() });
    let is_by_parser = props.parsed.is_by_parser;
    let editor = Editor { session, sentence, is_by_parser, parse: shown, hand, set_hand };
    let on_drop = {
        let editor = editor.clone();
        move |moved: MovedArc| {
            let sentence = Sentence::clone(&editor.sentence);
            move_arc(&editor.session, ParsedSentence { sentence, is_by_parser }, moved);
            editor.set_hand.set(Hand { word: Some(moved.word), ..Hand::default() });
        }
    };

    let arc = |arc: &Arc| {
        let (word, set_hand, field) = (arc.dependent, editor.set_hand.clone(), label_field.clone());
        let onclick = move |_| {
            set_hand.set(Hand { word: Some(word), ..Hand::default() });
            let field = field.clone();
            // The field is there only after the next drawing.
            gloo_timers::callback::Timeout::new(0, move || {
                field.cast::<HtmlInputElement>().inspect(|field| {
                    field.focus().ok();
                    field.select();
                });
            })
            .forget();
        };
        html! {
            <g class={classes!("editable", (editor.hand.word == Some(word)).then_some("chosen"))} {onclick}>
                {arcs::DrawnArc::new(layout, *arc, &nodes[word], highlight).draw()}
            </g>
        }
    };
    let roots = (0..nodes.len()).filter(|&word| nodes[word].governor.is_none());
    let onkeydown = {
        let set_hand = editor.set_hand.clone();
        move |event: KeyboardEvent| {
            if event.key() == "Escape" {
                set_hand.set(Hand::default());
            }
        }
    };
    let notation = {
        let drawn = drawn.clone();
        Notation::tikz(move |()| tikz::tree(&drawn.1, 0))
    };
    html! {
        <ArcDragging {on_drop}><div class="tree-editor" data-parse={shown.to_string()} {onkeydown}>
            <Picture name="tree" title={TITLE} description="The sentence's words" interactive=true
                width={layout.width} height={layout.bottom + 12} {notation}
                focus={editor.hand.word.map(|word| layout.word(word))} note={editor.parses(parse.setter())}>
                <g>{for roots.map(|word| arcs::root(layout, word))}</g>
                <g>{for layout.arcs.iter().rev().map(arc)}</g>
                <g>{for (0..nodes.len()).map(|word| editor.word(word, layout, highlight))}</g>
            </Picture>
            {editor.bar(&label_field)}
        </div></ArcDragging>
    }
}

/// The tree unlifted, and with no more than drawing it needs.
pub fn scene(sentence: &Sentence, tree: &Tree) -> Scene {
    let words: Vec<String> = sentence.words.iter().map(|word| word.form.clone()).collect();
    let words = if sentence.check(false).is_ok() { words } else { Vec::new() };
    let node = |word: usize| TreeNode {
        governor: tree.governor(word),
        lifted_from: None,
        label: tree.label(word).to_owned(),
        subtree: Span::word(word),
    };
    let parse = ParseScene { nodes: (0..words.len()).map(node).collect(), phrases: Vec::new() };
    Scene {
        right_to_left: is_right_to_left(&words),
        words,
        parses: vec![parse],
        ..Scene::default()
    }
}
